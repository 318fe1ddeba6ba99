// Chromium's MathML ignores `mathvariant`, and would show ℝ as R. Unicode has a letter of its own for each variant.

/** The code point of each alphabet's A. Its small letters follow its capitals. */
const FIRST_LETTERS = new Map([
  ['bold', 0x1d400],
  ['bold-italic', 0x1d468],
  ['script', 0x1d49c],
  ['fraktur', 0x1d504],
  ['double-struck', 0x1d538],
  ['sans-serif', 0x1d5a0],
  ['monospace', 0x1d670],
]);

/** Unicode had these before the alphabets, which have gaps in their places. */
const OLDER_LETTERS: Record<string, string> = { script: 'ℬℰℱℋℐℒℳℛℯℊℴ', fraktur: 'ℭℌℑℜℨ', 'double-struck': 'ℂℍℕℙℚℝℤ' };

const LATIN = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';

/** `undefined` for anything but one Latin letter in a known variant. */
export function mathLetter(letter: string, variant: string): string | undefined {
  const first = FIRST_LETTERS.get(variant);
  if (first === undefined || letter.length !== 1 || !LATIN.includes(letter)) return undefined;
  const older = [...(OLDER_LETTERS[variant] ?? '')].find((sign) => sign.normalize('NFKC') === letter);
  return older ?? String.fromCodePoint(first + LATIN.indexOf(letter));
}
