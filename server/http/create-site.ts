import type { Express } from 'express';
import { slugify } from '../base/file-names.ts';
import { formatProblem, type Problem } from '../base/problem.ts';
import { LiveSite } from '../live/live-site.ts';
import type { SiteOptions } from '../live/options.ts';
import { loadHtmlParser } from '../markdown/html/tree.ts';
import {
  descriptionHtml,
  type FullPostRecord,
  type PostRecord,
  toFullRecord,
  toRecord,
} from '../output/api/records.ts';
import { corpusOf } from '../output/api/search.ts';
import type { Context } from '../output/rendering/context.ts';
import { Publisher } from '../output/rendering/publisher.ts';
import { colouringWarmUp } from '../output/rendering/warm-up.ts';
import { newFaults } from '../output/trial.ts';
import type { SiteIndex } from '../site/model.ts';

// The page that is asked for after a start or a save goes first. A query does not wait for this.
const INDEX_DELAY_MS = 500;

/** Less text than this is indexed in a tenth of a second. */
const INDEXED_AHEAD_LENGTH = 200_000;

function isWorthIndexingAhead({ articles }: SiteIndex): boolean {
  return [...articles.values()].reduce((length, { entry }) => length + entry.text.length, 0) > INDEXED_AHEAD_LENGTH;
}

export interface Site {
  /** An Express app. Mounted in another, it passes what it does not know to the next handler. */
  app: Express;
  /** Newest first. */
  posts(): PostRecord[];
  /** `undefined` for a slug that is absent or hidden. Rejects where the body cannot be rendered. */
  post(slug: string): Promise<FullPostRecord | undefined>;
  problems(): Problem[];
  /** Stops watching. */
  close(): Promise<void>;
}

export async function createSite(options: SiteOptions = {}): Promise<Site> {
  // For the excerpts of `site.posts()`.
  await loadHtmlParser();
  const { site, publisher } = await openSite(options);
  publisher.logProblems();
  return site;
}

/** Also gives what the command needs, and what is no part of the library. */
export async function openSite(
  options: SiteOptions,
  { watches = true, warmsUp = false } = {},
): Promise<{ site: Site; publisher: Publisher }> {
  const live = await LiveSite.open(options, { listenerFor: warmsUp ? colouringWarmUp : undefined });
  const publisher = new Publisher(live);
  const dev = options.dev === true ? (await import('./dev/index.ts')).createDevMode(publisher) : undefined;
  // Express takes a tenth of a second to load, which is time that the warm-up can use.
  const { createApp } = await import('./app.ts');
  const app = createApp(publisher, dev, options.identify);
  // In dev mode a template's fault shows on the page, where its writer is looking.

  if (watches) live.watch(dev ? undefined : newFaults);
  // A failure here shows at the next query, which tries again.
  // A small site, and any language after the first, is indexed at its first query, and until then needs no thread.
  const indexForSearch = (): void => {
    const first = publisher.ownersContext();
    if (!first.config.settings.search || !isWorthIndexingAhead(first.index)) return;
    first.searcher.update(corpusOf(first)).catch(() => {});
  };
  const indexing = setTimeout(indexForSearch, INDEX_DELAY_MS).unref();
  live.onChange(() => indexing.refresh());

  const context = (): Context =>
    publisher.context(typeof app.mountpath === 'string' ? app.path().replace(/\/+/g, '/').replace(/\/$/, '') : '');
  const site: Site = {
    app,
    posts() {
      const now = context();
      return now.index.posts.map((post) =>
        toRecord(post, descriptionHtml(post, now) ?? now.bodies.excerptSync(post, now), now.baseUrl),
      );
    },
    async post(slug) {
      const now = context();
      const post = now.index.postsBySlug.get(slugify(slug));
      const record = post && (await toFullRecord(post, now));
      if (!post || record) return record;
      throw new Error(
        publisher
          .problems()
          .filter(({ file }) => file === post.entry.label)
          .map(formatProblem)
          .join('\n'),
      );
    },
    problems: () => publisher.problems(),
    async close() {
      dev?.close();
      await live.close();
      clearTimeout(indexing);
      await publisher.close();
    },
  };
  return { site, publisher };
}
