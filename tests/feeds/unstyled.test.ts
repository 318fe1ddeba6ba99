import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { ALL_ON } from '../markdown/all-syntax.ts';
import { flatleaf } from '../support/command.ts';
import { makeFolder, PNG, post, writeFiles } from '../support/files.ts';
import { exportedLeaksOf, leaksOf } from '../support/leaks.ts';
import { photo } from '../support/pictures.ts';
import { hrefsIn, serve } from '../support/site.ts';

const POSTS = 'https://a.test/kb/posts';
const SETTINGS = `url: https://a.test/kb\nmarkdown: ${JSON.stringify(ALL_ON)}`;

async function inFeed(text: string, files = {}) {
  const { json } = await serve({ 'site.yml': SETTINGS, 'posts/2025-01-01_a.md': text, ...files });
  return (await json('/kb/feed.json')).items[0].content_html;
}

test.each([
  '![Day](day.png#gh-light-mode-only)![Night](night.png#gh-dark-mode-only)',
  '![Day](day.png#only-light "Day")\n\n![Night](night.png#only-dark "Night")',
  '![Day](day.png#only-light) [![Night](night.png#only-dark)](night.png)',
])('of %j a feed has only the light picture', async (text) => {
  const html = await inFeed(text, { 'posts/day.png': PNG, 'posts/night.png': PNG });
  expect(html).toContain(`${POSTS}/day.png`);
  expect(html).not.toMatch(/night/i);
});

test.each([
  [
    '```js\nlet a = 1; // [!code --]\nlet a = 2; // [!code ++]\nuse(a); // [!code highlight]\n```',
    '<del>- let a = 1;</del>\n<ins>+ let a = 2;</ins>\n  <mark>use(a);</mark>\n</code>',
  ],
  ['```js\nif (a < b) c; // (1)!\n```\n\n1. Why.', `>if (a &lt; b) c;<a class="code-mark" href="${POSTS}/a#note:1:1"`],
  ['- [x] done\n- [ ] open', '<li>☑ done</li>\n<li>☐ open</li>'],
  [
    '::: warning\n<div>Hot</div>\n:::\n\nAfter',
    '<blockquote>\n<p><b>Warning</b></p>\n<div>Hot</div>\n</blockquote>\n<p>After',
  ],
  ['$\\mathbb{RA}\\mathcal{L}\\mathbf{v}\\mathfrak{g}$', '<mi>ℝ</mi><mi>𝔸</mi></mrow><mi>ℒ</mi><mi>𝐯</mi><mi>𝔤</mi>'],
  ['| a |\n|---|', '<table border="1"'],
  ['Tea <Badge text="Beta" />', 'Tea <small>[Beta]</small>'],
  ['[:fontawesome-brands-github:](https://b.test)', '<a href="https://b.test">github</a>'],
  ['::: cards\n- [Tea](https://b.test)\n  Green.\n:::', 'Tea</a></b><br>\nGreen.'],
  ['```html preview\n<b>Tea</b>\n```', '<code>&lt;b&gt;Tea&lt;/b&gt;</code>'],
  ['```mermaid\ngraph LR; a\n```', `graph LR; a</pre><figcaption><a href="${POSTS}/a">`],
  ['{video: "https://b.test/a.mp4"}', '<a href="https://b.test/a.mp4">https://b.test/a.mp4</a></video>'],
  ['[[toc]]\n\n## One', `<a href="${POSTS}/a#one">One</a>`],
  ['A[^1]\n\n[^1]: B', '<hr><section class="footnotes">'],
  [post('lang: ar', 'شاي'), '<div dir="rtl"><p>شاي</p>'],
])('%j reads well with no styles', async (text, expected) => {
  expect(await inFeed(text)).toContain(expected);
});

test('under `html: trust` an element that is never closed loses no text', async () => {
  const html = await inFeed('<figure>\n\nOne\n\n- [x] two', {
    'site.yml': 'url: https://a.test/kb\nmarkdown: {html: trust}',
  });
  expect(html).toMatch(/^<figure>\s*<p>One<\/p>.*☑ two<\/li>\n<\/ul>/s);
});

test('a TIFF is a WebP in every feed, and one of a draft is in none', async () => {
  const site = await serve({
    'posts/2025-01-01_a.md': '![Cup](cup.tif)',
    'posts/2025-01-02_b.md': post('draft: true', '![](zebra.tif)'),
    'posts/cup.tif': await sharp(await photo())
      .tiff()
      .toBuffer(),
    'posts/zebra.tif': await photo('tiff'),
  });
  const [url] = hrefsIn((await site.json('/feed.json')).items[0].content_html);
  expect(await sharp((await site.get(new URL(url).pathname)).bytes).metadata()).toMatchObject({ format: 'webp' });
  expect(await site.text('/feed.xml')).toContain(url);
  expect(await site.text('/rss.xml')).toContain(url);
  expect(await leaksOf(site)).toEqual([]);
  expect(await exportedLeaksOf(site.folder)).toEqual([]);
});

test("an export has the size that its feed names, though the page needs another, and follows the TIFF's changes", async () => {
  const folder = makeFolder({ 'site.yml': SETTINGS, 'posts/2025-01-01_a.md': '[![Cup](cup.tif){width=40}](/)' });
  const out = `${makeFolder()}/site`;
  for (const height of [900, 1200]) {
    writeFiles(folder, { 'posts/cup.tif': await photo('tiff', 600, height) });
    expect((await flatleaf(['export', folder, '--out', out])).code).toBe(0);
    const [, url] = hrefsIn(JSON.parse(readFileSync(`${out}/feed.json`, 'utf8')).items[0].content_html);
    expect(await sharp(url.replace('https://a.test/kb', out)).metadata()).toMatchObject({ width: height });
  }
});
