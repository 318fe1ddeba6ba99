// Deleting moves a page into a folder that neither the site nor git reads, so that it can be undone.

import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { isInside, labelOf, relativePosix, statOf } from '../../base/paths.ts';
import { InputError } from '../../base/problem.ts';
import { createFile } from '../../content/write.ts';
import type { Access } from '../../settings/access.ts';
import { holdsEntries } from '../../settings/sources.ts';
import { buildIndex } from '../../site/build.ts';
import type { Config } from '../../site/config.ts';
import type { Article } from '../../site/model.ts';
import { ANONYMOUS, type Audience, OWNER } from '../../site/visibility/audience.ts';
import { accessAfterDeleting, settingsSteps } from './access-in-step.ts';
import { withAccess } from './access-lines.ts';
import { moveStep, refuseIfLinked, type Step, takeSteps } from './disk-steps.ts';
import type { Workspace } from './future.ts';
import { articlesByPath } from './future.ts';
import { ownFolderToMove, translationsOf } from './move.ts';

const TRASH = '.trash';
const LIST = 'deleted.json';
const RULES = 'access.json';

/** The files that only these pages keep hidden from an audience. Throws where they keep another page hidden too. */
function hiddenOnlyBy(places: string[], { snapshot, content }: Workspace, audience: Audience): string[] {
  const { config, index } = snapshot;
  const files = content.files.filter((file) => !places.some((place) => isInside(place, file.path)));
  const before = buildIndex(content, config, index.now, false, audience);
  const after = buildIndex({ ...content, files }, config, index.now, false, audience);
  const shown = articlesByPath(before);
  const revealed = [...articlesByPath(after).keys()].find((file) => !shown.has(file));
  if (revealed)
    throw new InputError(
      `without it ${labelOf(revealed, config.content)} would be published`,
      'Delete that first, or make it a draft.',
    );
  const served = new Set(before.assets.values().map(({ file }) => file.real));
  const paths = after.assets
    .values()
    .filter(({ file }) => !served.has(file.real) && !file.linksTo)
    .map(({ file }) => file.path);
  return paths;
}

/** Its translations and its pictures go too: without a draft that hid them, they would be public. Gives the name to undo it by. */
export function deleteArticle(article: Article, workspace: Workspace, now: number): string {
  const { snapshot } = workspace;
  const { source } = article.file;
  if (article.file.path === source.path)
    throw new InputError(`${source.label} is named in the settings`, 'Take it out there, and delete it by hand.');
  const folder = ownFolderToMove(article, snapshot);
  const texts = [...translationsOf(article, snapshot), article]
    .map(({ file }) => file.path)
    .filter((file) => !folder || !isInside(folder, file));
  const own = [...(folder ? [folder] : []), ...texts];
  // The pictures go first, so that none is public even for a moment.
  const { config } = snapshot;
  const audiences = config.settings.access ? [ANONYMOUS, OWNER] : [ANONYMOUS];
  const places = [...new Set(audiences.flatMap((audience) => hiddenOnlyBy(own, workspace, audience))), ...own];
  const { access, standing, steps: forRules } = accessAfterDeleting(workspace, places);
  const settings = settingsSteps(withAccess(config.text, config.settings.access ?? {}, access), config);
  for (const place of [...places, path.join(source.path, TRASH)]) refuseIfLinked(place, snapshot.config.sources);
  let id = now;
  const list = JSON.stringify([article.file.path, ...places].map((place) => relativePosix(source.path, place)));
  createFile(path.join(source.path, TRASH, '.gitignore'), '*\n');
  while (!createFile(path.join(source.path, TRASH, String(id), LIST), list)) id++;
  const bin = path.join(source.path, TRASH, String(id));
  if (Object.keys(standing).length > 0) createFile(path.join(bin, RULES), JSON.stringify(standing));
  takeSteps([
    ...forRules,
    ...places.map((place, i) => moveStep(place, path.join(bin, `${i}-${path.basename(place)}`))),
    ...settings,
  ]);
  return String(id);
}

/** Puts back those of a page's rules that have been taken away since it was deleted. */
function stepsForRules(bin: string, config: Config): Step[] {
  const file = path.join(bin, RULES);
  if (!statOf(file)) return [];
  const { access = {} } = config.settings;
  const standing = JSON.parse(readFileSync(file, 'utf8')) as Access;
  return settingsSteps(withAccess(config.text, access, { ...standing, ...access }), config);
}

/** Gives the page's path. */
export function restoreArticle(id: string, config: Config): string {
  const { sources } = config;
  const binOf = (folder: string): string => path.join(folder, TRASH, id);
  const source = /^\d+$/.test(id)
    ? sources.filter(holdsEntries).find((candidate) => statOf(path.join(binOf(candidate.path), LIST)))
    : undefined;
  if (!source) throw new InputError('there is nothing to bring back', `Look in the folder ${TRASH}.`);
  const bin = binOf(source.path);
  const [page = '', ...places] = (JSON.parse(readFileSync(path.join(bin, LIST), 'utf8')) as string[]).map((name) =>
    path.resolve(source.path, name),
  );
  if (
    !places.every((place) =>
      sources.some(
        (own) => (holdsEntries(own) || ['public', 'project'].includes(own.kind)) && isInside(own.path, place),
      ),
    )
  )
    throw new InputError(`${LIST} names a place outside the content folders`, 'Move the files back by hand.');
  for (const place of places) refuseIfLinked(place, sources);
  const moves = places.map((place, i) => moveStep(path.join(bin, `${i}-${path.basename(place)}`), place));
  // The rules and the texts go first, since they may be what hides the pictures.
  takeSteps([...stepsForRules(bin, config), ...moves.reverse()]);
  rmSync(bin, { recursive: true });
  return page;
}
