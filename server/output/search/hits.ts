// Puts the pages that were found in order, and cuts a snippet from each that is shown.
import { type SearchDocument, TEXT_OF } from './fields.ts';
import { type Found, holdsAll } from './query.ts';
import { bestSnippet } from './snippet.ts';
import { type Spelling, spellingsOf } from './spellings.ts';
import { BOOST, FIELDS, type Match } from './term-index.ts';
import { termsOf } from './words.ts';

export interface Hits {
  hits: { id: string; section: string; snippet: string }[];
  total: number;
}

export const RESULTS_A_PAGE = 20;

/** By the index's number for a page. An id costs less than the whole. */
export interface Pages {
  idOf: (page: number) => string;
  documentOf: (page: number) => SearchDocument | undefined;
}

/** The spellings that a page has, and the sum of their boosts by where it has them. */
function spelledIn(document: SearchDocument | undefined, spellings: Spelling[]): { spelled: string[]; weight: number } {
  const spelled: string[] = [];
  let weight = 0;
  for (const { text, pattern } of spellings) {
    const place = FIELDS.find((field) => document && pattern.test(TEXT_OF[field](document)));
    if (!place) continue;
    spelled.push(text);
    weight += BOOST[place];
  }
  return { spelled, weight };
}

/** On a page that says `C++`, that is marked, and not every word that starts with c. */
function termsToMark({ words }: Match, terms: string[], spelled: string[]): string[] {
  const parts = termsOf(spelled.join(' '), 'query');
  const others = terms.filter((term) => !parts.includes(term));
  const startsWithAny = (word: string, starts: string[]): boolean => starts.some((start) => word.startsWith(start));
  return [
    ...spelled,
    ...[...new Set(Object.values(words).flat())].filter(
      (word) => !startsWithAny(word, parts) || startsWithAny(word, others),
    ),
  ];
}

/** The best `count` by score, and all that tie with the last. Sorting bare numbers is many times quicker. */
function contendersAmong(matches: Match[], count: number): Match[] {
  const scores = new Float64Array(matches.map(({ score }) => score)).sort();
  const lowest = scores.at(-count) ?? -Infinity;
  return matches.filter(({ score }) => score >= lowest);
}

/** `page` counts the lists of results from 1. */
export function hitsOf(query: string, { terms, matches }: Found, pages: Pages, page: number): Hits['hits'] {
  const spellings = spellingsOf(query.normalize('NFKC'));
  // A spelling outranks any score.
  const contenders = spellings.length > 0 ? matches : contendersAmong(matches, page * RESULTS_A_PAGE);
  const ranked = contenders.map((match) => {
    const { spelled, weight } = spelledIn(spellings.length > 0 ? pages.documentOf(match.page) : undefined, spellings);
    return { match, id: pages.idOf(match.page), spelled, weight };
  });
  ranked.sort(
    (a, b) =>
      b.spelled.length - a.spelled.length ||
      b.weight - a.weight ||
      b.match.score - a.match.score ||
      (a.id < b.id ? -1 : 1),
  );
  return ranked.slice((page - 1) * RESULTS_A_PAGE, page * RESULTS_A_PAGE).map(({ match, id, spelled, weight }) => {
    const sections = pages.documentOf(match.page)?.sections ?? [];
    const fromTop = holdsAll(match, 'title', terms) && weight === spelled.length * BOOST.title;
    return { id, ...bestSnippet(sections, termsToMark(match, terms, spelled), fromTop) };
  });
}
