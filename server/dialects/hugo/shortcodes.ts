// Finds shortcodes. Hugo reads them before Markdown, so in code too.
import { LIMITS } from '../../base/limits.ts';
import type { Call } from '../project/translation.ts';
import { hanging, leadAt } from '../syntax/blocks.ts';

export interface Shortcode extends Call {
  attributes: Record<string, string>;
  /** The arguments that have no name. */
  values: string[];
  /** The name of the one that holds it. */
  parent: string | undefined;
}

const TAG =
  /\{\{([<%])(?:\/\*([\s\S]{0,3000}?)\*\/([>%])\}\}|\s*(\/?)\s*([\w./-]*\w)((?:"(?:[^"\\]|\\.){0,3000}"|`[^`]{0,3000}`|[^"`{]){0,1000}?)(\/?)\s*[>%]\}\})/g;
const ARGUMENT = /(?:([\w-]+)\s*=\s*)?(?:"((?:[^"\\]|\\.)*)"|`([^`]*)`|(\S+))/g;

function shortcodeOf(written: string, name: string, args: string, parent: string | undefined): Shortcode {
  const pairs = [...args.matchAll(ARGUMENT)].map(
    ([, key, quoted, raw, bare = '']) => [key, quoted?.replaceAll('\\"', '"') ?? raw ?? bare] as const,
  );
  const values = pairs.filter(([key]) => key === undefined).map(([, value]) => value);
  return {
    name,
    written,
    parent,
    values,
    value: values[0],
    attributes: Object.fromEntries(pairs.filter(([key]) => key !== undefined)),
  };
}

/** HTML at the start of a line would take the lines below it into its block, so an empty one follows it. */
function placed(text: string, lead: string): string {
  return hanging(lead.trim() === '' && /^<(figure|iframe|img|video|audio)\b/.test(text) ? `${text}\n` : text, lead);
}

/** Puts what `change` gives in the place of each, the innermost first. The escaped form comes out as a shortcode's text. */
export function mapShortcodes(text: string, change: (shortcode: Shortcode) => string): string {
  if (!/\{\{[<%]/.test(text)) return text;
  const tags = [...text.matchAll(TAG)];
  // Only its template knows whether a shortcode takes an end tag, so the end tags are matched first.
  const hasEnd = new Set<number>();
  const waiting = new Map<string, number[]>();
  for (const [i, { 4: slash, 5: name = '', 7: closesItself }] of tags.entries()) {
    const own = waiting.get(name) ?? [];
    waiting.set(name, own);
    if (slash) hasEnd.add(own.pop() ?? -1);
    else if (!closesItself) own.push(i);
  }
  const open: { shortcode: Shortcode; before: string; lead: string }[] = [];
  let result = '';
  let at = 0;
  const close = (): void => {
    const { shortcode, before, lead } = open.pop() as (typeof open)[number];
    result = before + placed(change({ ...shortcode, inner: result }), lead);
  };
  for (const [
    i,
    { 0: whole, 1: left, 2: escaped, 3: right, 4: slash, 5: name = '', 6: args = '', index },
  ] of tags.entries()) {
    result += text.slice(at, index);
    at = index + whole.length;
    if (escaped !== undefined) result += `{{${left}${escaped}${right}}}`;
    else if (slash) {
      const depth = open.findLastIndex(({ shortcode }) => shortcode.name === name);
      while (depth !== -1 && open.length > depth) close();
    } else {
      const shortcode = shortcodeOf(whole, name, args, open.at(-1)?.shortcode.name);
      const lead = leadAt(text, index);
      if (!hasEnd.has(i) || open.length >= LIMITS.nesting) result += placed(change(shortcode), lead);
      else {
        open.push({ shortcode, before: result, lead });
        result = '';
      }
    }
  }
  result += text.slice(at);
  while (open.length > 0) close();
  return result;
}
