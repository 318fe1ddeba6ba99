import { randomUUID } from 'node:crypto';
import { chmodSync, copyFileSync, linkSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { statOf } from '../base/paths.ts';
import { codeOf } from '../base/problem.ts';
import { commonEnds } from '../base/text/common-ends.ts';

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

/** `text` with the byte-order mark of `raw`, each old line with the end that it had, and new lines with the commonest. */
export function inStyleOf(raw: string, text: string): string {
  const mark = /^\uFEFF*/.exec(raw)?.[0] ?? '';
  const old = [...raw.slice(mark.length).matchAll(/([^\r\n]*)(\r\n?|\n)/gy)].map(([, line = '', end = '']) => ({
    line,
    end,
  }));
  const count = (end: string): number => old.filter((item) => item.end === end).length;
  const usual = ['\n', '\r\n', '\r'].reduce((best, end) => (count(end) > count(best) ? end : best));
  const lines = text.split('\n');
  const last = lines.pop();
  const oldLines = old.map(({ line }) => line);
  const { head, tail } = commonEnds(oldLines, lines);
  const between = new Map(old.slice(head, old.length - tail).map(({ line, end }) => [line, end]));
  const endOf = (line: string, i: number): string | undefined => {
    if (i < head || old.length === lines.length) return old[i]?.end;
    return i >= lines.length - tail ? old.at(i - lines.length)?.end : between.get(line);
  };
  return mark + lines.map((line, i) => line + (endOf(line, i) ?? usual)).join('') + last;
}

/** A hard link takes no space, but not every file system has them. */
export function linkOrCopy(from: string, to: string): void {
  try {
    linkSync(from, to);
  } catch {
    copyFileSync(from, to);
  }
}
