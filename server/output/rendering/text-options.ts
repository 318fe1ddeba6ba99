import { type BaseUrl, encodeAddress, TAGS, termAddress, urlOf } from '../../base/addresses.ts';
import { slugify } from '../../base/file-names.ts';
import { headerLineOf } from '../../content/header/header.ts';
import type { MarkdownConfig, TextOptions } from '../../markdown/env.ts';
import type { LatestPost, PostsQuery } from '../../markdown/features/latest-posts.ts';
import { translator } from '../../settings/locales/translator.ts';
import type { Config } from '../../site/config.ts';
import { entryTitleOf, factsConfigOf, shortDescriptionOf } from '../../site/facts.ts';
import { fileLanguageOf, textLanguageOf } from '../../site/languages/text-language.ts';
import { leadsToFile, urlOfDestination } from '../../site/links.ts';
import type { Article } from '../../site/model.ts';
import type { Snapshot } from '../../site/snapshot.ts';
import { resolveLinkIn } from '../../site/versions/links.ts';
import { isMarkedPrivate } from '../../site/visibility/access.ts';
import { includeOptions } from '../../site/visibility/includes.ts';
import { resolveWikiLink } from '../../site/wiki-links.ts';
import { showDay } from './dates.ts';

/** A feed's body has absolute links; an excerpt is the start alone. */
export type Variant = 'page' | 'excerpt' | 'feed';

export interface LinkContext {
  snapshot: Snapshot;
  baseUrl: BaseUrl;
}

export function markdownConfigOf(config: Config): Omit<MarkdownConfig, 'compute'> {
  const { settings, sources, plugins, content } = config;
  const { markdown, includes } = factsConfigOf(config);
  return {
    markdown,
    includes,
    locale: settings.locale,
    strings: settings.strings,

    dataFolder: sources.find(({ kind }) => kind === 'data')?.path,
    plugins,
    contentFolder: content,
  };
}

/** Turns an address written in an article into the URL for one variant of its body. */
export function linkResolver(
  article: Article,
  { snapshot, baseUrl }: LinkContext,
  variant: Variant,
): (href: string) => string {
  const origin = variant === 'feed' ? baseUrl.origin : '';
  return (href) => {
    // Away from its page, a link to a section must name the page.
    if (variant !== 'page' && /^[#?]/.test(href)) return origin + urlOf(article.address, baseUrl) + href;
    const destination = resolveLinkIn(snapshot, article, href, baseUrl.base);
    return destination ? origin + urlOfDestination(destination, { config: snapshot.config, baseUrl }) : href;
  };
}

function findPosts(query: string, { index, config }: Snapshot): string {
  const { count, tag }: PostsQuery = JSON.parse(query);
  const posts = tag === undefined ? index.posts : (index.tags.get(termAddress(TAGS, slugify(tag)))?.posts ?? []);
  const latest = posts.slice(0, count).map(
    (post): LatestPost => ({
      title: post.title,
      href: encodeAddress(post.address),
      date: showDay(post.date.day, config),
      description: shortDescriptionOf(post.entry, config),
      badge: isMarkedPrivate(post) ? translator(config.settings)('private') : undefined,
    }),
  );
  return JSON.stringify(latest);
}

export function textOptions(article: Article, context: LinkContext, variant: Variant): TextOptions {
  const { entry } = article;
  const { config, index, mayInclude, older } = context.snapshot;
  const { url } = config.settings;
  const { findFile, readIncluded } = includeOptions({
    files: older?.storedIn,
    mayInclude: (file) => mayInclude(file) && index.mayShowIn(file, article),
    settings: config.settings,
    now: index.now,
  });
  return {
    file: entry.path,
    firstLine: entry.split.bodyLine,
    sourceLines: entry.sourceLines,
    data: entry.header.data,
    dataLine: entry.header.data === undefined ? 1 : headerLineOf(entry.split, 'data'),
    title: entryTitleOf(entry, config),
    language: textLanguageOf(entry, config.settings),
    includeLanguage: fileLanguageOf(entry, config.settings),
    siteUrl: (url || variant === 'feed' ? context.baseUrl.origin : '') + context.baseUrl.base,
    resolve: linkResolver(article, context, variant),
    fileExists: (href) =>
      leadsToFile(context.snapshot.index, resolveLinkIn(context.snapshot, article, href, context.baseUrl.base)),
    wikiTarget: (target) => resolveWikiLink(context.snapshot.index, article, target),
    findPosts: (query) => findPosts(query, context.snapshot),
    dropsComments: true,
    findFile,
    readIncluded,
    anchors: variant === 'page',
    excerpt: variant === 'excerpt',
  };
}

/** For a page's Markdown, which is read away from the page. With no `url` the origin is a guess, so links then start at the root. */
export function sourceOptions(article: Article, context: LinkContext): TextOptions {
  const resolve = linkResolver(article, context, context.snapshot.config.settings.url ? 'feed' : 'excerpt');
  return { ...textOptions(article, context, 'page'), resolve };
}
