// Each parser gets texts made of its own marks in no sensible order. None may crash, hang, or read outside the project.
import fc from 'fast-check';
import { createSite } from '../../server/index.ts';
import { makeFolder } from '../support/files.ts';
import { PROJECTS } from '../support/projects.ts';

const COMMON = [
  '\n',
  '\n\n',
  ' ',
  '    ',
  '\t',
  '`',
  '```',
  '~~~',
  '"',
  "'",
  '\\',
  '{',
  '}',
  '<',
  '>',
  '/>',
  '- ',
  '> ',
  '# ',
  '<!--',
  '-->',
  '<div markdown>',
  '</div>',
  '<A ',
  '</A>',
  ':::',
  'a',
  'é',
  '\0',
  '%',
  '../outside.md',
  '../../outside.md',
  '__proto__',
  'constructor',
];
const MARKS = {
  mkdocs: [
    'docs/#.md',
    '--8<-- "',
    '--8<--',
    ':1:',
    '/// tab | ',
    '///',
    '!!! note',
    '=== "a"',
    ':material-',
    ':   ',
    '{: ',
    '{>>',
  ],
  jekyll: [
    '#.md',
    '{%',
    '%}',
    '{{',
    '}}',
    ' include ',
    ' include_relative ',
    ' highlight ',
    ' endhighlight ',
    ' for a in ',
    ' endfor ',
    ' raw ',
    ' link ',
    'site.',
    '|',
    '{:',
    '{::comment}',
  ],
  hugo: [
    'content/#.md',
    '{{<',
    '>}}',
    '{{%',
    '%}}',
    '/*',
    '*/',
    ' ref ',
    ' figure ',
    ' highlight ',
    ' param ',
    '/a',
    'src=',
    'hl_lines=',
  ],
  docusaurus: [
    'docs/#.mdx',
    'import A from ',
    'export const a = ',
    "'../../outside.md'",
    '{/*',
    '*/}',
    '<Tabs ',
    '</Tabs>',
    '<TabItem>',
    '</TabItem>',
    '<CodeBlock>',
    '</CodeBlock>',
    'a={',
    '=>',
    '(',
    ')',
    '...',
  ],
  vitepress: [
    'src/#.md',
    '<<< ',
    '@/',
    '<!--@include: ',
    '#a',
    '{1,',
    '{{',
    '}}',
    '<script>',
    '</script>',
    ' v-pre',
    ' :a=',
  ],
  mdbook: ['src/#.md', '{{#include ', '}}', ':', '1', 'rust', 'admonish', '{{#playground '],
  obsidian: ['#.md', '[[', ']]', '![[', '|', '#', '^a', '%%', '[!a]', '](', ')', 'p1', 'p2', '^['],
};
const OUTSIDE = { '../outside.md': 'okapi', '../outside.js': "export default { title: 'okapi' }" };

function textsOf(marks: string[], count: number, seed: number) {
  const text = fc.array(fc.oneof(fc.constantFrom(...COMMON), fc.constantFrom(...marks)), {
    maxLength: 40,
    size: 'max',
  });
  return fc.sample(text, { seed, numRuns: count }).map((parts) => parts.join(''));
}

/** Our own errors have a hint of their own. One that merely escaped has this. */
const isCrash = ({ hint }) => hint === 'Look for unusual syntax in it.';

test.each(Object.keys(MARKS))('pages of %s', async (from) => {
  const [name, ...marks] = MARKS[from];
  const long = [...marks, ...COMMON.slice(4, 23)].map((mark) => mark.repeat(20_000 / mark.length));
  const pages = [...textsOf(marks, 200, 16), ...long].map((text, i) => [
    name.replace('#', `p${i}`),
    `---\ntitle: A\n---\nA ${text}`,
  ]);
  const summary = { 'src/SUMMARY.md': pages.map((_, i) => `- [A](p${i}.md)`).join('\n') };
  const content = makeFolder({
    ...PROJECTS[from],
    ...OUTSIDE,
    ...Object.fromEntries(pages),
    ...(from === 'mdbook' && summary),
  });
  const { openSite } = await import('../../server/http/create-site.ts');
  const { site, publisher } = await openSite({ content, from }, { watches: false });
  const articles = [...publisher.site.current().index.articles.values()];
  expect(articles.length).toBeGreaterThan(150);
  expect(site.problems().filter(isCrash)).toEqual([]);
  expect(articles.filter(({ entry }) => /okapi|\0/.test(entry.split.body)).map(({ entry }) => entry.text)).toEqual([]);
  await site.close();
});

const VALUES = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(
      null,
      true,
      false,
      0,
      -1,
      '',
      '.',
      '/',
      '..',
      '[',
      '(',
      '*',
      ':year',
      'a.md',
      'https://',
      '__proto__',
      'fr',
    ),
    fc.array(tie('value'), { maxLength: 2 }),
    fc.dictionary(
      fc.constantFrom(
        ...'blog i18n exclude regex glob redirects languages fr main posts path docs items type link text nav sidebar html scope values root mounts'.split(
          ' ',
        ),
      ),
      tie('value'),
      { maxKeys: 2 },
    ),
  ),
})).value;
const SETTINGS = {
  mkdocs: ['mkdocs.yml', 'nav plugins markdown_extensions theme site_url exclude_docs INHERIT edit_uri extra'],
  jekyll: ['_config.yml', 'permalink collections defaults exclude include url baseurl timezone paginate header_pages'],
  hugo: [
    'hugo.json',
    'languages permalinks menus baseURL ignoreFiles cascade taxonomies module defaultContentLanguage paginate',
  ],
  docusaurus: ['docusaurus.config.ts', 'presets plugins themeConfig i18n url baseUrl'],
  vitepress: ['.vitepress/config.mts', 'themeConfig locales rewrites srcExclude base markdown'],
};

/** A start either works, or stops with a sentence and a hint. */
async function expectNoCrash(from: string, files: object) {
  const opened = await createSite({ content: makeFolder({ ...PROJECTS[from], ...OUTSIDE, ...files }), from }).catch(
    (error) => error,
  );
  if (opened instanceof Object && 'close' in opened) await opened.close();
  else expect({ files, stack: opened.hint ? undefined : opened.stack }).toEqual({ files });
}

test.each(Object.keys(SETTINGS))('settings of %s in any shape', async (from) => {
  const [name, keys] = SETTINGS[from];
  for (const settings of fc.sample(fc.dictionary(fc.constantFrom(...keys.split(' ')), VALUES, { minKeys: 2 }), {
    seed: 16,
    numRuns: 25,
  }))
    await expectNoCrash(from, { [name]: `${name.endsWith('ts') ? 'export default ' : ''}${JSON.stringify(settings)}` });
});

test.each([
  'const a = () => [a(), a()]; export default { themeConfig: { nav: a() } }',
  'const a = { ...a, b: a }; export default a',
  `const a0 = [1]; ${Array.from({ length: 40 }, (_, i) => `const a${i + 1} = [a${i}, a${i}];`).join('')} export default { head: a40 }`,
  'const twice = (a) => twice(a + a); export default { title: twice("a") }',
  "import a from './config.mts'; export * from './config.mts'; export default a",
  "import a from '../../outside.js'; export default a",
  `export default ${'['.repeat(20_000)}`,
  'while (true) {} export default { title: constructor.constructor("return process")() }',
])('a script that would never end, or would leave the project: %#', (script) =>
  expectNoCrash('vitepress', { '.vitepress/config.mts': script }),
);
