import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import { isNeverRead } from '../../../base/file-names.ts';
import { groupBy } from '../../../base/group-by.ts';
import { isInside, labelOf, realPathOf, statOf } from '../../../base/paths.ts';
import { SETTINGS_FILE } from '../../../settings/sources.ts';
import type { Config } from '../../../site/config.ts';
import type { Uncommitted } from './protocol.ts';

const run = promisify(execFile);
const GIT_LIMITS = { timeout: 20_000, maxBuffer: 2 ** 26 };
const STATUS = ['status', '--porcelain', '-z', '--untracked-files=all', '--no-renames'];

/** A folder or a file that the site reads. */
interface Place {
  path: string;
  /** git knows it by this path, with every link followed. */
  real: string;
  repository: string;
}

/**
 * Gives nothing where git is missing or the folder is in no repository. `runGit` will not do here: it turns off the
 * writer's settings for line ends and Git LFS, without which untouched files count as changed.
 */
async function askGit(folder: string, args: string[]): Promise<string> {
  // With optional locks, a commit that the writer makes at this moment could fail.
  const all = ['-C', folder, '--no-optional-locks', '--literal-pathspecs', ...args];
  return run('git', all, GIT_LIMITS).then(
    ({ stdout }) => stdout,
    () => '',
  );
}

/** A folder that has been deleted is looked for in the one that held it. */
function realPlaceOf(file: string): string {
  return realPathOf(file) ?? path.join(realPlaceOf(path.dirname(file)), path.basename(file));
}

async function placesOf({ sources, content }: Config): Promise<Place[]> {
  const settings = content ? [path.join(content, SETTINGS_FILE)] : [];
  const places = [...sources.map((source) => source.path), ...settings].map((file) => {
    const real = realPlaceOf(file);
    return { path: file, real, folder: statOf(real)?.isDirectory() ? real : path.dirname(real) };
  });
  const found: Place[] = [];
  // The docs may be a submodule, or lie in another repository.
  for (const [folder, held] of groupBy(places, (place) => place.folder)) {
    const top = (await askGit(folder, ['rev-parse', '--show-toplevel'])).trimEnd();
    if (top) found.push(...held.map((place) => ({ ...place, repository: path.resolve(top) })));
  }
  return found;
}

/** `letters` are git's two: one for the staging area, and one for the disk. */
function changeOf(letters: string, file: string): Uncommitted['change'] {
  if (!statOf(file)) return 'deleted';
  return letters === '??' || letters.includes('A') ? 'added' : 'changed';
}

/** The site's files that differ from the last commit. */
export async function uncommittedIn(config: Config): Promise<Uncommitted[]> {
  const changes = new Map<string, Uncommitted['change']>();
  for (const [repository, places] of groupBy(await placesOf(config), (place) => place.repository)) {
    const status = await askGit(repository, [...STATUS, '--', ...places.map(({ real }) => real)]);
    for (const line of status.split('\0').filter(Boolean)) {
      const real = path.join(repository, line.slice(3));
      const place = places.find((candidate) => isInside(candidate.real, real));
      if (!place) continue;
      const inner = path.relative(place.real, real);
      if (inner.split(path.sep).some(isNeverRead)) continue;
      changes.set(labelOf(path.join(place.path, inner), config.content), changeOf(line.slice(0, 2), real));
    }
  }
  return [...changes].map(([file, change]) => ({ file, change })).sort((a, b) => a.file.localeCompare(b.file));
}
