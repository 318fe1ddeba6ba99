// The one way in which a page changes its place, whether it is moved, published or taken back.

import { encodeAddress, foldAddress, pathOf } from '../../base/addresses.ts';
import { statOf } from '../../base/paths.ts';
import { InputError } from '../../base/problem.ts';
import { localeOfFile } from '../../content/language.ts';
import { baseUrlFor } from '../../site/page-addresses.ts';
import { redirectFor } from '../../site/redirects.ts';
import { accessAfterMoves, settingsSteps } from './access-in-step.ts';
import { withAccess } from './access-lines.ts';
import {
  copyStep,
  moveStep,
  refuseIfLinked,
  refuseIfTaken,
  removeEmptyFolders,
  rewriteStep,
  type Step,
  takeSteps,
} from './disk-steps.ts';
import { articlesByPath, futureIndex, type Move, movedPath, type Placed, type Workspace } from './future.ts';
import { withField } from './header-lines.ts';
import { withLinksMended, withSettingsMended } from './mend.ts';

export interface Relocation {
  /** The page's path. */
  file: string;
  /** In order. */
  moves: Move[];
  /** Its new text, where more than its links change. */
  text?: string;
  /** Files that it gets a copy of: the copy's path by the original's. */
  copies?: Map<string, string>;
}

export interface RelocationPlan {
  /** The page as it will be. */
  after: Placed;
  /** The address that a browser will ask for. */
  path: string;
  /** Writes it all, and gives the page's new path. */
  carryOut: () => string;
}

/** Adds an address that the page has had to those that lead to it. */
export function withAlias(text: string, { article }: Placed, address: string): string {
  const known = [article.entry.header.yaml.aliases ?? []].flat().map(String);
  return withField(text, ['aliases'], [...new Set([...known, encodeAddress(address)])]);
}

export function losesAddress(before: Placed, after: Placed): boolean {
  const { address, status } = before.article;
  const isStillServed =
    address === after.article.address || redirectFor(after.edition, foldAddress(address))?.to === after.article.address;
  return status === 'published' && after.article.status === 'published' && !isStillServed;
}

export function planRelocation({ file, moves: given, text, copies }: Relocation, workspace: Workspace): RelocationPlan {
  const { config, index } = workspace.snapshot;
  if (config.settings.from)
    throw new InputError(
      "with `from`, the other tool's rules say where a file belongs",
      'Move it as that tool expects.',
    );
  const moves = given.filter(([from, to]) => from !== to);
  for (const place of moves.flat()) refuseIfLinked(place, config.sources);
  for (const [from, to] of moves)
    if (
      movedPath(
        to,
        moves.filter(([other]) => other !== from),
      ) === to
    )
      refuseIfTaken(to, from);
  const texts = new Map(text === undefined ? [] : [[file, text]]);
  const future = articlesByPath(futureIndex(workspace, moves, texts));
  const after = future.get(movedPath(file, moves));
  if (!after)
    throw new InputError(
      'the site would not read the file at that place',
      'Name one in the posts, the docs or the pages.',
    );

  const { access, renamed, steps: forRules } = accessAfterMoves(workspace, moves);
  const withRules = withAccess(config.text, config.settings.access ?? {}, access, renamed);

  const carryOut = (): string => {
    const own: Step[] = [];
    const others: Step[] = [];
    const movedPages: Move[] = [];
    for (const [oldPath, before] of articlesByPath(index)) {
      const { entry, file: stored } = before.article;
      const placed = future.get(movedPath(oldPath, moves));
      if (!placed || stored.linksTo || !/\.(md|markdown)$/i.test(oldPath)) continue;
      const hasMoved = placed.article.file.path !== oldPath;
      const mending = { config, moves, future, copies: oldPath === file ? copies : undefined };
      const mended = withLinksMended(texts.get(oldPath) ?? entry.text, before, placed, mending);
      const changed =
        hasMoved && losesAddress(before, placed) ? withAlias(mended, before, before.article.address) : mended;
      if (hasMoved) movedPages.push([oldPath, placed.article.file.path]);
      if (changed !== entry.text)
        (hasMoved || oldPath === file ? own : others).push(
          rewriteStep(stored.real, { old: entry.text, text: changed }, localeOfFile(stored, config.settings)),
        );
    }
    const settings = settingsSteps(withSettingsMended(withRules, movedPages, config), config);
    // New rules go first: a running site takes no change while one of them matches no file.
    const [first, last] = withRules === config.text ? [[], settings] : [settings, []];
    // A page's header goes before its move, so that it has its old address and its date wherever it is found.
    takeSteps([
      ...forRules,
      ...first,
      ...own,
      ...moves.map(([from, to]) => moveStep(from, to)),
      ...[...(copies ?? [])].map(([from, to]) => copyStep(from, to)),
      ...others,
      ...last,
    ]);
    for (const [from] of moves) if (!statOf(from)) removeEmptyFolders(from, config.sources);
    return after.article.file.path;
  };
  return {
    after,
    carryOut,
    path: pathOf(after.article.address, baseUrlFor(after.edition, config, { origin: '', base: '' })),
  };
}
