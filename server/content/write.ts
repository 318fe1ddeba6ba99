import { randomUUID } from 'node:crypto';
import { chmodSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { statOf } from '../paths.ts';
import { codeOf } from '../problem.ts';

/** Writes a file that does not exist yet. Gives false, and writes nothing, where it does. */
export function createFile(file: string, contents: string | Buffer): boolean {
  mkdirSync(path.dirname(file), { recursive: true });
  try {
    writeFileSync(file, contents, { flag: 'wx' });
    return true;
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false;
    throw error;
  }
}

/** Replaces a file in one step, so that no reader and no crash finds half of it. Its mode stays. */
export function replaceFile(file: string, contents: Buffer): void {
  const temporary = path.join(path.dirname(file), `.flatleaf-${randomUUID()}.tmp`);
  const mode = (statOf(file)?.mode ?? 0o644) & 0o7777;
  try {
    writeFileSync(temporary, contents, { flag: 'wx', mode, flush: true });
    // The umask has taken bits from the mode given above.
    chmodSync(temporary, mode);
    renameSync(temporary, file);
  } finally {
    rmSync(temporary, { force: true });
  }
}
