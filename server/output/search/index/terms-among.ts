import { memoise } from '../../../base/memo.ts';
import { PostingList, PostingReader } from './postings.ts';
import type { Term } from './search-index.ts';

/**
 * The terms as an index of only some of the pages would have them. Audiences share the storage, and a query gets no
 * word, count or place of any other page.
 */
export class TermsAmong {
  /** 1 at the number of each of those pages. With none, all pages count. */
  private readonly pages: Uint8Array | undefined;

  constructor(pages: Uint8Array | undefined) {
    this.pages = pages;
  }

  readonly has = ({ postings }: Term): boolean => {
    if (!this.pages) return true;
    const reader = new PostingReader(postings);
    while (reader.next()) if (this.pages[reader.page]) return true;
    return false;
  };

  among(terms: Term[]): Term[] {
    return this.pages ? terms.filter(this.has).map(this.narrowed) : terms;
  }

  /** The same object each time, since a query tells terms apart by that. */
  private readonly narrowed = memoise(({ text, key, language, postings }: Term): Term => {
    const list = new PostingList();
    list.appendAmong(postings, this.pages ?? []);
    return { text, key, language, postings: list.postings };
  });
}
