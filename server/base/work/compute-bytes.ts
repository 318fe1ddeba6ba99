// Caches and queues costly work that gives bytes and runs on a native library's own threads.

import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import pLimit from 'p-limit';
import { LIMITS } from '../limits.ts';
import { SharedWork } from '../memo.ts';
import { readCached, writeCached } from './disk-cache.ts';

/**
 * What a page waits for has a queue of its own. A server resizes one picture at a time: a second photo takes another
 * 50 MB, which a host with 256 MB does not have.
 */
const QUEUES = { quick: pLimit(1), slow: pLimit(1) };

/** For an export. With the quick queue that takes three of libuv's four threads, and leaves one for files. */
export function runTwoSlowTasksAtOnce(): void {
  QUEUES.slow.concurrency = 2;
}

const work = new SharedWork<Buffer>();
const memory = new LRUCache<string, Buffer>({
  maxSize: LIMITS.imageCacheBytes,
  sizeCalculation: ({ length }) => length + 200,
});

export interface BytesTask {
  /** All that the result depends on, as plain JSON. */
  input: unknown;
  queue: keyof typeof QUEUES;
  cacheFolder: string | undefined;
  make: () => Promise<Buffer>;
}

export async function computeBytes({ input, queue, cacheFolder, make }: BytesTask): Promise<Buffer> {
  const key = createHash('sha256').update(JSON.stringify(input)).digest('hex');
  const known = memory.get(key) ?? (cacheFolder && readCached(cacheFolder, key));
  if (known) return known;
  return work.run(key, async () => {
    const bytes = await QUEUES[queue](make);
    memory.set(key, bytes);
    if (cacheFolder) writeCached(cacheFolder, key, bytes);
    return bytes;
  });
}
