import { createHash } from 'node:crypto';
import { withMathMlOnly } from '../markdown/features/math.ts';
import { relativePosix } from '../paths.ts';
import { absoluteUrlOf } from '../site/addresses.ts';
import type { Post } from '../site/model.ts';
import type { Context, Document } from './context.ts';
import { atom, type Feed, type FeedItem, jsonFeed, rss } from './feed-formats.ts';
import { siteTitle } from './frame.ts';
import { kept, type Route } from './route.ts';
import { translator } from './strings.ts';

const POSTS_A_FEED = 20;

export const SITE_FEEDS = new Map<string, (feed: Feed) => Document>([
  ['/feed.xml', atom],
  ['/rss.xml', rss],
  ['/feed.json', jsonFeed],
]);

/** From the header's `id` or the file's name, so that a new slug, title or permalink does not announce a post again. */
function idOf({ entry, file }: Post, { config }: Context): string {
  const site = config.settings.url ? new URL(config.settings.url).hostname : '';
  const name = entry.header.id ?? relativePosix(file.source.path, entry.ownFolder).normalize('NFC');
  const hex = createHash('sha256').update(`${site}/${name}`).digest('hex');
  return `urn:uuid:${hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-8$3-8$4-$5')}`;
}

async function itemOf(post: Post, context: Context): Promise<FeedItem> {
  const { entry, date } = post;
  return {
    id: idOf(post, context),
    url: absoluteUrlOf(post.address, context.place),
    title: post.title,
    summary: entry.header.description,
    html: withMathMlOnly((await context.bodies.render(post, context, 'feed')).html),
    published: new Date(date.time),
    updated: new Date(Math.max(date.time, entry.updated?.time ?? date.time)),
    authors: post.authors.map(({ name }) => name),
    tags: post.tags.map(({ name }) => name),
  };
}

export function feedRoute(context: Context, address: string): Route | undefined {
  const { index, place } = context;
  const { locale, description, author } = context.config.settings;
  const tag = address.endsWith('/feed.xml') ? index.tags.get(address.slice(0, -'/feed.xml'.length)) : undefined;
  const format = tag ? atom : SITE_FEEDS.get(address);
  if (!format) return undefined;
  return kept(async () => {
    const items = await Promise.all((tag ?? index).posts.slice(0, POSTS_A_FEED).map((post) => itemOf(post, context)));
    const title = siteTitle(context);
    return format({
      title: tag ? `${translator(locale)('tagged', tag.name)} · ${title}` : title,
      description,
      language: locale,
      home: absoluteUrlOf(tag?.address ?? '/', place),
      url: absoluteUrlOf(address, place),
      author: author ?? title,
      updated: new Date(items.length > 0 ? Math.max(...items.map(({ updated }) => updated.getTime())) : 0),
      items,
    });
  });
}
