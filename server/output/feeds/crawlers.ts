import {
  ARCHIVE,
  absoluteUrlOf,
  isSitemapPart,
  isSiteWide,
  ROBOTS,
  SITEMAP,
  sitemapPartAddress,
  TAGS,
} from '../../base/addresses.ts';
import { XML_DECLARATION, xml } from '../../base/text/xml.ts';
import type { SiteIndex } from '../../site/model.ts';
import { alternateLinks } from '../pages/languages.ts';
import type { Context } from '../rendering/context.ts';
import { type Resource, text } from '../rendering/resource.ts';
import { cachedRoute, type Route } from '../rendering/route.ts';

const URLS_A_SITEMAP = 50_000;
const NAMESPACE = { xmlns: 'http://www.sitemaps.org/schemas/sitemap/0.9' };

function listedAddresses(index: SiteIndex): string[] {
  const { posts, tags, authors, blogs, docs } = index;
  const lists =
    posts.length > 0
      ? [
          index.sections.blog,
          ...blogs.keys(),
          ARCHIVE,
          ...(tags.size > 0 ? [TAGS] : []),
          ...tags.keys(),
          ...authors.keys(),
        ]
      : [];
  // An unlisted page may stand where a list would.
  const isListedPage = (address: string): boolean => !index.articles.has(address);
  return [
    ...new Set([...lists.filter(isListedPage), ...docs.map(({ linkAddress }) => linkAddress), ...index.listed.keys()]),
  ];
}

/** An original that stands in for a translation is listed once, at its own address. */
function sitemapEntries(index: SiteIndex): { edition: SiteIndex; address: string }[] {
  return (index.editions.length > 0 ? index.editions : [index]).flatMap((edition) =>
    listedAddresses(edition)
      .filter((address) => !edition.articles.get(address)?.isFallback)
      .map((address) => ({ edition, address })),
  );
}

/** A sitemap may also have no more than 50 MB, and each address names all its languages. */
function urlsASitemap({ editions }: SiteIndex): number {
  return Math.floor(URLS_A_SITEMAP / Math.max(1, editions.length));
}

/** The parts that /sitemap.xml points to; none while it can hold every address itself. */
export function sitemapParts(index: SiteIndex): string[] {
  const count = Math.ceil(sitemapEntries(index).length / urlsASitemap(index));
  return Array.from({ length: count > 1 ? count : 0 }, (_, i) => sitemapPartAddress(i + 1));
}

function sitemap(context: Context, part: number): Resource {
  const url = ({ edition, address }: { edition: SiteIndex; address: string }): string => {
    const own = context.inEdition(edition);
    const article = edition.articles.get(address);
    const changed = article?.entry.updated ?? (article?.kind === 'post' ? article.date : undefined);
    const alternates = alternateLinks(address, own, true).map(({ lang, url: href }) =>
      xml('xhtml:link', '', { rel: 'alternate', hreflang: lang, href }),
    );
    return xml('url', [xml('loc', absoluteUrlOf(address, own.baseUrl)), xml('lastmod', changed?.day), ...alternates]);
  };
  const { index } = context;
  const entries = sitemapEntries(index).slice(part * urlsASitemap(index), (part + 1) * urlsASitemap(index));
  const namespaces = {
    ...NAMESPACE,
    'xmlns:xhtml': index.editions.length > 0 ? 'http://www.w3.org/1999/xhtml' : undefined,
  };
  return text('application/xml', XML_DECLARATION + xml('urlset', entries.map(url), namespaces));
}

function sitemapOrIndex(context: Context): Resource {
  const parts = sitemapParts(context.index).map((address) =>
    xml('sitemap', [xml('loc', absoluteUrlOf(address, context.baseUrl))]),
  );
  return parts.length === 0
    ? sitemap(context, 0)
    : text('application/xml', XML_DECLARATION + xml('sitemapindex', parts, NAMESPACE));
}

function robots({ baseUrl, dev }: Context): Resource {
  return text(
    'text/plain',
    `User-agent: *\n${dev ? 'Disallow' : 'Allow'}: /\n\nSitemap: ${absoluteUrlOf(SITEMAP, baseUrl)}\n`,
  );
}

export const CRAWLER_FILES = new Map([
  [SITEMAP, sitemapOrIndex],
  [ROBOTS, robots],
]);

export function crawlerRoute(context: Context, address: string): Route | undefined {
  if (context.index.sections.prefix && isSiteWide(address)) return undefined;
  const make = CRAWLER_FILES.get(address);
  if (make) return cachedRoute(() => make(context));
  const part = isSitemapPart(address) ? sitemapParts(context.index).indexOf(address) : -1;
  return part === -1 ? undefined : cachedRoute(() => sitemap(context, part));
}
