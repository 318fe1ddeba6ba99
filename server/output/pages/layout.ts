import { ATOM_FEED, absoluteUrlOf, FAVICONS, HOME, SEARCH, urlOf } from '../../base/addresses.ts';
import { merged } from '../../base/merged.ts';
import { directionOf } from '../../base/text/locale.ts';
import { translator } from '../../settings/locales/translator.ts';
import { siteDescriptionOf } from '../../site/facts.ts';
import { homeAddress } from '../../site/page-addresses.ts';
import type { Context } from '../rendering/context.ts';
import { HTML, newMarker, type Resource } from '../rendering/resource.ts';
import { identityOf } from './identity.ts';
import { alternateLinks, canonicalUrl, languageLinks } from './languages.ts';
import { navOf } from './nav.ts';
import { withOwnersHtml } from './owners-html.ts';
import { cardAddressFor } from './pictures/cards.ts';
import { markContentImages } from './pictures/marks.ts';
import { PREFETCH_RULES } from './prefetch.ts';
import { sessionLinkOf } from './session.ts';
import { versionLinks } from './versions.ts';

// Characters of HTML. Beyond this, a page that is drawn only once it is whole would keep its reader waiting.
const HUGE_PAGE = 300_000;

/** What the layout around a page needs to know of it. */
export interface PageMeta {
  /** None for the home page, which has the site's. */
  title?: string;
  /** None for a page that should not be indexed. */
  address?: string;
  unlisted?: boolean;
  /** The URL that signing in leads back to, where the page has no address. */
  backTo?: string;
  /** Part of it failed this time. */
  transient?: boolean;
  /** The value `content`, in parts. */
  contentParts?: string[];
  status?: number;
  description?: string;
  lang?: string;
  /** An absolute URL. */
  image?: string;
  /** Fields for JSON-LD, which also make the page an article for Open Graph. */
  linkedData?: Record<string, unknown>;
  /** The address of a feed of this page's own. */
  feed?: string;
  /** Where it is not the page's. */
  feedTitle?: string;
  /** A search's, which the switchers of language and version keep. */
  query?: URLSearchParams;
  /** The address of its Markdown. */
  markdown?: string;
  /** False for a page that dev mode must not reload. */
  reloads?: boolean;
  /** Names of further bundles. */
  styles?: string[];
  scripts?: string[];
}

const BLOG_TEMPLATES = ['list', 'post', 'archive', 'tags'];
const DOCS_TEMPLATES = ['doc', 'landing'];

/** Other pages, such as search, look like the site's front page. */
function isOfBlog(template: string, { index, older }: Context): boolean {
  if (BLOG_TEMPLATES.includes(template)) return true;
  if (older || DOCS_TEMPLATES.includes(template)) return false;
  return index.posts.length > 0 && (index.sections.blog === HOME || index.docs.length === 0);
}

/** The parts of the theme that few templates use, so that a post or a doc does not load them. */
const TEMPLATES_BY_STYLESHEET = { 'lists.css': ['list', 'tags', 'archive'], 'landing.css': ['landing'] };

function themeStylesFor(template: string, { config }: Context): string[] {
  // An owner's template may use any of our classes on any page.
  const isUsed = (templates: string[]): boolean => config.settings.views !== undefined || templates.includes(template);
  const parts = Object.entries(TEMPLATES_BY_STYLESHEET).filter(([, templates]) => isUsed(templates));
  return ['site.css', ...parts.map(([name]) => name)];
}

function withQuery<Link extends { url: string }>(links: Link[], query: URLSearchParams | undefined): Link[] {
  return query ? links.map((link) => ({ ...link, url: `${link.url}?${query}` })) : links;
}

