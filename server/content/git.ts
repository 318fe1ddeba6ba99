import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { isInside, realPathOf, statOf } from '../paths.ts';

export interface Repository {
  top: string;
  /** Differs after a commit, a pull or a checkout. */
  stamp: string;
}

/** The full clone that holds a file or folder. A shallow one would date every file to its only commit. */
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
      return statOf(path.join(common, 'shallow')) ? undefined : { top, stamp };
    } catch {
      return undefined;
    }
  }
  return undefined;
}

/** The day of the last commit to each file in `places`, by real path, from one call of git. Empty with no git. */
export async function readCommitDays({ top }: Repository, places: string[]): Promise<Map<string, string>> {
  const days = new Map<string, string>();
  const inside = places.flatMap((place) => realPathOf(place) ?? []).filter((place) => isInside(top, place));
  // In a git hook these name another repository.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^GIT_(DIR|WORK_TREE|INDEX_FILE)$/.test(name)),
  );
  const command = [
    '--literal-pathspecs',
    'log',
    '--format=%x01%cs',
    '--name-only',
    '--no-renames',
    '--no-show-signature',
    '-z',
    '--',
    ...inside,
  ];
  const output = await promisify(execFile)('git', command, {
    cwd: top,
    env,
    maxBuffer: 2 ** 28,
    timeout: 60_000,
  }).catch(() => undefined);
  let day = '';
  for (const field of output?.stdout.split('\0') ?? []) {
    const name = field.replace(/^\n/, '');
    if (name.startsWith('\x01')) day = name.slice(1);
    else if (name && !days.has(path.join(top, name))) days.set(path.join(top, name), day);
  }
  return days;
}
