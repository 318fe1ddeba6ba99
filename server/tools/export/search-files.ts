import { searchShardAddress } from '../../base/addresses.ts';
import { compareCodeUnits } from '../../base/text/locale.ts';
import { runSync } from '../../markdown/task.ts';
import type { Corpus } from '../../output/search/corpus.ts';
import { languageOf, searchedArticles } from '../../output/search/corpus.ts';
import { loadLanguage, moduleFileOf } from '../../output/search/language-modules.ts';
import type { SearchManifest } from '../../output/search/shards/format.ts';
import { moduleName, pageName, type ShardManifest } from '../../output/search/shards/format.ts';
import { ShardWriter } from '../../output/search/shards/write.ts';
import type { Languages } from '../../output/search/text/language.ts';
import { loadLanguages } from '../../output/search/text/language.ts';
import { linkCountsOf } from '../../site/backlinks.ts';
import type { Output } from './output.ts';
import { digestOf } from './reuse/fingerprint.ts';
import type { SearchEntry, SearchRecord } from './reuse/record.ts';

// Up to here a browser gets all the text in one file, which spares a small site a file for each page.
const MOST_UNSHARDED_BYTES = 400_000;

/** The search index of one language, or of one version in one language. */
export class SearchFiles {
  private readonly manifestFile: string;
  private readonly output: Output;
  /** Each page's number in the earlier export, by its address. */
  private readonly earlierNumbers: Map<string, number>;
  private readonly entries: SearchEntry[] = [];
  /** As JSON, by address. */
  private readonly documents = new Map<string, string>();
  private readonly shards = new ShardWriter();
  private readonly files: string[];

  constructor(manifestFile: string, output: Output, earlier: SearchRecord | undefined) {
    this.manifestFile = manifestFile;
    this.output = output;
    this.earlierNumbers = new Map(earlier?.addresses.map((address, number) => [address, number]));
    this.files = [manifestFile];
  }

  /** With no `document`, the earlier export has it. */
  add(entry: SearchEntry, document: string | undefined): void {
    this.entries.push(entry);
    if (document !== undefined) this.index(entry.address, document);
  }

  async finish(corpus: Corpus): Promise<SearchRecord> {
    const entries = this.entries.sort((a, b) => compareCodeUnits(a.address, b.address));
    const addresses = entries.map(({ address }) => address);
    const isAllNew = this.documents.size === addresses.length;
    const earlier: Partial<SearchManifest> = isAllNew ? {} : JSON.parse(this.output.readEarlier(this.manifestFile));
    const wanted = new Set(addresses);
    for (const document of earlier.documents ?? [])
      if (wanted.has(document.address) && !this.documents.has(document.address))
        this.index(document.address, JSON.stringify(document));

    const counts = runSync(linkCountsOf(corpus));
    const manifest: SearchManifest = {
      version: digestOf(entries.map(({ digest }) => digest).join()),
      language: corpus.language,
      modules: this.writeModules(corpus),
      linkCounts: addresses.map((address) => counts.get(address) ?? 0),
    };
    const isSmall = entries.reduce((sum, { bytes }) => sum + bytes, 0) <= MOST_UNSHARDED_BYTES;
    const index = isSmall
      ? { documents: addresses.map((address) => JSON.parse(this.documentOf(address))) }
      : { shards: this.writeShards(addresses, await loadLanguages(manifest.modules, loadLanguage), earlier.shards) };
    this.output.write(this.manifestFile, JSON.stringify({ ...index, ...manifest }));
    return { addresses, files: this.files };
  }

  /** Gives the codes of the languages that have one. */
  private writeModules(corpus: Corpus): string[] {
    const ofPages = [...searchedArticles(corpus.index).values()].map((article) => languageOf(article, corpus));
    return [...new Set([corpus.language, ...ofPages])].sort().filter((code) => {
      const file = moduleFileOf(code);
      if (file) this.output.copy(this.claim(moduleName(code)), file);
      return file !== undefined;
    });
  }

  private writeShards(addresses: string[], languages: Languages, earlier: ShardManifest | undefined): ShardManifest {
    for (const [number, address] of addresses.entries()) {
      const file = this.claim(pageName(number));
      if (!this.documents.has(address) && this.earlierNumbers.get(address) === number) this.output.keep(file);
      else this.output.write(file, this.documentOf(address));
    }
    return this.shards.finish(
      addresses,
      languages,
      (name, json) => this.output.write(this.claim(name), json),
      earlier && {
        manifest: earlier,
        addresses: [...this.earlierNumbers.keys()],
        read: (name) => this.readEarlier(name),
      },
    );
  }

  private documentOf(address: string): string {
    return this.documents.get(address) ?? this.readEarlier(pageName(this.earlierNumbers.get(address) ?? -1));
  }

  private index(address: string, document: string): void {
    this.documents.set(address, document);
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
