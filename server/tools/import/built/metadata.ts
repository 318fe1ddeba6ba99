// What a built page says about itself, in the forms that search engines and link previews read.

import { InputError } from '../../../base/problem.ts';
import { looseId } from '../../../base/text/loose-id.ts';
import { parseDateOrError, type WrittenDate } from '../../../content/header/dates.ts';
import { all, classOf, type Document, type Element, textOf } from '../html/dom.ts';
import { isInSentence, isTermLink } from './furniture.ts';

export type StatedDate = WrittenDate & { written: string };

/** Between a page's title and its site's. */
export const TITLE_SEPARATOR = / +(?:[|·•–—-]|::|») +/;
const PUBLISHED = ['article:published_time', 'datePublished', 'date', 'dc.date', 'dcterms.created'];

export function metaValues({ documentElement }: Document, ...names: string[]): string[] {
  const nameOf = (meta: Element): string =>
    ['property', 'name', 'itemprop', 'http-equiv'].map((key) => meta.getAttribute(key)).find(Boolean) ?? '';
  const metas = all(documentElement, 'meta[content]');
  const values = names.flatMap((name) => metas.filter((meta) => nameOf(meta).toLowerCase() === name.toLowerCase()));
  return values.map((meta) => meta.getAttribute('content')?.replace(/\s+/g, ' ').trim() ?? '').filter(Boolean);
}

export function windowTitleOf({ documentElement }: Document): string {
  return textOf(documentElement.querySelector('title'));
}

/** Where the page only sends the browser on. */
export function redirectOf(page: Document): string | undefined {
  return /url\s*=\s*['"]?([^'"]+)/i.exec(metaValues(page, 'refresh')[0] ?? '')?.[1];
}

/** Hugo gives the year 1 to a page with no date. */
export function dateIn(text: string | undefined): StatedDate | undefined {
  const date = text && !/\b0001\b/.test(text) ? parseDateOrError(text, 'UTC') : undefined;
  if (!date || date instanceof InputError) return undefined;
  const [, sign = '+', hours = '00', minutes = '00'] =
    /\d:\d\d(?:\.\d+)?\s*([+-])(\d\d):?(\d\d)$/.exec(text ?? '') ?? [];
  const offset = Number(`${sign}1`) * (60 * Number(hours) + Number(minutes)) * 60_000;
  const clock = new Date(date.time + offset).toISOString().slice(11, 19);
  return {
    ...date,
    written: date.time === Date.parse(date.day) ? date.day : `${date.day} ${clock} ${sign}${hours}:${minutes}`,
  };
}

export function publishedDateOf(page: Document): StatedDate | undefined {
  const linkedData = all(page.documentElement, 'script[type="application/ld+json"]');
  const inData = linkedData.map(({ textContent }) => /"datePublished"\s*:\s*"([^"]+)"/.exec(textContent)?.[1]);
  return [...metaValues(page, ...PUBLISHED), ...inData].map(dateIn).find(Boolean);
}

/** The part of the page that is about its article, with the title and the tags that stand beside the text. */
export function surroundingsOf(article: Element): Element {
  const [own, main] = [article.closest('article'), article.closest('main, [role="main"]')];
  // Some themes put only the text into <article>, below the title and the date.
  const title = main?.querySelector('h1');
  const isOnlyText = own && main && title && !own.contains(title) && all(main, 'article').length === 1;
  return (isOnlyText ? main : own) ?? main ?? article.parentElement ?? article;
}

/** The date that readers see, unless it is that of the last change. */
export function shownDateOf(surroundings: Element): StatedDate | undefined {
  const isOfChange = (element: Element): boolean =>
    /updat|modif|edited|revis/i.test(
      `${classOf(element)} ${textOf(element.parentElement).split(textOf(element))[0]?.slice(-20)}`,
    );
  const shown = all(surroundings, 'time, [class*="date"], [class*="meta"]').filter(
    (element) => !element.closest('aside, nav, pre') && !isInSentence(element) && !isOfChange(element),
  );
  return shown.map((element) => dateIn(element.getAttribute('datetime') ?? textOf(element))).find(Boolean);
}

export function tagsOf(page: Document, surroundings: Element): string[] {
  // A link to a tag in a sentence does not give the post that tag.
  const isInProse = (link: Element): boolean =>
    link.parentElement?.nodeName === 'P' && textOf(link.parentElement).length > 120;
  const links = all(surroundings, 'a[href]').filter(
    (link) => isTermLink(link) && !link.closest('aside') && !isInProse(link),
  );
  const own = links.filter(
    (link) =>
      !/^https?:/.test(link.getAttribute('href') ?? '') ||
      link.matches('[rel~="tag"]') ||
      link.closest('[class*="tag"]'),
  );
  return [...metaValues(page, 'article:tag'), ...own.map((link) => textOf(link).replace(/^#\s*/, ''))];
}

/** The heading that names the page. A theme may have the site's name in an h1, and the page's in an h2. */
export function titleHeadingOf(page: Document, article: Element, siteTitle: string): Element | undefined {
  const names = [windowTitleOf(page), ...metaValues(page, 'og:title')]
    .flatMap((title) => [title, ...withoutSiteTitle(title, siteTitle)])
    .map(looseId);
  const headings = all(page.body, 'h1, h2').filter(
    (heading) => !heading.closest('nav, aside') && looseId(textOf(heading)) !== '',
  );
  const isSites = (heading: Element): boolean => looseId(textOf(heading)) === looseId(siteTitle);
  const ownH1 = headings.find((heading) => heading.nodeName === 'H1' && surroundingsOf(article).contains(heading));
  const named = headings.find((heading) => names.includes(looseId(textOf(heading))) && !isSites(heading));
  return named?.nodeName === 'H1' ? named : (ownH1 ?? named);
}

/** The page's own part of a window's title, if it has one. */
export function withoutSiteTitle(title: string, siteTitle: string): string[] {
  const parts = title.split(TITLE_SEPARATOR).filter((part) => !siteTitle.split(TITLE_SEPARATOR).includes(part));
  return parts.length > 0 ? [parts.join(' - ')] : [];
}
