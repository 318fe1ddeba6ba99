// The settings `access` and `login`. A slip in them could publish a private page, so none is merely warned of.

import { isIP } from 'node:net';
import path from 'node:path';
import * as v from 'valibot';
import { InputError, isRecord } from '../base/problem.ts';
import { isOneSlipAway } from '../base/text/nearest.ts';
import { lineOfKey } from '../base/text/yaml.ts';
import { BLOG_KEYS } from './blogs.ts';
import { acceptedBy, listOf, recordOf, text, toggle } from './values.ts';

/** The name in a rule that every signed-in reader has. */
export const SIGNED_IN = 'signed-in';
export const WHOLE_SITE = '.';

/** Who may read each file or folder, by its path from the content folder. A reader needs one of the names. */
export type Access = Record<string, string[]>;

/** Some rules, by their paths as `access` has them. A reader must pass them all. */
export type RulePaths = readonly string[];

/** Only ASCII is folded, since Unicode's rules would make two addresses one: the Kelvin sign becomes a k. */
export function foldEmail(email: string): string {
  return email.trim().replace(/[A-Z]/g, (letter) => letter.toLowerCase());
}

/** `./docs/internal/` is `docs/internal`. */
export function rulePathOf(written: string): string {
  return path.posix.join('.', written.trim().replaceAll('\\', '/').normalize('NFC')).replace(/\/$/, '');
}

const READERS = `${SIGNED_IN}, a group, a mail address or '@example.com', or a list of those`;
const reader = v.pipe(
  v.string(READERS),
  v.trim(),
  v.minLength(1, READERS),
  v.transform((name) => (name.includes('@') ? foldEmail(name) : name)),
);

export const accessSetting = v.optional(
  v.pipe(
    recordOf(v.pipe(listOf(reader), v.minLength(1, READERS)), `lines such as \`docs/internal: ${SIGNED_IN}\``),
    v.check(
      (rules) => new Set(Object.keys(rules).map(rulePathOf)).size === Object.keys(rules).length,
      'each path once',
    ),
    v.transform((rules): Access | undefined => {
      const entries = Object.entries(rules).map(([written, readers]) => [rulePathOf(written), readers]);
      return entries.length > 0 ? Object.fromEntries(entries) : undefined;
    }),
  ),
);

function isSafeIssuer(written: string): boolean {
  const { protocol, hostname } = new URL(written);
  return protocol === 'https:' || (protocol === 'http:' && /^(localhost|127\.[\d.]+|\[::1\])$/.test(hostname));
}

function isNetwork(written: string): boolean {
  const [, address = '', bits = '0'] = /^([^/]+)(?:\/(\d+))?$/.exec(written) ?? [];
  return isIP(address) !== 0 && Number(bits) <= (isIP(address) === 4 ? 32 : 128);
}

const headerName = v.pipe(text, v.regex(/^[\w-]+$/, "a header's name, such as X-Forwarded-Email"), v.toLowerCase());

const oidc = v.object(
  {
    issuer: acceptedBy(isSafeIssuer, "the provider's URL, which starts with https://"),
    clientId: text,
    groupsClaim: v.optional(text, 'groups'),
    /** Beside `openid` and `email`. */
    scopes: v.optional(listOf(text)),
  },
  'a group with `issuer:` and `clientId:`',
);

const proxy = v.object(
  {
    user: headerName,
    groups: v.optional(headerName),
    /** The proxy's own addresses. */
    trust: v.pipe(
      listOf(acceptedBy(isNetwork, 'an IP address, or a network such as 10.0.0.0/8')),
      v.minLength(1, "the proxy's IP address"),
    ),
    /** Where the proxy ends its own session. */
    signOut: v.optional(v.pipe(text, v.regex(/^(\/|https?:\/\/)[!-~]*$/, 'a URL such as /oauth2/sign_out'))),
  },
  'a group with `user:` and `trust:`',
);

const WAYS = 'one of `oidc:`, `password: true` and `proxy:`';
const login = v.object({ oidc: v.optional(oidc), password: v.optional(toggle), proxy: v.optional(proxy) }, WAYS);

export const loginSetting = v.optional(
  v.pipe(
    login,
    v.check((ways) => Object.values(ways).filter(Boolean).length === 1, WAYS),
  ),
);

export type Login = v.InferOutput<typeof login>;

export const LOGIN_KEY_GROUPS: Record<string, string[]> = {
  login: Object.keys(login.entries),
  'login.oidc': Object.keys(oidc.entries),
  'login.proxy': Object.keys(proxy.entries),
};

export function mayMeanAccess(key: string): boolean {
  const name = key.toLowerCase().replace(/[^a-z]/g, '');
  return ['access', 'aces', 'acces', 'acl', 'accessrules'].includes(name) || isOneSlipAway(name, 'access');
}

/** For a text that cannot be parsed, or is not read. */
export function mayHoldAccess(settingsText: string): boolean {
  return Array.from(settingsText.matchAll(/^[ \t]*["']?([\w-]+)["']?[ \t]*:/gm)).some(([, key = '']) =>
    mayMeanAccess(key),
  );
}

function refuseStrayAccess(values: unknown, settingsText: string, place: string[] = []): void {
  for (const [key, value] of [values].flat().filter(isRecord).flatMap(Object.entries)) {
    const keys = [...place, key];
    // A rule, a redirect or a blog may well be for a path called `access`.
    const isBlog =
      place.join() === 'blogs' && Object.keys(isRecord(value) ? value : {}).every((name) => BLOG_KEYS.includes(name));
    const isPath = isBlog || (['access', 'redirects'].includes(place.join()) && !isRecord(value));
    if (mayMeanAccess(key) && keys.join() !== 'access' && !isPath)
      throw new InputError(
        `\`${keys.join('.')}\` is not a setting, and may be meant to keep pages private`,
        'Write `access:` at the start of its line, or remove it.',
        lineOfKey(settingsText, ...keys),
      );
    refuseStrayAccess(value, settingsText, keys);
  }
}

/** Throws for what would otherwise be ignored: a misspelt or indented `access`, and a rule that names nobody. */
export function refuseAccessSlips(values: Record<string, unknown>, settingsText: string): void {
  refuseStrayAccess(values, settingsText);
  if (!Object.hasOwn(values, 'access')) return;
  const isBlank = (value: unknown): boolean => ['', '~', 'null', null].includes(value as string);
  const [blank] =
    Object.entries(isRecord(values.access) ? values.access : {}).find(([, readers]) => isBlank(readers)) ?? [];
  if (blank !== undefined)
    throw new InputError(
      `the rule for ${blank} names no readers`,
      `Give ${READERS}.`,
      lineOfKey(settingsText, 'access', blank),
    );
  if (isBlank(values.access))
    throw new InputError(
      '`access` has no rules below it',
      'Indent each rule, or remove this line.',
      lineOfKey(settingsText, 'access'),
    );
}
