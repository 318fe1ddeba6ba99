// Each project has a page that says Open. Whatever says zebra, the other tool does not publish.
import { flatleaf } from '../support/command.ts';
import { makeFolder, PNG, post, treeOf } from '../support/files.ts';
import { serve } from '../support/site.ts';

const vitepress = (config: string, files = {}) => ({
  '.vitepress/config.ts': config,
  'a.md': 'Open',
  'internal/b.md': 'zebra',
  ...files,
});
const docusaurus = (docs: string, more = '') => ({
  'docusaurus.config.js': `${more}export default { presets: [['classic', { docs: ${docs} }]] }`,
  'docs/a.md': 'Open',
  'docs/internal/b.md': 'zebra',
});
const mkdocs = (config: string, files = {}) => ({
  'mkdocs.yml': `site_name: A\n${config}`,
  'docs/a.md': 'Open',
  ...files,
});
const hugo = (config: string, files = {}) => ({
  'hugo.toml': config,
  'content/docs/a.md': post('title: A', 'Open'),
  ...files,
});
const jekyll = (config: string, files = {}) => ({ '_config.yml': config, 'a.md': post('title: A', 'Open'), ...files });
const secret = (header = '') => post(`title: zebra\n${header}`, 'zebra');
const inAnHour = new Date(Date.now() + 3_600_000).toISOString();
const I18N = 'languages: [{locale: en, default: true}, {locale: de, build: false}]';

async function exportOf(from: string, files) {
  const out = makeFolder();
  const { code, stderr } = await flatleaf(['export', makeFolder(files), '--from', from, '--out', out]);
  return { code, stderr, text: JSON.stringify(treeOf(out)) };
}

