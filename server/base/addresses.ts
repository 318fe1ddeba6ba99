// Every address of a site is spelled here, and nowhere else. Browsers' scripts import this too.
// An address is a decoded path in NFC, from the site's root, with no slash at its end. A URL is what a browser gets.
import { portablePath } from './text/portable-path.ts';

export const HOME = '/';
export const DEFAULT_DOCS = '/docs';
/** Where the list of posts stands when the root is taken. */
export const SECOND_BLOG = '/blog';
/** Where files among the posts stand, and where a post is always found, whatever its permalink. */
export const POSTS = '/posts';
/** For files among the drafts, in dev mode. */
export const DRAFTS = '/drafts';
export const DEFAULT_PERMALINK = '/posts/:slug';
export const TAGS = '/tags';
export const AUTHORS = '/authors';
export const ARCHIVE = '/archive';
export const SEARCH = '/search';
export const ATOM_FEED = '/feed.xml';
export const RSS_FEED = '/rss.xml';
export const JSON_FEED = '/feed.json';
export const SITEMAP = '/sitemap.xml';
export const ROBOTS = '/robots.txt';
export const LLMS = '/llms.txt';
export const LLMS_FULL = '/llms-full.txt';
export const MCP = '/mcp';
export const API = '/api';
export const API_POSTS = '/api/posts';
export const API_SEARCH = '/api/search';
export const HEALTH = '/healthz';
/** Flatleaf's own scripts, styles and services. */
export const INTERNAL = '/_flatleaf';
/** Tells the page's script how to search here. An export puts the text to be searched in its place. */
export const SEARCH_MANIFEST = '/_flatleaf/search.json';

/** A file of a large export's search index, in a folder beside the manifest of its language or version. */
export function searchShardAddress(manifest: string, name: string): string {
  return `${manifest.replace(/\.json$/, '')}/${name}`;
}
export const PULL = '/_flatleaf/pull';
export const LOGIN = '/_flatleaf/login';
export const LOGIN_CALLBACK = '/_flatleaf/callback';
export const LOGOUT = '/_flatleaf/logout';
export const EDITOR = '/_flatleaf/edit';
export const RELOAD_EVENTS = '/_flatleaf/events';
export const FAVICONS = ['/favicon.svg', '/favicon.png', '/favicon.ico'];

export type AddressStyle = 'plain' | 'slash' | 'html';

/** The addresses that the owner may move. */
export interface Sections {
  docs: string;
  /** The list of posts. */
  blog: string;
  /** What stands before these addresses in a URL, such as `/fr`. */
  prefix?: string;
  /** Those of the other languages, under which the first can have no page. */
  otherPrefixes?: string[];
  /** In an older version, what stands for `docs` in a URL, such as `/docs/1.2`. */
  version?: string;
}

/** Where the site is being served. */
export interface BaseUrl {
  /** The scheme and host, for absolute URLs. */
  origin: string;
  /** The path that the site answers under, encoded; empty at the root. */
  base: string;
  /** Whether addresses are files on a static host, which cannot have every name. */
  isStatic?: boolean;
  /** Another tool's addresses may have a plus for each space, and keep it. */
  keepsPlus?: boolean;
  /** Gives a page's address in the site's style, and any address its place in an older version. */
  spell?: (address: string) => string;
  /** The language's prefix, or nothing for an address that all languages share. */
  prefixOf?: (address: string) => string;
}

export function encodeAddress(address: string): string {
  return /^[\w/.-]*$/.test(address) ? address : address.toWellFormed().split('/').map(encodeURIComponent).join('/');
}

/** What a browser asks for, below the base and not yet encoded. */
export function pathOf(address: string, { spell, prefixOf }: Pick<BaseUrl, 'spell' | 'prefixOf'>): string {
  return (prefixOf?.(address) ?? '') + (spell?.(address) ?? address);
}

export function urlOf(address: string, baseUrl: Omit<BaseUrl, 'origin'>): string {
  const path = pathOf(address, baseUrl);
  const encoded = encodeAddress(baseUrl.isStatic ? portablePath(path) : path);
  return baseUrl.base + (baseUrl.keepsPlus ? encoded.replaceAll('%2B', '+') : encoded);
}

export function languagePrefix(lang: string): string {
  return `/${lang.toLowerCase()}`;
}

/** What follows a prefix that may be in any letter case; `undefined` for a path that does not have it. */
export function withoutPrefix(path: string, prefix: string | undefined): string | undefined {
  if (!prefix || `${path}/`.slice(0, prefix.length + 1).toLowerCase() !== `${prefix}/`) return undefined;
  return path.slice(prefix.length) || HOME;
}

/** In a version, what is no doc stands below this: its search, and pictures from other folders. No doc's name starts so. */
const BESIDE_DOCS = '/_';

