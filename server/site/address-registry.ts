import { HOME, isBuiltInList, isReserved, type Sections, splitPageAddress, withoutPrefix } from '../base/addresses.ts';
import type { Problem } from '../base/problem.ts';
import type { Entry } from '../content/entry.ts';
import { headerLineOf } from '../content/header/header.ts';
import type { Article, EntryWithStatus } from './model.ts';

/** The addresses that have been given out. */
export class AddressRegistry {
  readonly articles = new Map<string, Article>();
  readonly problems: Problem[] = [];
  readonly sections: Sections;
  /** For each entry that has chosen its address, the one that it would have had. */
  readonly formerAddresses = new Map<Entry, string>();
  /** The entries whose `permalink` has taken a published file's usual address, with that file's label. */
  readonly displacers = new Map<Entry, string>();
  private readonly hasPosts: boolean;
  private readonly chosen = new Map<Entry, string>();
  private readonly choosers = new Map<string, Entry>();

  constructor(sections: Sections, hasPosts: boolean) {
    this.sections = sections;
    this.hasPosts = hasPosts;
  }

  /** With no `claimant`, whether a redirect may stand there. */
  isFree(address: string, claimant?: EntryWithStatus): boolean {
    return !this.articles.has(address) && !this.choosers.has(address) && !this.isOurs(address, claimant);
  }

  warn({ entry }: EntryWithStatus, key: string, message: string, hint: string): void {
    const line = entry.split.header.toLowerCase().includes(key) ? headerLineOf(entry.split, key) : 1;
    this.problems.push({ file: entry.label, line, severity: 'warning', message, hint });
  }

  hasChosen({ entry }: EntryWithStatus): boolean {
    return this.chosen.has(entry);
  }

  /** Holds an address for the entry that asks for it by name. Call before `assign`. */
  choose(item: EntryWithStatus, address: string): void {
    if (address === HOME ? !this.choosers.has(HOME) : this.isFree(address, item)) {
      this.chosen.set(item.entry, address);
      this.choosers.set(address, item.entry);
    } else {
      const message = `${address} is taken by ${this.holderOf(address)}, so this file keeps its usual URL`;
      this.warn(item, 'permalink', message, 'Give it another `permalink`.');
    }
  }

  /**
   * Gives each its preferred address, in order; where that is taken, the first free number from 2 up is added. All
   * preferred ones go out before any number, so that `news-2` keeps its own, and all published entries go first.
   */
  assign<Item extends EntryWithStatus>(
    items: Item[],
    addressOf: (item: Item, suffix: string) => string,
    toArticle: (item: Item, address: string, suffix: string) => Article,
  ): void {
    for (const published of [true, false]) {
      const refused: Item[] = [];
      for (const item of items) {
        if ((item.status === 'published') !== published) continue;
        const preferred = addressOf(item, '');
        const chosen = this.chosen.get(item.entry);
        if (chosen !== undefined && chosen !== preferred) this.formerAddresses.set(item.entry, preferred);
        const address = chosen ?? preferred;
        if (chosen !== undefined || this.isFree(preferred, item))
          this.articles.set(address, toArticle(item, address, ''));
        else refused.push(item);
      }
      const lastNumber = new Map<string, number>();
      for (const item of refused) {
        const preferred = addressOf(item, '');
        const chooser = published && preferred !== HOME ? this.choosers.get(preferred) : undefined;
        if (chooser) this.displacers.set(chooser, item.entry.label);
        let number = (lastNumber.get(preferred) ?? 1) + 1;
        const isGivenOut = (address: string): boolean => this.articles.has(address) || this.choosers.has(address);
        while (isGivenOut(addressOf(item, `-${number}`))) number++;
        lastNumber.set(preferred, number);
        const address = addressOf(item, `-${number}`);
        const isServed = !this.isOurs(address, item);
        this.warn(
          item,
          'slug',
          `${preferred} is taken by ${this.holderOf(preferred)}, so this file ${isServed ? `is at ${address}` : 'is not served'}`,
          'Rename the file, or give it a `slug:` of its own.',
        );
        if (isServed) this.articles.set(address, toArticle(item, address, `-${number}`));
      }
    }
  }

  /** Whether Flatleaf keeps an address from this claimant. A page or a doc beats a built-in list, and a post does not. */
  isOurs(address: string, claimant?: EntryWithStatus): boolean {
    const { docs, blog } = this.sections;
    const kind = claimant?.file.source.kind;
    if (address === HOME) return !(kind === 'doc' && docs === HOME);
    if (this.sections.otherPrefixes?.some((prefix) => withoutPrefix(address, prefix))) return true;
    const isPostList = splitPageAddress(address).list === blog && (this.hasPosts || blog === HOME);
    return (
      isReserved(address, this.sections) || isPostList || (kind !== 'doc' && kind !== 'page' && isBuiltInList(address))
    );
  }

  private holderOf(address: string): string {
    return (this.articles.get(address)?.entry ?? this.choosers.get(address))?.label ?? 'Flatleaf itself';
  }
}
