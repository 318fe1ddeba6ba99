import { readdirSync } from 'node:fs';
import path from 'node:path';
import { statOf } from '../../base/paths.ts';
import type { Repository } from './repository.ts';
import { runGit } from './run.ts';

/** With `*`, the fields are those of what an annotated tag points to. */
const TAG_FORMAT = '%(refname:lstrip=2) %(objecttype):%(objectname) %(*objecttype):%(*objectname)';

/**
 * The tags that match any of the patterns, each with its commit where git has that at hand. Unlike in `for-each-ref`,
 * a `*` here crosses slashes.
 */
export async function listTags({ top }: Repository, patterns: string[]): Promise<Map<string, string | undefined>> {
  const output = await runGit(['-C', top, 'tag', '--list', '--no-column', `--format=${TAG_FORMAT}`, '--', ...patterns]);
  const lines = output.split('\n').filter(Boolean);
  return new Map(lines.map((line) => [line.slice(0, line.indexOf(' ')), / commit:(\w+)/.exec(line)?.[1]]));
}

function foldersFrom(folder: string): string[] {
  try {
    const inner = readdirSync(folder, { withFileTypes: true }).filter((item) => item.isDirectory());
    return [folder, ...inner.flatMap(({ name }) => foldersFrom(path.join(folder, name)))];
  } catch {
    return [];
  }
}

/** Differs once a ref has come, gone or moved: git writes each by a rename, which changes its folder's time. */
export function refsStamp({ gitFolder }: Repository): string {
  const files = ['packed-refs', 'reftable', 'shallow'].map((name) => path.join(gitFolder, name));
  return [...files, ...foldersFrom(path.join(gitFolder, 'refs'))].map((place) => statOf(place)?.mtimeMs).join();
}
