import { readdirSync, readFileSync } from 'node:fs';
import { catalogOf, SHIPPED_LANGUAGES } from '../../server/settings/locales/catalog.ts';

const english = catalogOf('en');
const COUNTS = ['readingTime', 'pageCount', 'more', 'problems', 'results', 'queryTooLong'];

test('every file is a shipped language, and is in the build', () => {
  const files = SHIPPED_LANGUAGES.map((language) => `${language}.json`);
  const found = readdirSync('server/settings/locales').filter((name) => name.endsWith('.json'));
  expect(found.sort()).toEqual(files);
  const read = (file: string) => JSON.parse(readFileSync(file, 'utf8'));
  for (const file of files) expect(read(`dist/locales/${file}`)).toEqual(read(`server/settings/locales/${file}`));
});

test('English has no plural forms, which would load Intl at the start', () => {
  expect([...english.values()].filter((message) => typeof message !== 'string')).toEqual([]);
});

test.each(SHIPPED_LANGUAGES)('%s lacks no key, no {0} and no plural form', (language) => {
  const catalog = catalogOf(language);
  expect([...catalog.keys()]).toEqual([...english.keys()]);
  const rules = new Intl.PluralRules(language);
  const categories = rules.resolvedOptions().pluralCategories.toSorted();
  const counts = Array.from({ length: 200 }, (_, count) => count);
  // Arabic says "two pages" in one word, with no digit.
  const isOneNumber = (form: string) => counts.filter((count) => rules.select(count) === form).length === 1;
  const slotsIn = (text: string) => text.match(/\{.*?\}/g) ?? [];
  for (const [key, message] of catalog) {
    const hasForms = typeof message !== 'string';
    if (hasForms) {
      expect(COUNTS).toContain(key);
      expect([key, Object.keys(message).sort()]).toEqual([key, categories]);
    }
    for (const [form, text] of Object.entries(hasForms ? message : { other: message })) {
      expect([key, text.trim()]).not.toEqual([key, '']);
      if (isOneNumber(form) && slotsIn(text).length === 0) continue;
      expect([key, form, slotsIn(text)]).toEqual([key, form, slotsIn(english.get(key))]);
    }
  }
});
