import { LIMITS } from '../../base/limits.ts';
import { fenceTracker, linesOf } from '../../base/text/lines.ts';
import { type AnyToken, markup, parent, warning } from '../feature.ts';
import { type DocumentLexer, tooDeep } from './lexer.ts';

/** A block between `:::name` and `:::`. */
export interface Container {
  raw: string;
  /** Empty for one that has only attributes. */
  name: string;
  /** The rest of the opening line. */
  rest: string;
  inner: string;
  isClosed: boolean;
}

/** `::: tip` or `:::`. An opening may also be the first line of a list's item. */
const MARKS_LINE = /^[ \t]*(?:(?:[-*+]|\d{1,9}[.)]) +(?=:{3,}[ \t]*[a-z{]))?(:{3,})[ \t]*(?:([a-z{])|$)/im;

/** Reads the container with which `source` starts. One that is never closed runs to the end, as a fence does. */
export function readContainer(source: string, lexer: DocumentLexer): Container {
  const [opening = '', indent = '', colons = '', name = '', rest = ''] =
    /^( *)(:+) *([\w-]*)(.*)\n?/.exec(source) ?? [];
  const open = [colons.length];
  const inCode = fenceTracker();
  let end = opening.length;
  let closing = '';
  for (const line of linesOf(source, end)) {
    const [, marks, next] = (inCode(line) ? null : MARKS_LINE.exec(line)) ?? [];
    // `::: {.class}` is text until attributes are switched on.
    if (next === '{' && !lexer.startsContainer(line.trimStart())) {
      end += line.length;
      continue;
    }
    if (marks && next) open.push(marks.length);
    else if (marks) {
      // The closing line of an outer container also closes what was left open inside it.
      const same = open.lastIndexOf(marks.length);
      if (same !== -1) open.length = same;
      else if (marks.length > (open.at(-1) ?? 0)) open.pop();
    }
    if (open.length > LIMITS.nesting) throw tooDeep();
    if (open.length === 0) {
      closing = line.trimEnd();
      break;
    }
    end += line.length;
  }
  const inner = source.slice(opening.length, end);
  return {
    raw: source.slice(0, end + closing.length),
    name,
    isClosed: closing !== '',
    rest: rest.trim(),
    inner: indent ? outdent(inner, indent.length) : inner,
  };
}

/** Splits the rest of an opening line into a title, bare or in brackets, and the `{…}` that may follow it. */
export function splitOpening(rest: string): { title: string; options: string } {
  const options = /\{(?:open|[ ]?[.#][^{}]*)\}$/.exec(rest.slice(-500))?.[0] ?? '';
  const title = rest.slice(0, rest.length - options.length).trim();
  return { title: title.replace(/^\[([^\]]*)\]$/, '$1'), options };
}

/** Stands for an opening line that shows nothing, since a token's line is counted from those before it. */
export function openingLine(): AnyToken {
  return markup('\n', '');
}

/** A container as an element around `children`, the first of which stand for its opening line. */
export function containerToken(container: Container, tag: string, className: string, children: AnyToken[]): AnyToken {
  const { raw, name, rest, isClosed } = container;
  const unclosed = warning(
    `\`::: ${name || rest}\` is never closed, so it includes the rest of the page`,
    'End it with `:::` on a line of its own.',
  );
  const open = className ? `<${tag} class="${className}">\n` : `<${tag}>\n`;
  const token = parent(raw, open, `</${tag}>\n`, 'block', isClosed ? children : [unclosed, ...children]);
  return { ...token, writtenAttributes: splitOpening(rest).options };
}

/** Whether a block shows anything in its place. */
export function isShown({ type, raw }: AnyToken): boolean {
  return !['space', 'def', 'footnote', 'abbreviation', 'attributes'].includes(type) && !/^\s*<!--/.test(raw);
}

export function outdent(text: string, columns: number): string {
  return text.replace(new RegExp(`^(?:\\t| {1,${columns}})`, 'gm'), '');
}

/** The lines from `from` on that `belongs` accepts, with the empty ones between them. */
export function takeLines(
  source: string,
  from: number,
  belongs: (line: string, followsText: boolean) => boolean,
): string {
  let at = from;
  let end = from;
  for (const line of linesOf(source, from)) {
    const isEmpty = line.trim() === '';
    if (!isEmpty && !belongs(line, at === end)) break;
    at += line.length;
    if (!isEmpty) end = at;
  }
  return source.slice(from, end);
}

export function isIndented(line: string): boolean {
  return /^( {4}|\t)/.test(line);
}

/** A line that carries a paragraph on, though it lacks the marks of the block around it. */
export function isLazyText(line: string): boolean {
  return !/^ {0,3}(?:[-*+] |\d+[.)] |#{1,6} |[>|]|<\/?(?:div|details|p|table|!--)|```|~~~|:::|!!!|\?{3}\+? +[A-Za-z]|\$\$|\[[^\]]+\]:|[-*_=]{3})/.test(
    line,
  );
}
