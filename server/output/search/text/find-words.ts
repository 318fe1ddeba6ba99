import { escapeRegExp } from '../../../base/text/escape.ts';
import type { Span } from '../../../base/text/spans.ts';
import { isPartStart, isUnspaced, LONGEST_WORD, lowerCase } from './words.ts';

const MOST_PLACES = 60;
const SPACE = 32;

export interface FoundSpan extends Span {
  /** In lower case. */
  word: string;
}

function isLetter(character: string): boolean {
  return /[\p{L}\p{N}\p{M}]/u.test(character) && !isUnspaced(character);
}

function splitsWord(text: string, at: number): boolean {
  // Spaces are the usual edges, and need no pattern.
  if (text.charCodeAt(at - 1) === SPACE || text.charCodeAt(at) === SPACE) return false;
  return isLetter(text.charAt(at - 1)) && isLetter(text.charAt(at)) && !isPartStart(text, at);
}

/** Gives a function that finds these words in a text, each as a whole word or a whole part of a name. */
export function wordFinder(words: string[]): (text: string) => FoundSpan[] {
  const longestFirst = [...new Set(words.map(lowerCase))].sort((a, b) => b.length - a.length);
  const pattern = new RegExp(longestFirst.map(escapeRegExp).join('|') || '(?!)', 'g');
  return (text) => {
    const lower = lowerCase(text);
    const spans: FoundSpan[] = [];
    // Where the longest match ends inside a word, a shorter one may not.
    const wholeWordAt = (from: number, longest: string): string | undefined =>
      longest.length < LONGEST_WORD && splitsWord(text, from + longest.length)
        ? longestFirst.find((word) => longest.startsWith(word) && !splitsWord(text, from + word.length))
        : longest;
    pattern.lastIndex = 0;
    for (let match = pattern.exec(lower); match && spans.length < MOST_PLACES; match = pattern.exec(lower)) {
      const from = match.index;
      const word = splitsWord(text, from) ? undefined : wholeWordAt(from, match[0]);
      if (word) spans.push({ from, to: from + word.length, word });
      pattern.lastIndex = from + (word?.length ?? 1);
    }
    return spans;
  };
}
