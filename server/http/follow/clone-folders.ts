// Each server has a clone of its own, named by its host and port. One that starts on another port finds the others.

import { createHash } from 'node:crypto';
import { lstatSync, readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { statOf } from '../../base/paths.ts';
import { parseSwitch } from '../../base/text/yaml.ts';
import { cacheFault, cacheFolderOf } from '../../base/work/disk-cache.ts';
import { withoutCredentials } from '../../content/git/run.ts';
import { createFile } from '../../content/write.ts';
import type { Remote } from './clone.ts';

/** A new token is still the same repository. */
function nameOf({ url, branch }: Remote, ...more: string[]): string {
  return createHash('sha256')
    .update(JSON.stringify([withoutCredentials(url), branch, ...more]))
    .digest('hex')
    .slice(0, 16);
}

export function cloneFolderFor(remote: Remote, instance: string): string {
  const named = process.env.FLATLEAF_CACHE ?? '';
  const cache = cacheFolderOf(named === '' || parseSwitch(named) !== undefined ? true : named);
  const parent =
    cache && !(named === '' && cacheFault(cache)) ? cache : path.join(tmpdir(), `flatleaf-${process.getuid?.() ?? ''}`);
  return path.join(parent, 'repositories', nameOf(remote, instance));
}

function markerIn(folder: string, remote: Remote): string {
  return path.join(folder, `follows-${nameOf(remote)}`);
}

/** Lets other servers find this clone. */
export function markClone(folder: string, remote: Remote): void {
  createFile(markerIn(folder, remote), '');
}

function lastTakenAt(folder: string): number {
  return lstatSync(path.join(folder, 'current'), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

/** The clone of the same branch that has taken a commit last, if that is another one. */
export function newerCloneFolder(own: string, remote: Remote): string | undefined {
  const parent = path.dirname(own);
  const folders = statOf(parent) ? readdirSync(parent).map((name) => path.join(parent, name)) : [];
  const newer = folders.filter((folder) => statOf(markerIn(folder, remote)) && lastTakenAt(folder) > lastTakenAt(own));
  return newer.sort((a, b) => lastTakenAt(b) - lastTakenAt(a))[0];
}
