// Jekyll has no navigation of its own. Its themes keep theirs in `_data` or in headers, in a few usual shapes.

import { isExternal } from '../../base/addresses.ts';
import type { SidebarItem } from '../project/dialect.ts';
import { pageAt, tableOf } from '../project/lookup.ts';
import type { Page, PagePlan } from '../project/page.ts';
import type { NavLink } from '../project/settings.ts';
import { pagesIn, titleFromName } from '../project/sidebar.ts';
import { Values } from '../reading/values.ts';
import { TABS } from './arrange.ts';
import type { Rules } from './documents.ts';

const MOST_IN_THE_BAR = 9;

const byName = tableOf<Page>(({ file, facts }) => [file.stem.replace(/^.*?_[^/]+\//, ''), String(facts?.relative)]);

/** Any tree of groups with a title, a link, and a list of more. */
function itemsIn(values: Values, pages: Page[], depth = 0): SidebarItem[] {
  const pageFor = (link: string): Page | undefined =>
    link ? (pageAt(pages, link) ?? byName(pages).get(link)?.[0]) : undefined;
  return (depth > 6 ? [] : values.list()).map((item): SidebarItem => {
    if (!item.isGroup()) return { page: pageFor(item.text() ?? '') };
    const url = item.either('url', 'link', 'href', 'path').text();
    const inner = item.entries().filter(([, value]) => value.isList());
    const title = item.either('title', 'name', 'text', 'label', 'page').text();
    return {
      title,
      url,
      page: pageFor(url ?? ''),
      items: inner.flatMap(([, list]) => itemsIn(list, pages, depth + 1)),
    };
  });
}

/** Each list in the data, by the names on the way to it. */
function listsIn(values: Values, name = '', depth = 0): [string, Values][] {
  if (values.isList()) return [[name, values]];
  return depth > 3 ? [] : values.entries().flatMap(([key, inner]) => listsIn(inner, `${name}/${key}`, depth + 1));
}

/** By `nav_order` and the like, under the page that `parent` names by its title. */
function byHeaders(docs: Page[], options: Values): SidebarItem[] {
  const listed = options.at('order').texts();
  const keys = [...options.at('sort_by').texts(), 'nav_order', 'order', 'weight', 'position'];
  const rankOf = ({ file }: Page): number => {
    const place = listed.findIndex((name) => file.relative.endsWith(`/${name}`));
    return place === -1 ? (file.header.either(...keys).number() ?? Number.MAX_SAFE_INTEGER) : place - listed.length;
  };
  const shown = docs.filter(({ file }) => !file.header.at('nav_exclude').flag());
  const byTitle = shown.some(({ file }) => file.header.at('nav_order').exists());
  const sorted = shown.toSorted(
    (a, b) => rankOf(a) - rankOf(b) || (byTitle ? a.entry.title.localeCompare(b.entry.title, 'en') : 0),
  );
  const items = sorted.map((page) => ({ page, collapsed: true, items: [] as SidebarItem[] }));
  const depthOf = ({ file }: Page): number =>
    ['parent', 'grand_parent'].filter((key) => file.header.at(key).exists()).length;
  return items.filter((item) => {
    const { header } = item.page.file;
    const grandparent = header.at('grand_parent').text();
    const isParent = ({ page }: typeof item): boolean =>
      page.entry.title === header.at('parent').text() &&
      page.file.header.at('parent').text() !== item.page.entry.title &&
      page !== item.page &&
      (grandparent === undefined || page.file.header.at('parent').text() === grandparent);
    const parent = depthOf(item.page) > 0 ? items.find(isParent) : undefined;
    parent?.items.push(item);
    return !parent;
  });
}

/** With several collections, each is a tab. */
export function sidebarOf(
  pages: Page[],
  data: object,
  { collections }: Rules,
): { items: SidebarItem[]; hasSeveral: boolean } {
  const docs = pages.filter(({ kind }) => kind === 'doc');
  const menus = (docs.length > 0 ? listsIn(new Values(data)) : []).map(([, list]) => itemsIn(list, docs));
  const types = [...new Set(['pages', ...collections.map(({ name }) => name)])];
  const groups = types.flatMap((type) => {
    const own = docs.filter(({ facts }) => facts?.type === type);
    const coverOf = (menu: SidebarItem[]): number =>
      new Set(pagesIn(menu).filter(({ facts }) => facts?.type === type)).size;
    const [best] = menus
      .filter((menu) => coverOf(menu) > Math.max(1, own.length / 4))
      .sort((a, b) => coverOf(b) - coverOf(a));
    const options = collections.find(({ name }) => name === type)?.options ?? new Values({});
    return own.length > 0 ? [{ title: titleFromName(type), items: best ?? byHeaders(own, options) }] : [];
  });
  return { items: groups.length === 1 ? (groups[0]?.items ?? []) : groups, hasSeveral: groups.length > 1 };
}

/** Some of them are lists of tags or posts, which have a plan and no page. */
function tabLinksOf(plans: PagePlan[], pages: Page[]): NavLink[] {
  const orderOf = ({ file }: PagePlan): number => file.header.at('order').number() ?? Number.MAX_SAFE_INTEGER;
  const tabs = plans.filter(({ facts }) => facts?.type === TABS).sort((a, b) => orderOf(a) - orderOf(b));
  return tabs.flatMap(({ file, kind, path, title }) => {
    const page = pages.find((other) => other.file === file);
    const isShown = kind === 'list' || page?.isListed;
    return isShown ? { title: page?.entry.title ?? file.header.at('title').text() ?? title, url: encodeURI(path) } : [];
  });
}

export function navLinksOf(pages: Page[], plans: PagePlan[], data: object, { config }: Rules): NavLink[] {
  const tabs = tabLinksOf(plans, pages);
  if (tabs.length > 0) return tabs;
  const linkOf = ({ title, url, page, items = [] }: SidebarItem): NavLink[] => {
    if (page && !page.isListed) return [];
    const address = page ? encodeURI(page.path) : url && (isExternal(url) ? url : url.replace(/^\/?/, '/'));
    return [{ title: title ?? page?.entry.title, url: address, items: items.flatMap(linkOf) }];
  };
  const inConfig = config.either('header_pages', 'navigation', 'nav', 'menu');
  const isBar = ([name, list]: [string, Values]): boolean =>
    /nav|menu/i.test(name) && !/doc|side|foot|social/i.test(name) && list.list().length <= MOST_IN_THE_BAR;
  const [, inData] = listsIn(new Values(data)).find(isBar) ?? [];
  return itemsIn(inConfig.isList() ? inConfig : (inData ?? new Values([])), pages).flatMap(linkOf);
}
