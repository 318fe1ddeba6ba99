import type { Sections } from '../base/addresses.ts';
import type { Problem } from '../base/problem.ts';
import type { Entry } from '../content/entry.ts';
import type { WrittenDate } from '../content/header/dates.ts';
import type { Status } from '../content/header/publication.ts';
import type { ContentFile } from '../content/read.ts';
import type { RulePaths } from '../settings/access.ts';
import type { Source } from '../settings/sources.ts';
import type { VisibleMap } from './visibility/visible-map.ts';

export type { Status };

/** An entry that may be shown now. */
export interface EntryWithStatus {
  entry: Entry;
  file: ContentFile;
  status: Status;
  /** False for one that is served at its address, and named nowhere. */
  isListed: boolean;
  /** The rules of `access` that its readers must pass. */
  rules: RulePaths;
  /** Of a translation: what it translates, hidden or not. */
  original?: EntryWithStatus;
  /** An original that stands in for a translation that is missing. */
  isFallback?: boolean;
}

interface AddressedEntry extends EntryWithStatus {
  address: string;
  title: string;
}

export interface Post extends AddressedEntry {
  kind: 'post';
  /** Unique among the posts. */
  slug: string;
  date: WrittenDate;
  tags: TermLink[];
  authors: TermLink[];
  /** Of the blogs whose folders hold it, the innermost. */
  blog: Blog | undefined;
}

export interface Doc extends AddressedEntry {
  kind: 'doc';
  id: string | undefined;
}

export interface Page extends AddressedEntry {
  kind: 'page';
}

/** What a reader reads: a post, a doc or a page. */
export type Article = Post | Doc | Page;

/** A tag or an author. */
export interface Term {
  name: string;
  address: string;
  /** Newest first. */
  posts: Post[];
}

/** A sub-folder of the posts with a list and a feed of its own. */
export interface Blog extends Term {
  description: string | undefined;
  /** Its posts are not in the main list. */
  isSeparate: boolean;
}

/** A post's tag or author. One that only unlisted posts have has no page, and so no address. */
export interface TermLink {
  name: string;
  address: string | undefined;
}

/** A place in the docs tree: a doc, a folder, or a folder with a doc of its own. */
export interface DocNode {
  address: string;
  /** Where links to it lead: its address, unless something else stands there. */
  linkAddress: string;
  title: string;
  order: number | undefined;
  doc?: Doc;
  /** The rest are for a sidebar that the owner has written, where a group or a link has an empty `address`. */
  href?: string;
  badge?: string;
  collapsed?: boolean;
  parent?: DocNode;
  children: DocNode[];
}

/** A file that is served as it is. */
export interface Asset {
  kind: 'asset';
  address: string;
  file: ContentFile;
}

export interface Redirect {
  kind: 'redirect';
  address: string;
  /** An address, or the URL of another site. */
  to: string;
  /** A query or a fragment. */
  suffix?: string;
}

/** What is visible at one moment, in one language. In production it holds nothing of a hidden entry. */
export interface SiteIndex {
  /** As `languages` spells it; `undefined` on a site that has no such setting. */
  lang: string | undefined;
  /** The index of each language, this one included; empty on such a site. They share their assets. */
  editions: SiteIndex[];
  /** The articles by what they share with their translations; see `translationKeyOf`. */
  byTranslationKey: Map<string, Article>;
  /** Newest first. Like every list here, it leaves out what is unlisted. */
  posts: Post[];
  /** Those of the main list and the site's feeds: all but the posts of a separate blog. */
  mainPosts: Post[];
  /** By address. One with no listed post is left out, since its title could give a draft away. */
  blogs: Map<string, Blog>;
  /** Unlisted ones too. */
  postsBySlug: Map<string, Post>;
  pages: Page[];
  /** Tags and authors, by address. */
  tags: Map<string, Term>;
  authors: Map<string, Term>;
  sections: Sections;
  /** The sidebar's tree, as `docs` is the folders'. With no `sidebar` setting they are the same. */
  sidebar: DocNode[];
  /** The root, then every node in reading order; empty with no docs. */
  docs: DocNode[];
  docsByAddress: Map<string, DocNode>;
  /** The address of each docs folder that the settings name. */
  docsMounts: Map<Source, string>;
  /** Everything that answers at an address, unlisted or not. */
  articles: Map<string, Article>;
  /** Those of them that a list, a search or a suggestion may name. */
  listed: Map<string, Article>;
  /** By address, and also by folded address where that is free. */
  assets: VisibleMap<Asset>;
  /** By folded address. */
  redirects: Map<string, Redirect>;
  /** By the file's path, in NFC. A translation is also found by its original's. */
  byPath: VisibleMap<Article | Asset>;
  /** See `Content`. */
  replacedFiles?: Map<string, string>;
  /** The pictures that the settings name, by path. */
  ownersImages: Map<string, Asset>;
  problems: Problem[];
  /** The moment that the index was made for. */
  now: number;
  /** When something is next due, or expires. */
  nextChange: number;
  /** Whether readers may not see a file, by its real path: an entry, or a file among the drafts or in a hidden folder. */
  isHidden: (file: string) => boolean;
  /** Whether all readers of a page may see a file, by its real path. */
  mayShowIn: (file: string, page: EntryWithStatus) => boolean;
  /** Whether a link in the settings, which leads to nothing here, would lead to something if all were published. */
  wouldLeadToHidden: (href: string) => boolean;
}
