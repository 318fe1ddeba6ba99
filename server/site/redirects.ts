import {
  ARCHIVE,
  docIdAddress,
  foldAddress,
  joinAddress,
  POSTS,
  parseAddress,
  pathBelow,
  type Sections,
  TAGS,
  withoutPrefix,
} from '../base/addresses.ts';
import { slugify } from '../base/file-names.ts';
import { groupBy } from '../base/group-by.ts';
import { memoise } from '../base/memo.ts';
import type { Entry } from '../content/entry.ts';
import type { AddressRegistry } from './address-registry.ts';
import type { Article, Post, Redirect, SiteIndex } from './model.ts';

function aliasAddressOf(written: string, { prefix }: Sections): string {
  const address = parseAddress(written);
  return withoutPrefix(address, prefix) ?? address;
}

/** Aliases, docs ids, and the addresses that files would have had but for `permalink` or `home`. */
export function indexRedirects(
  registry: AddressRegistry,
  index: Pick<SiteIndex, 'docsByAddress'>,
): Map<string, Redirect> {
  const redirects = new Map<string, Redirect>();
  const claim = (article: Article, address: string, key: string, isFree: boolean): void => {
    const folded = foldAddress(address);
    const holder = redirects.get(folded)?.to ?? (isFree ? article.address : folded);
    if (holder !== article.address)
      registry.warn(
        article,
        key,
        `${address} already leads to ${holder}, so it cannot lead here`,
        `Remove it from \`${key}\` in one of the files.`,
      );
    else if (folded !== article.address) redirects.set(folded, { kind: 'redirect', address, to: article.address });
  };

  // The articles stand in the order of their claims, so published ones come first here too.
  for (const article of registry.articles.values()) {
    if (article.kind === 'doc' && article.id)
      claim(article, docIdAddress(registry.sections, slugify(article.id)), 'id', true);
    for (const written of article.entry.header.aliases) {
      const address = aliasAddressOf(written, registry.sections);
      const folded = foldAddress(address);
      const isFree = registry.isFree(folded) && !index.docsByAddress.has(folded);
      // `/?p=12` does not ask for `/` itself, which `redirectForQuery` knows.
      if (written.includes('?') && (!isFree || redirects.has(folded))) continue;
      claim(article, address, 'aliases', isFree);
    }
  }
  for (const article of registry.articles.values()) {
    // Before a page could take a list's address, it stood beside it.
    const isInListsPlace = article.address === TAGS || article.address === ARCHIVE;
    const former = isInListsPlace ? `${article.address}-2` : registry.formerAddresses.get(article.entry);
    if (former === undefined || redirects.has(former) || index.docsByAddress.has(former)) continue;
    if (registry.isFree(former, article))
      redirects.set(former, { kind: 'redirect', address: former, to: article.address });
  }
  return redirects;
}

/** The addresses that lead to a post whatever its permalink: its file's name, its date and slug, and its slug. */
export function fallbackAddresses({ entry, date, slug }: Post): readonly string[] {
  return cachedFallbacks(entry, date.day, slug);
}

const cachedFallbacks = memoise(
  (entry: Entry, day: string, slug: string) => {
    const names = [
      slugify(entry.stem),
      `${day}_${slugify(entry.name)}`,
      `${day}_${entry.slug}`,
      `${day}_${slug}`,
      slug,
    ];
    return [...new Set(names)].map((name) => joinAddress(POSTS, name));
  },
  (_entry, day, slug) => day + slug,
);

const postsByFallback = memoise(({ articles }: SiteIndex): Map<string, Post> => {
  const posts = new Map<string, Post>();
  // The published and the older stand first, and keep an address that another would have too.
  for (const article of articles.values()) {
    if (article.kind !== 'post') continue;
    for (const address of fallbackAddresses(article)) if (!posts.has(address)) posts.set(address, article);
  }
  return posts;
});

/** Where a folded address leads. The posts' fallback addresses are gathered at first need, since a save needs none. */
export function redirectFor(index: SiteIndex, folded: string): Pick<Redirect, 'to' | 'suffix'> | undefined {
  const known = index.redirects.get(folded);
  if (known || pathBelow(POSTS, folded) === undefined) return known;
  const post = postsByFallback(index).get(folded);
  return post && { to: post.address };
}

/** Only the first parameter of an alias counts, so that a request may have others, such as `utm_source`. */
const articlesByQuery = memoise(({ articles, sections }: SiteIndex) =>
  groupBy(articles.values(), ({ entry }) =>
    entry.header.aliases.flatMap((alias) => {
      const [parameter] = new URLSearchParams(/\?([^#]*)/.exec(alias)?.[1]);
      return parameter ? queryKeyOf(aliasAddressOf(alias, sections), parameter) : [];
    }),
  ),
);

function queryKeyOf(address: string, [name, value]: [string, string]): string {
  return `${foldAddress(address)}?${name}=${value}`;
}

/** The address of the page that has an alias with this path and query, such as WordPress's `/?p=12`. */
export function redirectForQuery(index: SiteIndex, address: string, query: URLSearchParams): string | undefined {
  const articles = [...query].flatMap((parameter) => articlesByQuery(index).get(queryKeyOf(address, parameter)) ?? []);
  return articles[0]?.address;
}
