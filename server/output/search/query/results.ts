import type { PageKind } from '../index/occurrences.ts';
import type { Matches } from './matches.ts';
import type { SectionHit } from './snippet.ts';

export const RESULTS_A_PAGE = 20;

interface PageHit {
  address: string;
  sections: SectionHit[];
  hasOnly: string[] | undefined;
}

/** What the index alone can say. */
export interface Answer {
  hits: PageHit[];
  total: number;
  fit: Matches['fit'];
}

/** What a result says of its page. */
export interface ResultPage {
  pageUrl: string;
  title: string;
  kind: PageKind;
  /** Of a post, as `YYYY-MM-DD`. */
  date?: string;
  /** Of a doc: the titles above it in the sidebar. */
  place?: string[];
  /** The three above as readers see them, such as "Docs › Guide". Empty for a page. */
  label: string;
}

export interface ResultSection extends SectionHit {
  url: string;
}

export interface SearchResult extends ResultPage {
  /** These three are of the best section. The snippet is its heading and its words, as HTML. */
  url: string;
  section: string;
  snippet: string;
  /** That one, and up to two more. */
  sections: ResultSection[];
  /** Where the page lacks a word of the query: those that it has, as it spells them. */
  hasOnly?: string[];
}

/** The answer of /api/search, and of the search that runs in an exported site. */
export interface SearchResults {
  results: SearchResult[];
  total: number;
  /** No page has every word, so these have only some. */
  partial?: true;
}

function resultOf(page: ResultPage, { sections: hits, hasOnly }: PageHit): SearchResult {
  const urlOf = (section: string): string => page.pageUrl + (section && `#${encodeURIComponent(section)}`);
  const { section = '', heading = '', words = '' } = hits[0] ?? {};
  const snippet = [heading, words].filter(Boolean).join(' — ');
  // A link to the top of the page is not named after the heading that happens to come first.
  const sections = hits.map((hit) => ({ url: urlOf(hit.section), ...hit, heading: hit.section && hit.heading }));
  return { url: urlOf(section), ...page, section, snippet, sections, hasOnly };
}

/** `pageOf` gives the page for a hit's address; a hit that has none is left out. */
export function toSearchResults(
  { hits, total, fit }: Answer,
  pageOf: (address: string) => ResultPage | undefined,
): SearchResults {
  const results = hits.flatMap((hit) => {
    const page = pageOf(hit.address);
    return page ? resultOf(page, hit) : [];
  });
  return fit === 'partial' && total > 0 ? { results, total, partial: true } : { results, total };
}
