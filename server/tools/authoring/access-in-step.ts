// The rules of `access` as they must be once files have moved or gone, so that each file keeps its readers.

import { rmSync } from 'node:fs';
import path from 'node:path';
import { isInside, realPathOf, relativePosix } from '../../base/paths.ts';
import { InputError } from '../../base/problem.ts';
import type { ContentFile } from '../../content/read.ts';
import { createFile } from '../../content/write.ts';
import { type Access, WHOLE_SITE } from '../../settings/access.ts';
import { SETTINGS_FILE } from '../../settings/sources.ts';
import type { Config } from '../../site/config.ts';
import { AccessRules, implies } from '../../site/visibility/access.ts';
import { KEEPS_FOLDER } from '../../site/visibility/access-problems.ts';
import { rewriteStep, type Step } from './disk-steps.ts';
import { articlesByPath, futureFiles, type Move, movedPath, type Workspace } from './future.ts';

export interface AccessChange {
  access: Access;
  /** The new paths of rules, by their old ones. */
  renamed: Map<string, string>;
  /** They must be taken before the files move. */
  steps: Step[];
}

function placeOf(rule: string, { content = '.' }: Config): string {
  return path.resolve(content, rule);
}

/** The readers of each rule that stands on a file. */
function readersBy(access: Access, files: ContentFile[], config: Config): (file: ContentFile) => string[][] {
  const rules = new AccessRules(access, config, { files });
  return (file) => rules.of(file).map((rule) => access[rule] ?? []);
}

/** Those of `others` that a reader who passes all of `rules` may still fail. */
function stricterAmong(others: string[][], rules: string[][]): string[][] {
  return others.filter((other) => !rules.some((readers) => implies(readers, other)));
}

/** The rules whose last file has gone. As they are, the site would not start with them. */
function emptiedRules(access: Access, before: ContentFile[], after: ContentFile[], config: Config): string[] {
  const hasFile = (rule: string, files: ContentFile[]): boolean =>
    files.some((file) => isInside(placeOf(rule, config), file.path));
  return Object.keys(access).filter((rule) => rule !== WHOLE_SITE && hasFile(rule, before) && !hasFile(rule, after));
}

/** So that the next page which is written there is private too. */
function keepFolderStep(rule: string, config: Config): Step {
  const file = path.join(placeOf(rule, config), KEEPS_FOLDER);
  return () => (createFile(file, '') ? () => rmSync(file) : () => {});
}

/** Today's rule also guards the same path in older versions, where the page stays. */
function refuseIfVersionsNeed(before: Access, after: Access, config: Config): void {
  const docs = config.sources.filter(({ kind }) => kind === 'doc').map((source) => source.path);
  const isOfDocs = (place: string): boolean => docs.some((top) => isInside(top, place) || isInside(place, top));
  const lost = Object.keys(before).find((rule) => !after[rule] && isOfDocs(placeOf(rule, config)));
  if (lost !== undefined && config.settings.versions)
    throw new InputError(
      `the rule for ${lost} would have to go, and it keeps that path private in older versions too`,
      'List the old path under `exclude`. Then change the rule, and move the file and its translations by hand.',
    );
}

/** A rule follows its file. A file that leaves a private folder gets a rule of its own. Throws where readers would change. */
export function accessAfterMoves(workspace: Workspace, moves: Move[]): AccessChange {
  const { config, index } = workspace.snapshot;
  const { access: before } = config.settings;
  if (!before) return { access: {}, renamed: new Map(), steps: [] };
  const ruleFor = (place: string): string => relativePosix(placeOf(WHOLE_SITE, config), place) || WHOLE_SITE;
  const renamed = new Map(Object.keys(before).map((rule) => [rule, ruleFor(movedPath(placeOf(rule, config), moves))]));
  const access = Object.fromEntries(Object.entries(before).map(([rule, readers]) => [renamed.get(rule), readers]));
  const future = futureFiles(workspace, moves, new Map());
  const files = [...future.values()];
  const pages = articlesByPath(index);
  const readersBefore = readersBy(before, workspace.content.files, config);
  // An original comes first, since its rule covers its translations too.
  const moved = [...future].filter(([old, file]) => old !== file);
  moved.sort(([a], [b]) => Number(a.entry?.language !== undefined) - Number(b.entry?.language !== undefined));
  for (const [old, file] of moved) {
    const now = readersBy(access, files, config)(file);
    const lost = stricterAmong(readersBefore(old), now);
    const strictest = lost.find((readers) => stricterAmong(lost, [readers]).length === 0);
    // A draft has no readers yet, and may be published into a private folder.
    const isDraft =
      [old, file].some(({ source }) => source.kind === 'draft') || pages.get(old.path)?.article.status === 'draft';
    const gained = isDraft ? [] : stricterAmong(now, readersBefore(old));
    const rule = ruleFor(moves.find(([, to]) => isInside(to, file.path))?.[1] ?? file.path);
    if (gained.length > 0 || (lost.length > 0 && (!strictest || access[rule])))
      throw new InputError(
        `as ${file.label} it would have other readers than as ${old.label}`,
        'To change who can read a file, move it by hand, and see to the rules under `access` in site.yml.',
      );
    if (strictest) access[rule] = strictest;
  }
  refuseIfVersionsNeed(before, access, config);
  const steps = emptiedRules(access, workspace.content.files, files, config).map((rule) =>
    keepFolderStep(rule, config),
  );
  return { access, renamed, steps };
}

/** `standing` are the rules on what is deleted, which must be there when it comes back. */
export function accessAfterDeleting(
  { snapshot: { config }, content }: Workspace,
  places: string[],
): { access: Access; standing: Access; steps: Step[] } {
  const { access: before = {} } = config.settings;
  const isDeleted = (file: ContentFile): boolean => places.some((place) => isInside(place, file.path));
  const goes = (rule: string): boolean => places.some((place) => isInside(place, placeOf(rule, config)));
  const access = Object.fromEntries(Object.entries(before).filter(([rule]) => !goes(rule)));
  const left = content.files.filter((file) => !isDeleted(file));
  const steps = emptiedRules(access, content.files, left, config).map((rule) => keepFolderStep(rule, config));
  refuseIfVersionsNeed(before, access, config);
  const isStanding = (rule: string): boolean =>
    content.files.some((file) => isDeleted(file) && isInside(placeOf(rule, config), file.path));
  return { access, steps, standing: Object.fromEntries(Object.entries(before).filter(([rule]) => isStanding(rule))) };
}

/** None where nothing changes. */
export function settingsSteps(text: string, config: Config): Step[] {
  const file = realPathOf(path.join(config.content ?? '.', SETTINGS_FILE));
  return file && text !== config.text ? [rewriteStep(file, { old: config.text, text }, 'en')] : [];
}
