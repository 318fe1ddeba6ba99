import { ARCHIVE, feedAddress, HOME, pageAddress, splitPageAddress, TAGS, urlOf } from '../../base/addresses.ts';
import { groupBy } from '../../base/group-by.ts';
import { memoise } from '../../base/memo.ts';
import { merged } from '../../base/merged.ts';
import { translator } from '../../settings/locales/translator.ts';
import type { Post } from '../../site/model.ts';
import { hasPostList, homeAddress } from '../../site/page-addresses.ts';
import { excerptOf } from '../api/records.ts';
import type { Context } from '../rendering/context.ts';
import { showDay } from '../rendering/dates.ts';
import type { Resource } from '../rendering/resource.ts';
import { cachedRoute, type Route } from '../rendering/route.ts';
import { authorProfile } from './identity.ts';
import { bundlesFor, renderPage } from './layout.ts';
import { type Pagination, pageCount, pageLinks } from './pagination.ts';
import { markContentImages } from './pictures/marks.ts';
import { linkTo, linkToArticle, summarise, type TitledLink } from './summary.ts';

interface List {
  address: string;
  posts: Post[];
  heading?: string;
  description?: string;
  feed?: string;
  author?: string;
  /** Its pinned posts stand first. */
  pinsPosts?: boolean;
}

const withPinnedFirst = memoise((posts: Post[]) => [
  ...posts.filter(({ entry }) => entry.header.pinned),
  ...posts.filter(({ entry }) => !entry.header.pinned),
]);

function listAt(address: string, { index, config }: Context): List | undefined {
  const t = translator(config.settings);
  if (address === index.sections.blog && hasPostList(index)) {
    return {
      address,
      posts: withPinnedFirst(index.mainPosts),
      pinsPosts: true,
      heading: address === HOME ? undefined : t('blog'),
    };
  }
  // A site that has nothing to show at its root says so there.
  if (address === HOME && homeAddress(index) === HOME && !index.articles.has(HOME)) return { address, posts: [] };
  const blog = index.blogs.get(address);
  if (blog)
    return {
      ...blog,
      posts: withPinnedFirst(blog.posts),
      pinsPosts: true,
      heading: blog.name,
      feed: feedAddress(address),
    };
  const tag = index.tags.get(address);
  if (tag) return { ...tag, heading: t('tagged', tag.name), feed: feedAddress(address) };
  const author = index.authors.get(address);
  return author && { ...author, heading: t('byAuthor', author.name), author: author.name };
}

/** The list of posts, a tag's posts or an author's, and their further pages. */
export function listRoute(context: Context, address: string, query: URLSearchParams): Route | undefined {
  const { list: listAddress, page: numbered } = splitPageAddress(address);
  const list = listAt(listAddress, context);
  if (!list) return undefined;
  const { settings } = context.config;
  const chosen = settings.perPageOptions.find((option) => String(option) === query.get('ipp'));
  const pages = pageCount(list.posts.length, chosen ?? settings.perPage);
  const ipp = chosen ? `?ipp=${chosen}` : '';
  // The form that jumps to a page can only send its number as a parameter.
  const jump =
    numbered === undefined && /^\d{1,9}$/.test(query.get('page') ?? '') ? Number(query.get('page')) : undefined;
  if (jump !== undefined)
    return {
      kind: 'redirect',
      to: pageAddress(list.address, Math.min(Math.max(jump, 1), pages)),
      permanent: false,
      query: ipp,
    };
  if (numbered === 1) return { kind: 'redirect', to: list.address, permanent: true };
  const page = numbered ?? 1;
  if (page > pages) return undefined;

  const pagination: Pagination = {
    ...pageLinks(page, pages, (number) => urlOf(pageAddress(list.address, number), context.baseUrl) + ipp),
    action: urlOf(list.address, context.baseUrl),
    perPage: chosen ?? settings.perPage,
    chosen: chosen !== undefined,
    perPageOptions:
      settings.perPageOptions.length > 0
        ? [...new Set([...settings.perPageOptions, settings.perPage])].sort((a, b) => a - b)
        : [],
  };
  return cachedRoute(() => listPage(context, list, pagination), { ipp: chosen });
}

function blogLinksOf(context: Context): TitledLink[] {
  return [...context.index.blogs.values()].map(({ name, address }) => linkTo({ title: name, address }, context));
}

async function listPage(context: Context, list: List, pagination: Pagination): Promise<Resource> {
  const { page, perPage } = pagination;
  const shown = list.posts.slice((page - 1) * perPage, page * perPage);
  const { blogLayout, views } = context.config.settings;
  // Of our own layouts only one shows excerpts, which are most of the time that a list takes.
  const showsExcerpts = blogLayout === 'list' || views !== undefined;
  const bodies = showsExcerpts ? await Promise.all(shown.map((post) => excerptOf(post, context))) : [];
  const excerpts = bodies.map(({ html }) => html);
  const transient = bodies.some(({ isTransient }) => isTransient);
  const posts = shown.map((post, i) =>
    merged(summarise(post, context), { excerpt: markContentImages(excerpts[i] ?? '') }),
  );
  const pageName = page > 1 ? translator(context.config.settings)('pageNumber', page) : undefined;
  const title = [list.heading, pageName].filter(Boolean).join(' · ') || undefined;
  const { description } = list;
  const meta = {
    title,
    description,
    address: pageAddress(list.address, page),
    feed: list.feed,
    transient,
    ...bundlesFor(excerpts),
  };
  const feed = list.feed && urlOf(list.feed, context.baseUrl);
  return renderPage(context, 'list', meta, {
    heading: list.heading,
    description,
    blogLayout,
    years: blogLayout === 'titles' ? yearsOf(shown, context, list.pinsPosts) : undefined,
    isHome: list.address === HOME,
    author: list.author && authorProfile(list.author, context),
    feed,
    posts,
    pagination,
    isEmptySite: context.index.articles.size === 0,
    // All posts may be in blogs of their own.
    otherBlogs: list.address === context.index.sections.blog && posts.length === 0 ? blogLinksOf(context) : [],
  });
}

export function tagsPage(context: Context): Resource {
  const { locale } = context.config.settings;
  const { compare } = new Intl.Collator([locale, 'en-US'], { numeric: true });
  const tags = [...context.index.tags.values()]
    .sort((a, b) => compare(a.name, b.name))
    .map(({ name, address, posts }) => ({ ...linkTo({ title: name, address }, context), count: posts.length }));
  return renderPage(context, 'tags', { title: translator(context.config.settings)('tags'), address: TAGS }, { tags });
}

/** Pinned posts, where they stand first, make a group of their own in place of a year. */
function yearsOf(all: Post[], context: Context, pinsPosts = false): object[] {
  const isPinned = ({ entry }: Post): boolean => pinsPosts && entry.header.pinned === true;
  const itemOf = (post: Post): object => ({
    ...linkToArticle(post, context),
    status: post.status,
    date: showDay(post.date.day, context.config, 'short'),
  });
  const pinned = translator(context.config.settings)('pinned');
  const byYear = groupBy(all, (post) => (isPinned(post) ? pinned : post.date.day.slice(0, 4)));
  return [...byYear].map(([year, posts]) => ({ year, posts: posts.map(itemOf) }));
}

export function archivePage(context: Context): Resource {
  const years = yearsOf(context.index.posts, context);
  const title = translator(context.config.settings)('archive');
  return renderPage(context, 'archive', { title, address: ARCHIVE }, { years });
}
