import express from 'express';
import { createSite } from '../../server/index.ts';
import { asReader, PROXY } from '../support/access.ts';
import { afterTest, makeFolder, post } from '../support/files.ts';
import { listenTo, serve } from '../support/site.ts';

const FILES = {
  'posts/2025-01-01_tea.md': post("aliases: ['/?p=1', '/index.php?id=1']"),
  'posts/2025-01-02_cake.md': post("aliases: ['/?p=2', '/index.php?id=2', '/posts/cake?old=1']"),
  'posts/2025-01-03_zebra.md': post("draft: true\naliases: ['/?p=3']"),
};

test('an alias with a query redirects only requests that have it, also once the page there is cached', async () => {
  const site = await serve(FILES);
  expect(await site.status('/')).toBe(200);
  const expected = {
    '/?p=1': '/posts/tea',
    '/?utm_source=feed&p=2': '/posts/cake',
    '/index.php?id=1': '/posts/tea',
    '/index.php?id=2': '/posts/cake',
    '/posts/cake?old=1': '/posts/cake',
    '/?p=3': undefined,
    '/tags?p=1': undefined,
  };
  for (const [url, to] of Object.entries(expected))
    expect([url, (await site.get(url)).headers.location]).toEqual([url, to]);
  expect(site.site.problems()).toEqual([]);
});

test("a private page's alias redirects only its readers", async () => {
  const site = await serve({ ...FILES, 'site.yml': `${PROXY}\naccess: {posts/2025-01-01_tea.md: signed-in}` });
  expect(await asReader(site, 'a').status('/?p=1')).toBe(301);
  expect(await site.status('/?p=1')).toBe(200);
});

test('under a mount it leads below the mount', async () => {
  const site = await createSite({ content: makeFolder(FILES) });
  afterTest(() => site.close());
  const host = await listenTo(express().use('/blog', site.app));
  expect((await host.get('/blog/?p=1')).headers.location).toBe('/blog/posts/tea');
});
