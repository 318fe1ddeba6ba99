import path from 'node:path';
import { ARCHIVE, feedAddress, HOME, isExternal, RSS_FEED, TAGS, unspellPage } from '../../base/addresses.ts';
import type { Arrangement, Navigation, SidebarItem } from '../project/dialect.ts';
import { fullPathOf, listedPosts, movedListPages, movedTags, pageAt } from '../project/lookup.ts';
import type { Page } from '../project/page.ts';
import { tidyPath } from '../project/places.ts';
import { type NavLink, navOf } from '../project/settings.ts';
import { folderTree, type PageFolder, titleFromName } from '../project/sidebar.ts';
import { Values } from '../reading/values.ts';
import type { Facts, Layout } from './arrange.ts';
import type { Language } from './config.ts';

export const factsOf = (page: Pick<Page, 'facts'>): Facts => page.facts as Facts;

const weightOf = (values: Values | undefined): number => values?.at('weight').number() || Number.MAX_SAFE_INTEGER;
const { compare } = new Intl.Collator('en');

/** By weight, then the newest, then by title. */
function inHugosOrder(items: SidebarItem[]): SidebarItem[] {
  const titleOf = ({ title, page }: SidebarItem): string => title ?? page?.entry.title ?? '';
  const timeOf = ({ page }: SidebarItem): number => page?.entry.date?.time ?? 0;
  return items.sort(
    (a, b) =>
      weightOf(a.page?.file.header) - weightOf(b.page?.file.header) ||
      timeOf(b) - timeOf(a) ||
      compare(titleOf(a), titleOf(b)),
  );
}

function itemOf(page: Page): SidebarItem {
  return { page, title: page.file.header.either('linkTitle', 'menuTitle').text() };
}

function folderItem({ name, pages, folders }: PageFolder, depth: number): SidebarItem {
  const own = pages.find((page) => factsOf(page).bundle === 'branch');
  const items = inHugosOrder([
    ...pages.filter((page) => page !== own).map(itemOf),
    ...folders.map((folder) => folderItem(folder, depth + 1)),
  ]);
  // A hidden section's page lends its folder no title.
  return { ...(own?.isListed ? itemOf(own) : { title: titleFromName(name), page: own }), items, collapsed: depth > 1 };
}

function sidebarOf(docs: Page[]): SidebarItem[] {
  const placeOf = (page: Page): string => `${factsOf(page).logical}${factsOf(page).bundle === 'branch' ? '/' : ''}`;
  const { items = [] } = folderItem(folderTree(docs, placeOf), 0);
  const [only] = items;
  return only && items.length === 1 ? [{ ...only, items: [] }, ...(only.items ?? [])] : items;
}

function menuOf(language: Language, pages: Page[], isFirst: boolean): NavLink[] {
  const menus = [language.at('menus'), language.at('menu')].find((found) => found.isGroup()) ?? new Values({});
  const name = menus.at('main').exists()
    ? 'main'
    : (Object.keys(menus.record()).find((key) => /main|header|nav|top/.test(key)) ?? 'main');
  const prefix = isFirst ? HOME : `/${language.key}`;
  const own = pages.filter((page) => factsOf(page).language === language.key);
  const written = menus
    .at(name)
    .list()
    .flatMap((entry) => {
      entry.ignore('name identifier weight parent');
      const ref = entry.at('pageRef').text();
      const url = entry.at('url').text() ?? ref;
      const page = own.find(
        (other) =>
          ref &&
          `/${factsOf(other).logical}`.toLowerCase() ===
            path.posix.join('/', ref.toLowerCase().replace(/(\/_?index)?(\.md|\/)$/, '')),
      );
      const address =
        url === undefined || isExternal(url) || url.startsWith('/') || url.startsWith('#')
          ? url
          : path.posix.join(prefix, url);
      const target = page ?? (address ? pageAt(pages, address) : undefined);
      return target?.isPublished === false
        ? []
        : [
            {
              entry,
              url: page ? encodeURI(fullPathOf(page)) : address,
              title: entry.at('name').text() ?? page?.entry.title,
            },
          ];
    });
  const inHeaders = own
    .filter(({ isListed }) => isListed)
    .flatMap((page) => {
      const menu = page.file.header.either('menus', 'menu');
      if (!menu.texts().includes(name) && !Object.hasOwn(menu.record(), name)) return [];
      const entry = new Values({ weight: page.file.header.at('weight').raw(), ...menu.at(name).record() });
      return [
        {
          entry,
          url: encodeURI(fullPathOf(page)),
          title: entry.at('name').text() ?? itemOf(page).title ?? page.entry.title,
        },
      ];
    });
  const all = [...written, ...inHeaders].sort((a, b) => weightOf(a.entry) - weightOf(b.entry));
  const below = (parent: string | undefined, depth: number): NavLink[] =>
    all
      .filter(({ entry }) => entry.at('parent').text() === parent && depth < 3)
      .map(({ entry, url, title }) => ({
        title,
        url,
        items: below(entry.at('identifier').text() ?? title ?? '', depth + 1),
      }));
  return below(undefined, 0);
}

