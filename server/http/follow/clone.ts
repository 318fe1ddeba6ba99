// A private clone with two checkouts. One is being served, and the next commit is written into the other.

import { cpSync, mkdirSync, readdirSync, renameSync, rmSync, symlinkSync, unlinkSync } from 'node:fs';
import path from 'node:path';
import { realPathOf, statOf } from '../../base/paths.ts';
import { codeOf, messageOf } from '../../base/problem.ts';
import { runGit } from '../../content/git/run.ts';
import type { Settings } from '../../settings/schema.ts';

const FETCHED = 'refs/flatleaf/fetched';
/** What git says where a clone and its remote name their objects by different hashes. */
const OTHER_HASH = /mismatched (algorithms|object format)|does not support (algorithm|.*object format)/;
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
  private readonly nextLink: string;
  private readonly folder: string;
  readonly gitFolder: string;
  readonly remote: Remote;
  private readonly signal: AbortSignal;

  constructor(folder: string, remote: Remote, signal: AbortSignal) {
    this.folder = folder;
    this.gitFolder = path.join(folder, 'git');
    this.current = path.join(folder, 'current');
    this.nextLink = `${this.current}.new`;
    this.remote = remote;
    this.signal = signal;
  }

  async currentCheckout(): Promise<Checkout | undefined> {
    // Where a link cannot be renamed over another, a crash may have left only the new one.
    if (!realPathOf(this.current) && realPathOf(this.nextLink)) this.replaceLink();
    const folder = realPathOf(this.current);
    const commit = folder && (await this.inTree(folder, 'rev-parse', '--verify', 'HEAD').catch(() => undefined));
    return folder && commit ? { folder, commit: commit.trim() } : undefined;
  }

  /** Gives the branch's newest commit. The address is stored nowhere, since it may hold a password. */
  fetch(): Promise<string> {
    const { url, branch } = this.remote;
    return this.fetchFrom(url, branch === undefined ? 'HEAD' : `refs/heads/${branch}`);
  }

  /** Takes over what another server's clone of the same branch has, and gives the commit that it serves. */
  async copyFrom(other: Clone, { folder }: Checkout): Promise<string> {
    const commit = await this.fetchFrom(folder, 'HEAD');
    await this.download(folder, ['+refs/tags/*:refs/tags/*', '+refs/remotes/*:refs/remotes/*']);
    const objects = path.join('lfs', 'objects');
    if (statOf(path.join(other.gitFolder, objects)))
      cpSync(path.join(other.gitFolder, objects), path.join(this.gitFolder, objects), {
        recursive: true,
        force: false,
      });
    return commit;
  }

  private async fetchFrom(url: string, ref: string): Promise<string> {
    // It holds the drafts too.
    mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    this.removeLeftovers();
    await this.git('rev-parse', '--git-dir').catch(() => this.create('sha1'));
    await this.download(url, [`+${ref}:${FETCHED}`]).catch(async (error) => {
      if (!OTHER_HASH.test(messageOf(error))) throw error;
      const format = (await this.git('rev-parse', '--show-object-format')).trim();
      await this.create(format === 'sha1' ? 'sha256' : 'sha1');
      await this.download(url, [`+${ref}:${FETCHED}`]);
    });
    return (await this.git('rev-parse', '--verify', `${FETCHED}^{commit}`)).trim();
  }

  /** The hash is named, since git's own default may not be the remote's. */
  private async create(hash: 'sha1' | 'sha256'): Promise<void> {
    rmSync(this.gitFolder, { recursive: true, force: true });
    await runGit(['init', '--quiet', '--bare', '--template=', `--object-format=${hash}`, this.gitFolder], this.signal);
  }

  /** The tags, and for a list of refs the branches too. What the remote has deleted goes here as well. */
  async fetchVersions(versions: Settings['versions']): Promise<void> {
    const { url } = this.remote;
    const tags = '+refs/tags/*:refs/tags/*';
    if (!Array.isArray(versions)) return versions && this.download(url, [tags], '--prune');
    if (versions.some(({ ref }) => ref))
      await this.download(url, [tags, '+refs/heads/*:refs/remotes/origin/*'], '--prune');
  }

  private async download(url: string, refspecs: string[], ...moreFlags: string[]): Promise<void> {
    const flags = ['--progress', '--no-tags', '--no-recurse-submodules', '--no-write-fetch-head', '--no-auto-gc'];
    await this.git('fetch', ...flags, '--update-shallow', ...moreFlags, '--', url, ...refspecs).catch(async (error) => {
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
    rmSync(this.nextLink, { force: true });
    symlinkSync(folder, this.nextLink, 'junction');
    this.replaceLink();
  }

  private replaceLink(): void {
    try {
      renameSync(this.nextLink, this.current);
    } catch (error) {
      // Windows renames nothing over a link to a folder.
      if (!['EPERM', 'EEXIST', 'EACCES'].includes(codeOf(error) ?? '')) throw error;
      unlinkSync(this.current);
      renameSync(this.nextLink, this.current);
    }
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
  inTree(folder: string, ...args: string[]): Promise<string> {
    return runGit(['-C', folder, '--git-dir=.git', '--work-tree=.', ...args], this.signal);
  }
}
