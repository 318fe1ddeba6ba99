import { Thread } from '../../base/work/dedicated-thread.ts';
import type { Answer } from './query/results.ts';
import type { Request } from './worker.ts';

/** With the 6 MB of our other threads, indexing takes a third longer and slow queries a half. */
const NURSERY = { maxYoungGenerationSizeMb: 24 };

export type RunningThread = Thread<Request, Answer | undefined>;

/** All of a site's languages and versions share one, since a thread takes 30 MB before it holds a word. */
export class SearchThread {
  private thread: RunningThread | undefined;
  private isClosed = false;

  /** Starts it at first need, and again after a failure. A new one holds no index. */
  running(): RunningThread {
    if (this.isClosed) throw new Error('the site is closed');
    if (!this.thread || this.thread.failure) this.thread = new Thread('output/search/worker.js', undefined, NURSERY);
    return this.thread;
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.thread?.close();
  }
}
