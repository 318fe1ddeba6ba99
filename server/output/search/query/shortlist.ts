// A common word is on thousands of pages. A rough score picks the few hundred that are worth a close look.

import type { SearchIndex } from '../index/search-index.ts';
import type { Hits } from './hits.ts';
import type { MatchedWord } from './matches.ts';
import { lengthFactorOf, rarityOf } from './ranking.ts';

/** More than any rough score. */
const PER_SPELLING = 1e6;

/** The pages from rank `from` up to rank `to` by that score. `spelled` are the pages with each name that has signs. */
export function shortlist(
  pages: number[],
  { words, spelled }: { words: MatchedWord[]; spelled: Hits[] },
  [from, to]: [from: number, to: number],
  index: SearchIndex,
): number[] {
  if (from === 0 && pages.length <= to) return pages;
  const scores = new Float64Array(index.pageNumbers);
  const lengthFactors = pages.map((page) => lengthFactorOf(index.factsOf(page).length));
  for (const word of words) {
    const rarity = rarityOf(word, index.pageCount);
    for (const [i, page] of pages.entries())
      scores[page] = (scores[page] ?? 0) + rarity * Math.log1p((word.strengths[page] ?? 0) / (lengthFactors[i] ?? 1));
  }
  for (const hits of spelled) for (const page of hits.keys()) scores[page] = (scores[page] ?? 0) + PER_SPELLING;
  const scoreOf = (page: number): number => scores[page] ?? 0;
  // Sorting bare numbers is many times quicker than sorting the pages.
  const lowest = Float64Array.from(pages, scoreOf).sort().at(-to) ?? 0;
  const contenders = pages.filter((page) => scoreOf(page) >= lowest);
  return contenders.sort((a, b) => scoreOf(b) - scoreOf(a) || index.comparePages(a, b)).slice(from, to);
}
