import { compareCodeUnits } from '../../../base/text/locale.ts';
import { type Language, type Languages, loadLanguages } from '../text/language.ts';
import { InvertedIndex } from './inverted-index.ts';
import { Lexicon } from './lexicon.ts';
import type { PageType, SearchDocument } from './occurrences.ts';
import type { SearchIndex } from './search-index.ts';
import { TermsAmong } from './terms-among.ts';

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

  /** `key` tells it from another text at the same address. */
  put(document: SearchDocument, key = document.address): void {
    const { address, kind, isDated, language } = document;
    this.remove(key);
    const page = this.freeNumbers.pop() ?? this.pages.length;
    const length = this.inverted.add(page, document);
    this.pages[page] = { address, kind, isDated, language, length, document: encoder.encode(JSON.stringify(document)) };
    this.numbers.set(key, page);
    this.sorted = undefined;
  }

  remove(key: string): void {
    const page = this.numbers.get(key);
    if (page === undefined) return;
    this.inverted.remove(page, this.documentOf(page));
    this.pages[page] = undefined;
    this.numbers.delete(key);
    this.freeNumbers.push(page);
    this.sorted = undefined;
  }

  /** The index as a query sees it, with `keys` as if it held only those. It holds until the next `put` or `remove`. */
  async open(
    site: SiteFacts,
    loadLanguage: (code: string) => Promise<Language>,
    keys?: Set<string>,
  ): Promise<SearchIndex> {
    const { language, pageCount, linkCounts } = site;
    if (this.sorted?.language !== language) {
      const codes = new Set([language, ...this.pages.flatMap((page) => page?.language ?? [])]);
      const languages = await loadLanguages([...codes], loadLanguage);
      this.sorted = { lexicon: new Lexicon(this.inverted.terms(), languages), languages, language };
    }
    const shown = keys && keys.size < this.numbers.size ? this.pagesOf(keys, language) : undefined;
    const { lexicon, languages } = this.sorted;
    const terms = new TermsAmong(shown?.numbers);
    return {
      pageCount,
      pageNumbers: this.pages.length,
      language,
      languages: shown ? new Map([...languages].filter(([code]) => shown.languages.has(code))) : languages,
      termsWithKey: async (key) => terms.among(lexicon.termsStartingWith(key).filter((term) => term.key === key)),
      termsStartingWith: async (start) => terms.among(lexicon.termsStartingWith(start)),
      keysWithStem: async (stemKey) => lexicon.stemRows(stemKey, terms.has).map(([, key]) => key),
      keysOfLength: async (length) => lexicon.keysOfLength(length, shown && terms.has),
      postingsWithPlaces: async (term) => term.postings,
      factsOf: (page) => {
        const { address, kind, isDated, length } = this.pageAt(page);
        return { kind, isDated, length, linkCount: linkCounts.get(address) ?? 0 };
      },
      comparePages: (one, other) => compareCodeUnits(this.pageAt(one).address, this.pageAt(other).address),
      documentOf: async (page) => this.documentOf(page),
    };
  }

  private pagesOf(keys: Set<string>, language: string): { numbers: Uint8Array; languages: Set<string> } {
    const shown = { numbers: new Uint8Array(this.pages.length), languages: new Set([language]) };
    for (const [key, page] of this.numbers) {
      if (!keys.has(key)) continue;
      shown.numbers[page] = 1;
      shown.languages.add(this.pageAt(page).language);
    }
    return shown;
  }

  private pageAt(page: number): StoredPage {
    return this.pages[page] as StoredPage;
  }

  private documentOf(page: number): SearchDocument {
    return JSON.parse(decoder.decode(this.pageAt(page).document));
  }
}
