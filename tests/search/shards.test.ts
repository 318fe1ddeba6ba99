import { readdirSync, readFileSync } from 'node:fs';
import express from 'express';
import fc from 'fast-check';
import { Engine } from '../../server/output/search/engine.ts';
import { toSearchResults } from '../../server/output/search/results.ts';
import { ShardedSearch } from '../../server/output/search/shards/read.ts';
import { ShardWriter } from '../../server/output/search/shards/write.ts';
import { browserTest, openPage } from '../support/browser.ts';
import { flatleaf } from '../support/command.ts';
import { makeFolder, post } from '../support/files.ts';
import { listenTo } from '../support/site.ts';

const word = fc.oneof(
  { arbitrary: fc.stringMatching(/^[a-e]{2,10}$/), weight: 8 },
  fc.constantFrom('the', 'C++', 'node.js', '--force', 'Café', '绿茶', '2024'),
);
const words = (maxLength: number) =>
  fc.array(word, { minLength: 1, maxLength, size: 'max' }).map((list) => list.join(' '));

function documentsOf(count: number) {
  const texts = fc.sample(fc.tuple(words(2), words(2), words(60)), { seed: 18, numRuns: count });
  return texts.map(([title, heading, text], i) => ({
    id: `/p${String(i).padStart(4, '0')}`,
    title,
    keywords: '',
    sections: [{ id: 'h', heading, text }],
  }));
}

function engineOf(documents) {
  const engine = new Engine();
  for (const document of documents) engine.put(document);
  return engine;
}

test.each([300, 1100])('shards of %i pages answer as the whole index does', async (count) => {
  const documents = documentsOf(count);
  const engine = engineOf(documents);
  const files = new Map(documents.map((document, i) => [`page-${i}.json`, JSON.stringify(document)]));
  const writer = new ShardWriter();
  for (const document of documents.toReversed()) writer.add(document);
  const manifest = writer.finish(
    documents.map(({ id }) => id),
    (name, json) => files.set(name, json),
  );
  expect(manifest.firstWords.length).toBeGreaterThan(5);
  const links = new Map(documents.map(({ id, title }) => [id, { url: id, title }]));
  await fc.assert(
    fc.asyncProperty(words(2), fc.constantFrom(1, 2), async (query, page) => {
      const sharded = new ShardedSearch(manifest, async (name) => JSON.parse(files.get(name.split('?')[0])));
      expect(await sharded.search(query, page)).toEqual(
        toSearchResults(engine.search(query, page), (id) => links.get(id)),
      );
    }),
    { seed: 18, numRuns: 80 },
  );
});

test('an index that pages have left and joined answers as a fresh one does', () => {
  const documents = documentsOf(200);
  const running = engineOf(documents.map((document, i) => ({ ...documents[199 - i], id: document.id })).reverse());
  for (const { id } of documents.slice(100)) running.remove(id);
  for (const document of documents.slice(0, 150)) running.put(document);
  const fresh = engineOf(documents.slice(0, 150));
  fc.assert(
    fc.property(words(2), (query) => void expect(running.search(query)).toEqual(fresh.search(query))),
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
