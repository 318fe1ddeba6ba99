import { eventually, type Files, makeFolder, PNG, post } from '../support/files.ts';
import { exportedLeaksOf, leaksOf } from '../support/leaks.ts';
import { releases } from '../support/releases.ts';
import { brief, hrefsIn, serve, serveFolder } from '../support/site.ts';

const COMMENTS = `Before <!-- zebra --> after.

<!-- zebra

# zebra
-->

Open <!-- zebra

zebra \`zebra\` --> shut.

## Heading <!-- zebra -->

- item <!-- zebra
- zebra -->

| a | b |
|---|---|
| c <!-- zebra | zebra --> | d |

!!! note
    Inside <!-- zebra -->

::: tip
<!--
:::
zebra -->
:::

<div><!-- zebra --></div>

Text
[//]: # (zebra (a) zebra)

$$
a <!-- zebra -->
$$

{include-file: notes lines="3-4"}

{include-file: part}

\`<!-- span -->\`

\`\`\`html
<!-- fence -->
\`\`\`

    <!-- indented -->

A lone <!-- in prose.

Last words. <!-- zebra -->

<!-- zebra, never closed`;

test.each(['sanitize', 'escape', 'trust'])('with `html: %s`, comments and private keys go nowhere', async (html) => {
  const site = await serve({
    'site.yml': `markdown: {html: ${html}}\nviews: views`,
    'views/partials/head.eta': '<%= JSON.stringify(it.yaml) %>',
    'posts/2025-01-01_a.md': post('_notes: zebra\nseo: {_todo: zebra, kept: 1}', COMMENTS),
    'docs/b.md': 'Words <!-- a\n# zebra\n-->\n\n```md\n{include-file: part lines="1-6"}\n```',
    'includes/notes.md': 'A\n<!--\nzebra\nzebra\n-->',
    'includes/part.md': post('title: Part\n_notes:\n  - zebra', 'Included.\n<!-- zebra -->'),
  });
  expect(await leaksOf(site, ['/api/posts/a'])).toEqual([]);
  expect(await exportedLeaksOf(site.folder)).toEqual([]);
  expect((await site.json('/api/posts/a')).yaml).toEqual({ seo: { kept: 1 } });
  const markdown = await site.text('/posts/a.md');
  for (const kept of [
    'Before  after.',
    '<!-- span -->',
    '<!-- fence -->',
    '<!-- indented -->',
    'lone <!-- in',
    'Last words.',
  ])
    expect(markdown).toContain(kept);
  expect(await site.article('/posts/a')).toMatch(/Included\..*in prose\..*Last words\./s);
});

test('a comment that may swallow more than was meant is a warning, and a problem below it has its own line', async () => {
  const { site, get } = await serve({ 'docs/a.md': 'A <!-- b\n\nc -->\n\n[x](javascript:1)\n\n<!-- todo ->' });
  await get('/docs/a');
  expect(brief(site.problems())).toEqual(['docs/a.md:1 warning', 'docs/a.md:5 warning', 'docs/a.md:7 warning']);
});

