import { renameSync, rmSync } from 'node:fs';
import { eventually, post } from '../support/files.ts';
import { brief, serve, serveFolder } from '../support/site.ts';

test('adding, editing, renaming and deleting show on the post and on every list', async () => {
  const { folder, write, text, status } = await serve({ 'posts/2024-01-01_first.md': post('tags: tea\nauthor: Kim') });
  const lists = ['/', '/tags/tea', '/authors/kim', '/archive', '/api/posts', '/posts/first'];
  const everyList = (check) => eventually(async () => (await Promise.all(lists.map(text))).forEach(check));
  await everyList((page) => expect(page).not.toContain('Sencha'));

  write({ 'posts/2025-01-01_green.md': post('title: Sencha\ntags: tea\nauthor: Kim') });
  await everyList((page) => expect(page).toContain('Sencha'));

  write({ 'posts/2025-01-01_green.md': post('title: Matcha\ntags: tea\nauthor: Kim', 'Whisk it.') });
  await everyList((page) => expect(page).toContain('Matcha'));
  expect(await text('/posts/green')).toContain('Whisk it.');

  renameSync(`${folder}/posts/2025-01-01_green.md`, `${folder}/posts/2025-01-01_powder.md`);
  await everyList((page) => expect(page).toContain('/posts/powder'));
  expect([await status('/posts/green'), await status('/posts/powder')]).toEqual([404, 200]);

  rmSync(`${folder}/posts/2025-01-01_powder.md`);
  await everyList((page) => expect(page).not.toContain('Matcha'));
  expect(await status('/posts/powder')).toBe(404);
});

test("after a save of a post's body alone, every page is what a fresh start gives", async () => {
  const text = (body: string) => post('tags: tea\nauthor: Kim', body);
  const options = { url: 'https://a.test' };
  const live = await serve(
    { 'posts/2025-01-01_a.md': text('Zero.'), 'posts/2025-01-02_b.md': text('[a](2025-01-01_a.md)') },
    options,
  );
  const pages = (site) =>
    Promise.all(
      [
        '/',
        '/posts/a',
        '/posts/b',
        '/tags/tea',
        '/authors/kim',
        '/tags/tea/feed.xml',
        '/api/posts/a',
        '/api/search?q=body',
      ].map(site.text),
    );
  for (const body of ['First body.', 'Second body.', '# A title\n\nThird body.']) {
    live.write({ 'posts/2025-01-01_a.md': text(body) });
    await eventually(async () => expect(await live.text('/posts/a.md')).toContain(body));
    expect(await pages(live)).toEqual(await pages(await serveFolder(live.folder, options)));
  }
});

test('a link follows its target to a new address', async () => {
  const { write, article } = await serve({ 'docs/a.md': '[b](b.md)', 'docs/b.md': 'B.' });
  expect(await article('/docs/a')).toContain('href="/docs/b"');
  write({ 'docs/b.md': post('slug: bee') });
  await eventually(async () => expect(await article('/docs/a')).toContain('href="/docs/bee"'));
});

test('site.yml is live, and a broken one leaves the last good settings', async () => {
  const { site, write, text } = await serve({ 'site.yml': 'title: One', 'posts/2025-01-01_a.md': 'A.' });
  write({ 'site.yml': 'title: Two' });
  await eventually(async () => expect(await text('/')).toContain('<title>Two</title>'));
  write({ 'site.yml': 'title: Three\nperPage: many' });
  await eventually(() => expect(brief(site.problems())).toEqual(['site.yml:2 error']));
  expect(await text('/')).toContain('<title>Two</title>');
  write({ 'site.yml': 'title: Two' });
  await eventually(() => expect(site.problems()).toEqual([]));
});

test('a scheduled post goes live at its moment, with no file event', async () => {
  let now = Date.parse('2030-01-01T09:59:59Z');
  const { text, status } = await serve(
    { 'posts/soon.md': post('title: Soon\ndate: 2030-01-01 10:00') },
    { clock: () => now },
  );
  expect(await status('/posts/soon')).toBe(404);
  expect(await text('/')).not.toContain('Soon');
  now += 1000;
  expect(await text('/')).toContain('Soon');
  expect(await status('/posts/soon')).toBe(200);
});
