import { chmodSync, copyFileSync, existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../base/problem.ts';
import { linkOrCopy } from '../../content/write.ts';
import type { ExportFolders, Listing } from './folder.ts';

/** A larger file is copied again, which is as quick as comparing it and takes no memory. */
const LARGEST_COMPARED = 64 * 1024 * 1024;

export interface Outcome {
  /** Paths from the top of the export, with a slash first. */
  written: string[];
  /** Those of the earlier export that are right as they are. */
  kept: string[];
}

/** Takes an export's files. One that the earlier export has with the same bytes is not written, and so keeps its date. */
export class Output {
  private readonly folders: ExportFolders;
  private readonly earlier: Listing['files'];
  private readonly madeFolders = new Set<string>();
  private readonly outcome: Outcome = { written: [], kept: [] };

  constructor(folders: ExportFolders, earlier: Listing['files']) {
    this.folders = folders;
    this.earlier = earlier;
  }

  write(file: string, contents: string | Buffer, secondName?: string): void {
    const bytes = typeof contents === 'string' ? Buffer.from(contents) : contents;
    const names = secondName ? [file, secondName] : [file];
    if (names.every((name) => this.isThere(name, bytes.length, () => bytes))) {
      for (const name of names) this.keep(name);
      return;
    }
    const place = this.placeFor(file);
    writeFileSync(place, bytes);
    if (secondName) linkOrCopy(place, this.placeFor(secondName));
  }

  copy(file: string, from: string): void {
    // The source's own mode may keep the web server from reading it. A new folder shows what the umask allows.
    const mode = statSync(this.folders.fresh).mode & 0o666;
    const isReadable = ((this.earlier.get(file)?.mode ?? 0) & mode) === mode;
    if (isReadable && this.isThere(file, statSync(from).size, () => readFileSync(from))) {
      this.keep(file);
      return;
    }
    const place = this.placeFor(file);
    copyFileSync(from, place);
    chmodSync(place, mode);
  }

  keep(file: string): void {
    this.outcome.kept.push(file);
  }

  readEarlier(file: string): string {
    return readFileSync(this.folders.out + file, 'utf8');
  }

  /** What has become of the files since this was last called. */
  takeOutcome(): Outcome {
    return { written: this.outcome.written.splice(0), kept: this.outcome.kept.splice(0) };
  }

  private isThere(file: string, size: number, bytes: () => Buffer): boolean {
    const { out, fresh } = this.folders;
    if (this.earlier.get(file)?.size !== size || size > LARGEST_COMPARED) return false;
    // Of two writes to one name the later counts, as it would in an empty folder.
    return readFileSync(out + file).equals(bytes()) && !existsSync(fresh + file);
  }

  private placeFor(file: string): string {
    const { fresh } = this.folders;
    const place = path.join(fresh, file);
    if (!place.startsWith(fresh + path.sep))
      throw new InputError(`${file} leads out of the export`, 'Fix `permalink`.');
    const folder = path.dirname(place);
    if (!this.madeFolders.has(folder)) mkdirSync(folder, { recursive: true });
    this.madeFolders.add(folder);
    this.outcome.written.push(file);
    return place;
  }
}
