import { counted } from '../../../base/log.ts';
import type { RuleHost } from './limits.ts';
import { markedAsOurs, type Warn } from './rule-files.ts';

export interface RedirectRule {
  /** An encoded path. A folder's has no slash at its end. */
  from: string;
  isFolder: boolean;
  to: string;
  status: 301 | 302;
}

/** `/blog/*` or `/blog/:year` */
const PATTERN = /\*|:[a-z]/i;

function sourceOf(line: string): string | undefined {
  const [source] = line.trim().split(/\s+/);
  return source && !source.startsWith('#') ? source : undefined;
}

function withoutEndSlash(source: string): string {
  return source.replace(/(?<=.)\/$/, '');
}

/**
 * Ours go before the owner's first pattern: the first rule that matches wins, and Cloudflare takes only 100 rules after
 * a pattern. A redirect that gets no rule still works, by its page.
 */
export function redirectsFile(rules: RedirectRule[], owners: string[], host: RuleHost, warn: Warn): string[] {
  const ownersSources = owners.flatMap((line) => sourceOf(line) ?? []);
  const taken = new Set(ownersSources.map(withoutEndSlash));
  const lineOf = ({ from, to, status }: RedirectRule): string => `${from} ${to} ${status}${host.force}`;
  const isShortEnough = (line: string): boolean => line.length <= host.most.redirectLength;

  const wanted = rules.filter(({ from }) => !taken.has(from));
  const lines = wanted.map(lineOf).filter(isShortEnough);
  const folders = host.tellsSlashes ? wanted.filter(({ isFolder }) => isFolder) : [];
  const withSlashes = folders.map((rule) => lineOf({ ...rule, from: `${rule.from}/` })).filter(isShortEnough);

  const room = Math.max(0, host.most.redirects - ownersSources.filter((source) => !PATTERN.test(source)).length);
  const leftOut = wanted.length - Math.min(lines.length, room);
  if (leftOut > 0)
    warn(
      `${counted(leftOut, 'redirect')} would pass the limits of ${host.title} on the number or the length of rules`,
      'Each still works as a page that redirects, but with no 301 status.',
    );

  const firstPattern = owners.findIndex((line) => PATTERN.test(sourceOf(line) ?? ''));
  const at = firstPattern === -1 ? owners.length : firstPattern;
  const ours = markedAsOurs([...lines, ...withSlashes].slice(0, room));
  return [...owners.slice(0, at), ...ours, ...owners.slice(at)];
}
