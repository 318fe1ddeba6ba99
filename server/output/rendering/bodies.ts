import { LRUCache } from 'lru-cache';
import { isExternal } from '../../base/addresses.ts';
import { LIMITS } from '../../base/limits.ts';
import { memoise, SharedWork } from '../../base/memo.ts';
import type { Problem } from '../../base/problem.ts';
import { readingMinutes } from '../../base/text/reading-time.ts';
import { cacheFolderOf } from '../../base/work/disk-cache.ts';
import type { Entry } from '../../content/entry.ts';
import type { TextOptions } from '../../markdown/env.ts';
import type { Body } from '../../markdown/pipeline.ts';
import { MarkdownRunner } from '../../markdown/threads/runner.ts';
import type { Config } from '../../site/config.ts';
import { shortDescriptionOf } from '../../site/facts.ts';
import type { Article } from '../../site/model.ts';
import type { Snapshot } from '../../site/snapshot.ts';

import { type LinkContext, markdownConfigOf, sourceOptions, textOptions, type Variant } from './text-options.ts';

export interface CachedBody {
  entry: Entry;
  body: Body;
  /** What the render asked of the site, and what it was told. */
  answers: Map<string, { lookup: Lookup; argument: string; answer: unknown }>;
  /** The last snapshot that the body is known to be right for. */
  checked: WeakRef<Snapshot>;
}

/** What a body depends on, beside its own text and its includes. */
const LOOKUPS = ['resolve', 'fileExists', 'wikiTarget', 'findPosts'] as const;
export type Lookup = (typeof LOOKUPS)[number];

/** Most links lead to other sites, and nothing in this one changes those. */
function isConstant(lookup: Lookup, argument: string): boolean {
  return (lookup === 'resolve' || lookup === 'fileExists') && isExternal(argument);
}

// Checking more links than this against a new snapshot would hold up other requests, so such a body is rendered again.
const MOST_LINKS_CHECKED = 2000;

export interface BodiesOptions {
  /** False where each page is made once, so that keeping its body would only burden the garbage collector. */
  cachesPages?: boolean;
  /** False where no requests are waiting. */
  usesThreads?: boolean;
}

function sizeOf({ body }: CachedBody): number {
  const size = 2 * body.html.length + 200 * (body.links.length + body.toc.length + body.problems.length) + 500;
  // The largest bodies cost the most to render again, so none is too large to keep.
  return Math.min(size, LIMITS.bodyCacheBytes / 2);
}

const minutesOf = memoise((entry: Entry) => readingMinutes(entry.split.body));

/** What pages ask of `Bodies`, which an export has stand-ins for. */
export type BodySource = Pick<Bodies, keyof Bodies>;

/** Renders bodies on demand under one set of settings, and keeps each for as long as it would come out the same. */
export class Bodies {
  readonly runner: MarkdownRunner;
  private readonly cache = new LRUCache<string, CachedBody>({
    maxSize: LIMITS.bodyCacheBytes,
    sizeCalculation: sizeOf,
  });
  private readonly renders = new SharedWork<CachedBody>();

  private readonly cachesPages: boolean;
  private readonly config: Config;
  private readonly onProblems: (entry: Entry, problems: Problem[]) => void;

  constructor(
    config: Config,
    onProblems: (entry: Entry, problems: Problem[]) => void,
    { cachesPages = true, usesThreads = true }: BodiesOptions = {},
  ) {
    this.cachesPages = cachesPages;
    this.config = config;
    const cacheFolder = cacheFolderOf(config.settings.cache);
    this.runner = new MarkdownRunner(markdownConfigOf(config), { cacheFolder, usesThreads });
    this.onProblems = onProblems;
  }

  async render(article: Article, context: LinkContext, variant: Variant): Promise<Body> {
    return (await this.renderWithAnswers(article, context, variant)).body;
  }

  /** Callers that come while the body is being rendered wait for that render. */
  async renderWithAnswers(article: Article, context: LinkContext, variant: Variant): Promise<CachedBody> {
    const { entry } = article;
    const key = `${variant} ${context.baseUrl.origin}${context.baseUrl.base} ${entry.path}`;
    const options = textOptions(article, context, variant);
    const isRight = (known: CachedBody): boolean =>
      known.entry === entry && this.isCurrent(known, context.snapshot, options);
    const cached = this.cache.get(key);
    if (cached && isRight(cached)) return cached;
    for (;;) {
      const rendered = await this.renders.run(key, () => this.renderAnew(entry, context.snapshot, options));
      // A render that was already under way may have been of an older text.
      if (!isRight(rendered)) continue;
      if (!rendered.body.isTransient && (this.cachesPages || variant !== 'page')) this.cache.set(key, rendered);
      if (variant === 'page') this.onProblems(entry, rendered.body.problems);
      return rendered;
    }
  }

  /** The Markdown as readers may have it, for its `.md` address. */
  source(article: Article, context: LinkContext): Promise<string> {
    return this.runner.standalone(article.entry.split.body, sourceOptions(article, context));
  }

  /** What a list says of a text without rendering it. */
  glanceAt({ entry }: Article): { minutes: number; description: string | undefined } {
    return { minutes: minutesOf(entry), description: shortDescriptionOf(entry, this.config) };
  }

  excerptSync(article: Article, context: LinkContext): string {
    return this.runner.renderSync(article.entry.split.body, textOptions(article, context, 'excerpt')).html;
  }

  private async renderAnew(entry: Entry, snapshot: Snapshot, options: TextOptions): Promise<CachedBody> {
    const answers: CachedBody['answers'] = new Map();
    const recording = LOOKUPS.map((lookup) => {
      const ask = (argument: string): unknown => {
        const answer = options[lookup]?.(argument);
        if (!isConstant(lookup, argument)) answers.set(`${lookup} ${argument}`, { lookup, argument, answer });
        return answer;
      };
      return [lookup, ask];
    });
    const body = await this.runner.render(entry.split.body, { ...options, ...Object.fromEntries(recording) });
    return { entry, body, answers, checked: new WeakRef(snapshot) };
  }

  private isCurrent(known: CachedBody, snapshot: Snapshot, options: TextOptions): boolean {
    if (known.checked.deref() === snapshot) return true;
    if (known.body.readsFiles || known.answers.size > MOST_LINKS_CHECKED) return false;
    for (const { lookup, argument, answer } of known.answers.values())
      if (options[lookup]?.(argument) !== answer) return false;
    known.checked = new WeakRef(snapshot);
    return true;
  }
}

/** `bodies`, with stand-ins for some of what it does. */
export function withRendering(bodies: BodySource, own: Partial<BodySource>): BodySource {
  return {
    runner: bodies.runner,
    render: (...given) => bodies.render(...given),
    source: (...given) => bodies.source(...given),
    glanceAt: (...given) => bodies.glanceAt(...given),
    excerptSync: (...given) => bodies.excerptSync(...given),
    renderWithAnswers: (...given) => bodies.renderWithAnswers(...given),
    ...own,
  };
}
