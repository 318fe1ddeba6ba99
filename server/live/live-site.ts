import path from 'node:path';
import { LRUCache } from 'lru-cache';
import { LIMITS } from '../base/limits.ts';
import type { Logger } from '../base/log.ts';
import { formatProblem, messageOf, type Problem } from '../base/problem.ts';
import { createBatcher, type PendingUpdate } from '../content/batches.ts';
import { History } from '../content/git/history.ts';
import { type Content, differenceOf, type IsUnchanged, type ReadOptions, readContent } from '../content/read.ts';
import { watchSources } from '../content/watch.ts';
import { SETTINGS_FILE } from '../settings/sources.ts';
import { buildIndex } from '../site/build.ts';
import type { Config, SiteInput } from '../site/config.ts';
import { type Snapshot, toSnapshot } from '../site/snapshot.ts';
import type { Audience } from '../site/visibility/audience.ts';
import { ANONYMOUS, OWNER } from '../site/visibility/audience.ts';
import { openConfig } from './load-config.ts';
import type { Reading } from './next-reading.ts';
import { Rereader } from './next-reading.ts';
import { checkOptions, type SiteOptions } from './options.ts';
import type { SiteCopy } from './thread-copy.ts';
import type { Catalog } from './versions/catalog.ts';

const TICK_MS = 500;

async function catalogFor(config: Config, given: SiteInput, known?: Catalog): Promise<Catalog | undefined> {
  return config.settings.versions && (await import('./versions/catalog.ts')).readCatalog(config, given, known);
}

/** Holds the current snapshot, and replaces it when the disk or the time calls for it. */
export class LiveSite {
  readonly logger: Logger;
  readonly clock: () => number;
  private readonly options: SiteOptions;
  private readonly given: SiteInput;
  private readonly listeners = new Set<(snapshot: Snapshot) => void>();
  private readonly stops: (() => unknown)[] = [];
  private readonly history = new History((message) => this.logger({ event: 'notice', message }));
  private readonly rereader: Rereader;
  /** Those of the signed-in audiences that have asked since the last change. */
  private readonly byAudience = new LRUCache<string, Snapshot>({ max: LIMITS.audiencesLoaded });
  private reading: Reading;
  private catalog: Catalog | undefined;
  private readingVersions: Promise<void> = Promise.resolve();
  private snapshot: Snapshot;

  /** What has been logged since the disk was last read. */
  private readonly failures = new Set<string>();

  /** `listenerFor` gives what is told of each file as it is first read. `use` is for commands that do not serve the site. */
  static async open(
    options: SiteOptions,
    { listenerFor, ...use }: { listenerFor?: (config: Config) => ReadOptions['onFile'] } & Partial<SiteInput> = {},
  ): Promise<LiveSite> {
    const given = { ...checkOptions(options), ...use };
    const config = await openConfig(given);

    const [catalog, content] = await Promise.all([
      catalogFor(config, given),
      readContent(config.sources, config.settings, { onFile: listenerFor?.(config) }),
    ]);
    return new LiveSite(options, given, { config, content, heldBack: [] }, catalog);
  }

  private constructor(options: SiteOptions, given: SiteInput, reading: Reading, catalog: Catalog | undefined) {
    this.options = options;
    this.logger = options.logger ?? (() => {});
    this.clock = options.clock ?? Date.now;
    this.given = given;
    this.rereader = new Rereader(given);
    this.reading = reading;
    this.catalog = catalog;
    this.snapshot = this.build();
  }

  /** As the public has it. A scheduled post is due by the clock alone, so every reader of the snapshot checks for that. */
  current(): Snapshot {
    const { index } = this.snapshot;
    if (index.nextChange !== Number.POSITIVE_INFINITY && this.clock() >= index.nextChange)
      this.attempt(() => this.publish());
    return this.snapshot;
  }

  /** As one audience has it, on a site with `access`. It has no drafts, even in dev mode. */
  currentFor(audience: Audience): Snapshot {
    const ofPublic = this.current();
    if (audience.key === ANONYMOUS.key && !ofPublic.dev) return ofPublic;
    let snapshot = this.byAudience.get(audience.key);
    snapshot ??= { ...this.build(false, this.reading, audience), dev: ofPublic.dev, ofPublic };
    this.byAudience.set(audience.key, snapshot);
    return snapshot;
  }

  /**
   * Whatever the mode, and with every private page: for telling a writer what readers would see, and why a link fails.
   * Never for a response.
   */
  snapshotFor(whom: 'readers' | 'writers'): Snapshot {
    const dev = whom === 'writers';
    const current = this.current();
    if (current.dev !== dev) return this.build(dev, this.reading, OWNER);
    return dev || !current.audience ? current : this.currentFor(OWNER);
  }

  /** For a change to the files: the site with its drafts, and what it was made from. */
  workspace(): { snapshot: Snapshot; content: Content } {
    return { snapshot: this.snapshotFor('writers'), content: this.translated().content };
  }

  copy(): SiteCopy {
    const { config: whole, content } = this.translated();
    const { plugins: _plugins, project: _project, ...config } = whole;
    const { versions } = this.snapshot;
    return { config, content, commitDays: this.history.days, versions, now: this.clock() };
  }

  versionProblems(): Problem[] {
    return this.catalog?.problems ?? [];
  }

