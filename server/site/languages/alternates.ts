import { ARCHIVE, HOME, splitPageAddress, TAGS } from '../../base/addresses.ts';
import type { SiteIndex } from '../model.ts';
import { homeAddress, isPage } from '../page-addresses.ts';
import { counterpartOf } from './editions.ts';

export interface Alternate {
  edition: SiteIndex;
  address: string;
}

/** Whether a list or a folder's page with something in it stands there. */
function hasListAt(edition: SiteIndex, address: string): boolean {
  const { posts, sections, articles, tags, authors, blogs, docsByAddress } = edition;
  if (articles.has(address)) return false;
  const isPostList = [sections.blog, ARCHIVE, TAGS].includes(address) && posts.length > 0;
  return isPostList || [tags, authors, blogs, docsByAddress].some((lists) => lists.has(address));
}

/** The page in each language that really has it, its own included. Any of them gives the same list, or none. */
export function alternatesOf(index: SiteIndex, address: string): Alternate[] {
  const article = index.articles.get(address);
  if (article ? article.isFallback || !article.isListed : !hasListAt(index, address)) return [];
  const alternates = index.editions.flatMap((edition) => {
    if (!article) return hasListAt(edition, address) ? { edition, address } : [];
    const other = counterpartOf(article, edition);
    return other && !other.isFallback ? { edition, address: other.address } : [];
  });
  return alternates.length > 1 && alternates.some((other) => other.edition === index && other.address === address)
    ? alternates
    : [];
}

/** Where the switcher leads: to the same page, or else to the nearest thing that the language has. */
export function switchTarget(index: SiteIndex, address: string | undefined, edition: SiteIndex): string {
  if (address === undefined) return homeAddress(edition);
  if (edition === index) return address;
  const article = index.articles.get(address);
  const { list } = splitPageAddress(address);
  const isSameList = !article && list !== HOME && isPage(edition, list) && !edition.articles.has(list);
  const nearest =
    edition.posts.length > 0 && (article ? article.kind === 'post' : true)
      ? edition.sections.blog
      : homeAddress(edition);
  return (article && counterpartOf(article, edition)?.address) ?? (isSameList ? list : nearest);
}
