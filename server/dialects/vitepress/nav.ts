import path from 'node:path';
import { isExternal } from '../../base/addresses.ts';
import type { SettingsInput } from '../../settings/schema.ts';
import type { SidebarItem } from '../project/dialect.ts';
import { pageAt } from '../project/lookup.ts';
import type { Page } from '../project/page.ts';
import { type NavLink, navOf } from '../project/settings.ts';
import { pagesIn, titleFromName } from '../project/sidebar.ts';
import type { Values } from '../reading/values.ts';

function urlOf(link: string | undefined, base = '/'): string | undefined {
  return link === undefined || isExternal(link) ? link : path.posix.join('/', base + link).replace(/\.md(?=#|$)/, '');
}

function linksIn(nav: Values, pages: Page[]): NavLink[] {
  return nav.list().flatMap((item): NavLink[] => {
    item.ignore('activeMatch target rel');
    const url = urlOf(item.at('link').text());
    const isHidden = url !== undefined && pageAt(pages, url)?.isPublished === false;
    return isHidden ? [] : [{ title: item.at('text').text(), url, items: linksIn(item.at('items'), pages) }];
  });
}

export function navIn(nav: Values, pages: Page[]): SettingsInput['nav'] {
  return navOf(linksIn(nav, pages)) ?? [];
}

function itemsIn(items: Values, pages: Page[], base: string | undefined): SidebarItem[] {
  return items.list().map((item) => {
    const ownBase = item.at('base').text() ?? base;
    const url = urlOf(item.at('link').text(), ownBase);
    const page = url === undefined ? undefined : pageAt(pages, url);
    const collapsed = item.at('collapsed').flag() === true;
    return { title: item.at('text').text(), page, url, collapsed, items: itemsIn(item.at('items'), pages, ownBase) };
  });
}

/** Several sidebars, each for the pages below a path, become tabs. They are named and ordered as the top bar has them. */
export function sidebarIn(
  sidebar: Values,
  nav: Values,
  pages: Page[],
  language: string | undefined,
): { items?: SidebarItem[]; hasSeveral: boolean } {
  if (!sidebar.isGroup())
    return { items: sidebar.exists() ? itemsIn(sidebar, pages, undefined) : undefined, hasSeveral: false };
  const flat = (link: NavLink): NavLink[] => [link, ...(link.items ?? []).flatMap(flat)];
  const links = linksIn(nav, pages).flatMap(flat);
  const seen = new Set<Page | undefined>();
  const groups = sidebar.entries().flatMap(([prefix, own]) => {
    const items = own.isGroup()
      ? itemsIn(own.at('items'), pages, own.at('base').text())
      : itemsIn(own, pages, undefined);
    const held = pagesIn(items).filter((page) => page.original?.language === language);
    // One sidebar is often given for several paths.
    if (held.every((page) => seen.has(page))) return [];
    for (const page of held) seen.add(page);
    const leadsIn = ({ url }: NavLink): boolean => url !== undefined && held.includes(pageAt(pages, url) as Page);
    const link = links.find(leadsIn) ?? links.find(({ url }) => prefix.length > 1 && url?.startsWith(prefix));
    const title = link?.title ?? (titleFromName(path.posix.basename(prefix)) || items[0]?.title);
    return [{ title, items, place: link ? links.indexOf(link) : links.length }];
  });
  groups.sort((a, b) => a.place - b.place);
  const hasSeveral = groups.length > 1;
  return { items: hasSeveral ? groups.map(({ title, items }) => ({ title, items })) : groups[0]?.items, hasSeveral };
}
