import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import express from 'express';
import supertest from 'supertest';
import { eventually, PNG, post } from '../support/files.ts';
import { ask, hrefsIn, listenTo, serve } from '../support/site.ts';

const FILES = {
  'posts/2025-01-01_tea.md': post('tags: tea\nauthor: Kim', '![](cup.png)'),
  'posts/cup.png': PNG,
  'posts/logo.svg': '<svg xmlns="http://www.w3.org/2000/svg"><script>alert(1)</script></svg>',
  'docs/guide/start.md': 'Start.',
};

test.each([
  ['gzip, deflate, br', 'br', brotliDecompressSync],
  ['gzip', 'gzip', gunzipSync],
  ['br;q=0, gzip;q=0.5', 'gzip', gunzipSync],
  ['zstd', undefined, (bytes) => bytes],
])('a reader that accepts %s gets %s, cold and cached', async (accepted, encoding, unpack) => {
  const { get, text } = await serve(FILES);
  for (const _ of ['cold', 'cached']) {
    const { headers, bytes } = await get('/posts/tea', { 'Accept-Encoding': accepted });
    expect([headers['content-encoding'], headers.vary, Number(headers['content-length'])]).toEqual([
      encoding,
      'Accept-Encoding, Accept',
      bytes.length,
    ]);
    expect(unpack(bytes).toString()).toBe(await text('/posts/tea'));
  }
});

test.each(['/posts/tea', '/posts/cup.png'])(
  '%s has the same ETag on a replica, and 304 until it changes',
  async (address) => {
    const [one, two] = await Promise.all([serve(FILES), serve(FILES)]);
    const { etag } = (await one.get(address)).headers;
    expect(await two.get(address, { 'If-None-Match': etag })).toMatchObject({ status: 304, text: '' });
    two.write({ 'posts/2025-01-01_tea.md': 'New.', 'posts/cup.png': 'new' });
    await eventually(async () => expect((await two.get(address, { 'If-None-Match': etag })).status).toBe(200));
  },
);

test('HEAD gives the headers alone, and other methods 405', async () => {
  const { port, get } = await serve(FILES);
  expect(await ask(port, '/', { method: 'HEAD' })).toMatchObject({
    status: 200,
    text: '',
    headers: { 'content-length': String((await get('/')).bytes.length) },
  });
  expect(await ask(port, '/', { method: 'POST' })).toMatchObject({ status: 405, headers: { allow: 'GET, HEAD' } });
});

test('pages allow no inline script, and an SVG none at all', async () => {
  const { site } = await serve(FILES);
  const page = await supertest(site.app).get('/posts/tea').expect('X-Content-Type-Options', 'nosniff');
  expect(page.headers['content-security-policy']).toMatch(/script-src 'self' 'sha256-[^' ]+';/);
  expect(page.headers['x-powered-by']).toBeUndefined();
  await supertest(site.app)
    .get('/posts/logo.svg')
    .expect('Content-Security-Policy', /sandbox/);
});

test('files are served with ranges', async () => {
  const { get } = await serve(FILES);
  expect(await get('/posts/cup.png', { Range: 'bytes=1-3' })).toMatchObject({
    status: 206,
    text: 'PNG',
    headers: { 'content-type': 'image/png' },
  });
  expect((await get('/posts/cup.png', { Range: 'bytes=9999-' })).status).toBe(416);
});

test('no request header reaches a page', async () => {
  const { get, text } = await serve(FILES);
  for (const address of ['/', '/posts/tea', '/feed.xml']) {
    expect((await get(address, { Host: 'other.test', 'X-Forwarded-Host': 'other.test' })).text).not.toContain(
      'other.test',
    );
    expect(await text(`${address}?utm=1`)).toBe(await text(address));
  }
});

test.each([
  ['/posts/tea/', '/posts/tea'],
  ['/Posts/TEA?x=1', '/posts/tea?x=1'],
  ['/posts/2025-01-01_tea', '/posts/tea'],
  ['/docs/', '/docs'],
  ['/page/1', '/'],
])('%s gets a 301 to %s', async (from, location) => {
  expect(await (await serve(FILES)).get(from)).toMatchObject({ status: 301, headers: { location } });
});

test('a broken template gives a 500 page with no stack, and the rest is served', async () => {
  const { get, status } = await serve({ ...FILES, 'site.yml': 'views: views', 'views/post.eta': '<%= it.no.such %>' });
  const answer = await get('/posts/tea');
  expect(answer.status).toBe(500);
  expect(answer.text).toContain('This page cannot be shown');
  expect(answer.text).not.toMatch(/undefined|\.eta|\bat /);
  expect(await status('/')).toBe(200);
});

test('mounted in another app, links follow the mount and unknown addresses pass on', async () => {
  const { site } = await serve(FILES);
  const { text, status } = await listenTo(
    express()
      .use('/blog', site.app)
      .use((_, response) => response.send('outer')),
  );
  for (const url of hrefsIn(await text('/blog/posts/tea')).filter((href) => !href.startsWith('#')))
    expect(url).toMatch(/^\/blog\//);
  expect(await status('/blog/posts/cup.png')).toBe(200);
  expect(await text('/blog/unknown')).toBe('outer');
  expect(site.posts()[0].url).toBe('/blog/posts/tea');
});

test('dev mode refuses a foreign Host', async () => {
  const { get } = await serve(FILES, { dev: true });
  expect((await get('/', { Host: 'other.test' })).status).toBe(403);
  expect((await get('/', { Host: 'localhost:3000' })).status).toBe(200);
});

test('a page that is encoded in parts loses no character at their edges', async () => {
  const { text } = await serve({ 'docs/a.md': '🍵'.repeat(300_000), 'docs/b.md': `b${'🍵'.repeat(300_000)}` });
  expect([await text('/docs/a.md'), await text('/docs/b.md')].map((body) => body.match(/🍵/g).length)).toEqual([
    300_000, 300_000,
  ]);
});

test("a huge page is the same with and without the owner's templates, and holds its text whole", async () => {
  const files = { 'docs/a.md': 'Tea 🍵 *and* cake.\n\n'.repeat(40_000), 'views/unused.eta': '' };
  const pages = [
    await serve({ ...files, 'site.yml': 'title: A' }),
    await serve({ ...files, 'site.yml': 'title: A\nviews: views' }),
  ];
  const [ours, owners] = await Promise.all(pages.map(({ get }) => get('/docs/a')));
  expect(ours.text.split('<p>Tea 🍵 <em>and</em> cake.</p>').length - 1).toBe(40_000);
  // An owner's templates may use the styles of lists and landing pages anywhere.
  const parts = owners.text.split(/<link rel="stylesheet" href="\/_flatleaf\/(?:lists|landing)-\w+\.css">\n/);
  expect(parts).toHaveLength(3);
  expect(parts.join('') === ours.text).toBe(true);
});

test('a page that is kept compressed is the same in every encoding, in whatever order they are asked for', async () => {
  const unpackers = { br: brotliDecompressSync, gzip: gunzipSync, identity: (bytes) => bytes };
  for (const order of [
    ['gzip', 'br', 'identity', 'gzip', 'identity'],
    ['br', 'identity', 'gzip'],
    ['identity', 'br', 'identity'],
  ]) {
    const { get } = await serve({ 'posts/2025-01-01_tea.md': 'Tea.' });
    const read = async (name) => String(unpackers[name]((await get('/posts/tea', { 'Accept-Encoding': name })).bytes));
    const texts = [await read(order[0]), ...(await Promise.all(order.map(read)))];
    expect([...new Set(texts)]).toEqual([expect.stringContaining('<p>Tea.')]);
  }
});
