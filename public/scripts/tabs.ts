import { looseId } from '../../server/base/text/loose-id.ts';
import { all, element } from './dom.ts';
import { recall, remember } from './storage.ts';

// The stylesheet shows the panel that has `data-open`, or else the first, and leaves room for the bar.
const SETS = '.tab-set, .code-group';
const LABEL = ':scope > .tab-label > b, :scope > .code-block > figcaption';
const MOST_REMEMBERED = 30;

let made = 0;

const panelsOf = (set: Element): HTMLElement[] => all(':scope > .tab-panel', set);
const nameOf = (panel: Element): string => panel.querySelector(LABEL)?.textContent?.trim().toLowerCase() ?? '';

/** The labels that the reader has chosen, the latest first. */
function choices(): string[] {
  return recall('tabs')?.split('\n') ?? [];
}

function open(chosen: Element): void {
  const set = chosen.parentElement as Element;
  for (const panel of panelsOf(set)) panel.toggleAttribute('data-open', panel === chosen);
  for (const tab of all(':scope > .tab-bar > *', set)) {
    const isOpen = tab.getAttribute('aria-controls') === chosen.id;
    tab.ariaSelected = String(isOpen);
    tab.tabIndex = isOpen ? 0 : -1;
  }
}

/** The panel with the first of these labels that the set has. */
function panelNamed(set: Element, names: string[]): HTMLElement | undefined {
  const panels = panelsOf(set);
  const own = panels.map(nameOf);
  return panels[own.indexOf(names.find((name) => name && own.includes(name)) as string)];
}

/** Opens the tabs of this label everywhere, and keeps the one that was pressed where it is on the screen. */
function choose(tab: HTMLElement, panel: HTMLElement): void {
  const name = nameOf(panel);
  const { top } = tab.getBoundingClientRect();
  for (const set of all(SETS)) {
    // Its own set may have the label twice.
    const same = set === panel.parentElement ? panel : panelNamed(set, [name]);
    if (same) open(same);
  }
  scrollBy({ top: tab.getBoundingClientRect().top - top, behavior: 'instant' });
  remember('tabs', [...new Set([name, ...choices()])].slice(0, MOST_REMEMBERED).join('\n'));
}

/** Opens the tabs that hold an element, the outer ones too. */
export function openTabsAround(inner: Element): void {
  for (let panel = inner.closest('.tab-panel'); panel; panel = panel.parentElement?.closest('.tab-panel') ?? null)
    open(panel);
}

/** Opens the tabs around what the address points at. Gives that, if it is in a tab. */
function openTarget(hash: string): Element | undefined {
  // Unlike `decodeURIComponent`, this takes a stray `%`.
  const id = new URLSearchParams(`id=${hash.slice(1).replace(/[+&]/g, encodeURIComponent)}`).get('id');
  if (!id) return undefined;
  const target = document.getElementById(id) ?? all('.tab-panel [id]').find((it) => looseId(it.id) === looseId(id));
  if (!target?.closest('.tab-panel')) return undefined;
  openTabsAround(target);
  return target;
}

/** A bar that follows the ARIA pattern: one stop for Tab, then arrows, Home and End. */
function addBar(panels: HTMLElement[]): void {
  const tabs = panels.map((panel, i) => {
    const id = `_tab-${++made}`;
    const label = panel.querySelector(LABEL)?.cloneNode(true).childNodes ?? [];
    const tab = element('button', { type: 'button', role: 'tab', id, 'aria-controls': `${id}-panel` }, ...label);
    Object.assign(panel, { id: `${id}-panel`, role: 'tabpanel' });
    panel.setAttribute('aria-labelledby', id);
    // A block of code is a stop for Tab already.
    if (!panel.matches('.code-group > *')) panel.tabIndex = 0;
    tab.addEventListener('click', () => choose(tab, panel));
    tab.addEventListener('keydown', (event) => {
      const forward = tab.matches(':dir(rtl)') ? -1 : 1;
      const wanted = { ArrowRight: i + forward, ArrowLeft: i - forward, Home: 0, End: -1 }[event.key];
      if (wanted === undefined || event.altKey || event.metaKey) return;
      event.preventDefault();
      const next = tabs.at(wanted % tabs.length);
      next?.focus();
      next?.click();
    });
    return tab;
  });
  panels[0]?.before(element('div', { class: 'tab-bar', role: 'tablist' }, ...tabs));
}

export function addTabs(root: ParentNode): void {
  const sets = all(SETS, root);
  for (const set of sets) {
    const panels = panelsOf(set);
    addBar(panels);
    const first = panelNamed(set, choices()) ?? panels.find((panel) => 'open' in panel.dataset) ?? panels[0];
    if (first) open(first);
  }
  if (root !== document || sets.length === 0) return;
  const follow = (): void => openTarget(location.hash)?.scrollIntoView();
  addEventListener('hashchange', follow);
  // A link to the address that is already shown changes no hash.
  addEventListener('click', ({ target }) => {
    const link = target instanceof Element ? target.closest('a') : null;
    if (link?.href === location.href) openTarget(link.hash);
  });
  // After a reload the browser goes back to where the reader was.
  const [visit] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  if (visit?.type === 'navigate') follow();
  else openTarget(location.hash);
}
