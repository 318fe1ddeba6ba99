import { readFileSync } from 'node:fs';
import express from 'express';
import { flatleaf } from '../support/command.ts';
import { makeFolder, PNG, post, writeFiles } from '../support/files.ts';
import { releases } from '../support/releases.ts';
import { listenTo, serve, serveFolder } from '../support/site.ts';

const MARKDOWN = { Accept: 'text/markdown' };
const AROUND = {
  'site.yml': 'url: https://a.test/kb\nmarkdown: {wikiLinks: true}\nincludes: {extensions: [sh]}',
  'docs/02-use (it).md': '# Use',
  'pages/cup.png': PNG,
  'includes/part.md': '---\nnote: zebra\n---\nPart <!-- zebra --> [a](../docs/index.md)\nand more',
  'includes/run.sh': 'echo "[a](b.md) <!-- kept -->"',
  'includes/fenced.md': '```sh\nls\n```',
  'includes/draft.md': post('draft: true', 'Zebra'),
  'includes/sub/note.md': 'B[^1] ![](p.png) `[^1]`\n\n[^1]: Two',
  'includes/sub/p.png': PNG,
  'docs/index.md': 'Start',
};
const USE = 'https://a.test/kb/docs/use-%28it%29';

test.each([
  ['[a](<../docs/02-use (it).md#x> "T") `[a](cup.png)`', `[a](<${USE}#x> "T") \`[a](cup.png)\``],
  [
    '![a][b] <img src="cup.png">\n\n[b]: cup.png',
    '![a][b] <img src="https://a.test/kb/cup.png">\n\n[b]: https://a.test/kb/cup.png',
  ],
  ['[a](#b) [c](https://b.test/d.md) *e*', '[a](#b) [c](https://b.test/d.md) *e*'],
  [
    '[[Use]] [[Use|b]] ![[cup.png]] [[Nothing]]',
    `[Use](${USE}) [b](${USE}) ![cup.png](https://a.test/kb/cup.png) [[Nothing]]`,
  ],
  ['> {include-file: part}', '> Part  [a](https://a.test/kb/docs)\n> and more'],
  ['- a\n\n  ```sh\n  {include-file: run.sh}\n  ```', '- a\n\n  ```sh\n  echo "[a](b.md) <!-- kept -->"\n  ```'],
  ['> ```md\n> {include-file: fenced.md}\n> ```', '> ````md\n> ```sh\n> ls\n> ```\n> ````'],
  [
    'A[^1]\n\n{include-file: sub/note}\n\n[^1]: One',
    'A[^1]\n\nB[^1-included-1] ![](https://a.test/kb/_flatleaf/includes/1/sub/p.png) `[^1]`\n\n[^1-included-1]: Two\n\n[^1]: One',
  ],
  ['![[cup.png|100]]', '![](https://a.test/kb/cup.png)'],
  ['`{include-file: part}` {include-file: draft}', '`{include-file: part}` {include-file: draft}'],
  ['---\ntitle: A\n---\nText', 'Text'],
])('%j stands alone', async (text, expected) => {
  const site = await serve({ ...AROUND, 'pages/a.md': text });
  expect(await site.text('/kb/a.md')).toBe(expected);
});

test('so does a text that is read on a thread, and one under a mount with no `url`', async () => {
  const filler = 'Words. '.repeat(5000);
  const site = await serve({ ...AROUND, 'site.yml': '', 'pages/a.md': `${filler}\n\n{include-file: part}` });
  const host = await listenTo(express().use('/in', site.site.app));
  expect((await host.get('/in/a', MARKDOWN)).text).toBe(`${filler}\n\nPart  [a](/in/docs)\nand more`);
});

test.each([
  ['text/markdown', 'markdown'],
  ['text/markdown, text/html, */*', 'markdown'],
  ['Text/Markdown; charset=utf-8', 'markdown'],
  ['text/html;q=0.9, text/markdown', 'markdown'],
  ['text/html, text/markdown', 'html'],
  ['text/markdown;q=0, */*', 'html'],
  ['*/*', 'html'],
])('`Accept: %s` gets %s, whatever is cached', async (Accept, type) => {
  const site = await serve({ 'docs/a.md': '# A' });
  for (const headers of [{}, MARKDOWN, {}]) await site.get('/docs/a', headers);
  expect((await site.get('/docs/a', { Accept })).headers).toMatchObject({
    'content-type': `text/${type}; charset=utf-8`,
    'cache-control': expect.stringMatching(type === 'html' ? /^public/ : /^private/),
    vary: 'Accept-Encoding, Accept',
  });
});

