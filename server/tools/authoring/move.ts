// Moving a page, and taking a post back to the drafts. Its own folder and its translations go with it.
import path from 'node:path';
import { isFolderPageName, isNeverRead, slugify } from '../../base/file-names.ts';
import { isInside, labelOf, statOf } from '../../base/paths.ts';
import { InputError } from '../../base/problem.ts';
import { didYouMean } from '../../base/text/nearest.ts';
import type { Article } from '../../site/model.ts';
import type { Snapshot } from '../../site/snapshot.ts';
import { articlesByPath, type Move, sourceHolding, type Workspace } from './future.ts';
import { folderFor } from './new-post.ts';
import { planRelocation } from './relocate.ts';

function allArticles({ index }: Snapshot): Article[] {
  return [...articlesByPath(index).values()].map(({ article }) => article);
}

/** By its path, from here or from the content folder, or by its name alone. */
export function findArticle(name: string, snapshot: Snapshot): Article {
  const articles = allArticles(snapshot);
  const places = [path.resolve(name), path.resolve(snapshot.config.content ?? '.', name)];
  const byPath = articles.filter(({ entry }) =>
    places.some((place) => [entry.path, entry.path.replace(/\.\w+$/, '')].includes(place)),
  );
  const wanted = slugify(name.replace(/\.(md|markdown)$/i, ''));
  const isCalledSo = ({ entry, original }: Article): boolean =>
    !original &&
    (places.includes(entry.ownFolder) || [entry.slug, entry.name, entry.stem].map(slugify).includes(wanted));
  const [found, another] = byPath.length > 0 ? byPath : articles.filter(isCalledSo);
  if (found && another)
    throw new InputError(
      `several files are called ${name}`,
      `Name one by its path, such as ${found.entry.label} or ${another.entry.label}.`,
    );
  if (found) return found;
  throw new InputError(
    `there is no post, doc or page at ${name}`,
    didYouMean(
      name,
      articles.map(({ entry }) => entry.label),
      'Give the path of its file.',
    ),
  );
}

export function translationsOf(article: Article, snapshot: Snapshot): Article[] {
  return allArticles(snapshot).filter(({ original }) => original?.entry === article.entry);
}

/** The folder of its pictures, unless other pages lie there too. */
export function ownFolderToMove(article: Article, snapshot: Snapshot): string | undefined {
  const { ownFolder } = article.entry;
  const family = [article, ...translationsOf(article, snapshot)];
  const isShared = allArticles(snapshot).some(
    (other) => !family.includes(other) && (isInside(ownFolder, other.file.path) || other.entry.ownFolder === ownFolder),
  );
  return !isShared && statOf(ownFolder)?.isDirectory() ? ownFolder : undefined;
}

/** A translation has its original's path, with the language as its first folder or before its ending. */
function translationPath({ entry, file }: Article, target: string, top: string): string {
  const [first = ''] = file.relative.split('/');
  const isInFolder = file.relative.slice(first.length + 1) === entry.baseRelative;
  if (isInFolder) return path.join(top, first, path.relative(top, target));
  return target.replace(/\.\w+$/, () => /\.[^.]+\.\w+$/.exec(file.path)?.[0] ?? '');
}

function movesOf(article: Article, wanted: string, snapshot: Snapshot): Move[] {
  const { entry } = article;
  const top = sourceHolding(wanted, snapshot.config.sources)?.path ?? '';
  const folder = ownFolderToMove(article, snapshot);
  const isBundle = folder === path.dirname(entry.path);
  const newFolder = isFolderPageName(path.parse(wanted).name) ? path.dirname(wanted) : wanted.replace(/\.\w+$/, '');
  // A page that is a folder stays one.
  const target =
    isBundle && newFolder !== path.dirname(wanted) ? path.join(newFolder, path.basename(entry.path)) : wanted;
  const ofFolder: Move[] =
    folder && folder !== newFolder && !isInside(folder, newFolder) && newFolder !== top ? [[folder, newFolder]] : [];
  const now = (file: string): string =>
    ofFolder.length > 0 && folder && isInside(folder, file) ? newFolder + file.slice(folder.length) : file;
  const translations = translationsOf(article, snapshot).filter(({ file }) => file.source === article.file.source);
  return [
    ...ofFolder,
    [now(entry.path), target],
    ...translations.map((other): Move => [now(other.file.path), translationPath(other, target, top)]),
  ];
}

function targetOf(article: Article, written: string, { config }: Snapshot): string {
  const places = [path.resolve(config.content ?? '.', written), path.resolve(written)];
  const place = places.find((candidate) => sourceHolding(candidate, config.sources));
  const source = place && sourceHolding(place, config.sources);
  if (!place || !source)
    throw new InputError(
      `${written} is in none of the folders that the site reads`,
      'Name a place in the posts, the drafts, the docs or the pages.',
    );
  const isFolder = /[/\\]$/.test(written) || (statOf(place)?.isDirectory() && place !== article.entry.ownFolder);
  const ownName =
    path.dirname(article.entry.path) === article.entry.ownFolder
      ? `${path.basename(article.entry.ownFolder)}.md`
      : path.basename(article.entry.path);
  const file = isFolder
    ? path.join(place, ownName)
    : place.replace(/(?<!\.(md|markdown))$/i, path.extname(article.entry.path));
  if (
    path
      .relative(source.path, file)
      .split(path.sep)
      .some((name) => isNeverRead(name) || /^_|[\p{Cc}<>:"|?*]/u.test(name))
  )
    throw new InputError(
      `the site would not read a file called ${written}`,
      'Start no name with `.` or `_`, and use none of < > : " | ? *.',
    );
  return file;
}

/** `to` counts from the content folder, or from here. Gives the new path. */
export function moveArticle(article: Article, to: string, workspace: Workspace): string {
  const { snapshot } = workspace;
  const { entry, status, original } = article;
  if (original)
    throw new InputError(
      `${entry.label} translates ${original.entry.label}, and must keep its name`,
      'Move that, and its translations follow.',
    );
  const plan = planRelocation(
    { file: entry.path, moves: movesOf(article, targetOf(article, to, snapshot), snapshot) },
    workspace,
  );
  const moved = plan.after.article;
  const label = labelOf(moved.file.path, snapshot.config.content);
  if (status !== 'published' && (moved.status === 'published' || (status === 'draft' && moved.status !== 'draft')))
    throw new InputError(
      `as ${label} it would no longer be hidden`,
      'To publish a draft, use Publish or `flatleaf publish`.',
    );
  if (status === 'published' && moved.status !== 'published')
    throw new InputError(
      `as ${label} it would be hidden`,
      'A post needs a date that has come, in its name or its front matter. To take it back, use Unpublish or `flatleaf unpublish`.',
    );
  return plan.carryOut();
}

/** It keeps its name, and with that the date that it had. */
export function unpublishPost(post: Article, workspace: Workspace): string {
  const { snapshot } = workspace;
  const { entry, file, original } = post;
  if (file.source.kind !== 'post')
    throw new InputError(
      `${entry.label} is not among the posts`,
      'To hide a doc or a page, set `draft: true` in its front matter.',
    );
  const target = path.join(folderFor('draft', snapshot.config), file.relative);
  const moves: Move[] = original ? [[entry.path, target]] : movesOf(post, target, snapshot);
  return planRelocation({ file: entry.path, moves }, workspace).carryOut();
}
