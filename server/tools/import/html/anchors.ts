// Footnotes, and the ids of headings and other places that links lead to.

import { decodeAddress } from '../../../base/addresses.ts';
import { attributesHtml } from '../../../base/text/escape.ts';
import { HeadingIds } from '../../../markdown/heading-ids.ts';
import { all, type Element, textOf, unwrap } from './dom.ts';
import { indented, markdownNode, replaceByMarkdown } from './stand-ins.ts';

const HEADINGS = 'h1, h2, h3, h4, h5, h6';
/** The sign with which a theme links a heading to itself, or a footnote back to its place. */
const ONLY_A_SIGN = /^[^\p{L}\p{N}]*$/u;

function fragmentOf(link: Element): string | undefined {
  const [, fragment] = /^#(.+)/s.exec(link.getAttribute('href') ?? '') ?? [];
  return fragment && (decodeAddress(fragment) ?? fragment);
}

export function convertFootnotes(root: Element): void {
  const items = new Map(all(root, 'li[id]').map((item) => [item.getAttribute('id'), item]));
  const numbers = new Map<Element, number>();
  for (const link of all(root, 'a[href^="#"]')) {
    const item = items.get(fragmentOf(link) ?? '');
    const raised = link.closest('sup') ?? (link.querySelector('sup') && link);
    if (!item || !raised) continue;
    numbers.set(item, numbers.get(item) ?? numbers.size + 1);
    replaceByMarkdown(textOf(raised) === textOf(link) ? raised : link, `[^${numbers.get(item)}]`, 'inline');
  }
  for (const [item, number] of numbers) {
    for (const back of all(item, 'a[href^="#"]')) if (ONLY_A_SIGN.test(textOf(back).replace(/\d$/, ''))) back.remove();
    const list = item.parentElement;
    root.appendChild(indented(`[^${number}]: `, item.childNodes, item));
    item.remove();
    // With its heading and its rule, which our own list brings.
    if (list && !textOf(list)) (list.closest('.footnotes') ?? list).remove();
  }
}

function oldIdOf(heading: Element): string | undefined {
  const inner = heading.querySelector('[id], a[name]');
  const { parentElement } = heading;
  const section = parentElement?.nodeName === 'SECTION' && parentElement.children[0] === heading ? parentElement : null;
  const ids = [heading, inner, section].map((element) => element?.getAttribute('id') ?? element?.getAttribute('name'));
  return ids.find(Boolean) ?? undefined;
}

/** Before links with no text are removed, since one of them may hold the id. */
export function settleHeadingIds(root: Element): void {
  for (const heading of all(root, HEADINGS)) {
    const id = oldIdOf(heading);
    if (id) heading.setAttribute('id', id);
    for (const link of all(heading, 'a[href^="#"]')) {
      if (ONLY_A_SIGN.test(textOf(link))) link.remove();
      else unwrap(link);
    }
    const beside = heading.nextElementSibling;
    if (id && beside?.nodeName === 'A' && fragmentOf(beside) === id) beside.remove();
  }
}

/** A heading gets `{#id}` only where ours would differ. Any other place gets an anchor if the page links to it. */
export function keepIds(root: Element): void {
  const linked = new Set(all(root, 'a[href^="#"]').map(fragmentOf));
  const ours = new HeadingIds();
  for (const heading of all(root, HEADINGS)) {
    const old = heading.getAttribute('id');
    const isSame = new HeadingIds().next(textOf(heading)) === old;
    const chosen = old && !isSame && /^[^\s{}*<>&]+$/.test(old) ? old : undefined;
    const id = ours.next(textOf(heading), chosen);
    linked.delete(id);
    if (chosen && textOf(heading)) heading.appendChild(markdownNode(` {#${chosen}}`, heading, 'inline'));
  }
  for (const element of all(root, 'a[name], [id]').filter(
    (element) => !element.matches(`${HEADINGS}, dt, table, tbody, tr, ul, ol`),
  )) {
    const id = element.getAttribute('id') ?? element.getAttribute('name') ?? '';
    const isBareAnchor = element.nodeName === 'A' && !element.hasAttribute('href') && !element.closest(HEADINGS);
    if (!(linked.delete(id) || isBareAnchor) || !id) continue;
    const anchor = markdownNode(`<a${attributesHtml({ id })}></a>`, element, 'inline');
    if (/^(A|IMG)$/.test(element.nodeName)) element.parentElement?.insertBefore(anchor, element);
    else element.insertBefore(anchor, element.childNodes[0] ?? null);
  }
}
