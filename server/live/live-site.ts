import path from 'node:path';
import type { Logger } from '../base/log.ts';
import { formatProblem, InputError, messageOf, type Problem, problemsIn, tidyProblems } from '../base/problem.ts';
import { createBatcher, type PendingUpdate } from '../content/batches.ts';
import { History } from '../content/git/history.ts';
import { type Content, differenceOf, type IsUnchanged, readContent } from '../content/read.ts';
import { checkReachable } from '../content/read-faults.ts';
import { rereadFiles } from '../content/reread.ts';
import { watchSources } from '../content/watch.ts';
import { SETTINGS_FILE } from '../settings/sources.ts';
import { buildIndex } from '../site/build.ts';
import type { Config, SiteInput } from '../site/config.ts';
import { type Snapshot, toSnapshot } from '../site/snapshot.ts';
import type { Faults } from './hold-back.ts';
import { newFaults, templatesOf, withTemplatesOf } from './hold-back.ts';
import { loadConfig, openConfig } from './load-config.ts';
import { checkOptions, type SiteOptions } from './options.ts';
import type { SiteCopy } from './thread-copy.ts';
import type { Catalog } from './versions/catalog.ts';

const TICK_MS = 500;

interface Reading {
  config: Config;
  content: Content;
}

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
  /** These two are as they were read. With `from`, a snapshot has what the project makes of them. */
  private config: Config;
  private content: Content;
  private catalog: Catalog | undefined;
  private readingVersions: Promise<void> = Promise.resolve();
  private snapshot: Snapshot;
  private settingsProblems: Problem[] = [];
  private trial: ((snapshot: Snapshot) => Promise<Faults>) | undefined;
  /** The last change that has failed its trial, which each scan finds again. */
  private refused: { key: string; problems: Problem[] } | undefined;
  /** Why the disk could not be read the last time. */
  private failure: string | undefined;

  /** `onConfig` is told the settings before the content is read. A site that `onlyReports` shows readers nothing. */
  static async open(
    options: SiteOptions,
    { onConfig, onlyReports }: { onConfig?: (config: Config) => void; onlyReports?: boolean } = {},
  ): Promise<LiveSite> {
    const given = { ...checkOptions(options), ...(onlyReports && { isForReaders: false }) };
    const config = await openConfig(given);
    onConfig?.(config);
    const [catalog, content] = await Promise.all([
      catalogFor(config, given),
      readContent(config.sources, config.settings),
    ]);
    return new LiveSite(options, given, config, content, catalog);
  }

  private constructor(
    options: SiteOptions,
    given: SiteInput,
    config: Config,
    content: Content,
    catalog: Catalog | undefined,
  ) {
    this.options = options;
    this.logger = options.logger ?? (() => {});
    this.clock = options.clock ?? Date.now;
    this.given = given;
    this.config = config;
    this.content = content;
    this.catalog = catalog;
    this.snapshot = this.build();
  }

  /** A scheduled post is due by the clock alone, so every reader of the snapshot checks for that. */
  current(): Snapshot {
    const { index } = this.snapshot;
    if (index.nextChange !== Number.POSITIVE_INFINITY && this.clock() >= index.nextChange)
      this.attempt(() => this.publish());
    return this.snapshot;
  }

  /** Whatever the mode: for telling a writer what readers would see, and why a link fails. Never for a response. */
  snapshotFor(audience: 'readers' | 'writers'): Snapshot {
    const dev = audience === 'writers';
    return this.current().dev === dev ? this.snapshot : this.build(dev);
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

  /** `trial` is asked of new templates and settings before they go live. */
  watch(trial?: (snapshot: Snapshot) => Promise<Faults>): void {
    this.trial = trial;
    const batcher = createBatcher(
      (files) => this.read(files),
      (error) => this.noteFailure(error),
    );
    const stopWatching = watchSources({
      sources: () => this.config.sources,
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
      const stamp = this.attempt(() => this.config.project?.stamp()) ?? '';
      if (stamp !== projectStamp || this.failure !== undefined) batcher.hint();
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
        const catalog = await catalogFor(this.config, this.given, known);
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
    if (this.failure === undefined) this.logger({ event: 'failure', message });
    this.failure = message;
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

  private translated({ config, content }: Reading = { config: this.config, content: this.content }): Reading {
    return config.project?.translate(content, this.clock()) ?? { config, content };
  }

  private build(dev = this.options.dev === true, reading?: Reading): Snapshot {
    const { config, content } = this.translated(reading);
    const index = buildIndex(content, config, this.clock(), dev);
    const { versions = [], problems = [] } = this.catalog ?? {};
    const parts = { config, index, dev, commitDays: this.history.days, versions };
    return toSnapshot(parts, content, [...this.settingsProblems, ...problems]);
  }

  private publish(): void {
    this.snapshot = this.build();
    for (const listener of this.listeners) listener(this.snapshot);
  }

  private async read(files?: Set<string>, isUnchanged?: IsUnchanged): Promise<PendingUpdate> {
    const before = { config: this.config, content: this.content };
    const { config, content, settingsProblems } = await this.readTried(before, files, isUnchanged);
    const sameSettings = config === before.config;
    const catalog = sameSettings ? undefined : await catalogFor(config, this.given);
    const difference = differenceOf(before.content, content);
    const listed = (...problems: Problem[][]): string => problems.flat().map(formatProblem).join();
    const sameProblems =
      listed(settingsProblems, content.problems) === listed(this.settingsProblems, before.content.problems);
    const hasNewIncludes = config.project?.hasNewIncludes() === true;
    const changes = sameSettings ? difference.files.length || Number(!sameProblems || hasNewIncludes) : 1;
    return {
      changes,
      withdraws:
        difference.withdraws ||
        settingsProblems.length > this.settingsProblems.length ||
        (!sameSettings && config.text === ''),
      apply: () => {
        if (this.content !== before.content) return false;
        this.config = config;
        this.content = content;
        this.settingsProblems = settingsProblems;
        if (!sameSettings) this.catalog = catalog;
        const hasFailed = this.failure !== undefined;
        if (changes === 0 && (difference.moved || hasFailed)) this.publish();
        if (hasFailed) this.logger({ event: 'notice', message: 'The content can be read again' });
        this.failure = undefined;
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

  /** What the disk holds, but with the last good settings and templates in place of those that fail. */
  private async readTried(
    before: Reading,
    files?: Set<string>,
    isUnchanged?: IsUnchanged,
  ): Promise<Reading & { settingsProblems: Problem[] }> {
    checkReachable(this.given.requiredFolders);
    const { config, settingsProblems } = files
      ? { config: before.config, settingsProblems: this.settingsProblems }
      : await this.readSettings();
    const readWith = ({ sources, settings }: Config, known?: Content): Promise<Content> =>
      readContent(sources, settings, known, isUnchanged);
    const sameSettings = config === before.config;
    const content = files
      ? rereadFiles(before.content, files, config.sources, config.settings)
      : await readWith(config, sameSettings ? before.content : undefined);
    // Again, since a folder may have gone in the middle of the scan.
    checkReachable(this.given.requiredFolders);

    const needsTrial = !sameSettings || templatesOf(content) !== templatesOf(before.content);
    const faults = needsTrial ? await this.faultsOf({ config, content }) : [];
    if (faults.length === 0) return { config, content, settingsProblems };
    const others = sameSettings ? content : await readWith(before.config, before.content);
    return {
      config: before.config,
      content: withTemplatesOf(before.content, others),
      settingsProblems: tidyProblems([...settingsProblems, ...faults]),
    };
  }

  private async faultsOf(reading: Reading): Promise<Problem[]> {
    const { trial } = this;
    if (!trial) return [];
    const key = reading.config.text + reading.content.files.map(({ stamp }) => stamp).join();
    if (key === this.refused?.key) return this.refused.problems;
    const faults = await newFaults(await trial(this.build(false, reading)), () => trial(this.snapshot));
    const problems = faults.map((fault) => ({
      ...fault,
      hint: `${fault.hint} Until then the last good templates and settings stay.`,
    }));
    this.refused = problems.length > 0 ? { key, problems } : undefined;
    return problems;
  }

  private async readSettings(): Promise<{ config: Config; settingsProblems: Problem[] }> {
    const { config } = this;
    try {
      return { config: await loadConfig(this.given, config), settingsProblems: [] };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const settingsProblems = problemsIn(error, SETTINGS_FILE).map((problem) => ({
        ...problem,
        hint: `${problem.hint} Until then the last good settings stay.`,
      }));
      return { config, settingsProblems };
    }
  }
}
