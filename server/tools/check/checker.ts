import { type BaseUrl, decodeAddress, encodeAddress, HEALTH, HOME } from '../../base/addresses.ts';
import { memoise } from '../../base/memo.ts';
import { type Note, type Problem, tidyProblems } from '../../base/problem.ts';
import { countNewlines } from '../../base/text/lines.ts';
import type { LiveSite } from '../../live/live-site.ts';
import type { Link } from '../../markdown/env.ts';
import type { Body } from '../../markdown/pipeline.ts';
import { isLandingPage, landingData } from '../../output/pages/landing.ts';
import { type Context, enterLanguage, everyLanguage, findArticle } from '../../output/rendering/context.ts';
import { standaloneContext } from '../../output/rendering/standalone-context.ts';
import { linkResolver } from '../../output/rendering/text-options.ts';
import type { VersionStore } from '../../output/rendering/version-store.ts';
import { addressOfRequest, findRoute } from '../../output/routes.ts';
import { tryPages } from '../../output/trial.ts';
import { SETTINGS_FILE } from '../../settings/sources.ts';
import { articlesOfAllEditions } from '../../site/languages/editions.ts';
import type { Article } from '../../site/model.ts';
import type { Snapshot } from '../../site/snapshot.ts';
import { inSameLanguage, type Version, versionAtPath } from '../../site/versions/version.ts';
import { ANONYMOUS } from '../../site/visibility/audience.ts';
import { excludePatternProblems } from './exclude-patterns.ts';
import { anchorFault, hiddenTarget, type LinkProblem, missingTarget, privateTarget } from './faults.ts';
import { altTextNotes, imageProblems } from './images.ts';
import { landingProblems } from './landing.ts';
import { checkSettings, privateLinkProblems } from './settings.ts';
import { strayFileProblems } from './stray-files.ts';
import { translationNotes } from './translations.ts';

/** Where a URL leads. */
interface Target {
  address: string;
  found: boolean;
  article?: Article;
  /** The real path of the page or the file. */
  file?: string;
  fragment: string;
  context: Context;
}

/** Colours take most of a render's time, and no problem comes from them. */
function withoutColours(snapshot: Snapshot): Snapshot {
  const { settings } = snapshot.config;
  return {
    ...snapshot,
    config: { ...snapshot.config, settings: { ...settings, markdown: { ...settings.markdown, highlight: false } } },
  };
}

const checkerOfSnapshot = memoise(
  (_snapshot: Snapshot, site: LiveSite, baseUrl: BaseUrl) => new Checker(site, baseUrl),
);

/** One for each snapshot, since making one takes a pass over the site. */
export function checkerFor(site: LiveSite, context: Context): Checker {
  const { snapshot, baseUrl } = context.inEdition();
  return checkerOfSnapshot(snapshot, site, baseUrl);
}

/** Finds every problem of the site as it is now, those between files included. */
export class Checker {
  /** A published page is judged by what readers can reach, a hidden one by what its writer can. */
  private readonly readers: Context;
  private readonly writers: Context;
  /** On a site with `access`, where `readers` has the private pages too. */
  private readonly anonymous: Context | undefined;
  private readonly ids = new WeakMap<Article, Set<string> | undefined>();
  private readonly versionProblems: Problem[] = [];
  private versionStore: Promise<VersionStore> | undefined;

  constructor(site: LiveSite, baseUrl: BaseUrl) {
    // In dev mode it runs beside the server.
    const options = { usesThreads: site.current().dev };
    this.readers = standaloneContext(withoutColours(site.snapshotFor('readers')), baseUrl, options);
    this.writers = standaloneContext(withoutColours(site.snapshotFor('writers')), baseUrl, options);
    this.anonymous = this.readers.audience && standaloneContext(site.currentFor(ANONYMOUS), baseUrl, options);
  }

