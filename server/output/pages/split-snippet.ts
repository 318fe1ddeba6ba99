// This also runs in browsers, which show results as the reader types.
import type { SearchResult } from '../search/results.ts';

const SEPARATOR = ' — ';

/** A section's snippet starts with its heading, which the theme shows beside the page's title. Both parts are HTML. */
export function splitSnippet({ section, snippet }: SearchResult): { heading: string; words: string } {
  if (!section) return { heading: '', words: snippet };
  const [heading = '', ...rest] = snippet.split(SEPARATOR);
  return { heading, words: rest.join(SEPARATOR) };
}
