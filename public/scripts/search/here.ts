import { Engine } from '../../../server/output/search/engine.ts';
import type { SearchDocument } from '../../../server/output/search/fields.ts';
import { type SearchResults, toSearchResults } from '../../../server/output/search/results.ts';

export { ShardedSearch } from '../../../server/output/search/shards/read.ts';

const TURN_MS = 30;

/** Indexes an exported site's pages, whose ids are their URLs, and pauses often enough for the reader to go on typing. */
export async function searchIn(
  documents: SearchDocument[],
): Promise<(query: string, page: number) => Promise<SearchResults>> {
  const engine = new Engine();
  let turnStart = performance.now();
  for (const document of documents) {
    engine.put(document);
    if (performance.now() - turnStart < TURN_MS) continue;
    await new Promise((resolve) => setTimeout(resolve));
    turnStart = performance.now();
  }
  const pages = new Map(documents.map(({ id, title }) => [id, { url: id, title }]));
  return async (query, page) => toSearchResults(engine.search(query, page), (id) => pages.get(id));
}
