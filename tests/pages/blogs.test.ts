import { existsSync, readFileSync } from 'node:fs';
import express from 'express';
import { createSite } from '../../server/index.ts';
import { flatleaf } from '../support/command.ts';
import { makeFolder, post } from '../support/files.ts';
import { exportedLeaksOf, leaksOf } from '../support/leaks.ts';
import { ask, listenTo, serve } from '../support/site.ts';

const FILES = {
  'site.yml': `url: https://a.test
title: Tea
perPage: 2
blogs:
  notes: {title: Short <notes>, description: In brief.}
  releases: {path: /changelog, separate: true}
`,
  'posts/2025-01-01_main.md': 'Main.',
  'posts/notes/2025-01-02_one.md': 'One.',
  'posts/notes/old/2025-01-03_two.md': 'Two.',
  'posts/notes/2025-01-06_three/index.md': 'Three.',
  'posts/releases/2025-01-04_v1.md': 'First.',
  'posts/releases/2025-01-05_v2.md': 'Second.',
};
const slugsIn = (text: string) => [...new Set([...text.matchAll(/\/posts\/(\w+)/g)].map(([, slug]) => slug))];

test('a sub-folder has its own list and feed, and a separate one stays out of the main ones', async () => {
  const { text, status } = await serve(FILES);
  const expected = {
    '/': ['three', 'two'],
    '/page/2': ['one', 'main'],
    '/feed.xml': ['three', 'two', 'one', 'main'],
    '/feed.json': ['three', 'two', 'one', 'main'],
    '/notes': ['three', 'two'],
    '/notes/page/2': ['one'],
    '/notes/feed.xml': ['three', 'two', 'one'],
    '/changelog': ['v2', 'v1'],
    '/changelog/feed.xml': ['v2', 'v1'],
    '/archive': ['three', 'v2', 'v1', 'two', 'one', 'main'],
  };
  for (const [address, slugs] of Object.entries(expected))
    expect([address, slugsIn(await text(address))]).toEqual([address, slugs]);
  expect(await status('/page/3')).toBe(404);
  expect(await text('/notes')).toMatch(/<h1>Short &lt;notes&gt;<\/h1>\s*<p class="lead">In brief\./);
  expect(await text('/notes/feed.xml')).toContain('<title>Short &lt;notes&gt; · Tea</title>');
  expect(await text('/sitemap.xml')).toContain('<loc>https://a.test/changelog</loc>');
});

test("a post leads back to its blog, and a separate blog's to its own neighbours", async () => {
  const { text } = await serve(FILES);
  const page = await text('/posts/v1');
  expect(page).toContain('icon-back" href="/changelog">Releases<');
  expect(page).toContain('<a href="/changelog" aria-current="true">Releases</a>');
  expect(page).toContain('title="Releases" href="/changelog/feed.xml"');
  expect(slugsIn(page)).toEqual(['v1', 'v2']);
  expect(slugsIn(await text('/posts/two'))).toEqual(['two', 'three', 'one']);
});

test('blogs are exported, and answer under a mount and in each language', async () => {
  const content = makeFolder({
    ...FILES,
    'site.yml': 'languages: [en, fr]\nblogs:\n  notes:',
    'posts/notes/2025-01-02_one.fr.md': 'Un.',
  });
  const out = makeFolder();
  await flatleaf(['export', content, '--out', out]);
  for (const file of ['notes/feed.xml', 'fr/notes/feed.xml']) expect(existsSync(`${out}/${file}`)).toBe(true);
  expect(readFileSync(`${out}/fr/notes/index.html`, 'utf8')).toContain('href="/fr/posts/one"');
  const site = await createSite({ content });
  const { port } = await listenTo(express().use('/in', site.app));
  expect((await ask(port, '/in/notes')).text).toContain('href="/in/notes/feed.xml"');
  await site.close();
});

