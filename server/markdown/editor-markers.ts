import type { Token } from 'marked';
import { attributesHtml } from '../base/text/escape.ts';
import { countNewlines } from '../base/text/lines.ts';
import type { MarkdownSettings } from '../settings/schema.ts';
import type { MarkdownEnv } from './env.ts';
import { type AnyToken, markup } from './feature.ts';
import { captionedImageOf } from './features/blocks/figures.ts';
import { walk } from './parser/walk.ts';

const EDITABLE = new Set(['paragraph', 'heading', 'list', 'table', 'blockquote']);
const PLAIN = new Set([
  ...EDITABLE,
  'list_item',
  'checkbox',
  'space',
  'text',
  'escape',
  'em',
  'strong',
  'del',
  'codespan',
  'br',
  'link',
  'image',
  'emoji',
]);

/** What follows a link's text: `(address "title")` or `[label]`. */
function tailOf({ raw, text }: AnyToken): string | undefined {
  const tail = raw.startsWith(`[${text}]`) ? raw.slice(text.length + 2) : undefined;
  return tail === '' || tail === '[]' ? `[${text}]` : tail;
}

/** For the editor: how a link or an image was written, so that it can be written that way again. */
export function sourceAttributes(token: AnyToken, env: MarkdownEnv): Record<string, string | undefined> {
  if (!env.options.blocks) return {};
  return token.type === 'image' || token.autolink
    ? { 'data-markdown': token.raw }
    : { 'data-link-tail': tailOf(token) };
}

/** A backslash that keeps text from being syntax would be lost on the way back, and the text would change its meaning. */
function hasEscapedSyntax(source: string, on: MarkdownSettings): boolean {
  const signs = [
    (on.mark || on.indentedTabs) && '=',
    on.subscript && '~',
    on.superscript && '^',
    on.keys && '+',
    on.attributes && '}',
  ];
  return signs.some((sign) => sign && source.includes(`\\${sign}`));
}

/** Whether the block would mean the same after it has been HTML and become Markdown again. */
function survivesRoundTrip(block: Token, { config: { markdown } }: MarkdownEnv): boolean {
  if (!EDITABLE.has(block.type) || /&nbsp;|\u00A0|\\[${:]|javascript:/i.test(block.raw)) return false;
  if (hasEscapedSyntax(block.raw, markdown)) return false;
  for (const [token] of walk([block])) {
    if (token.hasAttributes || token.annotates || (markdown.figures && captionedImageOf(token))) return false;
    if (!PLAIN.has(token.type) || (token.type === 'link' && !token.autolink && tailOf(token) === undefined))
      return false;
  }
  return true;
}

/** For the editor: puts a marker before each block, with its lines in the file. `written` is the text before any step. */
export function withBlockMarkers(tokens: Token[], written: string, env: MarkdownEnv): Token[] {
  const { file, firstLine = 1 } = env.options;
  const lines = written.split('\n');
  let at = 0;
  let lastOwnLine = firstLine - 1;
  // An included line counts as the line of its command, which is the next that has any text.
  const ownLine = (line: number): number => {
    const origin = env.origin(line);
    if (origin.file !== file)
      return (
        firstLine +
        Math.max(
          0,
          lines.findIndex((text, i) => i + firstLine > lastOwnLine && text.trim() !== ''),
        )
      );
    lastOwnLine = origin.line;
    return origin.line;
  };
  return tokens.flatMap((token) => {
    const start = at;
    at += countNewlines(token.raw);
    if (token.type === 'space') return [token];
    const source = token.raw.trimEnd();
    const from = ownLine(start);
    const to = ownLine(start + countNewlines(source));
    const isAsWritten =
      lines
        .slice(from - firstLine, to - firstLine + 1)
        .join('\n')
        .trimEnd() === source;
    const marker = attributesHtml({
      'data-block': `${from}-${to}`,
      'data-editable': isAsWritten && survivesRoundTrip(token, env),
    });
    return [markup('', env.trustHtml(`<template${marker}></template>`)), token];
  });
}
