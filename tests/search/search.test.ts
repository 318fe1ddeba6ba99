import { rmSync } from 'node:fs';
import { eventually, post } from '../support/files.ts';
import { serve } from '../support/site.ts';

const FILES = {
  'posts/2025-01-01_zh.md': '我每天喝乌龙茶',
  'posts/2025-01-02_ja.md': '毎朝コーヒーを飲みます。',
  'posts/2025-01-03_log.md':
    'It printed `warn: disk` at the **café**.\n\n<!--\nhush\n-->\n\n[a link](https://example.test/hush)',
  'docs/body.md': `# Notes\n\n${'A kettle. '.repeat(30)}`,
  'docs/heading.md': '# Tools\n\n## Use\n\nOne.\n\n## Use\n\nA strainer & <T>.\n\n## The kettle {#k}\n\nBoils.',
  'pages/title.md': post('title: Kettle care', 'Descale it.'),
};
const urlsFor = async ({ json }, query: string) =>
  (await json(`/api/search?q=${encodeURIComponent(query)}`)).results.map(({ url }) => url);

test('queries find what readers mean, from the first moment', async () => {
  const site = await serve(FILES);
  const cases = {
    kettle: ['/title', '/docs/heading#k', '/docs/body'],
    乌龙茶: ['/posts/zh'],
    茶: ['/posts/zh'],
    コーヒー: ['/posts/ja'],
    'warn: disk': ['/posts/log'],
    cafe: ['/posts/log'],
    CAFÉ: ['/posts/log'],
    strai: ['/docs/heading#use-1'],
    strayner: ['/docs/heading#use-1'],
    dsik: ['/posts/log'],
    'kettle boils': ['/docs/heading#k'],

    hush: [],
    '(*[\\': [],
    constructor: [],
    '': [],
  };
  for (const [query, urls] of Object.entries(cases)) expect([query, await urlsFor(site, query)]).toEqual([query, urls]);
});

test('a snippet marks the words and escapes the rest', async () => {
  const { json, text } = await serve(FILES);
  const snippet = 'Use — A <mark>strainer</mark> &amp; &lt;T&gt;.';
  expect(await json('/api/search?q=strainer')).toMatchObject({
    results: [{ url: '/docs/heading#use-1', pageUrl: '/docs/heading', section: 'use-1', title: 'Tools', snippet }],
    total: 1,
  });
  expect(await text('/search?q=strainer')).toContain(
    '<b>Use</b></strong> <span>A <mark>strainer</mark> &amp; &lt;T&gt;.',
  );
  expect((await json('/api/search?q=乌龙茶')).results[0].snippet).toBe('我每天喝<mark>乌龙茶</mark>');
});

test('the index follows edits, deletions and a post that becomes a draft', async () => {
  const site = await serve(FILES);
  expect(await urlsFor(site, 'descale')).toEqual(['/title']);
  site.write({ 'pages/title.md': 'Polish it.', 'docs/body.md': post('draft: true', 'A kettle.') });
  rmSync(`${site.folder}/docs/heading.md`);
  await eventually(async () => expect(await site.json('/api/search?q=kettle')).toEqual({ results: [], total: 0 }));
  expect([await urlsFor(site, 'descale'), await urlsFor(site, 'polish')]).toEqual([[], ['/title']]);
});

test('in a large site a word that most pages have narrows nothing, but is found by itself', async () => {
  const site = await serve({
    ...Object.fromEntries(Array.from({ length: 1001 }, (_, i) => [`docs/${i}.md`, 'The tea.'])),
    'docs/odd.md': 'An oolong kettle.',
  });
  for (const query of ['the oolong', 'ool kett', 'oolnog kettle'])
    expect(await urlsFor(site, query)).toEqual(['/docs/odd']);
  expect((await site.json('/api/search?q=the+tea')).total).toBe(1001);
});