test('what is unlisted answers at its address, with noindex, and is named nowhere', async () => {
  const unlisted = (key: string) => post(`title: zebra\ntags: [tea, zebra]\nauthor: zebra\n${key}: true`, 'zebra');
  const site = await serve({
    'posts/2024-01-01_old.md': post('tags: tea'),
    'posts/2024-06-01_zebra.md': unlisted('unlisted'),
    'posts/2024-06-01_zebra/pic.png': PNG,
    'posts/2025-01-01_new.md': 'New.',
    'docs/a.md': 'A.',
    'docs/zebra/zebra.md': unlisted('hidden'),
    'docs/guide/index.md': unlisted('unlisted'),
    'docs/guide/b.md': 'B.',
    'pages/zebra.md': unlisted('unlisted'),
  });
  expect(await leaksOf(site)).toEqual([]);
  expect(await site.text('/sitemap.xml')).not.toContain('/docs/guide<');
  expect(await site.text('/tags')).toContain('tea <span>1</span>');
  expect(site.site.posts().map(({ slug }) => slug)).toEqual(['new', 'old']);
  for (const address of ['/posts/zebra', '/docs/zebra/zebra', '/docs/guide', '/zebra']) {
    const page = await site.get(address);
    expect([address, page.status]).toEqual([address, 200]);
    expect(page.text).toContain('<meta name="robots" content="noindex">');
    expect((await site.get(`${address}.md`)).headers['x-robots-tag']).toBe('noindex');
    for (const url of hrefsIn(page.text))
      if (!url.startsWith('#')) expect([url, await site.status(url)]).toEqual([url, 200]);
  }
  expect(await site.status('/posts/zebra/pic.png')).toBe(200);
  const own = ['docs/guide', 'docs/zebra/zebra', 'posts/zebra', 'zebra'].flatMap((name) => [
    `${name}.html`,
    `${name}.md`,
    `${name}/index.html`,
  ]);
  expect((await exportedLeaksOf(site.folder)).filter((name) => !name.startsWith('posts/2024'))).toEqual(
    [...own, 'posts/zebra/pic.png'].sort(),
  );
});

test.each(['draft', 'unlisted'])('with `%s: true`, no list, link or setting gives a page away', async (key) => {
  const header = (more: string) => `title: zebra\nslug: zebra\n${key}: true\n${more}`;
  const site = await serve({
    'site.yml': `markdown: {wikiLinks: true}
sidebar: [open.md, {page: secret.md, title: zebra}, {title: zebra, items: [more/]}]
authors: {zebra: {bio: zebra}}`,
    'posts/2025-01-01_open.md': post(
      'series: Tea\ntags: tea',
      '[[later]] [[secret]] ![[cup.png]]\n\n{latest-posts: 9}',
    ),
    'posts/2025-01-02_later/index.md': post(
      header('series: Tea\ntags: tea\npinned: true\nauthor: zebra'),
      '[[open]] ![](cup.png)',
    ),
    'posts/2025-01-02_later/cup.png': 'zebra',
    'docs/open.md': 'Open.',
    'docs/secret.md': post(header(''), '[[open]] [a](open.md)'),
    'docs/more/deep.md': post(header('')),
  });
  expect(await leaksOf(site)).toEqual([]);
  expect(await site.text('/posts/open')).toContain('[[later]] [[secret]] ![[cup.png]]');
});

test('a hidden page stays hidden when the settings name it or it asks for an address', async () => {
  const site = await serve({
    'site.yml': `home: pages/front.md
logo: posts/2025-01-02_b/cup.png
redirects: {/old: pages/front.md, /older: posts/2025-01-02_b/index.md}
nav: [{title: zebra, url: pages/front.md}, {title: zebra, items: [{title: zebra, url: pages/front.md}]}]
banner: "[News](posts/2025-01-02_b/index.md)"`,
    'pages/front.md': post('draft: true\nslug: zebra\nhero: {name: zebra, image: hero.png}'),
    'pages/hero.png': 'zebra',
    'posts/2025-01-01_a.md': 'A.',
    'posts/2025-01-02_b/index.md': post('draft: true\npermalink: /zebra'),
    'posts/2025-01-02_b/cup.png': 'zebra',
  });
  expect(await leaksOf(site, ['/blog', '/old', '/older', '/hero.png', '/_flatleaf/images/1/cup.png'])).toEqual([]);
  expect(await exportedLeaksOf(site.folder)).toEqual([]);
});

