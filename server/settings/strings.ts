import * as v from 'valibot';
import { isRecord, type Report } from '../base/problem.ts';
import { didYouMean } from '../base/text/nearest.ts';
import { lineOfKey } from '../base/text/yaml.ts';
import { messageKeys } from './locales/catalog.ts';
import { recordOf, text } from './values.ts';

const PLURAL_FORMS = ['zero', 'one', 'two', 'few', 'many', 'other'];
const LANGUAGE_TAG = /^[a-z]{2,3}([-_][a-z\d]{1,8})*$/i;

const pluralForms = recordOf(text, 'text, or plural forms such as `one:` and `other:`');
// A union would blame the whole group for one bad form.
const message = v.lazy((given) => (typeof given === 'string' ? text : pluralForms));

/** The owner's interface text, by language and key. */
export const stringsSetting = v.optional(
  recordOf(
    recordOf(message, 'a language tag such as `en:`, with `key: text` lines under it'),
    'a group for each language',
  ),
  {},
);

type Warn = (keys: string[], fault: string, hint: string) => void;

/** Warns of whatever in `strings` would have no effect. `source` is the file, for line numbers. */
export function reportUnusedStrings(strings: unknown, source: string, report: Report): void {
  if (!isRecord(strings)) return;
  const warn: Warn = (keys, fault, hint) =>
    report('warning', lineOfKey(source, 'strings', ...keys), `\`strings.${keys.join('.')}\` ${fault}`, hint);
  for (const [tag, group] of Object.entries(strings)) {
    if (!isRecord(group)) continue;
    if (!LANGUAGE_TAG.test(tag)) warn([tag], 'is not a language', 'Give a language tag such as `fr` or `pt-BR`.');
    for (const [key, given] of Object.entries(group)) checkMessage(tag, key, given, warn);
  }
}

function checkMessage(tag: string, key: string, given: unknown, warn: Warn): void {
  const known = messageKeys();
  if (!known.includes(key)) {
    warn([tag, key], 'is not a key of the interface text', hintFor(key, given, known));
    return;
  }
  if (!isRecord(given)) return;
  for (const form of Object.keys(given).filter((name) => !PLURAL_FORMS.includes(name)))
    warn([tag, key, form], 'is not a plural form', `The forms are ${PLURAL_FORMS.join(', ')}.`);
  if (!given.other) warn([tag, key], 'has no `other` form, so it is not used', 'Add an `other:` line.');
}

function hintFor(key: string, given: unknown, known: string[]): string {
  // `tip`, and `tip` in a group `callout`, both mean `callout.tip`.
  const name = (isRecord(given) && Object.keys(given)[0]) || key;
  const prefixed = known.find((candidate) => candidate.endsWith(`.${name}`));
  if (prefixed) return `Did you mean \`${prefixed}\`?`;
  return didYouMean(key, known, "Remove it. The keys are in Flatleaf's dist/locales/en.json.");
}
