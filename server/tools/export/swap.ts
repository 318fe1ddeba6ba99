// The last step of an export, and the only one that changes what was there.
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { EXPORT_MARKER } from '../../base/file-names.ts';
import { compareCodeUnits } from '../../base/text/locale.ts';
import { linkOrCopy } from '../../content/write.ts';
import type { ExportFolders, Listing } from './folder.ts';
import { isHostFile } from './host-files.ts';

const MARKER_TEXT = 'flatleaf export replaces the contents of this folder.';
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

function movesAround(kept: Set<string>, fresh: string, listing: Listing): Moves {
  const keptFolders = foldersHolding(kept);
  const outgoing = [...keptFolders]
    .flatMap((folder) => listing.folders.get(folder)?.map((name) => `${folder}/${name}`) ?? [])
    .filter((file) => !kept.has(file) && !keptFolders.has(file));
  const incomingFrom = (folder: string): string[] =>
    readdirSync(fresh + folder)
      .map((name) => `${folder}/${name}`)
      .flatMap((file) => (keptFolders.has(file) ? incomingFrom(file) : file));
  return { outgoing, incoming: incomingFrom('') };
}

/** Where much has changed, the kept files join the fresh ones, so that only the top folders have to move. */
function fewestMoves(kept: Set<string>, { out, fresh }: ExportFolders, listing: Listing): Moves {
  const moves = movesAround(kept, fresh, listing);
  if (moves.outgoing.length + moves.incoming.length <= MOST_MOVES) return moves;
  for (const folder of foldersHolding(kept)) mkdirSync(fresh + folder, { recursive: true });
  for (const file of kept) linkOrCopy(out + file, fresh + file);
  return movesAround(new Set(), fresh, listing);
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

/** Leaves `out` with the fresh files, the `kept` ones and the host's. */
export function swap(folders: ExportFolders, listing: Listing, kept: Set<string>): void {
  const { out, fresh, old } = folders;
  const { outgoing, incoming } = fewestMoves(kept, folders, listing);
  const marker = path.join(out, EXPORT_MARKER);
  // The marker lists the host's files that came from the site's `public` folder: those are ours to replace or remove.
  const markerBefore = existsSync(marker) ? readFileSync(marker, 'utf8') : '';
  const oursNow = readdirSync(fresh).filter(isHostFile);
  const ours = [...markerBefore.split('\n'), ...oursNow];
  for (const name of readdirSync(out)) if (isHostFile(name) && ours.includes(name)) outgoing.push(`/${name}`);
  // The marker comes in first and never leaves, so that a run which is killed here can be repeated.
  const markerNow = `${[MARKER_TEXT, ...oursNow].join('\n')}\n`;
  if (markerNow !== markerBefore) writeFileSync(marker, markerNow);
  const leaving = outgoing.map((file, i) => ({ file, from: out + file, to: path.join(old, String(i)) }));
  const coming = incoming.map((file) => ({ file, from: fresh + file, to: out + file }));
  // Each is replaced before the next leaves, so that a run which is killed here leaves one missing at most. To some disks `A` is `a`.
  const fold = (file: string): string => file.normalize('NFC').toLowerCase();
  renameAll([...leaving, ...coming].sort((a, b) => compareCodeUnits(fold(a.file), fold(b.file))));
}
