import type { Token, Tokens } from 'marked';
import type { Job } from './job.ts';
import type { DocumentLexer } from './lexer.ts';
import type { Work } from './work.ts';

export type AnyToken = Tokens.Generic;

export interface Syntax {
  /** For inline syntax, the characters that it can start with. For a block, a pattern for its first line. */
  starts: string;
  read(source: string, lexer: DocumentLexer, before: Token[]): AnyToken | undefined;
}

/** What a feature does in one render. */
export interface Steps {
  /** On the text, before plugins see it. */
  text?(text: string): Work<string>;
  /** By token type, parents first. A step changes its token with `replace` or `wrap`. */
  // biome-ignore lint/suspicious/noConfusingVoidType: most steps are plain functions with no return
  tokens?: Record<string, (token: AnyToken) => Work | void>;
  /** After the last token; gives HTML to add at the end. */
  finish?(toHtml: (tokens: Token[]) => string): string | undefined;
}

export interface Feature {
  block?: Syntax[];
  inline?: Syntax[];
  begin?(job: Job): Steps;
}

/** Makes the token render as this HTML. Its children are not visited. */
export function replace(token: AnyToken, html: string): void {
  Object.assign(token, { type: 'markup', html, tokens: undefined });
}

/** Makes the token render as its children between two pieces of HTML. */
export function wrap(token: AnyToken, open: string, close: string, children: 'block' | 'inline'): void {
  Object.assign(token, { type: 'markup', html: open, close, children });
}

export function textToken(text: string): AnyToken {
  return { type: 'escape', raw: text, text };
}
