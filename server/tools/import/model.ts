// What every source is turned into, before any file has a name.

import type { SettingsInput } from '../../settings/schema.ts';
import type { Progress } from '../check/against/compare.ts';
import type { BuiltPages } from '../check/against/old-build.ts';

/** In its texts and settings, each link is marked (see `link-marks.ts`). */
export interface OldContent {
  settings: SettingsInput;
  pages: OldPage[];
  /** Those that the source holds. */
  files: OldFile[];
  /** For old paths that are no page: the paths that each may lead to, the best first. */
  redirects: Map<string, string[]>;
  /** Files of the owner's that are copied as they are, such as templates. By their paths in the new folder. */
  ownersFiles?: Map<string, string>;
  /** An export holds no pictures, which are still on the old host. */
  filesAreRemote: boolean;
}

export interface OldPage {
  kind: 'post' | 'doc' | 'page';
  /** Decoded and as the old site spelled it, without the site's base. */
  path: string;
  /** The same as an address of ours, so with no language's prefix and no version's name. */
  address: string;
  /** It was never public, so its `path` is made up and need not be kept. */
  hasNoOldPath?: boolean;
  /** Other paths by which the source's own links name it, such as `/?p=12`. */
  linkedAs?: string[];
  /** Its front matter, without `permalink`. */
  header: Record<string, unknown>;
  body: string;
  /** Readers do not get it today. A page that only waits for its date is no draft. */
  status: 'published' | 'scheduled' | 'draft';
  /** Of a post. */
  day?: string;
  /** The key in `blogs` that holds a post. */
  blog?: string;
  /** Of a translation. */
  language?: string;
  original?: OldPage;
  /** The name of an older version of the docs. */
  version?: string;
}

export interface OldFile {
  path: string;
  /** Where it lies on the disk. */
  from: string;
  /** `hidden` stays hidden, and `if-used` is left out unless a page uses it. */
  status: 'public' | 'hidden' | 'if-used';
  version?: string;
}

export type { Progress };

/** What the owner is told at the end: things that were left out or changed, each with its count. */
export class Notes {
  private readonly examples = new Map<string, string[]>();

  /** `what` is a heading, and `where` names one case of it. */
  add(what: string, where: string): void {
    const known = this.examples.get(what) ?? [];
    known.push(where);
    this.examples.set(what, known);
  }

  lines(): string[] {
    return [...this.examples].flatMap(([what, places]) => {
      const distinct = [...new Set(places)];
      const more = distinct.length > 3 ? ', …' : '';
      return ['', `${what}: ${distinct.length}`, `  ${distinct.slice(0, 3).join(', ')}${more}`];
    });
  }
}

/** What a source is read with. */
export interface Reading {
  /** The old site's URL, where the owner has given it. */
  url: string | undefined;
  now: number;
  notes: Notes;
  progress: Progress;
}

export interface Imported {
  content: OldContent;
  /** What the new site is compared with. */
  reference: BuiltPages | undefined;
  /** Lines for the end of the report. */
  report?: string[];
}

/** For front matter, where one name needs no list. */
export function oneOrAll(names: string[]): string | string[] {
  return names.length === 1 ? (names[0] as string) : names;
}
