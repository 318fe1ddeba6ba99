// The one thread that holds the search indexes of a site: one for each language that has been searched. Each audience
// has a view of one, which names the pages that it may see.

import { parentPort } from 'node:worker_threads';
import { type FactsConfig, FactsReader } from '../../markdown/facts/reader.ts';
import { type SearchSource, toSearchDocument } from './document.ts';
import { MemoryIndex, type SiteFacts } from './index/memory-index.ts';
import { loadLanguage } from './language-modules.ts';
import type { Answer } from './query/results.ts';
import { type SearchQuery, searchIndex } from './query/search.ts';

/** Pages are known by their keys. */
export interface Change {
  /** The pages that the view gains and loses. */
  join: string[];
  leave: string[];
  /** Those of `join` that no view has yet. */
  put?: { sources: [key: string, SearchSource][]; syntax: FactsConfig };
  site?: SiteFacts;
  /** The view is no longer needed. */
  isLast?: boolean;
}

export type Order = Change | { search: SearchQuery };

/** `name` says which index is meant. */
export type Request = Order & { name: string; view: number };

interface View {
  keys: Set<string>;
  facts?: SiteFacts;
}

const indexes = new Map<string, { index: MemoryIndex; views: Map<number, View> }>();

async function answer(request: Request): Promise<Answer | undefined> {
  const { index, views } = indexes.get(request.name) ?? { index: new MemoryIndex(), views: new Map<number, View>() };
  const view = views.get(request.view) ?? { keys: new Set<string>() };
  if ('search' in request)
    return view.facts && searchIndex(await index.open(view.facts, loadLanguage, view.keys), request.search);

  indexes.set(request.name, { index, views: views.set(request.view, view) });
  view.facts = request.site ?? view.facts;
  for (const key of request.leave) {
    view.keys.delete(key);
    if (![...views.values()].some(({ keys }) => keys.has(key))) index.remove(key);
  }
  const reader = request.put && new FactsReader(request.put.syntax);
  if (reader) for (const [key, source] of request.put?.sources ?? []) index.put(toSearchDocument(source, reader), key);
  for (const key of request.join) view.keys.add(key);
  if (request.isLast) views.delete(request.view);
  return undefined;
}

// Each request gets one answer, in order. A failure ends the thread, and the next query starts another.
let previous: Promise<unknown> = Promise.resolve();
parentPort?.on('message', (request: Request) => {
  previous = previous.then(async () => parentPort?.postMessage(await answer(request)));
});
