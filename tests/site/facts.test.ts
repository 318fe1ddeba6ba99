// What a page holds, as titles, search, backlinks, hidden pictures and `.md` addresses show it.
import { flatleaf } from '../support/command.ts';
import { eventually, makeFolder, PNG, post, treeOf } from '../support/files.ts';
import { serve } from '../support/site.ts';

const PUBLIC_POST = 'posts/2025-01-01_a.md';
const GALLERY = { name: 'gallery', commands: { gallery: () => '' }, fences: { album: () => '' } };

/** Each case has a picture of its own, which a draft shows and a public post may. Gives the cases whose picture is served. */
async function servedAmong(cases: string[], files = {}, options = {}) {
  const numbered = (text: string, i: number) => text.replaceAll('x.png', `x${i}.png`);
  const site = await serve(
    {
      ...Object.fromEntries(cases.map((text, i) => [`posts/2025-01-01_p${i}.md`, numbered(text, i)])),
      ...Object.fromEntries(cases.map((_, i) => [`posts/x${i}.png`, PNG])),
      'drafts/d.md': cases.map((_, i) => `![](../posts/x${i}.png)`).join('\n'),
      ...files,
    },
    options,
  );
  const statuses = await Promise.all(cases.map((_, i) => site.status(`/posts/x${i}.png`)));
  return { site, served: cases.filter((_, i) => statuses[i] === 200) };
}

test("a draft's picture stays hidden where a public post only names it, on the server and in an export", async () => {
  const { site, served } = await servedAmong(
    [
      '[//]: # (todo: use x.png)',
      '[todo]: # (use ![](x.png))',
      '[unused]: x.png',
      '[^unused]: ![](x.png)',
      'Run `open x.png`.',
      '```md\n![](x.png)\n```',
      'Text.\n\n    ![](x.png)',
      'I shall draw x.png soon.',
      '\\![a]\\(x.png)',
      '<!-- ![](x.png) -->',
      '<template><img src="x.png"></template>',
      '<script>load("x.png")</script>',
      '![x.png](https://example.test/x.png)',
      '{gallery-of-nobody: "x.png"}',
      '{include-file: parts.md lines="1"} x.png',
      post('title: x.png'),
      post('todo: draw x.png soon\n# image: x.png\n_cover: x.png'),
    ],
    { 'includes/parts.md': 'Shown.\n![](x14.png)' },
    { plugins: [GALLERY] },
  );
  expect(served).toEqual([]);
  const out = makeFolder();
  await flatleaf(['export', site.folder, '--out', out]);
  expect(Object.keys(treeOf(out)).filter((name) => /x\d+\.png/.test(name))).toEqual([]);
});

test("a draft's picture is served once a public post uses it, in any way", async () => {
  const cases = [
    '{include-file: parts}',
    '![](x.png)',
    '> [a][r]\n>\n> [r]: ./x.png',
    'A[^n]\n\n[^n]: ![](/posts/x.png)',
    '<img src=x.png>',
    '<picture><source srcset="a.png 1x, x.png 2x"></picture>',
    '<img data-src="x.png">',
    '![](https://a.test/posts/x.png)',
    '![](siteurl/posts/x.png)',
    '![[x.png|300]]',
    '{image: "x.png"}',
    '{gallery: "a.png,x.png"}',
    '```album\n- x.png\n```',
    '```html preview\n<img src="x.png">\n```',
    post('image: x.png'),
    post('thumbnails: {small: [x.png]}'),
  ];
  const files = { 'site.yml': 'url: https://a.test\nmarkdown: {wikiLinks: true}', 'includes/parts.md': '![](x0.png)' };
  expect((await servedAmong(cases, files, { plugins: [GALLERY] })).served).toEqual(cases);
});

test('a plugin that sees all text may make a picture of any prose, and of no code', async () => {
  const plugins = [{ name: 'macro', before: (text: string) => text.replace(/@photo\((.*?)\)/g, '![]($1)') }];
  expect((await servedAmong(['@photo(x.png)', '`x.png`'], {}, { plugins })).served).toEqual(['@photo(x.png)']);
});

test.each([
  ['a b c d e f g h i j k l m n o p.png', '![](<../posts/a b c d e f g h i j k l m n o p.png>)'],
  ["(1) it's, at=last [2].png", '![](../posts/%281%29%20it%27s,%20at=last%20\\[2\\].png)'],
  ['café.png', '![](../posts/caf&eacute;.png)'],
  [`${'茶'.repeat(70)}.png`, `![](../posts/${encodeURI('茶'.repeat(70))}.png)`],
  ['a_b.png', '![](../posts/a\\_b\\.png)'],
])('a draft hides the picture %j', async (name, text) => {
  const site = await serve({ [`posts/${name}`]: PNG, [PUBLIC_POST]: 'A.', 'drafts/d.md': 'Nothing yet.' });
  const status = () => site.status(`/posts/${encodeURIComponent(name)}`);
  expect(await status()).toBe(200);
  site.write({ 'drafts/d.md': text });
  await eventually(async () => expect(await status()).toBe(404));
});