/** Renders a template with `data`, and with what every template gets. content/docs/themes.md lists it all. */
export function renderPage(context: Context, template: string, meta: PageMeta, data: object = {}): Resource {
  // Around an older version of the docs stands today's site.
  const { older, today = context } = context;
  const { config, index, baseUrl, bundles, dev } = today;
  const isIndexed = !meta.unlisted && !older;
  const { settings } = config;
  const link = (address: string): string => urlOf(address, baseUrl);
  const bundle = (name: string): string => link(bundles.addressOf(name));
  const title = config.siteTitle;
  const lang = meta.lang ?? settings.locale;
  // Without `url` the public address is unknown, and a wrong canonical link does more harm than none.
  const canonical = settings.url && meta.address && !older ? canonicalUrl(meta.address, context) : undefined;
  const siteDescription = siteDescriptionOf(settings);
  const description = meta.description ?? siteDescription;
  const card =
    meta.image || meta.address === undefined ? undefined : cardAddressFor(older ? HOME : meta.address, today);
  const image = card ? (settings.url ? absoluteUrlOf : urlOf)(card, baseUrl) : meta.image;
  const linkedData = {
    '@context': 'https://schema.org',
    '@type': 'WebPage',
    name: meta.title ?? title,
    description,
    url: canonical,
    inLanguage: lang,
    image,
    ...meta.linkedData,
  };
  const feeds = [
    meta.feed && { title: meta.feedTitle ?? meta.title, url: link(meta.feed) },
    index.posts.length > 0 && { title, url: link(ATOM_FEED) },
  ];
  const identity = identityOf(today);
  const ownIcon = FAVICONS.find((address) => index.assets.has(address));
  // Our own templates only pass the content on, so a huge one need not be copied through them.
  const parts = meta.contentParts?.map(markContentImages) ?? [];
  const marker = parts.length > 1 && !settings.views ? newMarker() : undefined;
  const own = meta.contentParts ? merged(data, { content: marker ?? parts.join('') }) : data;
  const switchAddress = template === 'search' ? SEARCH : meta.address;
  const common = {
    t: translator(settings),
    link,
    dev,
    site: {
      title,
      description: siteDescription,
      author: settings.author,
      locale: settings.locale,
      theme: settings.theme,
      skin: settings.skin,
      ...identity,
      nav: navOf(context, meta.address),
      languages: withQuery(languageLinks(switchAddress, context), meta.query),
      versions: withQuery(versionLinks(switchAddress, context), meta.query),
      urls: {
        home: link(homeAddress(index)),
        blog: link(index.sections.blog),
        search: urlOf(SEARCH, context.baseUrl),
        feed: link(ATOM_FEED),
      },
      session: context.audience && sessionLinkOf(meta.backTo ?? urlOf(meta.address ?? HOME, context.baseUrl), context),
      hasSearch: settings.search,
      hasPostsAndDocs: context.index.posts.length > 0 && context.index.docs.length > 0,
      hasFeed: index.posts.length > 0,
    },
    page: {
      template,
      isOfBlog: isOfBlog(template, context),
      title: meta.title,
      fullTitle: [meta.title !== title && meta.title, older?.version.name, title].filter(Boolean).join(' · '),
      description,
      lang,
      dir: directionOf(lang),
      canonical,
      alternates: meta.address && !older ? alternateLinks(meta.address, context, settings.url !== undefined) : [],
      indexed: meta.address !== undefined && isIndexed && !dev,
      image,
      type: meta.linkedData ? 'article' : 'website',
      // In a script element only `<` has a meaning, and entities are not read.
      linkedData: JSON.stringify(linkedData).replace(
        /[<>&]/g,
        (character) => `\\u00${character.charCodeAt(0).toString(16)}`,
      ),
      feeds: feeds.filter(Boolean),
      markdown: meta.markdown && urlOf(meta.markdown, context.baseUrl),
      icon: ownIcon ? link(ownIcon) : (identity.logo?.light ?? bundle('icon.svg')),
      // A page that was fetched ahead would miss the writer's latest change.
      prefetchRules: dev ? undefined : PREFETCH_RULES,
      isHuge: parts.reduce((length, part) => length + part.length, 0) > HUGE_PAGE,
      earlyScript: bundle('early.js'),
      styles: [...themeStylesFor(template, today), ...(meta.styles ?? []), ...(dev ? ['dev.css'] : [])].map(bundle),
      scripts: ['site.js', ...(meta.scripts ?? []), ...(dev && meta.reloads !== false ? ['dev.js'] : [])].map(bundle),
    },
  };
  const page = context.templates.render(template, merged(own, common));
  // An analytics script would tell another host of a draft, and has no business in the editor.
  const isHidden = (context.index.articles.get(meta.address ?? '')?.status ?? 'published') !== 'published';
  const injects = !isHidden && meta.reloads !== false;
  const body = withOwnersHtml(page, today, { injects, isPost: template === 'post' });
  const inserts = marker ? new Map([[marker, parts]]) : undefined;
  return {
    status: meta.status ?? 200,
    type: HTML,
    body,
    inserts,
    images: card ? [card] : [],
    noindex: !isIndexed,
    // Only today's index tells the cache when something is due.
    transient: meta.transient || (older && Number.isFinite(context.index.nextChange)),
  };
}

/** The bundles that the bodies on a page call for. */
export function bundlesFor(bodies: string[]): Pick<PageMeta, 'styles' | 'scripts'> {
  const holds = (text: string): boolean => bodies.some((body) => body.includes(text));
  const hasImages = holds('<img');
  return {
    styles: [holds(' class="katex"') && 'katex.css', hasImages && 'pictures.css'].filter((name) => name !== false),
    scripts: [holds(' class="mermaid"') && 'mermaid.js', hasImages && 'pictures.js'].filter((name) => name !== false),
  };
}
