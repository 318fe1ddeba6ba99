import { realpathSync, type Stats, statSync } from 'node:fs';
import path from 'node:path';

/** Whether `file` is `folder` or lies below it. Both are absolute and normalised. */
export function isInside(folder: string, file: string): boolean {
  return file === folder || file.startsWith(folder.endsWith(path.sep) ? folder : folder + path.sep);
}

export function relativePosix(folder: string, file: string): string {
  return path.relative(folder, file).split(path.sep).join('/');
}

/** The path with every link followed; `undefined` where there is nothing to reach. */
export function realPathOf(file: string, onError?: (error: unknown) => void): string | undefined {
  try {
    return realpathSync.native(file);
  } catch (error) {
    onError?.(error);
    return undefined;
  }
}

export function statOf(file: string, onError?: (error: unknown) => void): Stats | undefined {
  try {
    return statSync(file, { throwIfNoEntry: false });
  } catch (error) {
    onError?.(error);
    return undefined;
  }
}

/** How a problem names a file: from the content folder if it lies there, else from the working directory. */
export function labelOf(file: string, content: string | undefined): string {
  return relativePosix(content !== undefined && isInside(content, file) ? content : process.cwd(), file) || '.';
}

/** For comparing paths as a disk does to which `A` is `a`. */
export function foldPath(file: string): string {
  return file.normalize('NFC').toLowerCase();
}
