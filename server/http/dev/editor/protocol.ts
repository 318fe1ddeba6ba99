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
  unlisted: boolean;
}

export interface HeaderForm {
  fields: Fields;
  /** What holds where a field is empty. */
  usual: Partial<Record<keyof Fields, string>>;
  knownTags: string[];
}

export interface PublishChoice {
  name: string;
  /** Empty for now. */
  at: string;
}

export interface PublishPlan extends PublishChoice {
  url: string;
  day: string;
  isScheduled: boolean;
  problems: Problem[];
}

/** Something that the open file can link to. */
export interface Target {
  href: string;
  title: string;
  isImage?: boolean;
  /** What a wiki link calls it, where those are on. */
  name?: string;
}
