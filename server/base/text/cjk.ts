// Also bundled for the editor.

/** Commas, stops, brackets and the like that are as wide as a Chinese character. For a character class. */
export const FULL_WIDTH_PUNCTUATION = '、。〈-】〔-〛〝-〟︐-︙︰-﹫！-／：-＠［-｀｛-､';

const HAN_AND_KANA = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Bopomofo}`;
const WIDE_BLOCKS = String.raw`\u3001-\u303E\u3099-\u30FF\u3190-\u33FF\uFE10-\uFE19\uFE30-\uFE6B\uFF01-\uFFEE`;
const IDEOGRAPH_VARIANTS = String.raw`\u{E0100}-\u{E01EF}`;

/** Chinese, Japanese and Korean letters and signs. For a character class, with the `u` flag. */
export const CJK = String.raw`${HAN_AND_KANA}\p{sc=Hangul}${WIDE_BLOCKS}${IDEOGRAPH_VARIANTS}`;

const IS_CJK = new RegExp(`[${CJK}]`, 'u');
const IS_FULL_WIDTH_PUNCTUATION = new RegExp(`[${FULL_WIDTH_PUNCTUATION}]`);
const IS_KOREAN_OR_SPACE = /[\p{sc=Hangul}\s]/u;
/** These are full-width in Chinese text and narrow in English, so they go by their neighbour. */
const IS_SHARED_PUNCTUATION = /[“”‘’…—·]/;

export function hasCjk(text: string): boolean {
  return IS_CJK.test(text);
}

/** The character that starts at this place, whole even if it takes two code units. */
export function characterAt(text: string, at: number): string {
  return [...text.slice(at, at + 2)][0] ?? '';
}

/** The character that ends at this place. A selector that only picks its shape is passed over. */
export function characterUpTo(text: string, at = text.length): string {
  const end = text.slice(Math.max(0, at - 3), at).replace(/[\uFE00-\uFE0E]$/, '');
  return [...end].at(-1) ?? '';
}

/** Whether a line break between two texts stands for nothing. Chinese and Japanese have no spaces; Korean has. */
export function joinsWithoutSpace(before: string, after: string): boolean {
  const sides = [characterUpTo(before), characterAt(after, 0)];
  if (!sides.some(hasCjk) || sides.some((side) => side === '' || IS_KOREAN_OR_SPACE.test(side))) return false;
  // Full-width punctuation has its space built in, whatever stands beside it.
  if (sides.some((side) => IS_FULL_WIDTH_PUNCTUATION.test(side))) return true;
  return sides.every((side) => hasCjk(side) || IS_SHARED_PUNCTUATION.test(side));
}

/** A line's end with the spaces around it. */
export const LINE_BREAK = /(?<![ \t])[ \t]*\n[ \t]*/g;

/** The text without the line breaks that stand for nothing. `before` and `after` are what is shown around it. */
export function joinCjkLines(text: string, before = '', after = ''): string {
  return text.replace(LINE_BREAK, (lineBreak, at: number) => {
    const left = characterUpTo(text, at) || before;
    const right = characterAt(text, at + lineBreak.length) || after;
    return joinsWithoutSpace(left, right) ? '' : lineBreak;
  });
}