test('a draft translation is hidden on its own, and the site is as if it were not there', async () => {
  const draft = post('draft: true\ntitle: zebra\nslug: zebra\ntags: zebra', 'zebra ![](own.png) ![](cup.png)');
  const open = {
    'site.yml': 'languages: [en, fr]',
    'docs/a.md': 'A.',
    'posts/2025-01-01_b/index.md': '![](cup.png)',
    'posts/2025-01-01_b/cup.png': PNG,
  };
  const hidden = {
    'docs/fr/a.md': draft,
    'posts/2025-01-01_b/index.fr.md': draft,
    'posts/2025-01-01_b/own.png': 'zebra',
  };
  const [site, without] = [await serve({ ...open, ...hidden }), await serve(open)];
  expect(
    await leaksOf(site, [
      '/posts/b/own.png',
      '/fr/feed.xml',
      '/fr/llms.txt',
      '/api/search?q=zebr&lang=fr',
      '/fr/zebrr',
    ]),
  ).toEqual([]);
  for (const address of ['/posts/b', '/posts/b/cup.png', '/docs/a', '/fr/docs/a', '/fr/posts/b', '/sitemap.xml'])
    expect((await site.text(address)).replaceAll(site.port, '')).toBe(
      (await without.text(address)).replaceAll(without.port, ''),
    );
  expect(await exportedLeaksOf(site.folder)).toEqual([]);
});

test('a translation is as hidden as its original, unless it says `draft: false`', async () => {
  const site = await serve({
    'site.yml': 'languages: [en, fr]',
    'docs/a.md': post('draft: true', 'zebra'),
    'docs/fr/a.md': '# zebra\n\n![](a.png)',
    'docs/a.png': 'zebra',
    'docs/b.md': post('unlisted: true'),
    'docs/b.fr.md': '# zebra',
    'pages/c.md': post('publishDate: 2999-01-01'),
    'pages/c.fr.md': '# zebra',
    'drafts/2025-01-01_d.md': 'zebra',
    'posts/2025-01-01_d.fr.md': '# zebra',
    'posts/2025-01-02_e/index.md': post('draft: true\nslug: zebra\ntags: zebra', 'zebra ![](own.png)'),
    'posts/2025-01-02_e/index.fr.md': post('draft: false', 'Ouvert. ![](cup.png)'),
    'posts/2025-01-02_e/own.png': 'zebra',
    'posts/2025-01-02_e/cup.png': PNG,
  });
  const guesses = [
    '/fr/',
    '/fr/docs/a',
    '/docs/a.png',
    '/fr/c',
    '/fr/posts/d',
    '/posts/2025-01-02_e/own.png',
    '/api/search?q=zebr&lang=fr',
  ];
  expect(await leaksOf(site, guesses)).toEqual([]);
  expect(await Promise.all(['/fr/posts/e', '/posts/2025-01-02_e/cup.png', '/fr/docs/b'].map(site.status))).toEqual([
    200, 200, 200,
  ]);
});

test.each(['[en, fr, ar]', '[en, ar]', '[en, fr-FR]', '[en]', '[fr, en, ar]'])(
  'with `languages: %s`, whatever looks like the translation of a draft is hidden',
  async (languages) => {
    const site = await serve({
      'site.yml': `languages: ${languages}`,
      'docs/open.md': 'Open.',
      'docs/a.md': post('draft: true'),
      'docs/a.fr.md': '# zebra',
      'docs/ar/a.md': '# zebra',
      'docs/a.de.md': '# zebra',
    });
    expect(await leaksOf(site, ['/fr/llms.txt', '/ar/llms.txt'])).toEqual([]);
    expect(brief(site.site.problems())).toContain('docs/a.de.md:1 warning');
  },
);

test("so is one whose date or number differs, and no link leads to an unlisted translation's own address", async () => {
  const site = await serve({
    'site.yml': 'languages: [en, fr]',
    'drafts/a.md': 'A.',
    'posts/2025-01-01_a.fr.md': '# zebra',
    'docs/05-b.md': post('draft: true'),
    'docs/fr/b.md': '# zebra',
    'docs/c.md': '[d](d.md)',
    'docs/d.md': 'D.',
    'docs/d.fr.md': post('unlisted: true\nslug: zebra'),
  });
  expect(await leaksOf(site, ['/fr/', '/fr/llms.txt'])).toEqual([]);
  expect(await Promise.all(['/fr/docs/d', '/fr/docs/zebra'].map(site.status))).toEqual([200, 200]);
  expect(brief(site.site.problems())).toEqual(['docs/fr/b.md:1 warning', 'posts/2025-01-01_a.fr.md:1 warning']);
});

