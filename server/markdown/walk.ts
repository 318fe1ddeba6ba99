import type { Token, Tokens } from 'marked';
import { countNewlines } from '../text/lines.ts';
import type { AnyToken } from './feature.ts';

/**
 * Every token with the line on which it starts, parents first. marked keeps no positions, but stripping a quote's or a
 * list's marks leaves the line ends, so counting those is enough.
 */
export function* walk(tokens: Token[], firstLine = 0): Generator<[AnyToken, number]> {
  let line = firstLine;
  for (const token of tokens as AnyToken[]) {
    const isTable = token.type === 'table';
    yield [token, line];
    if (isTable) {
      const { header, rows } = token as Tokens.Table;
      for (const cell of header) yield* walk(cell.tokens, line);
      for (const [i, row] of rows.entries()) for (const cell of row) yield* walk(cell.tokens, line + 2 + i);
    } else if (token.items ?? token.tokens) {
      yield* walk(token.items ?? token.tokens, line);
    }
    line += countNewlines(token.raw);
  }
}
