import { searchShardAddress } from '../../base/addresses.ts';
import type { SearchDocument } from '../../output/search/fields.ts';
import { pageName, type ShardManifest } from '../../output/search/shards/format.ts';
import { ShardWriter } from '../../output/search/shards/write.ts';
import type { Output } from './output.ts';
import { digestOf } from './reuse/fingerprint.ts';
import type { SearchEntry, SearchRecord } from './reuse/record.ts';

// Up to here a browser gets all the text in one file, which spares a small site a file for each page.
const MOST_UNSHARDED_BYTES = 400_000;

interface Manifest {
  documents?: SearchDocument[];
  shards?: ShardManifest;
}

/** The search index of one language, or of one version in one language. */
export class SearchFiles {
  private readonly manifestFile: string;
  private readonly output: Output;
  /** By the page's number in the earlier export. */
  private readonly earlierIds: string[];
  private readonly entries: SearchEntry[] = [];
  /** As JSON, by id. */
  private readonly documents = new Map<string, string>();
  private readonly shards = new ShardWriter();
  private readonly files: string[];

  constructor(manifestFile: string, output: Output, earlier: SearchRecord | undefined) {
    this.manifestFile = manifestFile;
    this.output = output;
    this.earlierIds = earlier?.ids ?? [];
    this.files = [manifestFile];
  }

  /** With no `document`, the earlier export has it. */
  add(entry: SearchEntry, document: string | undefined): void {
    this.entries.push(entry);
    if (document !== undefined) this.index(entry.id, document);
  }

  finish(): SearchRecord {
    const { entries, documents, output } = this;
    const ids = entries.sort((a, b) => (a.id < b.id ? -1 : 1)).map(({ id }) => id);
    const earlier: Manifest = documents.size < ids.length ? JSON.parse(output.readEarlier(this.manifestFile)) : {};
    const wanted = new Set(ids);
    for (const document of earlier.documents ?? [])
      if (wanted.has(document.id) && !documents.has(document.id)) this.index(document.id, JSON.stringify(document));
    const earlierNumbers = new Map(this.earlierIds.map((id, number) => [id, number]));
    const documentOf = (id: string): string =>
      documents.get(id) ?? this.readEarlier(pageName(earlierNumbers.get(id) ?? -1));

    if (entries.reduce((sum, { bytes }) => sum + bytes, 0) <= MOST_UNSHARDED_BYTES) {
      output.write(this.manifestFile, `{"documents":[${ids.map(documentOf).join()}]}`);
      return { ids, files: this.files };
    }
    for (const [number, id] of ids.entries()) {
      if (!documents.has(id) && earlierNumbers.get(id) === number) output.keep(this.claim(pageName(number)));
      else output.write(this.claim(pageName(number)), documentOf(id));
    }
    const shards = this.shards.finish(
      ids,
      (name, json) => output.write(this.claim(name), json),
      earlier.shards && { manifest: earlier.shards, ids: this.earlierIds, read: (name) => this.readEarlier(name) },
    );
    const version = digestOf(entries.map(({ digest }) => digest).join());
    output.write(this.manifestFile, JSON.stringify({ shards: { version, ...shards } }));
    return { ids, files: this.files };
  }

  private index(id: string, document: string): void {
    this.documents.set(id, document);
    this.shards.add(JSON.parse(document));
  }

  /** The path for one of the index's files, which is noted for the record. */
  private claim(name: string): string {
    const file = searchShardAddress(this.manifestFile, name);
    this.files.push(file);
    return file;
  }

  private readEarlier(name: string): string {
    return this.output.readEarlier(searchShardAddress(this.manifestFile, name));
  }
}
