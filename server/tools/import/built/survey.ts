// A first reading of a built site, which learns its frame and what each page is about. It keeps no page's text.

import { hash } from 'node:crypto';
import { baseUrlOf, decodeAddress, unspellPage } from '../../../base/addresses.ts';
import { statOf } from '../../../base/paths.ts';
import { looseId } from '../../../base/text/loose-id.ts';
import { UNKNOWN_ORIGIN } from '../../../dialects/project/settings.ts';
import { LIST_PATH, type OldBuild, pathOfPage } from '../../check/against/old-build.ts';
import { commonest } from '../commonest.ts';
import { all, type Document, type Element, parseHtml, textOf } from '../html/dom.ts';
import { OldUrls } from '../link-marks.ts';
import type { Progress } from '../model.ts';
import { ArticleFinder } from './article.ts';
import { type Feed, feedsOf } from './feeds.ts';
import { Repeats, removeFurniture } from './furniture.ts';
import {
  metaValues,
  publishedDateOf,
  redirectOf,
  type StatedDate,
  shownDateOf,
  surroundingsOf,
  TITLE_SEPARATOR,
  tagsOf,
  titleHeadingOf,
  windowTitleOf,
  withoutSiteTitle,
} from './metadata.ts';
import { type MenuEntry, mergeMenus, sidebarOf, topLinksOf } from './sidebar.ts';

export interface PageFacts {
  /** Its file in the build. */
  name: string;
  path: string;
  title: string;
  language: string;
  description: string | undefined;
  image: string | undefined;
  author: string | undefined;
  tags: string[];
  /** From its metadata, and from what readers see. */
  statedDate: StatedDate | undefined;
  shownDate: StatedDate | undefined;
  asksNoIndex: boolean;
  /** The pages that it links to, each with the letters of the link's text. */
  links: [path: string, letters: string][];
  /** Tells a page that only stands in for a missing translation. */
  textHash: string;
}

const SAMPLE_SIZE = 40;

function evenSample<Item>(items: Item[]): Item[] {
  const step = Math.max(1, items.length / SAMPLE_SIZE);
  return Array.from({ length: Math.min(items.length, SAMPLE_SIZE) }, (_, i) => items[Math.floor(i * step)] as Item);
}

/** A page's canonical URL, less its own path. */
function siteUrlIn(page: Document, path: string): string[] {
  const canonical = page.documentElement.querySelector('link[rel="canonical"]')?.getAttribute('href');
  const url = URL.parse(canonical ?? metaValues(page, 'og:url')[0] ?? '');
  const whole = unspellPage(decodeAddress(url?.pathname ?? '') ?? '').replace(/\/$/, '');
  const own = unspellPage(path).replace(/\/$/, '');
  const base = url?.pathname
    .split('/')
    .slice(0, whole.split('/').length - own.split('/').length + 1)
    .join('/');
  return url && /^https?:$/.test(url.protocol) && whole.endsWith(own) ? [url.origin + base] : [];
}

