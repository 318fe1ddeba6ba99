// Markdown has no comment of its own, so people write a link definition that nothing uses: `[//]: # (note)`.

import { countNewlines } from '../../base/text/lines.ts';
import type { Span } from '../../base/text/spans.ts';
import type { MarkdownEnv } from '../env.ts';
import { matchesOutsideCode, splitMarker, withMarkers } from '../parser/markers.ts';
import { walk } from '../parser/walk.ts';
import type { Task } from '../task.ts';

const LINE_START = String.raw`^([ \t>]*(?:(?:[-*+]|\d{1,9}[.)]) +)?)`;
const LABEL = String.raw`\[(?!\^)(?:\\.|[^[\]\\]){1,999}\]`;
/** `[//]: #`, or any label before an empty address and a note, such as `[todo]: <> (`. Ends where the address starts. */
const WRITTEN_AS_COMMENT = new RegExp(
  String.raw`${LINE_START}(?:\[(?:\/\/|comment|#)\]:[ \t]*(?=#|<>)|(${LABEL}):[ \t]*(?=(?:#|<>)[ \t]*["'(]))`,
  'gim',
);
/** `[label]: https://example.com` with no title, which holds no note whether it is used or not. */
const BARE_WEB_ADDRESS = String.raw`[\s>]*<?(?:https?://|mailto:)\S*[ \t]*$(?!\n[ \t>]*["'(])`;
/** Any other definition. Ends where the address starts. */
const MAY_HOLD_NOTE = new RegExp(String.raw`${LINE_START}${LABEL}:(?!${BARE_WEB_ADDRESS})[ \t]*(?:\n[ \t>]*)?<?`, 'gm');
/** The address of a comment, and the sign that opens its note. */
const NOTE_START = /(?:#[^\s"'(]*|<>)[ \t]*(?:\n[ \t>]*)?(["'(])/y;
/** `[label]`, or `][label]` of a full reference. */
const CITATION = /(?=(\]?\[[^[\]]*\])(?![:(]))/g;
const LONGEST_NOTE = 20_000;

export function mayHoldDefinitionComments(text: string): boolean {
  return text.includes(']:') && text.search(MAY_HOLD_NOTE) !== -1;
}

function endOfLine(text: string, at: number): number {
  const end = text.indexOf('\n', at);
  return end === -1 ? text.length : end;
}

/** The length of a note up to its closing sign. Only parentheses may hold an empty line. */
function lengthOfNote(note: string, opening: string): number | undefined {
  if (opening !== '(') return new RegExp(`(?<!\\\\)${opening}[ \\t]*$`, 'm').exec(firstParagraphOf(note))?.index;
  let depth = 1;
  let closed: number | undefined;
  for (const { 0: sign, 1: lineEnd, index } of note.matchAll(/\\.|\)[ \t]*($)|[()]|\n(?=[ \t>]*(?:\n|```|~~~))/gm)) {
    if (sign === '\n' && closed !== undefined) break;
    if (!/^[()]/.test(sign)) continue;
    depth += sign === '(' ? 1 : -1;
    // One in the middle of a line may be no end, as in "1) ask", but only a spare one in that paragraph can prove it.
    if (lineEnd !== undefined && depth <= (closed === undefined ? 0 : -1)) return index;
    if (depth === 0) closed ??= index;
  }
  return closed;
}

function firstParagraphOf(text: string): string {
  return text.split(/\n[ \t>]*\n/, 1)[0] ?? '';
}

/** A note that is never closed ends with its line. */
function endOfComment(text: string, addressStart: number): number {
  NOTE_START.lastIndex = addressStart;
  const opening = NOTE_START.exec(text)?.[1];
  if (opening === undefined) return endOfLine(text, addressStart);
  const noteStart = NOTE_START.lastIndex;
  const length = lengthOfNote(text.slice(noteStart, noteStart + LONGEST_NOTE), opening);
  return endOfLine(text, length === undefined ? addressStart : noteStart + length);
}

/** The marks of a quote or a list item stay, so that the block around the definition stays whole. */
function startOfDefinition({ index, 1: marks = '' }: RegExpExecArray): number {
  return marks.trim() === '' ? index : index + marks.length;
}

/**
 * The definitions that are plainly meant as comments. The parser would show many of them as text: one right below a
 * paragraph, or one with parentheses in its note.
 */
export function* findDefinitionComments(text: string, env: MarkdownEnv): Task<Span[]> {
  if (!text.includes(']:')) return [];
  const matches = yield* matchesOutsideCode(text, WRITTEN_AS_COMMENT, env);
  if (matches.length === 0) return [];
  const cited = new Set(Array.from(text.toLowerCase().matchAll(CITATION), ([, citation]) => citation));
  const isUsed = ({ 0: start, 2: label = '', index }: RegExpExecArray): boolean => {
    // A `[TODO]` in the prose does not mean the note `[todo]: # (…)`, which would become its tooltip.
    const isInParentheses = /^(?:#|<>)[ \t]*\(/.test(text.slice(index + start.length, endOfLine(text, index)));
    return cited.has(`]${label.toLowerCase()}`) || (!isInParentheses && cited.has(label.toLowerCase()));
  };
  return matches
    .filter((match) => !isUsed(match))
    .map((match) => ({ from: startOfDefinition(match), to: endOfComment(text, match.index + match[0].length) }));
}

/** The other definitions that no link uses. A page never shows them, but its Markdown would. */
export function* findUnusedDefinitions(text: string, env: MarkdownEnv): Task<Span[]> {
  const candidates = [...text.matchAll(MAY_HOLD_NOTE)];
  if (candidates.length === 0) return [];
  const addressStarts = candidates.map(({ index, 0: start }) => index + start.length);
  const sources = new Map<number | undefined, string>();
  const used = new Set<number | undefined>();
  for (const [{ type, href, raw }] of walk(yield* env.lex(withMarkers(text, addressStarts)))) {
    if (type === 'def') sources.set(splitMarker(href).marker, raw);
    if (type === 'link' || type === 'image') used.add(splitMarker(href).marker);
  }
  return candidates.flatMap((match, marker) => {
    const source = sources.get(marker);
    if (source === undefined || used.has(marker)) return [];
    let to = endOfLine(text, match.index);
    for (let left = countNewlines(source.trimEnd()); left > 0; left--) to = endOfLine(text, to + 1);
    return { from: startOfDefinition(match), to };
  });
}