test('lists, folders and landing pages answer with Markdown, and feeds and missing pages do not', async () => {
  const site = await serve({
    'docs/x/a.md': '# A',
    'posts/2025-01-01_b.md': post('title: B\ntags: [t]', 'Opening.'),
    'pages/c.md': post('hero: {tagline: Quick, actions: [{text: Go, link: ../docs/x/a.md}]}', ''),
  });
  const textOf = async (path: string) => (await site.get(path, MARKDOWN)).text;
  expect(await textOf('/docs/x')).toContain('- [A](/docs/x/a)');
  for (const path of ['/', '/tags/t']) expect(await textOf(path)).toMatch(/- \[B\]\(\/posts\/b\.md\).*Opening\./s);
  expect(await textOf('/c')).toContain('Quick\n\n[Go](</docs/x/a>)');
  expect(await textOf('/feed.xml')).toContain('<feed');
  expect((await site.get('/nothing', MARKDOWN)).status).toBe(404);
});

test("llms-full.txt has the docs in the sidebar's order, by language and version, and in an export", async () => {
  const folder = releases(
    { v1: { 'docs/a.md': '# Then' } },
    {
      'site.yml': 'languages: [en, fr]\nversions: [{name: old, ref: v1}]\nsidebar: [c.md, {title: G, items: [a.md]}]',
      'docs/index.md': '# Start',
      'docs/a.md': '# A',
      'docs/a.fr.md': '# Ah',
      'docs/b.md': '# B',
      'docs/c.md': post('title: C'),
      'docs/d.md': post('unlisted: true', '# D'),
    },
  );
  const [site, out] = [await serveFolder(folder), `${makeFolder()}/out`];
  await flatleaf(['export', folder, '--out', out]);
  for (const [path, titles] of [
    ['/llms-full.txt', 'Start C A B'],
    ['/fr/llms-full.txt', 'Start C Ah B'],
    ['/docs/old/llms-full.txt', 'Then'],
  ]) {
    const text = await site.text(path);
    expect(
      text
        .match(/(?<=^# ).*/gm)
        .slice(1)
        .join(' '),
    ).toBe(titles);
    expect(readFileSync(out + path, 'utf8')).toBe(text);
  }
  expect(await site.text('/docs/old/llms.txt')).toContain('(/docs/old/a.md)');
});

test('on a large site llms.txt lists small sections, which hold every page once', async () => {
  const posts = Array.from({ length: 900 }, (_, i) => [
    `posts/${i < 800 ? 2024 : 2025}-01-01_p${i}.md`,
    post(`title: Post ${i}`),
  ]);
  const site = await serve({ ...Object.fromEntries(posts), 'docs/guide/a.md': '# A' });
  const sections = [...(await site.text('/llms.txt')).matchAll(/- \[(.*)\]\((\S*)\)/g)];
  expect(sections.map(([, title]) => title)).toEqual([
    'Docs: Guide',
    'Posts: 2025',
    'Posts: 2024 (1)',
    'Posts: 2024 (2)',
  ]);
  const texts = await Promise.all(sections.map(([, , url]) => site.text(url)));
  expect(Math.max(...texts.map(({ length }) => length))).toBeLessThan(50_000);
  expect(new Set(texts.join('').match(/\S+\.md/g)).size).toBe(901);
});

test("a second export writes a page's Markdown again when its include or its link's target has changed", async () => {
  const folder = makeFolder({
    'pages/a.md': '{include-file: part}',
    'pages/b.md': '[c](../posts/2025-01-01_c.md)',
    'posts/2025-01-01_c.md': 'C',
    'includes/part.md': 'One',
  });
  const out = `${makeFolder()}/out`;
  await flatleaf(['export', folder, '--out', out]);
  writeFiles(folder, { 'includes/part.md': 'Two', 'posts/2025-01-01_c.md': post('slug: d') });
  await flatleaf(['export', folder, '--out', out]);
  expect(['a', 'b'].map((name) => readFileSync(`${out}/${name}.md`, 'utf8'))).toEqual(['Two', '[c](/posts/d)']);
});