/** A site may stand under a path, which its own URLs then start with: this gives what stands before a file of the build. */
function basesOf(urls: string[], build: OldBuild): string[] {
  const isBuilt = (path: string): boolean =>
    [path, `${path}index.html`, `${path}/index.html`, `${path}.html`].some((name) => build.has(name));
  return urls.flatMap((url) => {
    const segments = url.replace(/[?#].*/s, '').split('/');
    const at = segments.findIndex(
      (segment, i) => i > 0 && segment !== '' && isBuilt(decodeAddress(`/${segments.slice(i).join('/')}`) ?? ''),
    );
    return at === -1 ? [] : segments.slice(0, at).join('/');
  });
}

function rootUrlsIn({ documentElement }: Document): string[] {
  const urls = all(documentElement, '[href], [src]').map(
    (element) => element.getAttribute('href') ?? element.getAttribute('src') ?? '',
  );
  return urls.filter((url) => /^\/(?!\/)/.test(url));
}

/** What most of the pages say. */
function usualAmong(values: string[], pages: number): string | undefined {
  const value = commonest(values);
  return 2 * values.filter((other) => other === value).length > pages && pages > 1 ? value : undefined;
}

export class Survey {
  readonly build: OldBuild;
  readonly url: string | undefined;
  readonly urls: OldUrls;
  readonly title: string;
  readonly feeds: Feed[];
  readonly pages: PageFacts[] = [];
  /** From an old path to a URL. */
  readonly redirects = new Map<string, string>();
  /** By language. */
  readonly sidebars = new Map<string, MenuEntry[]>();
  topLinks: ReturnType<typeof topLinksOf> = [];
  private readonly repeats: Repeats;
  private readonly finder: ArticleFinder;
  private readonly pathsByAddress: Map<string, string>;

  constructor(build: OldBuild, givenUrl: string | undefined) {
    this.build = build;
    this.feeds = feedsOf(build);
    const paths = build.pages.map(pathOfPage);
    this.pathsByAddress = new Map([
      ...paths.map((path) => [unspellPage(path), path] as const),
      ...paths.map((path) => [path, path] as const),
    ]);
    const read = evenSample(this.likelyArticles()).map((name) => ({ name, page: parseHtml(build.read(name)) }));
    const sample = read.map(({ page }) => page).filter((page) => !redirectOf(page));
    const statedUrl = commonest(
      read.flatMap(({ name, page }) => (redirectOf(page) ? [] : siteUrlIn(page, pathOfPage(name)))),
    );
    const inFeeds = this.feeds.flatMap(({ entries }) =>
      entries.flatMap(({ link }) => URL.parse(link, UNKNOWN_ORIGIN)?.pathname ?? []),
    );
    const givenBase = givenUrl && baseUrlOf(givenUrl).base;
    const base = commonest(basesOf([...inFeeds, ...sample.flatMap(rootUrlsIn)], build)) ?? givenBase ?? '';
    const feedOrigin = URL.parse(this.feeds[0]?.entries[0]?.link ?? '')?.origin;
    const ownUrl = statedUrl ?? (feedOrigin?.startsWith('http') ? feedOrigin + base : undefined);
    this.url = givenUrl ?? ownUrl ?? (base ? UNKNOWN_ORIGIN + base : undefined);
    this.urls = new OldUrls(ownUrl ?? baseUrlOf(givenUrl).origin + base);
    const titleParts = sample.flatMap((page) => [...new Set(windowTitleOf(page).split(TITLE_SEPARATOR))]);
    this.title =
      commonest(sample.flatMap((page) => metaValues(page, 'og:site_name'))) ??
      usualAmong(titleParts, sample.length) ??
      this.feeds[0]?.title ??
      '';
    this.repeats = new Repeats(sample);
    this.finder = new ArticleFinder(sample, this.repeats);
  }

  async read(progress: Progress): Promise<this> {
    const { build } = this;
    const feedNames = new Set(this.feeds.map(({ name }) => name));
    for (const [i, name] of build.pages.entries()) {
      await progress('Reading', i + 1, build.pages.length);
      if (feedNames.has(name)) continue;
      const page = parseHtml(build.read(name));
      const path = pathOfPage(name);
      const target = redirectOf(page);
      if (target) this.redirects.set(path, this.urls.resolve(target, path) ?? '/');
      else this.pages.push(this.factsOf(page, name));
    }
    return this;
  }

  /** The path of the build's page that a link leads to. */
  pageAt(href: string, from?: string): string | undefined {
    const path = this.urls.pathOf(href, from);
    return path && (this.pathsByAddress.get(path) ?? this.pathsByAddress.get(unspellPage(path)));
  }

  /** With no title and no furniture. */
  articleOf(name: string): Element {
    const page = parseHtml(this.build.read(name));
    return this.trimmed(page, this.finder.find(page));
  }

  /** Lists and redirects often outnumber the articles, and would teach the wrong frame. */
  private likelyArticles(): string[] {
    const { build } = this;
    const isRedirect = (name: string): boolean =>
      (statOf(build.folder + name)?.size ?? 0) < 2000 && /http-equiv=.?refresh/i.test(build.read(name));
    const names = build.pages.filter((name) => !LIST_PATH.test(name) && !isRedirect(name));
    return names.length > 0 ? names : build.pages;
  }

  private trimmed(page: Document, article: Element): Element {
    titleHeadingOf(page, article, this.title)?.remove();
    removeFurniture(article, this.repeats);
    return article;
  }

  private factsOf(page: Document, name: string): PageFacts {
    const path = pathOfPage(name);
    const article = this.finder.find(page);
    const surroundings = surroundingsOf(article);
    const language = page.documentElement.getAttribute('lang') ?? '';
    const pageOf = (href: string): string | undefined => this.pageAt(href, path);
    const sidebar = this.sidebars.get(language) ?? [];
    mergeMenus(sidebar, sidebarOf(page, article, path, pageOf));
    this.sidebars.set(language, sidebar);
    if (path === '/') this.topLinks = topLinksOf(page);
    const heading = titleHeadingOf(page, article, this.title);
    const [windowTitle] = [...metaValues(page, 'og:title'), windowTitleOf(page)].flatMap((title) =>
      withoutSiteTitle(title, this.title),
    );
    const isMainText = (link: Element): boolean => !link.closest('nav, aside, body > header, body > footer');
    const links = all(page.body.querySelector('main') ?? page.body, 'a[href]')
      .filter(isMainText)
      .flatMap((link): PageFacts['links'] => {
        const target = pageOf(link.getAttribute('href') ?? '');
        const words = textOf(link) || (link.getAttribute('aria-label') ?? '');
        return target && target !== path ? [[target, looseId(words).slice(0, 200)]] : [];
      });
    const facts = {
      name,
      path,
      language,
      links,
      title: (heading && headingTextOf(heading)) || windowTitle || this.title,
      description: metaValues(page, 'description', 'og:description')[0],
      image: metaValues(page, 'og:image')[0],
      author: metaValues(page, 'article:author', 'author').find((author) => !URL.canParse(author)),
      tags: tagsOf(page, surroundings),
      statedDate: publishedDateOf(page),
      shownDate: shownDateOf(surroundings),
      asksNoIndex: metaValues(page, 'robots').some((rule) => /noindex|\bnone\b/i.test(rule)),
    };
    // A string that is cut from the page keeps all of the page in memory, and a copy does not.
    const blocks = all(this.trimmed(page, article), 'p, li, pre, td').map(({ textContent }) => textContent);
    return structuredClone({ ...facts, textHash: hash('sha1', blocks.join('\n') || path) });
  }
}

/** Without the sign that links a heading to itself. */
function headingTextOf(heading: Element): string {
  const signs = all(heading, 'a[href^="#"]')
    .map(textOf)
    .filter((text) => looseId(text) === '');
  return signs.reduce((text, sign) => text.replace(sign, ''), textOf(heading)).trim();
}
