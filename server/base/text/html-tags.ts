// Reads and changes tags in HTML that is already safe, without building a tree.

import { decodeHTMLAttribute } from 'entities/decode';
import type { AttributeValue } from './escape.ts';
import { attributesHtml } from './escape.ts';
import type { Span } from './spans.ts';

const INSIDE_TAG = `(?:"[^"]*"|'[^']*'|[^"'<>])*`;
/** A comment, an element that holds raw text, or any other tag. The first two are matched whole. */
const TAG = new RegExp(
  String.raw`<!--[^]*?(?:-->|$)|<(script|style|textarea)\b[^]*?(?:</\1\s*>|$)|<(/?[a-z][^\s/<>]*)${INSIDE_TAG}>`,
  'gi',
);
const ATTRIBUTE = /\s([^\s=/"'>]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+)))?/g;
const START_TAG = new RegExp(`^<[a-z]${INSIDE_TAG}>`, 'i');
const TAG_END = /(\s+\/|(?<=["'])\/)?>$/;

export interface Tag extends Span {
  /** In lower case. An end tag's has its slash, and a comment's is empty. */
  name: string;
  html: string;
  /** A comment, or a whole script, style or textarea. */
  holdsRawText: boolean;
}

export function* tagsIn(html: string): Generator<Tag> {
  for (const { 0: tag, 1: rawTextName = '', 2: name, index } of html.matchAll(TAG))
    yield {
      name: (name ?? rawTextName).toLowerCase(),
      html: tag,
      from: index,
      to: index + tag.length,
      holdsRawText: name === undefined,
    };
}

/** Of a name that stands twice the first counts, as in a browser. */
export function attributesOf(tag: string): Map<string, string> {
  const pairs = [...tag.matchAll(ATTRIBUTE)].map(
    ([, name = '', double, single, bare]) =>
      [name.toLowerCase(), decodeHTMLAttribute(double ?? single ?? bare ?? '')] as const,
  );
  return new Map(pairs.reverse());
}

/** Sets attributes on the tag with which `html` starts. A class joins those that it has, and any other value replaces. */
export function withAttributes(html: string, attributes: Iterable<[name: string, value: AttributeValue]>): string {
  const [start] = START_TAG.exec(html) ?? [];
  if (!start) return html;
  let tag = start;
  for (const [name, value] of attributes) {
    const old = [...tag.matchAll(ATTRIBUTE)].find(([, written]) => written?.toLowerCase() === name);
    const joined = name === 'class' && old ? `${attributesOf(tag).get(name)} ${value}` : value;
    const written = attributesHtml({ [name]: joined });
    if (old) tag = tag.slice(0, old.index) + written + tag.slice(old.index + old[0].length);
    else tag = tag.replace(TAG_END, (end) => written + end);
  }
  return tag + html.slice(start.length);
}

/** The places of the URLs in a `srcset`. As in a browser, a comma inside a URL does not end it. */
export function urlsInSrcset(srcset: string): Span[] {
  const candidates = srcset.matchAll(/([^\s,](?:\S*[^\s,])?)[^,]*/g);
  return Array.from(candidates, ({ 1: url = '', index }) => ({ from: index, to: index + url.length }));
}
