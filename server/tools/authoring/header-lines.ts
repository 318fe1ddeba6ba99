// Changes one key of a header, and leaves every other line as it was typed. Texts have `\n` for every line end.
import { dump } from 'js-yaml';
import { countNewlines } from '../../base/text/lines.ts';
import { splitFrontMatter } from '../../content/header/front-matter.ts';

export type FieldValue = string | boolean | string[] | undefined;

const DAY = /^\d{4}-\d\d-\d\d([ T][\d:]+(Z| ?[+-][\d:]+)?)?$/;
const TRAILING_COMMENT = /^[^:=]*[:=]\s*(?:"(?:[^"\\]|\\.)*"|'[^']*'|\[[^\]]*\]|[^"'[#]*?)(\s+#.*)$/;

function written(value: Exclude<FieldValue, undefined>, isToml: boolean): string {
  if (isToml) return JSON.stringify(value).replaceAll('","', '", "');
  if (typeof value === 'string' && DAY.test(value)) return value;
  return typeof value === 'string' && value.includes('\n')
    ? JSON.stringify(value)
    : dump(value, { lineWidth: -1, flowLevel: 0 }).trim();
}

/** The lines of a key: its own, and those that carry its value on. */
function endOfField(lines: string[], start: number, isToml: boolean): number {
  const carriesOn = (line: string): boolean =>
    isToml ? !/^\s*(["']?[\w.-]+["']?\s*=|\[[\w[]|#)/.test(line) : /^(\s|- |[\]}]|$)/.test(line);
  const next = lines.findIndex((line, i) => i > start && !carriesOn(line));
  return lines.findLastIndex((line, i) => i >= start && (next === -1 || i < next) && line.trim() !== '') + 1;
}

function fieldLines(key: string, value: FieldValue, old: string[], isToml: boolean): string[] {
  if (value === undefined) return [];
  const [first = '', second = ''] = old;
  const bullet = /^\s*- +/.exec(second)?.[0];
  // A list that has a line for each item keeps that form, and the lines of the items that stay.
  if (bullet && Array.isArray(value)) {
    const itemOf = (line: string): string =>
      line
        .slice(bullet.length)
        .replace(/\s+#.*/, '')
        .replace(/^(["'])(.*)\1$/, '$2');
    return [
      first,
      ...value.map((item) => old.slice(1).find((line) => itemOf(line) === item) ?? bullet + written(item, false)),
    ];
  }
  const lead =
    /^[^:=]*[:=][ \t]+(?=\S)/.exec(first)?.[0] ??
    `${/^[^:=]+?(?=\s*[:=])/.exec(first)?.[0] ?? key}${isToml ? ' =' : ':'} `;
  return [lead + written(value, isToml) + (TRAILING_COMMENT.exec(first)?.[1] ?? '')];
}

/** The numbers of the lines on which a key of the header itself may start: none in a table, or in a text of several lines. */
export function topLevelLines(lines: string[], isToml: boolean): number[] {
  const numbers: number[] = [];
  let quotes: string | undefined;
  for (const [i, line] of lines.entries()) {
    if (!quotes && isToml && /^\s*\[+[\w ."'-]+\]+\s*(#.*)?$/.test(line)) break;
    if (!quotes) numbers.push(i);
    for (const [mark] of isToml ? line.matchAll(/"""|'''/g) : [])
      if (mark === (quotes ?? mark)) quotes = quotes ? undefined : mark;
  }
  return numbers;
}

/** `keys` are the names under which the header may have it, the usual one first. `undefined` takes it away. */
export function withField(text: string, keys: string[], value: FieldValue): string {
  const [key = ''] = keys;
  const { format, header, headerLine } = splitFrontMatter(text);
  if (format === 'none') return value === undefined ? text : `---\n${key}: ${written(value, false)}\n---\n${text}`;
  const isToml = format === 'toml';
  const all = text.split('\n');
  const lines = all.slice(headerLine - 1, headerLine - 1 + countNewlines(header));
  const own = topLevelLines(lines, isToml);
  const firstTable = isToml ? lines.findIndex((line, i) => i > (own.at(-1) ?? -1) && /^\s*\[/.test(line)) : -1;
  const top = firstTable === -1 ? lines : lines.slice(0, firstTable);
  const nameOf = (line: string): string | undefined => /^["']?([\w-]+)["']?\s*[:=]/.exec(line)?.[1]?.toLowerCase();
  const found = keys
    .map((name) => top.findLastIndex((line, i) => own.includes(i) && nameOf(line) === name.toLowerCase()))
    .find((at) => at !== -1);
  const start = found ?? top.findLastIndex((line) => line.trim() !== '') + 1;
  const old = found === undefined ? [] : top.slice(found, endOfField(top, found, isToml));
  return all.toSpliced(headerLine - 1 + start, old.length, ...fieldLines(key, value, old, isToml)).join('\n');
}
