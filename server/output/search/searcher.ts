import { setImmediate as nextTurn } from 'node:timers/promises';
import { SMALL_NURSERY, Thread } from '../../base/work/dedicated-thread.ts';
import type { Entry } from '../../content/entry.ts';
import type { MarkdownSettings } from '../../settings/schema.ts';
import { type Article, listedArticles, type SiteIndex } from '../../site/model.ts';
import type { SearchSource } from './document.ts';
import type { Hits } from './hits.ts';
import type { Request } from './worker.ts';

// Copying text to the worker holds up this thread, so it goes in portions.
const PORTION_LENGTH = 500_000;

/** What is to be searched: the index, and how to get the text of one of its articles. */
export interface Corpus {
  index: SiteIndex;
  /** Which marks in the texts are syntax. */
  syntax: MarkdownSettings;
  textOf: (article: Article) => Promise<string>;
}

export function searchSourceOf(
  { address, title, entry }: Article,
  markdown: string,
  syntax: MarkdownSettings,
): SearchSource {
  const { tags, description = '' } = entry.header;
  return { id: address, title, keywords: [...tags, description].join('\n'), markdown, syntax };
}

/** Keeps an index of the visible articles, by address, on a thread of its own. */
export class Searcher {
  private thread: Thread<Request, Hits | undefined> | undefined;
  private readonly indexed = new Map<string, { entry: Entry; title: string; withIncludes?: string }>();
  private indexedSyntax = '';
  private wanted: Corpus | undefined;
  private updating: Promise<void> = Promise.resolve();
  private closed = false;

  /** Resolves once the index holds exactly these articles. Only those that differ are sent. */
  update(corpus: Corpus): Promise<void> {
    if (corpus.index !== this.wanted?.index || this.thread?.failure) {
      this.wanted = corpus;
      const run = (): Promise<void> => this.send(this.wanted ?? corpus);
      this.updating = this.updating.then(run, run);
    }
    return this.updating;
  }

  async search(corpus: Corpus, query: string, page: number): Promise<Hits> {
    await this.update(corpus);
    return (await this.thread?.ask({ query, page })) ?? { hits: [], total: 0 };
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.thread?.close();
  }

  private async send({ index, syntax, textOf }: Corpus): Promise<void> {
    const articles = new Map(
      listedArticles(index)
        .filter(({ entry }) => !entry.isUnsearched)
        .map((article) => [article.address, article]),
    );
    if (this.closed) throw new Error('the site is closed');
    if (!this.thread || this.thread.failure) {
      this.thread = new Thread('output/search/worker.js', undefined, SMALL_NURSERY);
      this.indexed.clear();
    }
    const remove = [...this.indexed.keys()].filter((address) => !articles.has(address));
    for (const address of remove) this.indexed.delete(address);
    // A switch changes what the same text means.
    const switches = JSON.stringify(syntax);
    const isSameSyntax = switches === this.indexedSyntax;
    this.indexedSyntax = switches;
    let put: SearchSource[] = [];
    let length = 0;
    let indexing: Promise<unknown> | undefined;
    for (const article of articles.values()) {
      const { address, entry, title } = article;
      const known = this.indexed.get(address);
      const isSameFile = isSameSyntax && known?.entry === entry && known.title === title;
      if (isSameFile && known.withIncludes === undefined) continue;
      const text = await textOf(article);
      if (isSameFile && known.withIncludes === text) continue;
      // An included file may change while the page's own does not.
      const withIncludes = entry.split.body.includes('include-file') ? text : undefined;
      this.indexed.set(address, { entry, title, withIncludes });
      put.push(searchSourceOf(article, text, syntax));
      length += text.length;
      if (length < PORTION_LENGTH) continue;
      // The next portion is gathered while the thread works on this one. A failure shows where it is next awaited.
      const previous = indexing;
      indexing = this.thread.ask({ put, remove: [] });
      indexing.catch(() => {});
      await Promise.all([previous, nextTurn()]);
      [put, length] = [[], 0];
    }
    await indexing;
    if (put.length + remove.length > 0) await this.thread.ask({ put, remove });
  }
}
