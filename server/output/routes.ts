import {
  API_POSTS,
  ARCHIVE,
  foldAddress,
  HOME,
  outOfVersion,
  pathBelow,
  SEARCH,
  TAGS,
  unspellPage,
} from '../base/addresses.ts';
import type { Article } from '../site/model.ts';
import { homeAddress, pageAtPath } from '../site/page-addresses.ts';
import { redirectFor, redirectForQuery } from '../site/redirects.ts';
import { landingsOf, nearestLanding, SWITCH_PARAMETER } from '../site/versions/version.ts';
import { llmsRoute } from './agents/llms.ts';
import { markdownRoute } from './agents/markdown.ts';
import { unknownEditionRoute } from './api/editions.ts';
import { postListRoute, postRoute } from './api/posts.ts';
import { searchApiRoute } from './api/search.ts';
import { crawlerRoute } from './feeds/crawlers.ts';
import { feedRoute } from './feeds/feeds.ts';
import { postPage, standalonePage } from './pages/article.ts';
import { docPage, docsFolderRoute } from './pages/docs.ts';
import { isLandingPage, landingPage } from './pages/landing.ts';
import { archivePage, listRoute, tagsPage } from './pages/lists.ts';
import { withPictures } from './pages/pictures/index.ts';
import { imageRoute } from './pages/pictures/routes.ts';
import { searchPage } from './pages/search.ts';
import type { Context } from './rendering/context.ts';
import { cachedRoute, type Route, uncachedRoute } from './rendering/route.ts';

function articleRoute(article: Article, context: Context): Route {
  if (article.kind === 'post') return cachedRoute(() => postPage(article, context));
  if (isLandingPage(article)) return cachedRoute(() => landingPage(article, context));
  return cachedRoute(() => (article.kind === 'doc' ? docPage(article, context) : standalonePage(article, context)));
}

/** The route at a folded address. What the owner has written comes before the built-in lists. */
function routeAt(context: Context, address: string, query: URLSearchParams): Route | undefined {
  const { index } = context;
  const article = index.articles.get(address);
  if (article) return articleRoute(article, context);
  const docsFolder = docsFolderRoute(context, address);
  if (docsFolder) return docsFolder;
  if (address === SEARCH && context.config.settings.search) return uncachedRoute(() => searchPage(context, query));
  const refusal = unknownEditionRoute(context, address, query);
  if (refusal) return refusal;
  const forAgents = markdownRoute(context, address) ?? llmsRoute(context, address);
  // An older version has no lists and no feeds.
  if (context.older) return searchApiRoute(context, address, query) ?? forAgents;
  if (address === HOME && homeAddress(index) !== HOME)
    return { kind: 'redirect', to: homeAddress(index), permanent: false };
  if (address === TAGS) return cachedRoute(() => tagsPage(context));
  if (address === ARCHIVE) return cachedRoute(() => archivePage(context));
  if (address === API_POSTS) return postListRoute(context, query);
  const slug = pathBelow(API_POSTS, address);
  if (slug !== undefined) return postRoute(context, slug);
  return (
    listRoute(context, address, query) ??
    searchApiRoute(context, address, query) ??
    feedRoute(context, address) ??
    crawlerRoute(context, address) ??
    forAgents
  );
}

/**
 * Every address that the site answers, for the server, the export and `check` alike. An address is only ever looked up
 * in the index, never on the disk, so no spelling of it can reach a file that the index does not hold.
 */
export function findRoute(context: Context, address: string, query = new URLSearchParams()): Route | undefined {
  const { index, bundles } = context;
  if (bundles.addresses.has(address)) return cachedRoute(() => bundles.read(address));
  const image = imageRoute(context, address);
  if (image) return image;
  const folded = foldAddress(address);
  // Files have no language's prefix.
  const asset = index.sections.prefix ? undefined : (index.assets.get(address) ?? index.assets.get(folded));
  // The owner's public folder may replace robots.txt and the like; a writer's file replaces nothing.
  const found = asset?.file.source.kind === 'public' ? asset : (routeAt(context, folded, query) ?? asset);
  const proper = found?.kind === 'asset' ? found.address : folded;
  if (found?.kind === 'document' && proper === address)
    return { ...found, make: async () => withPictures(await found.make(), context) };
  if (found && (proper === address || found.kind === 'redirect')) return found;
  const target = found ? { to: proper } : redirectFor(index, folded);
  return target && { kind: 'redirect', to: target.to, suffix: target.suffix, permanent: true };
}

/** The address that a URL's path means. A page's own spelling beats a redirect, and a redirect its other spellings. */
export function addressOfRequest({ index, baseUrl }: Context, asked: string): string {
  const path = outOfVersion(asked, index.sections) ?? asked;
  const page = pageAtPath(index, path);
  const folded = foldAddress(path);
  const asset = index.sections.prefix ? undefined : index.assets.get(folded);
  if (page === undefined || asset?.file.source.kind === 'public') return path;
  const isOwnSpelling = foldAddress(baseUrl.spell?.(page) ?? page) === foldAddress(asked);
  return isOwnSpelling || !(index.redirects.has(folded) || asset) ? page : path;
}

/** For a path as a browser asks for it: any spelling of a page but the site's own is redirected to that. */
export function findRouteByPath(context: Context, path: string, query?: URLSearchParams): Route | undefined {
  const address = addressOfRequest(context, path);
  if (context.older && query?.has(SWITCH_PARAMETER)) {
    const to = nearestLanding(landingsOf(context.index), unspellPage(address), context.index.sections.docs);
    return { kind: 'redirect', to, permanent: false, query: '' };
  }
  const moved = query && redirectForQuery(context.index, address, query);
  if (moved) return { kind: 'redirect', to: moved, permanent: true, query: '' };
  const route = findRoute(context, address, query);
  const isMisspelled = route?.kind === 'document' && (context.baseUrl.spell?.(address) ?? address) !== path;
  return isMisspelled ? { kind: 'redirect', to: address, permanent: true } : route;
}
