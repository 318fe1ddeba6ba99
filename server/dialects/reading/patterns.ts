// Other tools' patterns for files.

import path from 'node:path';
import picomatch from 'picomatch';
import type { Values } from './values.ts';

export type Matcher = (relative: string) => boolean;

/** As `ignore` in tinyglobby: a pattern that names a folder takes all that is in it. In fast-glob, `notes/*` names none. */
export function globMatcher(globs: string[], { starNamesFolders = true } = {}): Matcher {
  const bare = globs
    .filter((glob) => glob !== '' && !/^!(?!\()/.test(glob))
    .map((glob) => path.posix.normalize(glob).replace(/\/+$/, ''));
  const folders = bare.filter((glob) => starNamesFolders || !path.posix.basename(glob).includes('*'));
  const matches = picomatch([...bare, ...folders.map((glob) => `${glob}/**`)].filter(Boolean), { dot: true });
  // A name may hold brackets that are no pattern.
  return (relative) => matches(relative) || bare.some((name) => `${relative}/`.startsWith(`${name}/`));
}

/** In order: a pattern with `!` first takes back what those before it have matched. */
export function orderedGlobMatcher(globs: string[]): Matcher {
  const rules = globs.map((glob) => ({
    isNegated: /^!(?!\()/.test(glob),
    matches: globMatcher([glob.replace(/^!(?!\()/, '')], { starNamesFolders: false }),
  }));
  return (relative) => rules.findLast(({ matches }) => matches(relative))?.isNegated === false;
}

/** Go's and Python's own additions, which JavaScript would take for something else. */
const FOREIGN_SYNTAX = /\[\[:|\\[QpP]|\(\?[a-zA-Z-]/;

/** The regular expressions under a key. One that JavaScript cannot read is a doubt. */
export function regularExpressionsAt(group: Values, key: string): RegExp[] {
  return group
    .hiding(key)
    .texts()
    .flatMap((written) => {
      const source = written
        .replaceAll('(?i)', '')
        .replaceAll('(?P<', '(?<')
        .replace(/\{(?=,\d)/g, '{0')
        .replace(/\\[\s\S]/g, (sign) => ({ '\\A': '^', '\\z': '$', '\\Z': '$' })[sign] ?? sign);
      try {
        if (!FOREIGN_SYNTAX.test(source)) return new RegExp(source, written.includes('(?i)') ? 'i' : '');
      } catch {
        // Told below.
      }
      group.doubt(key, `has the pattern ${written}, which cannot be read`);
      return [];
    });
}