test.each([
  [
    'vitepress',
    vitepress("export default { srcExclude: ['internal', 'notes/', './c.md'] }", {
      'notes/d/c.md': 'zebra',
      'c.md': 'zebra',
    }),
  ],
  [
    'vitepress',
    vitepress(
      "import { extendConfig, defineConfig } from 'x'; export default extendConfig(defineConfig({ srcExclude: ['internal'] }))",
    ),
  ],
  ['vitepress', vitepress("import { theme } from 'x'; export default theme({ a: 1 })({ srcExclude: ['internal'] })")],
  [
    'vitepress',
    vitepress(
      "import { mergeConfig } from 'x'; export default mergeConfig({ srcExclude: ['internal'] }, { srcExclude: ['c.md'] })",
      { 'c.md': 'zebra' },
    ),
  ],
  [
    'vitepress',
    vitepress("const base = { srcExclude: ['internal'] }; export default { extends: base, srcExclude: [] }"),
  ],
  [
    'vitepress',
    vitepress(
      "function wrap(c) { c.head ??= []; return c }; export default wrap({ srcExclude: ['a/../internal', 'p(1)'] })",
      { 'p(1)/c.md': 'zebra' },
    ),
  ],
  [
    'vitepress',
    vitepress(
      "export default { srcExclude: ['internal'], ...(process.env.CI && { head: [] }), vite: { publicDir: 'files' } }",
      { 'public/c.txt': 'zebra' },
    ),
  ],
  [
    'mkdocs',
    mkdocs('plugins: [meta: {meta_file: meta.yml}, encryptcontent]', {
      'docs/m/meta.yml': 'password: zebra',
      'docs/m/b.md': 'zebra',
      'docs/m2/b.md': 'zebra',
      'docs/c.md': secret('password:'),
    }),
  ],
  ['docusaurus', docusaurus("{ exclude: ['internal'] }")],
  ['docusaurus', docusaurus("{ include: ['**/*.md', '!internal/**'] }")],
  [
    'docusaurus',
    docusaurus(
      "{ exclude: [...GlobExcludeDefault, 'internal/'] }",
      "import { GlobExcludeDefault } from '@docusaurus/utils';",
    ),
  ],
  [
    'mkdocs',
    mkdocs('plugins: [encryptcontent: {global_password: !ENV P}]', {
      'docs/a.md': post("password: ''", 'Open'),
      'docs/b.md': 'zebra',
    }),
  ],
  [
    'mkdocs',
    mkdocs('plugins: [encryptcontent: {password_inventory: {staff: p}}]', { 'docs/b.md': secret('level: staff') }),
  ],
  [
    'mkdocs',
    mkdocs(`plugins: [i18n: {${I18N}}]`, {
      'docs/a.de.md': 'zebra',
      'docs/a.es.md': 'zebra',
      'docs/a.de.png': 'zebra',
    }),
  ],
  [
    'mkdocs',
    {
      'mkdocs.yml': `plugins: [i18n: {docs_structure: folder, ${I18N}}]`,
      'docs/en/a.md': 'Open',
      'docs/de/a.md': 'zebra',
    },
  ],
  [
    'mkdocs',
    mkdocs('plugins: [group: {enabled: !ENV [CI, false], plugins: [meta]}]', {
      'docs/b/.meta.yml': 'draft: true',
      'docs/b/c.md': 'zebra',
    }),
  ],
  [
    'mkdocs',
    mkdocs("plugins: [exclude: {enabled: !ENV [CI, false], regex: ['(?i)B\\.md\\Z']}]", { 'docs/b.md': 'zebra' }),
  ],
  [
    'hugo',
    hugo('', {
      'content/docs/b/index.md': post('build: {publishResources: false}', '![](used.png)'),
      'content/docs/b/used.png': PNG,
      'content/docs/b/c.txt': 'zebra',
    }),
  ],
  ['hugo', hugo('', { 'content/next/_index.md': secret('publishDate: 2999-01-01'), 'content/next/c.txt': 'zebra' })],
  [
    'hugo',
    hugo("[frontmatter]\npublishDate = ['releaseDate']\nexpiryDate = ['until']", {
      'content/docs/b.md': secret('releaseDate: 2999-01-01'),
      'content/docs/c.md': secret('until: 2001-01-01'),
    }),
  ],
  [
    'hugo',
    hugo("[[module.mounts]]\nsource = 'static'\ntarget = 'static'\nexcludeFiles = ['**.psd', 'private']", {
      'static/a/b.psd': 'zebra',
      'static/private/c.txt': 'zebra',
    }),
  ],
  [
    'hugo',
    hugo("[[module.mounts]]\nsource = 'content'\ntarget = 'content'\nfiles = ['! docs/b*', 'docs/**']", {
      'content/docs/b.md': secret(),
      'content/c.md': secret(),
    }),
  ],
  ['hugo', hugo('[languages.en]\n[languages.fr.cascade]\ndraft = true', { 'content/docs/a.fr.md': secret() })],
  [
    'hugo',
    hugo('', {
      'content/docs/b/_index.md': secret('cascade: {draft: true, target: {sites: {matrix: {languages: [fr]}}}}'),
      'content/docs/b/c.md': secret(),
    }),
  ],
  [
    'hugo',
    hugo('[languages.en]\n[languages.fr]', { 'content/docs/_index.fr.md': 'Open', 'content/docs/b.pdf': 'zebra' }),
  ],
  ['hugo', hugo("ignoreFiles = ['b/index']", { 'content/docs/b/index.md': secret(), 'content/docs/b/c.md': secret() })],
  ['hugo', hugo('[cascade.build]\npublishResources = false', { 'content/docs/b.pdf': 'zebra' })],
  ['hugo', hugo('', { 'content/docs/b.md': secret(`date: ${inAnHour}`) })],
  [
    'hugo',
    hugo("disableKinds = ['section']", {
      'content/docs/_index.md': secret(),
      'content/docs/b.md': secret('outputs: [json]'),
    }),
  ],
  ['hugo', hugo('', { 'content/posts/b.md': secret('draft: true\nimages: [img/b.png]'), 'static/img/b.png': 'zebra' })],
  [
    'jekyll',
    jekyll('defaults: [{scope: {path: _posts/2019}, values: {published: false}}]', {
      '_posts/2019-01-01-b.md': secret(),
    }),
  ],
  [
    'jekyll',
    jekyll('collections_dir: mine', { '_posts/2019-01-01-b.md': secret(), 'news/_posts/2019-01-01-c.md': secret() }),
  ],
  ['hugo', hugo('', { 'content/docs/b.md': secret('lastmod: 2999-01-01') })],
  ['hugo', hugo("disableKinds = ['section', 'term']", { 'content/e/c.txt': 'zebra', 'content/tags/x/c.txt': 'zebra' })],
  ['hugo', hugo('', { 'content/_index.md': secret('draft: true'), 'content/c.txt': 'zebra' })],
  [
    'hugo',
    hugo('', {
      'content/posts/_index.md': post(`publishDate: ${inAnHour}`),
      'content/posts/b.md': post('date: 2024-01-01'),
      'content/posts/c.txt': 'zebra',
    }),
  ],
  ['jekyll', jekyll('', { 'b.md': secret('published:') })],
  ['jekyll', jekyll('timezone: Asia/Tokyo', { '_posts/2024-01-01-b.md': secret(`date: ${inAnHour.slice(0, 19)}`) })],
  [
    'jekyll',
    jekyll('collections_dir: mine\ncollections: {g: {output: true}}\nexclude: [_g/sub]', {
      'mine/_g/sub/b.md': secret(),
    }),
  ],
  ['jekyll', jekyll('collections: {guide: {output: true}}', { '_guide/b.md': secret('date: January 5, 2099') })],
  [
    'jekyll',
    jekyll('', {
      'site.yml': 'exclude: [b.md, _data/secret.yml]',
      'b.md': secret(),
      '_data/secret.yml': 'a: zebra',
      'c.md': post('title: C', '{{ site.data.secret.a }} {% include_relative b.md %}'),
    }),
  ],
])('%s: what the tool hides is not exported (%#)', async (from, files) => {
  const { code, text } = await exportOf(from, files);
  expect([code, text.includes('Open'), text.includes('zebra')]).toEqual([0, true, false]);
});

