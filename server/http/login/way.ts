// What each way to sign in must do, and what they all share.

import type { IncomingMessage } from 'node:http';
import type { Request, Response } from 'express';
import { HOME, LOGIN, LOGIN_CALLBACK, LOGOUT, urlOf } from '../../base/addresses.ts';
import { type SignInPage, signInPage } from '../../output/pages/session.ts';
import type { Context } from '../../output/rendering/context.ts';
import { WHOLE_SITE } from '../../settings/access.ts';
import type { Snapshot } from '../../site/snapshot.ts';
import { FinishedResponse } from '../response.ts';

export interface Visit {
  request: Request;
  response: Response;
  /** The reader's own. */
  context: Context;
  query: URLSearchParams;
  /** Hands the request to the app that has mounted us. None where there is no such app. */
  passOn: (() => void) | undefined;
}

export interface Way {
  /** The reader's names in the rules; none for one who has not signed in. */
  namesIn(request: IncomingMessage, snapshot: Snapshot): string[] | Promise<string[]>;
  /** Then it needs Express's request, and may take a while. */
  asksHost?: boolean;
  /** In dev mode, until the writer chooses an audience. */
  showsEverything?(request: IncomingMessage): boolean;
  signIn(visit: Visit): Promise<void>;
  callback?(visit: Visit): Promise<void>;
  signOut(visit: Visit): Promise<void>;
}

/** The URL to go back to, if it lies within the site, and else the front page. */
export function returnUrlOf(written: unknown, { baseUrl }: Pick<Context, 'baseUrl'>): string {
  const { base } = baseUrl;
  const own = 'https://own.invalid';
  const url = typeof written === 'string' && written.startsWith('/') ? URL.parse(written, own) : undefined;
  const path = url?.origin === own ? url.pathname : '';
  // `/.//host` has become `//host` by now.
  const isWithin = path !== '' && !path.startsWith('//') && `${path}/`.startsWith(`${base}/`);
  const isOfLogin = [LOGIN, LOGIN_CALLBACK, LOGOUT].some((address) => path.toLowerCase().includes(address));
  return url && isWithin && !isOfLogin ? path + url.search + url.hash : urlOf(HOME, { base });
}

export function goTo(url: string, { request, response }: Visit): void {
  response.set('Cache-Control', 'private, no-store').redirect(request.method === 'POST' ? 303 : 302, url);
}

export async function showPage(page: SignInPage, { request, response, context }: Visit): Promise<void> {
  response.set('Cache-Control', 'private, no-store');
  await (await FinishedResponse.from(signInPage(page, context), context.snapshot)).send(request, response);
}

/** Where all is private, the front page would only start to sign in again, which a provider does without asking. */
export async function afterSigningOut(visit: Visit): Promise<void> {
  const home = returnUrlOf(undefined, visit.context);
  const isAllPrivate = visit.context.config.settings.access?.[WHOLE_SITE] !== undefined;
  if (isAllPrivate) await showPage({ status: 200, message: 'signedOut', to: home, offers: 'sign-in' }, visit);
  else goTo(home, visit);
}
