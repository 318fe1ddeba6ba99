import {
  ARCHIVE,
  type BaseUrl,
  foldAddress,
  HOME,
  intoVersion,
  isReserved,
  isSiteWide,
  SEARCH,
  spellPage,
  splitPageAddress,
  TAGS,
  unspellPage,
} from '../base/addresses.ts';
import type { IndexConfig } from './config.ts';
import type { SiteIndex } from './model.ts';

/** With no posts there is no list of them, but the root must show something. */
export function hasPostList({ posts, sections }: SiteIndex): boolean {
  return posts.length > 0 || sections.blog === HOME;
}

/** Whether an HTML page stands at a folded address. Of a numbered page, only its list is checked. */
export function isPage(index: SiteIndex, address: string): boolean {
  if (index.articles.has(address) || [HOME, TAGS, ARCHIVE, SEARCH].includes(address)) return true;
  const { list } = index.docsByAddress.has(address) ? { list: address } : splitPageAddress(address);
  const isPostList = list === index.sections.blog && hasPostList(index);
  return isPostList || [index.docsByAddress, index.tags, index.authors, index.blogs].some((pages) => pages.has(list));
}

/** The page that a path means, in any letter case and any style. */
export function pageAtPath(index: SiteIndex, path: string): string | undefined {
  return [foldAddress(path), unspellPage(path)].find((address) => isPage(index, address));
}

/** Where the root leads when nothing stands there; else the root itself. */
export function homeAddress(index: SiteIndex): string {
  const { articles, docsByAddress, posts, docs, sections } = index;
  if (articles.has(HOME) || docsByAddress.has(HOME)) return HOME;
  return posts.length > 0 ? sections.blog : (docs[0]?.linkAddress ?? HOME);
}

/** The base URL, with the site's style of addresses and this edition's language and version. */
export function baseUrlFor(index: SiteIndex, { settings }: IndexConfig, baseUrl: BaseUrl): BaseUrl {
  const { addressStyle: style } = settings;
  const { prefix, version } = index.sections;
  const isReplaced = (address: string): boolean => !prefix && index.assets.get(address)?.file.source.kind === 'public';
  const spell = (address: string): string => {
    const place = index.articles.get(address)?.entry.place;
    if (place?.address === address && !isReplaced(address)) return intoVersion(place.path, index.sections);
    const path = intoVersion(address, index.sections);
    return isPage(index, address) && !isReplaced(address) ? spellPage(path, style) : path;
  };
  // A file in `public` replaces only the first language's feed or page.
  const isOwn = (address: string): boolean => isPage(index, address) || isReserved(address, index.sections);
  const isShared = (address: string): boolean => isSiteWide(address) || (index.assets.has(address) && !isOwn(address));
  return {
    ...baseUrl,
    spell: style === 'plain' && !version && !settings.from ? undefined : spell,
    keepsPlus: settings.from !== undefined,
    prefixOf: prefix ? (address) => (isShared(address) ? '' : prefix) : undefined,
  };
}
