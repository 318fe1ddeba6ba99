// Highlighters wrap code in tables, line numbers and buttons. This finds the code and its language again.

import { fenceFor } from '../../../base/text/escape.ts';
import {
  all,
  classOf,
  classPattern,
  type Element,
  isElement,
  NODE_TYPES,
  type Node,
  textOf,
  withClass,
} from './dom.ts';
import { replaceByMarkdown } from './stand-ins.ts';

const LINE_NUMBERS = classPattern('linenos? linenodiv gutter rouge-gutter lnt? line-numbers-rows line-numbers-wrapper');
/** What holds one block of code, with its title and its buttons. */
const FRAME = /highlight|language-|code-?block|expressive-code|sourceCode|chroma|\bframe\b|code-card|code-?hilite/i;
const TITLE = /(^|\s)(filename|title)(\s|$)|code-?block-?title/i;
const LANGUAGE_IN_CLASS =
  /(?:\blang(?:uage)?-|\bhighlight-(?:source-)?|\bbrush: *|\b(?:sourceCode|highlight) +(?!highlight))([\w#+-]+)/g;
const NO_LANGUAGE = /^(none|default|text|txt|plain(text)?|fallback|undefined|line-numbers|highlighter-rouge|not?-\w+)$/;

/** The `pre` and the elements around it that hold nothing else but its title. The innermost is first. */
function framesOf(pre: Element, root: Element): Element[] {
  const frames = [pre];
  for (let outer = pre.parentElement; outer && outer !== root; outer = outer.parentElement) {
    const isCell = /^T(D|R|BODY|ABLE)$/.test(outer.nodeName) && textOf(outer) === textOf(pre);
    const isWrapper =
      outer.children.length === 1 && /^(DIV|CODE)$/.test(outer.nodeName) && textOf(outer) === textOf(pre);
    const holdsMore =
      all(outer, 'pre').length > 1 || all(outer, 'p, li, img').some((inner) => !inner.closest('pre, figcaption'));
    if (holdsMore || !(isCell || isWrapper || FRAME.test(classOf(outer)))) break;
    frames.push(outer);
  }
  const last = frames.findLastIndex((frame) => frame === pre || FRAME.test(classOf(frame)));
  return frames.slice(0, last + 1);
}

function languageOf(elements: Element[]): string {
  const names = elements.flatMap((element) => [
    element.getAttribute('data-language'),
    element.getAttribute('data-lang'),
    ...Array.from(classOf(element).matchAll(LANGUAGE_IN_CLASS), ([, name]) => name),
    /\bmermaid\b/.exec(classOf(element))?.[0],
  ]);
  return names.find((name) => name && /^[\w#+-]+$/.test(name) && !NO_LANGUAGE.test(name))?.toLowerCase() ?? '';
}

/** Some highlighters make each line an element, and write no line ends. */
function codeIn(node: Node): string {
  if (!isElement(node)) return node.nodeType === NODE_TYPES.text ? node.textContent : '';
  if (node.nodeName === 'BR') return '\n';
  const text = Array.from(node.childNodes, codeIn).join('');
  return node.nodeName === 'DIV' && !text.endsWith('\n') ? `${text}\n` : text;
}

function fence(code: string, info: string): string {
  const marks = fenceFor(code);
  return `${marks}${info}\n${code.replace(/^\n|\n+$/g, '')}\n${marks}`;
}

function titleOf(frame: Element): string {
  const titles = [...withClass(frame, TITLE), ...all(frame, 'figcaption')].filter((title) => !title.closest('pre'));
  return textOf(titles[0]).replaceAll('`', "'");
}

export function convertCode(root: Element): void {
  for (const numbers of withClass(root, LINE_NUMBERS)) {
    const isOfCode = numbers.closest('pre') ?? numbers.parentElement?.querySelector('pre');
    if (isOfCode && /^[\d\s]*$/.test(numbers.textContent)) numbers.remove();
  }
  for (const pre of all(root, 'pre, div.mermaid')) {
    if (!root.contains(pre)) continue;
    const frames = framesOf(pre, root);
    const frame = frames.at(-1) ?? pre;
    const language = languageOf([...all(pre, 'code').slice(0, 1), ...frames]);
    const title = titleOf(frame);
    const info = title ? `${language || 'text'} title=${JSON.stringify(title)}` : language;
    if (textOf(pre)) replaceByMarkdown(frame, fence(codeIn(pre), info), 'block');
    else pre.remove();
  }
}
