// This folder's engine.ts and shards/read.ts, with all that they import, also run in browsers, for an exported site.

/** Scripts that put no space between words, or in Korean's case between a word and its particles. */
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}ー`;
const WORD = new RegExp(String.raw`([${UNSPACED}]+)|(?:(?![${UNSPACED}])[\p{L}\p{N}\p{M}])+`, 'gu');
const IS_UNSPACED = new RegExp(`^[${UNSPACED}]`, 'u');
const LONGEST_WORD = 40;
const PLAIN_LETTERS: Record<string, string> = { ø: 'o', ł: 'l', đ: 'd', ı: 'i', ς: 'σ' };

/** Lower case with no accents. Its length stays the same, so a place in it is that place in the original. */
export function fold(text: string): string {
  return text
    .replace(/[\u00C0-\u052F\u1E00-\u1FFF]/g, (letter) => {
      const bare = letter.normalize('NFD').charAt(0).toLowerCase();
      return PLAIN_LETTERS[bare] ?? bare;
    })
    .toLowerCase();
}

export function isUnspaced(term: string): boolean {
  return IS_UNSPACED.test(term);
}

/** Unspaced text is indexed by each character and each pair, and looked up by its pairs: that needs no dictionary. */
export function termsOf(text: string, use: 'index' | 'query'): string[] {
  // Punctuation beyond ASCII is common in English text too, and is no reason to take the slow way.
  if (!/[^\0-\xA9\u2000-\u206F]/.test(text)) return text.toLowerCase().match(/[a-z\d]{1,40}/g) ?? [];
  const terms: string[] = [];
  for (const [word, unspaced] of fold(text).matchAll(WORD)) {
    const characters = unspaced ? [...unspaced] : [];
    if (!unspaced) for (let at = 0; at < word.length; at += LONGEST_WORD) terms.push(word.slice(at, at + LONGEST_WORD));
    for (const [i, character] of characters.entries()) {
      if (use === 'index' || characters.length === 1) terms.push(character);
      if (i > 0) terms.push(characters[i - 1] + character);
    }
  }
  return terms;
}
