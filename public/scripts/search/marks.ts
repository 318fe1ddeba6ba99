// Loaded only on arrival from a search result.

import { wordFinder } from '../../../server/output/search/text/find-words.ts';
import { openTabsAround } from '../tabs.ts';

const HEADINGS = 'h2, h3, h4, h5, h6, .markdown h1';
const NOT_PROSE = 'svg, .katex, .mermaid, button, nav, style, script, textarea';
const MOST_MARKS = 200;

/** The matches from `start` up to the next heading. Where that holds none, those of the next section that does. */
function matchesFrom(start: Element, root: Element, words: string[]): Range[] {
  const find = wordFinder(words);
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_TEXT);
  walker.currentNode = start;
  const ranges: Range[] = [];
  for (let node = walker.nextNode(); node && ranges.length < MOST_MARKS; node = walker.nextNode()) {
    if (node instanceof Element && node.matches(HEADINGS) && ranges.length > 0) break;
    if (!(node instanceof Text) || node.parentElement?.closest(NOT_PROSE)) continue;
    for (const { from, to } of find(node.data)) {
      const range = new Range();
      range.setStart(node, from);
      range.setEnd(node, to);
      ranges.push(range);
    }
  }
  return ranges;
}

function clearMarks(): void {
  for (const mark of document.querySelectorAll('mark.searched')) {
    const parent = mark.parentNode;
    mark.replaceWith(...mark.childNodes);
    parent?.normalize();
  }
}

function bringIntoView(mark: Element): void {
  openTabsAround(mark);
  for (let box = mark.closest('details'); box; box = box.parentElement?.closest('details') ?? null) box.open = true;
  if (mark.getBoundingClientRect().bottom > innerHeight) mark.scrollIntoView({ block: 'center' });
}

/** With no section, starts from the top of the page. */
export function markWords(section: string, words: string[]): void {
  clearMarks();
  const root = document.querySelector('main') ?? document.body;
  if (words.length === 0) return;
  const start = document.getElementById(section) ?? root;
  // From the last, since a mark splits the text that the ranges before it count in.
  for (const range of matchesFrom(start, root, words).reverse())
    range.surroundContents(Object.assign(document.createElement('mark'), { className: 'searched' }));
  const first = root.querySelector('mark.searched');
  if (!first) return;
  // The browser may not have scrolled to the section yet.
  if (start !== root) start.scrollIntoView();
  bringIntoView(first);
}

addEventListener('keydown', ({ key }) => key === 'Escape' && clearMarks());
