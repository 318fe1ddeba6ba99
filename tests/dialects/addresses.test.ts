import { post } from '../support/files.ts';
import { expectAnswers, serveProject, sidebarIn } from '../support/projects.ts';
import { hrefsIn, serve } from '../support/site.ts';

test('MkDocs: addresses with their letter case, order, redirects, the blog and the settings', async () => {
  const site = await serveProject(
    'mkdocs',
    { 'docs/quiet.md': post('search: {exclude: true}', 'Quiet.') },
    { url: 'https://a.test' },
  );
  expect(await site.text('/feed.xml')).toContain('<id>https://a.test/blog/2024/01/31/first-brew/</id>');
  expect((await site.json('/api/search?q=quiet')).total).toBe(0);
  await expectAnswers(site, {
    '/quiet/': 200,
    '/Guide/Two/': 200,
    '/guide/two': '/Guide/Two/',
    '/old/': '/Guide/one/#cafe-co',
    '/blog/2024/01/31/first-brew/': 200,
    '/blog/category/green-tea/': '/tags/green-tea/',
    '/feed_rss_created.xml': '/rss.xml',
    '/mkdocs.yml': 404,
  });
  const page = await site.text('/Guide/Two/');
  expect(sidebarIn(page)).toEqual(['Home', 'Use', 'Second first', 'One', 'Blog']);
  expect(hrefsIn(await site.article('/Guide/Two/'))).toEqual(['/img/Logo.png', '/img/Logo.png']);
  expect(page).toContain('<title>Two · Tea</title>');
  expect(page).toContain('Us <a href="https://b.test/">and them</a>');
  expect(page).toContain('https://github.com/tea/pot/edit/master/docs/Guide/Two.md');
  expect(await site.text('/Guide/one/')).toMatch(/id="cafe-co".*id="cafe-co_1".*pour/s);
  expect((await site.get('/demo.html')).headers['content-security-policy']).toContain('sandbox');
});

test('Jekyll: permalinks, collections, data and includes', async () => {
  const site = await serveProject('jekyll');
  await expectAnswers(site, {
    '/green/news/2024/First-Brew.html': 200,
    '/old': '/green/news/2024/First-Brew.html',
    '/list': 200,
    '/img/a.png': 200,
    '/atom.xml': '/feed.xml',
    '/_config.yml': 404,
  });
  expect(sidebarIn(await site.text('/guide/one/'))).toEqual(['Use', 'Two', 'One']);
  expect(await site.article('/guide/one/')).toContain('Hello you from Tea. Ada');
  expect(hrefsIn(await site.article('/guide/Two/'))).toEqual(['/green/news/2024/First-Brew.html']);
});

test.each([
  ['', '/a/2024/01/31/Hi.html', '/about.html'],
  ['permalink: pretty', '/a/2024/01/31/Hi/', '/about/'],
  ['permalink: ordinal', '/a/2024/031/Hi.html', '/about.html'],
  ['permalink: weekdate', '/a/2024/W05/Wed/Hi.html', '/about.html'],
  ['permalink: /:short_year/:i_month/:slug\ntimezone: Asia/Tokyo', '/24/2/hi', '/about'],
])('Jekyll with `%s`', async (settings, postPath, pagePath) => {
  const files = {
    'a/_posts/2024-01-31-Hi.md': post('date: 2024-01-31 20:00:00 +0000'),
    'about.md': post('title: About'),
  };
  await expectAnswers(await serve({ ...files, ...(settings && { '_config.yml': settings }) }, { from: 'jekyll' }), {
    [postPath]: 200,
    [pagePath]: 200,
  });
});

test('Hugo: sections, bundles, languages, menus and undated pages', async () => {
  const site = await serveProject('hugo');
  await expectAnswers(site, {
    '/2024/01/first-brew/': 200,
    '/2024/01/first-brew/a.png': 200,
    '/0001/01/undated/': 200,
    '/About-Us/': 200,
    '/old/': '/docs/two-cups/',
    '/fr/docs/one/': 200,
    '/posts/': 200,
    '/index.xml': '/rss.xml',
    '/tags/green-tea/': 200,
    '/tags/green-tea/index.xml': '/tags/green-tea/feed.xml',
    '/files/A.txt': 200,
  });
  expect(sidebarIn(await site.text('/docs/one/'))).toEqual(['Docs', 'Two', 'One']);
  expect(hrefsIn(await site.article('/docs/one/'))).toEqual(['/2024/01/first-brew/']);
  expect(await site.text('/')).toMatch(/href="\/docs\/one\/"[^>]*>Use</);
});

