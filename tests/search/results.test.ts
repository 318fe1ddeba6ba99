import express from 'express';
import { browserTest, openPage } from '../support/browser.ts';
import { flatleaf, startServer } from '../support/command.ts';
import { eventually, makeFolder, post } from '../support/files.ts';
import { listenTo, serve } from '../support/site.ts';

const FILES = {
  'posts/2025-03-04_harvest.md': post('title: Harvest', 'Fresh oolong.'),
  'docs/guide/index.md': post('title: "Tea & <i>co</i>"', 'Start here.'),
  'docs/guide/brewing.md':
    '# Brewing\n\nWater.\n\n## Pots\n\nFor oolong.\n\n## Cups\n\nNone.\n\n## Oolong\n\nHot.\n\n## Time\n\nOolong waits.\n\n## Last\n\nOolong.',
  'pages/about.md': '# About\n\nWe like oolong, a little, now and then.',
};

test('a result says what it is, and has up to three sections', async () => {
  const { json, text } = await serve(FILES);
  const { results } = await json('/api/search?q=oolong');
  const byKind = Object.fromEntries(results.map((result) => [result.kind, result]));
  expect(byKind.post).toMatchObject({ date: '2025-03-04', label: 'Post · March 4, 2025' });
  expect(byKind.page).toMatchObject({ label: '' });
  expect(byKind.doc).toMatchObject({ place: ['Tea & <i>co</i>'], url: '/docs/guide/brewing#oolong' });
  expect(byKind.doc.sections).toEqual([
    { url: '/docs/guide/brewing#oolong', section: 'oolong', heading: '<mark>Oolong</mark>', words: 'Hot.' },
    { url: '/docs/guide/brewing#pots', section: 'pots', heading: 'Pots', words: 'For <mark>oolong</mark>.' },
    { url: '/docs/guide/brewing#time', section: 'time', heading: 'Time', words: '<mark>Oolong</mark> waits.' },
  ]);
  const page = await text('/search?q=oolong');
  expect(page).toContain('<small>Docs › Tea &amp; &lt;i&gt;co&lt;/i&gt;</small>');
  expect(page).toContain('href="/docs/guide/brewing#time"');
});

test('a search narrows to one kind, and its later pages stay narrowed', async () => {
  const docs = Object.fromEntries(Array.from({ length: 21 }, (_, i) => [`docs/${i}.md`, 'Oolong.']));
  const { json, text } = await serve({ ...FILES, ...docs });
  for (const [kind, total] of Object.entries({ doc: 22, docs: 22, post: 1, page: 1, '': 24, other: 24 }))
    expect([kind, (await json(`/api/search?q=oolong&kind=${kind}`)).total]).toEqual([kind, total]);
  const page = await text('/search?q=oolong&kind=doc');
  expect(page).toContain('value="doc" form="_search" checked');
  expect(page).toContain('/search?q=oolong&amp;kind=doc&amp;page=2');
});

test('a site with only docs offers no narrowing', async () => {
  expect(await (await serve({ 'docs/a.md': 'Tea.' })).text('/search')).not.toContain('search-kinds');
});

browserTest.each(['server', 'export'])(
  'in the dialog of a %s, readers narrow and go to a further section',
  async (how) => {
    const exported = async () => {
      const out = makeFolder();
      await flatleaf(['export', makeFolder(FILES), '--out', out]);
      return listenTo(express().use(express.static(out)));
    };
    const { origin } = await (how === 'server' ? serve(FILES) : exported());
    const page = await openPage(`${origin}/about`);
    await page.locator('.search-link').click();
    await page.keyboard.type('oolongs');
    const labels = () => page.locator('.search-results small').allTextContents();
    await eventually(async () => expect(await labels()).toEqual(['Docs › Tea & <i>co</i>', 'Post · March 4, 2025']));
    await page.getByRole('radio', { name: 'Posts' }).check();
    await eventually(async () => expect(await labels()).toEqual(['Post · March 4, 2025']));
    await page.getByRole('radio', { name: 'Docs' }).check();
    await page.locator('.search-section', { hasText: 'Time' }).click();
    expect(await page.locator('p:has(mark.searched)').textContent()).toBe('Oolong waits.');
  },
);

test.each([
  [['--access-log'], 3],
  [[], 0],
])('with the flags %j, %i searches that miss are events of their own', async (flags, count) => {
  const server = await startServer(['serve', makeFolder(FILES), ...flags]);
  const queries = ['oolong', '', 'xylophone%0A"', 'xylophone&page=2', 'oolong+xylophone'];
  for (const query of queries) await server.get(`/api/search?q=${query}`);
  await server.get('/search?q=harvest&kind=doc');
  server.child.kill();
  await server.ended;
  const events = server.output.stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const misses = [
    { event: 'no-results', query: 'xylophone\n"', total: 0 },
    { event: 'partial-results', query: 'oolong xylophone', total: 3 },
    { event: 'no-results', query: 'harvest', kind: 'doc' },
  ];
  expect(events.filter(({ event }) => event.endsWith('-results'))).toMatchObject(misses.slice(0, count));
});

browserTest('on the search page the URL follows the query and the kind, so Back shows the same results', async () => {
  const page = await openPage(`${(await serve(FILES)).origin}/search?q=oolong`);
  await page.getByRole('radio', { name: 'Posts' }).click();
  await page.keyboard.press('End');
  await page.keyboard.type('s');
  await page.waitForURL(/\/search\?q=oolongs&kind=post$/);
  await page.locator('.search-results a').click();
  await page.waitForURL(/harvest/);
  await page.goBack();
  expect(await page.locator('.search-results small').allTextContents()).toEqual(['Post · March 4, 2025']);
});
