// The steps of a search: find the pages, take a close look at the likeliest, rank those, and cut snippets.

import type { PageKind } from '../index/occurrences.ts';
import type { SearchIndex } from '../index/search-index.ts';
import { spellingsOf } from './forms.ts';
import { addPlaces, type Hits, hasTellingPlaces, hitsOf, isInTitle, mergeInto, sectionsOf } from './hits.ts';
import { findMatches, type MatchedWord } from './matches.ts';
import { readQuery } from './query.ts';
import { type Evidence, type FoundWord, ranked } from './ranking.ts';
import { type Answer, RESULTS_A_PAGE } from './results.ts';
import { shortlist } from './shortlist.ts';
import { bestSections, type Spelled } from './snippet.ts';

/** Results are ranked in batches of this many. A list of results ends where its batch does. */
const BATCH = 15 * RESULTS_A_PAGE;
const FEWEST_RESULTS = 4;
const MOST_NEAR_MISSES = 3 * RESULTS_A_PAGE;

export interface SearchQuery {
  query: string;
  /** How many results to pass over. */
  skip: number;
  /** Narrows the search to one kind of page. */
  kind?: PageKind;
}

/** By name, the pages that write it with its signs. */
async function spelledIn(query: string, index: SearchIndex): Promise<Map<string, Hits>> {
  const pairs = readQuery(query, {}).spellings.map(async (name) => {
    const forms = (await spellingsOf(name, index)).filter(({ term }) => term.text === name);
    return [name, hitsOf(forms)] as const;
  });
  return new Map(await Promise.all(pairs));
}

async function lookClosely(
  words: MatchedWord[],
  spelled: Map<string, Hits>,
  pages: Set<number>,
  index: SearchIndex,
): Promise<FoundWord[]> {
  const found = words.map(async (word) => {
    const hits = hitsOf(word.forms, pages);
    mergeInto(hits, word.hitsInPieces);
    // On a page that says `C++`, that is the word, and not every other that starts with c.
    for (const [page, hit] of spelled.get(word.spelling ?? '') ?? []) hits.set(page, hit);
    if (words.length > 1 && pages.size > 1 && !word.isCommon)
      await addPlaces(hits, pages, word.forms.filter(hasTellingPlaces), index);
    return { ...word, hits };
  });
  return Promise.all(found);
}

function hasAllInOneSection(page: number, words: FoundWord[]): boolean {
  const hits = words.flatMap(({ isRequired, hits }) => (isRequired && hits.get(page)) || []);
  // A word of the title belongs to every section, and so does one whose places are not known.
  const placed = hits.filter((hit) => !isInTitle(hit)).map(sectionsOf);
  const [first, ...others] = placed.filter(({ size }) => size > 0);
  return !first || [...first].some((section) => others.every((sections) => sections.has(section)));
}

function spelledOn(page: number, { words, spelled }: Evidence): Spelled {
  const textsIn = (hits: Hits): readonly string[] => hits.get(page)?.texts ?? [];
  // In a question, a mark on every "to" would hide the words that matter. In "for loop" both do.
  const meaningful = words.filter(({ isStopWord, isRequired }) => isRequired || !isStopWord || words.length === 2);
  return {
    words: meaningful.map(({ hits }) => textsIn(hits)).filter((texts) => texts.length > 0),
    others: spelled.flatMap(textsIn),
  };
}

/** As many of the pages as have `mostWords` in all, and in any case a screenful. */
function withinBudget(pages: number[], mostWords: number, index: SearchIndex): number[] {
  let words = 0;
  return pages.filter((page, i) => {
    words += index.factsOf(page).length;
    return words <= mostWords || i < FEWEST_RESULTS;
  });
}

/** With `mostWords`, a list of long pages is cut short: an export must download each page for its snippets. */
export async function searchIndex(
  index: SearchIndex,
  { query, skip, kind }: SearchQuery,
  mostWords = Infinity,
): Promise<Answer> {
  const isWanted = (number: number): boolean => !kind || index.factsOf(number).kind === kind;
  const [matches, spellings] = await Promise.all([findMatches(query, index, isWanted), spelledIn(query, index)]);
  const { fit } = matches;
  const spelled = [...spellings.values()];

  const batchStart = skip - (skip % BATCH);
  const rough = { words: matches.words, spelled };
  const batch = shortlist(matches.pages, rough, [batchStart, batchStart + BATCH], index);
  const nearMisses = batch.length > 0 ? shortlist(matches.nearMisses, rough, [0, MOST_NEAR_MISSES], index) : [];
  const words = await lookClosely(matches.words, spellings, new Set([...batch, ...nearMisses]), index);

  const isAnswered = nearMisses.length > 0 && fit === 'typed' && batch.some((own) => hasAllInOneSection(own, words));
  const inOrder = ranked(batch, isAnswered ? [] : nearMisses, { words, spelled }, index);
  const shown = withinBudget(inOrder.slice(skip - batchStart).slice(0, RESULTS_A_PAGE), mostWords, index);
  const hits = shown.map(async (number) => {
    const document = await index.documentOf(number);
    const written = spelledOn(number, { words, spelled });
    const lacksWord = words.some((word) => word.isRequired && !word.hits.has(number));
    const hasOnly = lacksWord ? written.words.map(([text = '']) => text) : undefined;
    return { address: document.address, sections: bestSections(document, written), hasOnly };
  });
  return { hits: await Promise.all(hits), total: matches.pages.length + inOrder.length - batch.length, fit };
}
