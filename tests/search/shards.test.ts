import { readdirSync, readFileSync } from 'node:fs';
import express from 'express';
import fc from 'fast-check';
import { MemoryIndex } from '../../server/output/search/index/memory-index.ts';
import { openExportedSearch } from '../../server/output/search/shards/read.ts';
import { ShardWriter } from '../../server/output/search/shards/write.ts';
import { browserTest, openPage } from '../support/browser.ts';
import { flatleaf } from '../support/command.ts';
import { makeFolder, post } from '../support/files.ts';
import { documentOf, ENGLISH, searchOf, searchOver } from '../support/search.ts';
import { listenTo } from '../support/site.ts';

const word = fc.oneof(
  { arbitrary: fc.stringMatching(/^[a-e]{2,7}(s|ing|Abc|-de)?$/), weight: 5 },
  fc.constantFrom('the', 'the', 'C++', 'node.js', '--force', 'Café', '绿茶', '乌龙茶', '2024'),
);
const words = (maxLength: number) =>
  fc.array(word, { minLength: 1, maxLength, size: 'max' }).map((list) => list.join(' '));
const kinds = fc.constantFrom('doc', 'post');
const queries = fc.record({
  query: words(3),
  skip: fc.constantFrom(0, 0, 20),
  kind: fc.option(kinds, { nil: undefined, freq: 2 }),
});

function documentsOf(count: number) {
  const texts = fc.sample(fc.tuple(kinds, words(2), words(2), words(30), words(30)), { seed: 18, numRuns: count });
  return texts.map(([kind, title, heading, opening, text], i) =>
    documentOf({
      address: `/p${String(i).padStart(4, '0')}`,
      kind,
      title,
      sections: [
        { id: '', heading: '', text: opening },
        { id: 'h', heading, text },
      ],
    }),
  );
}

async function exportedSearchOver(documents, linkCounts: number[]) {
  const files = new Map(documents.map((document, i) => [`page-${i}.json`, JSON.stringify(document)]));
  const writer = new ShardWriter();
  for (const document of documents.toReversed()) writer.add(document);
  const addresses = documents.map(({ address }) => address);
  const shards = writer.finish(addresses, new Map([['en', ENGLISH]]), (name, json) => files.set(name, json));
  const search = await openExportedSearch(
    { version: '1', language: 'en', modules: ['en'], linkCounts, shards },
    { json: async (name) => JSON.parse(files.get(name.split('?')[0])), module: async () => ENGLISH },
  );
  return { search, shards };
}

test.each([300, 1100])('shards of %i pages answer as the whole index does', async (count) => {
  const documents = documentsOf(count);
  const linkCounts = documents.map((_, i) => i % 5);
  const inMemory = await searchOver(documents, new Map(documents.map(({ address }, i) => [address, linkCounts[i]])));
  const { search, shards } = await exportedSearchOver(documents, linkCounts);
  for (const firstKeys of Object.values(shards.firstKeys)) expect(firstKeys.length).toBeGreaterThan(5);
  await fc.assert(
    fc.asyncProperty(queries, async (query) => expect(await search(query)).toEqual(await inMemory(query))),
    { seed: 18, numRuns: 80 },
  );
});

test('an export lists long pages a few at a time, in the same order', async () => {
  const documents = Array.from({ length: 12 }, (_, i) =>
    documentOf({
      address: `/${i + 10}`,
      sections: [{ id: '', heading: '', text: `tea ${'water '.repeat(3000 - i)}` }],
    }),
  );
  const { search } = await exportedSearchOver(documents, []);
  const lists = await Promise.all([0, 4, 8].map(async (skip) => (await search({ query: 'tea', skip })).results));
  expect(lists.flat()).toEqual((await (await searchOver(documents))({ query: 'tea' })).results);
});

test('an index that pages have left and joined answers as a fresh one does', async () => {
  const documents = documentsOf(200);
  const index = new MemoryIndex();
  for (const [i, { address }] of documents.entries()) index.put({ ...documents[199 - i], address });
  await searchOf(index, documents);
  for (const { address } of documents.slice(100)) index.remove(address);
  const kept = documents.slice(0, 150);
  for (const document of kept) index.put(document);
  const [running, fresh] = [await searchOf(index, kept), await searchOver(kept)];
  await fc.assert(
    fc.asyncProperty(queries, async (query) => expect(await running(query)).toEqual(await fresh(query))),
    { seed: 18 },
  );
});

browserTest(
  'a large export is searched in parts, under a base path and in each language, with nothing hidden in them',
  async () => {
    const long = 'Water for the kettle. '.repeat(20_000);
    const out = makeFolder();
    const content = makeFolder({
      'site.yml': 'url: https://a.test/kb\nlanguages: [en, fr]',
      'docs/long.md': long,
      'docs/tea.md': '# Tea\n\nOolong.',
      'docs/tea.fr.md': '# Thé\n\nOolong chaud.',
      'docs/draft.md': post('draft: true', 'zebra'),
      'docs/unlisted.md': post('unlisted: true', 'zebra'),
    });
    await flatleaf(['export', content, '--out', out]);
    const folder = `${out}/_flatleaf/search`;
    expect(readdirSync(folder).filter((name) => readFileSync(`${folder}/${name}`).includes('zebra'))).toEqual([]);
    const { origin } = await listenTo(express().use('/kb', express.static(out)));
    for (const prefix of ['/kb', '/kb/fr']) {
      const page = await openPage(`${origin}${prefix}/search/?q=oolnog`);
      expect(await page.locator('.search-results a').getAttribute('href')).toBe(`${prefix}/docs/tea`);
      const bytes = await page.evaluate(() =>
        performance.getEntriesByType('resource').reduce((sum, entry) => sum + entry.decodedBodySize, 0),
      );
      expect(bytes).toBeLessThan(long.length / 2);
    }
  },
);
