// The folder that is exported to: whether it may be replaced, and what it holds.

import { lstatSync, mkdirSync, mkdtempSync, readdirSync, rmdirSync, rmSync, type Stats, writeFileSync } from 'node:fs';
import path from 'node:path';
import { EXPORT_MARKER } from '../../base/file-names.ts';
import { isInside, realPathOf, statOf } from '../../base/paths.ts';
import { codeOf, InputError } from '../../base/problem.ts';
import type { Source } from '../../settings/sources.ts';
import type { Config } from '../../site/config.ts';
import { isHostFile } from './host-files.ts';
import { readMarker } from './marker.ts';

const SCRATCH = '.flatleaf-scratch-';

export interface ExportFolders {
  out: string;
  /** Where the files that differ wait until all are made. */
  fresh: string;
  /** Where those that they replace go. */
  old: string;
}

/** What an earlier export left, by paths from its top with a slash first. */
export interface Listing {
  files: Map<string, { size: number; mode: number; stamp: string }>;
  /** The names that it wrote in each folder. The top is the empty path. */
  folders: Map<string, string[]>;
  /** The folders that also hold something else, at any depth. */
  shared: Set<string>;
}

/** The real path of a file that may not exist yet. */
function realPlaceOf(file: string): string {
  return realPathOf(file) ?? path.join(realPlaceOf(path.dirname(file)), path.basename(file));
}

function contentsOf(folder: string): string[] {
  return readdirSync(folder).filter((name) => !isHostFile(name) && !name.startsWith(SCRATCH));
}

function checkOwnership(given: string, out: string, { content, sources, settings: { from } }: Config): void {
  // Some tools read the whole of their folder, and write into it too. An export there is known by its marker.
  const isAtProjectsTop = ({ path: place }: Source): boolean =>
    from !== undefined && place === content && path.dirname(out) === realPlaceOf(place);
  const clash = sources.find(
    (source) =>
      (isInside(realPlaceOf(source.path), out) && !isAtProjectsTop(source)) || isInside(out, realPlaceOf(source.path)),
  );
  if (clash || (content && isInside(out, realPlaceOf(content)))) {
    throw new InputError(
      `${given} overlaps ${clash?.label ?? 'the content folder'}, which the site is read from`,
      'Export to a folder of its own.',
    );
  }
  const stats = statOf(out);
  if (
    stats &&
    (!stats.isDirectory() ||
      (contentsOf(out).some((name) => name !== '.nojekyll') && !statOf(path.join(out, EXPORT_MARKER))))
  ) {
    throw new InputError(
      `${given} is neither empty nor an earlier export, so it is not replaced`,
      'Name a new folder, or empty this one.',
    );
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** A scratch folder has the id of its process in its name. */
function checkNoOtherRun(given: string, out: string): void {
  for (const name of readdirSync(out).filter((item) => item.startsWith(SCRATCH))) {
    const pid = Number(/^\d+(?=-)/.exec(name.slice(SCRATCH.length)));
    if (pid && pid !== process.pid && isRunning(pid))
      throw new InputError(
        `another export is writing to ${given}`,
        `Wait for it. If there is none, delete ${name} there.`,
      );
  }
}

/** Without the time of the last change of state, which a move or a second name alters. */
export function outputStampOf({ ino, size, mtimeMs }: Stats): string {
  return `${ino}:${size}:${mtimeMs}`;
}

/** It follows no link, and looks into nothing that an export did not write. */
export function listContents(out: string): Listing {
  const isOurs = readMarker(out);
  const listing: Listing = { files: new Map(), folders: new Map(), shared: new Set(['']) };
  const visit = (folder: string): void => {
    const names = readdirSync(out + folder);
    const own = names.filter((name) => isOurs(`${folder}/${name}`));
    listing.folders.set(folder, own);
    if (own.length < names.length) listing.shared.add(folder);
    for (const name of own) {
      const file = `${folder}/${name}`;
      const stats = lstatSync(out + file);
      if (stats.isDirectory()) visit(file);
      else if (stats.isFile())
        listing.files.set(file, { size: stats.size, mode: stats.mode, stamp: outputStampOf(stats) });
      if (listing.shared.has(file)) listing.shared.add(folder);
    }
  };
  visit('');
  return listing;
}

/** The scratch folders are inside `given`, because that may be a mounted volume, which nothing can be renamed into. */
export async function withScratch<Result>(
  given: string,
  config: Config,
  use: (folders: ExportFolders) => Promise<Result>,
): Promise<Result> {
  const out = realPlaceOf(path.resolve(given));
  checkOwnership(given, out, config);
  const isNew = mkdirSync(out, { recursive: true }) !== undefined;
  checkNoOtherRun(given, out);
  const scratch = mkdtempSync(path.join(out, `${SCRATCH}${process.pid}-`));
  const fresh = path.join(scratch, 'new');
  const old = path.join(scratch, 'old');
  try {
    // A run that is killed leaves this folder, perhaps with pages that were withdrawn, which no commit must take in.
    writeFileSync(path.join(scratch, '.gitignore'), '*\n');
    mkdirSync(fresh);
    mkdirSync(old);
    return await use({ out, fresh, old });
  } finally {
    // Also those of runs that were killed.
    for (const name of readdirSync(out))
      if (name.startsWith(SCRATCH)) rmSync(path.join(out, name), { recursive: true, maxRetries: 3 });
    if (isNew && readdirSync(out).length === 0) rmdirSync(out);
  }
}
