// What an export remembers for the next one. It is kept in the cache, so the export itself holds nothing but the site.
import { createHash } from 'node:crypto';
import { lstatSync } from 'node:fs';
import type { Problem } from '../../../base/problem.ts';
import { cacheFolderOf, readCached, writeCached } from '../../../base/work/disk-cache.ts';
import type { OptionalGroup } from '../../../output/rendering/bundles.ts';
import type { Config } from '../../../site/config.ts';
import { type Listing, outputStampOf } from '../folder.ts';
import { type Dependencies, digestOf } from './fingerprint.ts';
import { installationStamp } from './installation.ts';

/** A page's place in search. */
export interface SearchEntry {
  language: number;
  address: string;
  /** These two are of its text as JSON. */
  digest: string;
  bytes: number;
}

/** How one file was made, and what else the export needs for its sake. */
export interface Recipe extends Dependencies {
  /** None for a file that must be made each time. */
  fingerprint?: string;
  /** The optional bundles that it loads. */
  bundles?: OptionalGroup[];
  /** The paths of the sizes and cards that it names. */
  images?: string[];
  search?: SearchEntry;
  /** Those of its body, which are told at every export. */
  problems?: Problem[];
}

/** The files of one search index. */
export interface SearchRecord {
  /** In the order of the pages' numbers. */
  addresses: string[];
  files: string[];
}

export interface ExportRecord {
  recipes: Map<string, Recipe>;
  /** By the path of the manifest. */
  searches: Map<string, SearchRecord>;
  /** The files that are still as that export left them. */
  untouched: Set<string>;
}

interface Stored {
  setup: string;
  stamps: [file: string, stamp: string][];
  recipes: [string, Recipe][];
  searches: [string, SearchRecord][];
}

export function emptyRecord(): ExportRecord {
  return { recipes: new Map(), searches: new Map(), untouched: new Set() };
}

export class RecordStore {
  private readonly cacheFolder: string;
  private readonly out: string;
  private readonly key: string;
  /** What every file may depend on. */
  private readonly setup: string;

  /** None with no cache, and none for a site that runs code of its own, which may depend on anything. */
  static for(out: string, config: Config): RecordStore | undefined {
    const cacheFolder = cacheFolderOf(config.settings.cache);
    const runsOwnCode = config.plugins.length > 0 || config.settings.views !== undefined;
    return cacheFolder && !runsOwnCode ? new RecordStore(cacheFolder, out, config) : undefined;
  }

  private constructor(cacheFolder: string, out: string, { settings, siteTitle, content, translations }: Config) {
    this.cacheFolder = cacheFolder;
    this.out = out;
    this.key = createHash('sha256').update(`export ${out}`).digest('hex');
    this.setup = digestOf(JSON.stringify([installationStamp(), settings, siteTitle, content, translations]));
  }

  load(listing: Listing): ExportRecord {
    const json = listing.files.size > 0 ? readCached(this.cacheFolder, this.key)?.toString() : undefined;
    const stored: Stored | undefined = json && JSON.parse(json);
    if (stored?.setup !== this.setup) return emptyRecord();
    const untouched = new Set<string>();
    for (const [file, stamp] of stored.stamps) if (listing.files.get(file)?.stamp === stamp) untouched.add(file);
    // A page that is passed over has its words taken from the earlier index.
    if (!stored.searches.every(([, { files }]) => files.every((file) => untouched.has(file)))) return emptyRecord();
    return { recipes: new Map(stored.recipes), searches: new Map(stored.searches), untouched };
  }

  /** Once the files are in their places. */
  save({ recipes, searches }: ExportRecord, listing: Listing, kept: Set<string>, written: Set<string>): void {
    const stamps: Stored['stamps'] = [];
    for (const file of kept) stamps.push([file, listing.files.get(file)?.stamp ?? '']);
    for (const file of written) stamps.push([file, outputStampOf(lstatSync(this.out + file))]);
    const stored: Stored = { setup: this.setup, stamps, recipes: [...recipes], searches: [...searches] };
    writeCached(this.cacheFolder, this.key, Buffer.from(JSON.stringify(stored)));
  }
}
