// What a theme puts around the writer's text: dates, tags, buttons to share, links to the next page.

import { groupBy } from '../../../base/group-by.ts';
import { InputError } from '../../../base/problem.ts';
import { parseDateOrError } from '../../../content/header/dates.ts';
import { all, childrenOf, classOf, type Document, type Element, textOf } from '../html/dom.ts';

/** Words in a class or an id, as in `post-meta` or `pagination_x3F`. */
const FURNITURE_NAME =
  /(^|[\s_-])(meta(data)?|byline|date(line)?|authors?|tags|categories|share|sharing|social|comments?|related|breadcrumbs?|pagination|pager|prev|next|nextprev|edit|last-?updated|feedback|newsletter|subscribe|sidebar|reading-?time|source-file)($|[\s_-])/i;
/** A page's table of contents, of which ours has its own. */
const CONTENTS = /(^|\s)(toc|table-of-contents|markdown-toc|TableOfContents)(\s|$)/i;
const TERM_PATH = /\/(tags?|categor(y|ies)|topics?)\/[^/]+(\/|\.html)?$/i;
/** What this share of the sample has, and at least this many pages, is the theme's. A writer seldom gives a class. */
const REPEATED = { share: 0.4, pages: 3, pagesWithClass: 2 };
/** In letters. A longer element is not asked whether it is only a date or a row of tags. */
const LONGEST_LINE = 160;
/** Once this much of the writer's text has been passed, nothing further in is the theme's. */
const EDGE_LENGTH = 200;

/** In letters: more words than this around a date are a sentence, and not "Posted on … by …". */
const LONGEST_BYLINE = 32;

export function isInSentence(time: Element): boolean {
  const block = time.closest('p, li, td');
  const links = block ? all(block, 'a, span').map(textOf).join('') : '';
  return (
    block !== null &&
    classOf(block) === '' &&
    textOf(block).length - textOf(time).length - links.length > LONGEST_BYLINE
  );
}

export function isNamedAsFurniture(element: Element): boolean {
  const id = /^(H\d|SECTION)$/.test(element.nodeName) ? '' : (element.getAttribute('id') ?? '');
  return FURNITURE_NAME.test(`${classOf(element)} ${id}`);
}

export function isTermLink(link: Element): boolean {
  return link.matches('[rel~="tag"]') || TERM_PATH.test(link.getAttribute('href') ?? '');
}

function keyOf(element: Element): string | undefined {
  if (element.nodeName === 'IMG') return element.getAttribute('src')?.split('/').at(-1);
  return /^(P|LI|H\d|DIV|A|SPAN|HEADER|FOOTER|SECTION|UL)$/.test(element.nodeName) && element.children.length < 20
    ? `${element.nodeName}.${classOf(element)} ${textOf(element)}`
    : undefined;
}

/** The elements that are the same on many pages. */
export class Repeats {
  private readonly keys: Set<string>;

  constructor(sample: Document[]) {
    const keysOf = ({ body }: Document): string[] =>
      all(body, '*').flatMap((element) =>
        element.nodeName === 'IMG' || textOf(element) ? (keyOf(element) ?? []) : [],
      );
    const enoughFor = (key: string): number =>
      Math.max(
        /^([A-Z\d]+\.\S|DIV|HEADER|FOOTER)/.test(key) ? REPEATED.pagesWithClass : REPEATED.pages,
        REPEATED.share * sample.length,
      );
    const common = [...groupBy(sample, keysOf)].filter(([key, pages]) => pages.length >= enoughFor(key));
    this.keys = new Set(common.map(([key]) => key));
  }

  has(element: Element): boolean {
    return this.keys.has(keyOf(element) ?? '');
  }
}

function isOnlyAboutThePage(element: Element, text: string): boolean {
  const links = element.nodeName === 'A' ? [element] : all(element, 'a[href]');

  const wordsBeside = text.length - links.map(textOf).join('').length;
  if (links.length > 0 && links.every(isTermLink) && wordsBeside < 20 + 3 * links.length) return true;
  if (text.length > LONGEST_LINE || all(element, 'time').some(isInSentence)) return false;
  const isDate = !(parseDateOrError(text, 'UTC') instanceof InputError) && !/^H\d$/.test(element.nodeName);
  return isDate || element.nodeName === 'TIME' || element.querySelector('time, [rel~="prev"], [rel~="next"]') != null;
}

function isFurniture(element: Element, article: Element, repeats: Repeats): boolean {
  const text = textOf(element);
  const isLong = text.length > LONGEST_LINE || (!isNamedAsFurniture(element) && !repeats.has(element));
  const holdsMost = isLong && 2 * text.length > textOf(article).length;
  if (holdsMost || element.querySelector('pre') || /footnote/i.test(classOf(element))) return false;
  // A writer may well end each post with the same plain paragraph.
  const isPlain = /^(P|H\d|IMG)$/.test(element.nodeName) && classOf(element) === '';
  const isInFrame = /^(FOOTER|FORM)$/.test(element.nodeName) && !element.querySelector('[class*="footnote"]');
  const isRepeated = !isPlain && repeats.has(element);
  return isInFrame || isRepeated || isNamedAsFurniture(element) || isOnlyAboutThePage(element, text);
}

/** Gives how much text it has passed. */
function trimEdge(holder: Element, fromEnd: boolean, isUnwanted: (element: Element) => boolean): number {
  let passed = 0;
  const children = childrenOf(holder);
  for (const child of fromEnd ? children.reverse() : children) {
    const isWrapper = /^(DIV|HEADER|SECTION|ARTICLE|MAIN)$/.test(child.nodeName) && child.children.length > 0;
    const isFirstRule = child.nodeName === 'HR' && passed === 0;
    if (isFirstRule) child.remove();
    else if (isWrapper && child.querySelector('img, h2') && !fromEnd && !isNamedAsFurniture(child))
      passed += trimEdge(child, fromEnd, isUnwanted);
    else if (isUnwanted(child)) child.remove();
    else passed += isWrapper ? trimEdge(child, fromEnd, isUnwanted) : textOf(child).length;
    if (passed > EDGE_LENGTH) break;
  }
  return passed;
}

export function removeFurniture(article: Element, repeats: Repeats): void {
  const isContents = (element: Element): boolean =>
    !/^H\d$/.test(element.nodeName) &&
    CONTENTS.test(`${classOf(element)} ${element.getAttribute('id')}`) &&
    !element.querySelector('h2 ~ p, pre');
  const frame = all(article, 'nav, [role="navigation"], [role="banner"], [role="contentinfo"], [role="search"]');
  for (const element of [...frame, ...all(article, '[class], [id]').filter(isContents)]) element.remove();
  for (const fromEnd of [false, true]) trimEdge(article, fromEnd, (element) => isFurniture(element, article, repeats));
}
