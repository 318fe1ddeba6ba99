// A folder of built HTML, from any generator, as a site of ours.

import { DEFAULT_DOCS, encodeAddress, HOME, isReserved, ROBOTS, unspellPage } from '../../../base/addresses.ts';
import { groupBy } from '../../../base/group-by.ts';
import { looseId } from '../../../base/text/loose-id.ts';
import { navOf } from '../../../dialects/project/settings.ts';
import type { SidebarInput } from '../../../settings/appearance.ts';
import type { SettingsInput } from '../../../settings/schema.ts';
import { LIST_PATH, type OldBuild, pathOfPage } from '../../check/against/old-build.ts';
import { all, textOf } from '../html/dom.ts';
import { HtmlConverter } from '../html/index.ts';
import { markLink, splitUrl } from '../link-marks.ts';
import { ListTargets } from '../lists.ts';
import type { Imported, OldFile, OldPage, Reading } from '../model.ts';
import { type SortedPage, sortPages } from './kinds.ts';
import { Languages } from './languages.ts';
import type { MenuEntry } from './sidebar.ts';
import { Survey } from './survey.ts';

/** Browsers, crawlers and hosts ask for these with no link. */
const ASKED_FOR_BY_NAME =
  /^\/((favicon|apple-touch-icon)[^/]*|[^/]*(?<!llms|llms-full|llms-small)\.txt|CNAME|_redirects|\.well-known\/.*)$/;
/** Other sites may link to one. An unused picture is more likely the theme's, or a size that the old tool made. */
const DOWNLOAD = /\.(pdf|zip|tar\.gz|tgz|7z|mp3|mp4)$/i;
const MOST_TOP_LINKS = 8;

export class BuiltSite {
  readonly converter: HtmlConverter;
  /** All but the lists. */
  readonly articles: SortedPage[];
  private readonly survey: Survey;
  private readonly lists: SortedPage[];
  private readonly languages: Languages;
  /** Descriptions and pictures that several pages have, which are the site's and not theirs. */
  private readonly shared: Set<string>;
  private readonly allAskNoIndex: boolean;

  static async open(build: OldBuild, reading: Reading): Promise<BuiltSite> {
    return new BuiltSite(await new Survey(build, reading.url).read(reading.progress), reading);
  }

  private constructor(survey: Survey, { notes }: Reading) {
    this.languages = new Languages(survey.pages);
    const pages = sortPages(survey, this.languages);
    this.survey = survey;
    this.converter = new HtmlConverter(survey.urls, notes);
    this.articles = pages.filter(({ kind }) => kind !== 'list');
    this.lists = pages.filter(({ kind }) => kind === 'list');

    this.allAskNoIndex = this.articles.every(({ asksNoIndex }) => asksNoIndex);
    const users = groupBy(pages, ({ description, image, language }) =>
      [description, image].map((value) => `${language} ${value}`),
    );
    this.shared = new Set([...users].filter(([, same]) => same.length > 2).map(([key]) => key));
  }

  bodyOf(name: string): string {
    return this.converter.convert(this.survey.articleOf(name), pathOfPage(name));
  }

  markPicture(src: string, name: string): string {
    return this.survey.urls.mark(src, 'media', pathOfPage(name));
  }

  pageOf(page: SortedPage): OldPage {
    const { name, path, kind, date, feedEntry } = page;
    const article = this.survey.articleOf(name);
    const own = (value: string | undefined): string | undefined =>
      this.shared.has(`${page.language} ${value}`) ? undefined : value;
    // Tools fill these with the start of the text, and with its first picture.
    const isFromText = looseId(textOf(article)).includes(looseId(page.description ?? '').slice(0, 30));
    const fileNameOf = (url: string | null | undefined): string | undefined => url?.split('/').at(-1);
    const isInText = all(article, 'img').some(
      (image) => fileNameOf(image.getAttribute('src')) === fileNameOf(page.image),
    );
    const image = kind === 'post' && !isInText ? own(page.image) : undefined;
    const tags = groupBy([...page.tags, ...(feedEntry?.tags ?? [])].filter(Boolean), (tag) => looseId(tag) || tag);
    const ofPost = {
      date: date?.written === date?.day ? undefined : date?.written,
      author: page.author,
      tags: Array.from(tags.values(), ([first]) => first),
      image: image && this.markPicture(image, name),
      feedId: feedEntry?.id,
    };
    return {
      kind: kind === 'list' ? 'page' : kind,
      path,
      ...this.languages.split(path),
      status: 'published',
      day: date?.day,
      header: {
        title: page.title,
        description: isFromText ? undefined : own(page.description),
        ...(kind === 'post' && ofPost),
        unlisted: (page.asksNoIndex && !this.allAskNoIndex) || undefined,
      },
      body: this.converter.convert(article, path),
    };
  }

  files(): OldFile[] {
    const { build } = this.survey;
    const articles = new Set(this.survey.build.pages);
    return build.names
      .filter((name) => !articles.has(name) && !this.survey.feeds.some((feed) => feed.name === name))
      .filter((name) => !isReserved(name, { docs: DEFAULT_DOCS, blog: HOME }) || name === ROBOTS)
      .map((name) => ({
        path: name.normalize('NFC'),
        from: build.folder + name,
        status: ASKED_FOR_BY_NAME.test(name) || DOWNLOAD.test(name) ? 'public' : 'if-used',
      }));
  }

