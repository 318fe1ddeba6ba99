import { LRUCache } from 'lru-cache';
import { LIMITS } from '../base/limits.ts';
import { SharedWork } from '../base/memo.ts';
import type { Snapshot } from '../site/snapshot.ts';
import type { FinishedResponse } from './response.ts';

/**
 * The finished responses of one snapshot, by URL. Navigation, neighbours and lists tie nearly every page to every
 * change, so a new snapshot drops them all; the rendered bodies, which cost far more, are kept elsewhere and outlive it.
 */
export class ResponseCache {
  private readonly finished = new LRUCache<string, FinishedResponse>({
    maxSize: LIMITS.responseCacheBytes,
    sizeCalculation: ({ size }) => size,
  });
  private making = new SharedWork<FinishedResponse>();
  private snapshot: Snapshot | undefined;

  get(snapshot: Snapshot, url: string): FinishedResponse | undefined {
    if (snapshot !== this.snapshot) {
      this.snapshot = snapshot;
      this.finished.clear();
      this.making = new SharedWork();
    }
    return this.finished.get(url);
  }

  /** Requests that come while a response is being made wait for that one. */
  async getOrMake(snapshot: Snapshot, url: string, make: () => Promise<FinishedResponse>): Promise<FinishedResponse> {
    return (
      this.get(snapshot, url) ??
      this.making.run(url, async () => {
        const response = await make();
        if (response.isCacheable && snapshot === this.snapshot) this.finished.set(url, response);
        return response;
      })
    );
  }
}
