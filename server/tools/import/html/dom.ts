// The DOM that Turndown brings with it. The server is compiled without the DOM's types, so these are what we use of it.

import { loadLibrary } from '../../../base/package.ts';
import { withoutMarkSigns } from '../link-marks.ts';

export interface Node {
  nodeType: number;
  nodeName: string;
  textContent: string;
  parentElement: Element | null;
  childNodes: ArrayLike<Node>;
  remove(): void;
}

export interface Element extends Node {
  ownerDocument: Document;
  innerHTML: string;
  outerHTML: string;
  children: ArrayLike<Element>;
  previousElementSibling: Element | null;
  nextElementSibling: Element | null;
  getAttribute(name: string): string | null;
  hasAttribute(name: string): boolean;
  setAttribute(name: string, value: string): void;
  removeAttribute(name: string): void;
  appendChild(node: Node): void;
  insertBefore(node: Node, before: Node | null): void;
  contains(node: Node): boolean;
  closest(selector: string): Element | null;
  matches(selector: string): boolean;
  querySelector(selector: string): Element | null | undefined;
  querySelectorAll(selector: string): ArrayLike<Element>;
}

export interface Document {
  documentElement: Element;
  body: Element;
  createElement(name: string): Element;
  createTextNode(text: string): Node;
}

export const NODE_TYPES = { element: 1, text: 3, comment: 8 };

export function parseHtml(html: string): Document {
  const domino = loadLibrary<{ createDocument(html: string, force: true): Document }>('@mixmark-io/domino');
  return domino.createDocument(withoutMarkSigns(html), true);
}

/** The body of a page that holds only this HTML. */
export function parseFragment(html: string): Element {
  return parseHtml(`<!doctype html><body>${html}`).body;
}

export function all(root: Element, selector: string): Element[] {
  return Array.from(root.querySelectorAll(selector));
}

export function childrenOf(element: Element): Element[] {
  return Array.from(element.children);
}

export function isElement(node: Node): node is Element {
  return node.nodeType === NODE_TYPES.element;
}

export function classOf(element: Element): string {
  return element.getAttribute('class') ?? '';
}

/** On one line. */
export function textOf(node: Node | null | undefined): string {
  return (node?.textContent ?? '').replace(/\s+/g, ' ').trim();
}

/** Those inside `root` whose class matches, outer ones first. */
export function withClass(root: Element, pattern: RegExp): Element[] {
  return all(root, '[class]').filter((element) => pattern.test(classOf(element)));
}

/** Matches a class attribute that has one of these names, each of which may be a pattern. */
export function classPattern(names: string): RegExp {
  return new RegExp(`(?:^|\\s)(?:${names.trim().split(/\s+/).join('|')})(?=\\s|$)`, 'i');
}

/** This DOM's own `replaceWith` loses count of a parent's children. */
export function replaceNode(old: Node, ...nodes: (Node | string)[]): void {
  const parent = old.parentElement;
  for (const node of nodes)
    parent?.insertBefore(typeof node === 'string' ? parent.ownerDocument.createTextNode(node) : node, old);
  old.remove();
}

export function unwrap(element: Element): void {
  replaceNode(element, ...Array.from(element.childNodes));
}

/** A new element that takes these nodes from where they stand. */
export function elementWith(name: string, near: Element, nodes: ArrayLike<Node>): Element {
  const element = near.ownerDocument.createElement(name);
  for (const node of Array.from(nodes)) element.appendChild(node);
  return element;
}
