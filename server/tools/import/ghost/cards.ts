// Ghost's cards are HTML for its own styles and scripts. This makes plain HTML of those that need them.

import { attributesHtml, escapeHtml } from '../../../base/text/escape.ts';
import { all, type Element, parseFragment, textOf } from '../html/dom.ts';

/** Part of a post that Ghost shows only to some readers. */
const GATED_BLOCK = /<!--\s*kg-gated-block:begin([\s\S]*?)-->([\s\S]*?)(?:<!--\s*kg-gated-block:end\s*-->|$)/g;

type Card = (card: Element, part: (selector: string) => Element | null | undefined) => string;

function link(href: string | null | undefined, words: string): string {
  return `<a${attributesHtml({ href: href ?? '' })}>${escapeHtml(words || (href ?? ''))}</a>`;
}

function paragraphs(...parts: (string | undefined)[]): string {
  return parts.map((html) => (html ? `<p>${html}</p>` : '')).join('');
}

const CARDS: Record<string, Card> = {
  '.kg-bookmark-card': (_, part) => {
    const title = link(part('a')?.getAttribute('href'), textOf(part('.kg-bookmark-title')));
    const source = Array.from(part('.kg-bookmark-metadata')?.children ?? [], textOf)
      .filter(Boolean)
      .join(' · ');
    const preview = paragraphs(title, part('.kg-bookmark-description')?.innerHTML, escapeHtml(source));
    return `<blockquote>${preview}</blockquote>${paragraphs(part('figcaption')?.innerHTML)}`;
  },
  '.kg-callout-card': (_, part) =>
    `<div class="callout">${escapeHtml(textOf(part('.kg-callout-emoji')))} ${part('.kg-callout-text')?.innerHTML ?? ''}</div>`,
  '.kg-toggle-card': (_, part) =>
    `<details><summary>${escapeHtml(textOf(part('.kg-toggle-heading-text')))}</summary>${part('.kg-toggle-content')?.innerHTML ?? ''}</details>`,
  '.kg-file-card': (_, part) => {
    const name = textOf(part('.kg-file-card-title')) || textOf(part('.kg-file-card-filename'));
    return paragraphs(link(part('a')?.getAttribute('href'), name), part('.kg-file-card-caption')?.innerHTML);
  },
  '.kg-audio-card': (_, part) => paragraphs(part('.kg-audio-title')?.innerHTML) + (part('audio')?.outerHTML ?? ''),
  '.kg-video-card': (card, part) => {
    const poster = card.getAttribute('data-kg-custom-thumbnail') || card.getAttribute('data-kg-thumbnail') || undefined;
    const video = `<video${attributesHtml({ src: part('video')?.getAttribute('src') ?? '', poster })}></video>`;
    return `<figure>${video}${part('figcaption')?.outerHTML ?? ''}</figure>`;
  },
  '.kg-code-card': (_, part) => (part('pre')?.outerHTML ?? '') + paragraphs(part('figcaption')?.innerHTML),
};

/** `onLeftOut` is told of each part that is not kept. */
export function withPlainCards(html: string, isPublic: boolean, onLeftOut: (what: string) => void): string {
  const open = html.replace(GATED_BLOCK, (_, rule: string, inner: string) => {
    if (!isPublic || /nonMember:\s*true/.test(rule)) return inner;
    onLeftOut('a part for members only');
    return '';
  });
  const root = parseFragment(open);
  for (const card of all(root, '.kg-signup-card')) {
    onLeftOut('a sign-up card');
    card.remove();
  }
  for (const [selector, plainOf] of Object.entries(CARDS))
    for (const card of all(root, selector)) card.outerHTML = plainOf(card, (inner) => card.querySelector(inner));
  return root.innerHTML;
}
