import { escapeHtml } from '../../base/text/escape.ts';

/** Sets attributes on the tag with which a piece of our own HTML starts. Classes are added to those that it has. */
export function withAttributes(html: string, attributes: Iterable<[name: string, value: string]>): string {
  const [start] = /^<[a-z][^<>]*(?=>)/.exec(html) ?? [];
  if (!start) return html;
  let tag = start;
  for (const [name, value] of attributes) {
    const at = tag.indexOf(` ${name}="`);
    const end = at === -1 ? at : tag.indexOf('"', at + name.length + 3);
    if (at === -1) tag += ` ${name}="${escapeHtml(value)}"`;
    else if (name === 'class') tag = `${tag.slice(0, end)} ${escapeHtml(value)}${tag.slice(end)}`;
    else tag = `${tag.slice(0, at)} ${name}="${escapeHtml(value)}${tag.slice(end)}`;
  }
  return tag + html.slice(start.length);
}
