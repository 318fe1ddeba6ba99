// The sidebar as one page shows it, with the tabs, breadcrumbs and neighbours that follow from it.

import { isExternal, urlOf } from '../../base/addresses.ts';
import { merged } from '../../base/merged.ts';
import { translator } from '../../settings/locales/translator.ts';
import type { DocNode, Status } from '../../site/model.ts';
import { sidebarPositionOf, trailTo } from '../../site/sidebar-trail.ts';
import { isMarkedPrivate } from '../../site/visibility/access.ts';
import type { Context } from '../rendering/context.ts';
import { settingUrl } from './site-links.ts';
import type { TitledLink } from './summary.ts';

export interface SidebarItem extends TitledLink {
  status?: Status;
  isPrivate?: boolean;
  badge?: string;
  current?: boolean;
  open?: boolean;
  external?: boolean;
  /** A heading with no page of its own. */
  isGroup?: boolean;
  /** Stands for this many pages that are left out, and leads to the nearest of them. */
  more?: number;
  /** `undefined` for a page; empty for a folder whose pages are left out. */
  children?: SidebarItem[];
}

// A small tree is sent whole, so that every folder opens in place. Of a large one a page gets only the folders around
// it, and of a long folder only its neighbours, which bounds the page's size whatever the number of docs.
const WHOLE_TREE = 300;
const NEIGHBOURS = 30;

/** A folder with no page of its own is private where all that it holds is. */
function isPrivateNode({ doc, children }: DocNode): boolean {
  return doc ? isMarkedPrivate(doc) : children.length > 0 && children.every(isPrivateNode);
}

export function nodeLink(node: DocNode, context: Context): TitledLink & { isPrivate: boolean } {
  const title = node.title || translator(context.config.settings)('docs');
  const href = node.href ?? (node.linkAddress ? undefined : node.children[0]?.href);
  const url = href === undefined ? urlOf(node.linkAddress, context.baseUrl) : settingUrl(href, context);
  return { title, url, isPrivate: isPrivateNode(node) };
}

function sidebarItems(top: DocNode[], trail: DocNode[], current: DocNode | undefined, context: Context): SidebarItem[] {
  const isWhole = context.index.sidebar.length <= WHOLE_TREE;

  const itemOf = (node: DocNode): SidebarItem => {
    const open = trail.includes(node) || (isWhole && node.collapsed === false && node.children.length > 0);
    const shownChildren = open || isWhole ? itemsOf(node.children) : [];
    return merged(nodeLink(node, context), {
      status: node.doc?.status,
      badge: node.badge,
      current: node === current,
      open,
      external: node.href !== undefined && isExternal(node.href),
      isGroup: node.children.length > 0 && node.address !== node.linkAddress,
      children: node.children.length > 0 ? shownChildren : undefined,
    });
  };

  const itemsOf = (nodes: DocNode[]): SidebarItem[] => {
    if (isWhole) return nodes.map(itemOf);
    const centre = nodes.findIndex((node) => trail.includes(node));
    const from = Math.max(0, Math.min(centre - NEIGHBOURS, nodes.length - 2 * NEIGHBOURS));
    const to = from + 2 * NEIGHBOURS;
    const rest = (node: DocNode | undefined, more: number): SidebarItem[] =>
      node ? [{ ...nodeLink(node, context), more }] : [];
    return [
      ...rest(nodes[from - 1], from),
      ...nodes.slice(from, to).map(itemOf),
      ...rest(nodes[to], nodes.length - to),
    ];
  };

  return itemsOf(top);
}

/** With `sidebarTabs`: each top group is a tab, and the pages beside them share a first one. */
function splitIntoTabs(
  root: DocNode,
  trail: DocNode[],
  context: Context,
): { tabs: object[]; top: DocNode[]; isInGroup: boolean } {
  const groups = root.children.filter(({ children }) => children.length > 0);
  const loose = root.children.filter(({ children }) => children.length === 0);
  const firstLoose = root.doc ? root : loose.find(({ href }) => !href);
  const active = groups.find((group) => trail.includes(group)) ?? (firstLoose ? undefined : groups[0]);
  const looseTab = firstLoose && {
    url: nodeLink(firstLoose, context).url,
    title: translator(context.config.settings)('docs'),
    current: !active,
  };
  const tabs = [
    ...(looseTab ? [looseTab] : []),
    ...groups.map((group) => ({ ...nodeLink(group, context), current: group === active })),
  ];
  if (!active) return { tabs, top: loose, isInGroup: false };
  // The group's own page, and links that have no tab to stand in, must stay within reach.
  const top = [...(active.doc ? [active] : []), ...active.children, ...(firstLoose ? [] : loose)];
  return { tabs, top, isInGroup: true };
}

/** For a page that the sidebar leaves out: the first that it has from the nearest folder, whose tab is then shown. */
function nearestListed(address: string, sidebar: DocNode[]): DocNode | undefined {
  const folder = address.slice(0, address.lastIndexOf('/'));
  if (folder === '') return undefined;
  return sidebar.find((node) => `${node.address}/`.startsWith(`${folder}/`)) ?? nearestListed(folder, sidebar);
}

/** What the `doc` template gets to find its way. A page that the sidebar leaves out has no neighbours. */
export function docsNavigation(address: string, context: Context): object {
  const { index, config } = context;
  const { sidebar } = index;
  const at = sidebarPositionOf(address, index);
  const current = sidebar[at ?? -1];
  const root = sidebar[0] ?? { address, linkAddress: address, title: '', order: undefined, children: [] };
  const trail = trailTo(current ?? root);
  const { tabs, top, isInGroup } = config.settings.sidebarTabs
    ? splitIntoTabs(root, trailTo(current ?? nearestListed(address, sidebar) ?? root), context)
    : { tabs: [], top: root.children, isInGroup: false };
  const items = sidebarItems(top, trail, current, context);
  // In its own tab, a group's page stands above its children and does not hold them a second time.
  if (isInGroup && top[0] === top[1]?.parent && items[0]) items[0].children = undefined;

  // A generated page only repeats the sidebar, so reading on passes over it.
  const isReadable = (node: DocNode): boolean =>
    node.address !== address && index.articles.has(node.address) && node.address === node.linkAddress;
  const previous = at === undefined ? undefined : sidebar.findLast((node, i) => i < at && isReadable(node));
  const next = at === undefined ? undefined : sidebar.find((node, i) => i > at && isReadable(node));
  const isRootPage = root.linkAddress === address;
  const ancestors = current ? trail.slice(0, -1) : trail;
  return {
    docsHome: {
      ...nodeLink(root, context),
      current: isRootPage,
      inSidebar: config.settings.sidebar !== undefined || isInGroup,
    },
    sidebar: items,
    tabs: tabs.length > 1 ? tabs : [],
    breadcrumbs: ancestors.filter((node) => node !== root || !isRootPage).map((node) => nodeLink(node, context)),
    previous: previous && nodeLink(previous, context),
    next: next && nodeLink(next, context),
  };
}
