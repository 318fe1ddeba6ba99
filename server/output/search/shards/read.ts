// The search of an exported site, which runs in the reader's browser.

import { memoise } from '../../../base/memo.ts';
import type { StemRow } from '../index/lexicon.ts';
import { MemoryIndex } from '../index/memory-index.ts';
import type { SearchIndex, Term } from '../index/search-index.ts';
import { type ResultPage, type SearchResults, toSearchResults } from '../query/results.ts';
import { type SearchQuery, searchIndex } from '../query/search.ts';
import { keyOf } from '../text/fold.ts';
import { type Language, type Languages, loadLanguages } from '../text/language.ts';
import {
  type ExportedDocument,
  moduleName,
  pageName,
  postingsOf,
  type SearchManifest,
  type Series,
  type ShardManifest,
  shardName,
  type TermRow,
  typeOfDigit,
  vocabularyName,
} from './format.ts';

const TURN_MS = 30;
/** About 70 KB. The next results are fetched as the reader scrolls to them. */
const MOST_WORDS_A_LIST = 10_000;

/** Both get a file beside the manifest, by its name. */
export interface Fetchers {
  json: (name: string) => Promise<unknown>;
  module: (name: string) => Promise<Language>;
}

type Pages = Map<string, ResultPage>;

/** It pauses often enough for the reader to go on typing. */
async function indexOfDocuments(manifest: SearchManifest, languages: Languages, pages: Pages): Promise<SearchIndex> {
  const { documents = [], language } = manifest;
  const index = new MemoryIndex();
  let turnStart = performance.now();
  for (const document of documents) {
    index.put(document);
    pages.set(document.address, document.page);
    if (performance.now() - turnStart < TURN_MS) continue;
    await new Promise((resolve) => setTimeout(resolve));
    turnStart = performance.now();
  }
  const linkCounts = new Map(documents.map(({ address }, page) => [address, manifest.linkCounts[page] ?? 0]));
  return index.open({ language, pageCount: documents.length, linkCounts }, async (code) => languages.get(code) ?? {});
}

function indexOfShards(
  { language, linkCounts }: SearchManifest,
  { firstKeys, longestKey, lengths, types }: ShardManifest,
  languages: Languages,
  fetchJson: Fetchers['json'],
  pages: Pages,
): SearchIndex {
  const fileNamed = memoise(fetchJson);
  const termsInFile = memoise(async (name: string): Promise<Term[]> => {
    const rows = (await fetchJson(name)) as TermRow[];
    return rows.map((row) => ({ text: row[0], key: keyOf(row[0]), language: row[1], postings: postingsOf(row) }));
  });
  /** The file that would hold a key, and with `orLonger` also those with the keys that start so. */
  const filesFor = (series: Series, key: string, orLonger = false): string[] => {
    const holder = firstKeys[series].findLastIndex((first) => first <= key);
    const isWanted = (first: string, i: number): boolean => i === holder || (orLonger && first.startsWith(key));
    return firstKeys[series].flatMap((first, i) => (isWanted(first, i) ? shardName(series, i) : []));
  };
  const termsIn = async (names: string[]): Promise<Term[]> =>
    (await Promise.all(names.map((name) => termsInFile(name)))).flat();

  return {
    pageCount: lengths.length,
    pageNumbers: lengths.length,
    language,
    languages,
    termsWithKey: async (key) => (await termsIn(filesFor('terms', key))).filter((term) => term.key === key),
    termsStartingWith: async (start) =>
      (await termsIn(filesFor('terms', start, true))).filter(({ key }) => key.startsWith(start)),
    async keysWithStem(stemKey) {
      const [name] = filesFor('stems', stemKey);
      const rows = name ? ((await fileNamed(name)) as StemRow[]) : [];
      return rows.filter(([own]) => own === stemKey).map(([, key]) => key);
    },
    keysOfLength: async (length) =>
      length > longestKey ? [] : ((await fileNamed(vocabularyName(length))) as string[]),
    async postingsWithPlaces(term) {
      const terms = await termsIn(filesFor('places', term.text));
      return (terms.find(({ text, language }) => text === term.text && language === term.language) ?? term).postings;
    },
    factsOf: (page) => ({
      ...typeOfDigit(types.charAt(page)),
      length: lengths[page] ?? 0,
      linkCount: linkCounts[page] ?? 0,
    }),
    comparePages: (one, other) => one - other,
    async documentOf(page) {
      const document = (await fileNamed(pageName(page))) as ExportedDocument;
      pages.set(document.address, document.page);
      return document;
    },
  };
}

export async function openExportedSearch(
  manifest: SearchManifest,
  fetchers: Fetchers,
): Promise<(query: SearchQuery) => Promise<SearchResults>> {
  const versioned = (name: string): string => `${name}?v=${manifest.version}`;
  const languages = await loadLanguages(manifest.modules, (code) => fetchers.module(versioned(moduleName(code))));
  const pages: Pages = new Map();
  const index = manifest.shards
    ? indexOfShards(manifest, manifest.shards, languages, (name) => fetchers.json(versioned(name)), pages)
    : await indexOfDocuments(manifest, languages, pages);
  const mostWords = manifest.shards ? MOST_WORDS_A_LIST : Infinity;
  return async (query) => toSearchResults(await searchIndex(index, query, mostWords), (address) => pages.get(address));
}
