import type { ChangeDesc, Text } from '@codemirror/state';
import { all, element } from '../../dom.ts';
import type { Span } from '../text.ts';

/** A top-level block of the preview, with its place in the source. */
export interface Block extends Span {
  element: HTMLElement;
  /** As the server gave it; empty once the element has been edited. */
  html: string;
  /** The source that the element stands for. Once the text at its place differs, the element is out of date. */
  source: string;
  /** Whether it would survive the way back to Markdown. */
  editable: boolean;
}

/** The pictures of a gallery have a style too, but are written back from the source that they carry. */
const PLUGINS_MARKUP = 'span, div, svg, [style]:not(.gallery > img, .gallery > a, .gallery > a > img)';

export function moveBlocks(blocks: Block[], changes: ChangeDesc): void {
  for (const block of blocks)
    Object.assign(block, { from: changes.mapPos(block.from, -1), to: changes.mapPos(block.to, 1) });
}

/** Cuts the preview's HTML at the server's markers. `doc` is the text that it was made from. */
export function splitBlocks(html: string, doc: Text): Block[] {
  const template = element('template');
  template.innerHTML = html;
  const lineAt = (number: number) => doc.line(Math.min(Math.max(number, 1), doc.lines));
  const spanOf = (marker: HTMLElement): Span => {
    const [first = 1, last = 1] = (marker.dataset.block ?? '').split('-').map(Number);
    return { from: lineAt(first).from, to: lineAt(Math.max(first, last)).to };
  };
  const blocks: Block[] = [];
  const start = (span: Span, editable: boolean): number =>
    blocks.push({
      ...span,
      editable,
      html: '',
      source: doc.sliceString(span.from, span.to),
      element: template.content.ownerDocument.createElement('div'),
    });
  for (const node of [...template.content.childNodes]) {
    if (node instanceof HTMLTemplateElement && node.dataset.block) start(spanOf(node), 'editable' in node.dataset);
    else {
      // What belongs to no line, such as the list of footnotes, stands for the end of the text.
      if (blocks.length === 0 || (node instanceof Element && node.matches('section.footnotes')))
        start({ from: doc.length, to: doc.length }, false);
      blocks.at(-1)?.element.append(node);
    }
  }
  for (const block of blocks) {
    // Blocks inside the writer's own HTML are part of that block.
    for (const marker of all('template[data-block]', block.element)) {
      block.to = Math.max(block.to, spanOf(marker).to);
      marker.remove();
    }
    block.html = block.element.innerHTML.trim();
    // A plugin may have added markup of its own, which must not be written into the source.
    block.editable &&= block.element.children.length === 1 && !block.element.querySelector(PLUGINS_MARKUP);
    block.element.className = 'block';
  }
  const shown = blocks.filter((block) => block.html !== '');
  return shown.at(-1)?.editable ? shown : [...shown, emptyBlockAt(doc.length)];
}

/** A place to go on typing, in an empty file and below a block that is locked. */
function emptyBlockAt(end: number): Block {
  const empty = element('div', { class: 'block' }, element('p', {}, element('br')));
  return { from: end, to: end, element: empty, html: empty.innerHTML, source: '', editable: true };
}

/** A formula or a diagram that is being changed keeps its last good picture until there is a new one. */
function carryPicture(old: Block, fresh: Block): void {
  const diagram = old.element.querySelector('.diagram');
  const source = fresh.element.querySelector<HTMLElement>('pre.mermaid');
  if (diagram && source) {
    source.hidden = true;
    source.after(diagram);
  }
  if (fresh.element.querySelector('.math > .render-error') && old.element.querySelector('.math > :not(.render-error)'))
    fresh.element = old.element;
}

/** Shows `fresh` in place of `old`. An unchanged block keeps its element, so nothing in it reloads or loses the caret. */
export function showBlocks(container: HTMLElement, old: Block[], fresh: Block[]): void {
  const unused = new Map<string, Block[]>();
  for (const block of old) unused.set(block.html, [...(unused.get(block.html) ?? []), block]);
  const changed = fresh.filter((block) => {
    const same = unused.get(block.html)?.shift();
    if (same) block.element = same.element;
    return !same;
  });
  const left = [...unused.values()].flat();
  for (const block of changed) {
    const before = left.find(({ from, to }) => from <= block.to && to >= block.from);
    if (before) carryPicture(before, block);
  }

  const wanted = new Set<Element>(fresh.map((block) => block.element));
  for (const child of [...container.children]) if (!wanted.has(child)) child.remove();
  let next = container.firstElementChild;
  for (const block of fresh) {
    if (block.element === next) next = next.nextElementSibling;
    else container.insertBefore(block.element, next);
  }
}
