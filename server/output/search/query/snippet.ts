// Chooses the sections of a page that answer the query, and cuts a snippet from each.

import { escapeHtml } from '../../../base/text/escape.ts';
import type { Span } from '../../../base/text/spans.ts';
import type { Section } from '../../../markdown/facts/section.ts';
import type { SearchDocument } from '../index/occurrences.ts';
import { type FoundSpan, wordFinder } from '../text/find-words.ts';
import { wordsIn } from '../text/words.ts';

const MOST_SECTIONS = 3;
const BEFORE = 50;
const LENGTH = 180;

export interface SectionHit {
  /** The id of its heading; empty for the top of the page. */
  section: string;
  /** Both are HTML, with <mark> around the words that were found. */
  heading: string;
  words: string;
}

/** How one page spells the query. */
export interface Spelled {
  /** For each word that matters, its forms. */
  words: (readonly string[])[];
  /** Marked too, but no reason to show a section. */
  others: string[];
}

function marked(text: string, spans: Span[]): string {
  let html = '';
  let at = 0;
  for (const { from, to } of spans) {
    html += `${escapeHtml(text.slice(at, from))}<mark>${escapeHtml(text.slice(from, to))}</mark>`;
    at = to;
  }
  return (html + escapeHtml(text.slice(at))).replaceAll('</mark><mark>', '');
}

function excerptAround(text: string, first: number): string {
  const start = first < 2 * BEFORE ? 0 : first - BEFORE;
  const end = Math.max(first - BEFORE, 0) + LENGTH;
  let words = text.slice(start, end).toWellFormed();
  if (start > 0) words = `…${words.replace(/^\S{0,20} /, '')}`;
  return end < text.length ? `${words.replace(/ \S{0,20}$/, '')}…` : words;
}

interface Candidate {
  section: Section;
  inHeading: FoundSpan[];
  inText: FoundSpan[];
}

type WordCounter = (spans: FoundSpan[]) => number;

/** Where the stretch of a snippet's length starts that has most of the query's words, and how many. */
function densestOf(spans: FoundSpan[], countWords: WordCounter): { from: number; count: number } {
  const most = countWords(spans);
  let densest = { from: 0, count: 0 };
  for (const [i, { from }] of spans.entries()) {
    if (densest.count === most) break;
    const count = countWords(spans.slice(i, i + 10).filter(({ to }) => to < from + LENGTH - BEFORE));
    if (count > densest.count) densest = { from, count };
  }
  return densest;
}

/** The best first. One that has much less of the query than another is not worth showing. */
function bestAmong(candidates: Candidate[], countWords: WordCounter): Candidate[] {
  const counts = candidates.map(({ inHeading, inText }) => countWords(inHeading.concat(inText)));
  const enough = (counts.reduce((most, count) => Math.max(most, count), 1) * 2) / 3;
  const scored = candidates.flatMap((candidate, i) => {
    const { section, inHeading, inText } = candidate;
    const count = counts[i] ?? 0;
    if (count < enough) return [];
    const ofHeading = inHeading.length && Math.min(1, inHeading.length / wordsIn(section.heading).length);
    return { candidate, score: count + countWords(inHeading) + ofHeading + densestOf(inText, countWords).count / 4 };
  });
  return scored.sort((a, b) => b.score - a.score).map(({ candidate }) => candidate);
}

/** Up to three, the best first. A page whose title has every word starts with its top, where it says what it is about. */
export function bestSections({ title, sections }: SearchDocument, { words, others }: Spelled): SectionHit[] {
  const find = wordFinder(words.flat());
  const findAll = others.length > 0 ? wordFinder([...words.flat(), ...others]) : find;
  const countWords: WordCounter = (spans) =>
    words.reduce((count, forms) => count + Number(spans.some(({ word }) => forms.includes(word))), 0);
  const hitOf = ({ section, inText }: Candidate): SectionHit => {
    const heading = section.heading.slice(0, LENGTH).toWellFormed();
    const excerpt = excerptAround(section.text, densestOf(inText, countWords).from);
    return {
      section: section.id,
      heading: marked(heading, findAll(heading)),
      words: marked(excerpt, findAll(excerpt)),
    };
  };

  const candidates = sections.map((section) => ({
    section,
    inHeading: find(section.heading),
    inText: find(section.text),
  }));
  const best = bestAmong(candidates, countWords);
  if (best.length > 0 && countWords(find(title)) < words.length) return best.slice(0, MOST_SECTIONS).map(hitOf);
  const top = candidates.find(({ section }) => section.text);
  const opening = top ? hitOf(top) : { heading: '', words: '' };
  const further = best.filter((other) => other !== top).slice(0, MOST_SECTIONS - 1);
  return [{ ...opening, section: '' }, ...further.map(hitOf)];
}