test('many results come in pages, and a query over 200 characters is refused', async () => {
  const { text, status } = await serve(
    Object.fromEntries(Array.from({ length: 25 }, (_, i) => [`docs/${i}.md`, 'Tea.'])),
  );
  expect((await text('/search?q=tea&page=2')).match(/<mark>/g)).toHaveLength(5);
  for (const address of ['/search', '/api/search']) {
    expect([await status(`${address}?q=${'a'.repeat(200)}`), await status(`${address}?q=${'a'.repeat(201)}`)]).toEqual([
      200, 400,
    ]);
  }
});

test('the pages that spell a name with its signs come first, and the rest are still found', async () => {
  const site = await serve({
    'docs/cake.md': '# Cake and cream\n\nFresh cocoa from example.net, by force.',
    'docs/net.md': '# Net force\n\nFor fish.',
    'docs/cpp.md': '# Tools\n\nCompilers can help.\n\n## Older\n\nWe can compile `C++17`.',
    'docs/titled.md': '# Why C++\n\nSpeed.',
    'docs/sharp.md': '# Others\n\nWe can use C#, F# and ASP.NET, with `--force`.',
  });
  const first = {
    'C++': ['/docs/titled', '/docs/cpp#older'],
    'c++ compile': ['/docs/cpp#older'],
    'C#': ['/docs/sharp'],
    'f#': ['/docs/sharp'],
    '.NET': ['/docs/sharp'],
    '--force': ['/docs/sharp'],
  };
  const pagesOf = (urls: string[]) => urls.map((url) => url.split('#')[0]).sort();
  for (const [query, urls] of Object.entries(first)) {
    const found = await urlsFor(site, query);
    expect([query, found.slice(0, urls.length)]).toEqual([query, urls]);
    expect(pagesOf(found)).toEqual(pagesOf(await urlsFor(site, query.replace(/\W/g, ' '))));
  }
  const snippetOf = async (query: string) =>
    (await site.json(`/api/search?q=${encodeURIComponent(query)}`)).results[0].snippet;
  expect(await snippetOf('we C++')).toBe('Older — <mark>We</mark> can compile <mark>C++</mark>17.');
  expect(await snippetOf('.net')).toBe('We can use C#, F# and ASP<mark>.NET</mark>, with --force.');
});

test('a word is found across a line break in Chinese or Japanese, but not across two blocks', async () => {
  const site = await serve({
    'docs/joined.md': '# A\n\n我喝**乌龙**\n茶。\n\n> コー\n> ヒー\n\n- 茶\n  杯',
    'docs/apart.md': '# B\n\n乌龙\n\n茶\n\n- コー\n- ヒー\n\n```\n茶\n杯\n```\n\n:::tip 茶\n杯\n:::',
  });
  for (const query of ['乌龙茶', 'コーヒー', '茶杯']) expect(await urlsFor(site, query)).toEqual(['/docs/joined']);
  expect((await site.json('/api/search?q=乌龙茶')).results[0].snippet).toContain('我喝<mark>乌龙茶</mark>。');
});

test('a query that comes while a large site is being indexed gets the answer that it would get later', async () => {
  const filler = 'Water boils in the old kettle. '.repeat(500);
  const files = {
    ...Object.fromEntries(Array.from({ length: 120 }, (_, i) => [`docs/${i}.md`, filler])),
    'docs/z-accent.md': 'Two pólicies.',
    'docs/z-comment.md': 'Tea. <!-- policies -->',
    'docs/z-entity.md': 'Our po&shy;li&#99;ies.',
    'docs/z-marks.md': 'The **p**olicies, and <b>po</b>licies.',
    'docs/z-name.md': '`retryPolicy`',
    'docs/z-stem.md': 'One policy.',
    'docs/z-tag.md': post('tags: [policies]', 'Tea.'),
  };
  const site = await serve(files);
  const early = await site.json('/api/search?q=policies');
  // A typo is answered only from the whole index.
  expect((await site.json('/api/search?q=ketle')).total).toBe(120);
  expect(await site.json('/api/search?q=policies')).toEqual(early);
  expect(early.results.map(({ pageUrl }) => pageUrl).sort()).toEqual(
    ['accent', 'entity', 'marks', 'name', 'stem', 'tag'].map((name) => `/docs/z-${name}`),
  );
});
