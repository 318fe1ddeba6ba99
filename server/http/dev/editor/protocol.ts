// What the editor's page and the server say to each other. The page's scripts import these types too.
import type { Problem } from '../../../base/problem.ts';

export interface ListedFile {
  /** The path as problems show it, which is how the page names a file. */
  file: string;
  title: string;
  kind: 'post' | 'doc' | 'page';
  status: 'published' | 'scheduled' | 'expired' | 'draft';
}

export interface Stored {
  /** With `\n` for every line end. */
  text: string;
  /** A hash of the bytes; empty where the file is gone. */
  version: string;
  /** Where the bytes had to be guessed at. */
  doubt?: { message: string; hint: string; line: number };
}

export interface Opened extends ListedFile, Stored {
  url: string;
  /** The line after the header. */
  bodyLine: number;
  /** Differs between two sites that have a file of one name. */
  key: string;
  /** The same for all files of one site. */
  siteKey: string;
  canUnpublish: boolean;
  /** When a scheduled post appears, in milliseconds since 1970. */
  appears?: number;
}

export interface Save extends Stored {
  /** Lets the encoding change where it cannot hold the text. */
  asUtf8?: boolean;
}

export interface Preview {
  /** Left out where the text cannot be rendered. */
  html?: string;
  /** The header's, if it has one. */
  title?: string;
  /** What a post shows between its title and its text. */
  description?: string;
  coverHtml?: string;
  /** A post whose front matter names no cover. */
  lacksCover: boolean;
  lang: string;
  dir: string;
  problems: Problem[];
  styles: string[];
  scripts: string[];
}

/** What the form for the header shows. */
export interface Fields {
  title: string;
  /** A slug, or with a slash first a whole address. */
  address: string;
  date: string;
  /** With commas between them. */
  tags: string;
  description: string;
  cover: string;
  coverAlt: string;
  unlisted: boolean;
}

export interface HeaderForm {
  fields: Fields;
  /** What holds where a field is empty. */
  usual: Partial<Record<keyof Fields, string>>;
  knownTags: string[];
  /** What the site makes of `fields.date`, or else of the file's name. */
  date?: { day: string; time: number; hasTime: boolean };
  coverUrl?: string;
  /** Set where the date decides whether readers see the file: for a post that is no draft. */
  timing?: 'waiting' | 'public';
  siteZone: string;
}

export interface PublishChoice {
  name?: string;
  /** As a header's date is written; empty for now. The default is the draft's own date if that lies ahead, or else now. */
  at?: string;
  /** The writer's zone at this moment, in minutes east of UTC. "Now" is written in it. */
  offset?: number;
  /** The writer has not been told that the post would appear at once, so it must not. */
  mustWait?: boolean;
}

/** Moments are in milliseconds since 1970. */
export interface PublishPlan {
  name: string;
  url: string;
  /** The day that readers are shown. */
  day: string;
  /** The post's date. */
  time: number;
  /** Later than `time` where another key, such as `publishDate`, holds the post back. */
  appears: number;
  outcome: 'now' | 'backdated' | 'scheduled' | 'expired';
  now: number;
  siteZone: string;
  problems: Problem[];
}

/** A file of the site that differs from git's last commit. */
export interface Uncommitted {
  file: string;
  change: 'added' | 'changed' | 'deleted';
}

/** Something that the open file can link to. */
export interface Target {
  href: string;
  title: string;
  isImage?: boolean;
  /** Where a browser finds a file that is no page. */
  url?: string;
  /** What a wiki link calls it, where those are on. */
  name?: string;
}
