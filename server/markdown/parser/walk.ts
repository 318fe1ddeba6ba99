import type { Token, Tokens } from 'marked';
import { countNewlines } from '../../base/text/lines.ts';

/** One of marked's tokens or of ours. */
export type AnyToken = Tokens.Generic;

/** Several times as quick as a walk, since it counts no lines. */
export function holdsType(token: AnyToken, type: string): boolean {
  if (token.type === type) return true;
  const table = token.type === 'table' ? (token as Tokens.Table) : undefined;
  const children: AnyToken[] | undefined = table
    ? [table.header, ...table.rows].flat().flatMap((cell) => cell.tokens)
    : (token.items ?? token.tokens);
  return children?.some((child) => holdsType(child, type)) ?? false;
}

/**
 * Every token with the line on which it starts, parents first. marked keeps no positions, but stripping a quote's or a
 * list's marks leaves the line ends, so counting those is enough. A token's children are looked at only after its turn.
 */
export function* walk(tokens: Token[]): Generator<[AnyToken, number]> {
  // A stack of its own, since nested generators pass each token up through every level.
  const stack = [{ tokens: tokens as AnyToken[], next: 0, line: 0 }];
  for (let level = stack.at(-1); level; level = stack.at(-1)) {
    const token = level.tokens[level.next++];
    if (!token) {
      stack.pop();
      continue;
    }
    const { line } = level;
    const table = token.type === 'table' ? (token as Tokens.Table) : undefined;
    yield [token, line];
    level.line += countNewlines(token.raw);
    if (table) {
      const rows = [table.header, [], ...table.rows].map((cells, i) => ({
        tokens: cells.flatMap((cell) => cell.tokens),
        next: 0,
        line: line + i,
      }));
      for (const row of rows.reverse()) stack.push(row);
    } else if (token.items ?? token.tokens) stack.push({ tokens: token.items ?? token.tokens, next: 0, line });
  }
}
