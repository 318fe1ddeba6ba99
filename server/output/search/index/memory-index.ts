import { compareCodeUnits } from '../../../base/text/locale.ts';
import { type Language, type Languages, loadLanguages } from '../text/language.ts';
import { InvertedIndex } from './inverted-index.ts';
import { Lexicon } from './lexicon.ts';
import type { PageType, SearchDocument } from './occurrences.ts';
import type { SearchIndex } from './search-index.ts';

const encoder = new TextEncoder();
const decoder = new TextDecoder();

interface StoredPage extends PageType {
  address: string;
  language: string;
  length: number;
  /** As JSON in UTF-8. A string with one curly quote takes two bytes a letter, and keeps alive the text that it was cut from. */
  document: Uint8Array;
}

/** What ranking needs to know of the site as a whole. */
export interface SiteFacts {
  language: string;
  /** Also counts the pages that have not been put yet. */
  pageCount: number;
  /** How many other pages link to each, by its address. */
  linkCounts: Map<string, number>;
}

/** Removing a page leaves nothing behind that would rank a running site differently from a fresh one. */
export class MemoryIndex {
  private readonly inverted = new InvertedIndex();
  /** By the page's number. */
  private readonly pages: (StoredPage | undefined)[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly freeNumbers: number[] = [];
  private sorted: { lexicon: Lexicon; languages: Languages; language: string } | undefined;

  put(document: SearchDocument): void {
    const { address, kind, isDated, language } = document;
    this.remove(address);
    const page = this.freeNumbers.pop() ?? this.pages.length;
    const length = this.inverted.add(page, document);
    this.pages[page] = { address, kind, isDated, language, length, document: encoder.encode(JSON.stringify(document)) };
    this.numbers.set(address, page);
    this.sorted = undefined;
  }

  remove(address: string): void {
    const page = this.numbers.get(address);
    if (page === undefined) return;
    this.inverted.remove(page, this.documentOf(page));
    this.pages[page] = undefined;
    this.numbers.delete(address);
    this.freeNumbers.push(page);
    this.sorted = undefined;
  }

  /** The index as a query sees it. It holds until the next `put` or `remove`. */
  async open(site: SiteFacts, loadLanguage: (code: string) => Promise<Language>): Promise<SearchIndex> {
    const { language, pageCount, linkCounts } = site;
    if (this.sorted?.language !== language) {
      const codes = new Set([language, ...this.pages.flatMap((page) => page?.language ?? [])]);
      const languages = await loadLanguages([...codes], loadLanguage);
      this.sorted = { lexicon: new Lexicon(this.inverted.terms(), languages), languages, language };
    }
    const { lexicon, languages } = this.sorted;
    return {
      pageCount,
      pageNumbers: this.pages.length,
      language,
      languages,
      termsWithKey: async (key) => lexicon.termsStartingWith(key).filter((term) => term.key === key),
      termsStartingWith: async (start) => lexicon.termsStartingWith(start),
      keysWithStem: async (stemKey) => lexicon.stemRows(stemKey).map(([, key]) => key),
      keysOfLength: async (length) => lexicon.keysOfLength(length),
      postingsWithPlaces: async (term) => term.postings,
      factsOf: (page) => {
        const { address, kind, isDated, length } = this.pageAt(page);
        return { kind, isDated, length, linkCount: linkCounts.get(address) ?? 0 };
      },
      comparePages: (one, other) => compareCodeUnits(this.pageAt(one).address, this.pageAt(other).address),
      documentOf: async (page) => this.documentOf(page),
    };
  }

  private pageAt(page: number): StoredPage {
    return this.pages[page] as StoredPage;
  }

  private documentOf(page: number): SearchDocument {
    return JSON.parse(decoder.decode(this.pageAt(page).document));
  }
}
