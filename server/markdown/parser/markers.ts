// marked keeps no positions. To learn what stands at a place in a text, a numbered marker is put there, the text is
// parsed, and the marker is looked for among the tokens.

import type { Token } from 'marked';
import type { Task } from '../task.ts';
import type { AnyToken } from './walk.ts';
import { walk } from './walk.ts';

/** Unicode reserves this code point for a program's own use. */
const SIGN = '\uFDD0';
const MARKER = new RegExp(`${SIGN}(\\d+)${SIGN}`, 'g');

/** The text with a marker at each offset. They are numbered from 0, and must be in order. */
export function withMarkers(text: string, offsets: number[]): string {
  const clean = text.replaceAll(SIGN, '\uFFFD');
  const marked = offsets.map((offset, i) => `${clean.slice(offsets[i - 1] ?? 0, offset)}${SIGN}${i}${SIGN}`);
  return marked.join('') + clean.slice(offsets.at(-1) ?? 0);
}

/** The number of the marker with which a value starts, and the value without any marker. */
export function splitMarker(value: string): { marker: number | undefined; value: string } {
  const [first] = value.matchAll(MARKER);
  return { marker: first?.index === 0 ? Number(first[1]) : undefined, value: value.replace(MARKER, '') };
}

interface Parser {
  lexAround(mark: string, text: string): Task<Token[]>;
}

/** For each offset that lies in a token which `isWanted` accepts: that token, by the offset's number. */
export function* markersInside(
  text: string,
  offsets: number[],
  parser: Parser,
  isWanted: (token: AnyToken) => boolean,
): Task<Map<number, AnyToken>> {
  const inside = new Map<number, AnyToken>();
  if (offsets.length === 0) return inside;
  for (const [token] of walk(yield* parser.lexAround(SIGN, withMarkers(text, offsets))))
    if (isWanted(token)) for (const [, number] of token.raw.matchAll(MARKER)) inside.set(Number(number), token);
  return inside;
}

function isCode({ type, raw }: AnyToken): boolean {
  return type === 'code' || type === 'codespan' || (type === 'html' && /^\s*<(script|style|textarea)\b/i.test(raw));
}

/** The matches whose ends stand outside code. */
export function* matchesOutsideCode(text: string, pattern: RegExp, parser: Parser): Task<RegExpExecArray[]> {
  const matches = [...text.matchAll(pattern)];
  const ends = matches.map(({ index, 0: found }) => index + found.length);
  const inCode = yield* markersInside(text, ends, parser, isCode);
  return matches.filter((_, i) => !inCode.has(i));
}
