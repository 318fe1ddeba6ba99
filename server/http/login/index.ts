// Says which audience a request is of, and answers what belongs to signing in. Only a site with `access` loads this folder.

import type { IncomingMessage } from 'node:http';
import type { Request } from 'express';
import { HEALTH, LOGIN, LOGIN_CALLBACK, LOGOUT } from '../../base/addresses.ts';
import type { LiveSite } from '../../live/live-site.ts';
import type { SiteOptions } from '../../live/options.ts';
import { signInUrl } from '../../output/pages/session.ts';
import type { Config } from '../../site/config.ts';
import type { Snapshot } from '../../site/snapshot.ts';
import { audienceOf, isShutOut, isSignedIn } from '../../site/visibility/audience.ts';
import { requestedUrlOf } from '../request.ts';
import { hostWay, proxyWay } from './delegated.ts';
import { Guesses, passwordWay } from './password.ts';
import { goTo, returnUrlOf, showPage, type Visit, type Way } from './way.ts';

/** A picture in a page, or a script's request, must neither start to sign in nor sign out. */
function isNavigation({ headers }: Request): boolean {
  return (
    ['document', 'iframe', 'empty', undefined].includes(headers['sec-fetch-dest']) &&
    headers['sec-purpose'] === undefined
  );
}

export class Door {
  private readonly site: LiveSite;
  private readonly ownWay: Way | undefined;
  private readonly guesses = new Guesses();
  private known: { config: Config; way: Way } | undefined;

  /** `devWay` and `identify` stand in for `login`. */
  constructor(site: LiveSite, identify: SiteOptions['identify'], devWay: Way | undefined) {
    this.site = site;
    this.ownWay = devWay ?? (identify && hostWay(identify));
  }

  /** For the path of cached pages, which cannot wait. `undefined` where the answer would take waiting. */
  snapshotAtOnce(request: IncomingMessage): Snapshot | undefined {
    const current = this.site.current();
    const way = this.known?.config === current.config ? this.known.way : undefined;
    const names = way && !way.asksHost ? way.namesIn(request, current) : undefined;
    return Array.isArray(names) ? this.snapshotOf(names) : undefined;
  }

  async snapshotFor(request: Request): Promise<Snapshot> {
    const way = await this.wayFor(this.site.current().config);
    if (way.showsEverything?.(request)) return this.site.current();
    return this.snapshotOf(await way.namesIn(request, this.site.current()));
  }

  /** Resolves to whether it has dealt with the request. `address` is `undefined` outside the site's base. */
  async answer(address: string | undefined, visit: Visit): Promise<boolean> {
    const { request, context } = visit;
    const way = await this.wayFor(context.config);
    const isOurs = ['GET', 'HEAD', 'POST'].includes(request.method) && isNavigation(request);
    if (isOurs && address === LOGIN) await way.signIn(visit);
    else if (isOurs && address === LOGIN_CALLBACK && way.callback) await way.callback(visit);
    else if (isOurs && address === LOGOUT) await this.signOut(way, visit);
    else if (isShutOut(context.snapshot) && !isForEveryone(address, visit)) await turnAway(visit);
    else return false;
    return true;
  }

  private snapshotOf(names: string[]): Snapshot {
    const current = this.site.current();
    return current.audience ? this.site.currentFor(audienceOf(names, current)) : current;
  }

  /** Another site's link gets a button to press. */
  private signOut(way: Way, visit: Visit): Promise<void> {
    if (visit.request.get('Sec-Fetch-Site') !== 'cross-site') return way.signOut(visit);
    return showPage({ status: 200, to: returnUrlOf(undefined, visit.context), offers: 'sign-out' }, visit);
  }

  private async wayFor(config: Config): Promise<Way> {
    if (this.known?.config === config) return this.known.way;
    const way = this.ownWay ?? (await this.wayOfSettings(config));
    this.known = { config, way };
    return way;
  }

  private async wayOfSettings({ settings: { login, url } }: Config): Promise<Way> {
    const { clock, logger } = this.site;
    if (login?.proxy) return proxyWay(login.proxy);
    if (login?.oidc) return (await import('./oidc.ts')).oidcWay(login.oidc, url, clock, logger);
    if (login?.password) return passwordWay(url, this.guesses, clock);
    throw new Error('the site has `access`, and no way to sign in');
  }
}

/** What the page to sign in needs. All that is left in this reader's index is the logo. */
function isForEveryone(address: string | undefined, { request, context }: Visit): boolean {
  const isFile = address !== undefined && (context.bundles.addresses.has(address) || context.index.assets.has(address));
  return ['GET', 'HEAD'].includes(request.method) && (isFile || address === HEALTH || request.path === HEALTH);
}

async function turnAway(visit: Visit): Promise<void> {
  const { request, context } = visit;
  const to = returnUrlOf(requestedUrlOf(request, context), context);
  if (isSignedIn(context.audience)) await showPage({ status: 403, message: 'noAccess', to, offers: 'sign-out' }, visit);
  else if (isNavigation(request) && ['GET', 'HEAD'].includes(request.method)) goTo(signInUrl(to, context), visit);
  else await showPage({ status: 401, message: 'signInNeeded', to, offers: 'sign-in' }, visit);
}
