// The last step of an export, and the only one that changes what was there.

import { existsSync, lstatSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { EXPORT_MARKER } from '../../base/file-names.ts';
import { foldPath } from '../../base/paths.ts';
import { InputError } from '../../base/problem.ts';
import { compareCodeUnits } from '../../base/text/locale.ts';
import { linkOrCopy } from '../../content/write.ts';
import type { ExportFolders, Listing } from './folder.ts';
import { markerText } from './marker.ts';

/** Up to here the swap is over in a few hundredths of a second. */
const MOST_MOVES = 1000;

/** By paths from the top of the export. A folder moves with all that it holds. */
interface Moves {
  outgoing: string[];
  incoming: string[];
}

function foldersHolding(files: Set<string>): Set<string> {
  const folders = new Set(['']);
  for (const file of files)
    for (let end = file.lastIndexOf('/'); !folders.has(file.slice(0, end)); end = file.lastIndexOf('/', end - 1))
      folders.add(file.slice(0, end));
  return folders;
}

function movesAround(kept: Set<string>, { out, fresh }: ExportFolders, listing: Listing): Moves {
  const staying = new Set([...foldersHolding(kept), ...listing.shared]);
  const outgoing = [...staying]
    .flatMap((folder) => listing.folders.get(folder)?.map((name) => `${folder}/${name}`) ?? [])
    .filter((file) => !kept.has(file) && !staying.has(file));
  const leaving = new Set(outgoing.map(foldPath));
  const incomingAt = (file: string): string[] => {
    const there = leaving.has(foldPath(file)) ? undefined : lstatSync(out + file, { throwIfNoEntry: false });
    if (!there) return [file];
    const isFolder = lstatSync(fresh + file).isDirectory();
    if (isFolder !== there.isDirectory())
      throw new InputError(
        `${out + file} is not from an export, and the site needs that name for a ${isFolder ? 'folder' : 'file'}`,
        'Move it away. Nothing was changed.',
      );
    if (isFolder) return readdirSync(fresh + file).flatMap((name) => incomingAt(`${file}/${name}`));
    // The site's own file replaces one of the same name.
    outgoing.push(file);
    return [file];
  };
  return { outgoing, incoming: incomingAt('') };
}

/** Where much has changed, the kept files join the fresh ones, so that only the top folders have to move. */
function fewestMoves(kept: Set<string>, folders: ExportFolders, listing: Listing): Moves {
  const { out, fresh } = folders;
  const moves = movesAround(kept, folders, listing);
  if (moves.outgoing.length + moves.incoming.length <= MOST_MOVES) return moves;
  for (const folder of foldersHolding(kept)) mkdirSync(fresh + folder, { recursive: true });
  for (const file of kept) linkOrCopy(out + file, fresh + file);
  return movesAround(new Set(), folders, listing);
}

/** If one fails, those before it are undone. */
function renameAll(renames: { from: string; to: string }[]): void {
  const done: typeof renames = [];
  try {
    for (const rename of renames) {
      renameSync(rename.from, rename.to);
      done.push(rename);
    }
  } catch (error) {
    for (const { from, to } of done.reverse()) renameSync(to, from);
    throw error;
  }
}

/** In one step, so that a run which is killed leaves a whole list. */
function writeMarker({ out, old }: ExportFolders, paths: string[]): void {
  const marker = path.join(out, EXPORT_MARKER);
  const text = markerText(paths);
  if (existsSync(marker) && readFileSync(marker, 'utf8') === text) return;
  writeFileSync(path.join(old, EXPORT_MARKER), text);
  renameSync(path.join(old, EXPORT_MARKER), marker);
}

/** Leaves `out` with the `written` files, the `kept` ones, and all that no export wrote. */
export function swap(folders: ExportFolders, listing: Listing, kept: Set<string>, written: Set<string>): void {
  const { out, fresh, old } = folders;
  const { outgoing, incoming } = fewestMoves(kept, folders, listing);
  const files = new Set([...kept, ...written]);
  const oursNow = [...files, ...foldersHolding(files)];
  const oursBefore = [...listing.folders].flatMap(([folder, names]) => names.map((name) => `${folder}/${name}`));
  // Until the end the marker lists both, so that a run which is killed here can be repeated.
  writeMarker(folders, [...oursBefore, ...oursNow]);

  const leaving = outgoing.map((file, i) => ({ file, from: out + file, to: path.join(old, String(i)) }));
  const coming = incoming.map((file) => ({ file, from: fresh + file, to: out + file }));
  // Each is replaced before the next leaves, so that a run which is killed here leaves one missing at most.
  renameAll([...leaving, ...coming].sort((a, b) => compareCodeUnits(foldPath(a.file), foldPath(b.file))));
  writeMarker(folders, oursNow);
}
