// Small things that several dialects need of their pages.

import { decodeAddress, HOME, isExternal, joinAddress, TAGS, termAddress, unspellPage } from '../../base/addresses.ts';
import { slugify } from '../../base/file-names.ts';
import { groupBy } from '../../base/group-by.ts';
import { memoise } from '../../base/memo.ts';
import { compareCodeUnits } from '../../base/text/locale.ts';
import { SourceFile } from '../reading/source-file.ts';
import type { Page, PagePlan } from './page.ts';
import { tidyPath } from './places.ts';

/** A table that is made once for each list. */
export function tableOf<Item extends object>(keysOf: (item: Item) => string[]): (items: Item[]) => Map<string, Item[]> {
  return memoise((items: Item[]) => groupBy(items, keysOf));
}

/** With its language's prefix. */
export function fullPathOf({ path, original }: PagePlan): string {
  return tidyPath(original ? `/${original.language}/${path}` : path);
}

const byAddress = tableOf<Page>((page) => [unspellPage(fullPathOf(page))]);

/** The page that a link from the site's root leads to, in any spelling. */
export function pageAt(pages: Page[], href: string): Page | undefined {
  if (isExternal(href) || /[#?]/.test(href)) return undefined;
  const path = tidyPath(decodeAddress(href) ?? href)
    .replace(/\.mdx?$/, '.html')
    .replace(/\/index$/, '/');
  return byAddress(pages).get(unspellPage(path))?.[0];
}

/** The first segment that all docs share, or else the root. */
export function docsPathOf(plans: PagePlan[]): string | undefined {
  const tops = new Set(
    plans.filter(({ kind }) => kind === 'doc').map(({ path }) => unspellPage(tidyPath(path)).split('/')[1]),
  );
  const [top = ''] = tops;
  if (tops.size === 0) return undefined;
  return tops.size === 1 ? `/${top}` : HOME;
}

export function listedPosts(pages: Page[]): Page[] {
  const posts = pages.filter(({ kind, isListed }) => kind === 'post' && isListed);
  return posts.sort(
    (a, b) => (b.entry.date?.time ?? 0) - (a.entry.date?.time ?? 0) || compareCodeUnits(b.path, a.path),
  );
}

/** For `moved`: from each of the old tool's pages of a tag to ours. */
export function movedTags(pages: Page[], oldPathsOf: (tag: string) => string[]): Record<string, string> {
  const pairs = listedPosts(pages).flatMap(({ entry, original }) => {
    const prefix = original ? `/${original.language.toLowerCase()}` : '';
    return entry.header.tags.flatMap((tag) =>
      oldPathsOf(tag).map((old) => [
        prefix + tidyPath(old),
        prefix + encodeURI(termAddress(TAGS, slugify(tag))).replace(/[#?]/g, encodeURIComponent),
      ]),
    );
  });
  return Object.fromEntries(pairs);
}

/** For `moved`: from each further page of a list of posts to ours. */
export function movedListPages(
  pages: Page[],
  perPage: number,
  blog: string,
  oldPathOf: (page: number) => string,
): Record<string, string> {
  const count = Math.ceil(listedPosts(pages).filter(({ original }) => !original).length / Math.max(1, perPage));
  const numbers = Array.from({ length: count }, (_, i) => i + 1);
  const list = unspellPage(tidyPath(blog));
  return Object.fromEntries(
    numbers.map((page) => [tidyPath(oldPathOf(page)), page === 1 ? list : joinAddress(list, 'page', String(page))]),
  );
}

export interface Hero {
  name: string | undefined;
  tagline: string | undefined;
  actions: { text: string; link: string }[];
}

/** For a site whose front page came from its theme or its code. */
export function frontPage(folder: string, hero: Hero, name = 'index.md'): PagePlan {
  const file = SourceFile.madeUp(folder, name, `---\n${JSON.stringify({ hero })}\n---\n`);
  return { file, kind: 'page', path: HOME, title: hero.name };
}
