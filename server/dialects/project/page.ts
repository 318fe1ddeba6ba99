import type { Entry } from '../../content/entry.ts';
import type { SourceFile } from '../reading/source-file.ts';

export interface PagePlan {
  file: SourceFile;
  /** A `list` is a page that only listed posts. Our own list takes its place. */
  kind: 'post' | 'doc' | 'page' | 'list';
  /** Where the tool had it, decoded and as it spelled it, without the site's base and a language's prefix. */
  path: string;
  /** What the tool's feed called the post, where that was not its path. */
  feedPath?: string;
  /** Other paths that led to it. */
  aliases?: string[];
  /** Keys of our header that beat the file's own; `undefined` takes one away. */
  header?: Record<string, unknown>;
  /** For a page that has neither a title in its header nor a heading. */
  title?: string;
  /** For a translation: its language, and where its original would lie. */
  original?: { language: string; folder: string; relative: string };
  /** What the dialect wants to find again in later steps. It must be plain data. */
  facts?: Record<string, unknown>;
}

export interface Page extends PagePlan {
  entry: Entry & { title: string };
  isPublished: boolean;
  /** Published, and not unlisted. Nothing of any other page may go into a list. */
  isListed: boolean;
}
