// Two tools print the same sentence with other quotes, spaces and numbers. So texts are compared by their words alone.

import { isUnspaced, wordsIn } from '../../../output/search/text/words.ts';

/** A text has a word where it has it beside its neighbours, this many in a row. */
export const RUN = 3;

/** With no bare numbers, since each tool numbers lines, footnotes and headings in its own way. */
export function comparableWords(text: string): string[] {
  const words = wordsIn(text.normalize('NFKC').toLowerCase());
  return words.flatMap((word) => (isUnspaced(word) ? [...word] : word)).filter((word) => !/^\d+$/.test(word));
}

export function runsOf(words: string[]): string[] {
  return words.slice(RUN - 1).map((_, i) => words.slice(i, i + RUN).join(' '));
}

/** For each word, whether it stands in one of these runs. */
export function coveredBy(words: string[], runs: { has: (run: string) => boolean }): boolean[] {
  const covered = words.map(() => false);
  for (const [i, run] of runsOf(words).entries()) if (runs.has(run)) covered.fill(true, i, i + RUN);
  return covered;
}

/** The longest stretch of words that are not covered. */
export function longestGap(words: string[], covered: boolean[]): string[] {
  let longest = { from: 0, to: 0 };
  let from = 0;
  for (const [i, isCovered] of covered.entries()) {
    if (isCovered) from = i + 1;
    else if (i + 1 - from > longest.to - longest.from) longest = { from, to: i + 1 };
  }
  return words.slice(longest.from, longest.to);
}
