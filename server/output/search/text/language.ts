import { keyOf, withoutMarks, withoutSigns } from './fold.ts';

/** What search knows of a language. scripts/search-languages.mjs builds a module of this shape for each. */
export interface Language {
  stem?: (word: string) => string;
  /** Words such as "how" and "the", which a page need not have. */
  stopWords?: string[];
}

/** By code, such as `pt`. */
export type Languages = ReadonlyMap<string, Language>;

/** `pt-BR` gives pt. */
export function languageCodeOf(tag: string): string {
  return tag.toLowerCase().replace(/[^a-z].*/s, '');
}

/** The key that all forms of a word share: policy and policies both give "polici en". */
export function stemKeyOf(term: string, code: string, languages: Languages): string | undefined {
  const word = withoutSigns(term);
  const stem = /^[\p{L}\p{M}]{3,}$/u.test(word) ? languages.get(code)?.stem?.(word) : undefined;
  return stem ? `${withoutMarks(stem)} ${code}` : undefined;
}

export async function loadLanguages(codes: string[], load: (code: string) => Promise<Language>): Promise<Languages> {
  return new Map(await Promise.all(codes.toSorted().map(async (code) => [code, await load(code)] as const)));
}

const SHORTEST_ROOT = 5;

export function sharedStart(one: string, other: string): string {
  let length = 0;
  while (length < one.length && one[length] === other[length]) length++;
  return one.slice(0, length);
}

/** The start that a word shares with its kin: "minif" for minification, which leads to minify. A short word is its own. */
export function rootOf(word: string, { stem }: Language): string {
  const key = keyOf(word);
  const root = sharedStart(key, withoutMarks(stem?.(word) ?? word));
  return root.length >= SHORTEST_ROOT ? root : key;
}
