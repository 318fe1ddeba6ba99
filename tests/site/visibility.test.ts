import { symlinkSync } from 'node:fs';
import { startServer } from '../support/command.ts';
import { makeFolder, PNG, post } from '../support/files.ts';
import { hrefsIn, serve, serveFolder } from '../support/site.ts';

const hidden = (header = '') =>
  post(`title: zebra\ntags: zebra\nauthor: zebra\naliases: /old\n${header}`, 'zebra ![](pic.png)');
const FILES = {
  'site.yml': 'title: Open # zebra',
  '.env': 'zebra',
  'posts/2024-01-01_open.md': post('tags: tea', 'Open. [a](../drafts/a/index.md) {include-file: ../drafts/a/index.md}'),
  'posts/.secret.png': 'zebra',
  'posts/_parts/x.png': 'zebra',
  'posts/notes.txt': 'zebra',
  'drafts/a/index.md': hidden(),
  'drafts/a/pic.png': 'zebra',
  'drafts/loose.png': 'zebra',
  'posts/2024-02-01_b/index.md': hidden('draft: true'),
  'posts/2024-02-01_b/pic.png': 'zebra',
  'posts/2999-01-01_c.md': hidden(),
  'posts/2999-01-01_c/pic.png': 'zebra',
  'posts/2024-03-01_d.md': hidden('published: false'),
  'posts/2024-03-01_e.md': hidden('oops: ['),
  'docs/open.md': 'Open.',
  'docs/f/index.md': hidden('status: draft\nid: f'),
  'docs/f/pic.png': 'zebra',
  'pages/g.md': hidden('draft: true'),
};
const GUESSES = [
  ...'abcde'
    .split('')
    .flatMap((slug) => [`/posts/${slug}`, `/posts/${slug}.md`, `/posts/${slug}/pic.png`, `/api/posts/${slug}`]),
  ...[
    '/posts/2024-02-01_b',
    '/posts/2024-02-01_b/pic.png',
    '/posts/2024-02-01_b/index.md',
    '/posts/2999-01-01_c/pic.png',
    '/old',
  ],
  ...[
    '/drafts/a/index.md',
    '/drafts/a/pic.png',
    '/drafts/loose.png',
    '/docs/f',
    '/docs/f/pic.png',
    '/docs/-/f',
    '/g',
    '/g.md',
  ],
  ...[
    '/tags/zebra',
    '/tags/zebra/feed.xml',
    '/authors/zebra',
    '/site.yml',
    '/.env',
    '/posts/.secret.png',
    '/posts/_parts/x.png',
    '/posts/notes.txt',
  ],
  ...['..', '%2e%2e', '%252e%252e', '.%2e'].flatMap((up) =>
    ['/', '%2f', '%5c', '\\'].map((slash) => `/posts/${up}${slash}drafts${slash}loose.png`),
  ),
  ...[
    '/docs/../site.yml',
    '/_flatleaf/../../package.json',
    '/_flatleaf/manifest.json',
    '/posts/open%00.png',
    '/%',
    '/%c0%ae%c0%ae/.env',
    '//site.yml',
  ],
  ...['/_flatleaf/edit', '/_flatleaf/events', '/_flatleaf/problems'],
];

test.each(['development', 'production', ''])(
  'with NODE_ENV=%j no response holds anything of a draft',
  async (NODE_ENV) => {
    const { get } = await startServer(['serve', makeFolder(FILES)], { env: { NODE_ENV } });
    for (const address of GUESSES) expect([address, (await get(address)).status]).toEqual([address, 404]);
    const lists = [
      '/api/posts',
      '/api/posts/open',
      '/api/search?q=zebr',
      '/search?q=zebr',
      '/rss.xml',
      '/feed.json',
      '/sitemap.xml',
      '/llms.txt',
      '/posts/zebr',
    ];
    // A Set's loop also visits what is added during it.
    const addresses = new Set(['/', ...lists, ...GUESSES]);
    for (const address of addresses) {
      const { text, headers } = await get(address);
      expect(`${text}${JSON.stringify(headers)}`).not.toMatch(/zebra/i);
      for (const url of hrefsIn(text)) if (url.startsWith('/')) addresses.add(url);
    }
    expect(addresses).toContain('/docs/open');
  },
);

test('a hidden post gives the same answer as an absent one', async () => {
  const open = { 'posts/2024-01-01_open.md': '[a](2024-02-01_later.md)' };
  const [withDraft, without] = await Promise.all([
    serve({ ...open, 'posts/2024-02-01_later.md': post('slug: other\ndraft: true') }),
    serve(open),
  ]);
  for (const address of ['/posts/other', '/posts/open'])
    expect(await withDraft.text(address)).toBe(await without.text(address));
});

test('dev mode shows drafts and scheduled posts with a badge, and their images', async () => {
  const { article, text, status, json } = await serve(FILES, { dev: true });
  expect(await article('/posts/b')).toContain('<span class="badge draft">Draft</span>');
  expect(await article('/posts/c')).toContain('<span class="badge scheduled">Scheduled</span>');
  expect(await text('/')).toContain('badge draft');
  expect((await json('/api/posts/c')).status).toBe('scheduled');
  for (const slug of 'abc') expect(await status(`/posts/${slug}/pic.png`)).toBe(200);
});

test('a link out of the folder, or into a hidden one, is not followed', async () => {
  const folder = makeFolder({ ...FILES, 'outside.png': PNG });
  symlinkSync('../outside.png', `${folder}/posts/out.png`);
  symlinkSync('../drafts/a/index.md', `${folder}/posts/2024-01-01_linked.md`);
  symlinkSync('2024-02-01_b/pic.png', `${folder}/posts/peek.png`);
  symlinkSync('notes.txt', `${folder}/posts/notes.png`);
  const { status } = await serveFolder(folder);
  for (const name of ['out.png', 'linked', 'peek.png', 'notes.png'])
    expect([name, await status(`/posts/${name}`)]).toEqual([name, 404]);
});

test('docs that hold the whole content folder do not publish its drafts', async () => {
  const { status } = await serve({
    'site.yml': 'docs: .',
    'guide.md': 'Guide.',
    'drafts/a.md': 'A.',
    'posts/2999-01-01_b.md': 'B.',
  });
  expect(await Promise.all(['/docs/guide', '/docs/drafts/a', '/docs/posts/2999-01-01_b'].map(status))).toEqual([
    200, 404, 404,
  ]);
});
