import { lstatSync, statSync } from 'node:fs';
import path from 'node:path';
import { extensionOf, isMarkdownName, isNeverRead, isServedType } from '../base/file-names.ts';
import { isInside, realPathOf } from '../base/paths.ts';
import { codeOf, type Problem, reporterFor } from '../base/problem.ts';
import { holdsEntries, MARKDOWN_EXTENSIONS, type Source, type SourceKind } from '../settings/sources.ts';
import { isStyleFile } from '../settings/stylesheets.ts';
import { DISK, type FileFacts, type FileSystem, type FolderItem } from './file-system.ts';
import { isInPostFolder, publicFilter } from './public-folder.ts';
import { isAbsence, throwIfTransient } from './read-faults.ts';

export interface ScannedFile extends FileFacts {
  source: Source;
  /** Under the source's path as configured, with no link followed. */
  path: string;
  /** From the source's folder, with `/`; the bare name where the source is this one file. */
  relative: string;
  label: string;
  /** Where to read it, so that a scan stays in one tree even if the folder's link is repointed meanwhile. */
  real: string;
  /** Where the file is reached through a link: its own place, in the terms of `path`. */
  linksTo?: string;
  role: 'entry' | 'asset' | 'support';
  /** Where the file is not on the disk. */
  storedIn?: FileSystem;
  /** Of an asset that keeps the address which another tool gave it. */
  address?: string;
  /** Of an asset that is served only while a visible page uses it. */
  onlyIfUsed?: boolean;
  /** Of an asset in another tool's folder of static files, which is as our `public` is. */
  isStatic?: boolean;
}

/** What a scan has to say beside its files. */
export interface ScanReport {
  /** Of the scan itself; each entry holds its own. */
  problems: Problem[];
  /** The folders that are there and cannot be read. */
  lockedFolders?: Pick<ScannedFile, 'source' | 'path' | 'label'>[];
}

export function emptyReport(): Required<ScanReport> {
  return { problems: [], lockedFolders: [] };
}

/** `_partial.md` is a usual name for a template or an include, and `.well-known` is meant to be public. */
export function isPassedOver(name: string, source: Source): boolean {
  if (source.kind === 'public' && name === '.well-known') return false;
  return isNeverRead(name) || (name.startsWith('_') && (holdsEntries(source) || source.kind === 'data'));
}

function roleOf(name: string, source: Source): ScannedFile['role'] | undefined {
  if (source.kind === 'public') return 'asset';
  if (!holdsEntries(source)) return source.kind === 'include' && isServedType(name) ? 'asset' : 'support';
  if (source.extensions.includes(extensionOf(name))) return 'entry';
  return isServedType(name) ? 'asset' : undefined;
}

/** Every file of every source, or of those of some kinds, in a fixed order. */
export function* scan(
  sources: Source[],
  report: ScanReport,
  storedIn?: FileSystem,
  kinds?: SourceKind[],
): Generator<ScannedFile> {
  const files = storedIn ?? DISK;
  const roots = sources.map((source) => files.realPathOf(source.path));
  const drafts = roots.filter((root, i): root is string => root !== undefined && sources[i]?.kind === 'draft');
  for (const [i, source] of sources.entries()) {
    const root = roots[i];
    if (root === undefined && !storedIn)
      realPathOf(
        source.path,
        (error) =>
          codeOf(error) === 'EACCES' && reportLocked(report, { source, path: source.path, label: source.label }, error),
      );
    const facts = root === undefined ? undefined : files.factsOf(root);
    if (root === undefined || !facts || kinds?.includes(source.kind) === false) continue;
    // A folder inside another source belongs to itself alone: `docs: .` must not publish drafts/.
    const others = roots.filter((other, j): other is string => {
      if (other === undefined || j === i || sources[j]?.kind === 'image' || !isInside(root, other)) return false;
      if (source.kind === 'project') return other !== root && sources[j]?.kind !== 'include';
      if (!holdsEntries(source)) return drafts.includes(other);
      if (sources[j]?.kind === 'public' && isInPostFolder(other, root)) return false;
      return other !== root || (j < i && holdsEntries(sources[j] as Source));
    });
    if (others.includes(root)) continue;
    const privateFiles = source.privateFiles.map((file) => files.realPathOf(file));
    const mayServe = source.kind === 'public' ? publicFilter(source, root, sources, files) : () => true;
    const mayRead = (file: string): boolean => !privateFiles.includes(file) && mayServe(file);
    if (facts.type === 'folder' && source.kind !== 'image')
      yield* scanFolder({ source, root, others, mayRead, report, files, storedIn }, root, '', [root]);
    else if (mayRead(root) && (source.kind === 'doc' || isOwnersImage(source, root, drafts))) {
      yield {
        source,
        path: source.path,
        relative: path.basename(source.path),
        label: source.label,
        real: root,
        role: source.kind === 'doc' ? 'entry' : 'asset',
        storedIn,
        ...facts,
      };
    }
  }
}

/** What a scan would give for these real paths, found without listing any other file. */
export function scanOnly(paths: string[], sources: Source[]): ScannedFile[] {
  const list = (folder: string): FolderItem[] => {
    const below = paths.filter((file) => file.startsWith(folder + path.sep));
    const names = new Set(below.map((file) => file.slice(folder.length + 1).split(path.sep)[0] ?? ''));
    return [...names].map((name) => Object.assign(lstatSync(path.join(folder, name)), { name }));
  };
  const found = [...scan(sources, { problems: [] }, { ...DISK, list })];
  return found.filter(({ real }) => paths.includes(real)).map((file) => ({ ...file, storedIn: undefined }));
}

