// The one road for costly pure work: from an input to a hash, to the memory, to the disk, to a thread.

import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { LIMITS } from '../../base/limits.ts';
import { SharedWork } from '../../base/memo.ts';
import { readCached } from '../../base/work/disk-cache.ts';
import { ThreadPool } from '../../base/work/thread-pool.ts';
import runBatch, { type Batch, type InputOf, type Operation, type OutputOf, versionOf } from './operations.ts';

export type Compute = <Name extends Operation>(operation: Name, inputs: InputOf<Name>[]) => Promise<OutputOf<Name>[]>;

export interface ComputeOptions {
  cacheFolder: string | undefined;
  /** False for a command, which has no requests to answer meanwhile, and whose own thread is as good as any. */
  usesThreads: boolean;
}

// A result depends on its key alone, so every site and renderer in the process shares these.
// One thread stays, since on a quiet site nearly every reader would otherwise wait for it to load its grammars again.
const pool = new ThreadPool<Batch, (string | undefined)[]>('markdown/compute/operations.js', 1);
const work = new SharedWork<string | undefined>();
const memory = new LRUCache<string, string>({
  maxSize: LIMITS.resultCacheBytes,
  sizeCalculation: (json) => 2 * json.length + 200,
});

function cachedResult(key: string, cacheFolder: string | undefined): string | undefined {
  const json = memory.get(key) ?? (cacheFolder && readCached(cacheFolder, key)?.toString());
  if (json) memory.set(key, json);
  return json || undefined;
}

/** The results as JSON, by key. */
async function resultsOf(batch: Batch, usesThreads: boolean): Promise<Map<string, string | undefined>> {
  if (batch.items.length === 0) return new Map();
  const running = usesThreads ? pool.run(() => ({ input: batch })) : runBatch(batch);
  // A page can do without its colours, and says so itself.
  const results = await running.catch(() => []);
  for (const [i, { key }] of batch.items.entries()) memory.set(key, results[i]);
  return new Map(batch.items.map(({ key }, i) => [key, results[i]]));
}

export function createCompute({ cacheFolder, usesThreads }: ComputeOptions): Compute {
  return async (operation, inputs) => {
    const version = versionOf(operation);
    const keyOf = (input: unknown): string =>
      createHash('sha256')
        .update(version + JSON.stringify(input))
        .digest('hex');
    const items = inputs.map((input) => ({ key: keyOf(input), input }));
    const cached = new Map(items.map(({ key }) => [key, cachedResult(key, cacheFolder)]));
    const missing = items.filter(({ key }) => cached.get(key) === undefined && !work.isRunning(key));
    const distinct = [...new Map(missing.map((item) => [item.key, item])).values()];
    const batch = resultsOf({ operation, items: distinct, cacheFolder }, usesThreads);
    const results = await Promise.all(
      items.map(({ key }) => cached.get(key) ?? work.run(key, async () => (await batch).get(key))),
    );
    return results.map((json) => (json === undefined ? undefined : JSON.parse(json)));
  };
}
