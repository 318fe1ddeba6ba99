import { createHash } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { ATOM_FEED, absoluteUrlOf, encodeAddress, HOME, JSON_FEED, RSS_FEED } from '../../base/addresses.ts';
import { relativePosix } from '../../base/paths.ts';
import { escapeHtml } from '../../base/text/escape.ts';
import { escapeXml } from '../../base/text/xml.ts';
import { runAsync } from '../../markdown/task.ts';
import { translator } from '../../settings/locales/translator.ts';
import { listWithFeedAt } from '../../site/blogs.ts';
import { descriptionOf, siteDescriptionOf } from '../../site/facts.ts';
import { textLanguageOf } from '../../site/languages/text-language.ts';
import type { Post } from '../../site/model.ts';
import { hasPostList } from '../../site/page-addresses.ts';
import { NamedFiles } from '../pages/pictures/named-files.ts';
import { coverOf } from '../pages/summary.ts';
import type { Context } from '../rendering/context.ts';
import { newMarker, type Resource, splitLongText } from '../rendering/resource.ts';
import { cachedRoute, type Route } from '../rendering/route.ts';
import { atom, type Feed, type FeedItem, jsonFeed, rss } from './formats.ts';
import { tiffStandIns } from './tiff-stand-ins.ts';
import { unstyled } from './unstyled.ts';

const POSTS_A_FEED = 20;

export const SITE_FEEDS = new Map<string, (feed: Feed) => Resource>([
  [ATOM_FEED, atom],
  [RSS_FEED, rss],
  [JSON_FEED, jsonFeed],
]);

/** Under `from`. Other tools use the address, and their subscribers must not get every post again. */
export function oldFeedIdOf({ entry: { place } }: Post, { config, index }: Context): string | undefined {
  const site = config.settings.url?.replace(/\/+$/, '');
  return place && site && site + encodeAddress((index.sections.prefix ?? '') + (place.feedPath ?? place.path));
}

/** From the header's `id` or the file's name, so that a new slug, title or permalink does not announce a post again. */
function ownIdOf({ entry, file }: Post, { config, index }: Context): string {
  const site = config.settings.url ? new URL(config.settings.url).hostname : '';
  const name = entry.header.id ?? relativePosix(file.source.path, entry.ownFolder).normalize('NFC');
  const hex = createHash('sha256')
    .update(`${site}${index.sections.prefix ?? ''}/${name}`)
    .digest('hex');
  return `urn:uuid:${hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-8$3-8$4-$5')}`;
}

/** Feed readers take their preview from the first picture of the text. */
function withCover(html: string, post: Post, context: Context): string {
  const cover = coverOf(post, context, 'feed');
  if (!cover) return html;
  const source = `src="${escapeHtml(cover.url)}"`;
  return html.includes(source) ? html : `<p><img ${source} alt="${escapeHtml(cover.alt)}"></p>\n${html}`;
}

function itemOf(post: Post, html: string, context: Context): FeedItem {
  const { entry, date } = post;
  return {
    id: entry.header.feedId ?? oldFeedIdOf(post, context) ?? ownIdOf(post, context),
    url: absoluteUrlOf(post.address, context.baseUrl),
    title: post.title,
    summary: descriptionOf(entry, context.config),
    html: withCover(html, post, context),
    language: textLanguageOf(entry, context.config.settings),
    files: new NamedFiles(context),
    published: new Date(date.time),
    updated: new Date(Math.max(date.time, entry.updated?.time ?? date.time)),
    authors: post.authors.map(({ name }) => name),
    tags: post.tags.map(({ name }) => name),
  };
}

function escapeJson(text: string): string {
  return JSON.stringify(text).slice(1, -1);
}

async function htmlForReaders({ html, url, title, language, files }: FeedItem): Promise<string> {
  const standIns = await tiffStandIns(html, files);
  return runAsync(unstyled(html, { url, title, language, standIns }));
}

/** Escapes the items' texts in turns, so that other requests are answered meanwhile, and leaves markers in their place. */
async function setTextsAside(items: FeedItem[], escapeText: (text: string) => string): Promise<Resource['inserts']> {
  const inserts = new Map<string, string[]>();
  for (const item of items) {
    const parts: string[] = [];
    for (const part of splitLongText(await htmlForReaders(item))) {
      await nextTurn();
      parts.push(escapeText(part));
    }
    item.html = newMarker();
    inserts.set(item.html, parts);
  }
  return inserts;
}

export function feedRoute(context: Context, address: string): Route | undefined {
  const { index, baseUrl } = context;
  const { locale, author } = context.config.settings;
  const list = listWithFeedAt(address, index);
  const blog = index.blogs.get(list?.address ?? '');
  const format = list ? atom : SITE_FEEDS.get(address);
  if (!format) return undefined;
  return cachedRoute(async () => {
    const posts = (list?.posts ?? index.mainPosts).slice(0, POSTS_A_FEED);
    const bodies = await Promise.all(posts.map((post) => context.bodies.render(post, context, 'feed')));
    const items = posts.map((post, i) => itemOf(post, bodies[i]?.html ?? '', context));
    const inserts = await setTextsAside(items, format === jsonFeed ? escapeJson : escapeXml);
    const title = context.config.siteTitle;
    const listTitle = blog?.name ?? (list && translator(context.config.settings)('tagged', list.name));
    const resource = format({
      title: listTitle ? `${listTitle} · ${title}` : title,
      description: blog?.description ?? siteDescriptionOf(context.config.settings),
      language: locale,
      home: absoluteUrlOf(list?.address ?? (hasPostList(index) ? index.sections.blog : HOME), baseUrl),
      url: absoluteUrlOf(address, baseUrl),
      author: author ?? title,
      updated: new Date(items.length > 0 ? Math.max(...items.map(({ updated }) => updated.getTime())) : 0),
      items,
    });
    return { ...resource, inserts, transient: bodies.some(({ isTransient }) => isTransient) };
  });
}
