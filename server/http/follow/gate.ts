import type { ServerResponse } from 'node:http';
import { setTimeout as pause } from 'node:timers/promises';

const LONGEST_DRAIN_MS = 2000;
const DRAIN_CHECK_MS = 2;

/** Includes, data and templates are read as a page is made, so no page may be made while the commit changes. */
export class Gate {
  private closed: Promise<unknown> | undefined;
  private readonly unanswered = new Set<ServerResponse>();

  pass(response: ServerResponse, answer: () => void): void {
    if (this.closed) {
      void this.closed.then(() => this.pass(response, answer));
      return;
    }
    answer();
    if (response.headersSent || response.destroyed) return;
    this.unanswered.add(response);
    response.once('close', () => this.unanswered.delete(response));
  }

  /** Lets the pages under way finish, and holds new requests until `change` is done. */
  async whileClosed(change: () => Promise<void>): Promise<void> {
    const changing = this.drain()
      .then(change)
      .finally(() => {
        this.closed = undefined;
      });
    this.closed = changing.catch(() => {});
    await changing;
  }

  private async drain(): Promise<void> {
    const deadline = performance.now() + LONGEST_DRAIN_MS;
    while ([...this.unanswered].some(({ headersSent }) => !headersSent) && performance.now() < deadline)
      await pause(DRAIN_CHECK_MS);
  }
}
