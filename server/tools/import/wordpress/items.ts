// Reads WordPress's export (WXR). Only what is named here is taken from it, so no comment and no mail address is.

import { decodeHTML } from 'entities/decode';
import { InputError } from '../../../base/problem.ts';
import { htmlToText } from '../../../markdown/plain-text.ts';
import { elementsIn, fieldOf, type XmlElement, xmlRoot, xmlText } from '../xml.ts';

export interface Term {
  /** `category`, `post_tag` or `nav_menu`. */
  taxonomy: string;
  slug: string;
  name: string;
}

/** A post, a page, an upload or an entry of a menu. */
export interface Item {
  id: string;
  type: string;
  status: string;
  hasPassword: boolean;
  title: string;
  slug: string;
  link: string;
  guid: string;
  /** A login name. */
  creator: string;
  content: string;
  excerpt: string;
  /** By the blog's own clock, and in UTC. */
  date: string;
  utcDate: string;
  isSticky: boolean;
  parent: string;
  order: number;
  attachmentUrl: string;
  hasComments: boolean;
  terms: Term[];
  /** The values of a custom field. */
  meta(key: string): string[];
}

export interface Export {
  title: string;
  description: string;
  url: string;
  language: string;
  /** Names by logins. */
  authors: Map<string, string>;
  items: Item[];
  isCutOff: boolean;
}

function plain(html: string): string {
  return htmlToText(html).replace(/\s+/g, ' ').trim();
}

function itemOf(element: XmlElement): Item {
  const field = (name: string): string => fieldOf(element, name);
  const fields = elementsIn(element, 'wp:postmeta').map((meta) => [
    fieldOf(meta, 'wp:meta_key'),
    fieldOf(meta, 'wp:meta_value'),
  ]);
  return {
    id: field('wp:post_id'),
    type: field('wp:post_type') || 'post',
    status: field('wp:status'),
    hasPassword: field('wp:post_password') !== '',
    title: plain(field('title')),
    slug: field('wp:post_name'),
    link: field('link'),
    guid: field('guid'),
    creator: field('dc:creator'),
    content: field('content:encoded'),
    excerpt: plain(field('excerpt:encoded')),
    date: field('wp:post_date'),
    utcDate: field('wp:post_date_gmt'),
    isSticky: field('wp:is_sticky') === '1',
    parent: field('wp:post_parent'),
    order: Number(field('wp:menu_order')) || 0,
    attachmentUrl: field('wp:attachment_url'),
    hasComments: elementsIn(element, 'wp:comment').length > 0,
    terms: elementsIn(element, 'category').map((term) => ({
      taxonomy: term.attribs.domain ?? 'category',
      slug: term.attribs.nicename ?? '',
      name: decodeHTML(xmlText(term)),
    })),
    meta: (key) => fields.filter(([name]) => name === key).map(([, value = '']) => value),
  };
}

export function readExport(text: string, file: string): Export {
  const channel = xmlRoot(text, ['channel']);
  if (!channel || !/<wp:(wxr_version|post_type)/.test(text))
    throw new InputError(`${file} is not an export from WordPress`, 'In WordPress, choose Tools, Export, All content.');
  const items = elementsIn(channel, 'item').map(itemOf);
  const isCutOff = !text.includes('</channel>', text.lastIndexOf('</item>'));
  const last = items.at(-1);
  // What is missing of it may have been its password.
  if (last && text.lastIndexOf('<item>') > text.lastIndexOf('</item>')) last.status = 'cut off';
  const authors = elementsIn(channel, 'wp:author').map(
    (author) => [fieldOf(author, 'wp:author_login'), plain(fieldOf(author, 'wp:author_display_name'))] as const,
  );
  return {
    title: plain(fieldOf(channel, 'title')),
    description: plain(fieldOf(channel, 'description')),
    url: fieldOf(channel, 'link') || fieldOf(channel, 'wp:base_blog_url'),
    language: fieldOf(channel, 'language'),
    authors: new Map(authors),
    items,
    isCutOff,
  };
}
