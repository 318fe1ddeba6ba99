import path from 'node:path';
import {
  articlesOfMarkdown,
  type BaseUrl,
  baseUrlOf,
  decodeAddress,
  encodeAddress,
  foldAddress,
  HOME,
  isExternal,
  isReserved,
  listOfFeed,
  parseAddress,
  urlOf,
} from '../base/addresses.ts';
import { isServedType } from '../base/file-names.ts';
import { groupBy } from '../base/group-by.ts';
import { memoise } from '../base/memo.ts';
import { merged } from '../base/merged.ts';
import { isInside, relativePosix } from '../base/paths.ts';
import type { ContentFile } from '../content/read.ts';
import { translatedNamesOf } from '../markdown/translated-names.ts';
import type { IndexConfig } from './config.ts';
import { docsFolderAddress } from './docs.ts';
import { counterpartOf, editionAtPath, firstEdition } from './languages/editions.ts';
import type { Article, Asset, SiteIndex } from './model.ts';
import { baseUrlFor, isPage, pageAtPath } from './page-addresses.ts';
import { redirectFor } from './redirects.ts';

export interface Destination {
  address: string;
  /** The query and the fragment, as written. */
  suffix: string;
  /** Where it is not the one that the link stands in. */
  edition?: SiteIndex;
}

type Target = Omit<Destination, 'suffix'>;

/** The files that a link may mean: with its extension left out or given as `.html`, or a folder's own page. */
function candidates(file: string): string[] {
  const bare = file.replace(/\.html?$/i, '').replace(/[/\\]$/, '');
  const inside = ['index.md', 'README.md', 'readme.md'].map((name) => bare + path.sep + name);
  return [file, `${bare}.md`, `${bare}.markdown`, `${bare}.MD`, `${bare}.mdx`, ...inside];
}

const pathsByLowerCase = memoise(({ byPath }: SiteIndex) =>
  groupBy(byPath.unchecked().keys(), (name) => name.toLowerCase()),
);

/** Macs and Windows find `cup.png` as `Cup.PNG`, so their writers never learn that a static host will not. */
function inAnyCase(index: SiteIndex, file: string): Article | Asset | undefined {
  const paths = pathsByLowerCase(index).get(file.toLowerCase()) ?? [];
  return paths.map((name) => index.byPath.get(name)).findLast(Boolean);
}

/** The address of the file or docs folder at a path on disk. */
export function addressOfPath(index: SiteIndex, file: string): string | undefined {
  const names = candidates(file.normalize('NFC'));
  const found =
    names.map((name) => index.byPath.get(name)).find(Boolean) ??
    names.map((name) => inAnyCase(index, name)).find(Boolean);
  if (found) return found.address;
  const list = index.replacedFiles && names.map((name) => index.replacedFiles?.get(name)).find(Boolean);
  if (list) return list;
  for (const [source, mount] of index.docsMounts) {
    if (!isInside(source.path, file)) continue;
    const address = docsFolderAddress(
      mount,
      relativePosix(source.path, file)
        .replace(/\.(md|html?)$/i, '')
        .split('/')
        .filter(Boolean),
    );
    if (index.docsByAddress.has(address)) return address;
  }
  return undefined;
}

/** The address as the site spells it; `undefined` for one that the index does not hold. */
function knownAddress(index: SiteIndex, address: string): string | undefined {
  const folded = foldAddress(address);
  const asset = index.assets.get(address) ?? index.assets.get(folded);
  if (asset && !isPage(index, folded)) return asset.address;
  const redirect = isPage(index, folded) ? undefined : redirectFor(index, folded);
  // A link goes straight to where a redirect would take it.
  const isElsewhere = (to: string): boolean => isExternal(to) || editionAtPath(index, to).path !== to;
  if (redirect) return redirect.suffix || isElsewhere(redirect.to) ? address : redirect.to;
  return pageAtPath(index, address);
}

function isKnown(index: SiteIndex, address: string): boolean {
  return knownAddress(index, address) !== undefined;
}

