import { setImmediate as nextTurn } from 'node:timers/promises';
import { memoise } from '../../base/memo.ts';
import { SMALL_NURSERY, Thread } from '../../base/work/dedicated-thread.ts';
import type { Entry } from '../../content/entry.ts';
import type { FactsConfig } from '../../markdown/facts/reader.ts';
import type { Section } from '../../markdown/facts/section.ts';
import type { Article, SiteIndex } from '../../site/model.ts';
import type { SearchSource } from './document.ts';
import type { Hits } from './hits.ts';
import type { Request } from './worker.ts';

// Copying text to the worker holds up this thread, so it goes in portions.
const PORTION_LENGTH = 500_000;

/** What is to be searched: the index, and how to get the text of one of its articles. */
export interface Corpus {
  index: SiteIndex;
  /** Which marks in the texts are syntax. */
  syntax: FactsConfig;
  /** For an article that includes other files, which the index's thread cannot read. */
  sectionsOf: (article: Article) => Promise<Section[]>;
}

/** By address. */
export const searchedArticles = memoise(
  ({ listed }: SiteIndex) => new Map([...listed].filter(([, { entry }]) => !entry.isUnsearched)),
);

export async function searchSourceOf(article: Article, { sectionsOf }: Corpus): Promise<SearchSource> {
  const { address, title, entry } = article;
  const { tags, description = '' } = entry.header;
  const { body } = entry.split;
  const text = body.includes('include-file') ? await sectionsOf(article) : body;
  return { id: address, title, keywords: [...tags, description].join('\n'), text };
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
      const run = (): Promise<void> =>
        this.send(this.wanted ?? corpus).catch((error) => {
          // Nothing says how much has arrived, so the next query sends it all.
          [this.wanted, this.indexedSyntax] = [undefined, ''];
          throw error;
        });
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

  private async send(corpus: Corpus): Promise<void> {
    const { syntax } = corpus;
    const articles = searchedArticles(corpus.index);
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
      const source = await searchSourceOf(article, corpus);
      // An included file may change while the page's own does not.
      const withIncludes = typeof source.text === 'string' ? undefined : JSON.stringify(source.text);
      if (isSameFile && known.withIncludes === withIncludes) continue;
      this.indexed.set(address, { entry, title, withIncludes });
      put.push(source);
      length += (withIncludes ?? entry.split.body).length;
      if (length < PORTION_LENGTH) continue;
      // The next portion is gathered while the thread works on this one. A failure shows where it is next awaited.
      const previous = indexing;
      indexing = this.thread.ask({ put, remove: [], syntax });
      indexing.catch(() => {});
      await Promise.all([previous, nextTurn()]);
      [put, length] = [[], 0];
    }
    await indexing;
    if (put.length + remove.length > 0) await this.thread.ask({ put, remove, syntax });
  }
}
