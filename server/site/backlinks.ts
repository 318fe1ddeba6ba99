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

interface Site {
  index: SiteIndex;
  config: IndexConfig;
}

function pagesLinkedBy(from: Article, links: Pick<FoundLink, 'href' | 'isWiki'>[], index: SiteIndex): Article[] {
  const targets = links.map((link) =>
    targetOfLink(index, from, { ...link, href: fromSiteUrl(link.href, '') ?? link.href }),
  );
  return targets.filter(
    (target): target is Article => target !== undefined && target.kind !== 'asset' && target !== from,
  );
}

/** Looking up a wiki link takes tables of every page's names, which a site without such links must not pay for. */
function pagesPossiblyLinkedBy(from: Article, { index, config }: Site): Article[] {
  const { wikiLinks } = config.settings.markdown;
  const links = possibleLinksOf(from.entry).filter(({ isWiki }) => wikiLinks || !isWiki);
  return pagesLinkedBy(from, links, index);
}

/** A link in a comment or in code is none. */
function* pagesShownLinkedBy(from: Article, { index, config }: Site): Task<Article[]> {
  const { links } = yield* linkFactsOf(from.entry, config);
  return pagesLinkedBy(
    from,
    links.filter(({ isShown }) => isShown),
    index,
  );
}

/** Parsing every page would take seconds, so a pattern finds those that may link to each. */
const possibleBacklinks = memoise((index: SiteIndex, config: IndexConfig) =>
  groupBy(index.listed.values(), (from) => pagesPossiblyLinkedBy(from, { index, config })),
);

/** The listed pages whose own text links to this one, by their titles. */
export function* backlinksTo(article: Article, { index, config }: Site): Task<Article[]> {
  if (!(config.settings.backlinks ?? config.settings.markdown.wikiLinks)) return [];
  const { compare } = new Intl.Collator([config.settings.locale, 'en-US'], { numeric: true });
  const candidates = (possibleBacklinks(index, config).get(article) ?? []).toSorted((a, b) =>
    compare(a.title, b.title),
  );
  const backlinks: Article[] = [];
  for (const from of candidates) {
    if ((yield* pagesShownLinkedBy(from, { index, config })).includes(article)) backlinks.push(from);
    if (backlinks.length === MOST_BACKLINKS) break;
    yield;
  }
  return backlinks;
}

/** By address: how many listed pages link to it. */
export function* linkCountsOf(site: Site): Task<Map<string, number>> {
  const counts = new Map<string, number>();
  for (const from of site.index.listed.values()) {
    const mayLink = pagesPossiblyLinkedBy(from, site).length > 0;
    if (mayLink)
      for (const { address } of new Set(yield* pagesShownLinkedBy(from, site)))
        counts.set(address, (counts.get(address) ?? 0) + 1);
    yield;
  }
  return counts;
}