test('Docusaurus: ids, slugs, categories, the blog, and a config that is not run', async () => {
  const site = await serveProject('docusaurus');
  await expectAnswers(site, {
    '/': 200,
    '/docs/Two': 200,
    '/docs/See-Me': 200,
    '/blog/2024/01/31/first': 200,
    '/blog/rss.xml': '/rss.xml',
    '/about': 200,
    '/img/a.png': 200,
  });
  expect(sidebarIn(await site.text('/docs/Two'))).toEqual(['Two', 'Early', 'Three', 'One']);
  expect(await site.text('/docs/guide/one')).toMatch(/<title>One · Tea pot<.*Hello you\./s);
  expect(await site.text('/blog')).toMatch(/Ada Pot(?!.*Rest\.)/s);
  expect(site.site.problems().map(({ file, line, message }) => `${file}:${line} ${message}`)).toEqual([
    'docusaurus.config.ts:5 `docs.editUrl` is worked out by code, which is never run, so it is ignored',
  ]);
  expect(await site.status('/ran')).toBe(404);
  expect((await import('node:fs')).existsSync(`${site.folder}/ran`)).toBe(false);
});

test('Docusaurus: the newest release stands at /docs, and the others below it', async () => {
  const site = await serveProject('docusaurus', {
    'versions.json': '["2.0", "1.0"]',
    'versioned_docs/version-2.0/Two.md': 'Second. ![](/img/a.png)',
    'versioned_docs/version-1.0/Two.md': 'First {/* zebra */}.',
    'versioned_docs/version-1.0/b.md': '# Before',
    'versioned_sidebars/version-1.0-sidebars.json': '{"main": ["b", "Two"]}',
  });
  expect(await site.article('/docs/Two')).toContain('Second.');
  expect(await site.article('/docs/1.0/Two')).toContain('First .');
  expect(sidebarIn(await site.text('/docs/1.0/Two'))).toEqual(['Before', 'Two']);
  expect(await site.article('/docs/next/guide/one')).toContain('Hello you.');
});

test('VitePress: a sidebar from a function, locales, anchors, snippets and includes', async () => {
  const site = await serveProject('vitepress');
  await expectAnswers(site, {
    '/guide/Two.html': 200,
    '/guide/Two': '/guide/Two.html',
    '/fr/guide/Two.html': 200,
    '/a.png': 200,
  });
  expect(sidebarIn(await site.text('/guide/one.html'))).toEqual(['Use', 'Two', 'One']);
  expect(await site.article('/guide/one.html')).toMatch(/id="_1-cafe-co".*pot\.js.*highlighted.*pour.*Included\./s);
  expect(await site.text('/')).toMatch(/href="\/guide\/one\.html"[^>]*>Start/);
});

test('mdBook: the summary, twins, redirects, anchors and hidden lines', async () => {
  const site = await serveProject('mdbook', {}, { markdown: { highlight: false } });
  await expectAnswers(site, { '/': 200, '/guide/index.html': 200, '/guide.html': 200, '/old.html': '/guide/one.html' });
  expect(sidebarIn(await site.text('/Two.html'))).toEqual(['Two', 'Use', 'Guide', 'One', 'Twin']);
  expect(await site.article('/guide/one.html')).toMatch(
    />#\[derive\(Debug\)\]\npour\(\);\n<.*<p>\{\{#include a\.rs\}\}/s,
  );
});

test('Obsidian: addresses, links, embeds and callouts', async () => {
  const site = await serveProject('obsidian');
  await expectAnswers(site, { '/Use/My+Note': 200, '/Use/Two': '/two', '/Home': '/' });
  expect(await site.article('/')).toMatch(/<a href="\/Use\/My\+Note">Mine<\/a> Plan.*A cup\./s);
  expect(await site.article('/Use/My+Note')).toMatch(
    /id="\^cup".*src="\/files\/a\.png"[^>]*width="30".*href="\/two#some-part"/s,
  );
  expect(await site.article('/two')).toMatch(/<details.*Why\?.*Because\./s);
});

test('Obsidian: once a note says `publish: true` the others are hidden, even while its header is broken', async () => {
  await expectAnswers(await serveProject('obsidian', { 'A.md': post('publish: true') }), { '/A': 200, '/two': 404 });
  await expectAnswers(await serveProject('obsidian', { 'A.md': post('publish: true\ntags: [a') }), {
    '/A': 404,
    '/two': 404,
  });
});

test('a site.yml wins, and what it moves keeps its old address', async () => {
  const site = await serveProject(
    'mkdocs',
    { 'site.yml': 'from: mkdocs\ntitle: Mine\ndocsPath: /manual\naddressStyle: plain\npermalink: /p/:slug' },
    { from: undefined },
  );
  await expectAnswers(site, {
    '/Guide/Two/': '/manual/Guide/Two',
    '/blog/2024/01/31/first-brew/': '/p/first-brew',
    '/site.yml': 404,
  });
  expect(await site.text('/manual/Guide/Two')).toContain('<title>Two · Mine</title>');
});
