// An inverted index, ranked by BM25+. It is ours because a posting here is one number, where a library's is a map entry.

export const BOOST = { title: 8, headings: 3, text: 1 };
export type Field = keyof typeof BOOST;
export type TermsByField = Record<Field, string[]>;
export const FIELDS = Object.keys(BOOST) as Field[];

/** A word of the index that may stand for a word of the query, and how much it counts. */
export type Candidates = Map<string, number>;

/** The words that were found, by where they were. */
type FoundWords = Readonly<Record<Field, readonly string[]>>;

export interface Match {
  page: number;
  score: number;
  words: FoundWords;
}

// A posting is the page's number times this, plus how often the term is there. Further repeats hardly change a score.
export const COUNT_LIMIT = 1024;
const BM25 = { saturation: 1.2, lengthWeight: 0.7, floor: 0.5 };

export function pageOf(posting: number): number {
  return Math.floor(posting / COUNT_LIMIT);
}

class FieldIndex {
  readonly postings = new Map<string, number[]>();
  /** By page, in different terms. */
  lengths: number[] = [];
  private totalLength = 0;

  /** For an index whose postings are fetched as they are needed. */
  setLengths(lengths: number[]): void {
    this.lengths = lengths;
    this.totalLength = lengths.reduce((sum, length) => sum + length, 0);
  }

  add(page: number, terms: string[]): void {
    const first = page * COUNT_LIMIT + 1;
    let length = 0;
    for (const term of terms) {
      const postings = this.postings.get(term);
      const last = postings?.[postings.length - 1] ?? 0;
      if (postings && last >= first && last < first + COUNT_LIMIT - 1) {
        postings[postings.length - 1] = Math.min(last + 1, first + COUNT_LIMIT - 2);
        continue;
      }
      length++;
      if (postings) postings.push(first);
      // A copy, since a slice would keep the whole text that it was cut from in memory.
      else this.postings.set([...term].join(''), [first]);
    }
    this.lengths[page] = length;
    this.totalLength += length;
  }

  remove(page: number, terms: string[]): void {
    for (const term of new Set(terms)) {
      const postings = this.postings.get(term) ?? [];
      postings.splice(
        postings.findLastIndex((posting) => pageOf(posting) === page),
        1,
      );
      if (postings.length === 0) this.postings.delete(term);
    }
    this.totalLength -= this.lengths[page] ?? 0;
  }

  score(term: string, pageCount: number, onPage: (page: number, score: number) => void): void {
    const postings = this.postings.get(term) ?? [];
    const rarity = Math.log(1 + (pageCount - postings.length + 0.5) / (postings.length + 0.5));
    const { saturation, lengthWeight, floor } = BM25;
    for (const posting of postings) {
      const page = pageOf(posting);
      const count = posting % COUNT_LIMIT;
      const relativeLength = ((this.lengths[page] ?? 0) * pageCount) / this.totalLength;
      const damping = saturation * (1 - lengthWeight + lengthWeight * relativeLength);
      onPage(page, rarity * (floor + (count * (saturation + 1)) / (count + damping)));
    }
  }
}

const NO_WORDS: FoundWords = { title: [], headings: [], text: [] };

/** Pages with the same words share one record. With one each, a common word would keep the garbage collector busy. */
function adderOf(word: string, field: Field): (words: FoundWords) => FoundWords {
  const made = new Map<FoundWords, FoundWords>();
  return (words) => {
    const known = made.get(words);
    if (known) return known;
    const longer = { ...words, [field]: [...words[field], word] };
    made.set(words, longer);
    return longer;
  };
}

/** Removing a page leaves nothing behind that would rank a running site differently from a fresh one. */
export class TermIndex {
  readonly fields = { title: new FieldIndex(), headings: new FieldIndex(), text: new FieldIndex() };
  private readonly freeNumbers: number[] = [];
  pageCount = 0;

  /** Gives the page's number. */
  add(terms: TermsByField): number {
    const page = this.freeNumbers.pop() ?? this.pageCount;
    this.pageCount++;
    for (const field of FIELDS) this.fields[field].add(page, terms[field]);
    return page;
  }

  /** `terms` are those that it was added with. */
  remove(page: number, terms: TermsByField): void {
    for (const field of FIELDS) this.fields[field].remove(page, terms[field]);
    this.freeNumbers.push(page);
    this.pageCount--;
  }

  /** About how many pages hold exactly this term. */
  pagesWith(term: string): number {
    return Math.max(...FIELDS.map((field) => this.fields[field].postings.get(term)?.length ?? 0));
  }

  /** Sorted, so that scores are summed in one order however the index came about. */
  wordsWhere(isWanted: (word: string) => boolean): string[] {
    const words = new Set<string>();
    for (const field of FIELDS)
      for (const word of this.fields[field].postings.keys()) if (isWanted(word)) words.add(word);
    return [...words].sort();
  }

  /** The pages that hold a candidate for every word of the query. */
  find(query: Candidates[]): Match[] {
    let matches: Map<number, Match> | undefined;
    for (const candidates of query) matches = this.narrow(matches, candidates);
    return [...(matches?.values() ?? [])];
  }

  private narrow(earlier: Map<number, Match> | undefined, candidates: Candidates): Map<number, Match> {
    const matches = new Map<number, Match>();
    for (const [word, weight] of candidates)
      for (const field of FIELDS) {
        const withWord = adderOf(word, field);
        this.fields[field].score(word, this.pageCount, (page, score) => {
          if (earlier && !earlier.has(page)) return;
          const match = (earlier ?? matches).get(page) ?? { page, score: 0, words: NO_WORDS };
          match.score += weight * BOOST[field] * score;
          match.words = withWord(match.words);
          matches.set(page, match);
        });
      }
    return matches;
  }
}
