// Reads the docs' sidebar from the pages. Each page may show only its own branch, so their trees are merged.

import { all, childrenOf, classOf, type Document, type Element, textOf } from '../html/dom.ts';

export interface MenuEntry {
  title: string;
  /** Of a page of the build. A group's heading may have none. */
  path?: string;
  items: MenuEntry[];
}

/** Gives the page that a link leads to, if it is one of the build's. */
type PageOfLink = (href: string) => string | undefined;

const MENUS =
  'nav, aside, [role="navigation"], [class*="idebar"], [id*="idebar"], [class*="side-bar"], [class*="menu"], [class*="nav"], [id*="menu"], [id*="nav"]';
const NO_SIDEBAR = 'footer, [class*="readcrumb"]';
const TOP_BAR = 'header, [role="banner"], [class*="navbar"]';
/** A bar at the top is the docs' menu only if it has lists in lists, and this many pages. */
const FEWEST_IN_BAR = 6;

export function pathsIn(entries: MenuEntry[]): string[] {
  return entries.flatMap(({ path, items }) => [...(path ? [path] : []), ...pathsIn(items)]);
}

/** A heading that has no link holds the entries that follow it. One that only repeats its neighbour goes. */
function grouped(entries: MenuEntry[]): MenuEntry[] {
  const result: MenuEntry[] = [];
  let open: MenuEntry | undefined;
  for (const entry of entries) {
    const isHeading = !entry.path && entry.items.length === 0;
    if (isHeading) open = { ...entry, items: [] };
    if (isHeading && open) result.push(open);
    else (open?.items ?? result).push(entry);
  }
  return result.flatMap((entry) => {
    const [only, another] = entry.items;
    if (!entry.path && !only) return [];
    const isEcho = only && !another && only.title === entry.title && !(only.path && entry.path);
    return isEcho ? { ...only, path: entry.path ?? only.path } : entry;
  });
}

function entriesIn(element: Element, pageOf: PageOfLink): MenuEntry[] {
  const href = element.nodeName === 'A' ? element.getAttribute('href') : null;
  const title = (): string => textOf(element);
  if (/^(SCRIPT|STYLE|SVG|SELECT|FORM|INPUT|TEMPLATE|FOOTER)$/i.test(element.nodeName)) return [];
  if (href && href !== '#') {
    const path = href.startsWith('#') ? undefined : pageOf(href);
    return path && title() ? [{ title: title(), path, items: [] }] : [];
  }
  if (!element.querySelector('a[href]:not([href="#"])')) return title() ? [{ title: title(), items: [] }] : [];
  const filled = childrenOf(element)
    .map((child) => ({ child, entries: entriesIn(child, pageOf) }))
    .filter(({ entries }) => entries.length > 0);
  const [first, ...rest] = filled;
  const [head, another] = first?.entries ?? [];
  const below = grouped(rest.flatMap(({ entries }) => entries));
  // In a row of equals the first is no heading. Before a list of another kind it is one.
  const isOtherKind = rest.every(
    ({ child }) =>
      child.nodeName !== first?.child.nodeName || classOf(child).split(' ')[0] !== classOf(first.child).split(' ')[0],
  );
  const isItem = /^(LI|DETAILS|SECTION)$/.test(element.nodeName);
  if (head?.path && !another && head.items.length === 0 && isItem && isOtherKind)
    return grouped([{ ...head, items: below }]);
  const ownWords = Array.from(element.childNodes)
    .filter(({ nodeName }) => nodeName === '#text')
    .map(textOf)
    .join(' ')
    .trim();
  const entries = filled.flatMap((part) => part.entries);
  // A heading's siblings may stand outside this element, so it is left for the caller.
  if (entries.length === 1 && !ownWords) return entries;
  return grouped(isItem && ownWords ? [{ title: ownWords, items: [] }, ...entries] : entries);
}

/** The menu beside the article that lists most pages, this one among them. */
export function sidebarOf(page: Document, article: Element, path: string, pageOf: PageOfLink): MenuEntry[] {
  const menus = all(page.body, MENUS).filter(
    (menu) => !menu.contains(article) && !article.contains(menu) && !menu.closest(NO_SIDEBAR),
  );
  const pathsOf = (menu: Element): Set<string | undefined> =>
    new Set(
      all(menu, 'a[href]')
        .map((link) => pageOf(link.getAttribute('href') ?? ''))
        .filter(Boolean),
    );
  const outer = menus.filter((menu) => !menus.some((other) => other !== menu && other.contains(menu)));
  const sized = outer
    .map((menu) => ({ menu, paths: pathsOf(menu) }))
    .filter(({ menu, paths }) => {
      const isEnough = menu.closest(TOP_BAR)
        ? paths.size >= FEWEST_IN_BAR && menu.querySelector('li li')
        : paths.size > 1;
      return paths.has(path) && isEnough;
    });
  const [best] = sized.sort((a, b) => b.paths.size - a.paths.size);

  return best ? grouped(entriesIn(best.menu, pageOf)) : [];
}

/** Adds to `known` what only `seen` has, each after the entry that it follows there. */
export function mergeMenus(known: MenuEntry[], seen: MenuEntry[]): void {
  const keyOf = ({ path, title }: MenuEntry): string => path ?? `title ${title}`;
  const byKey = new Map(known.map((entry) => [keyOf(entry), entry]));
  let previous: MenuEntry | undefined;
  for (const entry of seen) {
    const same = byKey.get(keyOf(entry));
    if (same) mergeMenus(same.items, entry.items);
    else known.splice(previous ? known.indexOf(previous) + 1 : known.length, 0, entry);
    previous = same ?? entry;
  }
}

/** The links of the bar at the top. */
export function topLinksOf({ body }: Document): { title: string; href: string }[] {
  const bar =
    body.querySelector('header nav, nav[class*="navbar"], [role="banner"] nav, body > nav') ??
    body.querySelector('header');
  const links = bar ? all(bar, 'a[href]') : [];
  return links
    .map((link) => ({ title: textOf(link), href: link.getAttribute('href') ?? '' }))
    .filter(({ title, href }) => title && !href.startsWith('#'));
}
