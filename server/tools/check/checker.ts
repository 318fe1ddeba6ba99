import { type BaseUrl, encodeAddress } from '../../base/addresses.ts';
import { memoise } from '../../base/memo.ts';
import { type Note, type Problem, tidyProblems } from '../../base/problem.ts';
import { countNewlines } from '../../base/text/lines.ts';
import type { LiveSite } from '../../live/live-site.ts';
import type { Link } from '../../markdown/env.ts';
import type { Body } from '../../markdown/pipeline.ts';
import { isLandingPage, landingData } from '../../output/pages/landing.ts';
import { type Context, everyLanguage, findArticle } from '../../output/rendering/context.ts';
import { standaloneContext } from '../../output/rendering/standalone-context.ts';
import { linkResolver } from '../../output/rendering/text-options.ts';
import type { VersionStore } from '../../output/rendering/version-store.ts';
import { tryPages } from '../../output/trial.ts';
import { SETTINGS_FILE } from '../../settings/sources.ts';
import { articlesOfAllEditions } from '../../site/languages/editions.ts';
import type { Article } from '../../site/model.ts';
import type { Snapshot } from '../../site/snapshot.ts';
import { inSameLanguage, type Version } from '../../site/versions/version.ts';
import { ANONYMOUS } from '../../site/visibility/audience.ts';
import { excludePatternProblems } from './exclude-patterns.ts';
import { altTextNotes, imageProblems } from './images.ts';
import { landingProblems } from './landing.ts';
import { LinkChecker, type Target } from './links.ts';
import { checkSettings, privateLinkProblems } from './settings.ts';
import { strayFileProblems } from './stray-files.ts';
import { translationNotes } from './translations.ts';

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
  private readonly links: LinkChecker;
  private readonly versionProblems: Problem[] = [];
  private versionStore: Promise<VersionStore> | undefined;

  constructor(site: LiveSite, baseUrl: BaseUrl) {
    // In dev mode it runs beside the server.
    const options = { usesThreads: site.current().dev };
    this.readers = standaloneContext(withoutColours(site.snapshotFor('readers')), baseUrl, options);
    this.writers = standaloneContext(withoutColours(site.snapshotFor('writers')), baseUrl, options);
    this.anonymous = this.readers.audience && standaloneContext(site.currentFor(ANONYMOUS), baseUrl, options);
    const { writers, anonymous } = this;
    this.links = new LinkChecker({ writers, anonymous, enterVersion: (...given) => this.enterVersion(...given) });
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
    return this.checkBody(article, body, this.links.asWritersSee(article), article.status === 'published');
  }

  /** What readers get at a path below the site's base. */
  find(path: string): Promise<Target | undefined> {
    return this.links.follow(this.readers.baseUrl.base + encodeAddress(path), undefined, this.readers);
  }

  /** Whether a page that readers do not get would stand at a path. */
  async hidesPageAt(path: string): Promise<boolean> {
    const { writers } = this;
    const target = await this.links.follow(writers.baseUrl.base + encodeAddress(path), undefined, writers);
    return target?.article !== undefined && target.article.status !== 'published';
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

  private async checkBody(article: Article, body: Body, context: Context, isPublished: boolean): Promise<Problem[]> {
    this.links.noteAnchors(article, body);
    const links = [...body.links, ...this.headerLinks(article, context)];
    const problems = [...body.problems, ...landingProblems(article, context), ...(await imageProblems(links, context))];
    for (const link of links) {
      const fault = await this.links.faultOf(link, article, context);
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
}
