import { decodeHTML, decodeHTMLStrict } from 'entities/decode';
import type { Token } from 'marked';
import { joinCjkLines } from '../base/text/cjk.ts';
import { AmendedLexer } from './parser/inline-tokenizer.ts';

/** The words of a piece of HTML that we wrote. */
export function htmlToText(html: string): string {
  return decodeHTML(html.replace(/<[^<>]*>/g, ''));
}

/** The words that a reader sees in a run of inline tokens. `isAsTyped` leaves out what `typography` has done. */
export function inlineText(tokens: Token[], isAsTyped = false): string {
  const words = (token: Token): string => {
    if (token.type === 'image') return '';
    if ('tokens' in token && token.tokens)
      return ('sign' in token ? token.sign : '') + inlineText(token.tokens, isAsTyped);
    if ('curled' in token && !isAsTyped) return decodeHTMLStrict(token.curled);
    // A type parameter such as `<T>` is shown; a real tag is not.
    if (token.type === 'html') return /^<[A-Z]\w*>$/.test(token.raw) ? token.raw : '';
    if (token.type === 'text') return decodeHTMLStrict(joinCjkLines(token.raw));
    return 'text' in token && typeof token.text === 'string' ? token.text : '';
  };
  return tokens.map(words).join('');
}

/** Splits `Setup {#go}` into the heading's text and its id. */
export function splitHeadingId(source: string): { text: string; id?: string } {
  const found = /(?<!\\)\{(?::|\/\*)? ?#([^\s{}*]+)(?: +[.\w][^\s{}]*)* ?(?:\*\/)?\}\s*$/.exec(source);
  return found ? { text: source.slice(0, found.index).trimEnd(), id: found[1] } : { text: source };
}

/** The words that a reader sees in a line of Markdown. */
export function markdownToText(line: string): string {
  return (/[*_~`[<&\\]/.test(line) ? inlineText(new AmendedLexer({ gfm: true }).inlineTokens(line)) : line).trim();
}
