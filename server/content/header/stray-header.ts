// Header lines that have ended up in the body, because a fence is damaged, doubled or missing, or text stands above it.
import { linesOf } from '../../base/text/lines.ts';
import { type Field, isPublicationKey } from './publication.ts';

export interface StrayHeader {
  fields: Field[];
  /** Of its first field, counted from 0 in the text that was searched. */
  line: number;
}

const FIELD = /^[ \t{]*["']?(\p{L}[\p{L}\d_-]*|_[\w-]+)["']?[ \t]*[:=：][ \t]*(.*?),?[ \t}]*$/u;
/** A fence with a stray key in it, a dash short, or as a word processor rewrites it. */
const FENCE = /^.{0,12}(?:-.?-|\+\+|[—–]|;;;).{0,12}$|^\s*[{}]\s*$/;
const USUAL_KEY = /^(title|authors?|date|layout|tags|categories|slug|description)$/i;
const MOST_LINES_ABOVE = 5;
const MOST_LINES = 200;

/** A line's key and value, whether it is YAML, TOML or JSON, and whatever stands around it. */
export function fieldOf(line: string): Field | undefined {
  const [, key, value = ''] = (line.length < 2000 && FIELD.exec(line.trimEnd())) || [];
  return key === undefined ? undefined : [key, plainValue(value)];
}

export function plainValue(written: string): string {
  return written.replace(/\s+#.*/, '').replace(/^(["'])(.*)\1$/, '$2');
}

function openingLines(text: string): string[] {
  const lines: string[] = [];
  for (const line of linesOf(text)) {
    // A page about headers shows them in code.
    if (/^\s*(```|~~~)/.test(line) || lines.length === MOST_LINES) break;
    lines.push(line.trimEnd());
  }
  return lines;
}

/** The run of header lines from `start`, and whether a fence ends it. */
function readRun(lines: string[], start: number): { fields: Field[]; isClosed: boolean; hasGap: boolean } {
  const fields: Field[] = [];
  let hasGap = false;
  for (const line of lines.slice(start)) {
    hasGap ||= line === '';
    const field = fieldOf(line);
    if (field) fields.push(field);
    else if (/^\s*(-{3,}|\.{3})$/.test(line) || (!/^\s*- /.test(line) && FENCE.test(line)))
      return { fields, isClosed: true, hasGap };
    else if (!/^(\s|- |#|[\]}[]|$)/.test(line)) break;
  }
  return { fields, isClosed: false, hasGap };
}

/** `Status: draft` may well be prose, so it takes fences, or the top of a file with no header, to be a header. */
export function findStrayHeader(body: string, hasHeader: boolean): StrayHeader | undefined {
  // Nearly every body has no such line near its top.
  if (!/^[ \t{]*["']?[\w-]+["']?[ \t]*[:=：]/m.test(body.slice(0, 1500))) return undefined;
  const lines = openingLines(body);
  let linesAbove = 0;
  for (const [start, line] of lines.entries()) {
    const above = lines[start - 1] ?? '';
    const isIndentedCode = /^( {4}|\t)/.test(line) && above.trim() !== '{';
    if (!isIndentedCode && fieldOf(line)) {
      const { fields, isClosed, hasGap } = readRun(lines, start);
      const known = fields.filter(([key]) => USUAL_KEY.test(key) || key.startsWith('_') || isPublicationKey(key));
      const isAtTop = linesAbove === 0;
      const isOpened = isAtTop || FENCE.test(above);
      const hasSwitch = known.some(([key, value]) => isPublicationKey(key) && /^(true|false)$/.test(String(value)));
      const isFenced = hasSwitch
        ? isOpened || isClosed
        : known.length > 0 && isOpened && isClosed && !(hasHeader && hasGap);
      const isBareHeader = isAtTop && !hasHeader && known.length > 1;
      if (isFenced || isBareHeader) return { fields, line: start };
    }
    if (line.trim() && ++linesAbove > MOST_LINES_ABOVE) break;
  }
  return undefined;
}
