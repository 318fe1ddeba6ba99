// Wiki links name a page and not its path. They find only what is listed, so they reveal nothing that a list would not.

import path from 'node:path';
import { slug as headingId } from 'github-slugger';
import { encodeAddress } from '../base/addresses.ts';
import { isServedType } from '../base/file-names.ts';
import { groupBy } from '../base/group-by.ts';
import { memoise } from '../base/memo.ts';
import { isInside } from '../base/paths.ts';
import type { FoundLink } from '../markdown/facts/reader.ts';
import { BEFORE_A_HEADING } from '../markdown/features/wiki-links.ts';
import { withoutTypography } from '../markdown/typography/punctuation.ts';
import { counterpartOf, firstEdition } from './languages/editions.ts';
import { resolveLink } from './links.ts';
import type { Article, Asset, SiteIndex } from './model.ts';

/** `My Page`, `my-page` and `my_page` are one name. */
function fold(name: string): string {
  return name
    .normalize('NFC')
    .toLowerCase()
    .trim()
    .replace(/\.(md|markdown)$/, '')
    .replace(/[\s_-]+/g, ' ');
}

function namesOf(item: Article | Asset): string[] {
  const fileName = path.basename(item.file.path);
  return item.kind === 'asset' ? [fileName] : [item.entry.stem, item.entry.name, fileName];
}

/** A title is found as it was typed, whatever `typography` has made of it. */
function foldTitle(title: string): string {
  return fold(withoutTypography(title));
}

const pagesByTitle = memoise(({ listed }: SiteIndex) =>
  groupBy(listed.values(), ({ title, entry }) => [title, entry.slug].map(foldTitle)),
);

/** An alias may be a name, as in Obsidian, or an old address. */
function foldAlias(alias: string): string {
  return fold(alias.replace(/^\/|\/$/g, ''));
}

const pagesByAlias = memoise(({ listed }: SiteIndex) =>
  groupBy(listed.values(), ({ entry }) => entry.header.aliases.map(foldAlias)),
);

/** Some of these assets may be hidden. Asking that of all of them would parse every page that has a picture. */
const filesByName = memoise(({ listed, byPath }: SiteIndex) => {
  const assets = [...byPath.unchecked().values()].filter((item) => item.kind === 'asset');
  return groupBy([...listed.values(), ...assets], (item) => namesOf(item).map(fold));
});

/** A picture's address would give away the unlisted page whose folder holds it. */
function isInUnlistedFolder(asset: Asset, from: Article, index: SiteIndex): boolean {
  return [...index.articles.values()].some(
    (article) =>
      !article.isListed && article.entry !== from.entry && isInside(article.entry.ownFolder, asset.file.path),
  );
}

function findByName(index: SiteIndex, from: Article, written: string): Article | Asset | undefined {
  const names = written
    .replaceAll('\\', '/')
    .split('/')
    .filter((name) => !/^\.{0,2}$/.test(name));
  const name = fold(names.at(-1) ?? '');
  const folders = fold(`/${names.slice(0, -1).join('/')}`);
  const isServed = (item: Article | Asset): boolean =>
    item.kind !== 'asset' || index.byPath.has(item.file.path.normalize('NFC'));
  const isInFolders = (item: Article | Asset): boolean =>
    names.length === 1 ||
    [item.file.label, item.address].some((place) => fold(`/${path.posix.dirname(place)}`).endsWith(folders));
  const candidates = (filesByName(index).get(name) ?? []).filter(isInFolders).filter(isServed);
  if (candidates.length === 0) candidates.push(...(pagesByTitle(index).get(foldTitle(written)) ?? []));
  if (candidates.length === 0) candidates.push(...(pagesByAlias(index).get(foldAlias(written)) ?? []));
  // Of several, a published one, and then the nearest.
  const distance = (item: Article | Asset): number =>
    (item.kind !== 'asset' && item.status !== 'published' ? 1000 : 0) +
    path.relative(path.dirname(from.file.path), item.file.path).split(path.sep).length;
  return candidates
    .sort((a, b) => distance(a) - distance(b))
    .find((item) => item.kind !== 'asset' || !isInUnlistedFolder(item, from, index));
}

/** A translation may name a page as its original does, and a post that is not translated. */
function findInAnyLanguage(index: SiteIndex, from: Article, written: string): Article | Asset | undefined {
  const own = findByName(index, from, written);
  const original = own || index === firstEdition(index) ? undefined : findByName(firstEdition(index), from, written);
  return own ?? (original?.kind === 'asset' ? original : original && (counterpartOf(original, index) ?? original));
}

/** Of `Part#Section` the last counts. */
function fragmentFor(name: string, headings: string): string {
  const part = headings.split(BEFORE_A_HEADING).at(-1)?.trim();
  return part ? `#${encodeURIComponent(isServedType(name) ? part : headingId(part))}` : '';
}

/** The path from the site's root for `Page`, `Page#part` or `picture.png`; `undefined` where there is none. */
export function resolveWikiLink(index: SiteIndex, from: Article, target: string): string | undefined {
  if (target.trimStart().startsWith('#')) return fragmentFor('', target.trimStart().slice(1)) || undefined;
  // A page's own name may hold a `#`, so the longest name that finds one counts.
  for (let end = target.length; end > 0; end = target.lastIndexOf('#', end - 1)) {
    const name = target.slice(0, end);
    const found = findInAnyLanguage(index, from, name);
    if (found) return encodeAddress(found.address) + fragmentFor(name, target.slice(end + 1));
  }
  return undefined;
}

/** What a link leads to: by its path, or for a wiki link by its name. A link to another site leads to nothing. */
export function targetOfLink(
  index: SiteIndex,
  from: Article,
  { href, isWiki }: Pick<FoundLink, 'href' | 'isWiki'>,
  base = '',
): Article | Asset | undefined {
  const written = isWiki ? resolveWikiLink(index, from, href) : href;
  const found = written === undefined ? undefined : resolveLink(index, from, written, base);
  const edition = found?.edition ?? index;
  return found && (edition.articles.get(found.address) ?? edition.assets.get(found.address));
}
