import { readFileSync } from 'node:fs';
import { browserTest, openPage } from '../support/browser.ts';
import { flatleaf } from '../support/command.ts';
import { eventually, makeFolder, PNG, post } from '../support/files.ts';
import { exportedLeaksOf } from '../support/leaks.ts';
import { serve } from '../support/site.ts';

const FILES = {
  'site.yml': 'css: style/mine.css',
  'style/mine.css': `@import "more.css";
    @font-face { font-family: Mine; src: url(../fonts/my%20font.woff2?v=1#a); }
    /* body { background: url(unused.png) } */
    :root { --fl-accent: rgb(1, 2, 3); }`,
  'style/more.css': "body { background: url('paper.png'); }",
  'style/paper.png': PNG,
  'style/unused.png': PNG,
  'fonts/my font.woff2': 'font',
  'docs/a.md': '[A link](a.md)',
};

test('a stylesheet is served with what it names, and with nothing else of its folder', async () => {
  const { get, status } = await serve(FILES);
  expect((await get('/_flatleaf/css/style/mine.css')).headers['content-type']).toMatch(/^text\/css/);
  const expected = {
    'style/more.css': 200,
    'style/paper.png': 200,
    'fonts/my%20font.woff2': 200,
    'style/unused.png': 404,
    'site.yml': 404,
  };
  for (const [name, code] of Object.entries(expected))
    expect([name, await status(`/_flatleaf/css/${name}`)]).toEqual([name, code]);
});

browserTest('it is loaded after ours, and its pictures are allowed', async () => {
  const page = await openPage(`${(await serve(FILES)).origin}/docs/a`);
  expect(await page.locator('.markdown a').evaluate((link) => getComputedStyle(link).color)).toBe('rgb(1, 2, 3)');
  const loaded = () =>
    page.evaluate(() =>
      performance
        .getEntriesByType('resource')
        .map(({ name }) => name)
        .join(),
    );
  await eventually(async () => expect(await loaded()).toContain('/_flatleaf/css/style/paper.png'));
});

test('an edit that names another picture is live at once', async () => {
  const site = await serve(FILES);
  site.write({ 'style/more.css': 'body { background: url(unused.png); }' });
  await eventually(async () => expect(await site.status('/_flatleaf/css/style/unused.png')).toBe(200));
  expect(await site.status('/_flatleaf/css/style/paper.png')).toBe(404);
});

test('an export under a base path has the stylesheets, in their order', async () => {
  const out = makeFolder();
  const settings = 'url: https://a.test/kb\ncss: [style/mine.css, "https://fonts.test/a?b=1&c"]';
  await flatleaf(['export', makeFolder({ ...FILES, 'site.yml': settings }), '--out', out]);
  expect(readFileSync(`${out}/docs/a/index.html`, 'utf8')).toContain(
    '<link rel="stylesheet" href="/kb/_flatleaf/css/style/mine.css">\n<link rel="stylesheet" href="https://fonts.test/a?b=1&amp;c">\n</head>',
  );
  expect(readFileSync(`${out}/_flatleaf/css/fonts/my font.woff2`, 'utf8')).toBe('font');
});

test("a stylesheet cannot publish a draft's files, and check says what is missing", async () => {
  const content = makeFolder({
    'site.yml': 'css: [mine.css, gone.css]',
    'mine.css': 'a { background: url(drafts/a.svg), url(posts/2025-01-01_b/b.svg), url(drafts/c.md), url(lost.png); }',
    'drafts/a.svg': 'zebra',
    'drafts/c.md': 'zebra',
    'posts/2025-01-01_b/index.md': post('draft: true', 'zebra'),
    'posts/2025-01-01_b/b.svg': 'zebra',
  });
  const { stdout, stderr } = await flatleaf(['check', content]);
  expect(stdout + stderr).toContain('`gone.css` under `css` leads to nothing');
  expect(stdout + stderr).toContain('a stylesheet under `css` names lost.png');
  expect(await exportedLeaksOf(content)).toEqual([]);
});