/** In a doc, `/tags` means the doc of that name before it means the list. */
export function isTakenFromDocs(index: SiteIndex, address: string): boolean {
  const folded = foldAddress(address);
  return [index.articles, index.docsByAddress, index.assets, index.redirects].some((known) => known.has(folded));
}

function targetIn(edition: SiteIndex, address: string, from: SiteIndex): Target {
  return edition === from ? { address } : { address, edition };
}

/** A file in the reader's language if it has one, and else in any. `files` are the places that a link may mean. */
function targetOfFiles(index: SiteIndex, files: string[]): Target | undefined {
  for (const edition of [index, ...index.editions])
    for (const file of files) {
      const address = addressOfPath(edition, file);
      if (address !== undefined) return targetIn(edition, address, index);
    }
  return undefined;
}

/** With no prefix an address stays in the reader's language, where that has the page. */
function targetOfAddress(index: SiteIndex, written: string): Target | undefined {
  const own = knownAddress(index, written);
  if (own !== undefined) return { address: own };
  if (index.editions.length === 0) return undefined;
  if (isReserved(written, index.sections) || listOfFeed(written) !== undefined) return { address: written };
  const { edition, path: rest } = editionAtPath(index, written);
  const address = knownAddress(edition, rest);
  if (address === undefined) return undefined;
  const article = rest === written ? edition.articles.get(address) : undefined;
  const translation = article && counterpartOf(article, index);
  return translation ? { address: translation.address } : targetIn(edition, address, index);
}

/** What the site does not know may be another program's, and gets no prefix. */
function asWritten(index: SiteIndex, address: string): Target {
  return targetIn(firstEdition(index), address, index);
}

export function urlOfDestination(
  { address, suffix, edition }: Destination,
  { config, baseUrl }: { config: IndexConfig; baseUrl: BaseUrl },
): string {
  return urlOf(address, edition ? baseUrlFor(edition, config, baseUrl) : baseUrl) + suffix;
}

