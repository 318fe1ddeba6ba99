import { groupBy } from '../../../base/group-by.ts';
import { compareCodeUnits } from '../../../base/text/locale.ts';
import { InvertedIndex } from '../index/inverted-index.ts';
import type { StemRow } from '../index/lexicon.ts';
import { Lexicon } from '../index/lexicon.ts';
import type { SearchDocument } from '../index/occurrences.ts';
import type { Term } from '../index/search-index.ts';
import type { Languages } from '../text/language.ts';
import {
  digitOfType,
  postingsOf,
  type Series,
  type ShardManifest,
  shardName,
  type TermRow,
  vocabularyName,
} from './format.ts';

/** In characters. Smaller files would make a query's download smaller, but some hosts limit the count of files. */
const SHARD_LENGTHS: Record<Series, number> = { terms: 12_000, places: 16_000, stems: 4000 };

type KeyedRow = [key: string, row: TermRow | StemRow];
type WriteFile = (name: string, json: string) => void;

/** An earlier export's index, from which the pages that have not changed are taken. */
export interface EarlierShards {
  manifest: ShardManifest;
  /** By page number. */
  addresses: string[];
  read: (name: string) => string;
}

/** Rows with one key stay in one file. Gives the first key of each file. */
function writeSeries(series: Series, rows: KeyedRow[], write: WriteFile): string[] {
  const shards: { firstKey: string; lines: string[]; length: number }[] = [];
  for (const [key, group] of groupBy(rows, ([own]) => own)) {
    const line = group.map(([, row]) => JSON.stringify(row)).join();
    const last = shards.at(-1);
    if (last && last.length + line.length <= SHARD_LENGTHS[series]) {
      last.lines.push(line);
      last.length += line.length;
    } else shards.push({ firstKey: key, lines: [line], length: line.length });
  }
  for (const [number, { lines }] of shards.entries()) write(shardName(series, number), `[${lines.join()}]`);
  return shards.map(({ firstKey }) => firstKey);
}

function writeLexicon(lexicon: Lexicon, write: WriteFile): Pick<ShardManifest, 'firstKeys' | 'longestKey'> {
  const rowOf = ({ text, language }: Term, postings: Uint8Array): TermRow => [
    text,
    language,
    Buffer.from(postings).toString('base64'),
  ];
  const shortRows = lexicon.terms.map((term): KeyedRow => [term.key, rowOf(term, term.withoutPlaces())]);
  const byText = lexicon.terms.toSorted((a, b) => compareCodeUnits(a.text, b.text));
  const wholeRows = byText.map((term): KeyedRow => [term.text, rowOf(term, term.postings)]);
  const stemRows = lexicon.stemRows().map((row): KeyedRow => [row[0], row]);
  const { longestKey } = lexicon;
  for (let length = 1; length <= longestKey; length++)
    write(vocabularyName(length), JSON.stringify(lexicon.keysOfLength(length)));
  const firstKeys = {
    terms: writeSeries('terms', shortRows, write),
    places: writeSeries('places', wholeRows, write),
    stems: writeSeries('stems', stemRows, write),
  };
  return { firstKeys, longestKey };
}

function* termsOf({ manifest, read }: EarlierShards): Generator<Omit<Term, 'key'>> {
  for (const number of manifest.firstKeys.places.keys()) {
    const rows: TermRow[] = JSON.parse(read(shardName('places', number)));
    for (const row of rows) yield { text: row[0], language: row[1], postings: postingsOf(row) };
  }
}

/** Indexes pages in whatever order they are made, and numbers them at the end. */
export class ShardWriter {
  private readonly index = new InvertedIndex();
  /** In the order of their coming. */
  private readonly added: { address: string; length: number; type: string }[] = [];

  add(document: SearchDocument): void {
    const length = this.index.add(this.added.length, document);
    this.added.push({ address: document.address, length, type: digitOfType(document) });
  }

  /**
   * Writes all but the pages' own files. `addresses` are sorted, so that of two pages that score the same, the one with the
   * lower number goes first. A page that was not added comes from `earlier`.
   */
  finish(addresses: string[], languages: Languages, write: WriteFile, earlier?: EarlierShards): ShardManifest {
    const numberOf = new Map(addresses.map((address, number) => [address, number]));
    const isAdded = new Set(this.added.map(({ address }) => address));
    const pages = [...this.added];
    // The earlier pages are numbered on from the added ones, so that one renumbering serves both.
    const numbers = pages.map(({ address }) => numberOf.get(address));
    if (earlier) {
      const { lengths, types } = earlier.manifest;
      for (const [old, address] of earlier.addresses.entries()) {
        pages.push({ address, length: lengths[old] ?? 0, type: types.charAt(old) });
        numbers.push(isAdded.has(address) ? undefined : numberOf.get(address));
      }
      for (const { text, language, postings } of termsOf(earlier))
        this.index.termOf(text, language).append(postings, this.added.length);
    }
    const terms = this.index.terms();
    for (const term of terms) term.renumber(numbers);

    const pageByAddress = new Map(pages.toReversed().map((page) => [page.address, page]));
    const lengths = addresses.map((address) => pageByAddress.get(address)?.length ?? 0);
    const types = addresses.map((address) => pageByAddress.get(address)?.type).join('');
    const used = terms.filter(({ isEmpty }) => !isEmpty);
    return { ...writeLexicon(new Lexicon(used, languages), write), lengths, types };
  }
}
