// Other tools' YAML parsers accept two things that the standard forbids, so files in the wild hold them.

/** Deeper than any real key. Inside brackets and quotes, indentation has no meaning. */
const DEEP_INDENT = ' '.repeat(80);
const KEY_LINE = /^( *(?:- +)*)(["']?)([^\s"'#:[\]{},][^"'#:]*)\2 *:(?: +(.*))?$/;

export interface RepeatedKey {
  key: string;
  /** Of the repeat, from 1. */
  line: number;
  /** For a key at the top level: the text after its earlier colon, which the repeat overrides. */
  overridden: string | undefined;
}

/**
 * Indents a line that continues a list in brackets or a quoted text, and those like it below. Gives `undefined` where
 * the line starts a new top-level key: a bracket that was never closed must not swallow `draft: true`.
 */
export function indentContinuation(text: string, lineIndex: number): string | undefined {
  const lines = text.split('\n');
  const first = lines[lineIndex];
  if (!first?.trim() || first.startsWith(DEEP_INDENT) || /^["']?[\w-]+["']?[ \t]*:(\s|$)/.test(first)) return undefined;
  const startsSomethingNew = (line: string): boolean => KEY_LINE.test(line) || /^ *(-|#|\.\.\.)/.test(line);
  for (let at = lineIndex; at < lines.length; at++) {
    const line = lines[at] ?? '';
    if (at > lineIndex && startsSomethingNew(line)) break;
    lines[at] = DEEP_INDENT + line;
  }
  return lines.join('\n');
}

/** The keys that stand twice in one indented group. */
export function findRepeatedKeys(text: string): RepeatedKey[] {
  const repeats: RepeatedKey[] = [];
  let groups: { indent: number; values: Map<string, string> }[] = [];
  let blockTextIndent = Number.POSITIVE_INFINITY;
  for (const [i, line] of text.split('\n').entries()) {
    if (!line.trim() || line.search(/\S/) > blockTextIndent) continue;
    const [, lead, , written, value = ''] = KEY_LINE.exec(line.trimEnd()) ?? [];
    if (lead === undefined || written === undefined) continue;
    const key = written.trim();
    const indent = lead.length;
    blockTextIndent = /^[|>]/.test(value) ? indent : Number.POSITIVE_INFINITY;

    const startsListItem = lead.includes('-');
    groups = groups.filter((group) => group.indent < indent || (group.indent === indent && !startsListItem));
    let group = groups.at(-1);
    if (group?.indent !== indent) {
      group = { indent, values: new Map() };
      groups.push(group);
    }
    if (group.values.has(key))
      repeats.push({ key, line: i + 1, overridden: indent === 0 ? group.values.get(key) : undefined });
    group.values.set(key, value);
  }
  return repeats;
}
