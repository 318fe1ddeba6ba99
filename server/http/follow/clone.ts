// A private clone with two checkouts. One is being served, and the next commit is written into the other.

import { mkdirSync, readdirSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { realPathOf, statOf } from '../../base/paths.ts';
import { messageOf } from '../../base/problem.ts';
import { runGit } from '../../content/git/run.ts';
import type { Settings } from '../../settings/schema.ts';

const FETCHED = 'refs/flatleaf/fetched';
const TREES = ['a', 'b'] as const;

export interface Remote {
  url: string;
  /** With none, the one that the remote calls its default. */
  branch: string | undefined;
}

export interface Checkout {
  /** A real path. */
  folder: string;
  commit: string;
}

export class Clone {
  /** A link to the checkout that is being served. It is also the record of the last good commit. */
  readonly current: string;
  private readonly folder: string;
  private readonly gitFolder: string;
  private readonly remote: Remote;
  private readonly signal: AbortSignal;

  constructor(folder: string, remote: Remote, signal: AbortSignal) {
    this.folder = folder;
    this.gitFolder = path.join(folder, 'git');
    this.current = path.join(folder, 'current');
    this.remote = remote;
    this.signal = signal;
  }

  async currentCheckout(): Promise<Checkout | undefined> {
    const folder = realPathOf(this.current);
    const commit = folder && (await this.inTree(folder, 'rev-parse', '--verify', 'HEAD').catch(() => undefined));
    return folder && commit ? { folder, commit: commit.trim() } : undefined;
  }

  /** Gives the branch's newest commit. The address is stored nowhere, since it may hold a password. */
  async fetch(): Promise<string> {
    // It holds the drafts too.
    mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    this.removeLeftovers();
    await this.git('rev-parse', '--git-dir').catch(() =>
      runGit(['init', '--quiet', '--bare', '--template=', this.gitFolder], this.signal),
    );
    const { branch } = this.remote;
    await this.download([`+${branch === undefined ? 'HEAD' : `refs/heads/${branch}`}:${FETCHED}`]);
    return (await this.git('rev-parse', '--verify', `${FETCHED}^{commit}`)).trim();
  }

  /** The tags, and for a list of refs the branches too. What the remote has deleted goes here as well. */
  async fetchVersions(versions: Settings['versions']): Promise<void> {
    const tags = '+refs/tags/*:refs/tags/*';
    if (!Array.isArray(versions)) return versions && this.download([tags], '--prune');
    if (versions.some(({ ref }) => ref)) await this.download([tags, '+refs/heads/*:refs/remotes/origin/*'], '--prune');
  }

  private async download(refspecs: string[], ...moreFlags: string[]): Promise<void> {
    const flags = ['--progress', '--no-tags', '--no-recurse-submodules', '--no-write-fetch-head', '--no-auto-gc'];
    await this.git('fetch', ...flags, ...moreFlags, '--', this.remote.url, ...refspecs).catch(async (error) => {
      // On a full disk, what has come so far would keep it full.
      this.removeLeftovers();
      if (/space|quota|unpack|write/i.test(messageOf(error))) await this.git('prune', '--expire=now').catch(() => {});
      throw error;
    });
  }

  /** Into the checkout that is not being served. Only the files that differ from its last commit are written. */
  async checkOut(commit: string): Promise<Checkout> {
    const top = realPathOf(this.folder) ?? this.folder;
    const folder = TREES.map((name) => path.join(top, name)).find((tree) => tree !== realPathOf(this.current)) ?? '';
    try {
      await this.inTree(folder, 'checkout', '--progress', '--force', '--detach', commit);
      await this.inTree(folder, 'clean', '--quiet', '-ffdx');
    } catch {
      rmSync(folder, { recursive: true, force: true });
      await this.git('worktree', 'prune');
      await this.git('worktree', 'add', '--force', '--force', '--detach', folder, commit);
    }
    return { folder, commit };
  }

  /** One rename, so that a crash leaves either commit and never a mix. */
  makeCurrent({ folder }: Checkout): void {
    const link = `${this.current}.new`;
    rmSync(link, { force: true });
    symlinkSync(folder, link, 'junction');
    renameSync(link, this.current);
  }

  /** From the top of the repository. */
  async filesChanged(from: string, to: string): Promise<Set<string>> {
    return new Set((await this.git('diff-tree', '-r', '-z', '--name-only', '--no-renames', from, to)).split('\0'));
  }

  /** Packs now and then, and at once drops what a force push has left behind. */
  async tidy(from: string | undefined, to: string): Promise<void> {
    const isForced =
      from !== undefined &&
      (await this.git('merge-base', '--is-ancestor', from, to).then(
        () => false,
        () => true,
      ));
    // The other checkout would keep the old history alive.
    if (isForced) await this.checkOut(to);
    await this.git(
      '-c',
      'gc.auto=1000',
      '-c',
      'gc.autoPackLimit=20',
      'gc',
      '--prune=now',
      ...(isForced ? [] : ['--auto']),
    );
  }

  /** What a git that was killed leaves behind. Its locks would stop every later one. */
  private removeLeftovers(): void {
    const places = [
      '',
      'refs/flatleaf',
      'refs/tags',
      'refs/remotes/origin',
      'objects/pack',
      ...TREES.map((name) => `worktrees/${name}`),
    ];
    for (const folder of places.map((place) => path.join(this.gitFolder, place))) {
      const names = statOf(folder)?.isDirectory() ? readdirSync(folder) : [];
      for (const name of names)
        if (/\.(lock|keep)$|^tmp_|^gc\.pid$/.test(name)) rmSync(path.join(folder, name), { force: true });
    }
  }

  private git(...args: string[]): Promise<string> {
    return runGit([`--git-dir=${this.gitFolder}`, ...args], this.signal);
  }

  /** Both are named, so that git never goes looking for a repository in the folders above. */
  private inTree(folder: string, ...args: string[]): Promise<string> {
    return runGit(['-C', folder, '--git-dir=.git', '--work-tree=.', ...args], this.signal);
  }
}
