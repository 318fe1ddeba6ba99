import {
  ARCHIVE,
  feedAddress,
  HOME,
  intoVersion,
  isSiteWide,
  markdownAddress,
  POSTS,
  pageAddress,
  pathBelow,
  SEARCH,
  TAGS,
} from '../../base/addresses.ts';
import { llmsAddresses } from '../../output/agents/llms.ts';
import { CRAWLER_FILES, sitemapParts } from '../../output/feeds/crawlers.ts';
import { SITE_FEEDS } from '../../output/feeds/feeds.ts';
import { folderPageCount } from '../../output/pages/docs.ts';
import { pageCount } from '../../output/pages/pagination.ts';
import type { Post } from '../../site/model.ts';
import { hasPostList } from '../../site/page-addresses.ts';
import { fallbackAddresses } from '../../site/redirects.ts';
import type { Snapshot } from '../../site/snapshot.ts';

type Exported = Record<'pages' | 'files' | 'redirects', string[]>;

function pagesOf(list: string, count: number): string[] {
  return Array.from({ length: count }, (_, i) => pageAddress(list, i + 1));
}

/** Without the spelling `YYYY-MM-DD-slug`, which would add a page for every post that is named so. */
function redirectsTo(post: Post): string[] {
  return fallbackAddresses(post).filter((address) => !/^\d{4}-\d\d-\d\d-/.test(pathBelow(POSTS, address) ?? ''));
}

function addressesOfVersion(snapshot: Snapshot): Exported {
  const { index } = snapshot;
  const docs = [...index.articles.keys()];
  const folders = [...index.docsByAddress.values()].flatMap((node) => pagesOf(node.address, folderPageCount(node)));
  const assets = index.sections.prefix ? [] : [...index.assets.values()].map(({ address }) => address);
  return {
    pages: [...new Set([...docs, ...folders, SEARCH])],
    files: [...new Set([...assets, ...docs.map(markdownAddress), ...llmsAddresses(snapshot)])],
    redirects: [...index.redirects.values()].map(({ address }) => intoVersion(address, index.sections)),
  };
}

/** Every address that a static host can answer, but for those of the bundles. */
export function exportedAddresses(snapshot: Snapshot): Exported {
  if (snapshot.older) return addressesOfVersion(snapshot);
  const { index, config } = snapshot;
  const postList = hasPostList(index) ? [{ address: index.sections.blog, posts: index.mainPosts }] : [];
  const lists = [...postList, ...index.blogs.values(), ...index.tags.values(), ...index.authors.values()];
  const articles = [...index.articles.values()];
  const pages = [
    ...index.articles.keys(),
    ...lists.flatMap(({ address, posts }) => pagesOf(address, pageCount(posts.length, config.settings.perPage))),
    ...[...index.docsByAddress.values()].flatMap((node) => pagesOf(node.address, folderPageCount(node))),
    ...[HOME, TAGS, ARCHIVE, SEARCH],
  ];
  const isFirst = !index.sections.prefix;
  const files = [
    ...(isFirst ? [...index.assets.values()].map(({ address }) => address) : []),
    ...articles.map(({ address }) => markdownAddress(address)),
    ...[...index.tags.keys(), ...index.blogs.keys()].map((address) => feedAddress(address)),
    ...[...SITE_FEEDS.keys(), ...CRAWLER_FILES.keys()].filter((address) => isFirst || !isSiteWide(address)),
    ...(isFirst ? sitemapParts(index) : []),
    ...llmsAddresses(snapshot),
  ];
  const redirects = [
    ...[...index.redirects.values()].map(({ address }) => address),
    // So that the folders of an earlier export still lead to their pages.
    ...(config.settings.addressStyle === 'html' ? pages.map((address) => `${address}/`) : []),
    ...articles.flatMap((article) => (article.kind === 'post' ? redirectsTo(article) : [])),
  ];
  return { pages: [...new Set(pages)], files: [...new Set(files)], redirects: [...new Set(redirects)] };
}
