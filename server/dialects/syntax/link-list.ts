// Navigation that is written as a Markdown list of links.

import { decodeHTMLStrict } from 'entities';
import { decodeAddress } from '../../base/addresses.ts';
import { withoutBackslashEscapes } from '../../base/text/escape.ts';
import { markdownToText } from '../../markdown/plain-text.ts';
import { indentOf } from './blocks.ts';

export interface ListedLink {
  title: string;
  /** Decoded; none for an item that is only words. */
  target: string | undefined;
  /** A heading, which holds the list below it. */
  isHeading?: boolean;
  items: ListedLink[];
}

const LINK =
  /^\[(.*?)\]\(\s*(?:<([^<>]*)>|((?:\\.|[^"()\\]|\((?:[^()]|\([^()]*\))*\))*?))(?:\s+(?:"[^"]*"|'[^']*'))?\s*\)/;

function linkOf(words: string): ListedLink {
  const [, label, bracketed, bare] = LINK.exec(words.slice(0, 1000)) ?? [];
  const target = decodeHTMLStrict(withoutBackslashEscapes(bracketed ?? bare ?? ''));
  return {
    title: markdownToText(label ?? words.slice(0, 1000)),
    target: target ? (decodeAddress(target) ?? target) : undefined,
    items: [],
  };
}

export function readLinkList(markdown: string): ListedLink[] {
  const top: ListedLink[] = [];
  let part = top;
  let open: { indent: number; link: ListedLink }[] = [];
  for (const line of markdown.replace(/<!--[\s\S]*?(?:-->|$)/g, '').split('\n')) {
    const item = /^\s*(?:[-*+]|\d+[.)])\s+(\S.*)/.exec(line)?.[1];
    const heading = /^#+\s+(\S.*)/.exec(line)?.[1];
    if (item !== undefined && !/^[-* ]+$/.test(item)) {
      open = open.filter(({ indent }) => indent < indentOf(line) - 1).slice(0, 20);
      const link = linkOf(item);
      (open.at(-1)?.link.items ?? part).push(link);
      open.push({ indent: indentOf(line), link });
    } else if (heading !== undefined) {
      const link = { ...linkOf(heading), isHeading: true };
      top.push(link);
      [part, open] = [link.items, []];
    } else if (line.startsWith('[') && LINK.test(line.slice(0, 1000))) {
      top.push(linkOf(line));
      [part, open] = [top, []];
    }
  }
  return top;
}
