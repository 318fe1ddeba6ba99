// Carries out a change to several files. Each step is a rename, so wherever it is cut short, every text is still there.
import { constants, copyFileSync, cpSync, mkdirSync, readFileSync, renameSync, rmdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { isInside, labelOf, realPathOf, statOf } from '../../base/paths.ts';
import { codeOf, InputError } from '../../base/problem.ts';
import { decode, encode } from '../../base/text/decode.ts';
import { inStyleOf, replaceFile } from '../../content/write.ts';
import { holdsEntries, type Source } from '../../settings/sources.ts';

/** Does its work, and gives what undoes it. */
export type Step = () => () => void;

function rename(from: string, to: string): void {
  mkdirSync(path.dirname(to), { recursive: true });
  try {
    renameSync(from, to);
  } catch (error) {
    if (codeOf(error) !== 'EXDEV') throw error;
    cpSync(from, to, { recursive: true, errorOnExist: true, force: false });
    rmSync(from, { recursive: true });
  }
}

/** Where only the letter case differs, some disks take both names for one file. */
export function refuseIfTaken(to: string, from?: string): void {
  const there = statOf(to);
  if (there && !(from && there.ino === statOf(from)?.ino && from.toLowerCase() === to.toLowerCase()))
    throw new InputError(`${labelOf(to, undefined)} already exists`, 'Choose another name.');
}

export function moveStep(from: string, to: string): Step {
  return () => {
    refuseIfTaken(to, from);
    rename(from, to);
    return () => rename(to, from);
  };
}

export function copyStep(from: string, to: string): Step {
  return () => {
    if (statOf(to)) return () => {};
    mkdirSync(path.dirname(to), { recursive: true });
    copyFileSync(from, to, constants.COPYFILE_EXCL);
    return () => rmSync(to);
  };
}

/** Keeps the file's encoding and line ends. Throws now, before any step is taken, where that cannot be done. */
export function rewriteStep(file: string, { old, text }: { old: string; text: string }, locale: string): Step {
  const before = readFileSync(file);
  const { raw, encoding, text: stored, doubt } = decode(before, locale);
  const label = labelOf(file, undefined);
  if (stored !== old) throw new InputError(`${label} has just changed, so nothing was done`, 'Try again.');
  const after = encode(inStyleOf(raw, text), encoding);
  if (!encode(raw, encoding).equals(before) || decode(after, locale).text !== text)
    throw new InputError(
      `${label}:${doubt?.line ?? 1} cannot be changed without losing a character, so nothing was done`,
      doubt?.hint ?? 'Save it as UTF-8.',
    );
  return () => {
    replaceFile(file, after);
    return () => replaceFile(file, before);
  };
}

/** If one fails, those before it are undone. */
export function takeSteps(steps: Step[]): void {
  const undos: (() => void)[] = [];
  try {
    for (const step of steps) undos.push(step());
  } catch (error) {
    for (const undo of undos.reverse()) undo();
    throw error;
  }
}

/** A source's own folder may be a link. One further in could lead anywhere. */
export function refuseIfLinked(place: string, sources: Source[]): void {
  const source = sources.filter(holdsEntries).findLast((candidate) => isInside(candidate.path, place));
  for (let inner = place; source && inner !== source.path; inner = path.dirname(inner)) {
    const real = realPathOf(inner);
    if (real !== undefined && path.dirname(real) !== realPathOf(path.dirname(inner)))
      throw new InputError(
        `${labelOf(inner, undefined)} is a link`,
        'Files are moved only inside the content folders.',
      );
  }
}

/** git keeps no empty folder, and nor should we. */
export function removeEmptyFolders(file: string, sources: Source[]): void {
  const isSource = (folder: string): boolean => sources.some((source) => isInside(folder, source.path));
  try {
    for (let folder = path.dirname(file); !isSource(folder); folder = path.dirname(folder)) rmdirSync(folder);
  } catch {
    // It holds something.
  }
}
