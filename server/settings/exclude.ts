// The setting `exclude`: patterns as in a .gitignore, counted from the content folder.

import path from 'node:path';
import { memoise } from '../base/memo.ts';
import { loadLibrary } from '../base/package.ts';
import { isInside, relativePosix } from '../base/paths.ts';
import { isOneSlipAway } from '../base/text/nearest.ts';
import type { Settings } from './schema.ts';
import type { Source } from './sources.ts';

type WithExclude = Pick<Settings, 'exclude'>;

const rulesOf = memoise((patterns: string[]) => {
  const lines = patterns.flatMap((text) => text.normalize('NFC').split('\n'));
  // git would match nothing with `./notes` or `notes\old`, but nobody means that.
  const asMeant = lines.map((line) =>
    line
      .trim()
      .replace(/\\(?=\w)/g, '/')
      .replace(/^(!?)\.\//, '$1/'),
  );
  return loadLibrary<typeof import('ignore')>('ignore')({ allowRelativePaths: true }).add(asMeant);
});

/** `name` counts from the content folder. A folder's ends with a slash. */
export function isExcludedName(name: string, { exclude }: WithExclude): boolean {
  return exclude !== undefined && exclude.length > 0 && name !== '' && rulesOf(exclude).ignores(name.normalize('NFC'));
}

/** A file in a folder outside the content folder is also known by its path from that folder's own name. */
export function isExcluded(
  file: string,
  { path: top, content = process.cwd() }: Pick<Source, 'path' | 'content'>,
  settings: WithExclude,
): boolean {
  if (settings.exclude === undefined) return false;
  const starts = isInside(content, top) ? [content] : [content, path.dirname(top)];
  const ending = file.endsWith(path.sep) ? '/' : '';
  return starts.some((start) => isExcludedName(relativePosix(start, file) + ending, settings));
}

/** Publishing cannot be undone, so `Exclude` and `exlude` count, besides getting their warning. */
export function withMisspeltExclude(values: Record<string, unknown>): Record<string, unknown> {
  const isMisspelt = (key: string): boolean =>
    key !== 'exclude' && (key.toLowerCase() === 'exclude' || isOneSlipAway(key.toLowerCase(), 'exclude'));
  const patterns = Object.entries(values)
    .flatMap(([key, value]) => (isMisspelt(key) ? value : []))
    .filter((pattern) => typeof pattern === 'string' && pattern !== '');
  return patterns.length > 0 ? { ...values, exclude: [values.exclude || [], patterns].flat() } : values;
}
