// What a reader gets of a text's HTML. It has not been through the sanitiser, so what that would remove is skipped here.

import { decodeHTML } from 'entities';
import { escapeHtml } from '../../base/text/escape.ts';
import type { Tag } from '../../base/text/html-tags.ts';
import { attributesOf, tagsIn } from '../../base/text/html-tags.ts';
import type { MarkdownSettings } from '../../settings/schema.ts';
import { DROPPED_TAGS, KEPT_TAGS } from '../html/policy.ts';
import type { Section } from './section.ts';
import { ARGUMENTS_ATTRIBUTE } from './stand-ins.ts';

/** Any other tag parts the words around it. */
const INLINE_TAGS = new Set(
  `a abbr b bdi bdo big cite code del dfn em font i ins kbd mark q ruby s samp small span strike strong sub sup time tt u
  var wbr button label svg`.split(/\s+/),
);
/** The classes of marks and lists that features add, which are not the writer's words. */
const ADDED_BY_FEATURES = /^(footnote-mark|footnote-back|code-mark|toc)( |$)/;
const VOID_TAGS = /^(br|hr|img|input|source|track|wbr)$/;
const HEADING = /^h[1-6]$/;
const NO_ATTRIBUTES: ReadonlyMap<string, string> = new Map();

function wordsOf(html: string): string {
  return decodeHTML(html)
    .replace(/\s{2,}|[^\S ]/g, ' ')
    .trim();
}

export class ShownHtml {
  /** The values of the attributes that stay. */
  readonly attributes: [name: string, value: string][] = [];
  /** The scripts and styles that stay. */
  readonly scripts: string[] = [];
  private readonly html: string;
  private readonly settings: MarkdownSettings;
  /** In HTML until they are asked for. */
  private readonly parts: Section[] = [];
  private section: Section = { id: '', heading: '', text: '' };
  /** The section's words without pictures' descriptions and the like. */
  private sentence = '';
  private isInHeading = false;
  /** An element whose words do not show, and how many of its kind are open. */
  private skipped: { name: string; depth: number; isRemoved: boolean } | undefined;
  private readonly abbreviations = new Set<string>();

  constructor(html: string, settings: MarkdownSettings) {
    this.html = html;
    this.settings = settings;
    this.parts.push(this.section);
    let previous: Tag | undefined;
    for (const tag of tagsIn(html)) {
      this.addText(html.slice(previous?.to, tag.from), previous);
      this.addTag(tag);
      previous = tag;
    }
    this.addText(html.slice(previous?.to), previous);
    for (const meaning of this.abbreviations) this.addAside(meaning);
  }

  sections(): Section[] {
    const sections = this.parts.map(({ id, heading, text }) => ({
      id,
      heading: wordsOf(heading),
      text: wordsOf(text),
    }));
    return sections.filter(({ heading, text }) => heading || text);
  }

  /** The words as they read, for a description. */
  words(): string {
    return wordsOf(this.sentence);
  }

  private isKept(name: string): boolean {
    return this.settings.html === 'trust' || KEPT_TAGS.has(name) || this.settings.allowedTags.includes(name);
  }

  private addText(text: string, after: Tag | undefined): void {
    if (this.skipped || text === '') return;
    // With no sign, 2^10^ would read as 210.
    const isPower = after?.name === 'sup' && /^\d[-\d]/.test(this.html.charAt(after.from - 1) + text);
    const words = isPower ? `^${text}` : text;
    const isBadge = this.isInHeading && after?.html.startsWith('<span class="inline-badge');
    if (this.isInHeading && !isBadge) this.section.heading += words;
    else this.section.text += words;
    this.sentence += words;
  }

  /** For what search should find, though it is no part of a sentence. */
  private addAside(text: string | undefined): void {
    if (text) this.section.text += ` ${escapeHtml(text)} `;
  }

  private addTag(tag: Tag): void {
    if (tag.holdsRawText) {
      if (tag.name !== '' && this.settings.html === 'trust') this.scripts.push(tag.html);
      return;
    }
    const isEnd = tag.name.startsWith('/');
    const name = isEnd ? tag.name.slice(1) : tag.name;
    const attributes = /\s/.test(tag.html) ? attributesOf(tag.html) : NO_ATTRIBUTES;
    if (this.isKept(name) && !this.skipped?.isRemoved) for (const pair of attributes) this.attributes.push(pair);
    if (this.skipped) {
      if (name === this.skipped.name && !tag.html.endsWith('/>')) this.skipped.depth += isEnd ? -1 : 1;
      if (this.skipped.depth === 0) this.skipped = undefined;
      return;
    }
    if (!INLINE_TAGS.has(name)) this.addText(' ', undefined);
    if (!isEnd) this.enter(tag, attributes);
    else if (HEADING.test(name)) this.isInHeading = false;
  }

  private enter({ name, html }: Tag, attributes: ReadonlyMap<string, string>): void {
    const isDropped = DROPPED_TAGS.has(name);
    const isWordless = isDropped || attributes.has('hidden') || ADDED_BY_FEATURES.test(attributes.get('class') ?? '');
    if (isWordless && !html.endsWith('/>') && !VOID_TAGS.test(name)) {
      this.skipped = { name, depth: 1, isRemoved: isDropped && !this.isKept(name) };
      return;
    }
    const id = HEADING.test(name) ? attributes.get('id') : undefined;
    if (id !== undefined) {
      this.section = { id, heading: '', text: '' };
      this.parts.push(this.section);
      this.isInHeading = true;
    }
    if (name === 'abbr') this.abbreviations.add(attributes.get('title') ?? '');
    this.addAside(attributes.get('alt') ?? attributes.get(ARGUMENTS_ATTRIBUTE));
  }
}
