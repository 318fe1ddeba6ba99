// Replaces whole elements in HTML that is already safe and balanced, without building a tree.

import { attributesOf, tagsIn } from '../../base/text/html-tags.ts';
import type { Task } from '../task.ts';

export interface Element {
  attributes: Map<string, string>;
  start: string;
  /** With the rules applied to it. */
  inner: string;
  end: string;
  /** The whole element before any rule. */
  original: string;
}

/** By a tag's name, or by that and its first class: `img`, `div.callout`. A rule that gives nothing keeps the element. */
export type ElementRules = Record<string, (element: Element) => string | undefined>;

interface OpenElement {
  name: string;
  rule: ElementRules[string];
  start: string;
  from: number;
  inner: string;
  /** How many elements of its name, with no rule, are open inside it. */
  depth: number;
}

const VOID_TAGS = new Set(['img', 'input']);
const FIRST_CLASS = / class="([\w-]+)/;
const TAGS_A_TURN = 2000;

function close({ rule, start, inner }: OpenElement, end: string, original: string): string {
  return rule({ attributes: attributesOf(start), start, inner, end, original }) ?? start + inner + end;
}

/** Inner elements come first. */
export function* rewriteElements(html: string, given: ElementRules): Task<string> {
  const rules = new Map(Object.entries(given));
  const root: OpenElement = { name: '', rule: () => undefined, start: '', from: 0, inner: '', depth: 0 };
  const outer: OpenElement[] = [];
  let current = root;
  let copied = 0;
  let count = 0;
  for (const { name, html: tag, from, to } of tagsIn(html)) {
    if (++count % TAGS_A_TURN === 0) yield;
    const rule = rules.get(`${name}.${FIRST_CLASS.exec(tag)?.[1]}`) ?? rules.get(name);
    if (rule) {
      current.inner += html.slice(copied, from);
      copied = to;
      const opened = { name, rule, start: tag, from, inner: '', depth: 0 };
      if (VOID_TAGS.has(name)) current.inner += close(opened, '', tag);
      else {
        outer.push(current);
        current = opened;
      }
    } else if (name === current.name) current.depth++;
    else if (name === `/${current.name}` && current.depth-- === 0) {
      current.inner += html.slice(copied, from);
      copied = to;
      const rewritten = close(current, tag, html.slice(current.from, to));
      current = outer.pop() ?? root;
      current.inner += rewritten;
    }
  }
  // Under `html: trust` an element may never be closed.
  return [...outer, current].map(({ start, inner }) => start + inner).join('') + html.slice(copied);
}
