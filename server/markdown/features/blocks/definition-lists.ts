import { linesOf } from '../../../base/text/lines.ts';
import { type AnyToken, type Feature, markup, parent } from '../../feature.ts';
import { isLazyText, outdent } from '../../parser/containers.ts';
import type { DocumentLexer } from '../../parser/lexer.ts';

const MOST_TERMS = 8;
const MARK = String.raw` {0,3}:[ \t\u00A0]+(?=\S)`;
const TERMS = String.raw`(?:(?!${MARK}) {0,3}\S.*\n){1,${MOST_TERMS}}`;
const EMPTY_LINES = String.raw`(?:[ \t]*\n)`;
const NEXT_TERMS = new RegExp(`^(${EMPTY_LINES}*)(${TERMS})(?=${EMPTY_LINES}?${MARK})`);
const NEXT_DEFINITION = new RegExp(`^(${EMPTY_LINES}*)((${MARK}).*\\n?)`);
export const DEFINITION_MARK = new RegExp(`^${MARK}`);

/** A line that starts any other block is no term. */
function isTerm(line: string, lexer: DocumentLexer): boolean {
  return isLazyText(line) && !/^ *(?:<[!?/a-z]+[^>]*> *$|\*\[)/im.test(line) && !lexer.startsContainer(line);
}

/** What follows a definition's first line: indented lines, and those that carry its paragraph on. */
function restOfDefinition(source: string, lexer: DocumentLexer): string {
  let at = 0;
  let end = 0;
  for (const line of linesOf(source)) {
    const next = at + line.length;
    if (line.trim() !== '') {
      const startsEntry = DEFINITION_MARK.test(line) || DEFINITION_MARK.test(source.slice(next, next + 40));
      const isIndented = /^(?: {2}|\t)/.test(line) && !DEFINITION_MARK.test(line);
      if (!isIndented && (at !== end || startsEntry || !isTerm(line, lexer))) break;
      end = next;
    }
    at = next;
  }
  return source.slice(0, end);
}

function readList(source: string, lexer: DocumentLexer): AnyToken | undefined {
  const children: AnyToken[] = [];
  let rest = source;
  for (;;) {
    const [read = '', gap = '', terms = ''] = NEXT_TERMS.exec(rest) ?? [];
    const lines = [...linesOf(terms)];
    if (!read || !lines.every((line) => isTerm(line, lexer))) break;
    children.push(markup(gap, ''));
    for (const line of lines) children.push(parent(line, '<dt>', '</dt>\n', 'inline', lexer.inline(line.trim())));
    rest = rest.slice(read.length);
    for (let found = NEXT_DEFINITION.exec(rest); found; found = NEXT_DEFINITION.exec(rest)) {
      const [opening, space = '', first = '', mark = ''] = found;
      const more = restOfDefinition(rest.slice(opening.length), lexer);
      // The further lines may be indented as far as the first one's text, or by the usual four spaces.
      const indent = Math.min(/^ {2,}(?=\S)/m.exec(more)?.[0].length ?? 4, Math.max(4, mark.length));
      const blocks = lexer.innerBlocks(first.slice(mark.length) + outdent(more, indent));
      children.push(markup(space, ''), parent(first + more, '<dd>', '</dd>\n', 'block', blocks));
      rest = rest.slice(opening.length + more.length);
    }
  }
  const raw = source.slice(0, source.length - rest.length);
  return raw ? parent(raw, '<dl>\n', '</dl>\n', 'block', children) : undefined;
}

/** A term, and below it `: its definition`, as in PHP Markdown Extra, Pandoc, kramdown and markdown-it. */
export const definitionLists: Feature = {
  block: [{ starts: `(?=\\S)${TERMS}${EMPTY_LINES}?${MARK}`, needsOwnBlock: true, read: readList }],
};
