// What must change in each file, so that every link leads where it did.
import path from 'node:path';
import { decodeAddress, isExternal, pathOf } from '../../base/addresses.ts';
import { isInside, relativePosix, statOf } from '../../base/paths.ts';
import { pathAsLink } from '../../base/text/escape.ts';
import type { Config } from '../../site/config.ts';
import { resolveLink } from '../../site/links.ts';
import type { Article, Asset, SiteIndex } from '../../site/model.ts';
import { baseUrlFor } from '../../site/page-addresses.ts';
import { resolveWikiLink } from '../../site/wiki.ts';
import { type Move, movedPath, type Placed } from './future.ts';
import { mapLinks } from './written-links.ts';

export interface Mending {
  config: Config;
  moves: Move[];
  /** By path, as they will be. */
  future: Map<string, Placed>;
  /** Files that the moved page gets a copy of: the copy's path by the original's. */
  copies?: Map<string, string>;
}

const WITHOUT_BASE = { origin: '', base: '' };

export function targetOf({ article, edition }: Placed, href: string, base: string): Article | Asset | undefined {
  const found = resolveLink(edition, article, href, base);
  const index: SiteIndex = found?.edition ?? edition;
  return found && (index.articles.get(found.address) ?? index.assets.get(found.address));
}

/** In the writer's own manner: with or without the ending, and with `./` if it had that. */
function relativeLink(from: string, to: string, old: string, isPage: boolean): string {
  const relative = relativePosix(path.dirname(from), to);
  const ending = /\.(md|markdown|html?)$/i.exec(old)?.[0];
  const named = isPage && !/\.(md|markdown)$/i.test(old) ? relative.replace(/\.\w+$/, ending ?? '') : relative;
  return (old.startsWith('./') && !named.startsWith('.') ? './' : '') + pathAsLink(named);
}

export function withLinksMended(
  text: string,
  before: Placed,
  after: Placed,
  { config, moves, future, copies }: Mending,
): string {
  const [oldPath, newPath] = [before.article.file.path, after.article.file.path];
  const base = config.settings.url ? new URL(config.settings.url).pathname.replace(/\/$/, '') : '';
  const href = (written: string): string => {
    if (isExternal(written)) return written;
    const target = targetOf(before, written, base);
    const onDisk = path.resolve(path.dirname(oldPath), decodeAddress(written) ?? written);
    const isFromRoot = written.startsWith('/');
    // A file that the site does not serve may be meant all the same.
    const file = target?.file.path ?? (!isFromRoot && oldPath !== newPath && statOf(onDisk) ? onDisk : undefined);
    if (file === undefined) return written;
    const place = copies?.get(file) ?? movedPath(file, moves);
    if (place === file && oldPath === newPath) return written;
    // A link that named a file must go on naming it, for GitHub and for editors, even if the site would still find it.
    const stillLeadsThere =
      !isFromRoot && onDisk === file
        ? relativePosix(path.dirname(oldPath), file) === relativePosix(path.dirname(newPath), place)
        : targetOf(after, written, base)?.file.path === place;
    if (stillLeadsThere) return written;
    const moved = future.get(place);
    if (!isFromRoot || !moved) return relativeLink(newPath, place, written, moved !== undefined);
    const address = pathOf(moved.article.address, baseUrlFor(moved.edition, config, WITHOUT_BASE));
    return (base && written.startsWith(`${base}/`) ? base : '') + pathAsLink(address);
  };
  const wikiName = (written: string): string => {
    const fileFor = (placed: Placed): string | undefined => {
      const link = config.settings.markdown.wikiLinks
        ? resolveWikiLink(placed.edition, placed.article, written)
        : undefined;
      return link && targetOf(placed, link, '')?.file.path;
    };
    const file = fileFor(before);
    const place = file && movedPath(file, moves);
    if (!place || place === file || fileFor(after) === place) return written;
    return future.get(place)?.article.entry.name ?? path.basename(place);
  };
  return mapLinks(text, after.article.entry.split.bodyLine, { href, wikiName });
}

/** site.yml names a file from the content folder, and in a sidebar from the docs folder, where it may lack its ending. */
export function withSettingsMended(text: string, files: Move[], { content = '.', sources }: Config): string {
  const docs = sources.find(({ kind }) => kind === 'doc')?.path;
  const mended = (name: string, isInSidebar: boolean): string | undefined => {
    for (const top of isInSidebar && docs ? [docs, content] : [content])
      for (const [from, to] of files) {
        const own = path.resolve(top, name.replace(/^\/+/, top === docs ? '' : '/'));
        const isBare = top === docs && isInside(docs, to) && own === from.replace(/\.\w+$/, '');
        if (own === from || isBare) return relativePosix(top, isBare ? to.replace(/\.\w+$/, '') : to);
      }
    return undefined;
  };
  let sidebarIndent: number | undefined;
  const lines = text.split('\n').map((line) => {
    const indent = line.search(/\S/);
    if (indent !== -1 && indent <= (sidebarIndent ?? -1) && !/^\s*[-#\]]/.test(line)) sidebarIndent = undefined;
    if (/\bsidebar:/.test(line)) sidebarIndent = line.indexOf('sidebar:');
    const value =
      /(?<=(?:^\s*- |[[,]\s*|(?<!title|badge): +|\]\()["']?)[^\s"'#,:{}[\]()][^"'#,:{}[\]()]*?(?=\s*(?:$|["'#,}\])]))/g;
    return /^\s*#/.test(line) ? line : line.replace(value, (name) => mended(name, sidebarIndent !== undefined) ?? name);
  });
  return lines.join('\n');
}
