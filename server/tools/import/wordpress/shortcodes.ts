// WordPress's own shortcodes, and the URLs that it embeds, as HTML.

import { decodeHTML } from 'entities/decode';
import { attributesHtml, escapeHtml } from '../../../base/text/escape.ts';
import { mediaNamedBy } from '../../../dialects/syntax/media.ts';
import type { Item } from './items.ts';

interface Shortcode {
  attributes: Record<string, string>;
  /** The first argument that has no name. */
  value: string | undefined;
  inner: string;
}

export interface Uploads {
  byId(id: string): Item | undefined;
  /** Those that were uploaded to the post itself. */
  own(): Item[];
  onUnknown(name: string, outcome: string): void;
}

/** `[name arguments]`, perhaps with content and `[/name]`. Doubled brackets show it as it is typed. */
const SHORTCODE = /(\[?)\[([a-z][\w-]*)(?=[\s\]/=])([^[\]]*)\](?:((?:(?!\[\2[\s\]])[\s\S])*?)\[\/\2\])?(\]?)/gi;
const ARGUMENT = /(?:([\w-]+)\s*=\s*)?(?:"([^"]*)"|'([^']*)'|([^\s"']+))/g;
const CAPTIONED = /^\s*((?:<a\s[^>]*>\s*)?<img\s[^>]*>(?:\s*<\/a>)?)([\s\S]*)$/i;
const URL_ON_ITS_OWN =
  /(?<=^|<p>|<div class="wp-block-embed__wrapper">)[ \t]*(https?:\/\/[^\s<>"]+)[ \t]*(?=$|<\/p>|<\/div>)/gm;
const CODE_ELEMENT = /(<pre[\s>][\s\S]*?<\/pre>|<code[\s>][\s\S]*?<\/code>)/i;

/** Plugins that keep part of a post for some readers name their shortcodes so. */
const MAY_HIDE =
  /privat|member|restrict|protect|hid(e|den)|secret|log(ged|in)|paid|pay|premium|access|role|user|subscri|lock|pass|mepr|s2if|rcp|comment|draft/;

function argumentsOf(written: string): Omit<Shortcode, 'inner'> {
  const pairs = Array.from(written.replace(/^=|\/$/g, '').matchAll(ARGUMENT), ([, name, ...values]) => [
    name?.toLowerCase(),
    decodeHTML(values.find((value) => value !== undefined) ?? ''),
  ]);
  return { attributes: Object.fromEntries(pairs.filter(([name]) => name)), value: pairs.find(([name]) => !name)?.[1] };
}

/** A player where we know one, and else a link. */
function embedded(url: string): string {
  return (
    mediaNamedBy({ name: '', written: url, value: url }) ?? `<a${attributesHtml({ href: url })}>${escapeHtml(url)}</a>`
  );
}

function pictureOf(upload: Item): string {
  const image = `<img${attributesHtml({ src: upload.attachmentUrl, alt: upload.meta('_wp_attachment_image_alt')[0] ?? '' })}>`;
  return upload.excerpt ? `<figure>${image}<figcaption>${escapeHtml(upload.excerpt)}</figcaption></figure>` : image;
}

function chosenUploads({ attributes }: Shortcode, uploads: Uploads): Item[] {
  const idsIn = (list = ''): string[] => list.match(/\d+/g) ?? [];
  const named = idsIn(attributes.ids ?? attributes.include);
  if (named.length === 0) return uploads.own().filter(({ id }) => !idsIn(attributes.exclude).includes(id));
  return named.flatMap((id) => uploads.byId(id) ?? []);
}

function caption({ attributes, inner }: Shortcode): string {
  const [, picture = inner, words = ''] = CAPTIONED.exec(inner) ?? [];
  return `<figure>${picture}<figcaption>${words.trim() || attributes.caption || ''}</figcaption></figure>`;
}

function code({ attributes, inner }: Shortcode): string {
  const language = attributes.language ?? attributes.lang;
  return `<pre${attributesHtml({ 'data-language': language })}>${escapeHtml(decodeHTML(inner))}</pre>`;
}

function player(name: string, { attributes, value, inner }: Shortcode): string | undefined {
  const url = [attributes.src, attributes.url, value, inner.trim(), ...Object.values(attributes)].find((text) =>
    /^(https?:)?\//.test(text ?? ''),
  );
  return url ? embedded(url) : mediaNamedBy({ name, written: name, value, attributes });
}

function htmlOf(name: string, shortcode: Shortcode, uploads: Uploads): string | undefined {
  if (name === 'caption' || name === 'wp_caption') return caption(shortcode);
  if ((name === 'code' || name === 'sourcecode') && shortcode.inner) return code(shortcode);
  if (['audio', 'video', 'embed', 'youtube', 'vimeo'].includes(name)) return player(name, shortcode);
  const chosen = name === 'gallery' || name === 'playlist' ? chosenUploads(shortcode, uploads) : [];
  if (chosen.length === 0) return undefined;
  if (name === 'playlist') return chosen.map(({ attachmentUrl }) => embedded(attachmentUrl)).join('');
  const pictures = chosen.filter(({ attachmentUrl }) => /\.(png|jpe?g|gif|webp|avif|svg)$/i.test(attachmentUrl));
  return `<div class="gallery">${pictures.map(pictureOf).join(' ')}</div>`;
}

/** One of a plugin's loses its tags and keeps its content, if it has any. Words in brackets stay. */
function expand(html: string, uploads: Uploads): string {
  return html.replace(
    SHORTCODE,
    (whole, before: string, written: string, args: string, inner: string | undefined, after: string) => {
      if (before && after) return whole.slice(1, -1).replaceAll('[', '&#91;');
      const name = written.toLowerCase();
      const known = htmlOf(name, { ...argumentsOf(args), inner: inner ?? '' }, uploads);
      if (known !== undefined) return before + known + after;
      if (inner === undefined) {
        if (/\w=/.test(args) || /^(gallery|wpvideo)$|_/.test(name)) uploads.onUnknown(name, 'shows as typed');
        return whole;
      }
      const mayHide = MAY_HIDE.test(name);
      uploads.onUnknown(
        name,
        mayHide ? 'may have hidden its content, so that is left out' : 'is gone, and its content is public',
      );
      return before + (mayHide ? '' : expand(inner, uploads)) + after;
    },
  );
}

export function withShortcodesExpanded(html: string, uploads: Uploads): string {
  const outsideCode = (text: string, change: (part: string) => string): string =>
    text
      .split(CODE_ELEMENT)
      .map((part, i) => (i % 2 === 1 ? part : change(part)))
      .join('');
  const expanded = outsideCode(html, (part) => expand(part, uploads));
  return outsideCode(expanded, (part) => part.replace(URL_ON_ITS_OWN, (_, url: string) => embedded(decodeHTML(url))));
}
