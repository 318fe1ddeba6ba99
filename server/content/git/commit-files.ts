// The files of one commit, read from git's objects and found by the paths that they have in the working tree.

import path from 'node:path';
import { LRUCache } from 'lru-cache';
import pLimit from 'p-limit';
import { LIMITS } from '../../base/limits.ts';
import { isInside, relativePosix, statOf } from '../../base/paths.ts';
import type { FileFacts, FileSystem, FolderItem } from '../file-system.ts';
import { DISK } from '../file-system.ts';
import { lfsObjectOf, lfsObjectPath, mayBeLfsPointer } from './lfs.ts';
import { readObjects } from './objects.ts';
import { repositoryOf } from './repository.ts';
import { gitBytes, gitBytesSync, runGit } from './run.ts';

/** Ties the paths of the settings, which may pass through links, to the names in a repository. */
export interface Anchor {
  /** The real path of the working tree. */
  top: string;
  /** A folder or file as the settings name it, and its name from the top. */
  path: string;
  name: string;
}

interface TreeEntry {
  mode: string;
  id: string;
  size: number;
  linkTarget?: string;
  /** Where the blob is a Git LFS pointer: the file that holds its object. */
  lfsObject?: string;
}

const LINK_MODE = '120000';
/** In a row. A loop ends here too. */
const MOST_LINKS = 5;
const ENTRY = /^(\d+) blob ([\da-f]+) +(\d+)\t(.+)$/s;

const oneOfFew = pLimit(4);
/** By the object's id, so versions share what they have in common, and readers share one read. */
const recentFiles = new LRUCache<string, Buffer, string>({
  maxSize: LIMITS.imageCacheBytes,
  sizeCalculation: (bytes) => bytes.length + 100,
  ignoreFetchAbort: true,
  fetchMethod: (id, _stale, { context: top }) => oneOfFew(() => gitBytes(['-C', top, 'cat-file', 'blob', id], {})),
});

/** From the top of the repository, which is `.` itself; `undefined` for a path outside it. */
export function nameInRepository(anchor: Anchor, file: string): string | undefined {
  const name = path.posix.join(anchor.name, relativePosix(anchor.path, file));
  return /^\.\.(\/|$)/.test(name) || path.isAbsolute(name) ? undefined : name;
}

export class CommitFiles implements FileSystem {
  private readonly anchor: Anchor;
  private readonly commit: string;
  /** Real paths start here. No such folder exists, so a careless read of the disk cannot give today's file. */
  private readonly root: string;
  private readonly entries = new Map<string, TreeEntry>();
  private readonly folders = new Map<string, Set<string>>();
  private readonly loaded = new Map<string, Buffer>();

  /** Knows only what lies in `places`, since the rest of a repository may be vast. */
  static async open(anchor: Anchor, commit: string, places: string[]): Promise<CommitFiles> {
    const files = new CommitFiles(anchor, commit);
    const names = places.flatMap((place) => nameInRepository(anchor, place) ?? []);
    await files.listFrom(names);
    // A source may itself be a link.
    const targets = names.flatMap((name) => files.targetOf(path.join(files.root, name)) ?? []);
    await files.listFrom(targets.map((target) => relativePosix(files.root, target) || '.'));
    return files;
  }

  private constructor(anchor: Anchor, commit: string) {
    this.anchor = anchor;
    this.commit = commit;
    this.root = path.join(anchor.top, '.git', 'HEAD', commit);
  }

  realPathOf(file: string): string | undefined {
    const name = isInside(this.root, file) ? relativePosix(this.root, file) : nameInRepository(this.anchor, file);
    return name === undefined ? undefined : this.follow(path.join(this.root, name), MOST_LINKS);
  }

  factsOf(real: string): FileFacts | undefined {
    const entry = this.entries.get(real);
    if (entry) return { type: 'file', size: entry.size, stamp: entry.id, changedAt: 0 };
    return this.folders.has(real) ? { type: 'folder', size: 0, stamp: '', changedAt: 0 } : undefined;
  }

  list(real: string): FolderItem[] {
    return [...(this.folders.get(real) ?? [])].map((name) => ({
      name,
      isDirectory: () => this.folders.has(path.join(real, name)),
      isSymbolicLink: () => this.entries.get(path.join(real, name))?.mode === LINK_MODE,
    }));
  }

