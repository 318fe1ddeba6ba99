import { keyOf } from '../text/fold.ts';
import { occurrencesIn, type SearchDocument } from './occurrences.ts';
import { PostingList } from './postings.ts';
import type { Term } from './search-index.ts';

export class StoredTerm extends PostingList implements Term {
  readonly text: string;
  readonly key: string;
  readonly language: string;
  /** Kept for the next lexicon, once one has worked it out. Empty for a term that has no stem. */
  stemKey: string | undefined;

  constructor(text: string, language: string) {
    super();
    // A copy, since a slice would keep the whole text that it was cut from in memory.
    this.text = [...text].join('');
    this.key = keyOf(this.text);
    this.language = language;
  }
}

/** Each term with its pages. The same spelling in two languages is two terms, since their stems differ. */
export class InvertedIndex {
  private readonly byLanguage = new Map<string, Map<string, StoredTerm>>();

  /** Gives the page's length in words. */
  add(page: number, document: SearchDocument): number {
    const { byTerm, length } = occurrencesIn(document);
    for (const [text, occurrences] of byTerm) this.termOf(text, document.language).add(page, occurrences);
    return length;
  }

  /** `document` is the one that the page was added with. */
  remove(page: number, document: SearchDocument): void {
    const terms = this.byLanguage.get(document.language);
    for (const text of occurrencesIn(document).byTerm.keys()) {
      const term = terms?.get(text);
      term?.remove(page);
      if (term?.isEmpty) terms?.delete(text);
    }
    if (terms?.size === 0) this.byLanguage.delete(document.language);
  }

  /** Makes the term where it is new. */
  termOf(text: string, language: string): StoredTerm {
    const known = this.byLanguage.get(language)?.get(text);
    if (known) return known;
    const term = new StoredTerm(text, language);
    const terms = this.byLanguage.get(language) ?? new Map<string, StoredTerm>();
    this.byLanguage.set(language, terms.set(term.text, term));
    return term;
  }

  terms(): StoredTerm[] {
    return [...this.byLanguage.values()].flatMap((terms) => [...terms.values()]);
  }
}
