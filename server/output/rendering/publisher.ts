import { LRUCache } from 'lru-cache';
import { baseUrlOf } from '../../base/addresses.ts';
import { LIMITS } from '../../base/limits.ts';
import { memoise } from '../../base/memo.ts';
import { formatProblem, type Problem, tidyProblems } from '../../base/problem.ts';
import { cacheFault } from '../../base/work/disk-cache.ts';
import type { Entry } from '../../content/entry.ts';
import type { ContentFile } from '../../content/read.ts';
import type { LiveSite } from '../../live/live-site.ts';
import type { Config } from '../../site/config.ts';
import { articlesOfAllEditions } from '../../site/languages/editions.ts';
import type { Snapshot } from '../../site/snapshot.ts';
import type { Version } from '../../site/versions/version.ts';
import type { Audience } from '../../site/visibility/audience.ts';
import { ANONYMOUS } from '../../site/visibility/audience.ts';
import { Images } from '../images/images.ts';
import { SearchThread } from '../search/search-thread.ts';
import { Searcher } from '../search/searcher.ts';
import { Bodies } from './bodies.ts';
import { Bundles } from './bundles.ts';
import { type Context, createContext, type Tools } from './context.ts';
import { Templates } from './templates.ts';
import type { VersionStore } from './version-store.ts';

/** Keeps the tools that make pages in step with the site, and tells the log of each problem once. */
export class Publisher {
  readonly site: LiveSite;
  private readonly bundles: Bundles;
  /** Each language has its own, made at first need. */
  private readonly bodiesFor = memoise(
    (config: Config) =>
      new Bodies(config, (entry, problems) => {
        this.bodyProblems.set(entry, problems);
        this.log(problems);
      }),
  );
  private readonly templatesFor = memoise(
    (config: Config, views: Snapshot['views']) => new Templates({ config, views }),
    (_config, views) => [...views].join(),
  );
  private readonly imagesFor = memoise(({ settings }: Config) => {
    const onProblem = (file: ContentFile, problem: Problem): void => {
      this.imageProblems.set(file, problem);
      this.log([problem]);
    };
    return new Images(settings, { onProblem, onNotice: (message) => this.noticeOnce(message) });
  });
  private readonly searchThread = new SearchThread();
  /** By audience, and then by language. */
  private readonly searchers = new LRUCache<string, Map<string, Searcher>>({
    max: LIMITS.audiencesLoaded,
    dispose: (byName) => {
      for (const searcher of byName.values()) searcher.close();
    },
  });
  private readonly bodyProblems = new WeakMap<Entry, Problem[]>();
  private readonly imageProblems = new WeakMap<ContentFile, Problem>();
  private readonly notices = new Set<string>();
  private versionStore: Promise<VersionStore> | undefined;
  private logged = new Set<string>();

  constructor(site: LiveSite) {
    this.site = site;
    this.bundles = new Bundles(site.current().dev);
    this.logCacheFault();
    site.onChange(() => {
      this.logCacheFault();
      this.logProblems();
    });
  }

  /** The public's, unless an audience's `snapshot` is given. */
  context(mount?: string, port?: number, snapshot = this.site.current()): Context {
    const baseUrl = baseUrlOf(snapshot.config.settings.url, mount, port);
    return createContext(snapshot, baseUrl, (edition) => this.toolsFor(edition, snapshot));
  }

  /** With every private page. Never for a response. */
  ownersContext(): Context {
    return this.context(undefined, undefined, this.site.snapshotFor(this.site.current().dev ? 'writers' : 'readers'));
  }

  async enterVersion(version: Version, today: Context): Promise<Context> {
    this.versionStore ??= import('./version-store.ts').then(
      ({ VersionStore }) =>
        new VersionStore({
          clock: this.site.clock,
          onProblems: (problems) => this.log(problems),
          usesThreads: true,
          searcher: new Searcher(this.searchThread, 'versions'),
        }),
    );
    return (await this.versionStore).enter(version, today);
  }

  async close(): Promise<void> {
    await this.searchThread.close();
  }

  /** Those of headers and addresses, and those of the bodies and pictures that have been shown so far. */
  problems(): Problem[] {
    const { problems, index } = this.ownersContext();
    const all: (Problem | Problem[])[] = [...problems];
    for (const { article } of articlesOfAllEditions(index)) all.push(this.bodyProblems.get(article.entry) ?? []);
    for (const { file } of index.assets.unchecked().values()) all.push(this.imageProblems.get(file) ?? []);
    return tidyProblems(all.flat());
  }

  /** A problem that was mended and then comes back is told again. */
  logProblems(): void {
    this.logged = new Set(this.log(this.problems()));
  }

  /** Logs those that are new, and gives the text of each. */
  private log(problems: Problem[]): string[] {
    return problems.map((problem) => {
      const text = formatProblem(problem);
      if (!this.logged.has(text)) this.site.logger({ event: 'problem', ...problem });
      this.logged.add(text);
      return text;
    });
  }

  /** Only of a folder that the owner has named: a server's user often has no home. */
  private logCacheFault(): void {
    const { cache } = this.site.current().config.settings;
    const fault = typeof cache === 'string' ? cacheFault(cache) : undefined;
    if (fault) this.noticeOnce(`Nothing new can be kept in the cache, since ${fault}`);
  }

  private noticeOnce(message: string): void {
    if (!this.notices.has(message)) this.site.logger({ event: 'notice', message });
    this.notices.add(message);
  }

  private searcherFor(name: string, { key }: Audience = ANONYMOUS): Searcher {
    const byName = this.searchers.get(key) ?? new Map<string, Searcher>();
    const searcher = byName.get(name) ?? new Searcher(this.searchThread, name);
    this.searchers.set(key, byName.set(name, searcher));
    return searcher;
  }

  private toolsFor({ config, index, views, audience }: Snapshot, first: Snapshot): Tools {
    return {
      bodies: this.bodiesFor(config),
      images: this.imagesFor(first.config),
      templates: this.templatesFor(config, views),
      bundles: this.bundles,
      searcher: this.searcherFor(`language ${index.sections.prefix ?? ''}`, audience),
    };
  }
}
