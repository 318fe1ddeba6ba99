import { hash } from 'node:crypto';
import pLimit from 'p-limit';
import { groupBy } from '../../base/group-by.ts';
import { memoise, SharedWork } from '../../base/memo.ts';
import type { Entry } from '../../content/entry.ts';
import { runAsync, type Task } from '../../markdown/task.ts';
import { linkCountsOf } from '../../site/backlinks.ts';
import type { Article } from '../../site/model.ts';
import { type Corpus, keywordsOf, languageOf, mayIncludeFiles, searchedArticles, searchSourceOf } from './corpus.ts';
import type { SearchSource } from './document.ts';
import { loadLanguage } from './language-modules.ts';
import { mayAnswer } from './likely-pages.ts';
import type { Answer } from './query/results.ts';
import type { SearchQuery } from './query/search.ts';
import type { RunningThread, SearchThread } from './search-thread.ts';
import type { Order } from './worker.ts';

/** Text goes to the thread in portions: copying it holds up this thread, and a query waits for the portion under way. */
const PORTION_LENGTH = 200_000;
/** Less text than this is indexed in about half a second, so a query simply waits for it. */
const WAITED_FOR_LENGTH = 1_500_000;

const NO_ANSWER: Answer = { hits: [], total: 0, fit: 'typed' };

let lastNumber = 0;
/** Tells two texts at one address apart. */
const numberOf = memoise((_entry: Entry) => ++lastNumber);
/** A switch changes what the same text means. */
const syntaxHashOf = memoise((corpus: Corpus) => hash('sha1', JSON.stringify(corpus.syntax), 'base64').slice(0, 8));
/** For each index of a thread: how many views have each page. */
const viewCountsIn = memoise((_thread: RunningThread) => memoise((_name: string) => new Map<string, number>()));

/** It holds all that the page's words depend on, but for the files that it includes. */
function keyOf(article: Article, corpus: Corpus): string {
  return JSON.stringify([
    numberOf(article.entry),
    syntaxHashOf(corpus),
    languageOf(article, corpus),
    article.address,
    article.title,
  ]);
}

function lengthOf(articles: Iterable<Article>): number {
  let length = 0;
  for (const { entry } of articles) length += entry.split.body.length;
  return length;
}

function* chosenAmong(articles: Article[], isChosen: (article: Article) => boolean): Task<Article[]> {
  const chosen: Article[] = [];
  for (const article of articles) {
    if (isChosen(article)) chosen.push(article);
    yield;
  }
  return chosen;
}

/** Keeps a view of one of the thread's indexes in step with a corpus, and searches it. */
export class Searcher {
  private readonly threads: SearchThread;
  private readonly name: string;
  /** A query runs whole between two portions, so the corpus cannot change under it. */
  private readonly inTurn = pLimit(1);
  private readonly background = new SharedWork<void>();
  private thread: RunningThread | undefined;
  private corpus: Corpus | undefined;
  private readonly view = ++lastNumber;
  /** The key of each page in the view, by its address. */
  private readonly sent = new Map<string, string>();
  private readonly unsent = new Set<Article>();

  /** Those with the same `name` share an index, in which a page that several have is kept once. */
  constructor(threads: SearchThread, name: string) {
    this.threads = threads;
    this.name = name;
  }

  /** Resolves once the index is whole. Only the articles that differ are sent. */
  async update(corpus: Corpus): Promise<void> {
    await this.inTurn(() => this.follow(corpus));
    await this.sendRest();
  }

  search(corpus: Corpus, search: SearchQuery): Promise<Answer> {
    return this.inTurn(async () => {
      await this.follow(corpus);
      if (lengthOf(this.unsent) > WAITED_FOR_LENGTH) {
        await this.send(await this.likelyFor(search.query, corpus));
        const early = await this.ask({ search });
        // A typo can be told only from all the words of the site.
        if (early.fit === 'typed') return early;
      }
      await this.send([...this.unsent]);
      return this.ask({ search });
    }).finally(() => void this.sendRest().catch(() => {}));
  }

  /** Lets go of its pages, once the queries under way are answered. A later one would send them again. */
  close(): void {
    const leaving = this.inTurn(async () => {
      this.corpus = undefined;
      this.unsent.clear();
      const leave = [...this.sent.keys()].flatMap((address) => this.forget(address));
      await this.ask({ join: [], leave, isLast: true });
    });
    leaving.catch(() => {});
  }

