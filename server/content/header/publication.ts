// The header keys that decide who sees a file, and when. Showing a draft cannot be undone, so every doubt hides.

import { isRecord } from '../../base/problem.ts';
import { isOneSlipAway } from '../../base/text/nearest.ts';
import { parseSwitch } from '../../base/text/yaml.ts';
import { SIGNED_IN } from '../../settings/access.ts';
import { latestReadingOf, parseDateOrError } from './dates.ts';

export interface Publication {
  draft: boolean;
  /** Served at its address, and named nowhere. */
  unlisted: boolean;
  /** Hidden before this moment, in milliseconds since 1970. */
  from?: number;
  /** Hidden from this moment on. */
  until?: number;
}

/** A key and its value as written. A key may come twice. */
export type Field = [key: string, value: unknown];

export interface PublicationOptions {
  isPost: boolean;
  timezone: string;
  report: (severity: 'error' | 'warning', key: string, message: string, hint: string) => void;
}

type Role = 'draft' | 'private' | 'published' | 'publish' | 'unlisted' | 'hidden' | 'status' | 'visibility' | DateRole;
type DateRole = 'publishDate' | 'expiryDate';

/** By spelling in lower case, with no `-` or `_`. */
const KEYS = new Map<string, Role>([
  ...(['draft', 'private', 'published', 'publish', 'unlisted', 'hidden', 'status', 'visibility'] as const).map(
    (role) => [role, role] as const,
  ),
  ...['publishdate', 'pubdate', 'pubdatetime', 'publishat', 'publishedat'].map((key) => [key, 'publishDate'] as const),
  ...['expirydate', 'unpublishdate'].map((key) => [key, 'expiryDate'] as const),
]);

/** What people write when they guess at a key. */
const GUESSES = new Map<string, Role>([
  ...['isdraft', 'drafted', 'unpublished', 'wip'].map((key) => [key, 'draft'] as const),
  ...['isprivate', 'secret'].map((key) => [key, 'private'] as const),
  ...['ispublished', 'public', 'ispublic', 'visible'].map((key) => [key, 'published'] as const),
  ...['ishidden', 'isunlisted', 'hide'].map((key) => [key, 'unlisted'] as const),
  ['poststatus', 'status'],
  ...['publisheddate', 'publishon', 'scheduled'].map((key) => [key, 'publishDate'] as const),
  ...['expires', 'expiry', 'expiresat', 'expirationdate'].map((key) => [key, 'expiryDate'] as const),
]);

/** One letter away from a key, and words in their own right. */
const OTHER_WORDS = new Set(['craft', 'drift', 'graft', 'primate', 'publisher', 'statue', 'stats']);

const HIDING_STATUS = /^(private|pending( review)?|unpublished|trash|auto-draft|future)$/;
const HIDING_VISIBILITY = /^(private|draft|secret|members|paid)$/;
/** In a reference these describe a method. */
const POST_HIDING_VISIBILITY = /^(internal|protected)$/;
const UNLISTING_WORD = /^(unlisted|hidden)$/;

function bareKey(key: string): string {
  return key.toLowerCase().replace(/(?!^_)[^a-z\d]/g, '');
}

function roleOf(key: string): { role: Role; isSlip: boolean } | undefined {
  const bare = bareKey(key);
  const exact = KEYS.get(bare);
  if (exact) return { role: exact, isSlip: false };
  if (OTHER_WORDS.has(bare)) return undefined;
  const meant = GUESSES.get(bare) ?? KEYS.get([...KEYS.keys()].find((known) => isOneSlipAway(bare, known)) ?? '');
  return meant && { role: meant, isSlip: true };
}

/** Whether the key is, or may be meant as, one that hides a file. */
export function isPublicationKey(key: string): boolean {
  return roleOf(key) !== undefined;
}

type Effect = Partial<Publication> | 'unreadable';

function effectOfDate(role: DateRole, word: string, timezone: string): Effect {
  const date = parseDateOrError(word, timezone);
  if (role === 'expiryDate') {
    // Hugo writes the year 1 for no date.
    if (/^(never$|none$|false$|no$|0001-01-01)/.test(word)) return {};
    return 'time' in date ? { until: date.time } : 'unreadable';
  }
  const from = 'time' in date ? date.time : latestReadingOf(word);
  return from === undefined ? 'unreadable' : { from };
}

