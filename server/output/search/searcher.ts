import pLimit from 'p-limit';
import { groupBy } from '../../base/group-by.ts';
import { SharedWork } from '../../base/memo.ts';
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

/** An article in the thread's index. */
interface Sent {
  entry: Entry;
  /** All else that its words depend on. */
  stamp: string;
  /** Its words as JSON, where it includes other files. */
  withIncludes?: string;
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

/** Keeps one of the thread's indexes in step with a corpus, and searches it. */
export class Searcher {
  private readonly threads: SearchThread;
  private readonly name: string;
  /** A query runs whole between two portions, so the corpus cannot change under it. */
  private readonly inTurn = pLimit(1);
  private readonly background = new SharedWork<void>();
  private thread: RunningThread | undefined;
  private corpus: Corpus | undefined;
  /** By address. */
  private readonly sent = new Map<string, Sent>();
  private readonly unsent = new Set<Article>();

  /** `name` is its own among those that share the thread. */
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

  private sendRest(): Promise<void> {
    return this.background.run(this.name, async () => {
      while (this.unsent.size > 0) await this.inTurn(() => this.sendPortion(this.unsent.values()));
    });
  }

  private async ask(order: Order): Promise<Answer> {
    return (await this.thread?.ask({ ...order, name: this.name })) ?? NO_ANSWER;
  }

  private stampOf(article: Article, corpus: Corpus): string {
    return `${languageOf(article, corpus)} ${article.title}`;
  }

  /** Takes out of the index what has gone or changed, and notes what is to be sent. */
  private async follow(corpus: Corpus): Promise<void> {
    const thread = this.threads.running();
    if (thread === this.thread && corpus.index === this.corpus?.index) return;
    const { index, language, syntax } = corpus;
    const linkCounts = await runAsync(linkCountsOf(corpus));
    if (thread !== this.thread) this.sent.clear();
    // A switch changes what the same text means.
    const isSameSyntax = JSON.stringify(syntax) === JSON.stringify(this.corpus?.syntax);
    const articles = searchedArticles(index);
    const remove: string[] = [];
    for (const [address, { entry, stamp }] of this.sent) {
      const article = articles.get(address);
      if (isSameSyntax && article?.entry === entry && this.stampOf(article, corpus) === stamp) continue;
      remove.push(address);
      this.sent.delete(address);
    }
    this.unsent.clear();
    for (const [address, article] of articles) {
      const sent = this.sent.get(address);
      // An included file may change while the page's own does not.
      if (!sent || sent.withIncludes !== undefined) this.unsent.add(article);
    }
    this.thread = thread;
    this.corpus = corpus;
    await this.ask({ remove, site: { language, pageCount: articles.size, linkCounts } });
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
    const put: SearchSource[] = [];
    for (const [article, source] of read) {
      const withIncludes = typeof source.text === 'string' ? undefined : JSON.stringify(source.text);
      if (withIncludes === undefined || withIncludes !== this.sent.get(article.address)?.withIncludes) put.push(source);
      this.sent.set(article.address, { entry: article.entry, stamp: this.stampOf(article, corpus), withIncludes });
      this.unsent.delete(article);
    }
    if (put.length > 0) await this.ask({ put, syntax: corpus.syntax });
    return length >= PORTION_LENGTH;
  }
}
