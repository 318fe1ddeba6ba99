import { browserTest, openPage } from '../support/browser.ts';
import { serve } from '../support/site.ts';

const FILES = {
  'site.yml': `versions: [{name: '2', path: v2}, {name: '1', path: v1}]
nav: [{title: Setup, url: 'docs/setup.md#top'}, {title: New, url: docs/new.md}, {title: About, url: pages/about.md}]`,
  'pages/about.md': 'Us.',
  'docs/index.md': 'Start.',
  'docs/setup.md': 'Tea.',
  'docs/new.md': 'New.',
  'v2/index.md': 'Start.',
  'v2/setup.md': 'Tea.',
  'v2/new.md': 'New.',
  'v1/index.md': 'Start.',
  'v1/setup.md': 'Tea.',
};

test("a menu's link to a doc stays in the reader's version", async () => {
  const page = await (await serve(FILES)).text('/docs/1');
  for (const link of ['"/docs/1/setup#top">Setup<', /"\/docs\/1"[^>]*>New</, '"/about">About<'])
    expect(page).toMatch(link);
});

test("the newest release has no notice while its docs equal today's", async () => {
  const same = await serve(FILES);
  expect(await same.text('/docs/2/setup')).not.toContain('version-notice');
  expect(await same.text('/docs/1/setup')).toContain('version-notice');
  const changed = await serve({ ...FILES, 'docs/new.md': 'Newer.' });
  expect(await changed.text('/docs/2/setup')).toContain('version-notice');
});

test('on the search page the switcher leads to the same search in another version', async () => {
  const { text } = await serve(FILES);
  const [, older] = /href="([^"]*)" rel="nofollow">1</.exec(await text('/search?q=tea'));
  const page = await text(older);
  expect(page).toContain('href="/docs/1/setup"');
  expect(page).toContain('href="/search?q=tea">Latest<');
});

browserTest('the switcher leaves a version that the query names', async () => {
  const { origin } = await serve(FILES);
  const page = await openPage(`${origin}/search?q=tea&version=1`);
  await page.locator('.site-nav.versions a', { hasText: 'Latest' }).dispatchEvent('click');
  await page.waitForURL(`${origin}/search?q=tea`);
  expect(await page.locator('main a[href^="/docs/setup"]').count()).toBeGreaterThan(0);
});
