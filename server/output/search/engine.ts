import { type SearchDocument, termsIn } from './fields.ts';
import { type Hits, hitsOf, type Pages } from './hits.ts';
import { findPages, suspectsAmong } from './query.ts';
import { TermIndex } from './term-index.ts';

const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** One entry for each page, since an entry for each section would take several times the memory. */
export class Engine implements Pages {
  /** As JSON in UTF-8. A string with one curly quote takes two bytes a letter, and keeps alive the text that it was cut from. */
  private readonly stored = new Map<number, { id: string; bytes: Uint8Array }>();
  private readonly numbers = new Map<string, number>();
  private readonly index = new TermIndex();

  put(document: SearchDocument): void {
    this.remove(document.id);
    const number = this.index.add(termsIn(document));
    this.numbers.set(document.id, number);
    this.stored.set(number, { id: document.id, bytes: encoder.encode(JSON.stringify(document)) });
  }

  remove(id: string): void {
    const number = this.numbers.get(id) ?? -1;
    const known = this.documentOf(number);
    if (known) this.index.remove(number, termsIn(known));
    this.stored.delete(number);
    this.numbers.delete(id);
  }

  search(query: string, page = 1): Hits {
    const exact = findPages(query, this.index);
    // Typos are allowed only where nothing is found without.
    const found =
      exact.matches.length > 0 ? exact : findPages(query, this.index, suspectsAmong(exact.terms, this.index));
    return { hits: hitsOf(query, found, this, page), total: found.matches.length };
  }

  idOf(page: number): string {
    return this.stored.get(page)?.id ?? '';
  }

  documentOf(page: number): SearchDocument | undefined {
    const bytes = this.stored.get(page)?.bytes;
    return bytes && JSON.parse(decoder.decode(bytes));
  }
}
