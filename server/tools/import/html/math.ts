// Typeset formulas, back to their TeX.

import { all, classPattern, type Element, textOf, withClass } from './dom.ts';
import { replaceByMarkdown } from './stand-ins.ts';

/** These hold TeX that a script was to set. */
const UNSET = classPattern('arithmatex math');
const DELIMITED = /^(?:\\\((.*)\\\)|\\\[(.*)\\\]|\$\$(.*)\$\$)$/s;

function replaceByFormula(element: Element, tex: string, isBlock: boolean): void {
  if (isBlock) replaceByMarkdown(element, `$$\n${tex.trim().replace(/\n\s*\n/g, '\n')}\n$$`, 'block');
  else replaceByMarkdown(element, `$${tex.replace(/\s+/g, ' ').trim()}$`, 'inline');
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
