// What must change in each file, so that every link leads where it did.

import path from 'node:path';
import { baseUrlOf, decodeAddress, isExternal, pathOf } from '../../base/addresses.ts';
import { isServedType } from '../../base/file-names.ts';
import { isInside, relativePosix, statOf } from '../../base/paths.ts';
import { pathAsLink } from '../../base/text/escape.ts';
import { replaceSpans } from '../../base/text/spans.ts';
import type { LinkCandidate } from '../../markdown/facts/link-candidates.ts';
import { BEFORE_A_HEADING, wikiLabelOf } from '../../markdown/features/wiki-links.ts';
import type { Config } from '../../site/config.ts';
import { baseUrlFor } from '../../site/page-addresses.ts';
import { targetOfLink } from '../../site/wiki-links.ts';
import { type Move, movedPath, type Placed } from './future.ts';
import { linksInFile } from './links-in-file.ts';

export interface Mending {
  config: Config;
  moves: Move[];
  /** By path, as they will be. */
  future: Map<string, Placed>;
  /** Files that the moved page gets a copy of: the copy's path by the original's. */
  copies?: Map<string, string>;
}

const WITHOUT_BASE = { origin: '', base: '' };

const WIKI_SUFFIX = new RegExp(`${BEFORE_A_HEADING.source}.*`);
/** The `?query` or `#anchor` of a link as it is written, where `&#39;` is a character. */
const SUFFIX = /(?<!&)[?#].*/s;

/** In the writer's own manner: with or without the ending, and with `./` if it had that. */
function relativeLink(from: string, to: string, old: string, isPage: boolean): string {
  const relative = relativePosix(path.dirname(from), to);
  const ending = /\.(md|markdown|html?)$/i.exec(old)?.[0];
  const named = isPage && !/\.(md|markdown)$/i.test(old) ? relative.replace(/\.\w+$/, ending ?? '') : relative;
  return (old.startsWith('./') && !named.startsWith('.') ? './' : '') + pathAsLink(named);
}

/** A link's new path; `undefined` where the written one still leads to the same file. */
function newPathFor(
  href: string,
  before: Placed,
  after: Placed,
  { config, moves, future, copies }: Mending,
): string | undefined {
  const written = href.trim().replace(SUFFIX, '');
  if (written === '' || isExternal(written)) return undefined;
  const [oldPath, newPath] = [before.article.file.path, after.article.file.path];
  const { base } = baseUrlOf(config.settings.url);
  const fileFor = ({ edition, article }: Placed): string | undefined =>
    targetOfLink(edition, article, { href: written, isWiki: false }, base)?.file.path;
  const onDisk = path.resolve(path.dirname(oldPath), decodeAddress(written) ?? written);
  const isFromRoot = written.startsWith('/');
  // A file that the site does not serve may be meant all the same.
  const file = fileFor(before) ?? (!isFromRoot && oldPath !== newPath && statOf(onDisk) ? onDisk : undefined);
  if (file === undefined) return undefined;
  const place = copies?.get(file) ?? movedPath(file, moves);
  // A link that named a file must go on naming it, for GitHub and for editors, even if the site would still find it.
  const stillLeadsThere =
    !isFromRoot && onDisk === file
      ? relativePosix(path.dirname(oldPath), file) === relativePosix(path.dirname(newPath), place)
      : fileFor(after) === place;
  if (stillLeadsThere) return undefined;
  const moved = future.get(place);
  if (!isFromRoot || !moved) return relativeLink(newPath, place, written, moved !== undefined) || '.';
  const address = pathOf(moved.article.address, baseUrlFor(moved.edition, config, WITHOUT_BASE));
  return (base && written.startsWith(`${base}/`) ? base : '') + pathAsLink(address);
}

/** The shortest name by which a wiki link finds the same file; `undefined` where the written one still does. */
function newNameFor(
  target: string,
  before: Placed,
  after: Placed,
  { config, moves, future }: Mending,
): string | undefined {
  const fileFor = ({ edition, article }: Placed, href: string): string | undefined =>
    targetOfLink(edition, article, { href, isWiki: true })?.file.path;
  const file = config.settings.markdown.wikiLinks ? fileFor(before, target) : undefined;
  const place = file && movedPath(file, moves);
  if (!place || fileFor(after, target) === place) return undefined;
  const entry = future.get(place)?.article.entry;
  const name = entry?.name ?? path.basename(place);
  const names = (entry ? place.replace(/\.\w+$/, '') : place).split(path.sep);
  const withFolders = names.map((_, i) => names.slice(-1 - i).join('/'));
  return [name, ...withFolders].find((candidate) => fileFor(after, candidate) === place) ?? name;
}

/** A wiki link shows its target where it has no text of its own, so it is given the old one as its text. */
function keptLabelOf({ from, to, href }: LinkCandidate, text: string): string {
  const isPicture = /!\[\[\s*$/.test(text.slice(Math.max(0, from - 20), from)) && isServedType(href);
  if (isPicture || !/^\s*\]\]/.test(text.slice(to, to + 20))) return '';
  const line = text.slice(text.lastIndexOf('\n', from) + 1, text.indexOf('\n', to) + 1 || undefined);
  const mayBeTableRow = /(?<!\\)\|/.test(line.replace(/\[\[.*?\]\]/g, ''));
  return `${mayBeTableRow ? '\\|' : '|'}${wikiLabelOf(href)}`;
}

export function withLinksMended(text: string, before: Placed, after: Placed, mending: Mending): string {
  const replacementOf = ({ href, isWiki }: LinkCandidate): string | undefined =>
    (isWiki ? newNameFor : newPathFor)(href, before, after, mending);
  const links = linksInFile(
    text,
    before.article.entry.label,
    mending.config,
    (link) => replacementOf(link) !== undefined,
  );
  return replaceSpans(text, links, (link) => {
    const written = text.slice(link.from, link.to);
    const suffix = (link.isWiki ? WIKI_SUFFIX : SUFFIX).exec(written)?.[0] ?? '';
    return replacementOf(link) + suffix + (link.isWiki ? keptLabelOf(link, text) : '');
  });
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
