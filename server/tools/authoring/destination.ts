// Where a draft goes when it is published. A translation and its original must keep one name.
import path from 'node:path';
import { labelOf, statOf } from '../../base/paths.ts';
import { InputError } from '../../base/problem.ts';
import { articlesOfAllEditions } from '../../site/languages/editions.ts';
import type { Post, SiteIndex } from '../../site/model.ts';
import type { Snapshot } from '../../site/snapshot.ts';
import { isOriginal } from '../../site/visibility/translations.ts';
import type { Move } from './future.ts';
import { folderFor } from './new-post.ts';

export interface Destination {
  day: string;
  /** Its own folder, and its file. */
  folder: string;
  target: string;
  /** False where it joins an original, which has the folder. */
  movesFolder: boolean;
}

export function allPosts(index: SiteIndex): Post[] {
  return [...articlesOfAllEditions(index)].map(({ article }) => article).filter((article) => article.kind === 'post');
}

function isBundle({ entry }: Post): boolean {
  return path.dirname(entry.path) === entry.ownFolder;
}

/** `.fr.md`, or `.md`. */
function endingOf({ entry }: Post): string {
  return (entry.language ? `.${entry.language}` : '') + path.extname(entry.path);
}

function besideOriginal(draft: Post, original: Post): Destination {
  const { day } = original.date;
  const { entry, file } = draft;
  if (file.source.kind === 'post') return { day, folder: entry.ownFolder, target: entry.path, movesFolder: false };
  const folder = original.entry.ownFolder;
  return {
    day,
    folder,
    target: (isBundle(original) ? path.join(folder, 'index') : folder) + endingOf(draft),
    movesFolder: false,
  };
}

export function destinationOf(draft: Post, { config, index }: Snapshot, day: string, name: string): Destination {
  const { entry, file } = draft;
  if (!isOriginal(draft, config.settings.languages)) {
    const original = [...index.postsBySlug.values()].find((post) => post.entry === draft.original?.entry);
    if (original?.status === 'draft')
      throw new InputError(
        `${entry.label} translates ${original.entry.label}, which is a draft`,
        'Publish that first.',
      );
    if (original) return besideOriginal(draft, original);
  }
  const posts = path.join(
    folderFor('post', config),
    isBundle(draft) && !/\.[^.]+\.\w+$/.test(path.basename(entry.path)) ? (entry.language ?? '') : '',
  );
  const folder = path.join(file.source.kind === 'draft' ? posts : path.dirname(entry.ownFolder), `${day}_${name}`);
  const target = isBundle(draft) ? path.join(folder, path.basename(entry.path)) : folder + endingOf(draft);
  return { day, folder, target, movesFolder: true };
}

/**
 * The moves to make before and after an original's. A translation among the posts takes its new name. One among the
 * drafts stays a draft, and so steps out of the folder that is about to move.
 */
export function movesOfTranslations(
  draft: Post,
  folder: string,
  { index }: Snapshot,
): Record<'before' | 'after', Move[]> {
  const moves: Record<'before' | 'after', Move[]> = { before: [], after: [] };
  for (const translation of allPosts(index).filter(({ original }) => original?.entry === draft.entry)) {
    const { entry, file } = translation;
    const movesAlong = isBundle(translation) && entry.ownFolder === draft.entry.ownFolder;
    const renamed = path.join(path.dirname(entry.ownFolder), path.basename(folder));
    if (file.source.kind === 'draft') {
      if (movesAlong) moves.before.push([entry.path, entry.ownFolder + endingOf(translation)]);
    } else if (!movesAlong) {
      const ending = path.basename(entry.path).slice(path.basename(entry.ownFolder).length);
      moves.after.push(isBundle(translation) ? [entry.ownFolder, renamed] : [entry.path, renamed + ending]);
    }
  }
  const taken = [...moves.before, ...moves.after].find(([from, to]) => from !== to && statOf(to));
  if (taken) throw new InputError(`${labelOf(taken[1], undefined)} already exists`, 'Rename the draft first.');
  return moves;
}
