// Changes one key of a header, and leaves every other line as it was typed. Texts have `\n` for every line end.
import { dump } from 'js-yaml';
import { countNewlines } from '../../base/text/lines.ts';
import { splitFrontMatter } from '../../content/header/front-matter.ts';

export type FieldValue = string | boolean | string[] | undefined;

const DAY = /^\d{4}-\d\d-\d\d([ T][\d:]+(Z| ?[+-][\d:]+)?)?$/;
/** What opens a text of several lines, a whole text on one, a comment, or a bracket. */
const TOML_MARK = /"""|'''|"(?:[^"\\]|\\.)*"|'[^']*'|#.*|[[\]]/;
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

/**
 * `keyLines` are the numbers of the lines on which a key of the header itself may start: none in a value of several
 * lines. `end` is that of the line on which a TOML header's first table begins.
 */
export function topLevelOf(lines: string[], isToml: boolean): { keyLines: number[]; end: number } {
  const keyLines: number[] = [];
  let quotes: string | undefined;
  let openLists = 0;
  for (const [i, line] of lines.entries()) {
    const isInValue = quotes !== undefined || openLists > 0;
    if (!isInValue && isToml && /^\s*\[/.test(line)) return { keyLines, end: i };
    if (!isInValue) keyLines.push(i);
    for (let rest = isToml ? line : ''; rest !== ''; ) {
      const { 0: mark = '', index = rest.length } = (quotes ? new RegExp(quotes) : TOML_MARK).exec(rest) ?? {};
      if (/^("""|''')$/.test(mark)) quotes = quotes ? undefined : mark;
      openLists += Number(mark === '[') - Number(mark === ']');
      rest = rest.slice(index + mark.length);
    }
  }
  return { keyLines, end: lines.length };
}

/** `keys` are the names under which the header may have it, the usual one first. `undefined` takes it away. */
export function withField(text: string, keys: string[], value: FieldValue): string {
  const [key = ''] = keys;
  const { format, header, headerLine } = splitFrontMatter(text);
  if (format === 'none') return value === undefined ? text : `---\n${key}: ${written(value, false)}\n---\n${text}`;
  const isToml = format === 'toml';
  const all = text.split('\n');
  const lines = all.slice(headerLine - 1, headerLine - 1 + countNewlines(header));
  const { keyLines, end } = topLevelOf(lines, isToml);
  const top = lines.slice(0, end);
  const nameOf = (line: string): string | undefined => /^["']?([\w-]+)["']?\s*[:=]/.exec(line)?.[1]?.toLowerCase();
  const found = keys
    .map((name) => top.findLastIndex((line, i) => keyLines.includes(i) && nameOf(line) === name.toLowerCase()))
    .find((at) => at !== -1);
  const start = found ?? top.findLastIndex((line) => line.trim() !== '') + 1;
  const old = found === undefined ? [] : top.slice(found, endOfField(top, found, isToml));
  return all.toSpliced(headerLine - 1 + start, old.length, ...fieldLines(key, value, old, isToml)).join('\n');
}