/** Hugo has a list and a feed for every section and every term. Each leads to our nearest. */
function movedLists(
  pages: Page[],
  { pages: plans, sections }: Arrangement,
  { config, languages, paths }: Layout,
): Record<string, string> {
  const blog = sections?.blogPath ?? HOME;
  const feed = `${config.at('outputFormats', 'rss', 'baseName').text() ?? 'index'}.xml`;
  const taxonomies = [
    ...new Set([
      'tags',
      'categories',
      ...languages.flatMap((language) =>
        language
          .at('taxonomies')
          .entries()
          .flatMap(([, name]) => name.texts()),
      ),
    ]),
  ].map((name) => paths.sanitized(name));
  const ownLists = new Map(
    Object.entries(sections?.blogs ?? {}).map(([section, own]) => [
      `/${paths.sanitized(section)}/`,
      { section, address: unspellPage(tidyPath(new Values(own).at('path').text() ?? section)) },
    ]),
  );
  const postLists = [
    ...new Set([HOME, ...listedPosts(pages).map((page) => `/${paths.sanitized(factsOf(page).section)}/`)]),
  ].filter((list) => !ownLists.has(list));
  const replaced = plans
    .filter(({ kind }) => kind === 'list')
    .flatMap(({ path: own, facts, file }) => {
      if (typeof facts?.oldPath === 'string')
        return [
          [facts.oldPath, blog],
          [facts.oldPath + feed, RSS_FEED],
        ];
      return file.header.at('layout').text()?.startsWith('archive') ? [[own, ARCHIVE]] : [];
    });
  const perLanguage = [
    ...replaced,
    ...postLists.flatMap((list) => [
      [list, blog],
      [list + feed, RSS_FEED],
    ]),
    ...[...ownLists].map(([list, { address }]) => [list + feed, feedAddress(address)]),
    ...taxonomies.map((name) => [`/${name}/`, TAGS]),
  ];
  const isInSubfolder = config.at('defaultContentLanguageInSubdir').flag() === true;
  const prefixes = languages.flatMap(({ key }, i) =>
    i > 0 ? [[`/${key}`, `/${key}`]] : [['', ''], ...(languages.length > 1 || isInSubfolder ? [[`/${key}`, '']] : [])],
  );
  const tags = movedTags(pages, (tag) => taxonomies.map((name) => `/${name}/${paths.sanitized(tag)}/`));
  const tagFeeds = Object.entries(tags).map(([from, to]) => [from + feed, feedAddress(to)]);
  const perPage = config.at('pagination', 'pagerSize').number() ?? config.at('paginate').number() ?? 10;
  return Object.assign(
    Object.fromEntries([
      ...prefixes.flatMap(([old, now]) => perLanguage.map(([from, to]) => [`${old}${from}`, `${now}${to}`])),
      ...tagFeeds,
    ]),
    tags,
    ...postLists.map((list) => movedListPages(pages, perPage, blog, (page) => `${list}page/${page}/`)),
    ...[...ownLists].map(([list, { section, address }]) => {
      const posts = pages.filter((page) => factsOf(page).section === section);
      return movedListPages(posts, perPage, address, (page) => `${list}page/${page}/`);
    }),
  );
}

export function navigate(
  pages: Page[],
  arrangement: Arrangement,
  layout: Layout,
  languageSettings: { lang: string }[] | undefined,
): Navigation {
  const { languages } = layout;
  const navs = languages.map((language, i) => navOf(menuOf(language, pages, i === 0)));
  const docs = pages.filter(({ kind }) => kind === 'doc');
  const originals = docs.filter(({ original }) => !original);
  const sidebars = languages.slice(1).flatMap(({ key }) => {
    const own = docs.filter(({ original }) => original?.language === key);
    const translated = new Set(own.filter(({ isPublished }) => isPublished).map((page) => factsOf(page).logical));
    return own.length > 0
      ? [[key, sidebarOf([...own, ...originals.filter((page) => !translated.has(factsOf(page).logical))])]]
      : [];
  });
  return {
    sidebar: originals.length > 0 ? sidebarOf(originals) : undefined,
    sidebars: Object.fromEntries(sidebars),
    settings: {
      nav: navs[0],
      ...(languageSettings && { languages: languageSettings.map((language, i) => ({ ...language, nav: navs[i] })) }),
    },
    moved: movedLists(pages, arrangement, layout),
  };
}
