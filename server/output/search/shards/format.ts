// An export's search index. A small site's is its text. A large one's is cut into files, so that a query fetches only
// its own words and the pages that it shows.

import type { PageKind, PageType, SearchDocument } from '../index/occurrences.ts';
import type { ResultPage } from '../query/results.ts';

export interface ExportedDocument extends SearchDocument {
  page: ResultPage;
}

/** Each series of files holds sorted rows: `terms` by their key, `places` by their text, and `stems` by the stem. */
export type Series = 'terms' | 'places' | 'stems';

/** A term with its postings in base64. Those in the series `terms` lack the places in the text. */
export type TermRow = [text: string, language: string, postings: string];

export interface ShardManifest {
  /** The first key in each file. */
  firstKeys: Record<Series, string[]>;
  longestKey: number;
  /** These two are by page. See `digitOfType`. */
  lengths: number[];
  types: string;
}

export interface SearchManifest {
  /** Changes with the text, so that no cache mixes the files of two exports. */
  version: string;
  /** The site's language, and those for which there is a module. */
  language: string;
  modules: string[];
  /** By page: how many others link to it. */
  linkCounts: number[];
  /** It has one of these two. Pages are in the order of their addresses. */
  documents?: ExportedDocument[];
  shards?: ShardManifest;
}

const KINDS: PageKind[] = ['post', 'doc', 'page'];

/** One digit, since the manifest has it for every page. */
export function digitOfType({ kind, isDated }: PageType): string {
  return String(2 * KINDS.indexOf(kind) + Number(isDated));
}

export function typeOfDigit(digit: string): PageType {
  return { kind: KINDS[Number(digit) >> 1] ?? 'page', isDated: Number(digit) % 2 === 1 };
}

export const shardName = (series: Series, number: number): string => `${series}-${number}.json`;
export const pageName = (number: number): string => `page-${number}.json`;
/** All keys of one length, among which a typo is looked for. */
export const vocabularyName = (length: number): string => `words-${length}.json`;
export const moduleName = (language: string): string => `language-${language}.js`;

export function postingsOf([, , base64]: TermRow): Uint8Array {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}
