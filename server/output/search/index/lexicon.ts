import { compareCodeUnits } from '../../../base/text/locale.ts';
import { type Languages, stemKeyOf } from '../text/language.ts';
import { isPlainWord } from '../text/words.ts';
import type { StoredTerm } from './inverted-index.ts';
import { compareTerms } from './search-index.ts';

export type StemRow = [stemKey: string, key: string];

/** The items whose keys start so, of a list that is sorted by those keys. */
function startingWith<Item>(items: Item[], keyOf: (item: Item) => string, start: string): Item[] {
  const firstFrom = (bound: string): number => {
    let [low, high] = [0, items.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (keyOf(items[middle] as Item) < bound) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return items.slice(firstFrom(start), firstFrom(`${start}\uFFFF`));
}

/** An index's terms, sorted for looking up. It is made anew after each change, so it cannot fall out of step. */
export class Lexicon {
  readonly terms: StoredTerm[];
  /** Sorted by `stemKey`. */
  private readonly stemmed: StoredTerm[];
  /** The plain words. */
  private readonly byLength: StoredTerm[][] = [];

  constructor(terms: StoredTerm[], languages: Languages) {
    this.terms = terms.sort(compareTerms);
    for (const term of terms) term.stemKey ??= stemKeyOf(term.text, term.language, languages) ?? '';
    this.stemmed = terms
      .filter(({ stemKey }) => stemKey)
      .sort((a, b) => compareCodeUnits(a.stemKey ?? '', b.stemKey ?? ''));
    for (const term of terms) {
      if (!isPlainWord(term.text)) continue;
      const sameLength = this.byLength[term.key.length] ?? [];
      sameLength.push(term);
      this.byLength[term.key.length] = sameLength;
    }
  }

  get longestKey(): number {
    return this.byLength.length - 1;
  }

  termsStartingWith(start: string): StoredTerm[] {
    return startingWith(this.terms, ({ key }) => key, start);
  }

  /** With no `start`, all of them. */
  stemRows(start = '', isWanted: (term: StoredTerm) => boolean = () => true): StemRow[] {
    const terms = startingWith(this.stemmed, ({ stemKey = '' }) => stemKey, start);
    return terms.filter(isWanted).map(({ stemKey = '', key }) => [stemKey, key]);
  }

  keysOfLength(length: number, isWanted?: (term: StoredTerm) => boolean): string[] {
    const terms = this.byLength[length] ?? [];
    const keys = (isWanted ? terms.filter(isWanted) : terms).map(({ key }) => key);
    return keys.filter((key, i) => key !== keys[i - 1]);
  }
}
