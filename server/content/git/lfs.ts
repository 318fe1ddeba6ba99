// Git LFS keeps a large file outside the repository, and commits a pointer of a few lines in its place.

import path from 'node:path';
import { InputError } from '../../base/problem.ts';
import { DISK } from '../file-system.ts';
import { throwIfTransient } from '../read-faults.ts';
import type { ScannedFile } from '../scan.ts';

const POINTER =
  /^version https:\/\/git-lfs\.github\.com\/spec\/v1\r?\n(?:ext-.*\r?\n)*oid sha256:([\da-f]{64})\r?\nsize \d+\s*$/;

/** Only a file of such a size need be opened. */
export function mayBeLfsPointer(size: number): boolean {
  return size >= 120 && size <= 400;
}

/** The id of the object that these bytes stand for; `undefined` for any other file. */
export function lfsObjectOf(bytes: Buffer): string | undefined {
  return mayBeLfsPointer(bytes.length) ? POINTER.exec(bytes.toString('latin1'))?.[1] : undefined;
}

/** Where git-lfs keeps an object once it has been fetched. */
export function lfsObjectPath(gitFolder: string, id: string): string {
  return path.join(gitFolder, 'lfs', 'objects', id.slice(0, 2), id.slice(2, 4), id);
}

/** For a file on the disk. A commit's files are told apart as it is opened. */
export function isLfsPointer({ real, size, storedIn }: ScannedFile): boolean {
  try {
    return !storedIn && mayBeLfsPointer(size) && lfsObjectOf(DISK.readSync(real)) !== undefined;
  } catch (error) {
    throwIfTransient(error);
    return false;
  }
}

export function lfsPointerError(): InputError {
  return new InputError(
    'this is a Git LFS pointer and not the file itself, so it is not served',
    'Install git-lfs, and run `git lfs pull` in the clone.',
  );
}
