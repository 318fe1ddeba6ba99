import express, { Router } from 'express';
import { PNG } from '../support/files.ts';
import { hrefsIn, listenTo, serve } from '../support/site.ts';

const FILES = { 'posts/2025-01-01_tea.md': 'Tea. [Home](/)', 'posts/cup.png': PNG };

test("behind a Router, the host's later handlers keep their query, proxy setting and locals", async () => {
  const { site } = await serve(FILES);
  const host = express().set('trust proxy', true).set('json spaces', 1);
  host.locals.name = 'host';
  host.use(Router().use('/blog', site.app));
  host.use((request, response) => response.json([request.query.a, request.ip, request.app.locals.name]));
  const { text } = await (await listenTo(host)).get('/blog/other?a=1', { 'X-Forwarded-For': '127.0.0.9' });
  expect(text).toBe(JSON.stringify(['1', '127.0.0.9', 'host'], undefined, 1));
});

async function behindHeaders(headers: Record<string, string>, options = {}) {
  const { site } = await serve(FILES, options);
  const setHeaders = (_, response, next) => {
    response.set(headers);
    next();
  };
  return listenTo(express().use(setHeaders).use('/blog', site.app));
}

test("the host's word on caching and framing stands on pages, files, redirects and a 304", async () => {
  const { get } = await behindHeaders({
    Vary: 'Cookie',
    'Cache-Control': 'private',
    'X-Frame-Options': 'DENY',
    'Content-Security-Policy': "frame-ancestors 'none'",
  });
  const page = await get('/blog/posts/tea');
  const unchanged = await get('/blog/posts/tea', { 'If-None-Match': page.headers.etag });
  const others = await Promise.all(
    ['/blog/posts/cup.png', '/blog/posts/tea/', '/blog/feed.xml'].map((path) => get(path)),
  );
  for (const { headers } of [page, unchanged, ...others])
    expect(headers).toMatchObject({
      'cache-control': 'private',
      'x-frame-options': 'DENY',
      vary: expect.stringMatching(/^Cookie/),
    });
  expect([unchanged.status, page.headers.vary]).toEqual([304, 'Cookie, Accept-Encoding, Accept']);
  expect(page.headers['content-security-policy']).toMatch(/^frame-ancestors 'none', default-src 'self'/);
});

test('no header of the host puts a draft into a cache', async () => {
  const { get } = await behindHeaders({ 'Cache-Control': 'public, max-age=60' }, { dev: true });
  expect((await get('/blog/posts/tea')).headers['cache-control']).toBe('no-store');
});

test.each([
  ['https://a.test/app/blog', '/app/blog'],
  ['https://a.test/myblog', '/blog'],
  ['https://a.test', '/blog'],
])('with the url %s and a mount at /blog, links start with %s', async (url, base) => {
  const { site } = await serve(FILES, { url });
  const { text, get } = await listenTo(express().use('/blog', site.app));
  for (const link of hrefsIn(await text('/blog/posts/tea')).filter((href) => !href.startsWith('#')))
    expect(link.replace('https://a.test', '').slice(0, base.length + 1)).toBe(`${base}/`);
  expect((await get('/blog/posts/tea/')).headers.location).toBe(`${base}/posts/tea`);
  expect(site.posts()[0].url).toBe(`${base}/posts/tea`);
});

test('kept answers stay apart between two mounts, the root of a host and direct use', async () => {
  const { site } = await serve(FILES);
  const host = await listenTo(express().use(Router().use('/a', site.app).use('/b', site.app).use(site.app)));
  const direct = await listenTo(site.app);
  for (const [server, base] of [
    [host, '/a'],
    [host, '/b'],
    [direct, ''],
    [host, ''],
  ].flatMap((pair) => [pair, pair]))
    expect((await server.get(`${base}/posts/tea`)).text).toContain(`href="${base}/feed.xml"`);
  expect((await direct.get('/a/posts/tea')).status).toBe(404);
});
