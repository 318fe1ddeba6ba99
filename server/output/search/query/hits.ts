// What each page has of one word of the query.

import { FIRST_HEADING_LINE, lineOf, sectionOf, TITLE_LINE } from '../index/occurrences.ts';
import { PostingReader } from '../index/postings.ts';
import type { SearchIndex, Term } from '../index/search-index.ts';
import { PART_MARK } from '../text/words.ts';
import type { Form } from './forms.ts';

/** A word that a site has more often than this stands beside every other, and its places are a large download. */
const MOST_PLACES = 8000;

export interface Hit {
  /** Of the best form that the page has. */
  weight: number;
  /** How often the text has any form, each counted by its weight. */
  count: number;
  outline: readonly { place: number; weight: number }[];
  /** In the text, rising. They are known only after `addPlaces`. */
  places: readonly number[];
  /** The forms as the page spells them, to be marked. */
  texts: readonly string[];
}

/** By the page's number. */
export type Hits = Map<number, Hit>;

// Most hits have nothing in one of these lists. So lists are shared, and never changed.
const NONE: readonly never[] = [];

function joined<Item>(one: readonly Item[], other: readonly Item[]): readonly Item[] {
  return one.length === 0 ? other : one.concat(other);
}

function joinedPlaces(one: readonly number[], other: readonly number[]): readonly number[] {
  return one.length === 0 ? other : one.concat(other).sort((a, b) => a - b);
}

function hitAt(hits: Hits, page: number): Hit {
  let hit = hits.get(page);
  if (!hit) {
    hit = { weight: 0, count: 0, outline: NONE, places: NONE, texts: NONE };
    hits.set(page, hit);
  }
  return hit;
}

/** With `among`, only on those pages. */
export function hitsOf(forms: Form[], among?: Set<number>): Hits {
  const hits: Hits = new Map();
  for (const { term, weight } of forms) {
    const texts = [term.text.replace(PART_MARK, '')];
    const reader = new PostingReader(term.postings);
    while (reader.next()) {
      if (among && !among.has(reader.page)) continue;
      const hit = hitAt(hits, reader.page);
      hit.weight = Math.max(hit.weight, weight);
      hit.count += reader.count * weight;
      if (reader.outline.length > 0)
        hit.outline = joined(
          hit.outline,
          reader.outline.map((place) => ({ place, weight })),
        );
      hit.texts = joined(hit.texts, texts);
    }
  }
  return hits;
}

export function mergeInto(hits: Hits, more: Hits): void {
  for (const [page, { weight, count, outline, places, texts }] of more) {
    const hit = hitAt(hits, page);
    hit.weight = Math.max(hit.weight, weight);
    hit.count += count;
    hit.outline = joined(hit.outline, outline);
    hit.places = joinedPlaces(hit.places, places);
    hit.texts = joined(hit.texts, texts);
  }
}

/** On how many pages a term stands, and how often in all. */
export function frequencyOf({ postings }: Term): { pages: number; places: number } {
  const frequency = { pages: 0, places: 0 };
  const reader = new PostingReader(postings);
  while (reader.next()) {
    frequency.pages++;
    frequency.places += reader.count;
  }
  return frequency;
}

/** Whether it is worth knowing where a form stands. */
export function hasTellingPlaces({ term, isCompletion }: Form): boolean {
  return !isCompletion && frequencyOf(term).places <= MOST_PLACES;
}

/** Only on the pages in `among`. */
export async function addPlaces(hits: Hits, among: Set<number>, forms: Form[], index: SearchIndex): Promise<void> {
  for (const postings of await Promise.all(forms.map(({ term }) => index.postingsWithPlaces(term)))) {
    const reader = new PostingReader(postings);
    while (reader.next()) {
      const hit = among.has(reader.page) && hits.get(reader.page);
      if (hit) hit.places = joinedPlaces(hit.places, reader.readPlaces());
    }
  }
}

/** The places in the first list at which the others follow in turn. The parts of a name share one place. */
export function startsOfSequence([first = [], ...others]: (readonly number[])[]): number[] {
  const sets = others.map((places) => new Set(places));
  const goesOn = (place: number, step: number): boolean => {
    const next = sets[step];
    return !next || [place + 1, place].some((at) => next.has(at) && goesOn(at, step + 1));
  };
  return first.filter((place) => goesOn(place, 0));
}

/** The hits of a word that the index holds in pieces, one after the other. It takes up `span` places. */
export async function hitsOfSequence(pieces: Form[][], span: number, index: SearchIndex): Promise<Hits> {
  if (pieces.some((forms) => forms.length === 0)) return new Map();
  let pages = new Set(hitsOf(pieces[0] ?? []).keys());
  for (const forms of pieces.slice(1)) pages = new Set(hitsOf(forms, pages).keys());
  const hits: Hits = new Map();
  if (pages.size === 0) return hits;
  const hitsByPiece = pieces.map((forms) => hitsOf(forms, pages));
  await Promise.all(hitsByPiece.map((own, i) => addPlaces(own, pages, pieces[i] ?? [], index)));
  for (const page of pages) {
    const onPage = hitsByPiece.map((own) => hitAt(own, page));
    const places = startsOfSequence(onPage.map((hit) => hit.places));
    const starts = startsOfSequence(onPage.map((hit) => hit.outline.map(({ place }) => place)));
    if (places.length + starts.length === 0) continue;
    const weight = Math.min(...onPage.map((hit) => hit.weight));
    const outline = starts.flatMap((start) => Array.from({ length: span }, (_, i) => ({ place: start + i, weight })));
    const texts = onPage.flatMap((hit) => hit.texts);
    hits.set(page, { weight, count: places.length * weight, outline, places, texts });
  }
  return hits;
}

export function isInTitle({ outline }: Hit): boolean {
  return outline.some(({ place }) => lineOf(place) === TITLE_LINE);
}

/** The numbers of the sections whose heading or text has the word. */
export function sectionsOf({ outline, places }: Hit): Set<number> {
  const sections = new Set<number>();
  for (const place of places) sections.add(sectionOf(place));
  for (const { place } of outline)
    if (lineOf(place) >= FIRST_HEADING_LINE) sections.add(lineOf(place) - FIRST_HEADING_LINE);
  return sections;
}
