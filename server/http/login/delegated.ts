// The two ways in which another program has signed the reader in: a proxy before us, or the app that mounts us.

import type { IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import type { Request } from 'express';
import { memoise } from '../../base/memo.ts';
import { inNetworks } from '../../base/networks.ts';
import { isRecord } from '../../base/problem.ts';
import type { SiteOptions } from '../../live/options.ts';
import type { Login } from '../../settings/access.ts';
import { isSignedIn, namesOf, type Reader } from '../../site/visibility/audience.ts';
import { goTo, returnUrlOf, showPage, type Visit, type Way } from './way.ts';

/** The other program guards this address, or answers it. So whoever gets here signed in only needs to be sent back. */
async function signIn(visit: Visit): Promise<void> {
  const to = returnUrlOf(visit.query.get('to'), visit.context);
  if (isSignedIn(visit.context.audience)) goTo(to, visit);
  else if (visit.passOn) visit.passOn();
  else await showPage({ status: 401, message: 'signInNeeded', to, offers: 'nothing' }, visit);
}

export function proxyWay({ user, groups, trust, signOut }: NonNullable<Login['proxy']>): Way {
  const isProxy = inNetworks(trust);
  // The connection's own address, which no header can change.
  const isTrusted = memoise(({ remoteAddress }: Socket) => remoteAddress !== undefined && isProxy(remoteAddress));
  // Node reads a header as Latin-1, and proxies write UTF-8.
  const headerOf = ({ headers }: IncomingMessage, name = ''): string =>
    Buffer.from(String(headers[name] ?? ''), 'latin1')
      .toString()
      .trim();
  return {
    namesIn(request, snapshot) {
      const id = isTrusted(request.socket) ? headerOf(request, user) : '';
      // Two values mean that the proxy has added its own to the visitor's.
      if (id === '' || id.includes(',')) return [];
      return namesOf(
        {
          id,
          email: id,
          groups: headerOf(request, groups)
            .split(',')
            .map((group) => group.trim()),
        },
        snapshot,
      );
    },
    signIn,
    signOut: async (visit) => goTo(signOut ?? returnUrlOf(undefined, visit.context), visit),
  };
}

/** A host's function is not checked by our compiler. */
function asReader(given: unknown): Reader | undefined {
  if (!isRecord(given)) return undefined;
  const groups = [given.groups].flat().filter((group) => typeof group === 'string');
  return { id: String(given.id), email: typeof given.email === 'string' ? given.email : undefined, groups };
}

export function hostWay(identify: NonNullable<SiteOptions['identify']>): Way {
  return {
    asksHost: true,
    async namesIn(request, snapshot) {
      const reader = asReader(await identify(request as Request));
      return reader ? namesOf(reader, snapshot) : [];
    },
    signIn,
    signOut: async (visit) => (visit.passOn ? visit.passOn() : goTo(returnUrlOf(undefined, visit.context), visit)),
  };
}