/** Where a path that is written in the settings leads: an address, or a file from the content folder. */
export function resolveSettingLink(index: SiteIndex, { content }: IndexConfig, href: string): Destination {
  const suffix = /[?#].*/s.exec(href)?.[0] ?? '';
  const address = parseAddress(href);
  const file = path.resolve(content ?? '.', href.slice(0, href.length - suffix.length));
  const image = index.ownersImages.get(file);
  const known = image ? { address: image.address } : (targetOfAddress(index, address) ?? targetOfFiles(index, [file]));
  // For another program a last slash can matter.
  return { ...(known ?? asWritten(index, /.\/([?#]|$)/.test(href) ? `${address}/` : address)), suffix };
}

/** Whether a link in the settings leads to a page, its Markdown, a tag's feed or a file. */
export function leadsSomewhere(index: SiteIndex, config: IndexConfig, href: string): boolean {
  const { address, edition = index } = resolveSettingLink(index, config, href);
  const isMarkdown = articlesOfMarkdown(address).some((page) => edition.articles.has(page));
  return isKnown(edition, address) || isMarkdown || edition.tags.has(listOfFeed(address) ?? '');
}

/** A menu leaves such a link out, since its title could give a draft away. Any other may be meant for another program. */
export function namesNothingVisible(index: SiteIndex, config: IndexConfig, written: string): boolean {
  const { origin, base } = baseUrlOf(config.settings.url);
  const href = written.startsWith(`${origin}/`) ? written.slice(origin.length) : written;
  const spellings = base && href.startsWith(`${base}/`) ? [href, href.slice(base.length)] : [href];
  if (isExternal(href) || href.startsWith('#') || spellings.some((own) => leadsSomewhere(index, config, own)))
    return false;
  return /^[^/#?][^#?]*\.(md|markdown)([#?]|$)/i.test(href) || spellings.some(index.wouldLeadToHidden);
}

/** Whether a link leads to a file that readers can get. */
export function leadsToFile(index: SiteIndex, destination: Destination | undefined): boolean {
  return destination !== undefined && isKnown(destination.edition ?? index, destination.address);
}

/** VitePress and MkDocs write `/guide/` for a path from the top of the docs folder, or of the `public` folder in it. */
function targetInDocs(index: SiteIndex, { source }: ContentFile, wanted: string): Target | undefined {
  const { edition, path: rest } = editionAtPath(index, wanted);
  if (source.kind !== 'doc' || rest === HOME || isTakenFromDocs(rest === wanted ? index : edition, rest))
    return undefined;
  const files = [wanted, `public${wanted}`].map((place) => path.join(source.path, place));
  const translated = rest === wanted ? undefined : addressOfPath(edition, path.join(source.path, rest));
  return targetOfFiles(index, files) ?? (translated ? targetIn(edition, translated, index) : undefined);
}

function targetFromRoot(index: SiteIndex, from: Article, wanted: string, base: string): Target {
  const inDocs = targetInDocs(index, from.file, wanted);
  if (inDocs) return inDocs;
  // A blog that always lived under its base may have the base written into its links.
  const carriesBase = base !== '' && `${encodeAddress(wanted)}/`.startsWith(`${base}/`) && !isKnown(index, wanted);
  const address = carriesBase ? wanted.slice((decodeAddress(base) ?? base).length) || HOME : wanted;
  return targetOfAddress(index, address) ?? asWritten(index, address);
}

/** Other tools leave most links to the browser, which counts them from the page's path. One that names a file means that. */
function targetBesidePath(index: SiteIndex, ownPath: string, wanted: string, files: string[]): Target {
  const { prefix = '' } = index.sections;
  const written = path.posix.resolve(prefix + ownPath.replace(/[^/]*$/, ''), wanted);
  const namesFile = files.some((file) => index.byPath.has(file.normalize('NFC')));
  const byAddress = namesFile ? undefined : targetOfAddress(index, written);
  return byAddress ?? targetOfFiles(index, files) ?? asWritten(index, written);
}

function targetBeside(index: SiteIndex, from: Article, wanted: string): Target {
  const { file, entry } = from;
  const folder = path.dirname(file.path);
  // A translation under `fr/` may have its links as its original has them.
  const folders = new Set([folder, path.dirname(entry.basePath)]);
  const files = [...folders].map((place) => path.resolve(place, wanted));
  if (entry.place) return targetBesidePath(index, entry.place.path, wanted, files);
  const found = targetOfFiles(index, files);
  if (found) return found;
  const isFolderPage =
    entry.ownFolder === folder || from.address === index.docsMounts.get(file.source) || from.address === HOME;
  const address = path.posix.resolve(isFolderPage ? from.address : path.posix.dirname(from.address), wanted);
  return targetOfAddress(index, address) ?? asWritten(index, address);
}

function targetOfPath(index: SiteIndex, from: Article, wanted: string, base: string): Target {
  return wanted.startsWith('/') ? targetFromRoot(index, from, wanted, base) : targetBeside(index, from, wanted);
}

/** `shot.fr.png` for `shot.png`. An original keeps its own pictures where it stands in for a translation. */
function translatedFile(index: SiteIndex, from: Article, wanted: string, base: string): Target | undefined {
  if (index.editions.length === 0 || !isServedType(wanted)) return undefined;
  return translatedNamesOf(wanted, from.entry.language ?? firstEdition(index).lang)
    .map((name) => targetOfPath(index, from, name, base))
    .find(({ address }) => index.assets.has(address));
}

/**
 * Where a link written in `from` leads; `undefined` for one that leaves the site or stays on its page. A link to a
 * hidden file is not found, and so comes out exactly as if the file were absent.
 */
export function resolveLink(index: SiteIndex, from: Article, href: string, base: string): Destination | undefined {
  const [, written = '', suffix = ''] = /^([^?#]*)(.*)$/s.exec(href.trim()) ?? [];
  if (written === '' || isExternal(written)) return undefined;
  const wanted = (decodeAddress(written) ?? written).replaceAll('\\', '/');
  const target = translatedFile(index, from, wanted, base) ?? targetOfPath(index, from, wanted, base);
  return merged(target, { suffix });
}
