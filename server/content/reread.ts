// The short way from a file event to the content, which spares a save the scan of every folder.
import path from 'node:path';
import { realPathOf } from '../base/paths.ts';
import type { Source } from '../settings/sources.ts';
import type { ReadSettings } from './entry.ts';
import { DISK } from './file-system.ts';
import { type Content, type ContentFile, readFile } from './read.ts';
import { type ScannedFile, scanOnly } from './scan.ts';

/** Where a scan would give `file` among those of its source. */
function placeInScan(file: ScannedFile, files: ContentFile[]): number {
  // A folder's files stand where its name does, so a slash must sort before every character of a name.
  const sortKey = ({ relative }: ScannedFile): string => relative.replaceAll('/', '\0');
  const key = sortKey(file);
  const next = files.findIndex((other) => other.source === file.source && sortKey(other) > key);
  return next === -1 ? files.findLastIndex((other) => other.source === file.source) + 1 : next;
}

/**
 * Of `paths`, the new entries that are safe to show before the rest of a change is known. A picture, a translation or
 * a file in a new folder may be hidden by another file that is still to come.
 */
function newEntriesAmong(
  paths: Set<string>,
  files: ContentFile[],
  sources: Source[],
  settings: ReadSettings,
): ScannedFile[] {
  const known = new Set(files.filter(({ real }) => paths.has(real)).map(({ real }) => real));
  const candidates = [...paths].filter((real) => !known.has(real) && DISK.factsOf(real)?.type === 'file');
  if (candidates.length === 0 || settings.languages.length > 1) return [];
  const hasNeighbour = ({ source, real }: ScannedFile): boolean =>
    files.some((other) => other.entry && other.source === source && path.dirname(other.real) === path.dirname(real));
  return scanOnly(candidates, sources).filter((file) => file.role === 'entry' && !file.linksTo && hasNeighbour(file));
}

/** Reads just the files among `paths`. Whether that was all takes a scan. */
export function rereadFiles(content: Content, paths: Set<string>, sources: Source[], settings: ReadSettings): Content {
  const reread = content.files.map((file) => {
    if (!paths.has(file.real)) return file;
    const facts = realPathOf(file.real) === file.real ? DISK.factsOf(file.real) : undefined;
    return facts?.type === 'file' ? readFile({ ...file, ...facts }, { ...file, settled: false }, settings) : undefined;
  });
  const files = reread.filter((file) => file !== undefined);
  for (const file of newEntriesAmong(paths, files, sources, settings))
    files.splice(placeInScan(file, files), 0, readFile(file, undefined, settings));
  return { ...content, files };
}
