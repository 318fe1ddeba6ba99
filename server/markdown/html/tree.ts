import type { DefaultTreeAdapterTypes as Tree } from 'parse5';

import { LIMITS } from '../../base/limits.ts';
import { tooDeep } from '../parser/lexer.ts';
import { type Task, waitFor } from '../task.ts';

// The parser's own html and body.
const OWN_DEPTH = 2;
const TURN_LENGTH = 32_000;

let parse5: typeof import('parse5') | undefined;

/** Most pages need no parser, so it is loaded at first use. A caller that cannot wait must call this beforehand. */
export async function loadHtmlParser(): Promise<typeof import('parse5')> {
  parse5 = await import('parse5');
  return parse5;
}

function notLoaded(): never {
  throw new Error('the HTML parser has not been loaded');
}

export function serialize(element: Tree.Element): string {
  return (parse5 ?? notLoaded()).serialize(element);
}

/** Parses as a browser would, into a body. The depth is checked on the way, as deep trees take quadratic time. */
export function* parseBody(html: string): Task<Tree.Element> {
  const { defaultTreeAdapter, Parser } = parse5 ?? (yield* waitFor(loadHtmlParser())) ?? notLoaded();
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
export function* balance(html: string): Task<string> {
  return serialize(yield* parseBody(html));
}
