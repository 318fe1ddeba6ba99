// A line break in Chinese or Japanese text leaves no trace in the preview, so an edit made there knows nothing of it.
import { joinsWithoutSpace, LINE_BREAK } from '../../../../server/base/text/cjk.ts';
import { carryEdit, changeBetween } from '../text.ts';

const MARKS_AT_END = /(?:[*_~`]|\]\([^()]*\)|\]\[[^[\]]*\]|\])+$/;
const MARKS_AT_START = /^[*_~`[]+/;
const BLOCK_START = /^(?:[-*+] |\d+[.)] |[-=#>|<]|```|~~~)/;
const HARD_BREAK = / {2}\n|\\\n/g;
const CONTEXT = 300;

/** Whether the page shows nothing for a line break between these places. */
function isJoined(source: string, from: number, to: number): boolean {
  const before = source.slice(Math.max(0, from - CONTEXT), from);
  const after = source.slice(to, to + CONTEXT);
  if (BLOCK_START.test(after) || before.endsWith('\\')) return false;
  return joinsWithoutSpace(before.replace(MARKS_AT_END, ''), after.replace(MARKS_AT_START, ''));
}

/** As `carryEdit`, with such breaks taken out for the edit, and put back wherever they still show as nothing. */
export function carryEditOverJoinedLines(source: string, before: string, after: string): string {
  const hardBreaksIn = (text: string): number => text.match(HARD_BREAK)?.length ?? 0;
  // In a table, and with `breaks: true`, every line's end means something.
  if (before.startsWith('|') || hardBreaksIn(before) > hardBreaksIn(source)) return carryEdit(source, before, after);

  const breaks: { at: number; text: string }[] = [];
  let removed = 0;
  const joined = source.replace(LINE_BREAK, (text, at: number) => {
    if (text.includes('  \n') || !isJoined(source, at, at + text.length)) return text;
    breaks.push({ at: at - removed, text });
    removed += text.length;
    return '';
  });

  let edited = carryEdit(joined, before, after);
  const { from, to, insert } = changeBetween(joined, edited);
  for (const { at, text } of breaks.reverse()) {
    if (at > from && at < to) continue;
    const place = at < to ? at : at + insert.length - (to - from);
    if (isJoined(edited, place, place)) edited = edited.slice(0, place) + text + edited.slice(place);
  }
  return edited;
}
