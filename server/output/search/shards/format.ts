// A large export's index is cut into files, so that a query fetches only its own words and the pages that it shows.
import { COUNT_LIMIT, type Field, pageOf } from '../term-index.ts';

export interface ShardManifest {
  /** Changes with the text, so that no cache mixes the files of two exports. */
  version: string;
  /** The first word of each shard, in order. */
  firstWords: string[];
  /** By page, in different terms. */
  lengths: Record<Field, number[]>;
  longestWord: number;
}

/** A word, with its packed postings in the order of `FIELDS`. */
export type Shard = [word: string, ...postings: number[][]][];

export const shardName = (number: number): string => `shard-${number}.json`;
export const pageName = (number: number): string => `page-${number}.json`;
/** All words of one length, among which a typo is looked for. */
export const vocabularyName = (length: number): string => `words-${length}.json`;

/** A name such as `c++` is filed under a space and itself, where no word of a query can start. */
export function keyOfSpelling(spelling: string): string {
  return ` ${spelling}`;
}

/** Pairs of the step from the page before and the count, which are short in JSON. */
export function packPostings(postings: number[]): number[] {
  const packed: number[] = [];
  let previous = 0;
  for (const posting of postings) {
    packed.push(pageOf(posting) - previous, posting % COUNT_LIMIT);
    previous = pageOf(posting);
  }
  return packed;
}

export function unpackPostings(packed: number[]): number[] {
  const postings: number[] = [];
  let page = 0;
  for (let i = 0; i < packed.length; i += 2) {
    page += packed[i] ?? 0;
    postings.push(page * COUNT_LIMIT + (packed[i + 1] ?? 0));
  }
  return postings;
}
