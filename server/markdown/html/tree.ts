import type { DefaultTreeAdapterTypes as Tree } from 'parse5';
import { defaultTreeAdapter, Parser, serialize } from 'parse5';
import { LIMITS } from '../../limits.ts';
import { tooDeep } from '../lexer.ts';
import type { Work } from '../work.ts';

// The parser's own html and body.
const OWN_DEPTH = 2;
const TURN_LENGTH = 32_000;

/** Parses as a browser would, into a body. The depth is checked on the way, as deep trees take quadratic time. */
export function* parseBody(html: string): Work<Tree.Element> {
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
  const parser = new Parser({ treeAdapter, scriptingEnabled: false });
  const page = `<!doctype html><body>${html}`;
  for (let at = 0; at < page.length; at += TURN_LENGTH) {
    parser.tokenizer.write(page.slice(at, at + TURN_LENGTH), at + TURN_LENGTH >= page.length);
    yield;
  }
  const root = parser.document.childNodes[1] as Tree.Element;
  return root.childNodes.at(-1) as Tree.Element;
}

/** A list's level is two elements, and a paragraph holds no blocks. Neither `li` nor `p` can stand directly in its like. */
function weightOf({ tagName }: Tree.Element): number {
  return tagName === 'li' || tagName === 'p' ? 0 : 1;
}

/** The same HTML with every tag closed, and no stray end tag. */
export function* balance(html: string): Work<string> {
  return serialize(yield* parseBody(html));
}