  onChange(listener: (snapshot: Snapshot) => void): void {
    this.listeners.add(listener);
  }

  /** `trial` is asked of new templates and settings before they go live, and gives the faults that they would bring. */
  watch(trial?: (next: Snapshot, current: Snapshot) => Promise<Problem[]>): void {
    this.rereader.trial = trial && ((reading) => trial(this.build(false, reading, OWNER), this.snapshotFor('readers')));
    const batcher = createBatcher(
      (files) => this.read(files),
      (error) => this.noteFailure(error),
    );
    const stopWatching = watchSources({
      sources: () => this.reading.config.sources,
      settingsFile: this.given.content && path.join(this.given.content, SETTINGS_FILE),
      poll: this.options.poll ?? false,
      logger: this.logger,
      onHint: batcher.hint,
    });
    // No file event tells of a commit or a tag. And with no request to notice it, open browsers would miss a scheduled post.
    let projectStamp = '';
    const timer = setInterval(() => {
      Promise.all([this.readHistory(), this.readVersions()]).catch((error) => this.noteFailure(error));
      // Another tool's settings and includes may lie anywhere, in folders that are not watched.
      const stamp = this.attempt(() => this.reading.config.project?.stamp()) ?? '';
      if (stamp !== projectStamp || this.failures.size > 0) batcher.hint();
      projectStamp = stamp;
    }, TICK_MS).unref();
    this.readHistory().catch((error) => this.noteFailure(error));
    this.stops.push(() => clearInterval(timer), stopWatching, batcher.stop);
  }

  async readHistory(): Promise<void> {
    const { sources, translations } = this.current().config;
    if (await this.history.update(sources, translations.length > 0)) this.publish();
  }

  /** git is asked only where a ref has moved. */
  readVersions(): Promise<void> {
    this.readingVersions = this.readingVersions
      .catch(() => {})
      .then(async () => {
        const known = this.catalog;
        const catalog = await catalogFor(this.reading.config, this.given, known);
        if (this.catalog !== known) return;
        this.catalog = catalog;
        if (catalog?.summary !== known?.summary) this.publish();
      });
    return this.readingVersions;
  }

  /** Reads the disk now, for a caller that has just written to it. */
  async refresh(isUnchanged?: IsUnchanged): Promise<void> {
    while (!(await this.read(undefined, isUnchanged)).apply());
  }

  async close(): Promise<void> {
    await Promise.all(this.stops.splice(0).map((stop) => stop()));
  }

  private noteFailure(error: unknown): void {
    const message = `The content cannot be read, so the last good site stays: ${messageOf(error)}`;
    if (!this.failures.has(message)) this.logger({ event: 'failure', message });
    this.failures.add(message);
  }

  /** For a timer or a request, which must not be the end of the process. */
  private attempt<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      this.noteFailure(error);
      return undefined;
    }
  }

  private translated({ config, content } = this.reading): { config: Config; content: Content } {
    return config.project?.translate(content, this.clock()) ?? { config, content };
  }

  private build(dev = this.options.dev === true, reading = this.reading, audience = dev ? OWNER : ANONYMOUS): Snapshot {
    const { config, content } = this.translated(reading);
    const index = buildIndex(content, config, this.clock(), dev, audience);
    const { versions = [], problems = [] } = this.catalog ?? {};
    const parts = {
      config,
      index,
      dev,
      audience: config.settings.access && audience,
      commitDays: this.history.days,
      versions,
    };
    return toSnapshot(parts, content, [...reading.heldBack, ...problems]);
  }

  private publish(): void {
    this.snapshot = this.build();
    this.byAudience.clear();
    for (const listener of this.listeners) listener(this.snapshot);
  }

  private async read(files?: Set<string>, isUnchanged?: IsUnchanged): Promise<PendingUpdate> {
    const before = this.reading;
    const next = await this.rereader.after(before, files, isUnchanged);
    const { config, content, heldBack } = next;
    const sameSettings = config === before.config;
    const catalog = sameSettings ? undefined : await catalogFor(config, this.given);
    const difference = differenceOf(before.content, content);
    const listed = (...problems: Problem[][]): string => problems.flat().map(formatProblem).join();
    const sameProblems = listed(heldBack, content.problems) === listed(before.heldBack, before.content.problems);
    const hasNewIncludes = config.project?.hasNewIncludes() === true;
    const changes = sameSettings ? difference.files.length || Number(!sameProblems || hasNewIncludes) : 1;
    return {
      changes,
      withdraws:
        difference.withdraws || heldBack.length > before.heldBack.length || (!sameSettings && config.text === ''),
      apply: () => {
        if (this.reading !== before) return false;
        this.reading = next;
        if (!sameSettings) this.catalog = catalog;
        const hasFailed = this.failures.size > 0;
        if (changes === 0 && (difference.moved || hasFailed)) this.publish();
        if (hasFailed) this.logger({ event: 'notice', message: 'The content can be read again' });
        this.failures.clear();
        if (changes === 0) return true;
        const changedFiles = changes === 1 ? (difference.files[0]?.label ?? 'the content') : `${changes} files`;
        const settingsName = config.project ? 'the settings' : SETTINGS_FILE;
        const what = sameSettings ? changedFiles : settingsName;
        this.logger({ event: 'reload', message: `Reloaded ${what}`, files: changes });
        this.publish();
        return true;
      },
    };
  }
}
