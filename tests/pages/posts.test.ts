import { eventually, post } from '../support/files.ts';
import { FULL_SITE } from '../support/full-site.ts';
import { serveData, titles } from '../support/template-data.ts';

test('a pinned post is first in the main list, and in its own place everywhere else', async () => {
  const { json } = await serveData(FULL_SITE);
  expect(titles((await json('/blog')).posts)).toEqual(['Green tea', 'Matcha', 'Kettle 2', 'Black tea']);
  expect(titles((await json('/tags/green')).posts)).toEqual(['Matcha', 'Green tea']);
  expect((await json('/feed.json')).items[0].title).toBe('Matcha');
});

test('a series runs in date order, and related posts go by their shared tags', async () => {
  const { json } = await serveData(FULL_SITE);
  expect((await json('/posts/black')).series).toEqual({
    title: 'Brewing',
    position: 2,
    posts: [
      { title: 'Green tea', url: '/posts/green', current: false, isPrivate: false },
      { title: 'Black tea', url: '/posts/black', current: true, isPrivate: false },
    ],
  });
  expect(titles((await json('/posts/green')).related)).toEqual(['Matcha', 'Kettle 2']);
  expect(titles((await json('/posts/matcha')).related)).toEqual(['Green tea', 'Kettle 2', 'Black tea']);
});

test("an author's page has the bio, and a list has the covers that exist", async () => {
  const { json, text } = await serveData({ ...FULL_SITE, 'posts/2025-05-01_x.md': post('image: gone.png') });
  const { author, posts } = await json('/authors/the-team');
  expect(author).toMatchObject({ name: 'The team', bio: 'We write about <em>tea</em>.', url: 'https://example.test' });
  expect(await text(author.avatar)).toBe(FULL_SITE['team.svg']);
  expect(posts.map(({ image }) => image)).toEqual([
    undefined,
    undefined,
    { url: '/posts/cover.svg', alt: '' },
    { url: '/posts/cover.svg', alt: 'A cup' },
    undefined,
  ]);
});

test('{latest-posts} lists the newest, of a tag if it names one, and follows a new post', async () => {
  const site = await serveData({ ...FULL_SITE, 'pages/a.md': '{latest-posts: 2}\n\n{latest-posts: 5 tag=Green}' });
  const listed = async () =>
    [...(await site.json('/a')).content.matchAll(/href="\/posts\/(\w+)/g)].map(([, slug]) => slug);
  expect(await listed()).toEqual(['matcha', 'two', 'matcha', 'green']);
  site.write({ 'posts/2025-05-01_new.md': post('title: <b>New', 'Fresh & hot.') });
  await eventually(async () => expect(await listed()).toEqual(['new', 'matcha', 'matcha', 'green']));
  expect((await site.json('/a')).content).toMatch(/&lt;b&gt;New<.*Fresh &amp; hot\./s);
});
