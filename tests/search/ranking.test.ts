import { eventually, post } from '../support/files.ts';
import { searchOver } from '../support/search.ts';
import { serve } from '../support/site.ts';

const FILLER = 'Water runs over stones. '.repeat(20);
const many = (count: number, name: (i: number) => string, text: string) =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [name(i), text]));
const ask = ({ json }, query: string) => json(`/api/search?q=${encodeURIComponent(query)}`);
const pagesFor = async (site, query: string) => (await ask(site, query)).results.map(({ pageUrl }) => pageUrl);

// In each, the page that must win would lose a tie, which goes by the URL.
test.each([
  [
    'the exact word beats another form',
    'policies',
    { 'docs/a.md': 'A policy, a policy and a policy.', 'docs/z.md': 'Some policies, a cat and a dog.' },
  ],
  [
    'the exact word beats a part of a name',
    'timeout',
    { 'docs/a.md': '`withTimeout` `setTimeout`', 'docs/z.md': 'A timeout.' },
  ],
  ['the exact word beats one with other accents', 'résumé', { 'docs/a.md': 'Resume.', 'docs/z.md': 'Résumé.' }],
  [
    'a guide beats release posts that mention its title',
    'plugins',
    {
      ...many(
        5,
        (i) => `posts/2025-01-0${i + 1}_v${i}.md`,
        post('title: Release, with plugins', `## Plugins\n\n${'Plugins. '.repeat(9)}`),
      ),
      'docs/z.md': `# Plugins\n\n${FILLER}`,
    },
  ],
  [
    'a heading that is the query beats one that only has it',
    'base path',
    { 'docs/a.md': '# A\n\n## Why the base of a path may change\n\nTea.', 'docs/z.md': '# Z\n\n## Base path\n\nTea.' },
  ],
  [
    'words that stand together beat many pages that have them apart',
    'missing module',
    {
      ...many(30, (i) => `docs/a${i}.md`, `Missing, missing. ${FILLER} Module, module.`),
      'docs/z.md': `${FILLER} A missing module.`,
    },
  ],
  [
    'release notes among the docs count as posts do',
    'oolong',
    { 'docs/a.md': post('date: 2025-01-01', 'Oolong.'), 'docs/z.md': 'Oolong.' },
  ],
  [
    'a page that opens with the word beats one that ends with it',
    'oolong',
    { 'docs/a.md': `${FILLER} Oolong.`, 'docs/z.md': `Oolong. ${FILLER}` },
  ],
  [
    'a phrase counts with its stop words',
    'is not null',
    { 'docs/a.md': '# Nulls\n\nA null is empty.', 'docs/z.md': '# Where\n\nUse IS NOT NULL here.' },
  ],
  [
    'underscores are signs of a name',
    '__init__',
    { 'docs/a.md': 'Run init, then init.', 'docs/z.md': 'Use `__init__` here.' },
  ],
  [
    'a version is found without its v',
    '22.11.0',
    {
      'docs/a.md': `22 days. ${FILLER} 11 hours. ${FILLER} 0 minutes.`,
      'docs/z.md': `${FILLER} Release v22.11.0 is out.`,
    },
  ],
  [
    'a page that others link to comes first',
    'oolong',
    { 'docs/a.md': 'Oolong.', 'docs/z.md': 'Oolong.', 'docs/b.md': '[See](z.md)' },
  ],
  [
    'a question finds the page on its subject, not one that has its little words',
    'how do I deploy to Hostel',
    {
      'docs/a.md': `# Notes\n\nHow do I know what to say? ${FILLER} Deploy. ${FILLER} Hostel.`,
      'docs/z.md': '# Deploying on Hostel\n\nPush.',
    },
  ],
  [
    'a page on the subject that lacks a word beats one that has all of them scattered',
    'clear dependency cache',
    {
      'docs/a.md': '# Log\n\n## 1\n\nClear.\n\n## 2\n\nDependency.\n\n## 3\n\nCache.',
      'docs/z.md': '# The dependency cache\n\nDelete it.',
    },
  ],
])('%s', async (_name, query, files) => {
  expect((await pagesFor(await serve(files), query))[0]).toBe('/docs/z');
});

test('where no page has every word, the best of the rest are shown and said to be so', async () => {
  const site = await serve({ 'docs/one.md': 'A kettle.', 'docs/two.md': 'Copper kettles.', 'docs/none.md': 'How to.' });
  expect(await ask(site, 'how to copper kettle xylophone')).toMatchObject({
    partial: true,
    total: 2,
    results: [{ pageUrl: '/docs/two', hasOnly: ['copper', 'kettles'] }, { pageUrl: '/docs/one' }],
  });
  const page = await site.text('/search?q=kettle+xylophone');
  expect(page).toContain('role="status">No page has all of these words. Pages with some of them: 2<');
  expect(page).toContain('<small>Has only: kettles</small>');
});

test('where a page has every word together, no page that lacks one is shown', async () => {
  const site = await serve({ 'docs/all.md': 'An old copper kettle.', 'docs/some.md': '# Copper kettle' });
  const found = await ask(site, 'old copper kettle');
  expect(found.results.map(({ pageUrl }) => pageUrl)).toEqual(['/docs/all']);
  expect(found).not.toHaveProperty('partial');
});

test('a link counts from the moment that its page is published, and no longer', async () => {
  const site = await serve({
    'docs/a.md': 'Oolong.',
    'docs/z.md': 'Oolong.',
    'docs/b.md': post('draft: true', '[See](z.md)'),
  });
  expect(await pagesFor(site, 'oolong')).toEqual(['/docs/a', '/docs/z']);
  site.write({ 'docs/b.md': '[See](z.md)' });
  await eventually(async () => expect(await pagesFor(site, 'oolong')).toEqual(['/docs/z', '/docs/a']));
});

test('of many hundred results each is listed once, and one with the word as its title is first', async () => {
  const documents = Array.from({ length: 650 }, (_, i) => ({
    address: `/${i}`,
    title: i === 649 ? 'Tea' : '',
    sections: [{ id: '', heading: '', text: 'tea '.repeat(1 + (i % 7)) }],
  }));
  const search = await searchOver(documents);
  const listed = [];
  for (let skip = 0; skip < 700; skip += 20)
    listed.push(...(await search({ query: 'tea', skip })).results.map(({ pageUrl }) => pageUrl));
  expect(listed[0]).toBe('/649');
  expect(listed.sort()).toEqual(documents.map(({ address }) => address).sort());
});

test.each(['<!-- [See](z.md) -->', '[todo]: z.md', '`[See](z.md)`', '```\n[See](z.md)\n```'])(
  '%s is no link to a page',
  async (text) => {
    const site = await serve({ 'docs/a.md': 'Oolong.', 'docs/z.md': 'Oolong.', 'docs/b.md': `Hello.\n\n${text}` });
    expect(await pagesFor(site, 'oolong')).toEqual(['/docs/a', '/docs/z']);
  },
);

test('a stop word counts in a name and in a pair', async () => {
  const site = await serve({
    'docs/loops.md': '# Loops\n\nIntro.\n\n## for\n\nRepeats.\n\n## while\n\nRepeats too.',
    'docs/disk.md': 'Disk I/O is slow.',
    'docs/house.md': 'The old house.',
  });
  expect((await ask(site, 'while loop')).results[0].url).toBe('/docs/loops#while');
  expect(await pagesFor(site, 'i/o')).not.toContain('/docs/house');
});
