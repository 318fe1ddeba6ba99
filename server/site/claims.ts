import { headerLineOf } from '../content/header.ts';
import type { Problem } from '../problem.ts';
import { isReserved } from './addresses.ts';
import type { Article, Shown } from './model.ts';

/** The addresses that have been given out. */
export class Claims {
  readonly articles = new Map<string, Article>();
  readonly problems: Problem[] = [];

  isFree(address: string): boolean {
    return !this.articles.has(address) && !isReserved(address);
  }

  warn({ entry }: Shown, key: string, message: string, hint: string): void {
    const line = entry.split.header.toLowerCase().includes(key) ? headerLineOf(entry.split, key) : 1;
    this.problems.push({ file: entry.label, line, severity: 'warning', message, hint });
  }

  /**
   * Gives each its wish, in order; one whose wish is taken gets the first free number from 2 up. All wishes are served
   * before any number, so that `news-2` keeps its own address, and all published entries before any hidden one.
   */
  settle<Item extends Shown>(
    items: Item[],
    addressOf: (item: Item, suffix: string) => string,
    place: (item: Item, address: string, suffix: string) => Article,
  ): void {
    for (const published of [true, false]) {
      const refused: Item[] = [];
      for (const item of items) {
        if ((item.status === 'published') !== published) continue;
        const wish = addressOf(item, '');
        if (this.isFree(wish)) this.articles.set(wish, place(item, wish, ''));
        else refused.push(item);
      }
      const lastNumber = new Map<string, number>();
      for (const item of refused) {
        const wish = addressOf(item, '');
        let number = (lastNumber.get(wish) ?? 1) + 1;
        while (this.articles.has(addressOf(item, `-${number}`))) number++;
        lastNumber.set(wish, number);
        const address = addressOf(item, `-${number}`);
        const holder = this.articles.get(wish)?.entry.label ?? 'Flatleaf itself';
        const outcome = isReserved(address) ? 'is not served' : `is at ${address}`;
        this.warn(
          item,
          'slug',
          `${wish} is taken by ${holder}, so this file ${outcome}`,
          'Rename the file, or give it a `slug:` of its own.',
        );
        if (!isReserved(address)) this.articles.set(address, place(item, address, `-${number}`));
      }
    }
  }
}
