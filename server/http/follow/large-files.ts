// Fetches a commit's Git LFS objects, and puts each in the place of its pointer.

import { lstatSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import { statOf } from '../../base/paths.ts';
import { messageOf } from '../../base/problem.ts';
import { lfsObjectOf, lfsObjectPath, mayBeLfsPointer } from '../../content/git/lfs.ts';
import { linkOrCopy } from '../../content/write.ts';
import type { Checkout, Clone } from './clone.ts';

export class LargeFiles {
  private readonly clone: Clone;
  /** The commits that need nothing more. */
  private readonly fetched = new Set<string>();
  /** Why the last fetch has failed. */
  failure: string | undefined;

  constructor(clone: Clone) {
    this.clone = clone;
  }

  /** Never rejects: a pointer that stays is not served. Resolves to whether any file was put in place. */
  async fillIn({ folder, commit }: Checkout, { fetches = true } = {}): Promise<boolean> {
    const pointers = await this.pointersIn(folder).catch(() => []);
    this.failure = undefined;
    if (fetches && pointers.some(({ object }) => !statOf(object))) await this.fetch(folder, commit);
    const ready = pointers.filter(({ object }) => statOf(object));
    for (const { file, object } of ready) {
      const temporary = path.join(this.clone.gitFolder, 'tmp_large-file');
      rmSync(temporary, { force: true });
      linkOrCopy(object, temporary);
      renameSync(temporary, file);
    }
    return ready.length > 0;
  }

  /** For older versions of the docs, which are read from git's objects. `folder` is any checkout. */
  async fetchFor(commits: string[], folder: string): Promise<void> {
    for (const commit of commits.filter((id) => !this.fetched.has(id))) {
      const args = ['grep', '--quiet', '--fixed-strings', 'filter=lfs', commit, '--', '*.gitattributes'];
      const usesLfs = await this.clone.inTree(folder, ...args).then(
        () => true,
        () => false,
      );
      if (!usesLfs || (await this.fetch(folder, commit))) this.fetched.add(commit);
    }
  }

  /** Each object that a checkout uses has a second name there. Not for a site with versions, whose objects have none. */
  dropUnused(): void {
    const top = path.join(this.clone.gitFolder, 'lfs', 'objects');
    for (const name of statOf(top) ? readdirSync(top, { recursive: true, encoding: 'utf8' }) : []) {
      const stats = statOf(path.join(top, name));
      if (stats?.isFile() && stats.nlink === 1) rmSync(path.join(top, name));
    }
  }

  private async pointersIn(folder: string): Promise<{ file: string; object: string }[]> {
    const names = (await this.clone.inTree(folder, 'ls-files', '-z', '--', ':(attr:filter=lfs)')).split('\0');
    return names.filter(Boolean).flatMap((name) => {
      const file = path.join(folder, name);
      const stats = lstatSync(file, { throwIfNoEntry: false });
      const id = stats?.isFile() && mayBeLfsPointer(stats.size) ? lfsObjectOf(readFileSync(file)) : undefined;
      return id ? { file, object: lfsObjectPath(this.clone.gitFolder, id) } : [];
    });
  }

  private async fetch(folder: string, commit: string): Promise<boolean> {
    // The address is given for this one run, since it may hold a password. A failure is tried again at the next pull.
    const settings = [`remote.origin.url=${this.clone.remote.url}`, 'lfs.transfer.maxretries=1'];
    try {
      await this.clone.inTree(
        folder,
        ...settings.flatMap((setting) => ['-c', setting]),
        'lfs',
        'fetch',
        'origin',
        commit,
      );
      return true;
    } catch (error) {
      this.failure = /'lfs' is not a git command/.test(messageOf(error))
        ? 'git-lfs is not installed'
        : messageOf(error);
      return false;
    } finally {
      // git-lfs keeps a report of each failure, with the remote's address and any token in it.
      rmSync(path.join(this.clone.gitFolder, 'lfs', 'logs'), { recursive: true, force: true });
    }
  }
}
