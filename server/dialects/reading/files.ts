import path from 'node:path';
import { isInside, labelOf } from '../../base/paths.ts';
import { InputError } from '../../base/problem.ts';
import type { FileSystem } from '../../content/file-system.ts';
import { readText } from '../../content/read.ts';
import { throwIfTransient } from '../../content/read-faults.ts';
import { DEFAULT_LOCALE } from '../../settings/schema.ts';

/** Reads a project's settings or includes, and remembers what it was asked for, so that a change can be noticed. */
export class ProjectFiles {
  readonly folder: string;
  /** Scripts then get an unknown value for each environment variable, where they usually get none. */
  doubtsEnvironment = false;
  private readonly disk: FileSystem;
  private readonly stamps = new Map<string, string>();
  private readonly listed = new Set<string>();
  private readonly texts = new Map<string, string>();

  constructor(folder: string, disk: FileSystem) {
    this.folder = folder;
    this.disk = disk;
  }

  /** Like every name here, `name` counts from the project's folder unless it is absolute. */
  pathOf(name: string): string {
    return path.resolve(this.folder, name);
  }

  labelOf(name: string): string {
    return path.relative(this.folder, this.pathOf(name)).split(path.sep).join('/') || labelOf(this.folder, undefined);
  }

  realPathOf(name: string): string | undefined {
    return this.disk.realPathOf(this.pathOf(name));
  }

  /** Whether a file lies in one of these folders, wherever links lead. */
  liesIn(name: string, folders = [this.folder]): boolean {
    const real = this.realPathOf(name);
    return real !== undefined && folders.some((folder) => isInside(this.realPathOf(folder) ?? folder, real));
  }

  typeOf(name: string): 'file' | 'folder' | 'other' | undefined {
    const file = this.pathOf(name);
    if (!this.stamps.has(file)) this.stamps.set(file, this.stampOf(file));
    return this.disk.factsOf(this.realPathOf(file) ?? '')?.type;
  }

  /** The path of the first that is a file. */
  find(...names: string[]): string | undefined {
    const found = names.find((name) => this.typeOf(name) === 'file');
    return found && this.pathOf(found);
  }

  /** The names in a folder, in order. */
  list(name: string): string[] {
    const folder = this.pathOf(name);
    this.listed.add(folder);
    this.stamps.set(folder, this.stampOf(folder));
    return this.namesIn(folder);
  }

  /** Throws an InputError for a file that cannot be read. */
  read(name: string): string {
    const file = this.pathOf(name);
    const known = this.texts.get(file);
    if (known !== undefined) return known;
    this.typeOf(file);
    const real = this.realPathOf(file) ?? file;
    const contents = readText(real, this.disk.factsOf(real)?.size ?? 0, DEFAULT_LOCALE, this.disk);
    if (contents instanceof InputError) throw new InputError(contents.message, contents.hint, 1, this.labelOf(file));
    this.texts.set(file, contents.text);
    return contents.text;
  }

  /** Whether a file that has been read holds these words. */
  hasRead(words: string): boolean {
    return [...this.texts.values()].some((text) => text.includes(words));
  }

  /** The real paths of the files that have been read. */
  realPaths(): string[] {
    return [...this.texts.keys()].map((file) => this.realPathOf(file) ?? file);
  }

  /** The present state of all that was asked for. */
  stamp(): string {
    return [...this.stamps.keys()].map((file) => this.stampOf(file)).join();
  }

  hasChanged(): boolean {
    return [...this.stamps].some(([file, stamp]) => this.stampOf(file) !== stamp);
  }

  private namesIn(folder: string): string[] {
    try {
      const items = this.disk.list(this.realPathOf(folder) ?? folder);
      return items.map((item) => item.name).sort();
    } catch (error) {
      throwIfTransient(error);
      return [];
    }
  }

  /** A folder's own times change with every save in it, and say nothing. */
  private stampOf(file: string): string {
    if (this.listed.has(file)) return this.namesIn(file).join('/');
    const facts = this.disk.factsOf(this.realPathOf(file) ?? '');
    return facts?.type === 'file' ? facts.stamp : (facts?.type ?? '');
  }
}