export function versionRoot({ docs }: Sections, name: string): string {
  return joinAddress(docs, name.normalize('NFC').toLowerCase());
}

/** A version's index has the addresses that it had as the current one. This gives the path that each has now. */
export function intoVersion(address: string, { docs, version }: Sections): string {
  if (version === undefined) return address;
  if (address === docs) return version;
  const below = pathBelow(docs, address);
  if (below !== undefined) return `${version}/${below}`;
  if (address === markdownAddress(docs)) return markdownAddress(version);
  return version + BESIDE_DOCS + (address === HOME ? '' : address);
}

/** The other way; `undefined` for a path that is not in the version. */
export function outOfVersion(path: string, { docs, version }: Sections): string | undefined {
  if (version === undefined) return path;
  const rest = withoutPrefix(path, version);
  if (rest !== undefined) return docs === HOME ? rest : (withoutPrefix(rest, BESIDE_DOCS) ?? docs + rest);
  const ending = ['.md', '.html'].find((known) => path.toLowerCase() === version + known);
  return ending && (docs === HOME ? '/index' : docs) + ending;
}

/** Whether one of Flatleaf's own addresses is the same for every language. */
export function isSiteWide(address: string): boolean {
  if (pathBelow(INTERNAL, address) !== undefined) return address !== SEARCH_MANIFEST;
  return [SITEMAP, ROBOTS, HEALTH].includes(address) || isSitemapPart(address);
}

/** The path of a page. An address that has `.html` of its own, by a permalink, keeps it in every style. */
export function spellPage(address: string, style: AddressStyle): string {
  if (style === 'plain' || address === HOME || /\.html?$/.test(address)) return address;
  // A static host gives index.html and 404.html other meanings.
  return style === 'slash' || /\/index$|^\/404$/.test(address) ? `${address}/` : `${address}.html`;
}

/** The address that a page's path stands for, in whichever style it is spelled. */
export function unspellPage(path: string): string {
  return foldAddress(path).replace(/(\/index)?\.html$/, '') || HOME;
}

