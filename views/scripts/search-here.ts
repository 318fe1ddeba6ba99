import { Engine, type SearchDocument } from '../../server/search/engine.ts';
import type { Found } from './search.ts';

const TURN_MS = 30;

/** Indexes an exported site's pages, whose ids are their URLs, and pauses often enough for the reader to go on typing. */
export async function searchIn(documents: SearchDocument[]): Promise<(query: string) => Promise<Found>> {
  const engine = new Engine();
  let turnStart = performance.now();
  for (const document of documents) {
    engine.put(document);
    if (performance.now() - turnStart < TURN_MS) continue;
    await new Promise((resolve) => setTimeout(resolve));
    turnStart = performance.now();
  }
  const titles = new Map(documents.map(({ id, title }) => [id, title]));
  return async (query) => {
    const { hits, total } = engine.search(query);
    const results = hits.map(({ id, section, snippet }) => ({
      url: id + (section && `#${encodeURIComponent(section)}`),
      title: titles.get(id) ?? '',
      snippet,
    }));
    return { results, total };
  };
}
