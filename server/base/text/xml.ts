import { attributesHtml, escapeHtml } from './escape.ts';

export const XML_DECLARATION = '<?xml version="1.0" encoding="utf-8"?>\n';

// XML cannot hold these at all, not even escaped.
const FORBIDDEN = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

type Child = string | undefined;

export function escapeXml(text: string): string {
  return escapeHtml(text).replace(FORBIDDEN, ' ');
}

/** An element that holds text, or a list of elements. With `undefined` for its content it is left out. */
export function xml(
  name: string,
  content: Child | Child[],
  attributes: Record<string, string | undefined> = {},
): string {
  if (content === undefined) return '';
  const inner = Array.isArray(content) ? `\n${content.join('')}` : escapeXml(content);
  return `<${name}${attributesHtml(attributes).replace(FORBIDDEN, ' ')}${inner ? `>${inner}</${name}>` : '/>'}\n`;
}
