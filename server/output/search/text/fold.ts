// Takes out of a word what readers do not type.

import { JOINERS, PART_MARK } from './words.ts';

/** Latin, Greek, Cyrillic, Hebrew and Arabic beyond ASCII. In other scripts a mark is a vowel that readers do type. */
const MAY_BE_MARKED = /[\u00C0-\u06FF\u1E00-\u1FFF]+/g;
const MARK_OR_TATWEEL = /[\p{M}ـ]/gu;
const PLAIN_LETTERS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  þ: 'th',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  ħ: 'h',
  ı: 'i',
  ς: 'σ',
  ٱ: 'ا',
  ة: 'ه',
  ى: 'ي',
  ی: 'ي',
  ک: 'ك',
};
const HAS_PLAIN_LETTER = new RegExp(`[${Object.keys(PLAIN_LETTERS).join('')}]`, 'g');
/** The Arabic and the Persian ones, each of which starts at a multiple of 16. */
const EASTERN_DIGIT = /[٠-٩۰-۹]/g;
/** Not one between digits, since 1.50 is not 150. */
const INNER_SIGN = new RegExp(String.raw`(?<=[\p{L}\p{M}])[${JOINERS}]|(?<=\p{N})[${JOINERS}](?!\p{N})`, 'gu');

/** For text in lower case: `straße` gives strasse, and `café` cafe. */
export function withoutMarks(text: string): string {
  return text.replace(MAY_BE_MARKED, (letters) =>
    letters
      .normalize('NFD')
      .replace(MARK_OR_TATWEEL, '')
      .replace(HAS_PLAIN_LETTER, (letter) => PLAIN_LETTERS[letter] ?? letter)
      .replace(EASTERN_DIGIT, (digit) => String(digit.charCodeAt(0) % 16)),
  );
}

/** A term as one word: `pre-bundling` gives prebundling. A sign at its edge stays, as in `c++`. */
export function withoutSigns(term: string): string {
  return term.replace(PART_MARK, '').replace(INNER_SIGN, '');
}

/** The key by which a term is looked up. */
export function keyOf(term: string): string {
  return withoutMarks(withoutSigns(term));
}