  async checkSite(): Promise<{ problems: Problem[]; notes: Note[] }> {
    const notes = translationNotes(this.readers);
    const problems = [...this.writers.problems, ...this.checkSettings()];
    for (const { article } of articlesOfAllEditions(this.writers.index))
      for (const problem of await this.checkFile(article.entry.path, notes)) problems.push(problem);
    problems.push(...(await this.checkVersions()));
    const { snapshot } = this.readers;
    problems.push(...strayFileProblems(snapshot), ...excludePatternProblems(snapshot.config));
    if (snapshot.views.size > 0)
      problems.push(...(await tryPages(snapshot, { triesEveryArticle: true })).faults.values());
    return { problems: tidyProblems(problems), notes: tidyProblems(notes) };
  }

  /** The problems of site.yml that only show against the site as readers have it. */
  checkSettings(): Problem[] {
    return [
      ...this.readers.index.problems.filter(
        ({ file }) => file === SETTINGS_FILE || file === this.readers.config.inherited?.file,
      ),
      ...everyLanguage(this.readers).flatMap(checkSettings),
      ...(this.anonymous
        ? everyLanguage(this.anonymous).flatMap((anonymous) => privateLinkProblems(anonymous, this.readers))
        : []),
    ];
  }

  /** The problems of one article's body and links. Advice goes into `notes`. */
  async checkFile(file: string, notes?: Note[]): Promise<Problem[]> {
    const published = findArticle(this.readers, file);
    const { article, context } = published ?? findArticle(this.writers, file) ?? {};
    if (!article || !context) return [];
    const body = await context.bodies.render(article, context, 'page');
    if (notes) for (const note of altTextNotes(article, body)) notes.push(note);
    return this.checkBody(article, body, context, published !== undefined);
  }

  /** For text in the editor, which has been rendered as its writer sees the site. */
  checkUnsaved(article: Article, body: Body): Promise<Problem[]> {
    return this.checkBody(article, body, this.asWritersSee(article), article.status === 'published');
  }

  /** What readers get at a path below the site's base. */
  find(path: string): Promise<Target | undefined> {
    return this.follow(this.readers.baseUrl.base + encodeAddress(path), undefined, this.readers);
  }

  /** Today's site as readers have it, and each older version. */
  async everyVersion(): Promise<Context[]> {
    const { readers } = this;
    return [readers, ...(await Promise.all(readers.versions.map((version) => this.enterVersion(version, readers))))];
  }

  /** The pages of a commit cannot be mended, so only those in folders are read. */
  private async checkVersions(): Promise<Problem[]> {
    const problems: Problem[] = [];
    for (const version of this.readers.versions) {
      const older = await this.enterVersion(version, this.readers);
      for (const { article, edition } of version.commit ? [] : articlesOfAllEditions(older.index)) {
        const context = older.inEdition(edition);
        problems.push(
          ...(await this.checkBody(article, await context.bodies.render(article, context, 'page'), context, true)),
        );
      }
    }
    return [...problems, ...this.versionProblems];
  }

  private async enterVersion(version: Version, { index }: Context): Promise<Context> {
    const { readers, versionProblems } = this;
    const options = {
      clock: () => readers.index.now,
      onProblems: (found: Problem[]) => versionProblems.push(...found),
      usesThreads: false,
    };
    this.versionStore ??= import('../../output/rendering/version-store.ts').then(
      ({ VersionStore }) => new VersionStore(options),
    );
    return (await this.versionStore).enter(version, readers.inEdition(inSameLanguage(index, readers.index)));
  }

  private asWritersSee({ entry }: Article): Context {
    return findArticle(this.writers, entry.path)?.context ?? this.writers;
  }

  private async checkBody(article: Article, body: Body, context: Context, isPublished: boolean): Promise<Problem[]> {
    this.ids.set(article, body.failed ? undefined : body.ids);
    const links = [...body.links, ...this.headerLinks(article, context)];
    const problems = [...body.problems, ...landingProblems(article, context), ...(await imageProblems(links, context))];
    for (const link of links) {
      const fault = await this.faultOf(link, article, context);
      // A draft may be unfinished without holding up a commit.
      if (fault)
        problems.push({
          file: link.file,
          line: link.line,
          severity: isPublished ? fault.severity : 'warning',
          message: fault.message,
          hint: fault.hint,
        });
    }
    return problems;
  }

