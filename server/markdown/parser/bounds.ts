// marked takes quadratic time or memory on a few shapes of text that nobody writes on purpose. These bounds keep it linear.
import type { Tokens } from 'marked';
import { LIMITS } from '../../base/limits.ts';
import { linesOf } from '../../base/text/lines.ts';
import { InlineTokenizer } from './inline-tokenizer.ts';

const SEARCH_LENGTH = 2000;
const MOST_LAZY_LINES = 100;
const PLAIN_COLUMNS = 8;
// Every paragraph is asked, and every line of a list's item, so the search must end soon even with no empty line.
const UNDERLINED = /^(?:[^\n]+\n){1,50}? {0,3}[=-]/;

function countOf(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

/** Where to end a run that starts at `from`: after a space, if possible one that no link, tag, code or emphasis spans. */
function endOfRun(text: string, from: number): number {
  let limit = from + LIMITS.inlineRun;
  // An image may be written out in its address, and must stay whole.
  if (/data:[\w/+;=.-]+,[^\s"')]*$/.test(text.slice(from, limit)))
    limit += /^[^\s"')]*/.exec(text.slice(limit))?.[0].length ?? 0;
  if (limit + SEARCH_LENGTH >= text.length) return text.length;
  const ends = [...text.slice(limit, limit + SEARCH_LENGTH).matchAll(/[ \n](?=\S)/g)]
    .slice(0, 60)
    .map(({ index }) => limit + index + 1);
  const isBetweenSpans = (end: number): boolean => {
    const run = text.slice(from, end);
    const isOpen = ['[]', '()', '<>', '{}'].some(
      (pair) => run.lastIndexOf(pair.charAt(0)) > run.lastIndexOf(pair.charAt(1)),
    );
    return !isOpen && [/`+/g, /\*+/g, /\$+/g, /~~/g, /\b_+|_\b/g].every((mark) => countOf(run, mark) % 2 === 0);
  };
  return ends.find(isBetweenSpans) ?? ends[0] ?? limit;
}

/** A paragraph's text, in pieces if it is many pages long. */
export function* runsOf(text: string): Generator<string> {
  for (let from = 0; from < text.length; ) {
    const end = text.length - from > LIMITS.inlineRun ? endOfRun(text, from) : text.length;
    yield text.slice(from, end);
    from = end;
  }
}

export abstract class BoundedTokenizer extends InlineTokenizer {
  protected abstract startsContainer(source: string, at: number): boolean;

  /** A quote in which a hundred lines have dropped their `>` ends there, and the next begins. A container ends it too. */
  override blockquote(source: string): Tokens.Blockquote | undefined {
    if (!/^ {0,3}>/.test(source)) return undefined;
    let length = 0;
    let lazyLines = 0;
    let wasMarked = true;
    for (const line of linesOf(source)) {
      const isMarked = /^ {0,3}>/.test(line);
      if (line.trim() === '') break;
      if (this.startsContainer(source, length)) return super.blockquote(source.slice(0, length));
      if (isMarked && !wasMarked && ++lazyLines === MOST_LAZY_LINES) return super.blockquote(source.slice(0, length));
      wasMarked = isMarked;
      length += line.length;
    }
    return super.blockquote(source);
  }

  /** Spares marked a slow pattern where no underline follows. */
  override lheading(source: string): Tokens.Heading | undefined {
    return UNDERLINED.test(source) ? super.lheading(source) : undefined;
  }

  /** Short rows are filled up with empty cells, so a table that would have far more cells than characters is text. */
  override table(source: string): Tokens.Table | undefined {
    const columns = countOf(/^.*\n([-:| \t]*)/.exec(source)?.[1] ?? '', /-+/g);
    let length = 0;
    let cells = 0;
    for (const line of columns > PLAIN_COLUMNS ? linesOf(source) : []) {
      if (line.trim() === '') break;
      length += line.length;
      cells += columns;
      if (cells > length + 10_000) return undefined;
    }
    return super.table(source);
  }
}
