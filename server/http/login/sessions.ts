// The cookie of a reader who has signed in. It holds only those of their names that the rules have.

import type { IncomingMessage } from 'node:http';
import type { Response } from 'express';
import { LRUCache } from 'lru-cache';
import { SECRETS } from '../../live/access-guard.ts';
import type { Context } from '../../output/rendering/context.ts';
import { SIGNED_IN } from '../../settings/access.ts';
import { namesOf, type Reader, rulesOf } from '../../site/visibility/audience.ts';
import { cookiesNamed, setCookie } from './cookies.ts';
import { type Expiring, Sealer } from './sealed.ts';

interface Session extends Expiring {
  names: string[];
}

const COOKIE = 'flatleaf-session';
/** No session can be ended from here, so one who has left the team keeps theirs for this long. */
const SESSION_SECONDS = 12 * 3600;
/** In bytes. Browsers drop a cookie of over 4 KB, and sealing adds a third. */
const LONGEST_NAMES = 2800;

export class Sessions {
  private readonly sealer: Sealer<Session>;
  private readonly clock: () => number;
  /** Opening a cookie takes as long as sending a cached page. */
  private readonly opened = new LRUCache<string, Session>({ max: 5000 });

  /** A change to any of `boundTo` ends all sessions. */
  constructor(boundTo: unknown[], clock: () => number) {
    this.sealer = new Sealer(process.env[SECRETS.session] ?? '', ['session', ...boundTo]);
    this.clock = clock;
  }

  namesIn(request: IncomingMessage): string[] {
    for (const text of cookiesNamed(COOKIE, request)) {
      const session = this.opened.get(text) ?? this.sealer.open(text);
      if (!session || session.until <= this.clock()) continue;
      this.opened.set(text, session);
      return session.names;
    }
    return [];
  }

  start(reader: Reader, response: Response, context: Context): void {
    const all = namesOf(reader, context.snapshot);
    const oneForEachRule = (): string[] =>
      rulesOf(context.snapshot).flatMap((readers) => readers.find((name) => all.includes(name)) ?? []);
    const names =
      Buffer.byteLength(JSON.stringify(all)) > LONGEST_NAMES ? [...new Set([SIGNED_IN, ...oneForEachRule()])] : all;
    const value = this.sealer.seal({ names, until: this.clock() + SESSION_SECONDS * 1000 });
    setCookie({ name: COOKIE, value, seconds: SESSION_SECONDS }, response, context);
  }

  end(response: Response, context: Context): void {
    setCookie({ name: COOKIE }, response, context);
  }
}
