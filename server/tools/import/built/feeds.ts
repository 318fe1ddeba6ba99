// The old site's feeds say which pages are posts, and hold the ids by which subscribers know them.

import { ATOM_FEED, JSON_FEED, RSS_FEED } from '../../../base/addresses.ts';
import { isRecord } from '../../../base/problem.ts';
import type { OldBuild } from '../../check/against/old-build.ts';
import { elementsIn, fieldOf, xmlRoot, xmlText } from '../xml.ts';

export interface FeedEntry {
  link: string;
  id: string;
  date: string;
  tags: string[];
}

export interface Feed {
  name: string;
  /** Our feed of the same format. */
  ours: string;
  title: string;
  entries: FeedEntry[];
}

const MAY_BE_FEED = /\.(xml|rss|atom)$|\/(feed|rss|atom)(\.json|\/index\.html)?$/i;

function jsonFeedOf(name: string, text: string): Feed | undefined {
  try {
    const { title, items } = JSON.parse(text);
    const entries = (items as unknown[]).filter(isRecord).map(({ url, id, date_published: date, tags }) => ({
      link: String(url ?? id),
      id: String(id ?? ''),
      date: String(date ?? ''),
      tags: Array.isArray(tags) ? tags.map(String) : [],
    }));
    return { name, ours: JSON_FEED, title: String(title ?? ''), entries };
  } catch {
    return undefined;
  }
}

function feedOf(name: string, text: string): Feed | undefined {
  if (text.includes('jsonfeed.org/version')) return jsonFeedOf(name, text);
  const root = xmlRoot(text, ['channel', 'feed']);
  if (!root) return undefined;
  const ofRss = elementsIn(root, 'item').map((item) => ({
    link: fieldOf(item, 'link'),
    id: fieldOf(item, 'guid') || fieldOf(item, 'link'),
    date: fieldOf(item, 'pubDate'),
    tags: elementsIn(item, 'category').map(xmlText),
  }));
  const ofAtom = elementsIn(root, 'entry').map((entry) => ({
    link:
      elementsIn(entry, 'link').find(({ attribs }) => (attribs.rel ?? 'alternate') === 'alternate')?.attribs.href ?? '',
    id: fieldOf(entry, 'id'),
    date: fieldOf(entry, 'published') || fieldOf(entry, 'updated'),
    tags: elementsIn(entry, 'category').map(({ attribs }) => attribs.term ?? ''),
  }));
  return {
    name,
    ours: root.name === 'feed' ? ATOM_FEED : RSS_FEED,
    title: fieldOf(root, 'title'),
    entries: [...ofRss, ...ofAtom],
  };
}

/** The site's own, nearest to the root, come first. */
export function feedsOf(build: OldBuild): Feed[] {
  const names = build.names.filter((name) => MAY_BE_FEED.test(name) && !/sitemap/i.test(name));
  names.sort((a, b) => a.split('/').length - b.split('/').length);
  return names.flatMap((name) => feedOf(name, build.read(name)) ?? []);
}