/** An address from what an owner writes: encoded or not, with or without slashes at its ends, or as a whole URL. */
export function parseAddress(text: string): string {
  const written = URL.canParse(text) && /^https?:/i.test(text) ? new URL(text).pathname : text.replace(/[?#].*/s, '');
  const segments = (decodeAddress(written) ?? written).split(/[/\\]/).filter((segment) => !/^\.{0,2}$/.test(segment));
  return `/${segments.join('/')}`;
}

/** Whether a link leaves the site, or is no path at all. */
export function isExternal(href: string): boolean {
  return /^([a-z][a-z\d+.-]*:|[/\\]{2})/i.test(href);
}

export function absoluteUrlOf(address: string, baseUrl: BaseUrl): string {
  return baseUrl.origin + urlOf(address, baseUrl);
}

/** `undefined` where the escapes are malformed. */
export function decodeAddress(urlPath: string): string | undefined {
  try {
    return decodeURIComponent(urlPath).normalize('NFC');
  } catch {
    return undefined;
  }
}

/** The form in which addresses that differ only by letter case or a trailing slash are equal. */
export function foldAddress(address: string): string {
  let end = address.length;
  while (end > 1 && address[end - 1] === '/') end--;
  return address.slice(0, end).toLowerCase();
}

export function joinAddress(parent: string, ...segments: string[]): string {
  return [parent === '/' ? '' : parent, ...segments].join('/') || '/';
}

/** From the `url` setting. `mount` is the path at which another app has mounted the site; `port` stands in for a missing `url`. */
export function baseUrlOf(url: string | undefined, mount = '', port = 3000): BaseUrl {
  const { origin, pathname } = new URL(url || `http://localhost:${port}`);
  const publicPath = pathname.replace(/\/+$/, '');
  // A proxy may have taken the start of the path away before the app that mounts us saw it.
  const includesMount = decodeAddress(publicPath)
    ?.toLowerCase()
    .endsWith(decodeAddress(mount)?.toLowerCase() ?? mount);
  return { origin, base: includesMount ? publicPath : mount };
}

/** What follows `parent` in an address below it; `undefined` for any other address. */
export function pathBelow(parent: string, address: string): string | undefined {
  const prefix = parent === HOME ? parent : `${parent}/`;
  return address.startsWith(prefix) ? address.slice(prefix.length) : undefined;
}

/** What a `permalink` pattern is filled with. Each is one segment of an address. */
export interface PermalinkFields {
  /** `YYYY-MM-DD` */
  date: string;
  slug: string;
  category: string | undefined;
  section: string | undefined;
}

/** A field that a post lacks is left out, with its slash. */
export function fillPermalink(pattern: string, { date, slug, category, section }: PermalinkFields): string {
  const [year, month, day] = date.split('-');
  const fields: Record<string, string | undefined> = { year, month, day, slug, title: slug, category, section };
  const filled = pattern.replace(/:(slug|title|year|month|day|category|section)/g, (_, name) => fields[name] ?? '');
  return foldAddress(`/${filled}`.replace(/\/+/g, '/').normalize('NFC'));
}

/** Of a picture that the settings name, by its path. Its folders stay private. */
export function ownersImageAddress(number: number, name: string): string {
  return joinAddress(INTERNAL, 'images', String(number), name);
}

/** Of one of the owner's stylesheets, or of a file that one names. */
export function ownersStyleAddress(relative: string): string {
  return joinAddress(INTERNAL, 'css', relative);
}

/** Of a picture that lies beside an included file. `number` counts the folders of includes. */
export function includedFileAddress(number: number, relative: string): string {
  return joinAddress(INTERNAL, 'includes', String(number), relative);
}

/** A picture in one size. The picture's own address is in it, so that it exists only while that one does. */
export interface ImageSizeAddress {
  original: string;
  hash: string;
  width: number;
  format: string;
}

export function imageSizeAddress({ original, hash, width, format }: ImageSizeAddress): string {
  return `${INTERNAL}/sizes/${hash}-${width}${original}.${format}`;
}

export function parseImageSizeAddress(address: string): ImageSizeAddress | undefined {
  const pattern = /^\/_flatleaf\/sizes\/([\da-f]+)-([1-9]\d*)(\/.+)\.(\w+)$/s;
  const [, hash, width, original, format] = pattern.exec(address) ?? [];
  return hash && original && format ? { original, hash, width: Number(width), format } : undefined;
}

/** Of the link-preview picture of an article, whose language's prefix comes with it. A root's is the whole site's. */
export function cardAddress(hash: string, article: string): string {
  return `${INTERNAL}/cards/${hash}${joinAddress(article, 'card.png')}`;
}

/** The article's address, if this could be a card's. */
export function articleOfCard(address: string): string | undefined {
  const match = /^\/_flatleaf\/cards\/[\da-f]+(.*)\/card\.png$/s.exec(address);
  return match ? match[1] || HOME : undefined;
}

/** Of a tag or an author, below `TAGS` or `AUTHORS`. */
export function termAddress(root: string, slug: string): string {
  // Short enough to be a file's name in an export.
  return joinAddress(root, [...slug].slice(0, 80).join('') || '-');
}

export function docIdAddress({ docs }: Sections, id: string): string {
  return joinAddress(docs, '-', id);
}

/** Of a list's numbered page. */
export function pageAddress(list: string, page: number): string {
  return page === 1 ? list : joinAddress(list, 'page', String(page));
}

/** Splits `/tags/tea/page/2` into the list's address and the page. */
export function splitPageAddress(address: string): { list: string; page?: number } {
  // Every save asks this of every post.
  if (!address.includes('/page/')) return { list: address };
  const [, list, page] = /^(.*)\/page\/([1-9]\d{0,8})$/s.exec(address) ?? [];
  return page ? { list: list || HOME, page: Number(page) } : { list: address };
}

export function feedAddress(list: string): string {
  return list + ATOM_FEED;
}

export function listOfFeed(address: string): string | undefined {
  return address.endsWith(ATOM_FEED) ? address.slice(0, -ATOM_FEED.length) : undefined;
}

/** Where an article's Markdown is. */
export function markdownAddress(article: string): string {
  return `${article === HOME ? '/index' : article}.md`;
}

/** The addresses whose Markdown may stand here, the likeliest first. */
export function articlesOfMarkdown(address: string): string[] {
  if (address === markdownAddress(HOME)) return [HOME, '/index'];
  return address.endsWith('.md') ? [address.slice(0, -'.md'.length)] : [];
}

/** From 1. */
export function sitemapPartAddress(part: number): string {
  return `/sitemap-${part}.xml`;
}

export function isSitemapPart(address: string): boolean {
  return /^\/sitemap-\d+\.xml$/.test(address);
}

const SERVICES = new Set([
  SEARCH,
  HEALTH,
  API_SEARCH,
  API_POSTS,
  ATOM_FEED,
  RSS_FEED,
  JSON_FEED,
  SITEMAP,
  ROBOTS,
  LLMS,
]);

/** Addresses that the product answers itself, which no file can take. */
export function isReserved(address: string, { docs }: Sections): boolean {
  return (
    SERVICES.has(address) ||
    isSitemapPart(address) ||
    address.startsWith(`${INTERNAL}/`) ||
    address.startsWith(`${API_POSTS}/`) ||
    (address.includes('/-/') && pathBelow(joinAddress(docs, '-'), address) !== undefined)
  );
}

/** The lists that give way to a page or a doc at the same address. */
export function isBuiltInList(address: string): boolean {
  return (
    address === TAGS || address === ARCHIVE || [TAGS, AUTHORS].some((root) => pathBelow(root, address) !== undefined)
  );
}