function isOwnersImage({ kind, content, stylePath }: Source, real: string, drafts: string[]): boolean {
  // With `drafts: .` every file lies among the drafts.
  const isDraft = drafts.some((folder) => isInside(folder, real) && folder !== realPathOf(content ?? ''));
  return kind === 'image' && (stylePath ? isStyleFile(real) : isServedType(real)) && !isDraft;
}

interface Walk {
  source: Source;
  root: string;
  others: string[];
  /** Given a real path. */
  mayRead: (file: string) => boolean;
  report: ScanReport;
  files: FileSystem;
  storedIn: FileSystem | undefined;
}

function* scanFolder(walk: Walk, folder: string, prefix: string, ancestors: string[]): Generator<ScannedFile> {
  const { source, root, others, mayRead, report, files, storedIn } = walk;
  const labelFor = (relative: string): string => (source.label === '.' ? relative : `${source.label}/${relative}`);
  let items: FolderItem[];
  try {
    items = files.list(folder).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    throwIfTransient(error);
    if (!isAbsence(error))
      reportLocked(report, { source, path: path.resolve(source.path, prefix), label: labelFor(prefix) }, error);
    return;
  }
  for (const item of items) {
    if (isPassedOver(item.name, source)) continue;
    const relative = prefix + item.name;
    if (source.skips?.includes(relative)) continue;
    const label = labelFor(relative);
    const warn = (message: string, hint: string): void =>
      reporterFor(label, report.problems)('warning', 1, message, hint);
    const direct = folder + path.sep + item.name;
    const real = item.isSymbolicLink() ? followLink(walk, direct, ancestors, warn) : direct;
    if (real === undefined || others.some((other) => isInside(other, real))) continue;
    if (item.isDirectory() || (item.isSymbolicLink() && files.factsOf(real)?.type === 'folder')) {
      if (source.recursive) yield* scanFolder(walk, real, `${relative}/`, [...ancestors, real]);
      continue;
    }
    const role = roleOf(item.name, source);
    if (!mayRead(real)) continue;
    if (!role) warnIfMeantAsEntry(item.name, source, warn);
    // A link named like an image must not serve a file of another kind.
    const facts = role && (real === direct || role === roleOf(real, source)) ? files.factsOf(real) : undefined;
    if (!role || facts?.type !== 'file') continue;
    const file = source.path + path.sep + (path.sep === '/' ? relative : path.normalize(relative));
    const place = source.path + real.slice(root.length);
    yield {
      source,
      path: file,
      relative,
      label,
      real,
      linksTo: place === file ? undefined : place,
      role,
      storedIn,
      onlyIfUsed: source.kind === 'include',
      ...facts,
    };
  }
}

function reportLocked(
  report: ScanReport,
  folder: Pick<ScannedFile, 'source' | 'path' | 'label'>,
  error: unknown,
): void {
  const hint = 'Check its permissions. Until then, only the pictures and files that a visible page uses are served.';
  reporterFor(folder.label, report.problems)('error', 1, `the folder cannot be read (${codeOf(error)})`, hint);
  report.lockedFolders?.push(folder);
}

/** Says why a file that looks like a text for readers is not one. */
function warnIfMeantAsEntry(name: string, source: Source, warn: (message: string, hint: string) => void): void {
  const extension = extensionOf(name);
  const isDated = source.kind === 'post' && /^\d{4}-\d\d-\d\d[_ -]/.test(name);
  if (isDated && !/\.[a-z][a-z\d]{0,7}[. ]*$/i.test(name)) {
    warn('the file has no extension, so it is not published', `Name it \`${name}.md\`.`);
  } else if (isMarkdownName(name)) {
    const renamed = name.replace(/\.\w+?(\.txt|[. ]+)?$/i, '.md');
    const rename = MARKDOWN_EXTENSIONS.includes(extension) ? '' : `Name it \`${renamed}\`. `;
    const listing = source.kind === 'doc' && /^\w+$/.test(extension) && extension !== 'txt';
    const list = listing ? `${rename ? 'Or add' : 'Add'} \`${extension}\` to \`extensions\` under \`docs:\`. ` : '';
    const caveat = extension === 'mdx' ? 'It is then read as Markdown: imports and components show as typed.' : '';
    warn('a file with this extension is not read, so it is not published', (rename + list + caveat).trim());
  } else if (isDated && /^(html?|rst|adoc|asciidoc|textile|org|ipynb)$/.test(extension)) {
    warn('only Markdown files are posts, so this one is not published', 'Convert it, and end its name with `.md`.');
  }
}

function followLink(
  { root, source, files }: Walk,
  link: string,
  ancestors: string[],
  warn: (message: string, hint: string) => void,
): string | undefined {
  const real = files.realPathOf(link);
  if (real === undefined ? isLoop(link) : ancestors.includes(real)) {
    warn('the link leads back to itself', 'Remove it, or point it elsewhere.');
  } else if (real !== undefined && !isInside(root, real)) {
    warn(`the link leads out of ${source.label}, so it is not followed`, 'Move the file itself into the folder.');
  } else if (
    real !== undefined &&
    !path
      .relative(root, real)
      .split(path.sep)
      .some((name) => isPassedOver(name, source))
  ) {
    return real;
  }
  return undefined;
}

function isLoop(link: string): boolean {
  try {
    statSync(link);
    return false;
  } catch (error) {
    return codeOf(error) === 'ELOOP';
  }
}
