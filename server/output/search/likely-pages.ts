// Parsing a large site takes seconds. Until that is done, a query has only those pages parsed whose source has one of
// its words. A pattern picks them, and the parser still decides what each page holds.

import { decodeHTML } from 'entities';
import { escapeRegExp } from '../../base/text/escape.ts';
import { readQuery } from './query/query.ts';
import { keyOf, withoutMarks } from './text/fold.ts';
import type { Language } from './text/language.ts';
import { rootOf, sharedStart } from './text/language.ts';
import { lowerCase } from './text/words.ts';

/** What may stand between two letters of a word in the source: a hyphen, a space, an emphasis mark or a tag. */
const GAP = String.raw`(?:</?[a-z]+>|[\0-/:-@\[-\x60{-\xBF\u2000-\u206F]){0,8}`;

function patternOf(key: string): string {
  return [...key].map(escapeRegExp).join(GAP);
}

/** `plain` is `written` with no accents. Both are in lower case. */
type Test = (plain: string, written: string) => boolean;

function testFor(word: string, language: Language): Test {
  const { stem } = language;
  const whole = new RegExp(patternOf(rootOf(word, language)));
  if (!stem) return (plain) => whole.test(plain);
  // A stem's last letter need not be in every form: policy has the stem "polici".
  const start = sharedStart(keyOf(word), withoutMarks(stem(word)).slice(0, -1));
  const possibleForms = new RegExp(`${patternOf(start)}\\p{L}*`, 'gu');
  // A word that had accents cannot be stemmed without them, so it passes.
  const isForm = (form: string, written: string): boolean =>
    stem(keyOf(form)) === stem(word) || !written.includes(form);
  return (plain, written) =>
    whole.test(plain) || (plain.match(possibleForms) ?? []).some((form) => isForm(form, written));
}

/** Gives a test of whether a text, as it is written, may have a word of the query. */
export function mayAnswer(typed: string, siteLanguage: Language, textLanguage: Language): (text: string) => boolean {
  const { words } = readQuery(typed, siteLanguage);
  const meaningful = words.filter(({ isStopWord }) => !isStopWord);
  const tests = (meaningful.length > 0 ? meaningful : words).map(({ text }) => testFor(text, textLanguage));
  return (text) => {
    const written = lowerCase(decodeHTML(text).normalize('NFKC'));
    const plain = withoutMarks(written);
    return tests.some((test) => test(plain, written));
  };
}
