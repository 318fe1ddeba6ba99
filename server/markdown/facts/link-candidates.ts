// The places in a text where a link's address may be written. These are only candidates: the parser says which are links.

import { decodeHTML, decodeHTMLStrict } from 'entities';
import { isExternal } from '../../base/addresses.ts';
import { withoutBackslashEscapes } from '../../base/text/escape.ts';
import { urlsInSrcset } from '../../base/text/html-tags.ts';
import type { Span } from '../../base/text/spans.ts';
import { splitMarker, withMarkers } from '../parser/markers.ts';

export interface LinkCandidate extends Span {
  /** What would be linked to. */
  href: string;
  /** Whether it would be a wiki link's target, which names a page and not a path. */
  isWiki: boolean;
}

const QUOTED = `"([^"]{1,4000})"|'([^']{1,4000})'`;
/** After `](` or `]:`, where the address may stand on the next line of a quote. */
const AFTER_LABEL = String.raw`\](?:\(|:)[ \t]*(?:\n[ \t>]*)?`;

/** Each group of each pattern is an address. They look ahead, so that none hides another that starts inside it. */
const PATTERNS = {
  // [a](<my cup.png>) and [a](cup.png)
  markdown: new RegExp(
    String.raw`${AFTER_LABEL}(?=<((?:\\.|[^<>\n\\]){1,4000})>|(?![a-z]+://)((?:\\.|[^\s()\\]|\([^\s()]*\)){1,4000}))`,
    'dg',
  ),
  // [a](my cup.png)
  spaced: new RegExp(
    String.raw`${AFTER_LABEL}(?=(?![a-z]+://)((?:[^\n<>"()]|\([^\n()]*\)){1,300}?)(?: +"[^"\n]*")?(?:\)| *$))`,
    'dgm',
  ),
  // <img src=cup.png>, and a card's link="setup.md"
  attribute: new RegExp(String.raw`\b(?:href|src|poster|cite|link)\s*=\s*(?=${QUOTED}|([^\s"'<>{}[\]]+))`, 'dgi'),
  // {image: cup.png} and [[image "cup.png"]]
  command: new RegExp(String.raw`(?:\{[a-z][a-z\d-]*:|\[\[ ?[a-z][a-z\d-]*\s)\s*(?=${QUOTED}|([^\s"'{}[\]]+))`, 'dg'),
};
const SRCSET = new RegExp(String.raw`\bsrcset\s*=\s*(?:${QUOTED}|([^\s"'<>]+))`, 'dgi');

const WIKI_TARGET = /\[\[[ \t]*(?=([^[\]|\n]{1,300}?)[ \t]*(?:\\?\||\]\]))/dg;

function spansOf(text: string, pattern: RegExp): Span[] {
  return [...text.matchAll(pattern)].flatMap(({ indices }) => {
    const [from, to] = indices?.slice(1).find(Boolean) ?? [];
    return from === undefined || to === undefined ? [] : { from, to };
  });
}

function spansInSrcsets(text: string): Span[] {
  return spansOf(text, SRCSET).flatMap(({ from, to }) =>
    urlsInSrcset(text.slice(from, to)).map((url) => ({ from: from + url.from, to: from + url.to })),
  );
}

/** Markdown, HTML and commands each have their own escapes. */
function readingsOf(written: string): string[] {
  if (!/[\\&]/.test(written)) return [written];
  const unescaped = withoutBackslashEscapes(written);
  return [...new Set([written, unescaped, decodeHTML(written), decodeHTMLStrict(unescaped)])];
}

/** In the order of the text. Links to other sites are left out. */
export function linkCandidatesIn(text: string): LinkCandidate[] {
  const spans = [...Object.values(PATTERNS).flatMap((pattern) => spansOf(text, pattern)), ...spansInSrcsets(text)];
  const addresses = spans.flatMap(({ from, to }) =>
    readingsOf(text.slice(from, to)).map((href) => ({ from, to, href, isWiki: false })),
  );
  const names = spansOf(text, WIKI_TARGET).map(({ from, to }) => ({
    from,
    to,
    href: text.slice(from, to),
    isWiki: true,
  }));
  return [...addresses.filter(({ href }) => !isExternal(href)), ...names].sort((a, b) => a.from - b.from);
}

/** The candidates that `readLinks` finds to be links, once each has a marker before it. */
export function confirmedAmong(
  candidates: LinkCandidate[],
  text: string,
  readLinks: (marked: string) => { href: string; isWiki: boolean }[],
): LinkCandidate[] {
  if (candidates.length === 0) return [];
  const offsets = [...new Set(candidates.map(({ from }) => from))];
  const keyOf = (from: number | undefined, href: string, isWiki: boolean): string => `${from} ${isWiki} ${href}`;
  const confirmed = new Set(
    readLinks(withMarkers(text, offsets)).map(({ href, isWiki }) => {
      const { marker = -1, value } = splitMarker(href);
      return keyOf(offsets[marker], value, isWiki);
    }),
  );
  // Deleting each key also drops a second candidate for the same link.
  return candidates.filter(({ from, href, isWiki }) => confirmed.delete(keyOf(from, href, isWiki)));
}
