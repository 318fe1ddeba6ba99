// Other tools' patterns for files.

import picomatch from 'picomatch';
import type { Values } from './values.ts';

export type Matcher = (relative: string) => boolean;

/** As fast-glob and its like read `ignore`: a pattern that names a folder takes all that is in it. */
export function globMatcher(globs: string[]): Matcher {
  const bare = globs
    .map((glob) => glob.replace(/^(\.\/)+|\/+$/g, ''))
    .filter((glob) => glob !== '' && !/^!(?!\()/.test(glob));
  return picomatch(
    bare.flatMap((glob) => [glob, `${glob}/**`]),
    { dot: true },
  );
}

/** In order: a pattern with `!` first takes back what those before it have matched. */
export function orderedGlobMatcher(globs: string[]): Matcher {
  const rules = globs.map((glob) => ({
    isNegated: /^!(?!\()/.test(glob),
    matches: globMatcher([glob.replace(/^!(?!\()/, '')]),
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
