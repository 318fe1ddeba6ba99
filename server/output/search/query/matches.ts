// Decides which pages answer a query.

import { lineOf, OPENING_LINE, TITLE_LINE } from '../index/occurrences.ts';
import { PostingReader } from '../index/postings.ts';
import type { SearchIndex } from '../index/search-index.ts';
import { isUnspaced } from '../text/words.ts';
import type { Form } from './forms.ts';
import { type LookedUpWord, lookUp, withTypos } from './look-up.ts';
import { readQuery, readQueryByDictionary } from './query.ts';

const FEW_PAGES = 10;
/** How many mentions in the text one in the outline is worth, for `strengths`. */
const MENTIONS = { title: 40, opening: 1, other: 10 };

export interface MatchedWord extends LookedUpWord {
  /** A page that lacks it has not got all of the query. */
  isRequired: boolean;
  /** By page: roughly how much it has of the word, and 0 for nothing. Plain numbers are quick even for a common word. */
  strengths: Float32Array;
  /** How many pages have it; if any has it as a whole word, only those count. */
  pageCount: number;
}

export interface Matches {
  words: MatchedWord[];
  pages: number[];
  /** Where only a few pages have every word: the others that have half of the words or more. */
  nearMisses: number[];
  /** `typed`: the pages have every word. `corrected`: they do once it is read loosely. `partial`: they have only some. */
  fit: 'typed' | 'corrected' | 'partial';
}

function mentionsAt(place: number): number {
  if (lineOf(place) === OPENING_LINE) return MENTIONS.opening;
  return lineOf(place) === TITLE_LINE ? MENTIONS.title : MENTIONS.other;
}

function strengthsOf(word: LookedUpWord, index: SearchIndex): Pick<MatchedWord, 'strengths' | 'pageCount'> {
  const strengths = new Float32Array(index.pageNumbers);
  let pages = 0;
  const add = (page: number, strength: number): void => {
    if (strengths[page] === 0) pages++;
    strengths[page] = (strengths[page] ?? 0) + strength;
  };
  const addForm = ({ term, weight }: Form): void => {
    const reader = new PostingReader(term.postings);
    while (reader.next()) {
      let mentions = reader.count;
      for (const place of reader.outline) mentions += mentionsAt(place);
      add(reader.page, weight * mentions);
    }
  };
  for (const [page, { count, outline }] of word.hitsInPieces)
    add(
      page,
      outline.reduce((sum, { place, weight }) => sum + weight * mentionsAt(place), count),
    );
  for (const form of word.forms) if (!form.isCompletion) addForm(form);
  const withWholeWord = pages;
  for (const form of word.forms) if (form.isCompletion) addForm(form);
  return { strengths, pageCount: withWholeWord || pages };
}

/** Stop words and very common ones only help to rank, unless there is nothing else. */
function requiredAmong(words: LookedUpWord[]): LookedUpWord[] {
  const meaningful = words.some(({ isStopWord }) => !isStopWord) ? words.filter((word) => !word.isStopWord) : words;
  const telling = meaningful.filter(({ isCommon }) => !isCommon);
  return telling.length > 0 ? telling : meaningful.toSorted((a, b) => a.exactPages - b.exactPages).slice(0, 1);
}

function matched(words: LookedUpWord[], index: SearchIndex): MatchedWord[] {
  const required = requiredAmong(words);
  return words.map((word) => ({ ...word, ...strengthsOf(word, index), isRequired: required.includes(word) }));
}

/** The pages that have from `least` to `most` of the words. */
function pagesWith(words: MatchedWord[], least: number, most = words.length): number[] {
  const pages: number[] = [];
  for (let page = 0; page < (words[0]?.strengths.length ?? 0); page++) {
    let count = 0;
    for (const { strengths } of words) if (strengths[page]) count++;
    if (count >= least && count <= most) pages.push(page);
  }
  return pages;
}

function matchesOf(words: MatchedWord[], fit: Matches['fit'], isWanted: (page: number) => boolean): Matches {
  const required = words.filter(({ isRequired }) => isRequired);
  const { length } = required;
  const pages = pagesWith(required, fit === 'partial' ? 1 : length).filter(isWanted);
  // A long page may have every word by chance, while the page that is meant puts one of them differently.
  const isDoubtful = fit !== 'partial' && length > 1 && pages.length <= FEW_PAGES;
  const nearMisses = isDoubtful ? pagesWith(required, length / 2, length - 1).filter(isWanted) : [];
  return { words, pages, nearMisses, fit };
}

/** Tries ever looser readings of the query, and stops at the first that finds a page. */
export async function findMatches(
  typed: string,
  index: SearchIndex,
  isWanted: (page: number) => boolean,
): Promise<Matches> {
  const language = index.languages.get(index.language) ?? {};
  let words = matched(await lookUp(readQuery(typed, language), index), index);
  const asTyped = matchesOf(words, 'typed', isWanted);
  if (asTyped.pages.length > 0) return asTyped;

  if (words.some(({ text, span }) => isUnspaced(text) && span > 1)) {
    words = matched(await lookUp(readQueryByDictionary(typed, language), index), index);
    const brokenUp = matchesOf(words, 'corrected', isWanted);
    if (brokenUp.pages.length > 0) return brokenUp;
  }

  // A typo is looked for in the words that no page has, and only if there are none in all the words.
  const required = words.filter(({ isRequired }) => isRequired);
  const unknown = required.filter(({ exactPages }) => exactPages === 0);
  const suspects = unknown.length > 0 ? unknown : required;
  const widened = words.map((word) => (suspects.includes(word) ? withTypos(word, index) : word));
  const forgiven = matched(await Promise.all(widened), index);
  const corrected = matchesOf(forgiven, 'corrected', isWanted);
  if (corrected.pages.length > 0) return corrected;
  return matchesOf(unknown.length > 0 ? forgiven : words, 'partial', isWanted);
}