  /** `pages` and `blog` are the new site's. */
  redirects(pages: OldPage[], blog: string | undefined): Map<string, string[]> {
    const targets = new ListTargets(pages, blog);
    const { redirects, feeds } = this.survey;
    const onward = (url: string): string[] =>
      [url, redirects.get(splitUrl(url).path) ?? [], targets.ofList(splitUrl(url).path)].flat();
    return new Map([
      ...this.lists.map(({ path, title }) => [path, targets.ofList(path, title)] as const),
      ...feeds.map(({ name, ours }) => [pathOfPage(name), targets.ofFeed(pathOfPage(name), ours)] as const),
      ...Array.from(redirects, ([path, url]) => [path, onward(url)] as const),
    ]);
  }

  async read({ progress, notes }: Reading): Promise<Imported> {
    const { survey, languages } = this;
    const originals = new Map(
      this.articles.filter(({ path }) => !languages.split(path).language).map((page) => [unspellPage(page.path), page]),
    );
    // Our own site shows the original where a translation is missing.
    const isStandIn = ({ path, textHash, kind }: SortedPage): boolean => {
      const { language, address } = languages.split(path);
      return language !== undefined && kind !== 'post' && originals.get(address)?.textHash === textHash;
    };
    const own = this.articles.filter((page) => !isStandIn(page));
    const pages: OldPage[] = [];
    for (const [i, page] of own.entries()) {
      await progress('Converting', i + 1, own.length);
      pages.push(this.pageOf(page));
    }
    linkTranslations(pages);
    for (const { path } of this.lists.filter((list) => !LIST_PATH.test(list.path)))
      notes.add('Pages that our own lists replace, so that any text of theirs is left out', path);
    const settings = this.settingsFor(pages);
    const content = {
      settings,
      pages,
      files: this.files(),
      redirects: this.redirects(pages, settings.blogPath),
      filesAreRemote: false,
    };
    return { content, reference: survey.build };
  }

  /** The list of posts is the one that names most of them, and of several the nearest to the root. */
  private blogPathFor(pages: OldPage[]): string | undefined {
    const posts = new Set(pages.filter(({ kind, language }) => kind === 'post' && !language).map(({ path }) => path));
    const lists = this.lists.filter(
      ({ path, links }) => !LIST_PATH.test(path) && links.some(([target]) => posts.has(target)),
    );
    const [first] = lists.sort((a, b) => a.path.length - b.path.length);
    return first && first.path !== HOME ? unspellPage(first.path) : undefined;
  }

  private settingsFor(pages: OldPage[]): SettingsInput {
    const { survey, languages } = this;
    const docs = pages.filter(({ kind }) => kind === 'doc');
    const docPaths = new Set(this.articles.filter(({ kind }) => kind === 'doc').map(({ path }) => path));
    const titles = new Map(this.articles.map(({ path, title }) => [path, title]));
    const written = new Set(pages.map(({ path }) => path));
    const entriesOf = (
      entries: MenuEntry[],
      language: string | undefined,
      placed = new Set<string>(),
    ): SidebarInput[] =>
      entries.flatMap(({ title, path = '', items: inner }): SidebarInput[] => {
        // A menu may hold the switcher of languages.
        const isNew = docPaths.has(path) && !placed.has(path) && languages.split(path).language === language;
        placed.add(path);
        const items = entriesOf(inner, language, placed);
        const page = markLink(encodeAddress(written.has(path) ? path : languages.split(path).address));
        if (!isNew) return items.length > 0 ? [{ title, items }] : [];
        if (items.length === 0) return [titles.get(path) === title ? page : { page, title }];
        return [{ page, title: titles.get(path) === title ? undefined : title, items }];
      });
    const sidebarFor = (lang = '', language?: string): SidebarInput[] | undefined =>
      docs.length > 0 ? entriesOf(survey.sidebars.get(lang) ?? [], language) : undefined;
    const others = Array.from(languages.others, ([folder, language]) => ({
      lang: new Intl.Locale(folder).baseName,
      sidebar: sidebarFor(language, new Intl.Locale(folder).baseName),
    }));
    const tops = new Set(docs.map(({ address }) => address.split('/')[1]));
    const links = survey.topLinks
      .map(({ title, href }) => ({ title, url: survey.urls.resolve(href) }))
      .filter(({ url }) => url !== HOME);
    const home = [...this.lists, ...this.articles].find(({ path }) => path === HOME);
    return {
      title: survey.title || home?.title,
      description: home?.description,
      url: survey.url,
      locale: languages.first,
      languages: languages.first && others.length > 0 ? [languages.first, ...others] : undefined,
      docsPath: docs.length === 0 ? undefined : `/${tops.size === 1 ? [...tops][0] : ''}`,
      blogPath: this.blogPathFor(pages),
      nav:
        links.length <= MOST_TOP_LINKS
          ? navOf([...new Map(links.map((link) => [link.url, link])).values()])
          : undefined,
      sidebar: sidebarFor(languages.first),
      markdown: this.converter.needs.addedTo(),
    };
  }
}

function linkTranslations(pages: OldPage[]): void {
  const originals = new Map(pages.filter(({ language }) => !language).map((page) => [page.address, page]));
  for (const page of pages.filter(({ language }) => language)) {
    page.original = originals.get(page.address);
    if (page.kind !== 'post' && page.original?.kind !== 'post') page.kind = page.original?.kind ?? page.kind;
  }
  // `a.html` and `a/` were two pages.
  for (const [, twins] of groupBy(pages, ({ language, address }) => `${language} ${address}`))
    for (const twin of twins.length > 1 ? twins : []) if (twin.path.endsWith('.html')) twin.address += '.html';
}
