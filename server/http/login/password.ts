// One password that all readers share.

import { hash, timingSafeEqual } from 'node:crypto';
import { isIPv6 } from 'node:net';
import express, { type Request, type Response } from 'express';
import { LRUCache } from 'lru-cache';
import { isRecord } from '../../base/problem.ts';
import { SECRETS } from '../../live/access-guard.ts';
import { Sessions } from './sessions.ts';
import { afterSigningOut, goTo, returnUrlOf, showPage, type Visit, type Way } from './way.ts';

const GUESSES = { fromOneAddress: 10, inAll: 200, seconds: 300 };
const ALL_ADDRESSES = 'all';
const readForm = express.urlencoded({ extended: false, limit: '8kb' });

function fieldsOf(request: Request, response: Response): Promise<Record<string, unknown>> {
  return new Promise((resolve) =>
    readForm(request, response, () => resolve(isRecord(request.body) ? request.body : {})),
  );
}

/** One machine has a whole network of IPv6 addresses to choose from. */
function networkOf(address = ''): string {
  if (!isIPv6(address) || address.startsWith('::ffff:')) return address;
  const [head = '', tail = ''] = address.split('::');
  const zeros = Array(8 - head.split(':').length - tail.split(':').length + Number(!address.includes('::'))).fill('0');
  return [...head.split(':'), ...zeros, ...tail.split(':')].slice(0, 4).join(':');
}

/** Counts the wrong guesses of the last few minutes. It outlives a change of the settings. */
export class Guesses {
  private readonly counts = new LRUCache<string, { count: number; until: number }>({ max: 10_000 });

  /** How many seconds an address must wait; 0 where it may guess. */
  waitFor(address: string | undefined, now: number): number {
    const limits = [
      [networkOf(address), GUESSES.fromOneAddress],
      [ALL_ADDRESSES, GUESSES.inAll],
    ] as const;
    const waits = limits.map(([key, most]) => {
      const { count = 0, until = now } = this.counts.get(key) ?? {};
      return count >= most ? Math.ceil((until - now) / 1000) : 0;
    });
    return Math.max(0, ...waits);
  }

  add(address: string | undefined, now: number): void {
    for (const key of [networkOf(address), ALL_ADDRESSES]) {
      const known = this.counts.get(key);
      const { count, until } = known && known.until > now ? known : { count: 0, until: now + GUESSES.seconds * 1000 };
      this.counts.set(key, { count: count + 1, until });
    }
  }
}

export function passwordWay(siteUrl: string | undefined, guesses: Guesses, clock: () => number): Way {
  const password = process.env[SECRETS.password] ?? '';
  const sessions = new Sessions([siteUrl, password], clock);
  // Hashes have one length, so the time of the comparison tells nothing.
  const digestOf = (text: string): Buffer => hash('sha256', text.trim().normalize('NFC'), 'buffer');

  async function takeGuess(visit: Visit): Promise<void> {
    const { request, response, context, query } = visit;
    const fields = await fieldsOf(request, response);
    const to = returnUrlOf(fields.to ?? query.get('to'), context);
    const wait = guesses.waitFor(request.ip, clock());
    // Another site's page could otherwise spend its visitors' guesses.
    if (request.get('Sec-Fetch-Site') === 'cross-site')
      return showPage({ status: 403, message: 'signInFailed', to, offers: 'password' }, visit);
    if (wait > 0) {
      response.set('Retry-After', String(wait));
      return showPage({ status: 429, message: 'tooManyTries', to, offers: 'password' }, visit);
    }
    if (typeof fields.password !== 'string' || !timingSafeEqual(digestOf(fields.password), digestOf(password))) {
      guesses.add(request.ip, clock());
      return showPage({ status: 401, message: 'wrongPassword', to, offers: 'password' }, visit);
    }
    sessions.start({ id: '' }, response, context);
    goTo(to, visit);
  }

  return {
    namesIn: (request) => sessions.namesIn(request),
    signIn(visit) {
      if (visit.request.method === 'POST') return takeGuess(visit);
      return showPage(
        { status: 200, to: returnUrlOf(visit.query.get('to'), visit.context), offers: 'password' },
        visit,
      );
    },
    signOut(visit) {
      sessions.end(visit.response, visit.context);
      return afterSigningOut(visit);
    },
  };
}
