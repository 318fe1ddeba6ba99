// Which entries may use a file, judged by the paths that they and their includes hold.

import path from 'node:path';
import { DEFAULT_DOCS, POSTS } from '../../base/addresses.ts';
import { groupBy } from '../../base/group-by.ts';
import { memoise } from '../../base/memo.ts';
import { foldPath } from '../../base/paths.ts';
import { decode } from '../../base/text/decode.ts';
import type { Entry } from '../../content/entry.ts';
import { DISK } from '../../content/file-system.ts';
import { lfsObjectOf } from '../../content/git/lfs.ts';
import type { ContentFile } from '../../content/read.ts';
import { supportTextOf } from '../../content/read.ts';
import { throwIfTransient } from '../../content/read-faults.ts';
import { untranslatedNameOf } from '../../markdown/translated-names.ts';
import type { IndexConfig } from '../config.ts';
import { headerValuesOf } from '../header-links.ts';
import type { Asset, EntryWithStatus } from '../model.ts';
import { Mentions } from './mentions.ts';

/** A translated body may hold what the file only includes. */
function wholeTextOf({ text, split, sourceLines }: Entry): string {
  return sourceLines ? `${text}\n${split.body}` : text;
}

const mentionsOfEntry = memoise(
  // Another tool's front matter may have been added to, and an escape in it is read by now.
  (entry: Entry, endings: string) => new Mentions(`${wholeTextOf(entry)}\n${headerTextOf(entry)}`, endings),
  (_entry, endings) => endings,
);

function headerTextOf({ header }: Entry): string {
  // A translation may have its cover from its original.
  return [...headerValuesOf(header.yaml).map(({ value }) => value), header.image ?? ''].join('\n');
}

/** Of a file that is no entry. */
export const mentionsOfFile = memoise(
  (file: ContentFile, { endings, locale }: MentionScope) =>
    new Mentions(supportTextOf(file, locale), endings, path.dirname(file.path)),
  (_file, { endings }) => endings,
);

export interface MentionScope {
  /** From `endingsOf`. */
  endings: string;
  includable: ContentFile[];
  locale: string;
  /** Whether a file's name may also lead to its translations. */
  hasLanguages: boolean;
}

/** Of an entry that is too large to be a page. `undefined` where it cannot be read at all. */
export const mentionsOfUnread = memoise(
  ({ real, storedIn = DISK }: ContentFile, { endings, locale }: MentionScope): Mentions | undefined => {
    try {
      const bytes = storedIn.readSync(real);
      return lfsObjectOf(bytes) ? undefined : new Mentions(decode(bytes, locale).text, endings);
    } catch (error) {
      throwIfTransient(error);
      return undefined;
    }
  },
  (_file, { endings }) => endings,
);

/** With its extension or without, and on a site with languages also by its original's name. */
function namesOfInclude({ relative }: ContentFile, { hasLanguages }: MentionScope): string[] {
  const own = foldPath(relative);
  const names = hasLanguages ? [own, untranslatedNameOf(own)] : [own];
  return names.flatMap((name) => [name, name.replace(/\.\w+$/, '')]);
}

/** Of an entry's own text, and of each file that it includes at any depth. */
export function mentionsOf({ entry, file: own }: EntryWithStatus, scope: MentionScope): Mentions[] {
  const { endings, includable } = scope;
  const all = new Set([(entry.isUnread && mentionsOfUnread(own, scope)) || mentionsOfEntry(entry, endings)]);
  for (const { includes } of all) {
    for (const name of includes) {
      const wanted = path.posix.normalize(foldPath(name).replaceAll('\\', '/'));
      const files = includable.filter((file) => namesOfInclude(file, scope).includes(wanted));
      for (const file of files) all.add(mentionsOfFile(file, scope));
    }
  }
  return [...all];
}

/** The items by the key of each file that they may name. */
export function byMentionedFile<Item extends EntryWithStatus>(items: Item[], scope: MentionScope): Map<string, Item[]> {
  return groupBy(items, (item) => mentionsOf(item, scope).flatMap((mentions) => mentions.keys()));
}

/** The site's own URL, `siteurl` or a template's variable, before a path from the root. */
export const FROM_ROOT = /^(?:(?:https?:)?\/\/([^/]+)|siteurl|\{\{[^{}]*\}\})?(\/.*)/;

/**
 * Whether a path that is written in a hidden entry may lead to the asset. The entry has no address to resolve it by, so
 * this tries every way in which a link is resolved, and errs towards yes.
 */
export function mayLeadTo(
  { written, folder }: { written: string; folder: string | undefined },
  from: EntryWithStatus,
  asset: Asset,
  { settings, sources }: IndexConfig,
): boolean {
  const target = foldPath(asset.file.path);
  const address = foldPath(asset.address);
  // A wiki link names a file wherever it lies.
  if (written.startsWith('[[')) return target.endsWith(`/${written.slice('[['.length).replace(/^[./]+/, '')}`);
  const { source } = from.file;
  const [, host, fromRoot] = FROM_ROOT.exec(written) ?? [];
  if (host !== undefined && host !== (settings.url && new URL(settings.url).host)) return false;
  if (fromRoot !== undefined) {
    // The path may begin with the site's base.
    if (fromRoot.endsWith(address)) return true;
    return [source.path, path.join(source.path, 'public'), source.content ?? source.path].some(
      (top) => foldPath(path.join(top, fromRoot)) === target,
    );
  }
  const folders = [
    path.dirname(from.file.path),
    path.dirname(from.entry.basePath),
    from.entry.ownFolder,
    ...(folder ? [folder] : []),
  ];
  // A draft may be written for the place that it will have.
  const postsFolder = sources.find(({ kind }) => kind === 'post')?.path;
  if (source.kind === 'draft' && postsFolder) folders.push(postsFolder);
  if (folders.some((start) => foldPath(path.resolve(start, written)) === target)) return true;
  // Themes and templates count such a path from the site's root, and `@site/` is the project's folder.
  if (path.posix.resolve('/', written) === address) return true;
  if (foldPath(path.resolve(source.content ?? '.', written.replace(/^@(site)?\//, ''))) === target) return true;
  const besidePath = from.entry.place && path.posix.resolve(from.entry.place.path.replace(/[^/]*$/, ''), written);
  if (besidePath && foldPath(besidePath) === address) return true;
  // A link that names no file is looked for beside the page's address.
  const section = { post: POSTS, draft: POSTS, doc: DEFAULT_DOCS }[source.kind as string] ?? '/';
  return path.posix.resolve(section, path.posix.dirname(from.file.relative), written).toLowerCase() === address;
}
