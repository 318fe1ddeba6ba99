import path from 'node:path';
import { extensionOf, isMarkdownName, splitDatedName } from '../base/file-names.ts';
import { isInside } from '../base/paths.ts';
import { holdsEntries, type Source } from '../settings/sources.ts';
import type { FileSystem } from './file-system.ts';

/** Static hosts read these from the top of a site. */
const HOST_FILES = ['_headers', '_redirects'];

/** Among content, `_notes/`, `drafts/` and Markdown under any name are the writer's, not files for readers. */
function isWritersOwn(relative: string): boolean {
  const names = relative.split(path.sep);
  const isPrivateName = (name: string): boolean => name === 'drafts' || name.startsWith('_');
  return isMarkdownName(relative) || (names.some(isPrivateName) && !HOST_FILES.includes(relative));
}

export function isInPostFolder(place: string, postsFolder: string): boolean {
  const names = path.relative(postsFolder, place).split(path.sep);
  return names.some((name) => splitDatedName(name).day !== undefined);
}

/**
 * Which files of the `public` folder may be served, by their real paths. The folder may hold other folders of the
 * site, be one of them, or lie inside one, and must never hand out what those keep to themselves.
 */
export function publicFilter(
  source: Source,
  root: string,
  sources: Source[],
  files: FileSystem,
): (file: string) => boolean {
  const others = sources.flatMap((other) => {
    const otherRoot = other === source || other.kind === 'image' ? undefined : files.realPathOf(other.path);
    return otherRoot === undefined ? [] : [{ ...other, root: otherRoot }];
  });
  const inner = others.filter((other) => other.root !== root && isInside(root, other.root));
  // Inside a folder of entries it belongs to itself alone, unless it is a post's own.
  const outer = others.filter(
    (other) =>
      isInside(other.root, root) &&
      (other.root === root || other.kind === 'draft' || !holdsEntries(other) || isInPostFolder(root, other.root)),
  );
  const contentFolder = source.content === undefined ? undefined : files.realPathOf(source.content);
  const holdsContentFolder = (folder: string): boolean =>
    contentFolder !== undefined && isInside(folder, contentFolder);

  // A setting such as `drafts: .` is no reason to hide every folder beside site.yml.
  const isClosed = outer.some(
    (other) =>
      !holdsContentFolder(other.root) &&
      (other.kind === 'draft' || other.kind === 'data' || (other.kind === 'include' && other.root === root)),
  );
  if (isClosed) return () => false;

  const isAmongContent = holdsContentFolder(root) || [...inner, ...outer].some(holdsEntries);
  const sourceExtensions = outer.flatMap((other) => {
    if (other.kind === 'view') return ['eta'];
    return holdsEntries(other) || other.kind === 'version' ? other.extensions : [];
  });
  return (file) =>
    !inner.some((other) => isInside(other.root, file)) &&
    !sourceExtensions.includes(extensionOf(file)) &&
    !(isAmongContent && isWritersOwn(path.relative(root, file)));
}
