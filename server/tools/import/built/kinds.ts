// Says whether each built page is a post, a doc, a page of its own, or a list that ours replaces.

import { posix } from 'node:path';
import { DEFAULT_DOCS, HOME, isReserved, pathBelow, unspellPage } from '../../../base/addresses.ts';
import { looseId } from '../../../base/text/loose-id.ts';
import { isLanguageTag } from '../../../dialects/project/settings.ts';
import { LIST_PATH } from '../../check/against/old-build.ts';
import type { FeedEntry } from './feeds.ts';
import { dateIn, type StatedDate } from './metadata.ts';
import { pathsIn } from './sidebar.ts';
import type { PageFacts, Survey } from './survey.ts';

export interface SortedPage extends PageFacts {
  kind: 'post' | 'doc' | 'page' | 'list';
  date: StatedDate | undefined;
  feedEntry: FeedEntry | undefined;
}

/** `/2025/05/06/tea` and `/2025-05-06-tea`, but not the day's own list. */
const DAY_IN_PATH = /\/(\d{4})[/-](\d\d)[/-](\d\d)[/_-](?!page\/|index\.html)[^/]/;
/** A menu of so few pages on a blog is its top bar, wherever the theme draws it. */
const LONGEST_BLOG_MENU = 6;

function withDates(survey: Survey): SortedPage[] {
  const entries = survey.feeds.flatMap((feed) => feed.entries).reverse();
  const byPath = new Map(entries.map((entry) => [survey.pageAt(entry.link), entry]));
  const folders = new Set(survey.pages.map(({ path }) => posix.dirname(unspellPage(path))));
  return survey.pages.map((page) => {
    // A page above others is likely to show their dates.
    const shown = folders.has(unspellPage(page.path)) ? undefined : page.shownDate;
    const feedEntry = byPath.get(page.path);
    const inPath = dateIn(DAY_IN_PATH.exec(page.path)?.slice(1).join('-'));
    const exact = page.statedDate ?? dateIn(feedEntry?.date);
    // A moment in UTC may fall on another day than the one in the URL.
    const date = inPath && exact?.day !== inPath.day ? inPath : (exact ?? shown);
    return { ...page, kind: 'page', date, feedEntry };
  });
}

/** Recent posts stand in sidebars too, but newest first. */
function docsAmong(pages: SortedPage[], survey: Survey): Set<string> {
  const byPath = new Map(pages.map((page) => [page.path, page]));
  const listed = [...survey.sidebars.values()].flatMap(pathsIn).flatMap((path) => byPath.get(path) ?? []);
  const isSurelyPost = ({ path, feedEntry }: SortedPage): boolean =>
    DAY_IN_PATH.test(path) || dateIn(feedEntry?.date) !== undefined;
  const times = listed.filter(isSurelyPost).map(({ date }) => date?.time ?? 0);
  const risesOften = 4 * times.filter((time, i) => time > (times[i - 1] ?? time)).length > times.length;
  const docs = listed.filter((page) => !DAY_IN_PATH.test(page.path) && (risesOften || !isSurelyPost(page)));
  const proper = docs.filter(({ path }) => path !== HOME && !LIST_PATH.test(path));
  // A menu's link to the front page does not make that a doc.
  const paths = new Set(
    (sharesAFolder(proper) ? docs.filter(({ path }) => path !== HOME) : docs).map(({ path }) => path),
  );
  const isBlog = pages.some((page) => page.date && !paths.has(page.path));
  return isBlog && new Set(proper).size <= LONGEST_BLOG_MENU && !sharesAFolder(proper) ? new Set() : paths;
}

/** All years count as one. */
function topFolderOf(path: string): string | undefined {
  return unspellPage(path).split('/').slice(1, -1)[0]?.replace(/\d/g, '0');
}

function sharesAFolder(pages: SortedPage[]): boolean {
  return new Set(pages).size > 1 && new Set(pages.map(({ path }) => path.split('/')[1])).size === 1;
}

/** It links to posts by their titles, and stands above them or where lists usually do. */
function isList(page: SortedPage, posts: Map<string, SortedPage>, survey: Survey): boolean {
  if (LIST_PATH.test(page.path)) return posts.size > 0 || page.links.length === 0;
  const named = page.links.flatMap(([path, letters]) => {
    const post = posts.get(path);
    return post && letters.includes(looseId(post.title).slice(0, 100)) ? post : [];
  });
  const isAbove = named.some(({ path }) => pathBelow(unspellPage(page.path), unspellPage(path)));
  const goesOn = ['page/2/', 'page2/', '2/'].some((next) => survey.pageAt(next, page.path));
  const isNamedSo = goesOn || /\/(blog|posts?|news|articles|writing)(\/|\.html)?$/i.test(page.path);
  return (
    named.length > 0 &&
    (isAbove || isNamedSo) &&
    new Set(named).size >= Math.min(isAbove && page.path !== HOME ? 1 : 2, posts.size)
  );
}

export function sortPages(survey: Survey): SortedPage[] {
  const pages = withDates(survey);
  const docs = docsAmong(pages, survey);
  const dated = pages.filter(
    ({ path, date }) => date && !docs.has(path) && path !== HOME && (DAY_IN_PATH.test(path) || !LIST_PATH.test(path)),
  );
  const posts = new Map(dated.map((page) => [page.path, page]));
  // A feed has the newest posts. What is newer than one of them and not in it is some other page.
  const inFeeds = dated.filter(({ feedEntry }) => feedEntry);
  const oldestInFeed = inFeeds.reduce((oldest, { date }) => Math.min(oldest, date?.time ?? oldest), Infinity);
  const postFolders = new Set(inFeeds.flatMap(({ path }) => topFolderOf(path) ?? []));

  // A sidebar need not list every page of its folders.
  const docFolders = new Set<string | undefined>(
    Array.from(docs, (path) => path.split('/')[1]).filter((name) => name && !isLanguageTag(name)),
  );
  const kindOf = (page: SortedPage): SortedPage['kind'] => {
    if (isReserved(unspellPage(page.path), { docs: DEFAULT_DOCS, blog: HOME })) return 'list';
    if (docs.has(page.path)) return 'doc';
    if (DAY_IN_PATH.test(page.path)) return 'post';
    if (isList(page, posts, survey)) return 'list';
    if (!page.date && docFolders.has(page.path.split('/')[1])) return 'doc';
    const isLeftOutOfFeeds =
      !page.feedEntry && (page.date?.time ?? 0) > oldestInFeed && !postFolders.has(topFolderOf(page.path) ?? '');
    return posts.has(page.path) && !isLeftOutOfFeeds ? 'post' : 'page';
  };
  return pages.map((page) => ({ ...page, kind: kindOf(page) }));
}
