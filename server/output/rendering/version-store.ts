import { LRUCache } from 'lru-cache';
import pLimit from 'p-limit';
import { versionRoot } from '../../base/addresses.ts';
import { LIMITS } from '../../base/limits.ts';
import { memoise } from '../../base/memo.ts';
import type { Problem } from '../../base/problem.ts';
import type { Content } from '../../content/read.ts';
import { readVersion } from '../../live/versions/load.ts';
import { configOfVersion } from '../../live/versions/settings.ts';
import { buildIndex } from '../../site/build.ts';
import { type Config, settingProblem } from '../../site/config.ts';
import type { SiteIndex } from '../../site/model.ts';
import type { Snapshot } from '../../site/snapshot.ts';
import { inSameLanguage, type Version } from '../../site/versions/version.ts';
import type { Audience } from '../../site/visibility/audience.ts';
import { ANONYMOUS, OWNER } from '../../site/visibility/audience.ts';
import { mayInclude } from '../../site/visibility/includes.ts';
import type { Searcher } from '../search/searcher.ts';
import { Bodies } from './bodies.ts';
import { type Context, createContext, type Tools } from './context.ts';

interface LoadedVersion {
  config: Config;
  content: Content;
  /** By the audience's key. */
  indexes: LRUCache<string, SiteIndex>;
}

interface Slot {
  commit: string | undefined;
  /** The state of the site that it was loaded for. */
  today: Pick<Snapshot, 'config'> & { snapshot: WeakRef<Snapshot> };
  loading: Promise<LoadedVersion>;
}

export interface StoreOptions {
  clock: () => number;
  /** Hears of what the owner can mend. A commit cannot be mended, so the faults of its files are not told. */
  onProblems?: (problems: Problem[]) => void;
  usesThreads: boolean;
  /** One index for all versions, which holds whichever was searched last. */
  searcher?: Searcher;
}

function problemsOf(version: Version, content: Content, index: SiteIndex, today: Snapshot): Problem[] {
  const problems: Problem[] = [];
  const warn = (message: string, hint: string): number =>
    problems.push(settingProblem(today.config, 'warning', ['versions'], message, hint));
  if (index.docs.length === 0)
    warn(
      `version ${version.name} has no docs that readers can see`,
      'Leave it out of `versions`, with `since` if it comes from a tag.',
    );
  const root = index.sections.version ?? '';
  if (today.index.docsByAddress.has(root) || today.index.articles.has(root))
    warn(
      `today's docs have pages at ${root}, and they hide those of version ${version.name}`,
      'Move them, or name the version otherwise.',
    );
  if (version.commit) return problems;
  const docs = content.files.filter(({ source }) => source.kind === 'doc');
  return [...problems, ...content.problems, ...index.problems, ...docs.flatMap(({ entry }) => entry?.problems ?? [])];
}

/** Loads each version at its first use, and drops those that have gone unused longest. */
export class VersionStore {
  private readonly options: StoreOptions;
  private readonly slots = new LRUCache<string, Slot>({ max: LIMITS.versionsLoaded });
  /** A crawler may ask for every version at once. */
  private readonly fewAtOnce = pLimit(2);
  private readonly bodiesFor = memoise((config: Config, isMendable: boolean) => {
    const { onProblems, usesThreads } = this.options;
    // Finished pages are cached with today's, within one limit for all.
    return new Bodies(config, (_entry, problems) => isMendable && onProblems?.(problems), {
      cachesPages: false,
      usesThreads,
    });
  });

  constructor(options: StoreOptions) {
    this.options = options;
  }

  /** The version, in the language and at the base of `today`. */
  async enter(version: Version, today: Context): Promise<Context> {
    const first = today.inEdition();
    const loaded = await this.load(version, first.snapshot.ofPublic ?? first.snapshot);
    const { config, content } = loaded;
    const { storedIn } = content;
    const index = this.indexFor(loaded, first.audience ?? ANONYMOUS);
    const snapshot: Snapshot = {
      ...first.snapshot,
      config,
      index,
      commitDays: new Map(),
      problems: [],
      older: { version, today: first.snapshot, storedIn },
      mayInclude: (file) =>
        mayInclude(file, { config, index, dev: false }, storedIn) && (storedIn !== undefined || first.mayInclude(file)),
    };
    const todayIn = (edition: SiteIndex): Context => first.inEdition(inSameLanguage(edition, first.index));
    const context = createContext(snapshot, first.baseUrl, (own) => this.toolsFor(own, todayIn(own.index)));
    return context.inEdition(inSameLanguage(today.index, index));
  }

  private indexFor({ config, content, indexes }: LoadedVersion, audience: Audience): SiteIndex {
    // With no rules every audience has the same.
    const { key } = config.settings.access ? audience : OWNER;
    const now = this.options.clock();
    const known = indexes.get(key);
    // Even in dev mode a version's drafts stay hidden.
    const index = known && now < known.nextChange ? known : buildIndex(content, config, now, false, audience);
    indexes.set(key, index);
    return index;
  }

  private toolsFor({ config, older }: Snapshot, today: Context): Tools {
    const bodies = this.bodiesFor(config, older?.storedIn === undefined);
    const { images, templates, bundles } = today;
    return { bodies, images, templates, bundles, searcher: this.options.searcher ?? today.searcher, today };
  }

  private load(version: Version, today: Snapshot): Promise<LoadedVersion> {
    const commit = version.commit?.id;
    const slot = this.slots.get(version.name);
    const known = slot?.commit === commit && slot?.today.config === today.config ? slot : undefined;
    // A folder is watched with the rest of the content, so it can have changed only along with today's snapshot.
    if (known && (commit || known.today.snapshot.deref() === today)) return known.loading;
    const loading = this.fewAtOnce(async () => {
      const previous = await known?.loading.catch(() => undefined);
      const own =
        previous?.config ?? configOfVersion(version, today.config, versionRoot(today.index.sections, version.name));
      const { config, content } = today.config.settings.from
        ? await (await import('../../dialects/index.ts')).readVersion(version, own, today.config, this.options.clock())
        : { config: own, content: await readVersion(version, own, previous?.content) };
      const loaded = { config, content, indexes: new LRUCache<string, SiteIndex>({ max: LIMITS.audiencesLoaded }) };
      this.options.onProblems?.(problemsOf(version, content, this.indexFor(loaded, OWNER), today));
      return loaded;
    });
    this.slots.set(version.name, { commit, today: { config: today.config, snapshot: new WeakRef(today) }, loading });
    // The next request tries again.
    loading.catch(() => this.slots.peek(version.name)?.loading === loading && this.slots.delete(version.name));
    return loading;
  }
}
