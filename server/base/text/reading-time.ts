const SPACE = 0x20;
const WORDS_A_MINUTE = 230;
const IDEOGRAPHS_A_MINUTE = 400;

export function readingMinutes(text: string): number {
  let words = 0;
  let ideographs = 0;
  let previous = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    // Kana and the common ideographs.
    if (code >= 0x3040 && code <= 0x9fff) ideographs++;
    else if (code > SPACE && previous <= SPACE) words++;
    previous = code;
  }
  return Math.max(1, Math.round(words / WORDS_A_MINUTE + ideographs / IDEOGRAPHS_A_MINUTE));
}
