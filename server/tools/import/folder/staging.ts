// The new folder is made out of sight, so that a failed import leaves nothing behind.

import { mkdirSync, mkdtempSync, readdirSync, renameSync, rmdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { isInside, realPathOf, statOf } from '../../../base/paths.ts';
import { InputError } from '../../../base/problem.ts';

/** With the links followed in the part of it that exists. */
function realPlaceOf(file: string): string {
  return realPathOf(file) ?? path.join(realPlaceOf(path.dirname(file)), path.basename(file));
}

function refuseUnsafe(out: string, sources: string[]): void {
  const stats = statOf(out);
  // A new repository has `.git`, and an import writes no such name.
  if (stats && (!stats.isDirectory() || readdirSync(out).some((name) => !name.startsWith('.'))))
    throw new InputError(`${out} is not an empty folder, and an import never overwrites`, 'Give --out a new folder.');
  const holder = sources.find((source) => isInside(realPlaceOf(path.resolve(source)), realPlaceOf(path.resolve(out))));
  if (holder !== undefined)
    throw new InputError(
      `${out} lies inside ${holder}, and an import never changes its source`,
      'Give --out a folder beside it, such as ../new-site.',
    );
}

export class Staging {
  /** Becomes `out`. */
  readonly content: string;
  readonly downloads: string;
  private readonly out: string;
  private readonly folder: string;
  /** The first folder on the way to `out` that was not there. */
  private readonly made: string | undefined;

  constructor(out: string, sources: string[]) {
    refuseUnsafe(out, sources);
    this.out = path.resolve(out);
    this.made = mkdirSync(this.out, { recursive: true });
    this.folder = mkdtempSync(path.join(this.out, '.importing-'));
    this.content = path.join(this.folder, 'content');
    this.downloads = path.join(this.folder, 'downloads');
    for (const folder of [this.content, this.downloads]) mkdirSync(folder);
  }

  finish(): void {
    const names = readdirSync(this.content);
    const taken = names.find((name) => statOf(path.join(this.out, name)));
    if (taken) throw new InputError(`${taken} has appeared in ${this.out} meanwhile`, 'Give --out a new folder.');
    for (const name of names) renameSync(path.join(this.content, name), path.join(this.out, name));
  }

  /** After a failure or after `finish`. */
  tidy(): void {
    rmSync(this.folder, { recursive: true, force: true });
    for (
      let folder = this.out;
      this.made && isInside(this.made, folder) && readdirSync(folder).length === 0;
      folder = path.dirname(folder)
    )
      rmdirSync(folder);
  }
}
