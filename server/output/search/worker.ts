import { parentPort } from 'node:worker_threads';
import type { FactsConfig } from '../../markdown/facts/reader.ts';
import { FactsReader } from '../../markdown/facts/reader.ts';
import { type SearchSource, toSearchDocument } from './document.ts';
import { Engine } from './engine.ts';

/** Each gets one answer, in order: so a query waits for every update that was sent before it. */
export type Request = { put: SearchSource[]; remove: string[]; syntax: FactsConfig } | { query: string; page: number };

const engine = new Engine();

parentPort?.on('message', (request: Request) => {
  if ('query' in request) return parentPort?.postMessage(engine.search(request.query, request.page));
  for (const id of request.remove) engine.remove(id);
  const reader = new FactsReader(request.syntax);
  for (const source of request.put) engine.put(toSearchDocument(source, reader));
  return parentPort?.postMessage(undefined);
});
