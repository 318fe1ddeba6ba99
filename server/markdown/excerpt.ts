import type { Token } from 'marked';
import { STARTS_WITH_DEFINITION } from './compute/formula.ts';
import { DocumentLexer } from './parser/lexer.ts';
import type { AnyToken } from './parser/walk.ts';
import type { Task } from './task.ts';

const MORE = /<!--\s*(?:more|truncate)\s*-->/i;
const MORE_OUTSIDE_SPANS = new RegExp(`(\`+)[^\`]+\\1|(${MORE.source})`, 'gi');
/** A paragraph of nothing but images, badges or a command says nothing in a list. */
const NOT_WORDS =
  /\\$|\[?!\[[^\]\n]*\][([](?:[^()\]\n]|\([^()\n]{0,50}\))*[)\]](?:\][([][^)\]\n]*[)\]])?|^\{[a-z-]+:.*\}$|^\[\[.*\]\]$|^\[toc\]$|<[^<>]*>/gim;

const OPENING_LENGTH = 1500;

const INLINE_FORMULA = /\$\$?([^$]+)\$\$?|\\\((.{1,4000}?)\\\)/gs;

export function isProse(block: Token): boolean {
  if (block.type !== 'paragraph') return false;
  const shown = block.raw.replace(INLINE_FORMULA, (formula, inDollars, inParentheses) =>
    STARTS_WITH_DEFINITION.test(inDollars ?? inParentheses) ? '' : formula,
  );
  return /\S/.test(shown.replace(NOT_WORDS, ''));
}

function codeBlocksOf(token: Token): Token[] {
  if (token.type === 'code') return [token];
  const { items, tokens } = token as AnyToken;
  const children: Token[] = items ?? tokens ?? [];
  return children.flatMap(codeBlocksOf);
}

function foldLabel(label: string): string {
  return label
    .replace(/[\s>]+/g, '')
    .toLowerCase()
    .toUpperCase();
}

/** How far the text must be read for every link that the paragraph may cite. Definitions mostly follow close behind. */
function endOfDefinitionsFor(paragraph: string, text: string): number {
  const cited = foldLabel(paragraph);
  let last: number | undefined;
  for (const { 0: definition, index } of text.matchAll(/\[(?:\\.|[^[\]\\]){1,999}\](?=:)/gs))
    if (cited.includes(foldLabel(definition))) last = index;
  if (last === undefined) return 0;
  return text.includes('\n\n', last) ? text.indexOf('\n\n', last) : text.length;
}

/**
 * The source up to `<!-- more -->`, else the first paragraph. Cutting the source, not the HTML, keeps tags balanced.
 * The lexer reads all the blocks, and so knows the references and footnotes that are defined further down.
 */
export function* excerptSource(text: string, lexer: DocumentLexer): Task<string> {
  const hasMark = MORE.test(text);
  if (!hasMark) {
    // Most first paragraphs come early and cite nothing, and then the rest need not be read.
    const opening = (yield* new DocumentLexer(lexer.options).readBlocks(text.slice(0, OPENING_LENGTH)))
      .slice(0, -2)
      .find(isProse);
    if (opening && !/\](?!\()/.test(opening.raw)) return opening.raw;
    if (opening && !opening.raw.includes('[^')) {
      yield* lexer.readBlocks(text.slice(0, endOfDefinitionsFor(opening.raw, text)));
      lexer.inlineQueue.length = 0;
      return opening.raw;
    }
  }
  const blocks = yield* lexer.readBlocks(text);
  lexer.inlineQueue.length = 0;
  let before = '';
  for (const block of hasMark ? blocks : []) {
    const isQuoted = codeBlocksOf(block).some((code) => MORE.test(code.raw));
    const mark = isQuoted ? undefined : [...block.raw.matchAll(MORE_OUTSIDE_SPANS)].find((found) => found[2]);
    if (mark) return before + block.raw.slice(0, mark.index);
    before += block.raw;
  }
  return blocks.find(isProse)?.raw ?? '';
}
