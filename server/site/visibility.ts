import path from 'node:path';
import type { Entry } from '../content/entry.ts';
import { isFolderPageName } from '../content/names.ts';
import type { ContentFile } from '../content/read.ts';
import type { Shown, Status } from './model.ts';

export interface Visible {
  entries: Shown[];
  assets: ContentFile[];
  nextChange: number;
}

function ownStatus({ source }: ContentFile, { unfit, header, date }: Entry, now: number): Status {
  if (source.kind === 'draft' || unfit || header.draft) return 'draft';
  return source.kind === 'post' && date !== undefined && date.time > now ? 'scheduled' : 'published';
}

/** The folders that hold `file`, nearest first, below its source's own. */
export function foldersAbove(file: string, { source }: ContentFile): string[] {
  const folders: string[] = [];
  for (let end = file.lastIndexOf(path.sep); end > source.path.length; end = file.lastIndexOf(path.sep, end - 1))
    folders.push(file.slice(0, end));
  return folders;
}

/** The one rule of what readers may see. In dev mode that is everything, marked with its status. */
export function selectVisible(files: ContentFile[], now: number, dev: boolean): Visible {
  const entries: Shown[] = [];
  let nextChange = Number.POSITIVE_INFINITY;
  for (const file of files) {
    if (!file.entry) continue;
    const status = ownStatus(file, file.entry, now);
    if (status === 'scheduled') nextChange = Math.min(nextChange, file.entry.date?.time ?? nextChange);
    entries.push({ entry: file.entry, file, status });
  }

  const closed = closedFolders(entries);
  const closedBy = (file: ContentFile): Status | undefined => {
    if (closed.size === 0) return undefined;
    const folders = [file.path, file.linksTo ?? ''].flatMap((place) => foldersAbove(place, file));
    return folders.map((folder) => closed.get(folder)).find(Boolean);
  };
  for (const shown of entries) if (shown.status === 'published') shown.status = closedBy(shown.file) ?? 'published';

  const assets = files.filter((file) => file.role === 'asset');
  if (dev) return { entries, assets, nextChange };
  return {
    entries: entries.filter(({ status }) => status === 'published'),
    assets: assets.filter((file) => file.source.kind !== 'draft' && !closedBy(file)),
    nextChange,
  };
}

/**
 * A hidden post hides all of its own folder. But a hidden doc may head a section of published ones, and a folder of
 * posts may have a README with no date: those close their folder only if nothing in it is published.
 */
function closedFolders(entries: Shown[]): Map<string, Status> {
  const hidden = entries.filter(({ status }) => status !== 'published');
  if (hidden.length === 0) return new Map();
  const inUse = new Set(
    entries.flatMap(({ file, status }) => (status === 'published' ? foldersAbove(file.path, file) : [])),
  );
  const isPostFolder = ({ file, entry }: Shown): boolean =>
    file.source.kind === 'post' &&
    (entry.stem !== entry.name ||
      (isFolderPageName(path.parse(file.path).name) && (entry.date !== undefined || entry.header.draft)));
  const closing = hidden.filter((shown) => isPostFolder(shown) || !inUse.has(shown.entry.ownFolder));
  return new Map(closing.map(({ entry, status }) => [entry.ownFolder, status]));
}
