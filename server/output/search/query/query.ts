// Reads what the reader typed.

import { memoise } from '../../../base/memo.ts';
import { keyOf } from '../text/fold.ts';
import type { Language } from '../text/language.ts';
import { isPlainWord, isUnspaced, lowerCase, partsOf, scanTerms, wordsIn } from '../text/words.ts';

const MOST_WORDS = 16;

export interface QueryWord {
  /** In lower case. In a script with no spaces, all the text between two signs. */
  text: string;
  key: string;
  /** Of a name that was typed as `maxDelay`. */
  parts: string[];
  /** With the sign that was typed at its edge: `c++`, `--force`. */
  spelling: string | undefined;
  isStopWord: boolean;
}

export interface Query {
  words: QueryWord[];
  /** Names whose signs matter, such as `c++` and `node.js`. A hyphen does not. */
  spellings: string[];
}

const stopKeysOf = memoise((language: Language) => new Set(language.stopWords?.map(keyOf)));

function queryOf(written: string[], signed: string[], language: Language): Query {
  const stopKeys = stopKeysOf(language);
  const edged = signed.filter((term) => wordsIn(term).length === 1);
  // Both halves of "don't" or "qu'est" mean as little as the whole.
  const halves = signed.filter((term) => /['’]/.test(term) && stopKeys.has(keyOf(term))).flatMap(wordsIn);
  const spellings = signed.filter((term) => edged.includes(term) || /[./&]/.test(term));
  const spelledWords = spellings.flatMap(wordsIn);
  const words = written.map((word): QueryWord => {
    const text = lowerCase(word);
    const key = keyOf(text);
    const spelling = edged.find((term) => wordsIn(term)[0] === text);
    const isStopWord = !spelledWords.includes(text) && (stopKeys.has(key) || halves.includes(text));
    return { text, key, parts: partsOf(word), spelling, isStopWord };
  });
  const distinct = words.filter(({ key }, i) => key && words.findIndex((other) => other.key === key) === i);
  return {
    words: distinct.slice(0, MOST_WORDS),
    spellings: spellings.slice(0, MOST_WORDS),
  };
}

function signedTermsIn(text: string): string[] {
  const signed = new Set<string>();
  scanTerms(text, (term) => !isPlainWord(term) && !isUnspaced(term) && signed.add(term));
  return [...signed];
}

export function readQuery(typed: string, language: Language): Query {
  const text = typed.normalize('NFKC');
  return queryOf(wordsIn(text), signedTermsIn(text), language);
}

/** The same, with text that has no spaces broken into words by the platform's dictionary. */
export function readQueryByDictionary(typed: string, language: Language): Query {
  const text = typed.normalize('NFKC');
  const segmenter = new Intl.Segmenter('en', { granularity: 'word' });
  const wordsOf = (run: string): string[] => Array.from(segmenter.segment(run), ({ segment }) => segment);
  const words = wordsIn(text).flatMap((word) => (isUnspaced(word) ? wordsOf(word) : word));
  return queryOf(words, signedTermsIn(text), language);
}
