import { LRUCache } from 'lru-cache';
import { LIMITS } from '../base/limits.ts';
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
  private underWay = new Map<string, Promise<FinishedResponse>>();
  private snapshot: Snapshot | undefined;

  get(snapshot: Snapshot, url: string): FinishedResponse | undefined {
    if (snapshot !== this.snapshot) {
      this.snapshot = snapshot;
      this.finished.clear();
      this.underWay = new Map();
    }
    return this.finished.get(url);
  }

  /** Requests that come while a response is being made wait for that one. */
  async getOrMake(snapshot: Snapshot, url: string, make: () => Promise<FinishedResponse>): Promise<FinishedResponse> {
    const known = this.get(snapshot, url) ?? this.underWay.get(url);
    if (known) return known;
    const { underWay } = this;
    const making = make();
    underWay.set(url, making);
    try {
      const response = await making;
      if (response.isCacheable && snapshot === this.snapshot) this.finished.set(url, response);
      return response;
    } finally {
      underWay.delete(url);
    }
  }
}
