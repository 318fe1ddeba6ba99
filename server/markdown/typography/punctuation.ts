// Which straight quotes, hyphens and full stops of a line become curly quotes, dashes and ellipses.

import { hasCjk } from '../../base/text/cjk.ts';
import { replaceSpans, type Span } from '../../base/text/spans.ts';
import { type QuotationMarks, quotationMarksOf } from './quotation-marks.ts';

export interface Replacement extends Span {
  text: string;
}

/** Stands for code, a formula or a picture: a quote beside it opens or closes as beside a word. */
export const WORD = 'x';

const APOSTROPHE = '’';
const LETTER = /[\p{L}\p{N}\p{M}]/u;
const BEFORE_AN_OPENING = /[\s\p{Ps}\p{Pd}\p{Pi}/¿¡]/u;
/** `'90s`, `'tis` and Dutch `'s`: the apostrophe stands for what is left out. */
const ELISION = /^(?:\d\ds?(?![\d'])|(?:tis|twas|em|til|cause|bout|[nst])(?=[\s,.;!?-]|$)|n')/i;

/** What is code even with no code span around it. */
const LITERAL = new RegExp(
  [
    // https://a.test/a--b
    /\b(?:[a-z]{2,10}:\/\/|www\.)[^\s"]*[^\s"'.,]/,
    // Backticks and formulas are still there in a title from the front matter.
    /`[^`]{1,500}`/,
    /\$[^\s\d$][^$]{0,200}(?<!\s)\$/,
    // {{ "a" }} and {% include "a" %}
    /\{[{%][^{}]{0,200}[%}]\}/,
    // width="300"
    /(?<=\w=)(?:"[^"]{0,200}"|'[^']{0,200}')/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

const MARKS = /["']|-{2,}|\.{3,}/g;

/** A mark, with the character on each side of it. */
interface Mark extends Span {
  written: string;
  before: string;
  after: string;
}

function dashFor({ written, before, after }: Mark): string | undefined {
  const isArrow = before === '<' || after === '>';
  if (isArrow || written.length > 3) return undefined;
  if (written.length === 3) return '—';
  const isFlag = /[\s([/|"'“‘«„]/.test(before) && /[a-z]/i.test(after);
  return isFlag ? undefined : '–';
}

function ellipsisFor({ written, before, after }: Mark): string | undefined {
  const isInPath = before === '/' || after === '/';
  return written.length === 3 && !isInPath ? '…' : undefined;
}

/** Pairs the quotes of one line. */
class Quotes {
  readonly replacements: Replacement[] = [];
  private readonly line: string;
  private readonly marks: QuotationMarks;
  private readonly open = { '"': 0, "'": 0 };
  private endOfLastOpening = -1;

  constructor(line: string, language: string) {
    this.line = line;
    this.marks = quotationMarksOf(language);
  }

  add(mark: Mark, quote: keyof QuotationMarks): void {
    const text = this.curled(mark, quote);
    if (text) this.replacements.push({ from: mark.from, to: mark.to, text });
  }

  private curled(mark: Mark, quote: keyof QuotationMarks): string | undefined {
    const { before, after } = mark;
    const isSingle = quote === "'";
    const isInWord = LETTER.test(before) && LETTER.test(after) && !hasCjk(before + after);
    // Between letters a double quote is no quotation mark: Hebrew has one in its abbreviations.
    if (isInWord) return isSingle && !/\d\d/.test(before + after) ? APOSTROPHE : undefined;
    if (this.opens(mark, quote)) {
      if (isSingle && ELISION.test(this.line.slice(mark.to, mark.to + 8))) return APOSTROPHE;
      this.open[quote]++;
      this.endOfLastOpening = mark.to;
      return this.marks[quote][0];
    }
    if (/\s/.test(before)) return undefined;
    if (this.open[quote] > 0) {
      this.open[quote]--;
      return this.marks[quote][1];
    }
    // Feet and inches, as in 6' and 12".
    if (/\d/.test(before)) return undefined;
    return isSingle ? APOSTROPHE : this.marks[quote][1];
  }

  private opens({ from, before, after }: Mark, quote: keyof QuotationMarks): boolean {
    if (/\s/.test(after)) return false;
    if (/\s/.test(before) || from === this.endOfLastOpening) return true;
    // Chinese and Japanese have no spaces to go by, and nor has the French l'"eau".
    const mayOpen = BEFORE_AN_OPENING.test(before) || hasCjk(before + after) || LETTER.test(after);
    return mayOpen && this.open[quote] === 0 && !(quote === "'" && /[)\].]/.test(before));
  }
}

/** In the order of the line. */
export function punctuationOf(given: string, language: string): Replacement[] {
  if (given.search(MARKS) === -1) return [];
  const line = given.replace(LITERAL, ({ length }) => WORD.repeat(length));
  const quotes = new Quotes(line, language);
  const others: Replacement[] = [];
  for (const { 0: written, index: from } of line.matchAll(MARKS)) {
    const to = from + written.length;
    const mark = { written, from, to, before: line[from - 1] ?? ' ', after: line[to] ?? ' ' };
    if (written === '"' || written === "'") {
      quotes.add(mark, written);
      continue;
    }
    const text = written.startsWith('-') ? dashFor(mark) : ellipsisFor(mark);
    if (text) others.push({ from, to, text });
  }
  return [...quotes.replacements, ...others].sort((a, b) => a.from - b.from);
}

/** For plain text, such as a title from the front matter. With no language it stays as typed. */
export function withTypography(line: string, language: string | undefined): string {
  return language ? replaceSpans(line, punctuationOf(line, language), ({ text }) => text) : line;
}

/** One spelling for a text as it was typed and as `withTypography` gives it in any language. */
export function withoutTypography(line: string): string {
  return line
    .replace(/«\u00A0|\u00A0»|["“”„‘’‚«»‹›「」『』]/g, "'")
    .replace(/[–—]|-{2,3}/g, '-')
    .replaceAll('…', '...');
}
