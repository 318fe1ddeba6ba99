// Where each term stands in a page.

import type { Section } from '../../../markdown/facts/section.ts';
import { PART_MARK, scanTerms } from '../text/words.ts';

export type PageKind = 'post' | 'doc' | 'page';

export interface PageType {
  kind: PageKind;
  /** A post, or another page with a `date`, such as release notes among the docs. */
  isDated: boolean;
}

/** What is searched of a page. */
export interface SearchDocument extends PageType {
  address: string;
  /** A code, such as `pt`. */
  language: string;
  title: string;
  /** Its tags and description. */
  keywords: string;
  sections: Section[];
}

export interface Occurrences {
  /** In the lines of the outline. */
  outline: number[];
  /** Two numbers for each: how many sections it is past the one before, and its position in its own. */
  text: number[];
  lastSection: number;
}

/** The lines of a page's outline. The heading of section 0 is line 4, and so on. */
export const TITLE_LINE = 0;
export const KEYWORDS_LINE = 1;
export const SLUG_LINE = 2;
/** The first words of the text, which mostly say what it is about. */
export const OPENING_LINE = 3;
export const FIRST_HEADING_LINE = 4;

const OPENING_LENGTH = 50;

// A place is one number, and words that follow each other have places that differ by one.
/** A place in the outline has three digits in this base: the line, its length, and the word's position in it. */
const OUTLINE_BASE = 128;
/** With it a place fits into 31 bits. */
const LAST_LINE = 2 ** 17 - 1;
/** A place in the text has two: the section, and the word's position in it. */
export const TEXT_BASE = 2 ** 21;

function outlinePlace(line: number, lineLength: number, position: number): number {
  const capped = (digit: number): number => Math.min(digit, OUTLINE_BASE - 1);
  return (Math.min(line, LAST_LINE) * OUTLINE_BASE + capped(lineLength)) * OUTLINE_BASE + capped(position);
}

export function lineOf(place: number): number {
  return Math.floor(place / OUTLINE_BASE ** 2);
}

/** In words. With it the index alone can tell that a heading is the query, and holds no more. */
export function lineLengthOf(place: number): number {
  return Math.floor(place / OUTLINE_BASE) % OUTLINE_BASE;
}

export function sectionOf(place: number): number {
  return Math.floor(place / TEXT_BASE);
}

/** Also gives the length of the text, in words. */
export function occurrencesIn(document: SearchDocument): { byTerm: Map<string, Occurrences>; length: number } {
  const { address, title, keywords, sections } = document;
  const byTerm = new Map<string, Occurrences>();
  const occurrencesOf = (term: string): Occurrences => {
    let known = byTerm.get(term);
    if (!known) {
      known = { outline: [], text: [], lastSection: 0 };
      byTerm.set(term, known);
    }
    return known;
  };

  const addLine = (line: number, words: string, listFor: (term: string) => Occurrences | undefined): void => {
    const terms: [term: string, position: number][] = [];
    const lineLength = scanTerms(words, (term, position) => terms.push([term, position]));
    for (const [term, position] of terms) listFor(term)?.outline.push(outlinePlace(line, lineLength, position));
  };

  addLine(TITLE_LINE, title, occurrencesOf);
  addLine(KEYWORDS_LINE, keywords, occurrencesOf);
  let length = 0;
  for (const [section, { heading, text }] of sections.entries()) {
    addLine(FIRST_HEADING_LINE + section, heading, occurrencesOf);
    length += scanTerms(text, (term, position) => {
      const occurrences = occurrencesOf(term);
      occurrences.text.push(section - occurrences.lastSection, position);
      occurrences.lastSection = section;
      const isFirst = occurrences.text.length === 2;
      if (isFirst && length === 0 && position < OPENING_LENGTH)
        occurrences.outline.push(outlinePlace(OPENING_LINE, OPENING_LENGTH, position));
    });
  }
  // The slug says which of the page's words it is about. By itself it finds nothing, since there would be nothing to show.
  addLine(
    SLUG_LINE,
    address.slice(address.lastIndexOf('/') + 1),
    (term) => byTerm.get(term) ?? byTerm.get(PART_MARK + term),
  );
  return { byTerm, length };
}
