// Says whether each built page is a post, a doc, a page of its own, or a list that ours replaces.

import { posix } from 'node:path';
import { DEFAULT_DOCS, HOME, isReserved, pathBelow, unspellPage } from '../../../base/addresses.ts';
import { looseId } from '../../../base/text/loose-id.ts';
import { LIST_PATH } from '../../check/against/old-build.ts';
import { NUMBERED_PAGE } from '../lists.ts';
import type { FeedEntry } from './feeds.ts';
import type { Languages } from './languages.ts';
import { dateIn, type StatedDate } from './metadata.ts';
import { pathsIn } from './sidebar.ts';
import type { PageFacts, Survey } from './survey.ts';

export interface SortedPage extends PageFacts {
  kind: 'post' | 'doc' | 'page' | 'list';
  /** Without its language's prefix. */
  address: string;
  date: StatedDate | undefined;
  feedEntry: FeedEntry | undefined;
}

/** `/2025/05/06/tea` and `/2025-05-06-tea`, but not the day's own list. */
const DAY_IN_PATH = /\/(\d{4})[/-](\d\d)[/-](\d\d)[/_-](?!page\/\d|index\.html)[^/]/;
const NAMED_AS_LIST = /\/(blog|posts?|news|articles|writing)$/;
/** A menu of so few pages on a blog is its top bar, wherever the theme draws it. */
const LONGEST_BLOG_MENU = 6;

function withDates(survey: Survey, languages: Languages): SortedPage[] {
  const entries = survey.feeds.flatMap((feed) => feed.entries).reverse();
  const byPath = new Map(entries.map((entry) => [survey.pageAt(entry.link), entry]));
  const folders = new Set(survey.pages.map(({ path }) => posix.dirname(unspellPage(path))));
  return survey.pages.map((page) => {
    const feedEntry = byPath.get(page.path);
    const inPath = dateIn(DAY_IN_PATH.exec(page.path)?.slice(1).join('-'));
    const exact = page.statedDate ?? dateIn(feedEntry?.date);
    // A page above others is likely to show their dates.
    const shown = folders.has(unspellPage(page.path)) ? undefined : page.shownDate;
    // A moment in UTC may fall on another day than the one in the URL.
    const date = inPath && exact?.day !== inPath.day ? inPath : (exact ?? shown);
    return { ...page, kind: 'page', address: languages.split(page.path).address, date, feedEntry };
  });
}

/** All years count as one. `undefined` for a page at the top. */
function topFolderOf({ address }: SortedPage): string | undefined {
  return address.split('/').slice(1, -1)[0]?.replace(/\d/g, '0');
}

/** Recent posts stand in sidebars too, but newest first. */
function docsAmong(pages: SortedPage[], survey: Survey): Set<SortedPage> {
  const byPath = new Map(pages.map((page) => [page.path, page]));
  const listed = [...survey.sidebars.values()].flatMap(pathsIn).flatMap((path) => byPath.get(path) ?? []);
  const isInFeed = ({ feedEntry }: SortedPage): boolean => dateIn(feedEntry?.date) !== undefined;
  const times = listed.filter(isInFeed).map(({ date }) => date?.time ?? 0);
  const risesOften = 4 * times.filter((time, i) => time > (times[i - 1] ?? time)).length > times.length;
  const docs = listed.filter(
    (page) => !DAY_IN_PATH.test(page.path) && !NUMBERED_PAGE.test(page.path) && (risesOften || !isInFeed(page)),
  );
  const proper = new Set(
    docs.filter(({ path, address }) => address !== HOME && !LIST_PATH.test(path)).map(({ address }) => address),
  );
  const shareAFolder = proper.size > 1 && new Set(Array.from(proper, (address) => address.split('/')[1])).size === 1;
  // A menu's link to the front page does not make that a doc.
  const chosen = new Set(shareAFolder ? docs.filter(({ address }) => address !== HOME) : docs);
  const isBlog = pages.some((page) => page.date && !chosen.has(page));
  return isBlog && proper.size <= LONGEST_BLOG_MENU && !shareAFolder ? new Set() : chosen;
}

/** It links to posts by their titles, and stands above them or where lists usually do. */
function isList(page: SortedPage, posts: Map<string, SortedPage>, survey: Survey): boolean {
  if (LIST_PATH.test(page.path)) return posts.size > 0 || page.links.length === 0;
  const named = page.links.flatMap(([path, letters]) => {
    const post = posts.get(path);
    return post && letters.includes(looseId(post.title).slice(0, 100)) ? post : [];
  });
  const isAbove = named.some(({ address }) => pathBelow(page.address, address));
  const goesOn = ['page/2/', 'page2/', '2/'].some((next) => survey.pageAt(next, page.path));
  const fewest = isAbove && page.address !== HOME ? 1 : Math.min(2, posts.size || 1);
  return (isAbove || goesOn || NAMED_AS_LIST.test(page.address)) && new Set(named).size >= fewest;
}

export function sortPages(survey: Survey, languages: Languages): SortedPage[] {
  const pages = withDates(survey, languages);
  const docs = docsAmong(pages, survey);
  // A sidebar need not list every page of its folders.
  const docFolders = new Set(Array.from(docs, ({ address }) => address.split('/')[1]).filter(Boolean));
  const mayBePost = ({ path, address, date }: SortedPage): unknown =>
    date && address !== HOME && (DAY_IN_PATH.test(path) || !LIST_PATH.test(path));
  const dated = pages.filter((page) => mayBePost(page) && !docs.has(page));
  const posts = new Map(dated.map((page) => [page.path, page]));
  // A feed has the newest posts. What is newer than one of them and not in it is some other page.
  const inFeeds = dated.filter(({ feedEntry }) => feedEntry);
  const oldestInFeed = inFeeds.reduce((oldest, { date }) => Math.min(oldest, date?.time ?? oldest), Infinity);
  const postFolders = new Set(inFeeds.flatMap((page) => topFolderOf(page) ?? []));

  const kindOf = (page: SortedPage): SortedPage['kind'] => {
    if (isReserved(page.address, { docs: DEFAULT_DOCS, blog: HOME })) return 'list';
    if (docs.has(page)) return 'doc';
    if (DAY_IN_PATH.test(page.path) && page.date) return 'post';
    if (isList(page, posts, survey)) return 'list';
    if (!page.date && docFolders.has(page.address.split('/')[1])) return 'doc';
    const isLeftOutOfFeeds =
      !page.feedEntry && (page.date?.time ?? 0) > oldestInFeed && !postFolders.has(topFolderOf(page) ?? '');
    return posts.has(page.path) && !isLeftOutOfFeeds ? 'post' : 'page';
  };
  return pages.map((page) => ({ ...page, kind: kindOf(page) }));
}
