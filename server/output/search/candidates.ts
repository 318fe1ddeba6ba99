// Which words of the index may be meant by a word of the query.
import type { Candidates, TermIndex } from './term-index.ts';
import { isUnspaced } from './words.ts';

type Vocabulary = Pick<TermIndex, 'wordsWhere'>;

const PREFIX_WEIGHT = 0.375;
const TYPO_WEIGHT = 0.45;

/** The letters to add, drop or change to turn the rest of one word into that of another. Infinity if over `limit`. */
function editsBetween(one: string, other: string, limit: number, oneFrom = 0, otherFrom = 0): number {
  const lengthGap = Math.abs(one.length - oneFrom - (other.length - otherFrom));
  if (lengthGap > limit) return Infinity;
  let same = 0;
  while (oneFrom + same < one.length && one[oneFrom + same] === other[otherFrom + same]) same++;
  const i = oneFrom + same;
  const j = otherFrom + same;
  if (i === one.length || j === other.length) return lengthGap;
  if (limit === 0) return Infinity;
  const changed = editsBetween(one, other, limit - 1, i + 1, j + 1);
  const dropped = editsBetween(one, other, limit - 1, i + 1, j);
  const added = editsBetween(one, other, limit - 1, i, j + 1);
  return 1 + Math.min(changed, dropped, added);
}

/** The term, and with `mayGoOn` the words that start with it. */
export function candidatesFor(term: string, index: TermIndex, mayGoOn: boolean): Candidates {
  const longer = mayGoOn ? index.wordsWhere((word) => word.length > term.length && word.startsWith(term)) : [];
  const weightOf = ({ length }: string): number => (PREFIX_WEIGHT * length) / (length + 0.3 * (length - term.length));
  return new Map([[term, 1], ...longer.map((word) => [word, weightOf(word)] as const)]);
}

/** How many edits are forgiven. A number that is nearly the same is another number. */
export function editsAllowedIn(term: string): number {
  if (term.length < 4 || /\d/.test(term) || isUnspaced(term)) return 0;
  return term.length < 9 ? 1 : 2;
}

/** Adds the words that are a slip of the keyboard away. */
export function withTypos(term: string, index: Vocabulary, known: Candidates): Candidates {
  const limit = editsAllowedIn(term);
  if (limit === 0) return known;
  const candidates = new Map(known);
  for (const word of index.wordsWhere((other) => editsBetween(term, other, limit) <= limit))
    if (!known.has(word))
      candidates.set(word, (TYPO_WEIGHT * word.length) / (word.length + editsBetween(term, word, limit)));
  // Two swapped letters are two edits, but the commonest slip of all.
  for (let i = 0; i < term.length - 1; i++) {
    const swapped = term.slice(0, i) + term[i + 1] + term[i] + term.slice(i + 2);
    candidates.set(swapped, (candidates.get(swapped) ?? 0) + 1);
  }
  return candidates;
}
