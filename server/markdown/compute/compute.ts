// The one road for costly pure work: from an input to a hash, to the memory, to the disk, to a thread.
import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { LIMITS } from '../../base/limits.ts';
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
const pool = new ThreadPool<Batch, (string | undefined)[]>('markdown/compute/operations.js');
const underWay = new Map<string, Promise<string | undefined>>();
const memory = new LRUCache<string, string>({
  maxSize: LIMITS.resultCacheBytes,
  sizeCalculation: (json) => 2 * json.length + 200,
});

function cachedResult(key: string, cacheFolder: string | undefined): string | undefined {
  const json = memory.get(key) ?? (cacheFolder && readCached(cacheFolder, key)?.toString());
  if (json) memory.set(key, json);
  return json || undefined;
}

function start(batch: Batch, usesThreads: boolean): void {
  const running = usesThreads ? pool.run(() => ({ input: batch })) : runBatch(batch);
  // A page can do without its colours, and says so itself.
  const results = running.catch(() => []);
  for (const [i, { key }] of batch.items.entries()) {
    const result = results.then((all) => {
      const json = all[i];
      if (json !== undefined) memory.set(key, json);
      underWay.delete(key);
      return json;
    });
    underWay.set(key, result);
  }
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
    const missing = items.filter(({ key }) => cached.get(key) === undefined && !underWay.has(key));
    const distinct = [...new Map(missing.map((item) => [item.key, item])).values()];
    if (distinct.length > 0) start({ operation, items: distinct, cacheFolder }, usesThreads);
    const results = await Promise.all(items.map(({ key }) => cached.get(key) ?? underWay.get(key)));
    return results.map((json) => (json === undefined ? undefined : JSON.parse(json)));
  };
}
