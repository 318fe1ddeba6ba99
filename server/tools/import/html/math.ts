// Typeset formulas, back to their TeX.

import { all, classPattern, type Element, NODE_TYPES, type Node, replaceNode, textOf, withClass } from './dom.ts';
import { markdownNode } from './stand-ins.ts';

/** These hold TeX that a script was to set. */
const UNSET = classPattern('arithmatex math');
const DELIMITED = /^(?:\\\((.*)\\\)|\\\[(.*)\\\]|\$\$(.*)\$\$)$/s;

function formulaNode(tex: string, isBlock: boolean, near: Element): Element {
  // A block is written as an inline element, since it may stand in a paragraph, which a `div` would end.
  const markdown = isBlock
    ? `\n\n$$\n${tex.trim().replace(/\s*\n\s*/g, '\n')}\n$$\n\n`
    : `$${tex.replace(/\s+/g, ' ').trim()}$`;
  return markdownNode(markdown, near, 'inline');
}

function replaceByFormula(element: Element, tex: string, isBlock: boolean): void {
  replaceNode(element, formulaNode(tex, isBlock, element));
}

export function convertMath(root: Element): void {
  for (const annotation of all(root, 'annotation[encoding="application/x-tex"]')) {
    const math = annotation.closest('math');
    const display = annotation.closest('.katex-display');
    const whole = display ?? annotation.closest('.katex') ?? math;
    const isBlock = display !== null || math?.getAttribute('display') === 'block';
    if (whole) replaceByFormula(whole, annotation.textContent, isBlock);
  }
  for (const script of all(root, 'script[type^="math/tex"]'))
    replaceByFormula(script, script.textContent, script.getAttribute('type')?.includes('display') === true);
  for (const element of withClass(root, UNSET)) {
    const [, inline, ...blocks] = DELIMITED.exec(textOf(element)) ?? [];
    const tex = inline ?? blocks.find(Boolean);
    if (tex) replaceByFormula(element, tex, inline === undefined);
  }
}

/** `$$a$$`, `\[a\]`, `\begin{a}…\end{a}`, `\(a\)` and `$a$`. A dollar sign before a number is a price. */
const TYPED_FORMULA =
  /\$\$(.+?)\$\$|\\\[(.+?)\\\]|(\\begin\{([a-z*]+)\}.+?\\end\{\4\})|\\\((.+?)\\\)|\$(?!\s)([^$]+?)(?<!\s)\$(?!\d)/gs;

/** For a page on which a script of the old site looked for formulas in the text. */
export function convertTypedMath(root: Element): void {
  const holders = [root, ...all(root, '*')].filter((element) => !element.closest('pre, code, script, style, math'));
  const texts = holders.flatMap(({ childNodes }) =>
    Array.from(childNodes).filter(({ nodeType }) => nodeType === NODE_TYPES.text),
  );
  for (const node of texts) {
    const text = node.textContent;
    const parts: (Node | string)[] = [];
    let at = 0;
    for (const { 0: whole, 1: dollars, 2: brackets, 3: environment, 5: parentheses, 6: single, index } of text.matchAll(
      TYPED_FORMULA,
    )) {
      const block = dollars ?? brackets ?? environment;
      parts.push(text.slice(at, index), formulaNode(block ?? parentheses ?? single ?? '', block !== undefined, root));
      at = index + whole.length;
    }
    if (at > 0) replaceNode(node, ...parts, text.slice(at));
  }
}
