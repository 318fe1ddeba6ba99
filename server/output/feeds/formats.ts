// Written out here because the usual feed package gives malformed XML for a second `]]>` in a post, or a `<` in a tag.

import { escapeHtml } from '../../base/text/escape.ts';
import { XML_DECLARATION, xml } from '../../base/text/xml.ts';
import type { NamedFiles } from '../pages/pictures/named-files.ts';
import { type Resource, text } from '../rendering/resource.ts';

export interface FeedItem {
  id: string;
  url: string;
  title: string;
  summary: string | undefined;
  html: string;
  language: string;
  /** The pictures that `html` has copies of. */
  files: NamedFiles;
  published: Date;
  updated: Date;
  authors: string[];
  tags: string[];
}

export interface Feed {
  title: string;
  description: string | undefined;
  language: string;
  /** Of the list that it follows. */
  home: string;
  url: string;
  author: string;
  updated: Date;
  items: FeedItem[];
}

function resourceOf(items: FeedItem[], type: string, body: string): Resource {
  return {
    ...text(type, body),
    images: items.flatMap(({ files }) => [...files.addresses]),
    pictures: items.flatMap(({ files }) => [...files.sources]),
  };
}

export function atom(feed: Feed): Resource {
  const author = (name: string): string => xml('author', [xml('name', name)]);
  const entry = (item: FeedItem): string =>
    xml('entry', [
      // An id from an old RSS feed may be any text, and Atom wants a URI.
      xml('id', URL.canParse(item.id) ? item.id : `urn:guid:${encodeURIComponent(item.id)}`),
      xml('title', item.title),
      xml('link', '', { rel: 'alternate', type: 'text/html', href: item.url }),
      xml('published', item.published.toISOString()),
      xml('updated', item.updated.toISOString()),
      ...item.authors.map(author),
      ...item.tags.map((term) => xml('category', '', { term })),
      xml('summary', item.summary),
      xml('content', item.html, { type: 'html' }),
    ]);
  const children = [
    xml('id', feed.url),
    xml('title', feed.title),
    xml('subtitle', feed.description),
    xml('link', '', { rel: 'alternate', type: 'text/html', href: feed.home }),
    xml('link', '', { rel: 'self', type: 'application/atom+xml', href: feed.url }),
    xml('updated', feed.updated.toISOString()),
    author(feed.author),
    ...feed.items.map(entry),
  ];
  return resourceOf(
    feed.items,
    'application/atom+xml',
    XML_DECLARATION + xml('feed', children, { xmlns: 'http://www.w3.org/2005/Atom', 'xml:lang': feed.language }),
  );
}

export function rss(feed: Feed): Resource {
  const entry = (item: FeedItem): string =>
    xml('item', [
      xml('guid', item.id, { isPermaLink: 'false' }),
      xml('title', item.title),
      xml('link', item.url),
      xml('pubDate', item.published.toUTCString()),
      // RSS's own `author` must be a mail address.
      ...item.authors.map((name) => xml('dc:creator', name)),
      ...item.tags.map((tag) => xml('category', tag)),
      // Readers take a description for HTML.
      xml('description', item.summary === undefined ? item.html : escapeHtml(item.summary)),
      xml('content:encoded', item.summary && item.html),
    ]);
  const channel = xml('channel', [
    xml('title', feed.title),
    xml('link', feed.home),
    xml('description', escapeHtml(feed.description ?? feed.title)),
    xml('language', feed.language),
    xml('lastBuildDate', feed.updated.toUTCString()),
    xml('atom:link', '', { rel: 'self', type: 'application/rss+xml', href: feed.url }),
    ...feed.items.map(entry),
  ]);
  const namespaces = {
    'xmlns:atom': 'http://www.w3.org/2005/Atom',
    'xmlns:content': 'http://purl.org/rss/1.0/modules/content/',
    'xmlns:dc': 'http://purl.org/dc/elements/1.1/',
  };
  return resourceOf(
    feed.items,
    'application/rss+xml',
    XML_DECLARATION + xml('rss', [channel], { version: '2.0', ...namespaces }),
  );
}

export function jsonFeed({ title, description, language, home, url, items }: Feed): Resource {
  const entries = items.map((item) => ({
    id: item.id,
    url: item.url,
    title: item.title,
    summary: item.summary,
    content_html: item.html,
    date_published: item.published,
    date_modified: item.updated,
    authors: item.authors.map((name) => ({ name })),
    tags: item.tags,
  }));
  const feed = {
    version: 'https://jsonfeed.org/version/1.1',
    title,
    description,
    language,
    home_page_url: home,
    feed_url: url,
    items: entries,
  };
  return resourceOf(items, 'application/feed+json', JSON.stringify(feed));
}
