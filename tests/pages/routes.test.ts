import { post } from '../support/files.ts';
import { serve } from '../support/site.ts';

const FILES = {
  'posts/2017-05-10_a.md': post('title: A\ntags: tea'),
  'posts/2017-05-12_Hello_World.md': post('title: Hello\ntags: [tea]\nmood: calm', 'First *words*.\n\nMore.'),
  'posts/2018-01-01_c.md': post('title: C'),
  'docs/guide/start.md': '# Start here',
};

test('a post links to the newer and the older one', async () => {
  const page = await (await serve(FILES)).text('/posts/hello_world');
  expect(page).toContain('href="/posts/c"><small>Newer</small> C');
  expect(page).toContain('href="/posts/a"><small>Older</small> A');
  expect(page.match(/<article/g)).toHaveLength(1);
});

test('the API and the library give the same records', async () => {
  const { site, json } = await serve(FILES);
  const record = {
    slug: 'hello_world',
    url: '/posts/hello_world',
    title: 'Hello',
    status: 'published',
    tags: ['tea'],
    excerpt: '<p>First <em>words</em>.</p>',
    date: { year: '2017', month: '05', day: '12', full: '2017-05-12', name: 'Hello_World' },
    yaml: { title: 'Hello', tags: ['tea'], mood: 'calm' },
  };
  expect(await json('/api/posts?tag=Tea&perPage=1')).toEqual({ posts: [record], total: 2, page: 1, pages: 2 });
  expect(await json('/api/posts/hello_world')).toEqual({
    ...record,
    content: '<p>First <em>words</em>.</p>\n<p>More.</p>\n',
  });
  expect(site.posts()).toEqual((await json('/api/posts')).posts);
  expect(await site.post('hello_world')).toEqual(await json('/api/posts/hello_world'));
});

test.each([
  ['/healthz', 200],
  ['/archive', 200],
  ['/api/posts?page=0', 400],
  ['/api/posts?perPage=many', 400],
  ['/api/posts/none', 404],
  ['/tags/none', 404],
])('%s answers %i', async (address, expected) => {
  expect(await (await serve(FILES)).status(address)).toBe(expected);
});

test('a docs folder with no index page gets one, and with no posts / leads to /docs', async () => {
  const { article, get } = await serve({ 'docs/guide/start.md': '# Start here' });
  expect(await article('/docs/guide')).toContain('href="/docs/guide/start">Start here');
  expect((await get('/')).headers.location).toBe('/docs');
});

test.each([
  ['One.\n\nTwo.\n\n<!-- more -->\n\nThree.', '<p>One.</p>\n<p>Two.</p>'],
  ['# Title\n\n![](a.png)\n\nOne.\n\nTwo.', '<p>One.</p>'],
  ['> One.\n> <!-- more -->\n> Two.', '<blockquote>\n<p>One.</p>\n</blockquote>'],
  ['<div>\n\nOne.\n\n<!-- more -->\n\n</div>', '<div>\n<p>One.</p>\n</div>'],
  ['See [this][ref].\n\nTwo.\n\n[ref]: https://example.test', '<p>See <a href="https://example.test">this</a>.</p>'],
  ['Use `<!-- more -->` here.\n\nTwo.', '<p>Use <code>&lt;!-- more --&gt;</code> here.</p>'],
])('the excerpt of %j is %j', async (text, excerpt) => {
  expect((await (await serve({ 'posts/2025-01-01_a.md': text })).json('/api/posts')).posts[0].excerpt).toBe(excerpt);
});