  /** Holds up the thread for a moment, unless the file has been loaded. */
  readSync(real: string): Buffer {
    const { id, lfsObject } = this.entryAt(real);
    if (lfsObject) return DISK.readSync(lfsObject);
    const known = this.loaded.get(id) ?? recentFiles.get(id);
    const bytes = known ?? gitBytesSync(['-C', this.anchor.top, 'cat-file', 'blob', id]);
    if (!known) recentFiles.set(id, bytes);
    return bytes;
  }

  read(real: string): Promise<Buffer> {
    const { id, lfsObject } = this.entryAt(real);
    return lfsObject ? DISK.read(lfsObject) : recentFiles.forceFetch(id, { context: this.anchor.top });
  }

  /** Has these files at hand for `readSync`. */
  async load(reals: string[]): Promise<void> {
    const ids = [...new Set(reals.map((real) => this.entryAt(real).id))];
    const objects = await readObjects(this.anchor.top, ids, 'contents');
    for (const object of objects) if (object) this.loaded.set(object.id, object.bytes);
  }

  keepOnly(reals: string[]): void {
    const kept = new Set(reals.map((real) => this.entryAt(real).id));
    for (const id of this.loaded.keys()) if (!kept.has(id)) this.loaded.delete(id);
  }

  private entryAt(real: string): TreeEntry {
    const entry = this.entries.get(real);
    if (!entry) throw new Error(`${relativePosix(this.root, real)} is not in commit ${this.commit}`);
    return entry;
  }

  private async listFrom(names: string[]): Promise<void> {
    if (names.length === 0) return;
    const { top } = this.anchor;
    const output = await runGit(['-C', top, '--literal-pathspecs', 'ls-tree', '-rlz', this.commit, '--', ...names]);
    /** Links, and what may be a Git LFS pointer: only their contents say what they stand for. */
    const standIns: [string, TreeEntry][] = [];
    for (const line of output.split('\0')) {
      const [, mode, id, size, name] = ENTRY.exec(line) ?? [];
      // No checkout would write such a name, but a tree can hold it.
      if (!mode || !id || !name || /(^|[/\\])\.\.?([/\\]|$)/.test(name)) continue;
      const entry = { mode, id, size: Number(size) };
      this.add(path.join(this.root, name), entry);
      if (mode === LINK_MODE || mayBeLfsPointer(entry.size)) standIns.push([path.join(this.root, name), entry]);
    }
    const blobs = await readObjects(
      top,
      standIns.map(([, { id }]) => id),
      'contents',
    );
    for (const [i, [file, entry]] of standIns.entries()) {
      const bytes = blobs[i]?.bytes ?? Buffer.alloc(0);
      if (entry.mode === LINK_MODE) entry.linkTarget = bytes.toString();
      else this.resolveLfsPointer(file, entry, lfsObjectOf(bytes));
    }
  }

  /** A file whose object has not been fetched is absent. */
  private resolveLfsPointer(file: string, entry: TreeEntry, object: string | undefined): void {
    if (object === undefined) return;
    entry.lfsObject = lfsObjectPath(repositoryOf(this.anchor.top)?.gitFolder ?? '', object);
    const size = statOf(entry.lfsObject)?.size;
    if (size === undefined) this.entries.delete(file);
    else entry.size = size;
  }

  private add(file: string, entry: TreeEntry): void {
    this.entries.set(file, entry);
    for (let child = file; child !== this.root; child = path.dirname(child)) {
      const siblings = this.folders.get(path.dirname(child));
      if (siblings) return void siblings.add(path.basename(child));
      this.folders.set(path.dirname(child), new Set([path.basename(child)]));
    }
  }

  /** Where a link leads, if that is within the commit. */
  private targetOf(file: string): string | undefined {
    const written = this.entries.get(file)?.linkTarget;
    const target = written && path.resolve(path.dirname(file), written);
    return target && isInside(this.root, target) ? target : undefined;
  }

  private follow(file: string, linksLeft: number): string | undefined {
    if (file === this.root || this.folders.has(file)) return file;
    const folder = this.follow(path.dirname(file), linksLeft);
    if (folder === undefined) return undefined;
    const place = path.join(folder, path.basename(file));
    if (this.entries.get(place)?.mode !== LINK_MODE) return this.factsOf(place) && place;
    const target = linksLeft > 0 ? this.targetOf(place) : undefined;
    return target && this.follow(target, linksLeft - 1);
  }
}
