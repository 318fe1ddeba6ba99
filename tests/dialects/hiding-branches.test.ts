// Whatever says `zebra` is hidden.
import { post } from '../support/files.ts';
import { expectAnswers, sidebarIn } from '../support/projects.ts';
import { releases } from '../support/releases.ts';
import { hrefsIn, serve, serveFolder } from '../support/site.ts';

test.each([
  ['is a draft', 'draft: true'],
  ['has broken front matter', 'title: "Plans'],
])('the pages below a Hugo section that %s are hidden', async (_, header) => {
  const site = await serve(
    {
      'hugo.toml': 'baseURL = "https://a.test/"',
      'content/docs/open.md': post('title: Open'),
      'content/docs/plans/_index.md': post(header),
      'content/docs/plans/a.md': post('title: zebra'),
      'content/docs/plans/deep/_index.md': post('title: zebra'),
      'content/docs/plans/deep/b.md': post('title: zebra\ndraft: false'),
    },
    { from: 'hugo' },
  );
  await expectAnswers(site, {
    '/docs/open/': 200,
    '/docs/plans/': 404,
    '/docs/plans/a/': 404,
    '/docs/plans/deep/': 404,
    '/docs/plans/deep/b/': 404,
  });
  expect(await site.text('/docs/open/')).not.toContain('zebra');
  expect((await site.json('/api/search?q=zebra')).total).toBe(0);
});

function serveDocusaurus(items: object[]) {
  const presets = [['classic', { docs: { sidebarPath: './sidebars.js' } }]];
  return serve(
    {
      'docusaurus.config.js': `export default ${JSON.stringify({ presets, themeConfig: { navbar: { items } } })};`,
      'sidebars.js': "export default { main: ['guide/draft', 'guide/unlisted', 'guide/open', 'guide/index'] };",
      'docs/guide/index.mdx': '# Guide\n\n<DocCardList />',
      'docs/guide/open.md': '# Open',
      'docs/guide/draft.md': post('draft: true', '# zebra'),
      'docs/guide/unlisted.md': post('unlisted: true', '# zebra'),
    },
    { from: 'docusaurus' },
  );
}

test("Docusaurus's <DocCardList /> has no card for a draft or an unlisted doc", async () => {
  const site = await serveDocusaurus([]);
  const article = await site.article('/docs/guide/');
  expect(hrefsIn(article)).toContain('/docs/guide/open');
  expect(article).not.toMatch(/zebra|guide\/(draft|unlisted)/);
});

test("Docusaurus's navbar drops a link to a draft, and enters a sidebar at its first listed doc", async () => {
  const site = await serveDocusaurus([
    { type: 'doc', docId: 'guide/draft', label: 'zebra' },
    {
      label: 'More',
      items: [
        { to: '/docs/guide/draft', label: 'zebra' },
        { to: '/docs/guide', label: 'Guide' },
      ],
    },
    { type: 'docSidebar', sidebarId: 'main', label: 'Start' },
  ]);
  const page = await site.text('/docs/guide/');
  expect(page).toMatch(/<a href="\/docs\/guide\/open"[^>]*>Start</);
  expect(page).not.toMatch(/zebra|guide\/(draft|unlisted)/);
});

test('MkDocs front matter with no fences can make a draft', async () => {
  const site = await serve(
    {
      'mkdocs.yml': 'site_name: Tea',
      'docs/open.md': 'Title: Green\n    tea\n\nText.',
      'docs/plan.md': 'Title: zebra\nDraft: true\n\nText.',
    },
    { from: 'mkdocs' },
  );
  await expectAnswers(site, { '/open/': 200, '/plan/': 404 });
  expect(sidebarIn(await site.text('/open/'))).toEqual(['Green tea']);
});

test.each([
  ['{! docs/# !}', 'markdown_extensions: [markdown_include.include]'],
  ['{% include-markdown "#" %}', 'plugins: [include-markdown]'],
  ['{% include "#" %}', 'plugins: [macros]'],
])("MkDocs's %s refuses a hidden page and a dot-file", async (pattern, settings) => {
  const site = await serve(
    {
      'mkdocs.yml': settings,
      'docs/index.md': ['part.md', 'plan.md', '.env'].map((name) => pattern.replace('#', name)).join('\n\n'),
      'docs/part.md': 'Included.',
      'docs/plan.md': post('draft: true', 'zebra'),
      'docs/.env': 'zebra',
    },
    { from: 'mkdocs' },
  );
  const page = await site.text('/');
  expect(page).toContain('Included.');
  expect(page).not.toContain('zebra');
  expect(site.site.problems()).toMatchObject([
    { line: 3, severity: 'error', message: expect.stringContaining('plan.md` is hidden from readers') },
    { line: 5, severity: 'error', message: expect.stringContaining('.env` is hidden from readers') },
  ]);
});

test("Jekyll's sidebar by `nav_order` leaves out an unpublished page, even as a parent", async () => {
  const site = await serve(
    {
      '_config.yml': 'title: Tea',
      'a.md': post('title: Last\nnav_order: 3'),
      'b.md': post('title: First\nnav_order: 1'),
      'plan.md': post('title: zebra\nnav_order: 2\npublished: false'),
      'c.md': post('title: Child\nparent: zebra'),
    },
    { from: 'jekyll' },
  );
  const page = await site.text('/a.html');
  // The hidden page's group takes the title of its first child.
  expect(sidebarIn(page)).toEqual(['First', 'Child', 'Child', 'Last']);
  expect(page).not.toContain('zebra');
  expect(await site.status('/plan.html')).toBe(404);
});

const SITE_WARNING = expect.stringContaining('the whole vault looks like a site');

test.each([
  ['hides the others', { 'B.md': post('permalink: b') }, 404, []],
  ['hides the others where publish.css is the only sign of a site', { 'publish.css': '' }, 404, []],
  [
    'hides no other in a vault that is plainly a site, with a warning',
    { 'B.md': post('permalink: b'), 'publish.css': '' },
    200,
    [SITE_WARNING],
  ],
])('an Obsidian note with `publish: true` %s', async (_, files, status, messages) => {
  const site = await serve(
    {
      'Marked.md': post('publish: true'),
      'Private.md': post('publish: false'),
      'Plain.md': 'Text.',
      'A.md': post('permalink: a'),
      ...files,
    },
    { from: 'obsidian' },
  );
  await expectAnswers(site, { '/Marked': 200, '/Private': 404, '/Plain': status, '/a': status });
  const warnings = site.site.problems().filter(({ severity }) => severity === 'warning');
  expect(warnings.map(({ message }) => message)).toEqual(messages);
});

test('an older version whose settings cannot be read shows nothing', async () => {
  const folder = releases(
    {
      v1: { 'mkdocs.yml': 'exclude_docs: [plan.md', 'docs/a.md': '# Old', 'docs/plan.md': 'zebra' },
      v2: { 'mkdocs.yml': 'exclude_docs: plan.md' },
    },
    { 'site.yml': "versions: {tags: 'v*', each: major}", 'docs/a.md': '# New' },
  );
  const site = await serveFolder(folder, { from: 'mkdocs' });
  await expectAnswers(site, { '/a/': 200, '/2/a/': 200, '/2/plan/': 404, '/1/a/': 404, '/1/plan/': 404 });
});
