// Finds the pages for a query, from the index alone.
import { candidatesFor, withTypos } from './candidates.ts';
import type { Field, Match, TermIndex } from './term-index.ts';
import { isUnspaced, termsOf } from './words.ts';

const MOST_TERMS = 16;
// In a larger site, what matches nearly every page is slow to rank and tells nothing: a very common word, or a short prefix.
const SMALL_SITE = 1000;
const SHORTEST_PREFIX = 3;

export interface Found {
  /** The words of the query that were looked for. */
  terms: string[];
  matches: Match[];
}

export function termsOfQuery(query: string): string[] {
  return [...new Set(termsOf(query.normalize('NFKC'), 'query'))].slice(0, MOST_TERMS);
}

export function canBePrefix(term: string, { pageCount }: TermIndex): boolean {
  return !isUnspaced(term) && (pageCount <= SMALL_SITE || term.length >= SHORTEST_PREFIX);
}

function isCommon(term: string, index: TermIndex): boolean {
  return index.pageCount > SMALL_SITE && index.pagesWith(term) > index.pageCount / 2;
}

/** The terms without the very common ones; or if all are, the least so. */
function tellingAmong(terms: string[], index: TermIndex): string[] {
  const rare = terms.filter((term) => !isCommon(term, index));
  return rare.length > 0 ? rare : terms.toSorted((a, b) => index.pagesWith(a) - index.pagesWith(b)).slice(0, 1);
}

/** Typos are looked for first in the words that no page has. */
export function suspectsAmong(terms: string[], index: TermIndex): string[] {
  const unknown = terms.filter((term) => index.pagesWith(term) === 0);
  return unknown.length > 0 ? unknown : terms;
}

export function holdsAll({ words }: Match, field: Field, terms: string[]): boolean {
  return words[field].length >= terms.length && new Set(words[field]).size >= terms.length;
}

/** `suspects` are the terms in which a typo is forgiven. */
export function findPages(query: string, index: TermIndex, suspects: string[] = []): Found {
  const terms = tellingAmong(termsOfQuery(query), index);
  const isUnfinished = (term: string): boolean =>
    !isCommon(term, index) && (term === terms.at(-1) || index.pagesWith(term) === 0);
  const candidates = terms.map((term) => {
    const mayGoOn = canBePrefix(term, index) && (index.pageCount <= SMALL_SITE || isUnfinished(term));
    const known = candidatesFor(term, index, mayGoOn);
    return suspects.includes(term) ? withTypos(term, index, known) : known;
  });
  const matches = index.find(candidates);
  for (const match of matches) {
    if (holdsAll(match, 'title', terms)) match.score *= 4;
    else if (holdsAll(match, 'headings', terms)) match.score *= 2;
  }
  return { terms, matches };
}
