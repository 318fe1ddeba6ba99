import { editsAllowedIn, withTypos } from '../candidates.ts';
import type { SearchDocument } from '../fields.ts';
import { hitsOf, type Pages, RESULTS_A_PAGE } from '../hits.ts';
import { canBePrefix, type Found, findPages, suspectsAmong, termsOfQuery } from '../query.ts';
import { type SearchResults, toSearchResults } from '../results.ts';
import { spellingsOf } from '../spellings.ts';
import { BOOST, FIELDS, type Match, pageOf, TermIndex } from '../term-index.ts';
import {
  keyOfSpelling,
  pageName,
  type Shard,
  type ShardManifest,
  shardName,
  unpackPostings,
  vocabularyName,
} from './format.ts';

export type FetchFile = (name: string) => Promise<unknown>;

/** Searches as the server does, in an index of which it fetches only what a query needs. */
export class ShardedSearch {
  private readonly manifest: ShardManifest;
  private readonly fetchFile: FetchFile;
  private readonly files = new Map<string, Promise<unknown>>();
  private readonly shardsInIndex = new Set<number>();
  private readonly index = new TermIndex();
  private readonly spellings = new TermIndex();

  constructor(manifest: ShardManifest, fetchFile: FetchFile) {
    this.manifest = manifest;
    this.fetchFile = fetchFile;
    this.index.pageCount = manifest.lengths.text.length;
    for (const field of FIELDS) this.index.fields[field].setLengths(manifest.lengths[field]);
  }

  async search(query: string, page: number): Promise<SearchResults> {
    const spellings = spellingsOf(query.normalize('NFKC')).map(({ text }) => keyOfSpelling(text));
    await Promise.all([
      ...termsOfQuery(query).map((term) => this.load(term, canBePrefix(term, this.index))),
      ...spellings.map((key) => this.load(key)),
    ]);
    const { terms, matches } = await this.find(query);
    const shown = this.inOrder(matches, spellings).slice((page - 1) * RESULTS_A_PAGE, page * RESULTS_A_PAGE);
    const documents = await Promise.all(shown.map((match) => this.file<SearchDocument>(pageName(match.page))));
    const byNumber = new Map(shown.map((match, i) => [match.page, documents[i]]));
    const pages: Pages = {
      idOf: (number) => byNumber.get(number)?.id ?? '',
      documentOf: (number) => byNumber.get(number),
    };
    const hits = hitsOf(query, { terms, matches: shown }, pages, 1);
    const links = new Map(documents.map(({ id, title }) => [id, { url: id, title }]));
    return toSearchResults({ hits, total: matches.length }, (id) => links.get(id));
  }

  private file<Contents>(name: string): Promise<Contents> {
    const file = this.files.get(name) ?? this.fetchFile(`${name}?v=${this.manifest.version}`);
    this.files.set(name, file);
    return file as Promise<Contents>;
  }

  private async load(word: string, isPrefix = false): Promise<void> {
    const { firstWords } = this.manifest;
    const holder = firstWords.findLastIndex((first) => first <= word);
    const numbers = [...firstWords.keys()].filter((i) => i === holder || (isPrefix && firstWords[i]?.startsWith(word)));
    await Promise.all(numbers.map((number) => this.loadShard(number)));
  }

  private async loadShard(number: number): Promise<void> {
    const shard = await this.file<Shard>(shardName(number));
    if (this.shardsInIndex.has(number)) return;
    this.shardsInIndex.add(number);
    for (const [word, ...packed] of shard) {
      const { fields } = word.startsWith(keyOfSpelling('')) ? this.spellings : this.index;
      for (const [i, field] of FIELDS.entries())
        if (packed[i]?.length) fields[field].postings.set(word, unpackPostings(packed[i]));
    }
  }

  private async loadTypos(term: string): Promise<void> {
    const limit = editsAllowedIn(term);
    if (limit === 0) return;
    const near = Array.from({ length: 2 * limit + 1 }, (_, i) => term.length - limit + i);
    const lengths = near.filter((length) => length <= this.manifest.longestWord);
    const words = (await Promise.all(lengths.map((length) => this.file<string[]>(vocabularyName(length))))).flat();
    const candidates = withTypos(term, { wordsWhere: (isWanted) => words.filter(isWanted) }, new Map());
    await Promise.all(words.filter((word) => candidates.has(word)).map((word) => this.load(word)));
  }

  private async find(query: string): Promise<Found> {
    const exact = findPages(query, this.index);
    if (exact.matches.length > 0) return exact;
    const suspects = suspectsAmong(exact.terms, this.index);
    await Promise.all(suspects.map((term) => this.loadTypos(term)));
    return findPages(query, this.index, suspects);
  }

  /** The server reads each page for a name such as `c++`. Here the index says which pages have it, and where. */
  private inOrder(matches: Match[], spellings: string[]): Match[] {
    const counts = new Map<number, number>();
    const weights = new Map<number, number>();
    for (const key of spellings) {
      const boosts = new Map<number, number>();
      for (const field of FIELDS.toReversed())
        for (const posting of this.spellings.fields[field].postings.get(key) ?? [])
          boosts.set(pageOf(posting), BOOST[field]);
      for (const [page, boost] of boosts) {
        counts.set(page, (counts.get(page) ?? 0) + 1);
        weights.set(page, (weights.get(page) ?? 0) + boost);
      }
    }
    const by = (values: Map<number, number>, a: Match, b: Match): number =>
      (values.get(b.page) ?? 0) - (values.get(a.page) ?? 0);
    return matches.sort((a, b) => by(counts, a, b) || by(weights, a, b) || b.score - a.score || a.page - b.page);
  }
}
