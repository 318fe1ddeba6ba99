import path from 'node:path';
import { isFolderPageName, isMarkdownName } from '../../base/file-names.ts';
import { lazy, memoise } from '../../base/memo.ts';
import type { Problem } from '../../base/problem.ts';
import type { Entry, ReadSettings } from '../../content/entry.ts';
import { headerLineOf } from '../../content/header/header.ts';
import { mayHaveHeader, publicationOfIncluded } from '../../content/header/included-header.ts';
import { nextChangeOf, type Publication, statusAt } from '../../content/header/publication.ts';
import { type ContentFile, supportTextOf } from '../../content/read.ts';
import type { RulePaths } from '../../settings/access.ts';
import { isExcluded } from '../../settings/exclude.ts';
import type { EntryWithStatus, Status } from '../model.ts';
import { type AccessRules, joinedRules, NO_RULES } from './access.ts';
import { ANONYMOUS } from './audience.ts';
import { hideWithOriginals, linkOriginals, pairingProblems } from './translations.ts';

export interface Visible {
  entries: EntryWithStatus[];
  /** Those that were left out. */
  hiddenEntries: EntryWithStatus[];
  /** The includes that their own front matter hides. */
  hiddenIncludes: ContentFile[];
  /** In dev mode. */
  showsEverything: boolean;
  assets: ContentFile[];
  nextChange: number;
  /** Given a real path. */
  isHidden: (file: string) => boolean;
  problems: Problem[];
}

function ownStatus({ source }: ContentFile, { unpublishable, publication }: Entry, now: number): Status {
  return source.kind === 'draft' || unpublishable ? 'draft' : statusAt(publication, now);
}

const publicationOfText = memoise((file: ContentFile, { locale, timezone }: ReadSettings) =>
  publicationOfIncluded(supportTextOf(file, locale), timezone),
);

/** An include, or Markdown in the `public` folder, is no entry but may still have front matter that hides it. */
function publicationOf(file: ContentFile, settings: ReadSettings): Publication | undefined {
  if (file.entry) return file.entry.publication;
  const { kind } = file.source;
  const isText = (kind === 'include' && mayHaveHeader(file.path)) || (kind === 'public' && isMarkdownName(file.path));
  return isText ? publicationOfText(file, settings) : undefined;
}

function doubtfulDateProblem({ label, split, doubtfulUntil = 0 }: Entry): Problem {
  return {
    file: label,
    line: headerLineOf(split, 'date'),
    severity: 'error',
    message: `the date may mean a day in the future, so the post stays hidden until ${new Date(doubtfulUntil).toISOString().split('T')[0]}`,
    hint: 'Write it as `2025-05-06`.',
  };
}

/** The folders that hold `file`, nearest first, below its source's own. */
export function foldersAbove(file: string, { source }: ContentFile): string[] {
  const folders: string[] = [];
  for (let end = file.lastIndexOf(path.sep); end > source.path.length; end = file.lastIndexOf(path.sep, end - 1))
    folders.push(file.slice(0, end));
  return folders;
}

/** By its own path, or by that of the file that it is a link to. */
export function isExcludedFile(
  { path: file, linksTo, source }: ContentFile,
  settings: Pick<ReadSettings, 'exclude'>,
): boolean {
  return isExcluded(file, source, settings) || (linksTo !== undefined && isExcluded(linksTo, source, settings));
}

