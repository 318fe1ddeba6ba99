import { createHash } from 'node:crypto';
import path from 'node:path';
import { groupBy } from '../../base/group-by.ts';
import { isInside, realPathOf, relativePosix } from '../../base/paths.ts';
import type { Repository } from './repository.ts';
import { gitBytes } from './run.ts';

export type LastEdit = Pick<Change, 'commit' | 'day' | 'position'>;

/** The commit in which each file's text last changed: by its real path, and by git's hash of that text. */
export type CommitDays = Map<string, LastEdit>;

interface Change {
  commit: string;
  day: string;
  /** Its place in the log, newest first. */
  position: number;
  /** git's letter: A for added, M for modified, D for deleted, R for renamed. */
  status: string;
  blob: string;
  /** From the top of the repository. */
  file: string;
  renamedFrom?: string;
}

/** How many moves from outside the docs folders are followed, one after the other. */
const MOST_ROUNDS = 4;
const LOG = ['log', '--format=%x01%H %cs', '--raw', '--root', '--no-abbrev', '--no-show-signature', '-z', '--stdin'];

/** Revisions and paths go in by standard input, which has no limit of length and takes none for an option. */
async function readLog(top: string, flags: string[], input: string[]): Promise<Change[]> {
  const args = ['-C', top, '--literal-pathspecs', '-c', 'log.follow=false', ...LOG, ...flags];
  return parseLog((await gitBytes(args, { input: `${input.join('\n')}\n` })).toString());
}

function parseLog(output: string): Change[] {
  const changes: Change[] = [];
  const fields = output.split('\0').values();
  const nextField = (): string => fields.next().value ?? '';
  let heading = { commit: '', day: '', position: 0 };
  for (const field of fields) {
    const words = field.trim().split(' ');
    if (field.startsWith('\x01')) {
      heading = { commit: words[0]?.slice(1) ?? '', day: words[1] ?? '', position: heading.position + 1 };
    } else if (words[0]?.startsWith(':')) {
      const status = words[4]?.charAt(0) ?? '';
      const renamedFrom = status === 'R' ? nextField() : undefined;
      changes.push({ ...heading, status, blob: words[3] ?? '', file: nextField(), renamedFrom });
    }
  }
  return changes;
}

/** Each file that stands now, with the change that last touched its text. A move that changes nothing is passed over. */
function lastEdits(changes: Change[], renames: Map<string, string>): Map<string, Change> {
  const byFile = groupBy(changes, ({ file }) => file);
  const editBefore = (change: Change): Change => {
    const oldName = renames.get(`${change.commit} ${change.file}`);
    const earlier = byFile.get(oldName ?? '')?.find(({ position }) => position > change.position);
    return earlier ? editBefore(earlier) : change;
  };
  const edits = new Map<string, Change>();
  for (const [file, [latest]] of byFile) if (latest && latest.status !== 'D') edits.set(file, editBefore(latest));
  return edits;
}

/** Rejects where git cannot be run, or refuses. */
export async function readCommitDays({ top }: Repository, places: string[]): Promise<CommitDays> {
  const inside = places.flatMap((place) => realPathOf(place) ?? []).filter((place) => isInside(top, place));
  const folders = inside.map((place) => relativePosix(top, place) || '.');
  const isInFolders = (file: string): boolean => inside.some((place) => isInside(place, path.join(top, file)));
  const oldNames = new Set<string>();
  const renames = new Map<string, string>();
  let edits = new Map<string, Change>();

  for (let round = 0; round < MOST_ROUNDS; round++) {
    const changes = await readLog(top, ['--no-renames'], ['HEAD', '--', ...folders, ...oldNames]);
    // Limited to paths, git cannot see where a file came from, so the commits that added one are read whole.
    const adding = new Set(changes.filter(({ status }) => status === 'A').map(({ commit }) => commit));
    const moves = adding.size > 0 ? await readLog(top, ['--no-walk', '-M100%', '--diff-filter=R'], [...adding]) : [];
    const known = oldNames.size;
    for (const { commit, file, renamedFrom = '' } of moves) {
      if (!isInFolders(file) && !oldNames.has(file)) continue;
      renames.set(`${commit} ${file}`, renamedFrom);
      if (!isInFolders(renamedFrom) && !renamedFrom.includes('\n')) oldNames.add(renamedFrom);
    }
    edits = lastEdits(changes, renames);
    if (oldNames.size === known) break;
  }

  const days: CommitDays = new Map();
  for (const [file, { commit, day, position, blob }] of edits) {
    const edit = { commit, day, position };
    days.set(path.join(top, file), edit).set(blob, edit);
  }
  return days;
}

/** A file that was renamed since the last commit is known by its text. */
export function lastEditOf(days: CommitDays, file: string, text: string): LastEdit | undefined {
  if (days.size === 0) return undefined;
  const blob = (algorithm: string): string =>
    createHash(algorithm)
      .update(`blob ${Buffer.byteLength(text)}\0${text}`)
      .digest('hex');
  return days.get(file) ?? days.get(blob('sha1')) ?? days.get(blob('sha256'));
}
