// The site as it will be once some files have moved. Nothing is written here.
import path from 'node:path';
import { isInside, relativePosix } from '../../base/paths.ts';
import { toEntry } from '../../content/entry.ts';
import type { Content, ContentFile } from '../../content/read.ts';
import { holdsEntries, type Source } from '../../settings/sources.ts';
import { buildIndex } from '../../site/build.ts';
import { articlesOfAllEditions } from '../../site/languages/editions.ts';
import type { Article, SiteIndex } from '../../site/model.ts';
import type { Snapshot } from '../../site/snapshot.ts';

/** Of a file or a folder. */
export type Move = [from: string, to: string];

/** The site as its writer sees it, with the files that it was made from. */
export interface Workspace {
  snapshot: Snapshot;
  content: Content;
}

export interface Placed {
  article: Article;
  edition: SiteIndex;
}

export function movedPath(file: string, moves: Move[]): string {
  return moves.reduce((place, [from, to]) => (isInside(from, place) ? to + place.slice(from.length) : place), file);
}

/** The innermost, as in a scan. */
export function sourceHolding(file: string, sources: Source[]): Source | undefined {
  const holders = sources.filter((source) => isInside(source.path, file)).sort((a, b) => b.path.length - a.path.length);
  return holders.find((source) => source.path === holders[0]?.path && holdsEntries(source));
}

export function articlesByPath(index: SiteIndex): Map<string, Placed> {
  return new Map([...articlesOfAllEditions(index)].map((placed) => [placed.article.file.path, placed]));
}

/** Each file that the site will read, by what it is now. `texts` has the new text of some files, by their old paths. */
export function futureFiles(
  { snapshot: { config }, content }: Workspace,
  moves: Move[],
  texts: Map<string, string>,
): Map<ContentFile, ContentFile> {
  const futureOf = (old: ContentFile): ContentFile | undefined => {
    const place = movedPath(old.path, moves);
    if (place === old.path && !texts.has(old.path)) return old;
    const source = place === old.path ? old.source : sourceHolding(place, config.sources);
    if (!source) return undefined;
    const relative = place === old.path ? old.relative : relativePosix(source.path, place);
    const label = place === old.path ? old.label : path.posix.join(source.label, relative);
    const file = { ...old, source, path: place, real: place, relative, label };
    const text = texts.get(old.path) ?? old.entry?.text;
    return text === undefined
      ? file
      : { ...file, entry: toEntry(file, { text, raw: text, encoding: 'utf-8' }, config.settings) };
  };
  const future = new Map<ContentFile, ContentFile>();
  for (const old of content.files) {
    const file = futureOf(old);
    if (file) future.set(old, file);
  }
  return future;
}

export function futureIndex(workspace: Workspace, moves: Move[], texts: Map<string, string>): SiteIndex {
  const { config, index } = workspace.snapshot;
  const files = [...futureFiles(workspace, moves, texts).values()];
  return buildIndex({ ...workspace.content, files }, config, index.now, true);
}
