import type { Hits } from './hits.ts';

export interface SearchResult {
  /** Leads to the matching section, where there is one. */
  url: string;
  /** The page's own, with no fragment. */
  pageUrl: string;
  /** The id of that section's heading; empty for the top of the page. */
  section: string;
  title: string;
  snippet: string;
}

/** The answer of /api/search, and of the search that runs in an exported site. */
export interface SearchResults {
  results: SearchResult[];
  total: number;
}

/** `pageOf` gives the page for a hit's id; a hit that has none is left out. */
export function toSearchResults(
  { hits, total }: Hits,
  pageOf: (id: string) => { url: string; title: string } | undefined,
): SearchResults {
  const results = hits.flatMap(({ id, section, snippet }) => {
    const page = pageOf(id);
    if (!page) return [];
    const url = page.url + (section && `#${encodeURIComponent(section)}`);
    return { url, pageUrl: page.url, section, title: page.title, snippet };
  });
  return { results, total };
}
