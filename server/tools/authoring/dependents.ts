// Which published pages would lose a link or a picture if a file were hidden.

import { isInside } from '../../base/paths.ts';
import type { ContentFile } from '../../content/read.ts';
import type { FoundLink } from '../../markdown/facts/reader.ts';
import { runSync } from '../../markdown/task.ts';
import { linkFactsOf, possibleLinksOf } from '../../site/facts.ts';
import { placeHeaderLinks } from '../../site/header-links.ts';
import type { Article } from '../../site/model.ts';
import type { Snapshot } from '../../site/snapshot.ts';
import { targetOfLink } from '../../site/wiki-links.ts';
import { articlesByPath, type Placed } from './future.ts';
import { ownFolderToMove, translationsOf } from './move.ts';

/** The pages and files that a page links to, among those that `isWanted` accepts. */
export function filesNamedIn(
  { article, edition }: Placed,
  { config }: Snapshot,
  isWanted: (file: ContentFile) => boolean = () => true,
): ContentFile[] {
  const fileOf = (link: Pick<FoundLink, 'href' | 'isWiki'>): ContentFile[] => {
    const file = targetOfLink(edition, article, link)?.file;
    return file && isWanted(file) ? [file] : [];
  };
  const { entry } = article;
  const inHeader = placeHeaderLinks(entry.split).flatMap(fileOf);
  // Most pages have no link that could be wanted, and need no parse.
  if (possibleLinksOf(entry).flatMap(fileOf).length === 0) return [...new Set(inHeader)];
  const shown = runSync(linkFactsOf(entry, config)).links.filter(({ isShown }) => isShown);
  return [...new Set([...inHeader, ...shown.flatMap(fileOf)])];
}

export function dependentsOf(article: Article, snapshot: Snapshot): Article[] {
  const folder = ownFolderToMove(article, snapshot);
  const family = [article, ...translationsOf(article, snapshot)].map(({ file }) => file.path);
  const isOwn = (file: string): boolean => family.includes(file) || (folder !== undefined && isInside(folder, file));
  return [...articlesByPath(snapshot.index).values()]
    .filter(({ article: other }) => other.status === 'published' && !isOwn(other.file.path))
    .filter((placed) => filesNamedIn(placed, snapshot, (file) => isOwn(file.path)).length > 0)
    .map((placed) => placed.article);
}
