import { groupBy } from '../base/group-by.ts';
import { memoise } from '../base/memo.ts';
import type { FoundLink } from '../markdown/facts/reader.ts';
import { fromSiteUrl } from '../markdown/features/inline/siteurl.ts';
import type { Task } from '../markdown/task.ts';
import type { IndexConfig } from './config.ts';
import { linkFactsOf, possibleLinksOf } from './facts.ts';
import type { Article, SiteIndex } from './model.ts';
import { targetOfLink } from './wiki-links.ts';

const MOST_BACKLINKS = 100;

function pagesLinkedBy(from: Article, links: Pick<FoundLink, 'href' | 'isWiki'>[], index: SiteIndex): Article[] {
  const targets = links.map((link) =>
    targetOfLink(index, from, { ...link, href: fromSiteUrl(link.href, '') ?? link.href }),
  );
  return targets.filter(
    (target): target is Article => target !== undefined && target.kind !== 'asset' && target !== from,
  );
}

/** Parsing every page would take seconds, so a pattern finds those that may link to each. */
const possibleBacklinks = memoise((index: SiteIndex) =>
  groupBy(index.listed.values(), (from) => pagesLinkedBy(from, possibleLinksOf(from.entry), index)),
);

/** The listed pages whose own text links to this one, by their titles. */
export function* backlinksTo(
  article: Article,
  { index, config }: { index: SiteIndex; config: IndexConfig },
): Task<Article[]> {
  if (!config.settings.markdown.wikiLinks) return [];
  const { compare } = new Intl.Collator([config.settings.locale, 'en-US'], { numeric: true });
  const candidates = (possibleBacklinks(index).get(article) ?? []).toSorted((a, b) => compare(a.title, b.title));
  const backlinks: Article[] = [];
  for (const from of candidates) {
    const shown = (yield* linkFactsOf(from.entry, config)).links.filter(({ isShown }) => isShown);
    if (pagesLinkedBy(from, shown, index).includes(article)) backlinks.push(from);
    if (backlinks.length === MOST_BACKLINKS) break;
    yield;
  }
  return backlinks;
}

/** By address: how many listed pages seem to link to it. That only ranks search results, so it needs no parse. */
export function* linkCountsOf(index: SiteIndex): Task<Map<string, number>> {
  const counts = new Map<string, number>();
  for (const from of index.listed.values()) {
    for (const { address } of new Set(pagesLinkedBy(from, possibleLinksOf(from.entry), index)))
      counts.set(address, (counts.get(address) ?? 0) + 1);
    yield;
  }
  return counts;
}
