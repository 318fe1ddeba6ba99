// Looks up each word of a query, in all the ways in which a page may have it.

import type { SearchIndex } from '../index/search-index.ts';
import { rootOf } from '../text/language.ts';
import { isPlainWord, isUnspaced, pairsIn } from '../text/words.ts';
import { completionsOf, distinctForms, type Form, formsOf, scaled, spellingsOf, typosOf, WEIGHTS } from './forms.ts';
import { frequencyOf, type Hits, hasTellingPlaces, hitsOf, hitsOfSequence, mergeInto } from './hits.ts';
import type { Query, QueryWord } from './query.ts';

// In a larger site, what matches nearly every page is slow to rank and tells nothing: a very common word, or a short start.
const SMALL_SITE = 1000;
const SHORTEST_START = 3;
const SHORTEST_HALF = 3;
/** A word that this many pages have is not looked for as two. */
const WELL_KNOWN = 100;

export interface LookedUpWord extends QueryWord {
  forms: Form[];
  /** Those of the word in pieces, such as "source map" for sourcemap. */
  hitsInPieces: Hits;
  /** How many places it takes up: in a script with no spaces, one for each character. */
  span: number;
  /** On how many pages it stands as it was typed, but for accents. */
  exactPages: number;
  /** More than half of a large site's pages have it. */
  isCommon: boolean;
}

const NOT_LOOKED_UP = { forms: [], hitsInPieces: new Map(), span: 1, exactPages: 0, isCommon: false };

function isLarge({ pageCount }: SearchIndex): boolean {
  return pageCount > SMALL_SITE;
}

/** The ways in which a word may be two or more, each as its pieces. */
async function piecesOf({ text, parts }: QueryWord, index: SearchIndex): Promise<Form[][][]> {
  if (parts.length > 0) return [await Promise.all(parts.map((part) => formsOf(part, index)))];
  const cuts = Array.from({ length: text.length - 2 * SHORTEST_HALF + 1 }, (_, i) => SHORTEST_HALF + i);
  const ways = cuts.map(async (cut) => {
    const first = await spellingsOf(text.slice(0, cut), index);
    return first.length > 0 ? [[first, await formsOf(text.slice(cut), index)]] : [];
  });
  return (await Promise.all(ways)).flat();
}

async function hitsInPiecesOf(word: QueryWord, index: SearchIndex): Promise<Hits> {
  const hits: Hits = new Map();
  for (const pieces of await piecesOf(word, index)) {
    const forms = pieces.map((piece) => scaled(piece.filter(hasTellingPlaces), WEIGHTS.otherSpelling));
    mergeInto(hits, await hitsOfSequence(forms, forms.length, index));
  }
  return hits;
}

async function lookUpUnspaced(word: QueryWord, index: SearchIndex): Promise<LookedUpWord> {
  const span = [...word.text].length;
  const pairs = span > 2 ? await Promise.all(pairsIn(word.text).map((pair) => spellingsOf(pair, index))) : [];
  const forms = span > 2 ? [] : await spellingsOf(word.text, index);
  const hitsInPieces = await hitsOfSequence(pairs, span, index);
  for (const hit of hitsInPieces.values()) hit.texts = [word.text];
  return { ...word, forms, hitsInPieces, span, exactPages: hitsOf(forms).size + hitsInPieces.size, isCommon: false };
}

/** "source" and "map" are both found in `sourcemap`. */
async function joinedFormsOf(word: QueryWord, { words }: Query, index: SearchIndex): Promise<Form[]> {
  const at = words.indexOf(word);
  const pairs = [
    [words[at - 1], word],
    [word, words[at + 1]],
  ];
  const joined = pairs.flatMap(([one, other]) => (one && other && !one.isStopWord ? one.text + other.text : []));
  const forms = (await Promise.all(joined.map((text) => formsOf(text, index)))).flat();
  // A page that has `source-map` has both words already.
  return scaled(
    forms.filter(({ term }) => isPlainWord(term.text)),
    WEIGHTS.otherSpelling,
  );
}

async function lookUpWord(word: QueryWord, query: Query, index: SearchIndex): Promise<LookedUpWord> {
  if (isUnspaced(word.text)) return lookUpUnspaced(word, index);
  const { text, key } = word;
  const isLast = word === query.words.at(-1);
  const isFiller = word.isStopWord && query.words.some(({ isStopWord }) => !isStopWord);
  // A question has many stop words, each a large download in an export. Two words may be a phrase, such as "for loop".
  if (isFiller && isLarge(index) && query.words.length > 2) return { ...word, ...NOT_LOOKED_UP };
  const [forms, joined] = await Promise.all([
    isFiller ? spellingsOf(text, index) : formsOf(text, index),
    joinedFormsOf(word, query, index),
  ]);
  const exactPages = Math.max(0, ...forms.map(({ term }) => (term.key === key ? frequencyOf(term).pages : 0)));
  const isCommon = isLarge(index) && exactPages > index.pageCount / 2;
  const mayGoOn = isLarge(index)
    ? !isCommon && key.length >= SHORTEST_START && (isLast || exactPages === 0)
    : isLast || !isFiller;
  const [completions, hitsInPieces] = await Promise.all([
    mayGoOn ? completionsOf(rootOf(text, index.languages.get(index.language) ?? {}), index) : [],
    isFiller || exactPages > WELL_KNOWN ? new Map() : hitsInPiecesOf(word, index),
  ]);
  return {
    ...word,
    forms: distinctForms([...forms, ...joined, ...completions]),
    hitsInPieces,
    span: 1,
    exactPages,
    isCommon,
  };
}

export function lookUp(query: Query, index: SearchIndex): Promise<LookedUpWord[]> {
  return Promise.all(query.words.map((word) => lookUpWord(word, query, index)));
}

export async function withTypos(word: LookedUpWord, index: SearchIndex): Promise<LookedUpWord> {
  return { ...word, forms: distinctForms([...word.forms, ...(await typosOf(word.key, index))]) };
}
