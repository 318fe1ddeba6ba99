// Scores a page by what it is about. Each sign of that gives 0 to 1, and the score is their weighted sum.
// The numbers were tuned on the queries in tests/bench/queries: measure again after changing one.

import {
  FIRST_HEADING_LINE,
  KEYWORDS_LINE,
  lineLengthOf,
  lineOf,
  OPENING_LINE,
  SLUG_LINE,
  TITLE_LINE,
} from '../index/occurrences.ts';
import type { PageFacts, SearchIndex } from '../index/search-index.ts';
import type { Hits } from './hits.ts';
import { type Hit, isInTitle, sectionsOf, startsOfSequence } from './hits.ts';
import type { MatchedWord } from './matches.ts';

const SIGNS = {
  frequency: 1,
  title: 1.5,
  slug: 1.2,
  heading: 0.7,
  keywords: 0.4,
  opening: 0.4,
  section: 0.4,
  closeness: 1,
  phrase: 1.2,
};
/** The usual length is fixed, so that a page's score does not depend on pages that lack the query's words. */
const BM25 = { floor: 0.2, saturation: 4, lengthWeight: 0.6, usualLength: 1000, mentionsInOutline: 3 };
const RARITY = { least: 0.3, ofStopWord: 0.15 };
/** For a line that has the query among many other words. */
const LEAST_LINE_SCORE = 0.4;
/** Words with this many between them no longer stand together. */
const FAR_APART = 8;
/** For each doubling of the links to a page. */
const LINK_BONUS = 0.05;
/** A dated page tells of one moment, where any other is kept up to date. */
const DATED_FACTOR = 0.7;
/** In a query of two words even a stop word tends to be meant: "for loop", "not found". */
const HALF_A_PAIR_FACTOR = 0.15;
/** Of the best score among the pages that have every word. A page that lacks one must reach this. */
const NEAR_MISS_SHARE = 0.5;

export interface FoundWord extends MatchedWord {
  /** On the pages that are to be ranked. */
  hits: Hits;
}

export interface Evidence {
  words: FoundWord[];
  /** The pages that have each of the query's names with its signs. */
  spelled: Hits[];
}

/** A word of the query on one page. */
interface Found {
  hit: Hit;
  /** Its part of the query's meaning. The shares of all words add up to 1. */
  share: number;
  span: number;
  /** Its number in the query. */
  position: number;
}

export function rarityOf({ isStopWord, isRequired, pageCount: pages }: MatchedWord, pageCount: number): number {
  if (isStopWord && !isRequired) return RARITY.ofStopWord;
  return RARITY.least + Math.log(1 + (pageCount - pages + 0.5) / (pages + 0.5));
}

/** 1 for a page of the usual length. */
export function lengthFactorOf(length: number): number {
  return 1 - BM25.lengthWeight + (BM25.lengthWeight * length) / BM25.usualLength;
}

/** BM25: the first mentions count most, and a long page needs more of them. */
function frequencyScore(found: Found[], length: number): number {
  const { floor, saturation, mentionsInOutline } = BM25;
  const damping = saturation * lengthFactorOf(length);
  let score = 0;
  for (const { hit, share } of found) {
    // The opening's words are counted in the text already.
    const inOutline = hit.outline.filter(({ place }) => lineOf(place) !== OPENING_LINE);
    const mentions = inOutline.reduce((sum, { weight }) => sum + mentionsInOutline * weight, hit.count) / hit.weight;
    score += share * hit.weight * (floor + ((1 - floor) * mentions) / (mentions + damping));
  }
  return score;
}

/** 1 where a line of the outline is the query, and less the more either has that the other lacks. */
function lineScore(found: Found[], line: number): number {
  const covered: number[] = [];
  let ofQuery = 0;
  for (const { hit, share } of found) {
    let best = 0;
    for (const { place, weight } of hit.outline) {
      if (lineOf(place) !== line) continue;
      best = Math.max(best, weight);
      if (!covered.includes(place)) covered.push(place);
    }
    ofQuery += share * best;
  }
  const ofLine = Math.min(1, covered.length / lineLengthOf(covered[0] ?? 0));
  return ofQuery ** 1.2 * (LEAST_LINE_SCORE + (1 - LEAST_LINE_SCORE) * ofLine);
}

