// Reads a page, ours or the old tool's, as a row of the things that a reader would miss.

import { parse, type DefaultTreeAdapterTypes as Tree } from 'parse5';
import { comparableWords } from './words.ts';

export type PartKind = 'text' | 'code' | 'picture' | 'video' | 'audio' | 'embed';

export interface Part {
  kind: PartKind;
  /** Its words, or its URL. */
  text: string;
  /** None for what has a URL. */
  words: string[];
  element: Tree.Element;
  /** Of our page. The old theme may not have shown it. */
  isCover?: boolean;
}

export interface PageParts {
  parts: Part[];
  headings: { id: string; element: Tree.Element }[];
  links: { href: string; element: Tree.Element }[];
  /** It only sends the browser on. */
  isRedirect: boolean;
}

const INLINE = new Set(
  'a abbr b bdi cite code del dfn em i ins kbd mark q s samp small span strong time tt u var wbr'.split(' '),
);
const NEVER_CONTENT = new Set(
  'script style template noscript svg math mjx-container nav form button select dialog'.split(' '),
);
/** What many tools add inside an article: line numbers, tables of contents, typeset formulas and labels for screen readers. */
const ADDED_BY_TOOLS =
  /(^|\s)(linenos?|gutter|rouge-gutter|lnt?|toc|table-of-contents|katex|emoji|twemoji|sr-only|visually-hidden)(\s|$)/;
const MEDIA: Record<string, PartKind> = {
  img: 'picture',
  video: 'video',
  audio: 'audio',
  iframe: 'embed',
  embed: 'embed',
  object: 'embed',
};
const LARGEST_ICON = 32;

export function attributeOf({ attrs }: Tree.Element, name: string): string | undefined {
  return attrs.find((attribute) => attribute.name === name)?.value;
}

function isElement(node: Tree.Node): node is Tree.Element {
  return 'tagName' in node;
}

function isSkipped(element: Tree.Element): boolean {
  if (element.attrs.length === 1 && /display:\s*none/i.test(attributeOf(element, 'style') ?? '')) return true;
  if (NEVER_CONTENT.has(element.tagName) || attributeOf(element, 'role') === 'navigation') return true;
  return attributeOf(element, 'aria-hidden') === 'true' || ADDED_BY_TOOLS.test(attributeOf(element, 'class') ?? '');
}

function isFormula(element: Tree.Element): boolean {
  return element.tagName === 'math' || attributeOf(element, 'class') === 'katex';
}

function texOf({ tagName, childNodes }: Tree.Element): string {
  if (tagName !== 'annotation') return childNodes.filter(isElement).map(texOf).join('');
  return childNodes.map((node) => ('value' in node ? node.value : '')).join('');
}

function mediaOf(element: Tree.Element): Pick<Part, 'kind' | 'text'> | undefined {
  // Players that load YouTube only at a click, such as <lite-youtube>.
  const videoId = attributeOf(element, 'videoid');
  if (videoId) return { kind: 'embed', text: `https://www.youtube.com/embed/${videoId}` };
  const kind = Object.hasOwn(MEDIA, element.tagName) ? MEDIA[element.tagName] : undefined;
  if (!kind || Number.parseInt(attributeOf(element, 'width') ?? '', 10) <= LARGEST_ICON) return undefined;
  const holders = [element, ...element.childNodes.filter(isElement)];
  const url = holders
    .flatMap((holder) => ['data-src', 'src', 'data'].map((name) => attributeOf(holder, name)))
    .find(Boolean);
  return url ? { kind, text: url } : undefined;
}

class PartReader implements PageParts {
  readonly parts: Part[] = [];
  readonly headings: PageParts['headings'] = [];
  readonly links: PageParts['links'] = [];
  isRedirect = false;
  private text = '';
  private isInCode = false;

  /** `block` is the nearest element that is not inline. */
  visit(element: Tree.Element, block: Tree.Element): void {
    const { tagName } = element;
    if (tagName === 'meta' && attributeOf(element, 'http-equiv')?.toLowerCase() === 'refresh') this.isRedirect = true;
    // One tool sets a formula, and another leaves its TeX for the browser.
    if (isFormula(element)) this.text += ` ${texOf(element)} `;
    if (tagName === 'title' || isSkipped(element)) return;
    this.noteTargets(element);
    const media = mediaOf(element);
    if (media) {
      this.flush(block);
      this.parts.push({ ...media, words: [], element });
    } else if (INLINE.has(tagName)) this.visitChildren(element, block);
    else if (this.isInCode || ['br', 'sup', 'sub'].includes(tagName)) {
      this.text += ' ';
      this.visitChildren(element, block);
      this.text += ' ';
    } else {
      this.flush(block);
      this.isInCode = tagName === 'pre';
      this.visitChildren(element, element);
      this.flush(element);
      this.isInCode = false;
    }
  }

  private visitChildren(element: Tree.Element, block: Tree.Element): void {
    for (const child of element.childNodes) {
      if (isElement(child)) this.visit(child, block);
      else if ('value' in child) this.text += child.value;
    }
  }

  private noteTargets(element: Tree.Element): void {
    const id = /^h[1-6]$/.test(element.tagName) ? attributeOf(element, 'id') : undefined;
    if (id) this.headings.push({ id, element });
    const href = element.tagName === 'a' ? attributeOf(element, 'href') : undefined;
    if (href) this.links.push({ href, element });
  }

  private flush(element: Tree.Element): void {
    const text = this.text.replace(/\s+/g, ' ').trim();
    this.text = '';
    if (text) this.parts.push({ kind: this.isInCode ? 'code' : 'text', text, words: comparableWords(text), element });
  }
}

export function partsOf(html: string): PageParts {
  const reader = new PartReader();
  const root = parse(html).childNodes.find(isElement);
  if (root) reader.visit(root, root);
  return reader;
}

/** From the root down to the element itself. */
export function pathTo(element: Tree.Element): Tree.Element[] {
  const path = [element];
  for (let parent = element.parentNode; parent && isElement(parent); parent = parent.parentNode) path.push(parent);
  return path.reverse();
}