  private sendRest(): Promise<void> {
    return this.background.run(this.name, async () => {
      while (this.unsent.size > 0) await this.inTurn(() => this.sendPortion(this.unsent.values()));
    });
  }

  private async ask(order: Order): Promise<Answer> {
    return (await this.thread?.ask({ ...order, name: this.name, view: this.view })) ?? NO_ANSWER;
  }

  private viewCounts(): Map<string, number> {
    return this.thread ? viewCountsIn(this.thread)(this.name) : new Map();
  }

  private note(address: string, key: string): void {
    this.sent.set(address, key);
    this.viewCounts().set(key, (this.viewCounts().get(key) ?? 0) + 1);
  }

  /** Gives the key that the thread must be told of, if there is one. */
  private forget(address: string): string[] {
    const key = this.sent.get(address);
    if (key === undefined) return [];
    const count = (this.viewCounts().get(key) ?? 1) - 1;
    if (count > 0) this.viewCounts().set(key, count);
    else this.viewCounts().delete(key);
    this.sent.delete(address);
    return [key];
  }

  /** Takes out of the index what has gone or changed, and notes what is to be sent. */
  private async follow(corpus: Corpus): Promise<void> {
    const thread = this.threads.running();
    if (thread === this.thread && corpus.index === this.corpus?.index) return;
    const { index, language } = corpus;
    const linkCounts = await runAsync(linkCountsOf(corpus));
    if (thread !== this.thread) this.sent.clear();
    this.thread = thread;
    this.corpus = corpus;
    const articles = searchedArticles(index);
    const leave = [...this.sent].flatMap(([address, key]) => {
      const article = articles.get(address);
      return article && key.split('\n')[0] === keyOf(article, corpus) ? [] : this.forget(address);
    });
    this.unsent.clear();
    const join: string[] = [];
    for (const [address, article] of articles) {
      // An included file may change while the page's own does not.
      if (this.sent.has(address) && !mayIncludeFiles(article)) continue;
      const key = keyOf(article, corpus);
      if (this.viewCounts().has(key)) {
        join.push(key);
        this.note(address, key);
      } else this.unsent.add(article);
    }
    await this.ask({ join, leave, site: { language, pageCount: articles.size, linkCounts } });
  }

  private async likelyFor(query: string, corpus: Corpus): Promise<Article[]> {
    const unsent = [...this.unsent];
    const siteLanguage = await loadLanguage(corpus.language);
    const likely: Article[] = [];
    for (const [code, articles] of groupBy(unsent, (article) => languageOf(article, corpus))) {
      const mayHave = mayAnswer(query, siteLanguage, await loadLanguage(code));
      const isLikely = (article: Article): boolean =>
        mayIncludeFiles(article) || mayHave(`${article.title}\n${keywordsOf(article)}\n${article.entry.split.body}`);
      likely.push(...(await runAsync(chosenAmong(articles, isLikely))));
    }
    return likely;
  }

  private async send(articles: Article[]): Promise<void> {
    const rest = articles.values();
    while (await this.sendPortion(rest));
  }

  /** Sends the next few. Resolves to whether there may be more. */
  private async sendPortion(articles: Iterator<Article>): Promise<boolean> {
    const { corpus } = this;
    if (!corpus) return false;
    const read = new Map<Article, SearchSource>();
    let length = 0;
    for (let next = articles.next(); !next.done; next = articles.next()) {
      read.set(next.value, await searchSourceOf(next.value, corpus));
      length += next.value.entry.split.body.length;
      if (length >= PORTION_LENGTH) break;
    }
    // Nothing is noted as sent before all have been read, since reading an included file can fail.
    const change = {
      join: [] as string[],
      leave: [] as string[],
      put: { sources: [] as [string, SearchSource][], syntax: corpus.syntax },
    };
    for (const [article, source] of read) {
      const ofIncludes = typeof source.text === 'string' ? '' : `\n${hash('sha1', JSON.stringify(source.text))}`;
      const key = keyOf(article, corpus) + ofIncludes;
      this.unsent.delete(article);
      if (key === this.sent.get(article.address)) continue;
      change.leave.push(...this.forget(article.address));
      if (!this.viewCounts().has(key)) change.put.sources.push([key, source]);
      change.join.push(key);
      this.note(article.address, key);
    }
    if (change.join.length > 0) await this.ask(change);
    return length >= PORTION_LENGTH;
  }
}