function outlineScore(found: Found[]): number {
  const lines = new Set<number>();
  for (const { hit } of found) for (const { place } of hit.outline) lines.add(lineOf(place));
  const scoreAt = (line: number): number => (lines.has(line) ? lineScore(found, line) : 0);
  let bestHeading = 0;
  for (const line of lines) if (line >= FIRST_HEADING_LINE) bestHeading = Math.max(bestHeading, scoreAt(line));
  return (
    SIGNS.title * scoreAt(TITLE_LINE) +
    SIGNS.slug * scoreAt(SLUG_LINE) +
    SIGNS.keywords * scoreAt(KEYWORDS_LINE) +
    SIGNS.opening * scoreAt(OPENING_LINE) +
    SIGNS.heading * bestHeading
  );
}

/** How much of the query the best section has. The title's words belong to each. */
function sectionScore(found: Found[]): number {
  const shares: number[] = [];
  let inTitle = 0;
  let best = 0;
  for (const { hit, share } of found) {
    if (isInTitle(hit)) inTitle += share;
    else
      for (const section of sectionsOf(hit)) {
        shares[section] = (shares[section] ?? 0) + share;
        best = Math.max(best, shares[section]);
      }
  }
  return (inTitle + best) ** 2;
}

function closenessOf(one: Found, other: Found): number {
  const usualStep = one.span + other.position - one.position - 1;
  const others = other.hit.places;
  let sum = 0;
  let next = 0;
  for (const place of one.hit.places) {
    while ((others[next] ?? Infinity) < place) next++;
    const gapAfter = Math.max(0, (others[next] ?? Infinity) - place - usualStep);
    const gapBefore = next > 0 ? place - (others[next - 1] ?? 0) : Infinity;
    const gap = Math.min(gapAfter, gapBefore);
    if (gap < FAR_APART) sum += 1 / (1 + gap);
  }
  return sum / (sum + 1);
}

/** Whether words that follow each other in the query also do so in the text. */
function closenessScore(found: Found[]): number {
  let score = 0;
  let previous: Found | undefined;
  for (const word of found) {
    if (word.hit.places.length === 0) continue;
    if (previous) score += ((previous.share + word.share) / 2) * closenessOf(previous, word);
    previous = word;
  }
  return score;
}

/** A quoted message or a name of several words, whose stop words are meant too. Two words are left to closeness. */
function hasPhrase(found: Found[], wordCount: number): boolean {
  return wordCount > 2 && found.length === wordCount && startsOfSequence(found.map(({ hit }) => hit.places)).length > 0;
}

function scoreOf(found: Found[], { length, linkCount, isDated }: PageFacts, wordCount: number): number {
  const together = wordCount > 1 ? SIGNS.section * sectionScore(found) + SIGNS.closeness * closenessScore(found) : 0;
  const aboutness =
    SIGNS.frequency * frequencyScore(found, length) +
    outlineScore(found) +
    together +
    SIGNS.phrase * Number(hasPhrase(found, wordCount));
  const standing = (1 + LINK_BONUS * Math.log2(1 + linkCount)) * (isDated ? DATED_FACTOR : 1);
  return aboutness * standing;
}

interface Scored {
  page: number;
  /** How many of the query's names it spells with their signs. That goes before any score. */
  spellings: number;
  score: number;
}

function scorerFor({ words, spelled }: Evidence, index: SearchIndex): (page: number) => Scored {
  const rarities = words.map((word) => rarityOf(word, index.pageCount));
  const total = rarities.reduce((sum, rarity) => sum + rarity, 0);
  const weighted = words.map(({ hits, span }, position) => ({
    hits,
    span,
    position,
    share: (rarities[position] ?? 0) / total,
  }));
  const stopWordOfPair = words.length === 2 ? words.find(({ isStopWord }) => isStopWord) : undefined;
  return (page) => {
    const found: Found[] = [];
    for (const { hits, share, span, position } of weighted) {
      const hit = hits.get(page);
      if (hit) found.push({ hit, share, span, position });
    }
    const spellings = spelled.reduce((count, hits) => count + Number(hits.has(page)), 0);
    const factor = stopWordOfPair && !stopWordOfPair.hits.has(page) ? HALF_A_PAIR_FACTOR : 1;
    return { page, spellings, score: factor * scoreOf(found, index.factsOf(page), words.length) };
  };
}

/** The pages, and the near misses that score well enough, best first. */
export function ranked(pages: number[], nearMisses: number[], evidence: Evidence, index: SearchIndex): number[] {
  const scoredOf = scorerFor(evidence, index);
  const scored = pages.map(scoredOf);
  const enough = NEAR_MISS_SHARE * Math.max(...scored.map(({ score }) => score));
  scored.push(...nearMisses.map(scoredOf).filter(({ score }) => score >= enough));
  scored.sort((a, b) => b.spellings - a.spellings || b.score - a.score || index.comparePages(a.page, b.page));
  return scored.map(({ page }) => page);
}
