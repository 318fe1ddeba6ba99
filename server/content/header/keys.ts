// Every front matter key that describes a page. `Header`, a translation's inheritance and the editor's form follow from
// this table. The keys that hide a page are in `publication.ts`, since those are also guessed from slips.
import * as type from './key-types.ts';

interface Key<Value> {
  /** The usual one first. Letter case does not matter. */
  spellings: string[];
  type: type.KeyType<Value>;
  /** Whether a translation that leaves it out has its original's. */
  inherited: boolean;
  /** Templates and the API get it as it was spelled, so that `3.10` is not `3.1`. */
  keepsSpelling?: boolean;
}

export const HEADER_KEYS = {
  /** With none, the first h1 is the title. */
  title: { spellings: ['title'], type: type.oneLine, inherited: false, keepsSpelling: true },
  /** With none, the site's `author` is. */
  authors: { spellings: ['author', 'authors'], type: type.list, inherited: true, keepsSpelling: true },
  /** Beats the date in the file's name. A translation inherits the date that results, in `site/languages/inherit.ts`. */
  date: { spellings: ['date', 'published_at'], type: type.date, inherited: false },
  /** Stands in for a date where neither the front matter nor the name has one. */
  publishDate: {
    spellings: ['publishDate', 'publish_date', 'pubDate', 'pubDatetime'],
    type: type.date,
    inherited: false,
  },
  /** Shown below the text, and given in feeds and the sitemap. */
  updated: { spellings: ['updated'], type: type.text, inherited: false },
  /** Replaces the slug from the file's name. */
  slug: { spellings: ['slug'], type: type.text, inherited: false, keepsSpelling: true },
  /** The page's whole address. */
  permalink: { spellings: ['permalink'], type: type.textIfAny, inherited: false },
  /** Each gets a list and a feed. */
  tags: {
    spellings: ['tags', 'categories', 'category'],
    type: type.listOrCommas,
    inherited: true,
    keepsSpelling: true,
  },
  /** The first category, for permalinks. */
  category: { spellings: ['categories', 'category'], type: type.firstOfList, inherited: true },
  /** Stands for the text in lists and link previews. */
  description: { spellings: ['description', 'excerpt'], type: type.text, inherited: false, keepsSpelling: true },
  /** The cover. */
  image: { spellings: ['image'], type: type.text, inherited: true },
  /** What the cover shows, for readers who cannot see it. */
  imageAlt: { spellings: ['imageAlt', 'image_alt'], type: type.textIfAny, inherited: false },
  /** Puts a post first in the main list. */
  pinned: { spellings: ['pinned'], type: type.onOrOff, inherited: true },
  /** The name that the posts of a series share. */
  series: { spellings: ['series'], type: type.textOrName, inherited: true },
  /** A post's place in its series. */
  seriesOrder: { spellings: ['seriesOrder', 'series_order'], type: type.number, inherited: true },
  /** The language of the text, which also sets its direction. */
  lang: { spellings: ['lang'], type: type.languageTag, inherited: false, keepsSpelling: true },
  /** Old addresses, which redirect to the page. */
  aliases: { spellings: ['aliases', 'redirect_from'], type: type.list, inherited: false, keepsSpelling: true },
  /** A name that survives a move: a doc's permalink, or a post's id in feeds. */
  id: { spellings: ['id'], type: type.text, inherited: true, keepsSpelling: true },
  /** The id that another tool's feed gave a post, which ours repeat as it is. */
  feedId: { spellings: ['feedId'], type: type.text, inherited: false },
  /** A doc's place in the sidebar. */
  order: { spellings: ['order', 'weight', 'sidebar_position'], type: type.number, inherited: true },
  /** `false` leaves out the outline. */
  toc: { spellings: ['toc'], type: type.onOrOff, inherited: false },
  /** Records for plugins' components. */
  data: { spellings: ['data'], type: type.anything, inherited: false },
} satisfies Record<string, Key<unknown>>;

export type KeyName = keyof typeof HEADER_KEYS;

export const KEY_NAMES = Object.keys(HEADER_KEYS) as KeyName[];

/** What a file's front matter says, with each key under one name. */
export type Header = { [Name in KeyName]: ReturnType<(typeof HEADER_KEYS)[Name]['type']> } & {
  /** Every key but the private ones, for templates and the API. */
  yaml: Record<string, unknown>;
};

const keys: Key<unknown>[] = Object.values(HEADER_KEYS);
const KEPT_SPELLINGS = new Set(keys.flatMap(({ spellings, keepsSpelling }) => (keepsSpelling ? spellings : [])));

/** Whether a key, as a file spells it, holds words. */
export function isTextKey(written: string): boolean {
  return KEPT_SPELLINGS.has(written.toLowerCase());
}

/** Every way to write a key. One that is not in the table has only its own. */
export function spellingsOfKey(name: string): string[] {
  return Object.hasOwn(HEADER_KEYS, name) ? HEADER_KEYS[name as KeyName].spellings : [name];
}
