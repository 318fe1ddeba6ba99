import { type SearchDocument, TEXT_OF, termsIn } from '../fields.ts';
import { wordsWithSigns } from '../spellings.ts';
import { COUNT_LIMIT, FIELDS, type Field, pageOf, TermIndex } from '../term-index.ts';
import { isUnspaced } from '../words.ts';
import {
  keyOfSpelling,
  packPostings,
  type Shard,
  type ShardManifest,
  shardName,
  unpackPostings,
  vocabularyName,
} from './format.ts';

const SHARD_LENGTH = 16_000;

type WriteFile = (name: string, json: string) => void;

/** Postings by word, each in the order of `FIELDS`. */
type Rows = Map<string, number[][]>;

/** An earlier export's index, from which the pages that have not changed are taken. */
export interface EarlierShards {
  manifest: ShardManifest;
  /** By page number. */
  ids: string[];
  read: (name: string) => string;
}

/** `numbers` has each page's new number by its old one, and nothing for a page that goes. */
function addRenumbered(
  rows: Rows,
  word: string,
  field: number,
  postings: number[],
  numbers: (number | undefined)[],
): void {
  let row = rows.get(word);
  for (const posting of postings) {
    const page = numbers[pageOf(posting)];
    if (page === undefined) continue;
    if (!row) {
      row = FIELDS.map(() => []);
      rows.set(word, row);
    }
    row[field]?.push(page * COUNT_LIMIT + (posting % COUNT_LIMIT));
  }
}

/** Gives the first word of each shard. */
function writePostings(words: string[], rows: Rows, write: WriteFile): string[] {
  const firstWords: string[] = [];
  let lines: string[] = [];
  let length = 0;
  const finishShard = (): void => {
    if (lines.length > 0) write(shardName(firstWords.length - 1), `[${lines.join()}]`);
    lines = [];
    length = 0;
  };
  for (const word of words) {
    const packed = rows.get(word)?.map((postings) => packPostings(postings.sort((a, b) => a - b))) ?? [];
    const line = JSON.stringify([word, ...packed]);
    if (length + line.length > SHARD_LENGTH) finishShard();
    if (lines.length === 0) firstWords.push(word);
    lines.push(line);
    length += line.length;
  }
  finishShard();
  return firstWords;
}

/** Gives the length of the longest word. */
function writeVocabulary(all: string[], write: WriteFile): number {
  const words = all.filter((word) => !word.startsWith(keyOfSpelling('')) && !isUnspaced(word));
  const longest = words.reduce((most, { length }) => Math.max(most, length), 0);
  for (let length = 1; length <= longest; length++)
    write(vocabularyName(length), JSON.stringify(words.filter((word) => word.length === length)));
  return longest;
}

/** Indexes pages in whatever order they are made, and numbers them at the end. */
export class ShardWriter {
  private readonly words = new TermIndex();
  private readonly spellings = new TermIndex();
  /** In the order of their coming. */
  private readonly ids: string[] = [];

  add(document: SearchDocument): void {
    const [title = [], headings = [], text = []] = FIELDS.map((field) =>
      wordsWithSigns(TEXT_OF[field](document)).map(keyOfSpelling),
    );
    this.spellings.add({ title, headings, text });
    this.words.add(termsIn(document));
    this.ids.push(document.id);
  }

  /**
   * Writes all but the pages' own files. `ids` are sorted, so that of two pages that score the same, the one with the
   * lower number goes first. A page that was not added comes from `earlier`.
   */
  finish(ids: string[], write: WriteFile, earlier?: EarlierShards): Omit<ShardManifest, 'version'> {
    const numberOf = new Map(ids.map((id, number) => [id, number]));
    const rows: Rows = new Map();
    const lengths: ShardManifest['lengths'] = {
      title: ids.map(() => 0),
      headings: ids.map(() => 0),
      text: ids.map(() => 0),
    };
    const copyLengths = (numbers: (number | undefined)[], lengthsOf: (field: Field) => number[]): void => {
      for (const field of FIELDS)
        for (const [old, length] of lengthsOf(field).entries())
          if (numbers[old] !== undefined) lengths[field][numbers[old]] = length;
    };

    if (earlier) {
      const added = new Set(this.ids);
      const numbers = earlier.ids.map((id) => (added.has(id) ? undefined : numberOf.get(id)));
      copyLengths(numbers, (field) => earlier.manifest.lengths[field]);
      for (const number of earlier.manifest.firstWords.keys()) {
        const shard: Shard = JSON.parse(earlier.read(shardName(number)));
        for (const [word, ...packed] of shard)
          for (const [field, postings] of packed.entries())
            addRenumbered(rows, word, field, unpackPostings(postings), numbers);
      }
    }
    const numbers = this.ids.map((id) => numberOf.get(id));
    copyLengths(numbers, (field) => this.words.fields[field].lengths);
    for (const { fields } of [this.spellings, this.words])
      for (const [i, field] of FIELDS.entries())
        for (const [word, postings] of fields[field].postings) addRenumbered(rows, word, i, postings, numbers);

    const words = [...rows.keys()].sort();
    return { firstWords: writePostings(words, rows, write), lengths, longestWord: writeVocabulary(words, write) };
  }
}
