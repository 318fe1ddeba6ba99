// Exports and feeds are often not quite XML, so they are read by a parser that forgives.

import { DomUtils, parseDocument } from 'htmlparser2';

export type XmlElement = ReturnType<typeof DomUtils.findAll>[number];

function isTag(node: XmlElement['children'][number]): node is XmlElement {
  return 'attribs' in node;
}

/** No XML may hold these, and editors have pasted them into posts all the same. */
const CONTROL_CHARACTERS = /[^\P{Cc}\t\n]/gu;

/** The first element with one of these names. Whatever stands before it, such as a warning from PHP, is ignored. */
export function xmlRoot(text: string, names: string[]): XmlElement | undefined {
  const start = text.search(new RegExp(`<(${names.join('|')})[\\s>]`));
  const clean = text.slice(start).replace(/\r\n?/g, '\n').replace(CONTROL_CHARACTERS, '');
  return start === -1 ? undefined : parseDocument(clean, { xmlMode: true }).children.find(isTag);
}

export function elementsIn(parent: XmlElement | undefined, name: string): XmlElement[] {
  return parent?.children.filter(isTag).filter((child) => child.name === name) ?? [];
}

export function xmlText(element: XmlElement | undefined): string {
  // HTML that was not escaped has become elements, and is put together again.
  const parts = element?.children.map((node) =>
    isTag(node) ? DomUtils.getOuterHTML(node) : DomUtils.textContent(node),
  );
  return parts?.join('').trim() ?? '';
}

/** The text of the first child with this name; empty where there is none. */
export function fieldOf(parent: XmlElement | undefined, name: string): string {
  return xmlText(elementsIn(parent, name)[0]);
}
