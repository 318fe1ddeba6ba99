// Deleting moves a page into a folder that neither the site nor git reads, so that it can be undone.
import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { isInside, relativePosix, statOf } from '../../base/paths.ts';
import { InputError } from '../../base/problem.ts';
import { createFile } from '../../content/write.ts';
import { holdsEntries } from '../../settings/sources.ts';
import type { Config } from '../../site/config.ts';
import type { Article } from '../../site/model.ts';
import type { Snapshot } from '../../site/snapshot.ts';
import { moveStep, refuseIfLinked, takeSteps } from './disk-steps.ts';
import { ownFolderToMove, translationsOf } from './move.ts';

const TRASH = '.trash';
const LIST = 'deleted.json';

/** Its translations go too: without a draft that hid them, they would be public. Gives the name to undo it by. */
export function deleteArticle(article: Article, snapshot: Snapshot, now: number): string {
  const { source } = article.file;
  if (article.file.path === source.path)
    throw new InputError(`${source.label} is named in the settings`, 'Take it out there, and delete it by hand.');
  const folder = ownFolderToMove(article, snapshot);
  const texts = [...translationsOf(article, snapshot), article]
    .map(({ file }) => file.path)
    .filter((file) => !folder || !isInside(folder, file));
  const places = [...(folder ? [folder] : []), ...texts];
  for (const place of [...places, path.join(source.path, TRASH)]) refuseIfLinked(place, snapshot.config.sources);
  let id = now;
  const list = JSON.stringify([article.file.path, ...places].map((place) => relativePosix(source.path, place)));
  createFile(path.join(source.path, TRASH, '.gitignore'), '*\n');
  while (!createFile(path.join(source.path, TRASH, String(id), LIST), list)) id++;
  takeSteps(
    places.map((place, i) =>
      moveStep(place, path.join(source.path, TRASH, String(id), `${i}-${path.basename(place)}`)),
    ),
  );
  return String(id);
}

/** Gives the page's path. */
export function restoreArticle(id: string, { sources }: Config): string {
  const binOf = (folder: string): string => path.join(folder, TRASH, id);
  const source = /^\d+$/.test(id)
    ? sources.filter(holdsEntries).find((candidate) => statOf(path.join(binOf(candidate.path), LIST)))
    : undefined;
  if (!source) throw new InputError('there is nothing to bring back', `Look in the folder ${TRASH}.`);
  const bin = binOf(source.path);
  const [page = '', ...places] = (JSON.parse(readFileSync(path.join(bin, LIST), 'utf8')) as string[]).map((name) =>
    path.resolve(source.path, name),
  );
  if (!places.every((place) => sources.some((own) => holdsEntries(own) && isInside(own.path, place))))
    throw new InputError(`${LIST} names a place outside the content folders`, 'Move the files back by hand.');
  for (const place of places) refuseIfLinked(place, sources);
  // The texts go first, since they may be what hides the pictures.
  takeSteps(places.map((place, i) => moveStep(path.join(bin, `${i}-${path.basename(place)}`), place)).reverse());
  rmSync(bin, { recursive: true });
  return page;
}
