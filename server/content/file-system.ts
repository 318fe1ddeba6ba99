// Where content is read from: the disk, or for an older version of the docs a commit in git.

import { type Dirent, readdirSync, readFileSync, type Stats, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { realPathOf, statOf } from '../base/paths.ts';
import { throwIfTransient } from './read-faults.ts';

export interface FileFacts {
  type: 'file' | 'folder' | 'other';
  size: number;
  /** Differs whenever the file may have changed. */
  stamp: string;
  changedAt: number;
}

export type FolderItem = Pick<Dirent, 'name' | 'isDirectory' | 'isSymbolicLink'>;

/** All but the first take a real path. The last three throw where they cannot read. */
export interface FileSystem {
  realPathOf(file: string): string | undefined;
  factsOf(real: string): FileFacts | undefined;
  list(real: string): FolderItem[];
  readSync(real: string): Buffer;
  read(real: string): Promise<Buffer>;
}

export function stampOf({ ino, size, mtimeMs, ctimeMs }: Stats): string {
  return `${ino}:${size}:${mtimeMs}:${ctimeMs}`;
}

export const DISK: FileSystem = {
  realPathOf: (file) => realPathOf(file, throwIfTransient),
  factsOf(real) {
    const stats = statOf(real, throwIfTransient);
    if (!stats) return undefined;
    const otherType = stats.isDirectory() ? 'folder' : 'other';
    return {
      type: stats.isFile() ? 'file' : otherType,
      size: stats.size,
      stamp: stampOf(stats),
      changedAt: stats.ctimeMs,
    };
  },
  list(real) {
    // A folder that may be listed but not entered would seem to hold nothing.
    statSync(`${real}/.`);
    return readdirSync(real, { withFileTypes: true });
  },
  readSync: (real) => readFileSync(real),
  read: (real) => readFile(real),
};

export type FoundFile = FileFacts & { real: string };

/** Gives plain data, which can be sent to another thread. */
export function finderIn(files: FileSystem): (file: string) => FoundFile | undefined {
  return (file) => {
    const real = files.realPathOf(file);
    const facts = real === undefined ? undefined : files.factsOf(real);
    return real === undefined ? undefined : facts && { ...facts, real };
  };
}