test.each([
  ['vitepress', vitepress("import { list } from 'x'; export default { srcExclude: list() }"), '`srcExclude`'],
  ['vitepress', vitepress("import { shared } from 'x'; export default { ...shared }"), '`the config`'],
  [
    'vitepress',
    vitepress("const c = { srcExclude: [] }; if (process.env.CI) c.srcExclude.push('internal'); export default c"),
    '`srcExclude` is changed',
  ],
  ['docusaurus', docusaurus("{ exclude: ['a', hidden()] }"), '`docs.exclude`'],
  [
    'vitepress',
    vitepress("export default { srcExclude: process.env.CI ? ['internal'] : [] }"),
    '`srcExclude` depends on the environment',
  ],
  [
    'vitepress',
    vitepress(
      "import { add } from 'x'; const list = []; const same = list; add(same); export default { srcExclude: list }",
    ),
    '`srcExclude` is changed',
  ],
  ['docusaurus', docusaurus('options()'), '`classic.docs`'],
  [
    'mkdocs',
    mkdocs('exclude_docs: !ENV HIDDEN', { 'docs/internal/b.md': 'zebra' }),
    '`exclude_docs` comes from the environment',
  ],
  ['mkdocs', mkdocs('plugins: [file-filter]', { 'docs/internal/b.md': 'zebra' }), 'file-filter'],
  [
    'mkdocs',
    mkdocs('hooks: [h.py]', {
      'h.py': 'def on_files(files, config):\n  files.remove(f)',
      'docs/internal/b.md': 'zebra',
    }),
    'h.py',
  ],
  ['hugo', hugo("ignoreFiles = ['[[:alpha:]]nternal']", { 'content/internal/b.md': secret() }), '`ignoreFiles`'],
  [
    'jekyll',
    jekyll('', { '_plugins/a.rb': 'site.pages.reject! { |page| page.url =~ /internal/ }', 'internal/b.md': secret() }),
    '_plugins/a.rb',
  ],
  [
    'mdbook',
    {
      'book.toml': '[preprocessor.private]',
      'src/SUMMARY.md': '- [A](a.md)\n- [B](internal/b.md)',
      'src/a.md': 'Open',
      'src/internal/b.md': 'zebra',
    },
    'private',
  ],
])('%s: a setting that may hide and cannot be understood waits for `exclude` (%#)', async (from, files, name) => {
  expect(await exportOf(from, files)).toEqual({ code: 1, stderr: expect.stringContaining(name), text: '{}' });
  await expect(serve(files, { from })).rejects.toThrow(name);
  expect(
    (await serve(files, { from, dev: true })).site
      .problems()
      .map(({ message }) => message)
      .join(),
  ).toContain(name);
  expect((await flatleaf(['check', makeFolder(files), '--from', from])).stdout).toMatch(/may hide pages.*From /s);
  const { code, text } = await exportOf(from, { ...files, 'site.yml': 'exclude: internal/' });
  expect([code, text.includes('Open'), text.includes('zebra')]).toEqual([0, true, false]);
});

test('a config inside an unknown wrapper keeps its sidebar', async () => {
  const config =
    "import { wrap } from 'x'; export default wrap({ themeConfig: { sidebar: [{ text: 'In the sidebar', link: '/a' }] } })";
  expect(await (await serve(vitepress(config), { from: 'vitepress' })).text('/a.html')).toContain('In the sidebar');
});

test.each([
  [
    'hugo',
    hugo("[[permalinks]]\npattern = '/d/:slug/'\n[permalinks.target]\nkind = 'page'\npath = '/docs/**'"),
    '/d/a/',
  ],
  [
    'hugo',
    hugo("[languages.en]\n[languages.fr.permalinks]\ndocs = '/aide/:slug/'", {
      'content/docs/a.fr.md': post('title: Un', 'Open'),
    }),
    '/fr/aide/un/',
  ],
  ['hugo', hugo('', { 'content/docs/A & B.md': post('title: A', 'Open') }), '/docs/a--b/'],
  [
    'jekyll',
    jekyll('permalink: /:hour/:minute/:second/:w_day/:long_day/:title/', {
      '_posts/2024-01-07-b.md': post('date: 2024-01-07 09:05:03', 'Open'),
    }),
    '/09/05/03/7/Sunday/b/',
  ],
  ['mdbook', { 'book.toml': '', 'src/SUMMARY.md': '- [P](b(1).md)', 'src/b(1).md': 'Open' }, '/b(1).html'],
])('%s keeps its address (%#)', async (from, files, address) => {
  expect(await (await serve(files, { from })).get(address)).toMatchObject({
    status: 200,
    text: expect.stringContaining('Open'),
  });
});
