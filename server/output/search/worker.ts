// The one thread that holds the search indexes of a site: one for each language that has been searched.

import { parentPort } from 'node:worker_threads';
import { type FactsConfig, FactsReader } from '../../markdown/facts/reader.ts';
import { type SearchSource, toSearchDocument } from './document.ts';
import { MemoryIndex, type SiteFacts } from './index/memory-index.ts';
import { loadLanguage } from './language-modules.ts';
import type { Answer } from './query/results.ts';
import { type SearchQuery, searchIndex } from './query/search.ts';

export type Order =
  { put: SearchSource[]; syntax: FactsConfig } | { remove: string[]; site: SiteFacts } | { search: SearchQuery };

/** `name` says which index is meant. */
export type Request = Order & { name: string };

const sites = new Map<string, { index: MemoryIndex; facts: SiteFacts }>();

async function answer(request: Request): Promise<Answer | undefined> {
  const site = sites.get(request.name);
  const index = site?.index ?? new MemoryIndex();
  if ('remove' in request) {
    for (const address of request.remove) index.remove(address);
    sites.set(request.name, { index, facts: request.site });
  } else if ('put' in request) {
    const reader = new FactsReader(request.syntax);
    for (const source of request.put) index.put(toSearchDocument(source, reader));
  } else if (site) return searchIndex(await index.open(site.facts, loadLanguage), request.search);
  return undefined;
}

// Each request gets one answer, in order. A failure ends the thread, and the next query starts another.
let previous: Promise<unknown> = Promise.resolve();
parentPort?.on('message', (request: Request) => {
  previous = previous.then(async () => parentPort?.postMessage(await answer(request)));
});