test('a blog that has only drafts does not exist', async () => {
  const files = {
    'site.yml': 'blogs: {plans: Zebra, notes: Notes}\nnav: [{title: Zebra, url: /plans}]',
    'posts/plans/2025-01-01_a.md': post('draft: true', 'Zebra.'),
    'posts/notes/2025-01-01_b.md': post('unlisted: true', 'Zebra.'),
    'posts/notes/2025-01-01_c.md': 'Tea.',
  };
  const site = await serve(files);
  expect(await site.status('/plans')).toBe(404);
  expect(await leaksOf(site, ['/plans', '/plans/feed.xml', '/notes', '/notes/feed.xml'])).toEqual([]);
  const { 'posts/notes/2025-01-01_b.md': _unlisted, ...hidden } = files;
  expect(await exportedLeaksOf(makeFolder(hidden))).toEqual([]);
});

test('a folder that is missing, a path that is taken and an unknown key are each reported', async () => {
  const { site, text } = await serve({
    'site.yml': 'blogs:\n  noets: Notes\n  about: {separate: true}\n  posts/notes/: {titel: Notes}',
    'pages/about.md': 'Us.',
    'posts/about/2025-01-01_a.md': 'A.',
    'posts/notes/2025-01-01_b.md': 'B.',
  });
  expect(site.problems().map(({ file, line, message }) => `${file}:${line} ${message}`)).toEqual([
    expect.stringMatching(/^site.yml:2.*the posts have no folder `noets`/),
    expect.stringMatching(/^site.yml:3.*\/about is taken/),
    expect.stringMatching(/^site.yml:4.*titel` is not a setting/),
  ]);
  // A blog with no list of its own keeps its posts in the main one.
  expect(slugsIn(await text('/'))).toEqual(['a', 'b']);
  expect(slugsIn(await text('/notes'))).toEqual(['b']);
});

test('a series goes by seriesOrder, then by date, with part 2 before part 10', async () => {
  const { text } = await serve({
    'posts/2025-01-01_part-10.md': post('series: Tea'),
    'posts/2025-01-01_part-2.md': post('series: Tea'),
    'posts/2025-03-01_preface.md': post('series: Tea\nseriesOrder: 1'),
    'posts/2025-02-01_tools.md': post('series: Tea\nseries_order: 2'),
  });
  const [series] = /<nav class="post-series".*?<\/nav>/s.exec(await text('/posts/tools'));
  expect(series.match(/(?<=\/posts\/)[\w-]+/g)).toEqual(['preface', 'tools', 'part-2', 'part-10']);
});

test('`titles` lists a hundred posts a page by year, with the pinned ones first', async () => {
  const posts = Array.from({ length: 12 }, (_, i) => [`posts/${2024 + (i % 2)}-01-${10 + i}_p${i}.md`, 'Words.']);
  const { text } = await serve({
    'site.yml': 'blogLayout: titles',
    ...Object.fromEntries(posts),
    'posts/2020-01-01_hi.md': post('pinned: true'),
  });
  const page = await text('/');
  expect(page.match(/(?<=class="year">)\w+/g)).toEqual(['Pinned', '2025', '2024']);
  expect(slugsIn(page)).toHaveLength(13);
  expect(page).not.toContain('Words.');
});

test('a post has a box for each author that the settings describe', async () => {
  const { text } = await serve({
    'site.yml': 'authors:\n  Editors: {bio: We *like* tea.}',
    'posts/2025-01-01_a.md': post('authors: [Editors, Guests]'),
  });
  const page = await text('/posts/a');
  expect(page.match(/class="author-box"/g)).toHaveLength(1);
  expect(page).toContain('We <em>like</em> tea.');
});

test.each([
  ['backlinks: true', true],
  ['backlinks: false\nmarkdown: {wikiLinks: true}', false],
])('with %j, backlinks show: %s', async (settings, shows) => {
  const { text } = await serve({ 'site.yml': settings, 'docs/a.md': 'A.', 'docs/b.md': '[A](a.md)' });
  expect((await text('/docs/a')).includes('Pages that link here')).toBe(shows);
});
