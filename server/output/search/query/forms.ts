// Which terms of the index may stand for a word of the query, and how much each counts.

import type { SearchIndex, Term } from '../index/search-index.ts';
import { keyOf } from '../text/fold.ts';
import { stemKeyOf } from '../text/language.ts';
import { isPlainWord, PART_MARK, wordsIn } from '../text/words.ts';
import { keysNear } from './typos.ts';

/** The word as it was typed counts 1. */
export const WEIGHTS = {
  /** `café` for cafe, `pre-bundling` for prebundling, and `sourcemap` for "source map". */
  otherSpelling: 0.9,
  /** `policy` for policies. */
  sameStem: 0.65,
  /** `withTimeout` for timeout. */
  partOfName: 0.65,
  typo: 0.5,
  /** `strainer` for strai. */
  completion: 0.4,
};

export interface Form {
  term: Term;
  weight: number;
  /** The query has only its start. */
  isCompletion?: boolean;
}

function formOf(term: Term, weight: number): Form {
  return { term, weight: term.text.startsWith(PART_MARK) ? weight * WEIGHTS.partOfName : weight };
}

async function termsWithKeys(keys: Iterable<string>, index: SearchIndex): Promise<Term[]> {
  return (await Promise.all(Array.from(keys, (key) => index.termsWithKey(key)))).flat();
}

/** Where there is no key for ä, ö and ü, German is typed with ae, oe and ue. */
function keysFor(text: string, index: SearchIndex): Set<string> {
  const key = keyOf(text);
  return new Set(index.languages.has('de') ? [key, key.replace(/([aou])e/g, '$1')] : [key]);
}

/** The word with or without its accents and hyphens. */
export async function spellingsOf(text: string, index: SearchIndex): Promise<Form[]> {
  const terms = await termsWithKeys(keysFor(text, index), index);
  return terms.map((term) => formOf(term, term.text.replace(PART_MARK, '') === text ? 1 : WEIGHTS.otherSpelling));
}

/** Its spellings, and the other words with its stem. */
export async function formsOf(text: string, index: SearchIndex): Promise<Form[]> {
  const { languages } = index;
  const spellings = await spellingsOf(text, index);
  // A stemmer needs the accents, which the pages have even where the query does not.
  const stemKeys = new Set([
    ...[...languages.keys()].map((code) => stemKeyOf(text, code, languages)),
    ...spellings.map(({ term }) => stemKeyOf(term.text, term.language, languages)),
  ]);
  const keys = new Set((await Promise.all([...stemKeys].map((stem) => (stem ? index.keysWithStem(stem) : [])))).flat());
  for (const { term } of spellings) keys.delete(term.key);
  const others = await termsWithKeys(keys, index);
  return [...spellings, ...others.map((term) => formOf(term, WEIGHTS.sameStem))];
}

/** The longer words that start so. The more is missing, the less one counts. */
export async function completionsOf(key: string, index: SearchIndex): Promise<Form[]> {
  // "pre" finds `pre-bundling` by its first word already.
  const isNew = ({ text }: Term): boolean => isPlainWord(text) || keyOf(wordsIn(text)[0] ?? '').length < key.length;
  const terms = (await index.termsStartingWith(key)).filter((term) => isNew(term));
  return terms.map((term) => {
    const { length } = term.key;
    return {
      ...formOf(term, (WEIGHTS.completion * length) / (length + 0.3 * (length - key.length))),
      isCompletion: true,
    };
  });
}

export async function typosOf(key: string, index: SearchIndex): Promise<Form[]> {
  const edits = await keysNear(key, index);
  const terms = await termsWithKeys(edits.keys(), index);
  return terms.map((term) => formOf(term, WEIGHTS.typo / (edits.get(term.key) ?? 1)));
}

export function scaled(forms: Form[], factor: number): Form[] {
  return forms.map((form) => ({ ...form, weight: form.weight * factor }));
}

/** A term that is a form for two reasons counts once, by the better. */
export function distinctForms(forms: Form[]): Form[] {
  const best = new Map<Term, Form>();
  for (const form of forms) if (form.weight > (best.get(form.term)?.weight ?? 0)) best.set(form.term, form);
  return [...best.values()];
}
