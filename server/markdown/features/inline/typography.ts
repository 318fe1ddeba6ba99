import type { Tokens } from 'marked';
import { replaceSpans } from '../../../base/text/spans.ts';
import type { MarkdownEnv } from '../../env.ts';
import type { AnyToken, Feature } from '../../feature.ts';
import { punctuationOf, type Replacement, WORD } from '../../typography/punctuation.ts';

const HOLDS_A_LINE = new Set(['paragraph', 'heading', 'text', 'tabLabel']);
/** They show nothing, or nothing that a quote beside them belongs to. */
const UNSEEN = new Set(['html', 'attributes', 'footnoteMark', 'checkbox']);
/** Raw HTML whose text is code. marked itself marks the text in `code`, `kbd` and `pre` as `escaped`. */
const CODE_TAG = /^<(\/?)(?:samp|tt|var|math|style|textarea)[\s>]/i;

/** A token's part of a line. One with no `token` stays as it is, and is there for the quotes beside it. */
interface Piece {
  text: string;
  token?: AnyToken;
}

function leavesOf(tokens: AnyToken[]): AnyToken[] {
  return tokens.flatMap((token) =>
    token.tokens && token.type !== 'image' && !token.autolink ? leavesOf(token.tokens) : token,
  );
}

function standInFor({ type, raw, text }: AnyToken): string {
  if (type === 'br' || (type === 'html' && /^<br\b/i.test(raw))) return ' ';
  if (type === 'escape') return text.replace(/["'.-]/, '*');
  return UNSEEN.has(type) || raw === '' ? '' : WORD;
}

function piecesOf(tokens: AnyToken[]): Piece[] {
  let isInCode = false;
  return leavesOf(tokens).map((token) => {
    const codeTag = token.type === 'html' && CODE_TAG.exec(token.raw);
    if (codeTag) isInCode = codeTag[1] === '';
    const isProse = (token.type === 'text' || token.type === 'wikiLink') && !token.escaped && !isInCode;
    return isProse ? { text: token.text, token } : { text: standInFor(token) };
  });
}

/**
 * Gives the tokens of one line their `curled` text. A quote may open in one token and close in another.
 * `raw` stays as typed, and so do the ids that are made from it.
 */
export function curlLine(tokens: AnyToken[], language: string): void {
  const pieces = piecesOf(tokens);
  const pending = punctuationOf(pieces.map(({ text }) => text).join(''), language).reverse();
  let start = 0;
  for (const { text, token } of pieces) {
    const end = start + text.length;
    const own: Replacement[] = [];
    for (let next = pending.at(-1); next && next.from < end; next = pending.at(-1)) {
      pending.pop();
      if (next.to <= end) own.push({ from: next.from - start, to: next.to - start, text: next.text });
    }
    start = end;
    if (!token || own.length === 0) continue;
    token.curled = replaceSpans(text, own, (replacement) => replacement.text);
    if (token.type === 'text') token.text = token.curled;
  }
}

function curlBlocks(blocks: AnyToken[], language: string): void {
  for (const block of blocks) {
    if (block.type === 'table') {
      const { header, rows } = block as Tokens.Table;
      for (const cell of [header, ...rows].flat()) curlLine(cell.tokens, language);
    } else if (HOLDS_A_LINE.has(block.type) || block.children === 'inline') curlLine(block.tokens ?? [], language);
    else curlBlocks(block.items ?? block.tokens ?? [], language);
  }
}

/** The language whose punctuation this render gets; `undefined` where the text stays as typed. */
export function typographyOf({ config, options }: MarkdownEnv): string | undefined {
  // What the editor's preview shows is written back into the file.
  if (!config.markdown.typography || options.blocks) return undefined;
  // Search is given the words as they were typed.
  return options.language ?? (config.wordsOnly ? undefined : config.locale);
}

/** Curly quotes, dashes and ellipses. */
export const typography: Feature = {
  begin: (env) => ({
    tree(tokens) {
      const language = typographyOf(env);
      if (language) curlBlocks(tokens, language);
    },
  }),
};
