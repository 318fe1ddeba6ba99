// A feed reader has none of our styles or scripts, and most remove `style`, forms, frames and SVG. What those say on
// the page must here be said by plain tags and text.

import { escapeHtml } from '../../base/text/escape.ts';
import { withAttributes } from '../../base/text/html-tags.ts';
import { directionOf } from '../../base/text/locale.ts';
import { type Element, type ElementRules, rewriteElements } from '../../markdown/html/rewrite-elements.ts';
import type { Task } from '../../markdown/task.ts';
import { DARK_ONLY } from '../pages/pictures/theme-only.ts';
import { mathLetter } from './math-letters.ts';

export interface UnstyledPost {
  url: string;
  title: string;
  language: string;
  /** The URL to show in place of a picture's own. */
  standIns: Map<string, string>;
}

const CODE_LINE = /<span class="line([^"]*)">([^\n]*)<\/span>(?=\n)/g;
const COLOURS = /<\/?span\b[^>]*>/g;

function linkHtml(url: string, text: string): string {
  return `<a href="${escapeHtml(url)}">${escapeHtml(text)}</a>`;
}

/** The colours go, since they were chosen for our ground and a reader's may be dark. */
function plainLine(classes: string, coloured: string, isInDiff: boolean): string {
  const line = coloured.replace(COLOURS, '');
  if (classes.includes('remove')) return `<del>- ${line}</del>`;
  if (classes.includes('add')) return `<ins>+ ${line}</ins>`;
  return (isInDiff ? '  ' : '') + (classes.includes('highlighted') ? `<mark>${line}</mark>` : line);
}

function plainCode({ inner }: Element): string {
  const isDiff = inner.includes('<span class="line diff');
  return `<pre dir="ltr">${inner.replace(CODE_LINE, (_, classes, line) => plainLine(classes, line, isDiff))}</pre>`;
}

/** A link or a figure goes with the picture that it held. */
function unlessItsPictureIsGone({ original, inner }: Element): string | undefined {
  const rest = inner.replace(/<figcaption>.*<\/figcaption>/s, '').trim();
  return rest === '' && original.includes('<img') ? '' : undefined;
}

/** A reader that removes the player leaves what it holds. */
function withLinkToFile({ start, inner, end, original }: Element): string | undefined {
  const src = /\ssrc="([^"<>]+)"/.exec(original)?.[1];
  return src && `${start}${inner}<a href="${src}">${src}</a>${end}`;
}

function rulesFor({ url, title, standIns }: UnstyledPost): ElementRules {
  // Readers remove ids. Footnotes keep their own links all the same, since readers make pop-ups of those.
  const withLinksToPost = (html: string): string => html.replaceAll(' href="#', () => ` href="${escapeHtml(url)}#`);
  return {
    img({ attributes, start }) {
      const src = attributes.get('src') ?? '';
      if (DARK_ONLY.test(src)) return '';
      return standIns.has(src) ? withAttributes(start, [['src', standIns.get(src)]]) : undefined;
    },
    a: unlessItsPictureIsGone,
    figure: unlessItsPictureIsGone,
    video: withLinkToFile,
    audio: withLinkToFile,
    pre: plainCode,
    'a.code-mark': ({ original }) => withLinksToPost(original),
    // Only the page can draw it.
    'pre.mermaid': (diagram) =>
      `<figure>${plainCode(diagram)}<figcaption>${linkHtml(url, title)}</figcaption></figure>`,
    iframe({ attributes }) {
      const source = attributes.get('srcdoc');
      return source && `<pre dir="ltr"><code>${escapeHtml(source)}</code></pre>`;
    },
    input({ attributes }) {
      if (attributes.get('type') !== 'checkbox') return undefined;
      return attributes.has('checked') ? '☑' : '☐';
    },
    'div.callout': ({ inner }) => `<blockquote>${inner}</blockquote>`,
    'p.callout-title': ({ inner }) => `<p><b>${inner}</b></p>`,
    'span.card-title': ({ inner }) => `<b>${inner}</b><br>`,
    'span.inline-badge': ({ inner }) => `<small>[${inner}]</small>`,
    // An icon has a label where it is all that a link shows.
    'svg.svg-icon': ({ attributes }) => escapeHtml(attributes.get('aria-label') ?? '') || undefined,
    // KaTeX's layout is a jumble, while its MathML stands by itself.
    'span.katex-html': () => '',
    mi({ attributes, inner }) {
      const letter = mathLetter(inner, attributes.get('mathvariant') ?? '');
      return letter && `<mi>${letter}</mi>`;
    },
    // With no lines the cells of a row run together.
    table: ({ start, inner, end }) =>
      start === '<table>' ? `<table border="1" cellpadding="4">${inner}${end}` : undefined,
    'div.toc': ({ inner }) => withLinksToPost(inner),
    'section.footnotes': ({ start, inner, end }) => `<hr>${start}${inner}${end}`,
  };
}

export function* unstyled(html: string, post: UnstyledPost): Task<string> {
  const plain = yield* rewriteElements(html, rulesFor(post));
  return directionOf(post.language) === 'rtl' ? `<div dir="rtl">${plain}</div>` : plain;
}
