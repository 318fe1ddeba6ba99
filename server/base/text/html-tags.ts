// Reads and changes tags in HTML that is already safe, without building a tree.
import { decodeHTMLAttribute } from 'entities/decode';
import { attributesHtml } from './escape.ts';

const INSIDE_TAG = `(?:"[^"]*"|'[^']*'|[^"'<>])*`;
/** Comments and elements that hold raw text are matched whole, so that nothing in them is taken for a tag. */
const TAG = new RegExp(
  String.raw`<!--[^]*?(?:-->|$)|<(script|style|textarea)\b[^]*?(?:</\1|$)|<(/?(?:img|a|picture|p|main))(?=[\s/>])${INSIDE_TAG}>`,
  'gi',
);
const ATTRIBUTE = /\s([^\s=/"'>]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+)))?/g;

export interface Tag {
  /** In lower case. An end tag's has its slash. */
  name: string;
  html: string;
  start: number;
  end: number;
}

/** Images, and the tags around them that matter: `a`, `picture`, `p` and `main`. */
export function* tagsAroundImages(html: string): Generator<Tag> {
  for (const { 0: tag, 2: name, index } of html.matchAll(TAG))
    if (name) yield { name: name.toLowerCase(), html: tag, start: index, end: index + tag.length };
}

/** Of a name that stands twice the first counts, as in a browser. */
export function attributesOf(tag: string): Map<string, string> {
  const pairs = [...tag.matchAll(ATTRIBUTE)].map(
    ([, name = '', double, single, bare]) =>
      [name.toLowerCase(), decodeHTMLAttribute(double ?? single ?? bare ?? '')] as const,
  );
  return new Map(pairs.reverse());
}

/** Adds, at the end, those that the tag does not have. */
export function withAttributes(tag: string, added: Parameters<typeof attributesHtml>[0]): string {
  const present = attributesOf(tag);
  const missing = Object.fromEntries(Object.entries(added).filter(([name]) => !present.has(name)));
  return tag.replace(/(\s+\/|(?<=["'])\/)?>$/, (end) => attributesHtml(missing) + end);
}

/** `replacements` are in the order of their tags. */
export function replaceTags(html: string, replacements: Iterable<[Tag, string]>): string {
  let result = '';
  let at = 0;
  for (const [{ start, end }, replacement] of replacements) {
    result += html.slice(at, start) + replacement;
    at = end;
  }
  return result + html.slice(at);
}