test('a file that only hidden entries use is hidden, wherever it lies', async () => {
  const pictures = ['a', 'my b', 'c', 'd', 'e', 'f', 'g', 'h', 'wiki'].map((name) => `posts/images/${name}.png`);
  const hidden = [...pictures, 'docs/guide/i.png', 'static/j.png'];
  const open = ['posts/images/shared.png', 'posts/images/unused.png', 'posts/other/a.png', 'static/logo.png'];
  const site = await serve({
    ...Object.fromEntries([...hidden.map((name) => [name, 'zebra']), ...open.map((name) => [name, PNG])]),
    'site.yml': 'public: static',
    'static/site.css': 'h1 { background: url(logo.png) }',
    'posts/2025-01-01_draft.md': post(
      'draft: true\nimage: images/c.png',
      '![](images/a.png) ![](images/my%20b.png) <img src="/posts/Images/D.PNG"> ![](images/shared.png) ![](/j.png) ![](/logo.png)',
    ),
    'posts/2999-01-01_later.md': '[r]: images/e.png\n\n{include-file: part}',
    'includes/part.md': '{image: "images/f.png"}',
    'drafts/next.md':
      '![](../posts/images/g.png) ![](images/h.png) ![[wiki.png]] ![](https://other.test/posts/images/unused.png)',
    'docs/guide/index.md': post('draft: true', '![](i.png)'),
    'docs/guide/open.md': 'Open.',
    'posts/2025-01-02_open.md': post(
      '_cover: images/c.png',
      '![](images/shared.png) ![](other/a.png) <!-- ![](images/a.png) -->',
    ),
  });
  const statuses = (names: string[]) =>
    Promise.all(names.map((name) => site.status(`/${name.replace('static/', '')}`)));
  expect(await statuses(hidden)).toEqual(hidden.map(() => 404));
  expect(brief(site.site.problems())).toEqual(['static/j.png:1 warning']);
  expect(await statuses(open)).toEqual(open.map(() => 200));
  expect(await exportedLeaksOf(site.folder)).toEqual([]);

  site.write({ 'posts/2025-01-02_open.md': post('_cover: images/c.png', '![](images/a.png)') });
  await eventually(async () =>
    expect(await statuses(['posts/images/a.png', 'posts/images/shared.png'])).toEqual([200, 404]),
  );
});

test('a hidden file or the settings cannot be included, in whole, in part or in a fence', async () => {
  const names = [
    'draft',
    'broken',
    'drafts/notes.txt',
    'posts/2999-01-01_later.md',
    'posts/2999-01-01_later/a.txt',
    'site.yml',
  ];
  const commands = [...names.map((name) => `{include-file: ${name}}`), '{include-file: draft lines="4"}'];
  const site = await serve({
    'site.yml': 'includes: {paths: [includes, .], extensions: yml} # zebra',
    'includes/draft.md': post('draft: true', 'zebra'),
    'includes/broken.md': 'x---\nprivate: true\n---\nzebra',
    'drafts/notes.txt': 'zebra',
    'posts/2999-01-01_later.md': 'zebra',
    'posts/2999-01-01_later/a.txt': 'zebra',
    'docs/a.md': `${commands.join('\n')}\n\`\`\`\n{include-file: draft}\n\`\`\``,
  });
  expect(await leaksOf(site, ['/docs/a'])).toEqual([]);
  expect(brief(site.site.problems())).toEqual([1, 2, 3, 4, 5, 6, 7, 9].map((line) => `docs/a.md:${line} error`));
});

