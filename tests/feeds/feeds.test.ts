import { utimesSync } from 'node:fs';
import { browserTest, openPage } from '../support/browser.ts';
import { PNG, post } from '../support/files.ts';
import { hrefsIn, serve, serveFolder } from '../support/site.ts';

const SITE = { url: 'https://a.test/kb' };
const ODD = '<b>"&';
const ODD_FILES = {
  'site.yml': `title: '${ODD}'\ndescription: '${ODD}'`,
  [`posts/2025-01-01_${ODD}.md`]: post(
    `title: '${ODD}'\ntags: ['${ODD}']\nauthor: '${ODD}'\ndescription: '${ODD}'\nimage: '${ODD}'`,
    'a\fb\x01 `]]>` `]]>`',
  ),
  [`docs/${ODD}/${ODD}.md`]: post(`title: '</script>${ODD}'`, `## \`${ODD}\`\n## Two`),
};

test('a feed holds the latest 20 posts in full, with absolute links', async () => {
  const days = Array.from({ length: 21 }, (_, i) => [
    `posts/2025-01-${10 + i}_p${i}.md`,
    post('tags: tea', 'One.\n\n![](cup.jpg) [up](#top) $x$'),
  ]);
  const { json, text } = await serve({ ...Object.fromEntries(days), 'posts/cup.jpg': PNG }, SITE);
  const { items } = await json('/kb/feed.json');
  expect(items.map(({ url }) => url)).toEqual(
    Array.from({ length: 20 }, (_, i) => `https://a.test/kb/posts/p${20 - i}`),
  );
  expect(hrefsIn(items[0].content_html)).toEqual([
    'https://a.test/kb/posts/cup.jpg',
    'https://a.test/kb/posts/p20#top',
  ]);
  expect(items[0].content_html).not.toContain('katex-html');
  for (const address of ['/feed.xml', '/rss.xml', '/tags/tea/feed.xml']) {
    expect((await text(`/kb${address}`)).match(/https:\/\/a\.test\/kb\/posts\/cup\.jpg/g)).toHaveLength(20);
  }
});

test("a new slug and new file times move no entry's id and no date", async () => {
  const file = 'posts/2025-01-01_a.md';
  const before = await serve({ [file]: post('title: A') }, SITE);
  const stable = async ({ text }) =>
    (await Promise.all(['/kb/feed.xml', '/kb/rss.xml', '/kb/sitemap.xml'].map(text)))
      .join()
      .match(/urn:uuid:[\w-]+|\d{4}-\d\d-\d\d[^<]*|\w+ \d{4} [\d:]+/g);
  const expected = await stable(before);
  before.write({ [file]: post('title: B\nslug: b') });
  utimesSync(`${before.folder}/${file}`, 1e9, 1e9);
  expect(await stable(await serveFolder(before.folder, SITE))).toEqual(expected);
  expect(expected).toContain('2025-01-01T00:00:00.000Z');
});

browserTest("a browser's XML parser reads every feed, and odd text stays text", async () => {
  const { origin, text } = await serve(ODD_FILES);
  const page = await openPage(origin);
  const read = async (address: string, selectors: string[]) =>
    page.evaluate(
      ([source, wanted]) => {
        const parsed = new DOMParser().parseFromString(source, 'text/xml');
        return ['parsererror', ...wanted]
          .map((selector) => parsed.querySelector(selector))
          .map((node) => node && (node.getAttribute('term') ?? node.textContent));
      },
      [await text(address), selectors],
    );
  for (const address of ['/feed.xml', `/tags/${encodeURIComponent(ODD)}/feed.xml`]) {
    expect(await read(address, ['entry title', 'entry name', 'category', 'summary'])).toEqual([
      null,
      ODD,
      ODD,
      ODD,
      ODD,
    ]);
  }
  expect(await read('/rss.xml', ['item title', 'creator', 'category'])).toEqual([null, ODD, ODD, ODD]);
  expect(await read('/sitemap.xml', ['lastmod'])).toEqual([null, '2025-01-01']);
});

test('odd text in a title, tag, author, file name or query is text on every page', async () => {
  const { get } = await serve(ODD_FILES);
  const addresses = new Set([
    '/',
    `/search?q=${encodeURIComponent(ODD)}`,
    '/search?q=b',
    `/${encodeURIComponent(ODD)}x`,
    '/llms.txt',
  ]);
  for (const address of addresses) {
    const { text, headers } = await get(address);
    expect([address, `${text}${headers.location}`.match(/.{0,30}(?<!`)<b>/)]).toEqual([address, null]);
    for (const url of hrefsIn(text)) if (/^\/(?!_flatleaf)/.test(url)) addresses.add(url.replace(/#.*/, ''));
  }
  expect(addresses.size).toBeGreaterThan(15);
});

test('a very long post is whole in every feed', async () => {
  const text = `${'🍵<&"'.repeat(60_000)}`;
  const site = await serve({ 'posts/2025-01-01_a.md': `${'$x^2$\n\n'.repeat(400)}\`\`\`\n${text}\n\`\`\`` });
  const html = (await site.json('/feed.json')).items[0].content_html;
  expect([html.match(/<math/g).length, html.match(/🍵&lt;&amp;/g).length, html.includes('katex-html')]).toEqual([
    400,
    60_000,
    false,
  ]);
  for (const address of ['/feed.xml', '/rss.xml'])
    expect((await site.text(address)).match(/🍵&amp;lt;&amp;amp;/g).length).toBe(60_000);
});

test('a cover opens the text, unless the text shows it already', async () => {
  const files = {
    'posts/2025-01-02_a.md': post('image: cup.png\nimageAlt: A "cup"', 'One.'),
    'posts/2025-01-01_b.md': post('image: cup.png', 'Two. ![](cup.png)'),
    'posts/cup.png': PNG,
  };
  const { items } = await (await serve(files, SITE)).json('/kb/feed.json');
  expect(items[0].content_html).toContain('<img src="https://a.test/kb/posts/cup.png" alt="A &quot;cup&quot;"');
  expect(items[1].content_html.match(/<img/g)).toHaveLength(1);
});

test("the site's description has the same quotes as its posts", async () => {
  const { text } = await serve({
    'site.yml': 'description: On "tea"\nmarkdown: {typography: true}',
    'posts/2025-01-01_a.md': 'A.',
  });
  expect(await text('/')).not.toContain('&quot;tea');
  expect(await text('/')).toContain('On “tea”');
});

test('where all posts are in a separate blog, the front page leads to it', async () => {
  const { text } = await serve({ 'site.yml': 'blogs: {notes: {separate: true}}', 'posts/notes/2025-01-01_a.md': 'A.' });
  expect(await text('/')).toContain('<a class="button" href="/notes">');
  expect(await text('/')).not.toContain('no posts yet');
});
