import path from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { extensionOf } from '../base/file-names.ts';
import { LIMITS } from '../base/limits.ts';
import { memoise } from '../base/memo.ts';
import { merged } from '../base/merged.ts';
import { isInside } from '../base/paths.ts';
import { codeOf, InputError } from '../base/problem.ts';
import { commonEnds } from '../base/text/common-ends.ts';
import { type Decoded, decode } from '../base/text/decode.ts';
import { isExcluded } from '../settings/exclude.ts';
import type { Source } from '../settings/sources.ts';
import { type Entry, type ReadSettings, toEntry, tooLarge } from './entry.ts';
import { DISK, type FileSystem } from './file-system.ts';
import { isLfsPointer, lfsObjectOf, lfsPointerError } from './git/lfs.ts';
import { localeOfFile } from './language.ts';
import { throwIfTransient } from './read-faults.ts';
import type { ScanReport } from './scan.ts';
import { emptyReport, type ScannedFile, scan } from './scan.ts';

export interface ContentFile extends ScannedFile {
  entry?: Entry;
  /** False where the file was read so soon after a write that a second write could have left the same stamp. */
  settled: boolean;
  /** Of one of the owner's templates. It is read at once, so that the last good one can stay. */
  template?: string;
  /** It holds the few lines by which Git LFS stands in for a file. */
  isLfsPointer?: boolean;
  /** Of an entry that could never be opened. */
  isLocked?: boolean;
  /** Why it has the text that it had before. */
  fault?: string;
}

/** What the sources held at one moment. */
export interface Content extends ScanReport {
  /** In the order of the scan. */
  files: ContentFile[];

  /** Of another tool's project: where its lists and feeds now stand. One that does not fit is passed over in silence. */
  movedAddresses?: Record<string, string>;
  /** Its files that one of our lists has replaced, such as a blog's index, with that list's address. */
  replacedFiles?: Map<string, string>;
  /** When its files will next differ by the clock alone. */
  nextChange?: number;
  /** Where the files are in a git commit, and not on the disk. */
  storedIn?: FileSystem;
}

// Some file systems keep times in steps of two seconds.
const STAMP_PRECISION_MS = 2000;
const TURN_MS = 10;

/** Whether a further write would be sure to change the file's stamp. */
export function isSettled({ changedAt }: ScannedFile): boolean {
  return Date.now() - changedAt > STAMP_PRECISION_MS;
}

class LockedFile extends InputError {}

/** Throws only where the next try may work. */
export function readText(
  file: string,
  size: number,
  locale: string,
  files: Pick<FileSystem, 'readSync'> = DISK,
): Decoded | InputError {
  if (size > LIMITS.fileBytes) return tooLarge(size);
  try {
    const bytes = files.readSync(file);
    return lfsObjectOf(bytes) ? lfsPointerError() : decode(bytes, locale);
  } catch (error) {
    throwIfTransient(error);
    return new LockedFile(
      `the file cannot be read (${codeOf(error)})`,
      'Check that it exists and that the server may read it.',
    );
  }
}

/** Keeps the `known` entry where the text is the same, so that what was rendered from it stays valid. */
export function readFile(file: ScannedFile, known: ContentFile | undefined, settings: ReadSettings): ContentFile {
  if (known?.stamp === file.stamp && known.settled && known.real === file.real) return known;
  if (file.source.kind === 'view') return readTemplate(file, known, settings);
  if (file.role !== 'entry')
    return merged(file, { settled: true, isLfsPointer: file.role === 'asset' && isLfsPointer(file) });
  const settled = isSettled(file);
  const contents = readText(file.real, file.size, localeOfFile(file, settings), file.storedIn);
  const old = known?.entry;
  // A file that has become unreadable has not been edited, so its last text stays.
  if (contents instanceof LockedFile && old && !old.isUnread)
    return merged(file, { entry: old, settled: false, fault: contents.message });
  // An entry's problems may come from its bytes, which its text does not show.
  const sameText = old && !(contents instanceof InputError) && contents.text === old.text;
  if (sameText && old.problems.length === 0 && !contents.doubt) return merged(file, { entry: old, settled });
  const entry = toEntry(file, contents, settings);
  const unchanged = old && old.text === entry.text && JSON.stringify(old.problems) === JSON.stringify(entry.problems);
  return merged(file, { entry: unchanged ? old : entry, settled, isLocked: contents instanceof LockedFile });
}

