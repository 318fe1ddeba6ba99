// Wiki links name a page and not its path. They find only what is listed, so they reveal nothing that a list would not.
import path from 'node:path';
import { slug as headingId } from 'github-slugger';
import { encodeAddress } from '../base/addresses.ts';
import { isServedType } from '../base/file-names.ts';
import { isInside } from '../base/paths.ts';
import { fenceTracker } from '../base/text/lines.ts';
import type { Entry } from '../content/entry.ts';
import type { IndexConfig } from './config.ts';
import { counterpartOf, firstEdition } from './languages/editions.ts';
import { resolveLink } from './links.ts';
import { type Article, type Asset, isListed, listedArticles, type SiteIndex } from './model.ts';

const WIKI_LINK = /(?<![\\!])\[\[([^[\]|#\n]{1,300})[^[\]\n]{0,300}\]\]/g;
const OWN_LINK = /\]\(<?(?![a-z]+:|#)([^\s()<>]{1,500})|^ {0,3}\[[^\]^\n]{1,200}\]: +(?![a-z]+:|#)(\S+)/gim;
const MOST_BACKLINKS = 100;

/** `My Page`, `my-page` and `my_page` are one name. */
function fold(name: string): string {
  return name
    .normalize('NFC')
    .toLowerCase()
    .trim()
    .replace(/\.(md|markdown)$/, '')
    .replace(/[\s_-]+/g, ' ');
}

const namesByIndex = new WeakMap<SiteIndex, Map<string, (Article | Asset)[]>[]>();

/** A table for files' names, and then one for titles and slugs. */
function namesOf(index: SiteIndex): Map<string, (Article | Asset)[]>[] {
  const known = namesByIndex.get(index);
  if (known) return known;
  const byFile = new Map<string, (Article | Asset)[]>();
  const byTitle = new Map<string, (Article | Asset)[]>();
  const add = (table: typeof byFile, names: string[], item: Article | Asset): void => {
    for (const name of new Set(names.map(fold))) table.get(name)?.push(item) ?? table.set(name, [item]);
  };
  for (const item of new Set(index.byPath.values())) {
    if (item.kind === 'asset') add(byFile, [path.basename(item.file.path)], item);
    else if (isListed(item)) {
      add(byFile, [item.entry.stem, item.entry.name, path.basename(item.file.path)], item);
      add(byTitle, [item.title, item.entry.slug], item);
    }
  }
  namesByIndex.set(index, [byFile, byTitle]);
  return [byFile, byTitle];
}

/** A picture's address would give away the unlisted page whose folder holds it. */
function isInUnlistedFolder(asset: Asset, from: Article, index: SiteIndex): boolean {
  return [...index.articles.values()].some(
    (article) =>
      !isListed(article) && article.entry !== from.entry && isInside(article.entry.ownFolder, asset.file.path),
  );
}

function findByName(index: SiteIndex, from: Article, written: string): Article | Asset | undefined {
  const names = written
    .replaceAll('\\', '/')
    .split('/')
    .filter((name) => !/^\.{0,2}$/.test(name));
  const name = fold(names.at(-1) ?? '');
  const folders = fold(`/${names.slice(0, -1).join('/')}`);
  const [byFile, byTitle] = namesOf(index);
  const isInFolders = (item: Article | Asset): boolean =>
    names.length === 1 ||
    [item.file.label, item.address].some((place) => fold(`/${path.posix.dirname(place)}`).endsWith(folders));
  const candidates = [...(byFile?.get(name) ?? []).filter(isInFolders)];
  if (candidates.length === 0) candidates.push(...(byTitle?.get(fold(written)) ?? []));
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

/** The path from the site's root for `Page`, `Page#part` or `picture.png`; `undefined` where there is none. */
export function resolveWikiLink(index: SiteIndex, from: Article, target: string): string | undefined {
  const [name = '', ...parts] = target.split('#');
  const part = parts.at(-1)?.trim();
  const fragment = part ? `#${encodeURIComponent(isServedType(name) ? part : headingId(part))}` : '';
  if (name.trim() === '') return fragment || undefined;
  const found = findInAnyLanguage(index, from, name);
  return found && encodeAddress(found.address) + fragment;
}

const linksByEntry = new WeakMap<Entry, { names: string[]; hrefs: string[] }>();

/** Without rendering, since one page's backlinks depend on every other page. */
function linksIn(entry: Entry): { names: string[]; hrefs: string[] } {
  const known = linksByEntry.get(entry);
  if (known) return known;
  const inCode = fenceTracker();
  const lines = entry.split.body.split('\n').filter((line) => !inCode(line) && !/^\s*\[(\/\/|comment)\]:/.test(line));
  const prose = lines.join('\n').replace(/(`+)[^`\n]*\1|<!--[\s\S]*?(?:-->|$)/g, '');
  const links = {
    names: [...prose.matchAll(WIKI_LINK)].map(([, name = '']) => name.replace(/\\$/, '')),
    hrefs: [...prose.matchAll(OWN_LINK)].map(([, inline, defined]) => inline ?? defined ?? ''),
  };
  linksByEntry.set(entry, links);
  return links;
}

const backlinksByIndex = new WeakMap<SiteIndex, Map<string, Article[]>>();

function gatherBacklinks(index: SiteIndex): Map<string, Article[]> {
  const backlinks = new Map<string, Article[]>();
  for (const from of listedArticles(index)) {
    const { names, hrefs } = linksIn(from.entry);
    const targets = [
      ...names.map((name) => findInAnyLanguage(index, from, name)),
      ...hrefs.map((href) => resolveLink(index, from, href, '')).filter((destination) => !destination?.edition),
    ];
    for (const address of new Set(targets.flatMap((target) => target?.address ?? [])))
      if (address !== from.address) backlinks.get(address)?.push(from) ?? backlinks.set(address, [from]);
  }
  return backlinks;
}

/** The listed pages that link to this one, in either way. */
export function backlinksTo(
  { address }: Article,
  { index, config }: { index: SiteIndex; config: IndexConfig },
): Article[] {
  if (!config.settings.markdown.wikiLinks) return [];
  const backlinks = backlinksByIndex.get(index) ?? gatherBacklinks(index);
  backlinksByIndex.set(index, backlinks);
  const { compare } = new Intl.Collator([config.settings.locale, 'en-US'], { numeric: true });
  return (backlinks.get(address) ?? []).toSorted((a, b) => compare(a.title, b.title)).slice(0, MOST_BACKLINKS);
}