/** The one rule of what readers may see. In dev mode that is everything, marked with its status. */
export function selectVisible(
  files: ContentFile[],
  settings: ReadSettings,
  now: number,
  dev: boolean,
  access?: AccessRules,
  audience = ANONYMOUS,
): Visible {
  const entries: EntryWithStatus[] = [];
  const problems: Problem[] = [];
  let nextChange = Number.POSITIVE_INFINITY;
  // An excluded page counts as a draft at first, so that its translations and its pictures are hidden with it.
  const excluded = new Set(settings.exclude && files.filter((file) => isExcludedFile(file, settings)));
  for (const file of files) {
    const publication = publicationOf(file, settings);
    if (publication) nextChange = Math.min(nextChange, nextChangeOf(publication, now));
    const { entry } = file;
    if (!entry) continue;
    const status = excluded.has(file) ? 'draft' : ownStatus(file, entry, now);
    if (status === 'scheduled' && (entry.doubtfulUntil ?? now) > now) problems.push(doubtfulDateProblem(entry));
    entries.push({ entry, file, status, isListed: !entry.publication.unlisted, rules: access?.of(file) ?? NO_RULES });
  }

  const pairs = linkOriginals(entries, settings.languages);
  for (const item of pairs.keys()) if (item.original?.isListed === false) item.isListed = false;
  hideWithOriginals(pairs);
  const isDenied = (rules: RulePaths): boolean => access !== undefined && !dev && !access.lets(audience, rules);
  if (access) {
    for (const [item, original] of pairs) item.rules = joinedRules(item.rules, original.rules);
    // To this audience such a page is as a draft is, and so hides its own folder and its pictures.
    for (const item of entries) if (isDenied(item.rules)) item.status = 'draft';
  }
  const closed = closedFolders(entries);
  const closedBy = (file: ContentFile): Status | undefined => {
    if (closed.size === 0) return undefined;
    const folders = [file.path, file.linksTo ?? ''].flatMap((place) => foldersAbove(place, file));
    return folders.map((folder) => closed.get(folder)).find(Boolean);
  };
  for (const shown of entries) if (shown.status === 'published') shown.status = closedBy(shown.file) ?? 'published';
  // Again, for an original that only its folder hides.
  hideWithOriginals(pairs);
  for (const problem of pairingProblems(pairs, settings.languages)) problems.push(problem);

  const denied = access ? files.filter((file) => isDenied(access.of(file))) : [];
  const excludedPlaces = new Set([...excluded, ...denied].map(({ real }) => real));
  const isExcludedPlace = (real: string): boolean => excludedPlaces.has(real);
  const assets = assetsAmong(files).filter((file) => !isExcludedPlace(file.real));
  if (dev) {
    const kept = entries.filter(({ file }) => !excluded.has(file));
    return {
      entries: kept,
      hiddenEntries: [],
      hiddenIncludes: [],
      showsEverything: true,
      assets,
      nextChange,
      isHidden: isExcludedPlace,
      problems,
    };
  }

  const hiddenEntries = entries.filter(({ status }) => status !== 'published');
  const isInHiddenPlace = hiddenPlaces(hiddenEntries, closed);
  const isHidden = (real: string): boolean => isExcludedPlace(real) || isInHiddenPlace(real);
  const isPublished = (file: ContentFile): boolean => {
    const publication = publicationOf(file, settings);
    return !publication || statusAt(publication, now) === 'published';
  };
  const isPublicAsset = (file: ContentFile): boolean => {
    if (file.source.kind === 'image' || file.source.kind === 'include') return !isHidden(file.real);
    if (file.source.kind !== 'public') return file.source.kind !== 'draft' && !closedBy(file);
    return !isHidden(file.real) && isPublished(file);
  };
  return {
    entries: entries.filter(({ status }) => status === 'published'),
    hiddenEntries,
    hiddenIncludes: files.filter(
      (file) => file.source.kind === 'include' && (!isPublished(file) || (access && isDenied(access.of(file)))),
    ),
    showsEverything: false,
    assets: assets.filter(isPublicAsset),
    nextChange,
    isHidden,
    problems,
  };
}

/** The includes' folder may hold another, whose files then keep their own addresses and rules. */
function assetsAmong(files: ContentFile[]): ContentFile[] {
  const assets = files.filter((file) => file.role === 'asset' && !file.isLfsPointer);
  const elsewhere = lazy(
    () => new Set(assets.filter(({ source }) => source.kind !== 'include').map(({ real }) => real)),
  );
  return assets.filter(({ source, real }) => source.kind !== 'include' || !elsewhere().has(real));
}

/** By real paths, since another setting may reach the same files under other names. */
function hiddenPlaces(hiddenEntries: EntryWithStatus[], closed: Map<string, Status>): (file: string) => boolean {
  const places = new Set<string>();
  for (const { file, entry } of hiddenEntries) {
    places.add(file.real);
    const fromFile = path.relative(path.dirname(file.path), entry.ownFolder);
    if (closed.has(entry.ownFolder)) places.add(path.resolve(path.dirname(file.real), fromFile));
  }
  return (file) => {
    for (let end = file.length; end > 0; end = file.lastIndexOf(path.sep, end - 1))
      if (places.has(file.slice(0, end))) return true;
    return false;
  };
}

/**
 * A hidden post hides all of its own folder. But a hidden doc may head a section of published ones, and a folder of
 * posts may have a README with no date: those close their folder only if nothing in it is published.
 */
function closedFolders(entries: EntryWithStatus[]): Map<string, Status> {
  const hidden = entries.filter(({ status }) => status !== 'published');
  if (hidden.length === 0) return new Map();
  const inUse = new Set(
    entries.flatMap(({ file, status }) => (status === 'published' ? foldersAbove(file.path, file) : [])),
  );
  const isPostFolder = ({ file, entry }: EntryWithStatus): boolean =>
    file.source.kind === 'post' &&
    (entry.stem !== entry.name ||
      (isFolderPageName(path.parse(entry.basePath).name) && (entry.date !== undefined || entry.publication.draft)));
  // A file shares its folder with its translations, so one that is published keeps it open.
  const pairs = entries.flatMap((item) => (item.original ? [item, item.original] : []));
  const shared = new Set(pairs.filter(({ status }) => status === 'published').map(({ entry }) => entry.ownFolder));
  const closing = hidden.filter(
    (shown) => !shared.has(shown.entry.ownFolder) && (isPostFolder(shown) || !inUse.has(shown.entry.ownFolder)),
  );
  return new Map(closing.map(({ entry, status }) => [entry.ownFolder, status]));
}
