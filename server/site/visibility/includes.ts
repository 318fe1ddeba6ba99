import { isInside } from '../../base/paths.ts';
import { DISK, type FileSystem } from '../../content/file-system.ts';
import type { Source } from '../../settings/sources.ts';
import type { Config } from '../config.ts';
import type { SiteIndex } from '../model.ts';

/** Whether a file, by its real path, may be put into a page. */
export function mayInclude(
  file: string,
  { config, index, dev }: { config: Config; index: SiteIndex; dev: boolean },
  files: FileSystem = DISK,
): boolean {
  const { sources } = config;
  if (sources[0]?.privateFiles.some((name) => files.realPathOf(name) === file)) return false;
  if (dev) return true;
  // The innermost folder decides, since `drafts: .` holds the includes too.
  const rootOf = (source: Source): string => files.realPathOf(source.path) ?? source.path;
  const roots = sources.map((source) => ({ kind: source.kind, root: rootOf(source) }));
  const [holder] = roots.filter(({ root }) => isInside(root, file)).sort((a, b) => b.root.length - a.root.length);
  // A version's posts are not read, so nothing says which of them are hidden.
  const isUnknown = holder?.kind === 'post' && config.versionRoot !== undefined;
  return holder?.kind !== 'draft' && !isUnknown && !index.isHidden(file);
}
