import { execFileSync } from 'node:child_process';
import { editorStrings } from '../../server/http/dev/editor/strings.ts';
import { messageKeys } from '../../server/settings/locales/catalog.ts';
import { translator } from '../../server/settings/locales/translator.ts';
import { parseSettings } from '../../server/settings/parse.ts';
import { mergeSettings } from '../../server/settings/read.ts';
import { ROOT } from '../support/command.ts';
import { FULL_SETTINGS, FULL_SITE } from '../support/full-site.ts';
import { html } from '../support/markdown.ts';
import { serve } from '../support/site.ts';

const textFor = (locale: string, strings = {}) => translator(parseSettings({ locale, strings }));

test.each([
  ['pt-BR', 'Pesquisar'],
  ['DE_at', 'Suche'],
  ['fa', 'Search'],
  ['fry', 'Search'],
  ...['zh', 'zh-CN', 'zh-SG', 'zh-Hans-HK'].map((locale) => [locale, '搜索']),
  ...['zh-TW', 'zh-hk', 'zh-MO', 'zh-Hant', 'zh-Hant-CN'].map((locale) => [locale, '搜尋']),
])('%s says %s', (locale, word) => {
  expect(textFor(locale)('search')).toBe(word);
});

test('a count chooses its plural form', () => {
  const pages = (locale: string, counts: number[]) => counts.map((count) => textFor(locale)('pageCount', count));
  expect(pages('ru', [1, 3, 11, 21])).toEqual(['1 страница', '3 страницы', '11 страниц', '21 страница']);
  expect(pages('ar', [1, 2, 3, 11])).toEqual(['صفحة واحدة', 'صفحتان', '3 صفحات', '11 صفحة']);
  expect(pages('en-US', [1, 2])).toEqual(['Pages: 1', 'Pages: 2']);
});

test("the owner's text wins key by key, the nearest tag first", () => {
  const strings = {
    FR_ca: { blog: 'Blogue' },
    fr: { blog: 'Carnet', tags: 'Mots-clés', 'editor.bold': 'Épais' },
    fa: { tags: 'برچسب‌ها' },
    'zh-Hant': { blog: '網誌' },
  };
  const words = (locale: string) => ['blog', 'tags', 'docs'].map((key) => textFor(locale, strings)(key));
  expect(words('fr-CA')).toEqual(['Blogue', 'Mots-clés', 'Documentation']);
  expect(words('fr')).toEqual(['Carnet', 'Mots-clés', 'Documentation']);
  expect(words('fa-IR')).toEqual(['Blog', 'برچسب‌ها', 'Docs']);
  expect([words('zh-HK')[0], words('zh-CN')[0]]).toEqual(['網誌', '博客']);
  expect(editorStrings({ locale: 'fr-CA', strings })).toMatchObject({ bold: 'Épais', italic: 'Italique' });
});

test("the owner's plural forms fall back to `other`, and are not used without it", () => {
  const t = textFor('pl', { pl: { more: { few: '{0} inne', other: '{0} innych' }, results: { one: 'Wynik' } } });
  expect([t('more', 3), t('more', 5), t('more')]).toEqual(['3 inne', '5 innych', '{0} innych']);
  expect(t('results', 1)).toBe('Results: 1');
});

test('callout titles follow the language and `strings`, on the render thread too', async () => {
  const options = { locale: 'de', strings: { de: { 'callout.tip': '<b>*Kniff*</b>' } } };
  const text = ':::tip\na\n:::\n\n> [!NOTE]\n> b\n\n!!! example\n    c\n\n!!! recipe\n    d\n\n';
  const titles = (page: string) => [...page.matchAll(/callout-title">(.*?)<\/p>/g)].map(([, title]) => title);
  const expected = ['&lt;b&gt;*Kniff*&lt;/b&gt;', 'Hinweis', 'Beispiel', 'Recipe'];
  const long = text + 'Ein Absatz.\n\n'.repeat(30_000);
  expect(titles(await html(text, options))).toEqual(expected);
  expect(titles(await html(long, options))).toEqual(expected);
  const site = await serve({ 'pages/a.md': text }, { ...options });
  expect(titles(await site.text('/a'))).toEqual(expected);
  expect(await html('```html preview\nx\n```', options)).toContain('title="HTML-Vorschau"');
});

test("the owner's text is never HTML", async () => {
  const lines = messageKeys().map((key) => `    ${key}: '"><x-y>{0}'`);
  const site = await serve({ ...FULL_SITE, 'site.yml': `${FULL_SETTINGS}strings:\n  en:\n${lines.join('\n')}` });
  const paths = ['/', '/blog', '/tags', '/tags/tea', '/archive', '/docs/guide/setup', '/search?q=tea', '/nothing'];
  for (const path of paths) {
    const page = await site.text(path);
    expect(page).toContain('&lt;x-y&gt;');
    expect([path, page.includes('<x-y>')]).toEqual([path, false]);
  }
});

test('what would have no effect is a warning on its line', () => {
  const problems = [];
  const text = `strings:
  de:
    search: Finden
  fr:
    serach: Chercher
    tip: Truc
    editor:
      bold: Épais
    more:
      single: un autre
  french:
    blog: Carnet`;
  mergeSettings(text, undefined, {}, (...problem) => problems.push(problem.join(' | ')));
  const unknown = 'is not a key of the interface text | Did you mean';
  expect(problems).toEqual([
    `warning | 5 | \`strings.fr.serach\` ${unknown} \`search\`?`,
    `warning | 6 | \`strings.fr.tip\` ${unknown} \`callout.tip\`?`,
    `warning | 7 | \`strings.fr.editor\` ${unknown} \`editor.bold\`?`,
    expect.stringMatching(/^warning \| 10 \| `strings.fr.more.single` is not a plural form/),
    expect.stringMatching(/^warning \| 9 \| `strings.fr.more` has no `other` form/),
    expect.stringMatching(/^warning \| 11 \| `strings.french` is not a language/),
  ]);
  expect(() => parseSettings({ strings: { search: 'Find' } })).toThrow('`strings.search` cannot be "Find"');
  expect(() => parseSettings({ strings: { en: { more: ['a'] } } })).toThrow('`strings.en.more` cannot be');
});

test.each([
  ['en-US', 'en.json'],
  ['ja', 'ja.json'],
])('%s reads only %s, and does without Intl', (locale, file) => {
  const program = `
    import fs from 'node:fs';
    import { syncBuiltinESMExports } from 'node:module';
    const { readFileSync } = fs;
    fs.readFileSync = (file, ...rest) => {
      if (/locales.*json$/.test(file)) console.log(String(file).split('/').at(-1));
      return readFileSync(file, ...rest);
    };
    syncBuiltinESMExports();
    const { translator } = await import('./server/settings/locales/translator.ts');
    globalThis.Intl = undefined;
    for (const key of ['readingTime', 'results']) translator({ locale: '${locale}', strings: {} })(key, 2);`;
  const options = { bundle: true, packages: 'external', platform: 'node', format: 'esm', write: false };
  const [{ text }] = globalThis
    .requireOutsideSandbox('esbuild')
    .buildSync({ stdin: { contents: program, resolveDir: ROOT }, ...options }).outputFiles;
  expect(
    execFileSync(process.execPath, ['--input-type=module', '-e', text], { encoding: 'utf8', cwd: `${ROOT}dist` }),
  ).toBe(`${file}\n`);
});
