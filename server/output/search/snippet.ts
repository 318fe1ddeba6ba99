import { escapeHtml, escapeRegExp } from '../../base/text/escape.ts';
import type { Section } from '../../markdown/facts/section.ts';
import { fold, isUnspaced } from './words.ts';

const BEFORE = 50;
const LENGTH = 180;

/** Finds the terms in folded text. */
function finderOf(terms: string[]): (folded: string) => [start: number, end: number][] {
  const pattern = new RegExp(
    terms
      .toSorted((a, b) => b.length - a.length)
      .map(escapeRegExp)
      .join('|'),
    'g',
  );
  const isPartOfWord = (character: string): boolean => /[\p{L}\p{N}]/u.test(character) && !isUnspaced(character);
  const splitsWord = (folded: string, at: number): boolean =>
    isPartOfWord(folded.charAt(at - 1)) && isPartOfWord(folded.charAt(at));
  return (folded) => {
    const places: [number, number][] = [];
    pattern.lastIndex = 0;
    for (let found = pattern.exec(folded); found && places.length < 50; found = pattern.exec(folded)) {
      const start = found.index;
      const end = found.index + found[0].length;
      if (isUnspaced(found[0])) pattern.lastIndex = start + 1;
      else if (splitsWord(folded, start) || splitsWord(folded, end)) continue;
      places.push([start, end]);
    }
    return places;
  };
}

function marked(text: string, places: [number, number][]): string {
  let html = '';
  let at = 0;
  for (const [start, end] of places) {
    if (end <= at) continue;
    html += `${escapeHtml(text.slice(at, Math.max(at, start)))}<mark>${escapeHtml(text.slice(Math.max(at, start), end))}</mark>`;
    at = end;
  }
  return (html + escapeHtml(text.slice(at))).replaceAll('</mark><mark>', '');
}

/** The section that best answers to the terms, and a few of its words as HTML, with the terms marked. */
export function bestSnippet(
  sections: Section[],
  terms: string[],
  fromTop: boolean,
): { section: string; snippet: string } {
  const find = finderOf(terms);
  const kindsIn = (folded: string): number => new Set(find(folded).map((place) => folded.slice(...place))).size;
  let best = { section: sections[0] ?? { id: '', heading: '', text: '' }, score: 0 };
  for (const section of sections) {
    const heading = fold(section.heading);
    const score = kindsIn(`${heading} ${fold(section.text)}`) + kindsIn(heading);
    if (score > best.score) best = { section, score };
    if (fromTop && section.text) {
      best = { section, score };
      break;
    }
  }
  const { id, heading, text } = best.section;
  const first = find(fold(text))[0]?.[0] ?? 0;
  const start = first < 2 * BEFORE ? 0 : first - BEFORE;
  const end = Math.max(first - BEFORE, 0) + LENGTH;
  let words = text.slice(start, end).toWellFormed();
  if (start > 0) words = `…${words.replace(/^\w{0,20} /, '')}`;
  if (end < text.length) words = `${words.replace(/ \w{0,20}$/, '')}…`;
  const shown = [heading.slice(0, LENGTH), words].filter(Boolean).join(' — ');
  return { section: fromTop ? '' : id, snippet: marked(shown, find(fold(shown))) };
}