test.each([false, true])('what a version hid stays hidden in it, with `dev: %s`', async (dev) => {
  const hidden = {
    'docs/draft.md': post('draft: true\ntitle: zebra', 'zebra ![](own.png) ![](/loose.png)'),
    'docs/draft.fr.md': '# zebra',
    'docs/later.md': post('publishDate: 2999-01-01', 'zebra'),
    'docs/own.png': 'zebra',
    'docs/wip/a.md': 'zebra',
    'docs/_notes.txt': 'zebra',
    'docs/.env': 'zebra',
    'includes/part.md': post('private: true', 'zebra'),
    'static/loose.png': 'zebra',
    'static/unused.txt': 'zebra',
  };
  const open = '<!-- zebra --> {include-file: part} {include-file: ../site.yml} [a](draft.md) [b](wip/a.md)';
  const folder = releases(
    { v1: { ...hidden, 'site.yml': 'drafts: docs/wip\npublic: static # zebra', 'docs/a.md': open } },
    {
      ...{ docs: null, includes: null, static: null },
      'site.yml': "versions: {tags: 'v*', each: major}\nlanguages: [en, fr]",
      'docs/a.md': 'A.',
    },
  );
  const site = await serveFolder(folder, { dev });
  const names = [...Object.keys(hidden), 'site.yml'].map((name) => name.replace(/^(docs|static)\//, ''));
  const guesses = names
    .flatMap((name) => [name, name.replace('.md', ''), `_/${name}`, `${name.replace('.md', '')}?switch`])
    .flatMap((name) => [`/docs/1/${name}`, `/fr/docs/1/${name}`]);
  expect(await site.status('/docs/1/a')).toBe(200);
  expect(await leaksOf(site, [...guesses, '/docs/1/a', '/docs/1/zebrr', '/api/search?q=zebr&version=1'])).toEqual([]);
  if (!dev) expect(await exportedLeaksOf(folder)).toEqual([]);
});

const PROJECT: Files = {
  'content/plugin.mjs': "export default { name: 'zebra' }",
  'content/theme/unused.eta': 'zebra',
  'content/theme/mine.css': 'b {}',
  'content/posts/2025-01-01_open.md': post('_notes: zebra'),
  'content/posts/2025-01-01_draft/index.md': post('draft: true', 'zebra'),
  'content/posts/2025-01-01_draft/pic.png': 'zebra',
  'content/posts/2025-01-01_draft/data.csv': 'zebra',
  'content/posts/_parts/a.txt': 'zebra',
  'content/posts/2025-01-01_other.mdx': 'zebra',
  'content/drafts/a.md': 'zebra',
  'content/drafts/images/a.png': 'zebra',
  'content/_drafts/a.html': 'zebra',
  'content/docs/a.md': '<!-- zebra -->',
  'content/includes/a.txt': 'zebra',
  'content/data/a.yml': 'zebra',
  'content/static/a.md': post('draft: true', 'zebra'),
  'content/static/a.css': 'a {}',
};

test.each([
  ['public: .', '/static/a.css'],
  ['public: ..', '/content/static/a.css'],
  ['public: static', '/a.css'],
  ['public: theme', '/mine.css'],
  ['public: posts', '/posts/open'],
  ['public: posts/2025-01-01_draft', '/posts/open'],
  ['public: docs', '/docs/a'],
  ['public: drafts/images', '/posts/open'],
  ['public: includes', '/posts/open'],
  ['public: data', '/posts/open'],
  ['docs: [docs, site.yml]', '/docs/a'],
  ['docs: {path: ., extensions: [yml]}', '/posts/open'],
])('`%s` serves nothing hidden, no source and no settings', async (setting, stillServed) => {
  const files = { ...PROJECT, 'content/site.yml': `${setting}\nviews: theme\nplugins: plugin.mjs # zebra` };
  const root = makeFolder(files);
  const site = await serve({}, { content: `${root}/content` });
  const guesses = Object.keys(files).flatMap((name) =>
    name.split('/').map((_, i, all) => `/${all.slice(i).join('/')}`),
  );
  expect(await leaksOf(site, [...guesses, '/docs/site'])).toEqual([]);
  expect(await site.status(stillServed)).toBe(200);
});
