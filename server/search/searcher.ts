import type { Entry } from '../content/entry.ts';
import type { Article, SiteIndex } from '../site/model.ts';
import { Thread } from '../threads.ts';
import type { SearchSource } from './document.ts';
import type { Hits } from './engine.ts';
import type { Request } from './worker.ts';

// Copying text to the worker holds up this thread, so it goes in portions.
const PORTION_LENGTH = 500_000;

export function searchSourceOf({ address, title, entry }: Article): SearchSource {
  const { tags, description = '' } = entry.header;
  return { id: address, title, keywords: [...tags, description].join('\n'), markdown: entry.split.body };
}

/** Keeps an index of the visible articles, by address, on a thread of its own. */
export class Searcher {
  private thread: Thread<Request, Hits | undefined> | undefined;
  private readonly indexed = new Map<string, { entry: Entry; title: string }>();
  private wanted: SiteIndex | undefined;
  private updating: Promise<void> = Promise.resolve();
  private closed = false;

  /** Resolves once the index holds exactly these articles. Only those that differ are sent. */
  update(index: SiteIndex): Promise<void> {
    if (index !== this.wanted || this.thread?.failure) {
      this.wanted = index;
      const run = (): Promise<void> => this.send(this.wanted ?? index);
      this.updating = this.updating.then(run, run);
    }
    return this.updating;
  }

  async search(index: SiteIndex, query: string, page: number): Promise<Hits> {
    await this.update(index);
    return (await this.thread?.ask({ query, page })) ?? { hits: [], total: 0 };
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.thread?.close();
  }

  private async send({ articles }: SiteIndex): Promise<void> {
    if (this.closed) throw new Error('the site is closed');
    if (!this.thread || this.thread.failure) {
      this.thread = new Thread('search/worker.js');
      this.indexed.clear();
    }
    const remove = [...this.indexed.keys()].filter((address) => !articles.has(address));
    for (const address of remove) this.indexed.delete(address);
    let put: SearchSource[] = [];
    let length = 0;
    for (const article of articles.values()) {
      const { address, entry, title } = article;
      const known = this.indexed.get(address);
      if (known?.entry === entry && known.title === title) continue;
      this.indexed.set(address, { entry, title });
      put.push(searchSourceOf(article));
      length += entry.text.length;
      if (length < PORTION_LENGTH) continue;
      await this.thread.ask({ put, remove: [] });
      [put, length] = [[], 0];
    }
    if (put.length + remove.length > 0) await this.thread.ask({ put, remove });
  }
}