test.each([
  '[//]: # (ask zebra first,\nzebra too)',
  '[//]: # "zebra,\nzebra"',
  '[//]: #\n(zebra)',
  '[comment]: <> (zebra (a)\nzebra\n\nzebra)',
  '[todo]: # (zebra)',
  '[todo]: # (a)\n[todo]: # (zebra)',
  'Text\n[note]: <> (zebra (a))',
  '> Quoted\n> [note]: <> (zebra,\n> zebra)',
  '- [note]: # (zebra)',
  '[zebra]: #',
  '[note]: - "zebra"',
  '[note]: <ask zebra>',
  '[note]:\n  https://example.test\n  "zebra"',
  '[old]: ../drafts/zebra.md',
  '`[todo]`\n\n[todo]: # (zebra)',
  '- [TODO] write\n\n[todo]: # (zebra)',
  '[//]: # (steps:\n1) zebra\n2) zebra)',
])('the comment %j is shown nowhere', async (comment) => {
  const { text, json } = await serve({ [PUBLIC_POST]: `${comment}\n\nAfter.\n\n<!-- more -->` });
  for (const address of ['/', '/posts/a', '/posts/a.md', '/feed.xml', '/api/posts/a']) {
    const answer = await text(address);
    expect(answer).toContain('After.');
    expect(answer).not.toContain('zebra');
  }
  expect((await json('/api/search?q=zebra')).total).toBe(0);
});

test.each(['[//]: # (zebra) check this', '[todo]: # (zebra).', '[//]: # (zebra) <!-- x -->'])(
  'the comment %j ends with its line',
  async (comment) => {
    const { text } = await serve({
      [PUBLIC_POST]: `${comment}\nVisible (really)\n\n\`\`\`js\nrun()\n\`\`\`\n\n## More :)`,
    });
    for (const address of ['/posts/a', '/posts/a.md']) {
      expect(await text(address)).toMatch(/Visible \(really\).*run.*More/s);
      expect(await text(address)).not.toContain('zebra');
    }
  },
);

test('a comma in a name in `srcset` does not end it', async () => {
  const { text, status } = await serve({
    'posts/w_6,h_4.png': PNG,
    [PUBLIC_POST]: '<picture><source srcset="w_6,h_4.png 2x,b.png, c.png 3x"></picture>',
    'drafts/d.md': '![](../posts/w_6,h_4.png)',
  });
  const [, url] = /srcset="(\S+) 2x,\/posts\/b.png, \/posts\/c.png 3x"/.exec(await text('/posts/a')) ?? [];
  expect(await status(url)).toBe(200);
});

test("a comment in a wiki link's text is left out, and a link by `siteurl` is a backlink", async () => {
  const { text } = await serve({
    'site.yml': 'markdown: {wikiLinks: true}',
    'docs/a.md': '[[b|See <!-- zebra -->]]',
    'docs/b.md': '# Bee\n\n[A](siteurl/docs/a)',
  });
  expect(await text('/docs/a')).not.toContain('zebra');
  expect(await text('/docs/a')).toMatch(/link here.*Bee/s);
});

test('a definition that is used, a bare web address and a comment in code stay in the Markdown', async () => {
  const body =
    '[Up][top] [s]\n\n[top]: # "Back"\n[s]: setup.md\n[spare]: https://example.test\n\n```\n[todo]: # (a)\n```\n';
  expect(await (await serve({ [PUBLIC_POST]: body })).text('/posts/a.md')).toBe(
    body.replace('setup.md', '/posts/setup.md'),
  );
});

test("a search hit leads to its heading's own anchor", async () => {
  const headings = ['Use `a[0][1]` here', 'Brewing :tea:', '[Linked][r]', 'Vec<T> and $x_1$', 'Same', 'Same'];
  const body = `${headings.map((heading, i) => `## ${heading}\n\nword${i}`).join('\n\n')}\n\n[r]: /a`;
  const { json, text } = await serve({ 'docs/a.md': `<div>\n## Same\n</div>\n\n${body}` });
  const ids = [...(await text('/docs/a')).matchAll(/<h2 id="([^"]*)"/g)].map(([, id]) => id);
  const hits = await Promise.all(headings.map((_, i) => json(`/api/search?q=word${i}`)));
  expect(hits.map(({ results }) => results[0].section)).toEqual(ids);
  expect(ids[0]).toBe('use-a01-here');
});

test('a title from a heading shows its emoji in the tab and the sidebar, and once in the page', async () => {
  const { text } = await serve({ 'docs/a.md': '> # Quoted\n\n# Brewing :tea:', 'docs/b.md': 'B.' });
  expect(await text('/docs/a')).toContain('<title>Brewing 🍵 ·');
  expect((await text('/docs/a')).match(/<h1[^>]*>Brewing/g)).toHaveLength(1);
  expect(await text('/docs/b')).toContain('Brewing 🍵</');
});

test("a sidebar shows a post's new title", async () => {
  const site = await serve({
    'site.yml': 'sidebar: [a.md, ../posts/2025-01-01_a.md]',
    'docs/a.md': 'A.',
    [PUBLIC_POST]: post('title: Old name'),
  });
  expect(await site.text('/docs/a')).toContain('Old name');
  site.write({ [PUBLIC_POST]: post('title: New name') });
  await eventually(async () => expect(await site.text('/docs/a')).toContain('New name'));
});

test('backlinks come from links of every form, and from nothing else', async () => {
  const links = [
    '> [s]\n>\n> [s]: setup.md',
    '<a href=setup.md>a</a>',
    '[a](<setup.md> "T")',
    '[[Setup#Top|a]]',
    '::: card link=setup.md\n:::',
  ];
  const others = [
    'Text.\n\n    [a](setup.md)',
    '[unused]: setup.md',
    '[todo]: # ([[setup]])',
    '<div>\n[a](setup.md)\n</div>',
    '$[a](setup.md)$',
  ];
  const { text } = await serve({
    'site.yml': 'markdown: {wikiLinks: true}\nsidebar: [setup.md]',
    'docs/setup.md': '# Setup',
    ...Object.fromEntries(links.map((body, i) => [`docs/link${i}.md`, body])),
    ...Object.fromEntries(others.map((body, i) => [`docs/other${i}.md`, body])),
  });
  expect((await text('/docs/setup')).match(/(?<=href="\/docs\/)(link|other)\d/g)).toEqual(
    links.map((_, i) => `link${i}`),
  );
});
