// KaTeX knows no widths, and paper cannot scroll. So a long formula carries an estimate, by which print.css shrinks it.

import { decodeHTML } from 'entities/decode';
import { tagsIn, withAttributes } from '../../base/text/html-tags.ts';

/** In em, like every width here. A narrower formula fits any page. */
const NARROWEST_NOTED = 22;
const LETTER = 0.56;
const WIDE_LETTER = 0.95;
const EQUATION_NUMBER = 5;
const SPACED_OPERATOR = 1.3;
const COLUMN_GAP = 1;
const SCRIPT_SCALE = 0.7;
const WIDE_LETTERS = /[\p{Lu}mw]/gu;
const PUNCTUATION = /^[()[\]{}|,.;!′\u2061]$/;

interface Box {
  name: string;
  children: Box[];
  text: string;
}

function treeOf(mathMl: string): Box {
  const root: Box = { name: '', children: [], text: '' };
  const open = [root];
  let at = 0;
  for (const { name, html, from, to } of tagsIn(mathMl)) {
    const parent = open.at(-1) ?? root;
    parent.text += decodeHTML(mathMl.slice(at, from));
    at = to;
    if (name.startsWith('/')) open.pop();
    else if (!html.endsWith('/>')) {
      const box = { name, children: [], text: '' };
      parent.children.push(box);
      open.push(box);
    }
  }
  return root;
}

function sum(widths: number[]): number {
  return widths.reduce((total, width) => total + width, 0);
}

function textWidth(text: string): number {
  const wide = text.match(WIDE_LETTERS)?.length ?? 0;
  return wide * WIDE_LETTER + (text.length - wide) * LETTER;
}

function tableWidth(rows: Box[]): number {
  const columns: number[] = [];
  for (const { children } of rows)
    for (const [i, cell] of children.entries()) columns[i] = Math.max(columns[i] ?? 0, widthOf(cell) + COLUMN_GAP);
  return sum(columns);
}

function widthOf({ name, children, text }: Box): number {
  if (name === 'mtable') return tableWidth(children);
  if (name === 'mo' && text.length === 1 && !PUNCTUATION.test(text)) return SPACED_OPERATOR;
  const widths = children.map(widthOf);
  const [base = 0, ...scripts] = widths;
  if (name === 'mfrac') return Math.max(0, ...widths) + LETTER;
  if (/^m(sub|sup)/.test(name)) return base + SCRIPT_SCALE * Math.max(0, ...scripts);
  if (/^m(under|over)/.test(name)) return Math.max(base, SCRIPT_SCALE * Math.max(0, ...scripts));
  const sign = name === 'msqrt' || name === 'mroot' ? 1 : 0;
  return sign + textWidth(text) + sum(widths);
}

/** Given KaTeX's HTML for a formula on a line of its own. */
export function withWidthNoted(html: string): string {
  const mathMl = html.slice(html.indexOf('<semantics>'), html.indexOf('<annotation'));
  // A formula is centred, so its number needs room on both sides.
  const number = html.includes('katex-tag') ? EQUATION_NUMBER : 0;
  const width = Math.ceil(widthOf(treeOf(mathMl)) + number);
  return width < NARROWEST_NOTED ? html : withAttributes(html, [['style', `--width:${width}`]]);
}
