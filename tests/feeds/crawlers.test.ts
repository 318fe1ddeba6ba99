import { openSite } from '../../server/http/create-site.ts';
import { crawlerRoute } from '../../server/output/feeds/crawlers.ts';
import { afterTest, makeFolder, post } from '../support/files.ts';
import { serve } from '../support/site.ts';

const FILES = {
  'site.yml': 'title: Tea\nurl: https://a.test',
  'posts/2025-01-02_Green.md': post(
    'title: Green [tea]\nauthor: Kim\nimage: cup.png\nredirect_from: /old/green.html\nnote: private',
    'Body.',
  ),
  'docs/a.md': post('aliases: [/start/]', '# A'),
};

test('the sitemap, robots.txt and llms.txt list the site', async () => {
  const { text } = await serve(FILES);
  expect((await text('/sitemap.xml')).match(/(?<=<loc>https:\/\/a\.test)[^<]+/g)).toEqual([
    '/',
    '/archive',
    '/authors/kim',
    '/docs',
    '/docs/a',
    '/posts/green',
  ]);
  expect(await text('/robots.txt')).toContain('Sitemap: https://a.test/sitemap.xml');
  expect(await text('/llms.txt')).toBe(
    '# Tea\n\n## Docs\n\n- [A](https://a.test/docs/a.md)\n\n## Posts\n\n- [Green \\[tea\\]](https://a.test/posts/green.md)\n',
  );
  expect(await text('/posts/green.md')).toBe('Body.\n');
});

test('the sitemap is split at 50,000 addresses', async () => {
  const tags = (file: number) => Array.from({ length: 5001 }, (_, i) => `t${file}-${i}`).join();
  const content = makeFolder(
    Object.fromEntries(Array.from({ length: 10 }, (_, i) => [`posts/2025-01-01_p${i}.md`, post(`tags: ${tags(i)}`)])),
  );
  const { site, publisher } = await openSite({ content });
  afterTest(site.close);
  const count = (address: string) => crawlerRoute(publisher.context(), address)?.make().body.match(/<loc>/g).length;
  expect(['/sitemap.xml', '/sitemap-1.xml', '/sitemap-2.xml', '/sitemap-3.xml'].map(count)).toEqual([
    2,
    50_000,
    23,
    undefined,
  ]);
});

test('a post has a canonical link, Open Graph and JSON-LD', async () => {
  const page = await (await serve(FILES)).text('/posts/green');
  expect(page).toContain('<link rel="canonical" href="https://a.test/posts/green">');
  expect(page).toContain('<meta property="og:image" content="https://a.test/posts/cup.png">');
  expect(JSON.parse(/ld\+json">(.*?)<\/script>/.exec(page)[1])).toMatchObject({
    '@type': 'BlogPosting',
    headline: 'Green [tea]',
    datePublished: '2025-01-02',
    author: [{ name: 'Kim' }],
  });
});

test('a blog moved from Jekyll keeps its links', async () => {
  const { get, status } = await serve(FILES, { permalink: '/:year/:month/:day/:slug.html' });
  const location = '/2025/01/02/green.html';
  expect(await status(location)).toBe(200);
  for (const old of ['/2025/01/02/Green.html', '/old/green.html', '/posts/2025-01-02_green'])
    expect(await get(old)).toMatchObject({ status: 301, headers: { location } });
  expect((await get('/start')).headers.location).toBe('/docs/a');
});
