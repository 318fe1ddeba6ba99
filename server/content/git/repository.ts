import { readFileSync } from 'node:fs';
import path from 'node:path';
import { realPathOf, statOf } from '../../base/paths.ts';

export interface Repository {
  top: string;
  /** Where the objects and the refs are. */
  gitFolder: string;
  /** Differs after a commit, a pull or a checkout. */
  stamp: string;
  /** Such a clone would date every file to its only commit. */
  isShallow: boolean;
}

/** The clone that holds a file or folder. */
export function repositoryOf(place: string): Repository | undefined {
  for (
    let top = realPathOf(place);
    top !== undefined;
    top = top === path.dirname(top) ? undefined : path.dirname(top)
  ) {
    const marker = path.join(top, '.git');
    const stats = statOf(marker);
    if (!stats) continue;
    try {
      // In a worktree or a submodule, `.git` is a file that names the real folder.
      const own = stats.isDirectory()
        ? marker
        : path.resolve(top, readFileSync(marker, 'utf8').replace('gitdir:', '').trim());
      const link = path.join(own, 'commondir');
      const common = statOf(link) ? path.resolve(own, readFileSync(link, 'utf8').trim()) : own;
      const stamp = ['HEAD', 'logs/HEAD', 'index'].map((name) => statOf(path.join(own, name))?.mtimeMs).join();
      return { top, gitFolder: common, stamp, isShallow: statOf(path.join(common, 'shallow')) !== undefined };
    } catch {
      return undefined;
    }
  }
  return undefined;
}
