// What a query asks of an index. The server's is in memory, and a large export's is in files that are fetched at need.
// One query runs on both, which is why they rank alike.

import { compareCodeUnits } from '../../../base/text/locale.ts';
import type { Languages } from '../text/language.ts';
import type { PageType, SearchDocument } from './occurrences.ts';

/** A word as pages spell it, in lower case; or a part of a name; or a name with its signs. */
export interface Term {
  text: string;
  /** See `keyOf`. */
  key: string;
  language: string;
  /** May lack the places in the text. */
  postings: Uint8Array;
}

export interface PageFacts extends PageType {
  /** In words. */
  length: number;
  /** How many other pages link to it. */
  linkCount: number;
}

export interface SearchIndex {
  pageCount: number;
  /** Every page's number is less than this. */
  pageNumbers: number;
  /** The code of the site's language, in which readers ask. */
  language: string;
  /** That one, and those of the pages. */
  languages: Languages;
  /** Terms come in the order of `compareTerms`, so that scores are summed in one order. */
  termsWithKey: (key: string) => Promise<Term[]>;
  termsStartingWith: (start: string) => Promise<Term[]>;
  /** See `stemKeyOf`. */
  keysWithStem: (stemKey: string) => Promise<string[]>;
  /** The keys among which a typo is looked for. See `isPlainWord`. */
  keysOfLength: (length: number) => Promise<string[]>;
  postingsWithPlaces: (term: Term) => Promise<Uint8Array>;
  factsOf: (page: number) => PageFacts;
  /** Orders pages that score the same, by their addresses. */
  comparePages: (one: number, other: number) => number;
  documentOf: (page: number) => Promise<SearchDocument>;
}

export function compareTerms(one: Term, other: Term): number {
  return (
    compareCodeUnits(one.key, other.key) ||
    compareCodeUnits(one.text, other.text) ||
    compareCodeUnits(one.language, other.language)
  );
}
