// Which published pages would lose a link or a picture if a file were hidden.
import { isExternal } from '../../base/addresses.ts';
import { isInside } from '../../base/paths.ts';
import type { Article } from '../../site/model.ts';
import type { Snapshot } from '../../site/snapshot.ts';
import { resolveWikiLink } from '../../site/wiki.ts';
import { articlesByPath, type Placed } from './future.ts';
import { targetOf } from './mend.ts';
import { ownFolderToMove, translationsOf } from './move.ts';
import { mapLinks } from './written-links.ts';

/** The paths of the pages and pictures that a page names. */
export function filesNamedIn(placed: Placed, { config }: Snapshot): Set<string> {
  const { entry } = placed.article;
  const files = new Set<string>();
  const note = (href: string | undefined): string => {
    const target = href === undefined || isExternal(href) ? undefined : targetOf(placed, href, '');
    if (target) files.add(target.file.path);
    return '';
  };
  const wikiName = (name: string): string =>
    config.settings.markdown.wikiLinks ? note(resolveWikiLink(placed.edition, placed.article, name)) : '';
  mapLinks(entry.text, entry.split.bodyLine, { href: note, wikiName });
  return files;
}

export function dependentsOf(article: Article, snapshot: Snapshot): Article[] {
  const folder = ownFolderToMove(article, snapshot);
  const family = [article, ...translationsOf(article, snapshot)].map(({ file }) => file.path);
  const isOwn = (file: string): boolean => family.includes(file) || (folder !== undefined && isInside(folder, file));
  return [...articlesByPath(snapshot.index).values()]
    .filter(({ article: other }) => other.status === 'published' && !isOwn(other.file.path))
    .filter((placed) => [...filesNamedIn(placed, snapshot)].some(isOwn))
    .map((placed) => placed.article);
}
