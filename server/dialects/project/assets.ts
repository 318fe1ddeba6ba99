// Which of a project's other files readers get.
import path from 'node:path';
import { FAVICONS, ROBOTS } from '../../base/addresses.ts';
import { isMarkdownName } from '../../base/file-names.ts';
import type { ContentFile } from '../../content/read.ts';
import { mentionsShownBy } from '../../site/visibility/private-assets.ts';
import type { SourceFile } from '../reading/source-file.ts';
import type { Arrangement } from './dialect.ts';
import type { Page } from './page.ts';
import { tidyPath } from './places.ts';

const fold = (name: string): string => name.normalize('NFC').toLowerCase();

/** Each file that a page names, as a path on the disk and as an address. */
function namedBy(pages: Page[]): Set<string> {
  const places = pages.flatMap(({ entry, path: own }) =>
    mentionsShownBy(entry).paths.flatMap((written) => [
      path.resolve(path.dirname(entry.path), written),
      path.resolve(path.dirname(entry.basePath), written),
      path.posix.resolve(own.replace(/[^/]*$/, ''), written),
    ]),
  );
  return new Set(places.map(fold));
}

/**
 * No Markdown is served as it is, since it may be a source or hold comments. A file that only hidden pages name is
 * let through here, and then hidden with them by the site's own rule. An older version has only what its pages name.
 */
export function servedAssets(
  { assets }: Arrangement,
  pages: Page[],
  isVersion: boolean,
): { file: SourceFile; address: string }[] {
  const named = namedBy(isVersion || assets.some(({ onlyIfUsed }) => onlyIfUsed) ? pages : []);
  return assets.flatMap(({ file, path: written, onlyIfUsed }) => {
    const address = tidyPath(written);
    const isWanted = !(onlyIfUsed || isVersion) || named.has(fold(file.path)) || named.has(fold(address));
    return isWanted && !isMarkdownName(file.path) ? [{ file, address }] : [];
  });
}

/** These stand in for our own, and can run nothing. */
export function replacesOurs(address: string): boolean {
  return address === ROBOTS || (FAVICONS.includes(address) && !address.endsWith('.svg'));
}

/** A static `demo/index.html` also answered at `demo/`. */
export function folderPagesAmong(assets: ContentFile[]): Record<string, string> {
  const pages = assets.flatMap(({ address = '' }) => (address.endsWith('/index.html') ? [address] : []));
  return Object.fromEntries(pages.map((address) => [path.posix.dirname(address), address]));
}
