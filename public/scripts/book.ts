// Makes one document of many pages, in the browser that prints the book. server/tools/pdf/print.ts calls `window.book`.

import { looseId } from '../../server/base/text/loose-id.ts';
import { all, element } from './dom.ts';

const LONGEST_WAIT_MS = 30_000;
const DEEPEST_HEADING = 6;
/** A little less than the text's width on A4. */
const WIDEST_TABLE_PX = 620;
const SMALLEST_ZOOM = 0.33;
const SCRIPTS = ['Han', 'Hiragana', 'Hangul', 'Arabic', 'Hebrew', 'Thai', 'Devanagari'];
/** Such a block stays on one page. A longer one would leave too much of the page before it empty. */
const SHORT_CODE_LINES = 16;
const publicUrl = document.body.dataset.publicUrl;
const chapters = all('main > article');

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The same for each spelling of a page's URL. */
function keyOf(url: string): string {
  return decoded(new URL(url, location.href).pathname)
    .toLowerCase()
    .replace(/(\/index)?(\.html)?\/?$/, '');
}

/** Two pages may both have `#install`. Gives the new ids by the old ones. */
function makeIdsUnique(chapter: HTMLElement): Map<string, string> {
  const ids = new Map<string, string>();
  for (const [i, item] of all('[id]:not(svg *), a[name]', chapter).entries()) {
    const old = item.id || (item.getAttribute('name') ?? '');
    item.id = `${chapter.id}-${i}`;
    for (const spelling of [old, looseId(old)]) if (!ids.has(spelling)) ids.set(spelling, item.id);
  }
  return ids;
}

/** Paper plays nothing. */
function replacePlayers(): void {
  for (const player of all('main :is(iframe[src], video, audio)')) {
    const href = player.getAttribute('src') ?? player.querySelector('source')?.getAttribute('src') ?? '';
    player.replaceWith(element('a', { href }, player.title || href));
  }
}

function keepLinksInside(): void {
  const ids = new Map(chapters.map((chapter) => [chapter, makeIdsUnique(chapter)]));
  const byUrl = new Map(
    chapters.flatMap((chapter) => (chapter.dataset.url ? [[keyOf(chapter.dataset.url), chapter]] : [])),
  );
  for (const chapter of chapters)
    for (const link of all<HTMLAnchorElement>('a[href]:not(svg *)', chapter)) {
      const isOwn = link.origin === location.origin || (publicUrl && link.origin === new URL(publicUrl).origin);
      if (!isOwn) continue;
      const target = link.getAttribute('href')?.startsWith('#') ? chapter : byUrl.get(keyOf(link.href));
      const own = target && ids.get(target);
      const fragment = decoded(link.hash.slice(1));
      if (target) link.href = `#${own?.get(fragment) ?? own?.get(looseId(fragment)) ?? target.id}`;
      else if (publicUrl) link.href = new URL(link.pathname + link.search + link.hash, publicUrl).href;
      else link.replaceWith(...link.childNodes);
    }
}

/** The bookmarks are made from the headings' levels. */
function nestHeadings(chapter: HTMLElement): void {
  for (const anchor of all('.anchor', chapter)) anchor.remove();
  for (const heading of all('h1, h2, h3, h4, h5, h6', chapter)) {
    const own = heading.parentElement === chapter ? 1 : Math.max(2, Number(heading.tagName[1]));
    heading.ariaLevel = String(Math.min(DEEPEST_HEADING, Number(chapter.dataset.depth) - 1 + own));
  }
}

/** A table that is too wide shrinks, so that its words stay whole. Only one that would become unreadable breaks them. */
function fitTable(table: HTMLElement): void {
  table.classList.add('is-whole');
  table.style.width = 'min-content';
  const zoom = Math.min(1, WIDEST_TABLE_PX / table.offsetWidth);
  Object.assign(table.style, { width: '', zoom: zoom < SMALLEST_ZOOM ? '' : String(zoom) });
  table.classList.toggle('is-whole', zoom >= SMALLEST_ZOOM);
}

