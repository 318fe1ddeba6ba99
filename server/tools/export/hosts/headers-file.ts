import { counted } from '../../../base/log.ts';
import type { RuleHost } from './limits.ts';
import { markedAsOurs, type Warn } from './rule-files.ts';

export interface HeaderRule {
  /** An encoded path, which may hold one `*`. */
  path: string;
  /** `Name: value`, or `! Name`. */
  headers: string[];
}

/** `/docs/*` or `https://example.com/*` */
const PATH_LINE = /^\s*(\/|https?:\/\/)/;

export function headerLine(header: string): string {
  return `  ${header}`;
}

function nameIn(line: string): string | undefined {
  return /^\s*(?:! *)?([\w-]+)/.exec(line)?.[1]?.toLowerCase();
}

/** The number of the line after the rule whose path is at `start`. */
function endOfRule(owners: string[], start: number): number {
  const next = owners.findIndex((line, i) => i > start && PATH_LINE.test(line));
  return next === -1 ? owners.length : next;
}

/**
 * The first of `rules` is for the whole site, and the others change it, so they must follow it. The owner's come after
 * ours where they can, for the same reason. Of two rules for one path Cloudflare keeps only the last, so where the owner
 * has a rule for a path of ours, our headers join that rule, but for those that it names itself.
 */
export function headersFile(rules: HeaderRule[], owners: string[], host: RuleHost, warn: Warn): string[] {
  const startOf = (path: string | undefined): number => owners.findLastIndex((line) => line.trim() === path);
  const additions = new Map<number, string[]>();
  const separate: HeaderRule[] = [];
  for (const rule of rules) {
    const start = startOf(rule.path);
    if (start === -1) separate.push(rule);
    else {
      const named = owners.slice(start + 1, endOfRule(owners, start)).map(nameIn);
      const missing = rule.headers.filter((header) => !named.includes(nameIn(header)));
      additions.set(start, markedAsOurs(missing.map(headerLine)));
    }
  }

  const room = Math.max(0, host.most.headerRules - owners.filter((line) => PATH_LINE.test(line)).length);
  const leftOut = separate.slice(room);
  if (leftOut[0])
    warn(
      `${host.title} takes ${host.most.headerRules} header rules, so this lacks ${counted(leftOut.length, 'rule')}, from the one for ${leftOut[0].path} on`,
      'Join rules of your own with `*`, or write one for the folder of your HTML files.',
    );
  const ours = separate.slice(0, room).flatMap(({ path, headers }) => [path, ...headers.map(headerLine)]);
  const wholeSite = startOf(rules[0]?.path);
  const at = wholeSite === -1 ? 0 : endOfRule(owners, wholeSite);
  const withAdditions = owners.map((line, i) => [line, ...(additions.get(i) ?? [])]);
  return withAdditions.toSpliced(at, 0, markedAsOurs(ours)).flat();
}
