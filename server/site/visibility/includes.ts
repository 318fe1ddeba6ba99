import { isInside } from '../../base/paths.ts';
import { InputError } from '../../base/problem.ts';
import { DISK, type FileSystem, finderIn } from '../../content/file-system.ts';
import { mayHaveHeader, publicationOfIncluded, withoutPrivateLines } from '../../content/header/included-header.ts';
import { statusAt } from '../../content/header/publication.ts';
import { readText } from '../../content/read.ts';
import type { IncludedText, TextOptions } from '../../markdown/env.ts';
import type { Settings } from '../../settings/schema.ts';
import type { Source } from '../../settings/sources.ts';
import type { IndexConfig } from '../config.ts';
import type { SiteIndex } from '../model.ts';

/** Whether a file, by its real path, may be put into a page. */
export function mayInclude(
  file: string,
  { config, index, dev }: { config: IndexConfig; index: SiteIndex; dev: boolean },
  files: FileSystem = DISK,
): boolean {
  const { sources } = config;
  if (sources[0]?.privateFiles.some((name) => files.realPathOf(name) === file)) return false;
  if (dev) return !index.isHidden(file);
  // The innermost folder decides, since `drafts: .` holds the includes too.
  const rootOf = (source: Source): string => files.realPathOf(source.path) ?? source.path;
  const roots = sources.map((source) => ({ kind: source.kind, root: rootOf(source) }));
  const [holder] = roots.filter(({ root }) => isInside(root, file)).sort((a, b) => b.root.length - a.root.length);
  // A version's posts are not read, so nothing says which of them are hidden.
  const isUnknown = holder?.kind === 'post' && config.versionRoot !== undefined;
  return holder?.kind !== 'draft' && !isUnknown && !index.isHidden(file);
}

/** Whether the front matter of a text that is no page of its own, such as an include, lets readers see it. */
export function isPublishedText(text: string, timezone: string, now: number): boolean {
  return statusAt(publicationOfIncluded(text, timezone), now) === 'published';
}

export interface IncludeScope {
  files?: FileSystem;
  /** Given a real path. With none, only a file's own front matter can hide it. */
  mayInclude?: (file: string) => boolean;
  settings: Pick<Settings, 'locale' | 'timezone'>;
  now: number;
}

/** The options by which a render gets includes and data files, as readers may have them. */
export function includeOptions({
  files = DISK,
  mayInclude,
  settings,
  now,
}: IncludeScope): Pick<TextOptions, 'findFile' | 'readIncluded'> {
  const readIncluded = (real: string): IncludedText => {
    if (mayInclude?.(real) === false) return { kind: 'hidden' };
    const contents = readText(real, files.factsOf(real)?.size ?? 0, settings.locale, files);
    if (contents instanceof InputError) return { kind: 'failure', message: contents.message, hint: contents.hint };
    const { text, doubt } = contents;
    if (!mayHaveHeader(real)) return { kind: 'text', text, doubt };
    if (!isPublishedText(text, settings.timezone, now)) return { kind: 'hidden' };
    return { kind: 'text', text: withoutPrivateLines(text), doubt };
  };
  return { findFile: finderIn(files), readIncluded };
}
