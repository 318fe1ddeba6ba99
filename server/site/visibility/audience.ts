// An audience is all the readers who pass the same rules. Each has a snapshot of its own.

import { memoise } from '../../base/memo.ts';
import { type Access, foldEmail, SIGNED_IN, WHOLE_SITE } from '../../settings/access.ts';

/** Who is asking, as a host's app or a way to sign in tells it. */
export interface Reader {
  id: string;
  /** Only one that has been verified. */
  email?: string | undefined;
  groups?: string[] | undefined;
}

/** Plain data, which can be sent to another thread. */
export interface Audience {
  /** Differs between any two that may see different things. */
  key: string;
  /** Those of the rules' names that one of its readers has. */
  names: string[];
}

interface WithAccess {
  settings: { access?: Access | undefined };
}

/** The parts of a snapshot that have rules. */
interface RuledSite {
  config: WithAccess;
  versions: WithAccess[];
  audience?: Audience;
}

export const ANONYMOUS: Audience = { key: 'anonymous', names: [] };
/** Passes every rule. For the owner's own tools, and never for a request. */
export const OWNER: Audience = { key: 'owner', names: [SIGNED_IN] };

export function isSignedIn(audience: Audience | undefined): boolean {
  return audience?.names.includes(SIGNED_IN) === true;
}

export function passes(audience: Audience, readers: string[]): boolean {
  return audience.key === OWNER.key || readers.some((name) => audience.names.includes(name));
}

/** The readers of each rule, today's and those that older versions had. */
export const rulesOf = memoise(({ config, versions }: RuledSite): string[][] => {
  const all = [config, ...versions].flatMap(({ settings }) => Object.values(settings.access ?? {}));
  return [...new Map(all.map((readers) => [JSON.stringify(readers), readers])).values()];
});

/** All that the rules need to know of a reader. */
export function namesOf({ email, groups = [] }: Reader, snapshot: RuledSite): string[] {
  const address = foldEmail(email ?? '');
  const ofEmail = address.lastIndexOf('@') > 0 ? [address, address.slice(address.lastIndexOf('@'))] : [];
  // Where anyone can make a group, it must not pass for a person or a domain.
  const own = new Set([...ofEmail, ...groups.filter((group) => !group.includes('@'))]);
  return [
    ...new Set([
      SIGNED_IN,
      ...rulesOf(snapshot)
        .flat()
        .filter((name) => own.has(name)),
    ]),
  ];
}

export function audienceOf(names: string[], snapshot: RuledSite): Audience {
  if (names.length === 0) return ANONYMOUS;
  const passed = rulesOf(snapshot).map((readers) => Number(readers.some((name) => names.includes(name))));
  return { key: `readers-${passed.join('')}`, names };
}

/** The whole site is private, and not for this audience. */
export function isShutOut({ config, audience = ANONYMOUS }: RuledSite): boolean {
  const readers = config.settings.access?.[WHOLE_SITE];
  return readers !== undefined && !passes(audience, readers);
}