function effectOf(role: Role, value: unknown, { isPost, timezone }: PublicationOptions): Effect {
  const word = (isRecord(value) ? JSON.stringify(value) : String(value)).trim().toLowerCase();
  if (role === 'publishDate' || role === 'expiryDate') return effectOfDate(role, word, timezone);
  // On a doc, `status: pending` describes a proposal or a feature.
  if (role === 'status')
    return {
      draft: word === 'draft' || (isPost && HIDING_STATUS.test(word)),
      unlisted: isPost && UNLISTING_WORD.test(word),
    };
  if (role === 'visibility')
    return {
      draft: HIDING_VISIBILITY.test(word) || (isPost && POST_HIDING_VISIBILITY.test(word)),
      unlisted: UNLISTING_WORD.test(word),
    };

  const answer = typeof value === 'string' ? parseSwitch(word) : undefined;
  if (answer === undefined) {
    // In Hugo `published` may hold the day.
    const date = role === 'published' || role === 'publish' ? parseDateOrError(word, timezone) : undefined;
    return date && 'time' in date ? { from: date.time } : 'unreadable';
  }
  if (role === 'unlisted' || role === 'hidden') return { unlisted: answer };
  return { draft: role === 'draft' || role === 'private' ? answer : !answer };
}

function effectOfField([key, value]: Field, options: PublicationOptions): Partial<Publication> {
  if (bareKey(key) === 'password') {
    const hint = 'Remove the key to publish it. With `unlisted: true` only those who have its URL find it.';
    options.report('error', key, 'Flatleaf cannot ask for a password, so the file stays hidden', hint);
    return { draft: true };
  }
  // Any other value may be an owner's own use of the key.
  if (bareKey(key) === 'access' && [value].flat().includes(SIGNED_IN)) {
    const hint = 'Remove the key, and write the rule under `access` in site.yml.';
    options.report('error', key, 'front matter cannot make a page private, so the file stays hidden', hint);
    return { draft: true };
  }
  const found = roleOf(key);
  if (!found) return {};
  const { role, isSlip } = found;
  const effect = effectOf(role, value, options);
  const shown = `\`${key}: ${typeof value === 'string' ? value : '…'}\``;

  if (effect === 'unreadable') {
    // With a value that does not fit either, `drafts: 3` is some other key.
    if (isSlip) return {};
    if (role === 'publishDate' || role === 'expiryDate')
      options.report('error', key, `${shown} is not a date, so the file stays hidden`, `Write \`${key}: 2025-05-06\`.`);
    else
      options.report(
        'error',
        key,
        `${shown} is neither true nor false, so the file stays hidden`,
        `Write \`${key}: true\` or \`${key}: false\`.`,
      );
    return { draft: true };
  }
  if (!isSlip) return effect;

  const hint = `Did you mean \`${role}\`? If not, give the key another name.`;
  if (effect.draft || effect.unlisted) {
    options.report('error', key, `${shown} may be meant to hide the file, so it stays hidden`, hint);
    return { draft: true };
  }
  if (effect.from !== undefined || effect.until !== undefined)
    options.report(
      'warning',
      key,
      `\`${key}\` is not a known key, and was read as \`${role}\`, which hides the file ${role === 'expiryDate' ? 'from' : 'until'} then`,
      hint,
    );
  return effect;
}

/** Every field is asked, and the one that hides the most wins. */
export function readPublication(fields: Field[], options: PublicationOptions): Publication {
  const publication: Publication = { draft: false, unlisted: false };
  for (const field of fields) {
    const { draft, unlisted, from, until } = effectOfField(field, options);
    if (draft) publication.draft = true;
    if (unlisted) publication.unlisted = true;
    if (from !== undefined) publication.from = Math.max(from, publication.from ?? from);
    if (until !== undefined) publication.until = Math.min(until, publication.until ?? until);
  }
  return publication;
}

export type Status = 'published' | 'scheduled' | 'expired' | 'draft';

export function statusAt({ draft, from, until }: Publication, now: number): Status {
  if (draft) return 'draft';
  if (until !== undefined && until <= now) return 'expired';
  return from !== undefined && from > now ? 'scheduled' : 'published';
}

/** The next moment at which the status changes by the clock alone. */
export function nextChangeOf({ from, until }: Publication, now: number): number {
  const never = Number.POSITIVE_INFINITY;
  return Math.min(from !== undefined && from > now ? from : never, until !== undefined && until > now ? until : never);
}