/** A preview of HTML gets its whole height. To be measured it must share our origin, and it still runs no script. */
function unfoldPreview(frame: HTMLIFrameElement): void {
  const open = frame.cloneNode() as HTMLIFrameElement;
  open.sandbox.value = 'allow-same-origin';
  open.style.maxWidth = `${WIDEST_TABLE_PX}px`;
  open.addEventListener('load', () => {
    open.style.height = `${(open.contentDocument?.documentElement.scrollHeight ?? 0) + 4}px`;
    open.classList.add('is-whole');
  });
  frame.replaceWith(open);
}

function pause(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

function isDrawn(source: Element): boolean {
  return source.nextElementSibling?.matches('.diagram, .render-error') === true;
}

/** It gives up once nothing has been finished for a while, as with a picture on a host that does not answer. */
async function waitForAll(): Promise<void> {
  let [fewest, deadline] = [Number.POSITIVE_INFINITY, 0];
  for (;;) {
    const left =
      [...document.images].filter(({ complete }) => !complete).length +
      all('pre.mermaid').filter((source) => !isDrawn(source)).length +
      all('.html-preview:not(.is-whole)').length;
    if (left < fewest) [fewest, deadline] = [left, Date.now() + LONGEST_WAIT_MS];
    if (left === 0 || Date.now() > deadline) return;
    await pause(50);
  }
}

function warningsOf(chapter: HTMLElement): string[] {
  const pictures = all<HTMLImageElement>('img', chapter).filter((picture) => picture.naturalWidth === 0);
  const diagrams = all('pre.mermaid', chapter).filter((source) => !source.hidden);
  const faults = [
    ...pictures.map((picture) => `the picture ${picture.getAttribute('src')} did not load`),
    ...diagrams.map(() => 'a diagram could not be drawn'),
  ];
  return faults.map((fault) => `${chapter.dataset.file}: ${fault}`);
}

function drawingOf(letter: string): string {
  const canvas = element('canvas', { width: '32', height: '32' });
  canvas.getContext('2d')?.fillText(letter, 8, 20);
  return canvas.toDataURL();
}

/** A letter that no font has is drawn as the same box as a code point that means nothing. */
function fontWarnings(): string[] {
  const text = document.body.textContent ?? '';
  const lacksFont = (script: string): boolean => {
    const [letter] = new RegExp(`(?=\\p{L})\\p{Script=${script}}`, 'u').exec(text) ?? [];
    return letter !== undefined && drawingOf(letter) === drawingOf('\u{10FFFF}');
  };
  return SCRIPTS.filter(lacksFont).map(
    (script) => `this machine has no font for ${script} letters, so they show as boxes. Install one, such as Noto.`,
  );
}

async function prepare(): Promise<string[]> {
  for (const chapter of chapters) nestHeadings(chapter);
  replacePlayers();
  keepLinksInside();
  for (const block of all<HTMLDetailsElement>('details')) Object.assign(block, { name: '', open: true });
  for (const code of all('pre'))
    code.classList.toggle('is-short', (code.textContent ?? '').split('\n').length < SHORT_CODE_LINES);
  for (const picture of document.images) picture.loading = 'eager';
  for (const frame of all<HTMLIFrameElement>('iframe.html-preview')) unfoldPreview(frame);
  await waitForAll();
  const warnings = chapters.flatMap(warningsOf);
  // Fonts count as ready only once nothing else is loading.
  for (const picture of [...document.images]) if (!picture.complete) picture.replaceWith(picture.alt);
  await Promise.race([document.fonts.ready, pause(LONGEST_WAIT_MS)]);
  for (const table of all('.markdown table')) fitTable(table);
  return [...warnings, ...fontWarnings()];
}

function number(pages: Record<string, number>): void {
  for (const link of all<HTMLAnchorElement>('.book-contents a'))
    link.querySelector('.book-page')?.replaceChildren(String(pages[link.hash.slice(1)] ?? ''));
}

Object.assign(window, { book: { ready: prepare(), number } });
dispatchEvent(new Event('book'));
