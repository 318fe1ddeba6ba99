// Finds elements in Markdown: HTML, and the components of JSX and Vue.
import { LIMITS } from '../../base/limits.ts';
import { hanging, leadAt } from './blocks.ts';

export interface Tag {
  name: string;
  /** A value is without its quotes, or with its braces. */
  attributes: Record<string, string | true>;
  /** The start tag. */
  written: string;
  /** What stands before it on its line. */
  lead: string;
  parent: Tag | undefined;
}

export interface Element extends Tag {
  /** Already rewritten; none for a tag that closes itself. */
  inner: string | undefined;
}

/** Text as it is, or a block, which is indented as the element was. With `flush`, it starts at the margin. */
export type Replacement = string | { block: string; flush?: boolean };

const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const START = /(?<!\\)<(\/?)([A-Za-z][\w.-]*)(?=[\s/>])/g;
const ATTRIBUTE =
  /\s*(?:([^\s"'<>/={}]+)(?:\s*=\s*(?:"([^"]{0,20000})"|'([^']{0,20000})'|(?=\{)|((?:[^\s"'<>{}/]|\/(?!>))+)))?|(?=\{))/y;
const END = /\s*(\/?)>/y;
const LONGEST_EXPRESSION = 20_000;

/** Where the braces that open at `from` close; -1 where they do not. */
export function endOfBraces(text: string, from: number): number {
  let depth = 0;
  let quote = '';
  for (let at = from; at < Math.min(text.length, from + LONGEST_EXPRESSION); at++) {
    const character = text.charAt(at);
    if (character === '\\') at++;
    // An apostrophe in JSX's text opens nothing, so no quote outlasts its line.
    else if (quote) quote = character === quote || character === '\n' ? '' : quote;
    else if (character === '"' || (character === "'" && !/\w/.test(text.charAt(at - 1)))) quote = character;
    else if (character === '{') depth++;
    else if (character === '}' && --depth === 0) return at + 1;
  }
  return -1;
}

function readStartTag(
  text: string,
  from: number,
): { attributes: Tag['attributes']; end: number; isClosed: boolean } | undefined {
  const pairs: [string, string | true][] = [];
  for (let at = from; pairs.length <= LIMITS.attributes; ) {
    END.lastIndex = at;
    const end = END.exec(text);
    if (end) return { attributes: Object.fromEntries(pairs), end: END.lastIndex, isClosed: end[1] === '/' };
    ATTRIBUTE.lastIndex = at;
    const [whole, name, double, single, bare] = ATTRIBUTE.exec(text) ?? [];
    if (whole === undefined) return undefined;
    at = ATTRIBUTE.lastIndex;
    const isExpression = text.charAt(at) === '{' && (name === undefined || whole.trimEnd().endsWith('='));
    const close = isExpression ? endOfBraces(text, at) : at;
    if (close === -1) return undefined;
    pairs.push([name ?? '...', isExpression ? text.slice(at, close) : (double ?? single ?? bare ?? true)]);
    at = close;
  }
  return undefined;
}

interface Open {
  tag: Tag;
  /** All that came before it in its parent. */
  before: string;
}

const MOST_FAILURES = 500;

/**
 * Puts what `change` gives in the place of each element that `isWanted`, the innermost first. Code must be masked.
 * A tag that lacks its partner stays as typed, since it may be prose such as `Vec<T>`.
 */
export function mapElements(
  text: string,
  isWanted: (name: string) => boolean,
  change: (element: Element) => Replacement,
): string {
  const open: Open[] = [];
  let result = '';
  let at = 0;
  let failures = 0;
  const put = (before: string, tag: Tag, inner: string | undefined): string => {
    const replacement = change({ ...tag, inner });
    if (typeof replacement === 'string') return before + replacement;
    const isAlone = tag.lead.trim() === '' && tag.lead.length <= before.length;
    if (replacement.flush)
      return (isAlone ? before.slice(0, before.length - tag.lead.length) : before) + replacement.block;
    return before + hanging(replacement.block, tag.lead);
  };
  const giveUp = (): void => {
    const last = open.pop();
    if (last) result = last.before + last.tag.written + result;
  };
  for (const { 0: found, 1: slash, 2: name = '', index } of text.matchAll(START)) {
    if (index < at || !isWanted(name) || failures > MOST_FAILURES) continue;
    const read = readStartTag(text, index + found.length);
    const partner = slash ? open.findLastIndex(({ tag }) => tag.name === name) : 0;
    if (!read) failures++;
    if (!read || partner === -1) continue;
    result += text.slice(at, index);
    at = read.end;
    if (slash) {
      while (open.length > partner + 1) giveUp();
      const { tag, before } = open.pop() as Open;
      result = put(before, tag, result);
      continue;
    }
    const { attributes } = read;
    const tag = {
      name,
      attributes,
      written: text.slice(index, at),
      lead: leadAt(text, index),
      parent: open.at(-1)?.tag,
    };
    if (read.isClosed || VOID.test(name)) result = put(result, tag, undefined);
    else if (open.length >= LIMITS.nesting) result += tag.written;
    else {
      open.push({ tag, before: result });
      result = '';
    }
  }
  result += text.slice(at);
  while (open.length > 0) giveUp();
  return result;
}

/** An element as HTML, with a start tag of one line. Values are as written, so their entities stand. */
export function htmlOf(name: string, attributes: Tag['attributes'], inner: string | undefined): string {
  const pairs = Object.entries(attributes).map(([key, value]) =>
    value === true ? ` ${key}` : ` ${key}="${value.replaceAll('"', '&quot;').replace(/\s*\n\s*/g, ' ')}"`,
  );
  return `<${name}${pairs.join('')}>${VOID.test(name) ? '' : `${inner ?? ''}</${name}>`}`;
}
