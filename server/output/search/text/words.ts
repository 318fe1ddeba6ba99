// What counts as a word. The folders text/, index/ and query/, and shards/read.ts, also run in browsers, for an export.

/** Scripts that put no space between words, or in Korean's case between a word and its particles. */
const UNSPACED = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\p{sc=Tibetan}ー]`;
const LETTER = String.raw`[\p{L}\p{N}\p{M}]`;
/** A longer one, such as a hash, is indexed in pieces. */
export const LONGEST_WORD = 40;
const WORD = new RegExp(`[${LETTER}--${UNSPACED}]{1,${LONGEST_WORD}}|([${LETTER}&&${UNSPACED}]+)`, 'gv');
const STARTS_UNSPACED = new RegExp(`^${UNSPACED}`, 'v');

/** Where a part of a name starts: with|Timeout, base64|Encode, HTTP|Server. */
const PART_START = /(?<=\p{Ll})(?=\p{Lu})|(?<=\p{N})(?=\p{Lu}\p{Ll})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/u;
/** The start of v22.11.0, which readers type as 22.11. */
const VERSION = /^v\d+$/i;
/** Stands before a part of a name, which counts for less than the same word by itself. */
export const PART_MARK = '~';

const PLAIN_WORD = new RegExp(`^${PART_MARK}?[${LETTER}--${UNSPACED}]+$`, 'v');

/** Hyphens and the like, which make one name of several words. The last five cannot be seen, such as the soft hyphen. */
const HYPHENS = '-_‐\u00AD\u200B\u200C\u200D\u2060';
/** Any sign that may stand inside a name: pre-bundling, node.js, R&D, don't. */
export const JOINERS = `${HYPHENS}./&'’`;
/** As in --force, .env, @import and __init__. */
const SIGN_BEFORE = /(?<![\p{L}\p{N}.-])(?:[.@$#]|--|__)$/u;
/** As in C++, C# and C++17. */
const SIGN_AFTER = /^[+#]{1,2}(?![+#\p{L}])/u;

export function isUnspaced(word: string): boolean {
  return STARTS_UNSPACED.test(word);
}

/** A word or a part of a name, with no sign, in a script that has spaces. */
export function isPlainWord(term: string): boolean {
  return PLAIN_WORD.test(term);
}

/** Its length stays the same, so a place in it is that place in the original. Only İ would grow. */
export function lowerCase(text: string): string {
  return text.replaceAll('İ', 'I').toLowerCase();
}

/** The words as they are written. A run of text in a script with no spaces is one word here. */
export function wordsIn(text: string): string[] {
  return text.match(WORD) ?? [];
}

/** `maxDelayMs` has max, delay and ms. A plain word has no parts. */
export function partsOf(written: string): string[] {
  return PART_START.test(written) ? written.split(PART_START).map(lowerCase) : [];
}

export function isPartStart(text: string, at: number): boolean {
  if (VERSION.test(text.slice(at - 1, at + 1))) return true;
  // Nearly every letter is a small one, which spares the pattern.
  if (text[at] === text[at]?.toLowerCase()) return false;
  const from = Math.max(0, at - 1);
  return text.slice(from, at + 3).search(PART_START) === at - from;
}

/** Each pair of neighbours. Indexed by these, text with no spaces is found by any part of it, with no dictionary. */
export function pairsIn(run: string): string[] {
  const characters = [...run];
  return characters.slice(1).map((character, i) => characters[i] + character);
}

/** The word from `start` to `end` with the sign at its edge, if it has one: `--force`, `c++`. */
function withEdgeSign(text: string, start: number, end: number): string | undefined {
  const word = text.slice(start, end);
  const [after] = SIGN_AFTER.exec(text.slice(end, end + 3)) ?? [];
  if (after) return word + after;
  const [before] = SIGN_BEFORE.exec(text.slice(Math.max(0, start - 3), start)) ?? [];
  if (before) return before + word;
  // ASP.NET says .NET, while example.net does not.
  return text[start - 1] === '.' && /^[A-Z]{2,}$/.test(word) ? `.${word}` : undefined;
}

/**
 * Gives `add` each term by which the text is found, in lower case, with the number of its word. Besides the words
 * themselves these are the parts of a name, and names with their signs. Returns how many words there are.
 */
export function scanTerms(text: string, add: (term: string, position: number) => void): number {
  const lower = lowerCase(text);
  let position = 0;
  let previousStart = 0;
  let previousEnd = -2;
  /** The start of the words that hyphens join, up to this one. */
  let nameStart = 0;
  WORD.lastIndex = 0;
  for (let match = WORD.exec(text); match; match = WORD.exec(text)) {
    const [written, unspaced] = match;
    if (unspaced) {
      for (const [i, pair] of pairsIn(unspaced).entries()) add(pair, position + i);
      for (const character of unspaced) add(character, position++);
      continue;
    }
    const start = match.index;
    const end = start + written.length;
    const word = lower.slice(start, end);
    add(word, position);
    // Most capitals start a sentence.
    if (word !== written && !written.endsWith(word.slice(1)))
      for (const part of partsOf(written)) if (part.length > 1) add(PART_MARK + part, position);

    if (word[0] === 'v' && VERSION.test(word)) add(PART_MARK + word.slice(1), position);

    const before = text[start - 1] ?? ' ';
    const after = text[end];
    const isJoined = before !== ' ' && start === previousEnd + 1 && JOINERS.includes(before);
    if (isJoined) add(lower.slice(previousStart, end), position - 1);
    if (!isJoined || !HYPHENS.includes(before)) nameStart = start;
    else if (nameStart < previousStart && end - nameStart <= 2 * LONGEST_WORD && !HYPHENS.includes(after ?? ' '))
      add(lower.slice(nameStart, end), position);
    const spelling = before !== ' ' || after === '+' || after === '#' ? withEdgeSign(text, start, end) : undefined;
    if (spelling) add(lowerCase(spelling), position);

    previousStart = start;
    previousEnd = end;
    position++;
  }
  return position;
}
