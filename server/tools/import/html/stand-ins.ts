// Elements that carry ready Markdown through Turndown, which would escape it as text.

import type { Rule } from '../../../markdown/from-html/convert.ts';
import { all, type Element, elementWith, type Node, replaceNode } from './dom.ts';

const [WHOLE, OPENING, CLOSING] = ['data-import-whole', 'data-import-opening', 'data-import-closing'];

export const STAND_IN_RULES: Rule[] = [
  [
    (node) => node.hasAttribute(WHOLE),
    (_, node) => (node.nodeName === 'DIV' ? `\n\n${node.getAttribute(WHOLE)}\n\n` : `${node.getAttribute(WHOLE)}`),
  ],
  [
    (node) => node.hasAttribute(OPENING),
    (content, node) => {
      const closing = node.getAttribute(CLOSING) ?? '';
      // What has no closing line, such as a footnote, holds its further lines by their indentation.
      const inner = closing === 'indent' ? content.trim().replace(/\n(?=.)/g, '\n    ') : content.trim() + closing;
      return `\n\n${node.getAttribute(OPENING)}${inner}\n\n`;
    },
  ],
];

/** The source must not be able to pass its own text off as Markdown. */
export function removeForgedStandIns(root: Element): void {
  for (const name of [WHOLE, OPENING, 'data-markdown', 'data-link-tail'])
    for (const element of all(root, `[${name}]`)) element.removeAttribute(name);
}

export function markdownNode(markdown: string, near: Element, kind: 'block' | 'inline'): Element {
  const standIn = near.ownerDocument.createElement(kind === 'block' ? 'div' : 'span');
  standIn.setAttribute(WHOLE, markdown);
  // Turndown drops an element with no text.
  standIn.textContent = 'x';
  return standIn;
}

export function replaceByMarkdown(element: Element, markdown: string, kind: 'block' | 'inline'): void {
  replaceNode(element, markdownNode(markdown, element, kind));
}

/** A block whose Markdown is that of `content`, between `opening` and `closing`. */
export function enclosed(opening: string, content: ArrayLike<Node>, closing: string, near: Element): Element {
  const standIn = elementWith('div', near, content);
  standIn.setAttribute(OPENING, opening);
  standIn.setAttribute(CLOSING, closing);
  standIn.appendChild(markdownNode('', near, 'inline'));
  return standIn;
}

export function indented(opening: string, content: ArrayLike<Node>, near: Element): Element {
  return enclosed(opening, content, 'indent', near);
}

/** `::: name title` */
export function container(name: string, title: string, content: ArrayLike<Node>, near: Element): Element {
  return enclosed(`${`::: ${name} ${title}`.trim()}\n`, content, '\n:::', near);
}
