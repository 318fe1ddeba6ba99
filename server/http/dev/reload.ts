import { randomUUID } from 'node:crypto';
import type { Response } from 'express';
import type { LiveSite } from '../../live/live-site.ts';

/** Tells open browsers the site's version, at once and after every change, as server-sent events. */
export class Reloads {
  private readonly listeners = new Set<Response>();
  version = randomUUID();

  constructor(site: LiveSite) {
    site.onChange(() => {
      this.version = randomUUID();
      for (const listener of this.listeners) listener.write(`data: ${this.version}\n\n`);
    });
  }

  add(response: Response): void {
    response.writeHead(200, {
      'Content-Type': 'text/event-stream',
      'Cache-Control': 'no-store',
      'X-Accel-Buffering': 'no',
    });
    response.write(`retry: 500\ndata: ${this.version}\n\n`);
    this.listeners.add(response);
    response.once('close', () => this.listeners.delete(response));
  }

  close(): void {
    for (const listener of this.listeners) listener.end();
    this.listeners.clear();
  }
}
