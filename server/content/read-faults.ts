// A fault must never look like an edit. What fails for a moment is thrown, so that no cache keeps the failure.

import { accessSync, constants } from 'node:fs';
import { labelOf } from '../base/paths.ts';
import { codeOf } from '../base/problem.ts';

/** The system is short of something, or a disk or a network share is away. */
const TRANSIENT = /^(EMFILE|ENFILE|ENOMEM|ENOBUFS|EAGAIN|EIO|ESTALE|ETIMEDOUT|ENOTCONN|EHOSTDOWN|ENODEV)$/;

export function isTransient(error: unknown): boolean {
  return TRANSIENT.test(codeOf(error) ?? '');
}

/** For a `catch` that turns a failure into a result. */
export function throwIfTransient(error: unknown): void {
  if (isTransient(error)) throw error;
}

export function isAbsence(error: unknown): boolean {
  return codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR';
}

/** Throws where a folder that a start would insist on is gone or locked. Reading on would give an empty site. */
export function checkReachable(places: string[]): void {
  for (const place of places) {
    try {
      accessSync(place, constants.R_OK);
    } catch (error) {
      throw new Error(
        `${labelOf(place, undefined)} ${isAbsence(error) ? 'is gone' : `cannot be read (${codeOf(error)})`}`,
      );
    }
  }
}
