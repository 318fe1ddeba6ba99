import { looseId } from '../../server/base/text/loose-id.ts';
import { all } from './dom.ts';
import { recall, remember } from './storage.ts';

// A little below where a heading lands when its link is followed.
const READING_LINE = 100;

/** Scrolls a long list by itself, never the page. */
function reveal(item: HTMLElement, list: HTMLElement): void {
  const top = item.getBoundingClientRect().top - list.getBoundingClientRect().top;
  if (top < 0 || top > list.clientHeight - item.offsetHeight) list.scrollTop += top - list.clientHeight / 2;
}

export function startOutline(): void {
  const outline = document.getElementById('_outline');
  if (!outline) return;
  const links = all<HTMLAnchorElement>('a', outline);
  const headings = links.map((link) => document.getElementById(decodeURIComponent(link.hash.slice(1))));
  const follow = (): void => {
    const tops = headings.map((heading) => heading?.getBoundingClientRect().top ?? Number.POSITIVE_INFINITY);
    // The last sections may be too short ever to reach the top.
    const atEnd = scrollY > 0 && scrollY + innerHeight >= document.documentElement.scrollHeight - 2;
    const chosen = links.findIndex((link, i) => link.hash === location.hash && (tops[i] ?? -1) >= 0);
    const lastPassed = tops.findLastIndex((top) => top < READING_LINE);
    const current = atEnd ? links.at(chosen) : links[lastPassed];
    for (const link of links) link.ariaCurrent = link === current ? 'location' : null;
    if (current) reveal(current, outline);
  };
  addEventListener('scroll', follow, { passive: true });
  addEventListener('hashchange', follow);
  outline.addEventListener('click', () => outline.togglePopover(false));
  follow();
}

export function startSidebar(): void {
  const sidebar = document.getElementById('_sidebar');
  const current = sidebar?.querySelector<HTMLElement>('[aria-current="page"]');
  if (!sidebar) return;
  // The next page shows the list where the reader left it, so that it seems to stand still.
  sidebar.addEventListener('click', ({ target }) => {
    if ((target as Element).closest('a')) remember('sidebar', String(sidebar.scrollTop));
  });
  sidebar.scrollTop = Number(recall('sidebar') ?? 0);
  remember('sidebar');
  if (!current) return;
  sidebar.addEventListener('toggle', () => reveal(current, sidebar));
  reveal(current, sidebar);
}

/** A menu in the header is a `details`, which by itself would stay open until it is clicked again. */
export function startMenus(): void {
  const openMenu = (): HTMLDetailsElement | null => document.querySelector('.site-nav details[open]');
  for (const type of ['click', 'focusin'])
    addEventListener(type, ({ target }) => {
      const menu = openMenu();
      // In a phone's menu it opens in place, and closing it would move what is being tapped.
      if (menu && !menu.contains(target as Node) && !menu.closest(':popover-open')) menu.open = false;
    });
  addEventListener('keydown', ({ key }) => {
    const menu = openMenu();
    if (key !== 'Escape' || !menu) return;
    menu.open = false;
    menu.querySelector('summary')?.focus();
  });
}

/** Follows a link that was written for another generator's ids, such as `#server-port` for `#serverport`. */
export function followLooseAnchors(): void {
  const follow = (): void => {
    const wanted =
      location.hash.length > 1 &&
      !document.querySelector(':target') &&
      looseId(new URLSearchParams(`id=${location.hash}`).get('id') ?? '');
    if (wanted)
      all('article [id]')
        .find(({ id }) => looseId(id) === wanted)
        ?.scrollIntoView();
  };
  addEventListener('hashchange', follow);
  addEventListener('load', follow);
}

/** The same page in another language or version opens at the same heading, and a search with the same words. */
export function keepAnchorInSwitchers(): void {
  const isSearchPage = document.querySelector('[data-search-page]') !== null;
  // Before any way of following a link, such as its context menu.
  for (const switcher of all('.site-nav.languages, .site-nav.versions'))
    for (const type of ['pointerdown', 'focusin', 'click'])
      switcher.addEventListener(type, () => {
        for (const link of all<HTMLAnchorElement>('a', switcher)) {
          link.hash = location.hash;
          if (!isSearchPage) continue;
          const query = new URLSearchParams(location.search);
          // The link's own path says which version.
          if (switcher.matches('.versions')) query.delete('version');
          link.search = String(query);
        }
      });
}
