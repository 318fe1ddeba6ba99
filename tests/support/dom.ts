// What a browser would make of some HTML, by a parser that is not ours.
import { parseFragment } from 'parse5';

export function elementsIn(html: string) {
  const below = (node) => (node.childNodes ?? []).flatMap((child) => (child.tagName ? [child, ...below(child)] : []));
  return below(parseFragment(html));
}

export function attributeOf(element, name: string): string | undefined {
  return element.attrs.find((attribute) => attribute.name === name)?.value;
}

export function textOf(node, isSkipped = (_element) => false): string {
  if (node.nodeName === '#text') return node.value;
  if (node.tagName && isSkipped(node)) return '';
  return (node.childNodes ?? []).map((child) => textOf(child, isSkipped)).join('');
}

/** Every address that the HTML links to or loads, in order. */
export function urlsIn(html: string): string[] {
  return elementsIn(html).flatMap((element) => [
    ...['href', 'src'].flatMap((name) => attributeOf(element, name) ?? []),
    ...(attributeOf(element, 'srcset')?.split(',') ?? []).map((source) => source.trim().split(' ')[0]),
  ]);
}
