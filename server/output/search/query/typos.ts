// Which words of the index a mistyped word may mean.

import type { SearchIndex } from '../index/search-index.ts';
import { isUnspaced } from '../text/words.ts';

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

/** A number that is nearly the same is another number. */
function editsAllowedIn(key: string): number {
  if (key.length < 4 || /\d/.test(key) || isUnspaced(key)) return 0;
  return key.length < 9 ? 1 : 2;
}

/** The keys that are a slip of the keyboard away, each with the number of edits. */
export async function keysNear(key: string, index: SearchIndex): Promise<Map<string, number>> {
  const limit = editsAllowedIn(key);
  const near = new Map<string, number>();
  if (limit === 0) return near;
  // Two swapped letters are two edits, but the commonest slip of all.
  const swapped = new Set<string>();
  for (let i = 0; i < key.length - 1; i++) swapped.add(key.slice(0, i) + key[i + 1] + key[i] + key.slice(i + 2));
  const lengths = Array.from({ length: 2 * limit + 1 }, (_, i) => key.length - limit + i);
  for (const others of await Promise.all(lengths.map((length) => index.keysOfLength(length))))
    for (const other of others) {
      const edits = swapped.has(other) ? 1 : editsBetween(key, other, limit);
      if (other !== key && edits <= limit) near.set(other, edits);
    }
  return near;
}