  private headerLinks(article: Article, context: Context): Link[] {
    const { header, split, label } = article.entry;
    const resolve = linkResolver(article, context, 'page');
    const links: Link[] = [];
    const add = (href: string, kind: Link['kind']): void => {
      const before = split.header.slice(0, Math.max(0, split.header.indexOf(href)));
      links.push({ href, url: resolve(href), kind, file: label, line: split.headerLine + countNewlines(before) });
    };
    if (header.image) add(header.image, 'media');
    if (isLandingPage(article)) landingData(article, context, add);
    return links;
  }

  /** What stands at a URL; `undefined` for one outside the site. */
  private async follow(written: string, from: Article | undefined, context: Context): Promise<Target | undefined> {
    const { origin, base } = context.baseUrl;
    const isOwn =
      /^(\/(?!\/)|[#?])/.test(written) || (context.config.settings.url !== undefined && written.startsWith(origin));
    const url = isOwn && URL.canParse(written, origin) ? new URL(written, origin) : undefined;
    const isSamePage = /^[#?]/.test(written);
    if (url?.origin !== origin || !(isSamePage || `${url.pathname}/`.startsWith(`${base}/`))) return undefined;
    const path = (decodeAddress(url.pathname.slice(base.length)) ?? url.pathname) || HOME;
    const { context: today, path: rest } = isSamePage
      ? { context, path }
      : enterLanguage(context.today ?? context, path);
    const version = isSamePage ? undefined : versionAtPath(today, rest);
    const own = version ? await this.enterVersion(version, today) : today;
    const address = isSamePage && from ? from.address : addressOfRequest(own, rest);
    const route = findRoute(own, address);
    const isItself = own === context && address === from?.address;
    const article = isItself ? from : own.index.articles.get(route?.kind === 'redirect' ? route.to : address);
    return {
      context: own,
      address,
      found: route !== undefined || address === HEALTH,
      article,
      file: route?.kind === 'asset' ? route.file.real : article?.file.real,
      fragment: decodeAddress(url.hash.slice(1)) ?? url.hash.slice(1),
    };
  }

  /** Whether some who can read the page cannot follow the link. */
  private async isForFewer(link: Link, target: Target, from: Article): Promise<boolean> {
    if (!this.anonymous || from.status !== 'published' || target.article === from) return false;
    if (link.kind === 'listed') return false;
    if (target.file !== undefined && !target.context.index.mayShowIn(target.file, from)) return true;
    // A private post's own pictures, and a tag that only private posts have, are named by no rule.
    const isOfToday = from.rules.length === 0 && !target.context.older;
    return isOfToday && (await this.follow(link.url, from, this.anonymous))?.found === false;
  }

  private async faultOf(link: Link, from: Article, context: Context): Promise<LinkProblem | undefined> {
    const target = await this.follow(link.url, from, context);
    if (!target) return undefined;
    if (!target.found) {
      const writers = this.asWritersSee(from);
      const forWriters = context.older
        ? undefined
        : await this.follow(linkResolver(from, writers, 'page')(link.href), from, writers);
      return forWriters?.found
        ? hiddenTarget(link, forWriters.article)
        : missingTarget(link, target.address, from, context.index);
    }
    if (await this.isForFewer(link, target, from)) return privateTarget(link, from);
    const { article, fragment } = target;
    // Browsers know `#top` and text fragments with no id.
    if (!article || /^(top)?$|:~:/i.test(fragment)) return undefined;
    if (!this.ids.has(article)) {
      const body = await target.context.bodies.render(article, target.context, 'page');
      this.ids.set(article, body.failed ? undefined : body.ids);
    }
    const ids = this.ids.get(article);
    return ids && !ids.has(fragment)
      ? anchorFault(fragment, ids, article === from ? 'this page' : article.entry.label)
      : undefined;
  }
}
