// Which of a project's other files readers get.

import path from 'node:path';
import { FAVICONS, ROBOTS } from '../../base/addresses.ts';
import { isMarkdownName } from '../../base/file-names.ts';
import type { Entry } from '../../content/entry.ts';
import { nextChangeOf, statusAt } from '../../content/header/publication.ts';
import type { ContentFile } from '../../content/read.ts';
import type { SourceFile } from '../reading/source-file.ts';
import type { Arrangement } from './dialect.ts';
import type { PagePlan } from './page.ts';
import { tidyPath } from './places.ts';

/**
 * No Markdown is served as it is, since it may be a source or hold comments. A file below a section that is hidden,
 * and any file of an older version, is served only while a visible page uses it.
 */
export function assetsOf(
  { assets }: Arrangement,
  hiddenPages: PagePlan[],
  isVersion: boolean,
): { file: SourceFile; address: string; onlyIfUsed: boolean; isStatic: boolean }[] {
  const hidden = new Set(hiddenPages.map(({ file }) => file));
  return assets
    .filter(({ file }) => !isMarkdownName(file.path))
    .map(({ file, path: written, onlyIfUsed = false, isStatic = false, sections = [] }) => ({
      file,
      isStatic,
      address: tidyPath(written),
      onlyIfUsed: onlyIfUsed || isVersion || sections.some((section) => hidden.has(section)),
    }));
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

/** Our own list stands in for a page that only listed posts, but its front matter still decides on the files of its folder. */
export function visibilityOfLists<Plan>(
  lists: Plan[],
  entryOf: (plan: Plan) => Entry,
  now: number,
): { hidden: Plan[]; nextChange: number } {
  const publications = lists.map((plan) => entryOf(plan).publication);
  const isHidden = publications.map((publication) => statusAt(publication, now) !== 'published');
  return {
    hidden: lists.filter((_, i) => isHidden[i]),
    nextChange: Math.min(...publications.map((publication) => nextChangeOf(publication, now))),
  };
}