function readTemplate(file: ScannedFile, known: ContentFile | undefined, { locale }: ReadSettings): ContentFile {
  if (extensionOf(file.path) !== 'eta') return merged(file, { settled: true });
  // The limit on a page's size is not for templates.
  const contents = readText(file.real, 0, locale, file.storedIn);
  if (contents instanceof InputError)
    return merged(file, { settled: false, template: known?.template, fault: contents.message });
  return merged(file, { settled: isSettled(file), template: contents.text });
}

/** The text of a file that is no entry, read at first need; empty where it cannot be had. A change makes a new `file`. */
export const supportTextOf = memoise((file: ContentFile, locale: string): string => {
  const contents = readText(file.real, file.size, locale, file.storedIn);
  return contents instanceof InputError ? '' : contents.text;
});

function keyOf(file: ScannedFile): string {
  return file.source.kind + file.path;
}

/** For a caller that knows better than the stamps do, as git does of two checkouts. */
export type IsUnchanged = (old: ScannedFile, file: ScannedFile) => boolean;

export interface ReadOptions {
  /** Only what differs from this is read. */
  previous?: Content;
  isUnchanged?: IsUnchanged;
  onFile?: (file: ContentFile) => void;
}

export async function readContent(
  sources: Source[],
  settings: ReadSettings,
  options: ReadOptions = {},
): Promise<Content> {
  const report = emptyReport();
  const files = await readScanned(scan(sources, report), settings, options);
  // A folder that cannot be read is not an empty one, so it keeps what it had.
  for (const folder of report.lockedFolders)
    for (const file of options.previous?.files ?? [])
      if (file.source === folder.source && isInside(folder.path, file.path)) files.push(file);
  return { ...report, files };
}

/** The reads block, which is several times faster, so it pauses for requests. */
export async function readScanned(
  scanned: Iterable<ScannedFile>,
  settings: ReadSettings,
  { previous, isUnchanged, onFile }: ReadOptions = {},
): Promise<ContentFile[]> {
  const known = new Map(previous?.files.map((file) => [keyOf(file), file]));
  const files: ContentFile[] = [];
  let turnStart = performance.now();
  for (const file of scanned) {
    const old = known.get(keyOf(file));
    const isKnown = old !== undefined && !old.isLfsPointer && !old.entry?.isUnread && isUnchanged?.(old, file);
    const read = isKnown ? { ...old, real: file.real, linksTo: file.linksTo } : readFile(file, old, settings);
    files.push(read);
    onFile?.(read);
    if (performance.now() - turnStart > TURN_MS) {
      await nextTurn();
      turnStart = performance.now();
    }
  }
  return files;
}

export interface Difference {
  /** The files that were added, changed or removed. */
  files: ContentFile[];
  /** Something that readers could see is gone, empty or broken. */
  withdraws: boolean;
  /** A file has another place on the disk, as when the folder's link is repointed, whether or not its text differs. */
  moved: boolean;
}

export function differenceOf(before: Content, after: Content): Difference {
  // After a save, nearly all files are among these.
  const { head, tail } = commonEnds(before.files, after.files);
  const oldFiles = before.files.slice(head, before.files.length - tail);
  const newFiles = after.files.slice(head, after.files.length - tail);
  const left = new Map(oldFiles.map((file) => [keyOf(file), file]));
  const difference: Difference = { files: [], withdraws: false, moved: false };
  for (const file of newFiles) {
    const old = left.get(keyOf(file));
    left.delete(keyOf(file));
    if (old && old.real !== file.real) difference.moved = true;
    const isSame = file.entry ? file.entry === old?.entry : file.stamp === old?.stamp && file.template === old.template;
    if (old && old.linksTo === file.linksTo && old.fault === file.fault && isSame) continue;
    difference.files.push(file);
    if (old && (file.entry ? file.entry.unpublishable && !old.entry?.unpublishable : file.size === 0))
      difference.withdraws = true;
  }
  return {
    ...difference,
    files: [...difference.files, ...left.values()],
    withdraws: difference.withdraws || left.size > 0,
  };
}

/** Those that could hold something of the site's. */
export function lockedFoldersOf({ lockedFolders = [] }: Content, settings: ReadSettings): typeof lockedFolders {
  return lockedFolders.filter((folder) => !isExcluded(folder.path + path.sep, folder.source, settings));
}
