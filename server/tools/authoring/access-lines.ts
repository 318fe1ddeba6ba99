// Changes the rules under `access` in the text of site.yml, and leaves every other line as it was typed.

import { isDeepStrictEqual } from 'node:util';
import { dump } from 'js-yaml';
import { InputError } from '../../base/problem.ts';
import { type Access, rulePathOf } from '../../settings/access.ts';
import { mergeSettings } from '../../settings/read.ts';

const ACCESS_LINE = /^["']?access["']?\s*:\s*(.*)$/;
/** Its indent, and its path with any quotes. */
const RULE_LINE = /^(\s+)("[^"]*"|'[^']*'|[^\s#'"-].*?)(?=\s*:(\s|$))/;

function asYaml(value: unknown): string {
  return dump(value, { lineWidth: -1, flowLevel: 0 }).trim();
}

function ruleLine(indent: string, [rule, readers]: [string, string[]]): string {
  return `${indent}${asYaml(rule)}: ${asYaml(readers.length === 1 ? readers[0] : readers)}`;
}

/** `lines` are those below `access:`. */
function withRules(lines: string[], wanted: Access, renamed: Map<string, string>): string[] {
  const indent = lines.map((line) => RULE_LINE.exec(line)?.[1]).find(Boolean) ?? '  ';
  const missing = new Map(Object.entries(wanted));
  let isKept = true;
  const kept = lines.flatMap((line) => {
    const [start = '', ownIndent, written = ''] = RULE_LINE.exec(line) ?? [];
    if (ownIndent !== indent) return isKept || /^\s*#/.test(line) ? [line] : [];
    const rule = rulePathOf(written.replace(/^(["'])(.*)\1$/, '$2'));
    const name = renamed.get(rule) ?? rule;
    isKept = missing.delete(name);
    if (!isKept) return [];
    return name === rule ? [line] : [indent + asYaml(name) + line.slice(start.length)];
  });
  return [...kept, ...Array.from(missing, (rule) => ruleLine(indent, rule))];
}

function accessIn(text: string): Access {
  return mergeSettings(text, undefined, {}, () => {}).access ?? {};
}

/** `renamed` has the new paths by the old ones. Throws where the text does not hold `before`, or would not hold `wanted`. */
export function withAccess(text: string, before: Access, wanted: Access, renamed = new Map<string, string>()): string {
  if (isDeepStrictEqual(before, wanted)) return text;
  const lines = text.trimEnd().split('\n');
  if (!lines.some((line) => ACCESS_LINE.test(line))) lines.push('access:');
  const start = lines.findIndex((line) => ACCESS_LINE.test(line));
  const next = lines.findIndex((line, i) => i > start && /^[^\s#}]/.test(line));
  const end = lines.findLastIndex((line, i) => i >= start && (next === -1 || i < next) && !/^(#|\s*$)/.test(line)) + 1;
  const isInBraces = ACCESS_LINE.exec(lines[start] ?? '')?.[1]?.startsWith('{');
  const rules = withRules(isInBraces ? [] : lines.slice(start + 1, end), wanted, renamed);
  const usualHead = isInBraces ? 'access:' : (lines[start] ?? '');
  const head = Object.keys(wanted).length === 0 ? 'access: {}' : usualHead;
  const changed = `${lines.toSpliced(start, end - start, head, ...rules).join('\n')}\n`;
  if (isDeepStrictEqual(accessIn(text), before) && isDeepStrictEqual(accessIn(changed), wanted)) return changed;
  throw new InputError(
    'the rules under `access` would have to change, and cannot be changed in site.yml',
    'Write them there, one on each line.',
  );
}
