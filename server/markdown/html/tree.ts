import type { DefaultTreeAdapterTypes as Tree } from 'parse5';
import { defaultTreeAdapter, parse, serialize } from 'parse5';
import { LIMITS } from '../../limits.ts';
import { tooDeep } from '../lexer.ts';

// The parser's own html and body.
const OWN_DEPTH = 2;

/** Parses as a browser would, into a body. The depth is checked on the way, as deep trees take quadratic time. */
export function parseBody(html: string): Tree.Element {
  let depth = 0;
  const treeAdapter: typeof defaultTreeAdapter = {
    ...defaultTreeAdapter,
    onItemPush(element) {
      depth += weightOf(element);
      if (depth > LIMITS.nesting + OWN_DEPTH) throw tooDeep();
    },
    onItemPop(element) {
      depth -= weightOf(element);
    },
  };
  const root = parse(`<!doctype html><body>${html}`, { treeAdapter, scriptingEnabled: false })
    .childNodes[1] as Tree.Element;
  return root.childNodes.at(-1) as Tree.Element;
}

/** A list's level is two elements, and a paragraph holds no blocks. Neither `li` nor `p` can stand directly in its like. */
function weightOf({ tagName }: Tree.Element): number {
  return tagName === 'li' || tagName === 'p' ? 0 : 1;
}

/** The same HTML with every tag closed, and no stray end tag. */
export function balance(html: string): string {
  return serialize(parseBody(html));
}
