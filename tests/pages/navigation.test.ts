import { flatleaf } from '../support/command.ts';
import { eventually, makeFolder, post } from '../support/files.ts';
import { FULL_SETTINGS, FULL_SITE } from '../support/full-site.ts';
import { brief, serve } from '../support/site.ts';
import { serveData, titles } from '../support/template-data.ts';

function outline(items) {
  return items.map(({ title, children }) => (children ? `${title}(${outline(children)})` : title)).join(', ');
}

test('the sidebar is as written, and neighbours and breadcrumbs follow it', async () => {
  const { json } = await serveData(FULL_SITE);
  const use = await json('/docs/guide/use');
  expect(outline(use.sidebar)).toBe(
    'Manual, Guide(Setup, Daily use, Care, Travel), Reference(Heat, Parts(Lid)), Source',
  );
  expect(use.sidebar.map(({ open }) => open)).toEqual([false, true, false, false]);
  expect(use.sidebar[1].children[1]).toMatchObject({ badge: 'New', current: true });
  expect(use.sidebar[3]).toMatchObject({ url: 'https://example.test/repo', external: true });
  expect(titles([use.previous, use.next, ...use.breadcrumbs])).toEqual(['Setup', 'Care', 'Manual', 'Guide']);
  expect((await json('/docs/guide/more/travel')).next.title).toBe('Heat');
  expect((await json('/docs/reference/parts/lid')).next).toBeUndefined();
});

test('a page that the sidebar leaves out is served and found, with no neighbours', async () => {
  const { json } = await serveData(FULL_SITE);
  const aside = await json('/docs/guide/aside');
  expect([aside.title, aside.previous, aside.next]).toEqual(['Aside', undefined, undefined]);
  expect(titles((await json('/api/search?q=aside')).results)).toEqual(['Aside']);
});

test('a folder stands for its pages that are named nowhere else, and takes in a new one', async () => {
  const site = await serveData({
    'site.yml': 'sidebar: [guide/z.md, {title: Rest, items: [guide/]}, 02-last]',
    'docs/guide/a.md': '# A',
    'docs/guide/z.md': '# Z',
    'docs/02-last.md': '# Last',
  });
  site.write({ 'docs/guide/b.md': '# B' });
  await eventually(async () => expect(outline((await site.json('/docs/last')).sidebar)).toBe('Z, Rest(A, B), Last'));
});

test('with `sidebarTabs` each top group has a sidebar of its own', async () => {
  const { json } = await serveData({ ...FULL_SITE, 'site.yml': `${FULL_SETTINGS}sidebarTabs: true` });
  const { tabs, sidebar } = await json('/docs/reference/heat');
  expect(tabs).toEqual([
    { title: 'Docs', url: '/docs', current: false },
    { title: 'Guide', url: '/docs/guide/setup', current: false, isPrivate: false },
    { title: 'Reference', url: '/docs/reference/heat', current: true, isPrivate: false },
  ]);
  expect(outline(sidebar)).toBe('Heat, Parts(Lid)');
});

test('a menu holds its links, and the nearest link to the page is the current one', async () => {
  const { json } = await serveData(FULL_SITE);
  const current = async (address: string) => titles((await json(address)).site.nav.filter((item) => item.current));
  expect((await json('/about')).site.nav[2].items).toEqual([
    { title: 'About', url: '/about', current: true, external: false },
    { title: 'Source', url: 'https://example.test/repo', current: false, external: true },
  ]);
  expect(await Promise.all(['/about', '/posts/green', '/docs/guide/use', '/'].map(current))).toEqual([
    ['More'],
    ['Blog'],
    ['Guide'],
    [],
  ]);
});

test("a folder's cards describe each page in whole words", async () => {
  const { json } = await serveData({
    'docs/a/one.md': `# One\n\n::: tip\nNot this.\n:::\n\nThe **first** [words](x.md) ${'of a long sentence '.repeat(20)}`,
    'docs/a/two.md': post('description: From the header'),
    'docs/a/z/deep.md': '# Deep',
  });
  const [one, two, folder] = (await json('/docs/a')).children;
  expect(one.description).toMatch(/^The first words (of a long sentence )+(of|of a|of a long|of a long sentence)…$/);
  expect([two.description, folder.description, folder.count]).toEqual(['From the header', 'Deep', 1]);
});

test('check finds what leads nowhere in the settings and on a landing page', async () => {
  const folder = makeFolder({
    'site.yml': `sidebar:
  - setpu.md
  - draft.md
  - {title: Gone, url: /gone}
nav:
  - {title: More, items: [{title: Lost, url: /lost}]}
logo: missing.svg
footer: "[Terms](/terms)"
inject: {head: '<script src="https://stats.test/a.js"></script>'}`,
    'docs/setup.md': 'Setup.',
    'docs/draft.md': post('draft: true'),
    'pages/front.md': post(
      'hero:\n  name: A\n  actions: [{text: Go, link: go.md}]\nfeatures: [{title: B, details: C, icon: roket}]',
    ),
  });
  const problems = JSON.parse((await flatleaf(['check', folder, '--json'])).stdout);
  expect(brief(problems)).toEqual([
    'pages/front.md:4 error',
    'pages/front.md:5 warning',
    'site.yml:2 error',
    'site.yml:4 error',
    'site.yml:6 warning',
    'site.yml:7 error',
    'site.yml:8 error',
    'site.yml:9 warning',
  ]);
  expect([problems[1].hint, problems[2].hint]).toEqual(['Did you mean `rocket`?', 'Did you mean `setup.md`?']);
});

test('titles and descriptions have the words of the optional syntax, and none of its marks', async () => {
  const { json } = await serveData({
    'site.yml': 'markdown: {mark: true, superscript: true, icons: true, attributes: true, keys: true}',
    'docs/a/b.md': '# :lucide-leaf: Tea {.big}\n\n==It== holds 2^10^ cups; press ++ctrl+c++.',
  });
  const words = 'It holds 2^10 cups; press Ctrl+C.';
  expect((await json('/docs/a')).children).toMatchObject([{ title: 'Tea', description: words }]);
  const { page, content } = await json('/docs/a/b');
  expect([page.description, content.includes('<h1')]).toEqual([words, false]);
});

test("check names what a landing page's header holds in vain", async () => {
  const header = 'hero: {name: A, subtitle: B, actions: [{txt: C, url: /}]}\nfeatures: [Quick]';
  const problems = JSON.parse((await flatleaf(['check', makeFolder({ 'pages/a.md': post(header) }), '--json'])).stdout);
  expect(problems.map(({ message }) => message.split(' is not')[0])).toEqual(['`subtitle`', '`txt`', 'this feature']);
});

test('a folder whose name is an abbreviation is titled in capitals', async () => {
  const { text } = await serve({ 'docs/api/a.md': 'A.', 'docs/rest-apis/a.md': 'A.', 'docs/rapid/a.md': 'A.' });
  const page = await text('/docs');
  for (const title of ['API', 'Rest APIs', 'Rapid']) expect(page).toContain(`>${title}<`);
});
