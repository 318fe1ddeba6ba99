import { readdirSync, readFileSync } from 'node:fs';
import { browserTest, openPage, PHONE } from '../support/browser.ts';
import { eventually, post } from '../support/files.ts';
import { listenTo, serve } from '../support/site.ts';

const FILLER = 'Words to scroll past.\n\n'.repeat(40);
const FILES = {
  'docs/long.md': `# Long\n\n## One\n\n${FILLER}## Two\n\nOolong is here.\n\n${FILLER}## Three\n\nOolong again.\n\n${FILLER}`,
  'docs/guide/code.md':
    '::: code-group\n```js [src/a.js]\nold() // [!code --]\nfresh() // [!code ++]\n```\n```sh [second]\nls\n```\n:::',
  ...Object.fromEntries([1, 2, 3, 4, 5].map((day) => [`posts/2025-01-0${day}_p${day}.md`, post(`title: Post ${day}`)])),
  'site.yml': 'perPage: 1\nperPageOptions: [1, 5]',
};
const backgroundOf = (page) => page.evaluate(() => getComputedStyle(document.body).backgroundColor);

browserTest.each(['/', 'Control+k'])(
  '%s opens search, which shows results as you type, leads to the section and marks the word there',
  async (key) => {
    const page = await openPage(`${(await serve(FILES)).origin}/`);
    await page.keyboard.press(key);
    await page.keyboard.type('oolo');
    expect(await page.locator('.search-results mark').first().textContent()).toBe('Oolong');
    expect(await page.getByRole('option', { selected: true }).locator('strong').textContent()).toBe('Long Two');
    await page.keyboard.press('Enter');
    await page.waitForURL(/\/docs\/long#two$/);
    expect(await page.locator('p:has(mark.searched)').textContent()).toBe('Oolong is here.');
    expect(await page.locator('mark.searched').allTextContents()).toEqual(['Oolong']);

    // A result on the same page loads nothing, and Enter need not wait for the results.
    await page.keyboard.press(key);
    await page.keyboard.type('agian');
    await page.keyboard.press('Enter');
    await eventually(async () => expect(await page.locator('mark.searched').allTextContents()).toEqual(['again']));
    await page.keyboard.press('Escape');
    expect(await page.locator('mark.searched').count()).toBe(0);
  },
);

browserTest('the arrows go through the results, past the first twenty', async () => {
  const docs = Array.from({ length: 25 }, (_, i) => [`docs/${i + 10}.md`, `# Cup ${i + 10}\n\nTea.`]);
  const page = await openPage(`${(await serve(Object.fromEntries(docs))).origin}/docs`);
  const chosen = page.getByRole('option', { selected: true }).locator('strong');
  await page.keyboard.type('/tea');
  expect(await chosen.textContent()).toBe('Cup 10');
  await page.keyboard.press('ArrowUp');
  await page.getByRole('option', { name: 'Cup 34' }).waitFor();
  await page.keyboard.press('ArrowDown');
  expect(await chosen.textContent()).toBe('Cup 30');
});

browserTest('a page is fetched while the pointer rests on its link, but no file and no way to log out', async () => {
  const links = '[out](/logout) [feed](/feed.xml) [query](/search?q=a) [page](3.1.md)';
  // With a script of the owner's, the policy has further hashes.
  const settings = 'inject: {head: "<script>void 0</script>"}';
  const { site } = await serve({ 'site.yml': settings, 'docs/a.md': links, 'docs/3.1.md': 'Three.' });
  const fetchedAhead = [];
  const { origin } = await listenTo((request, response) => {
    if (request.headers['sec-purpose']) fetchedAhead.push(request.url);
    site.app(request, response);
  });
  const page = await openPage(`${origin}/docs/a`);
  const devtools = await page.context().newCDPSession(page);
  let candidates = [];
  devtools.on('Preload.preloadingAttemptSourcesUpdated', ({ preloadingAttemptSources }) => {
    candidates = preloadingAttemptSources.map(({ key }) => key.url.replace(origin, ''));
  });
  await devtools.send('Preload.enable');
  await page.locator('.markdown').getByRole('link', { name: 'page' }).hover();
  await eventually(async () => expect(fetchedAhead).toEqual(['/docs/3.1']));
  expect(candidates).toContain('/docs/3.1');
  expect(candidates.filter((url) => /logout|feed|\?/.test(url))).toEqual([]);
});

browserTest('the theme switch changes page and code, and holds before the next page is drawn', async () => {
  const { origin } = await serve(FILES);
  const page = await openPage(`${origin}/docs/guide/code`, { colorScheme: 'light' });
  const codeColour = () =>
    page
      .locator('.shiki span[style]')
      .first()
      .evaluate((span) => getComputedStyle(span).color);
  const light = [await backgroundOf(page), await codeColour()];
  await page.getByRole('button', { name: 'Theme: Auto' }).click();
  const dark = await backgroundOf(page);
  expect(dark).not.toBe(light[0]);
  expect(await codeColour()).not.toBe(light[1]);
  // With the deferred script emptied, only the one that blocks the first paint is left to do it.
  await page.route(/\/site-\w+\.js/, (route) => route.fulfill({ contentType: 'text/javascript', body: '' }));
  await page.goto(origin);
  expect(await backgroundOf(page)).toBe(dark);
});

browserTest('the outline follows the scroll', async () => {
  const page = await openPage(`${(await serve(FILES)).origin}/docs/long`);
  for (const id of ['two', 'three', 'one']) {
    await page.evaluate((name) => document.getElementById(name).scrollIntoView(), id);
    await eventually(async () =>
      expect(await page.locator('.outline [aria-current]').getAttribute('href')).toBe(`#${id}`),
    );
  }
});

browserTest('tabs work by keyboard, and code is copied and downloaded', async () => {
  const page = await openPage(`${(await serve(FILES)).origin}/docs/guide/code`);
  await page.getByRole('button', { name: 'Copy' }).click();
  await page.getByRole('button', { name: 'Copied' }).waitFor();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('fresh()');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Download' }).click(),
  ]);
  expect([download.suggestedFilename(), readFileSync(await download.path(), 'utf8')]).toEqual(['a.js', 'fresh()\n']);

  await page.getByRole('tab', { name: 'src/a.js' }).press('ArrowRight');
  expect(await page.getByRole('tabpanel').locator('pre').textContent()).toBe('ls\n');
  await page.keyboard.press('Home');
  expect(await page.getByRole('tab', { selected: true }).textContent()).toBe('src/a.js');
});

browserTest('Mermaid draws four kinds of diagram in the theme, and shows a wrong one with its reason', async () => {
  const diagrams = [
    'graph LR; a-->b',
    'sequenceDiagram\nA->>B: hi',
    'classDiagram\nA <|-- B',
    'gantt\ndateFormat YYYY-MM-DD\nBrew :2025-01-01, 3d',
    'graph LR; a--',
  ];
  const { origin } = await serve({
    'docs/a.md': diagrams.map((source) => `\`\`\`mermaid\n${source}\n\`\`\``).join('\n'),
  });
  const page = await openPage(`${origin}/docs/a`, { colorScheme: 'light' });
  expect(await page.locator('.render-error').textContent()).toMatch(/error on line/);
  expect(await page.locator('.diagram > svg').count()).toBe(4);
  expect(await page.locator('pre:visible').textContent()).toBe('graph LR; a--');
  const fill = () =>
    page
      .locator('.node rect')
      .first()
      .evaluate((box) => getComputedStyle(box).fill);
  const light = await fill();
  await page.emulateMedia({ colorScheme: 'dark' });
  await eventually(async () => expect(await fill()).toMatch(new RegExp(`^(?!${light.replace(/[()]/g, '.')})rgb`)));
});

browserTest('an svg fence and a preview run no script, even with html: trust', async () => {
  const script = '<script>top.document.title = "ran"</script>';
  const text = `\`\`\`svg\n<svg width="9" height="9">${script}</svg>\n\`\`\`\n\`\`\`html preview\n<b>Shown</b>${script}\n\`\`\``;
  const { origin } = await serve({ 'docs/a.md': text }, { markdown: { html: 'trust' } });
  const page = await openPage(`${origin}/docs/a`, { expectedErrors: /frame is sandboxed/ });
  expect(await page.frameLocator('iframe').locator('b').textContent()).toBe('Shown');
  expect(await page.locator('.svg img').evaluate((image) => image.naturalWidth)).toBe(9);
  expect(await page.title()).not.toBe('ran');
});

browserTest('dev mode reloads on a change and keeps the scroll position', async () => {
  const { origin, write } = await serve(FILES, { dev: true });
  const page = await openPage(`${origin}/docs/long#one`);
  await page.evaluate(() => scrollTo(0, 1500));
  write({ 'docs/long.md': `${FILES['docs/long.md']}Fresh.` });
  await page.getByText('Fresh.').waitFor();
  await eventually(async () => expect(await page.evaluate(() => scrollY)).toBe(1500));
});

browserTest.each([true, false])(
  "a phone's one bar opens all three menus (JavaScript: %s)",
  async (javaScriptEnabled) => {
    const page = await openPage(`${(await serve(FILES)).origin}/docs/long`, { ...PHONE, javaScriptEnabled });
    expect(await page.locator('.sidebar').isVisible()).toBe(false);
    const bar = await page.locator('.masthead').boundingBox();
    expect([bar.height, (await page.locator('main').boundingBox()).y]).toEqual([56, 56]);
    await page.getByRole('button', { name: 'On this page' }).click();
    await page.locator('.outline').getByRole('link', { name: 'Three' }).click();
    await page.waitForURL(/#three$/);
    await page.getByRole('button', { name: 'Site' }).click();
    await page.getByRole('link', { name: 'Archive' }).waitFor();
    await page.getByRole('button', { name: 'Menu' }).click();
    await page.locator('.sidebar summary').click();
    await page.locator('.sidebar').getByRole('link', { name: 'code' }).click();
    await page.waitForURL(/\/docs\/guide\/code$/);
  },
);

browserTest("under the first release's partials a phone still has its menu and search", async () => {
  const folder = new URL('../compatibility/released-views/partials/', import.meta.url);
  const partials = readdirSync(folder).map((name) => [
    `theme/partials/${name}`,
    readFileSync(new URL(name, folder), 'utf8'),
  ]);
  const { origin } = await serve({ ...FILES, ...Object.fromEntries(partials), 'site.yml': 'views: theme' });
  const page = await openPage(`${origin}/docs/long`, PHONE);
  await page.locator('.docs-bar').getByRole('button', { name: 'Menu' }).click();
  await page.locator('.sidebar').getByRole('link', { name: 'Long' }).waitFor();
  await page.keyboard.type('/oolong');
  await page.getByRole('option').first().click();
  expect(await page.locator('mark.searched').textContent()).toBe('Oolong');
});

browserTest('with JavaScript off, search, the jump to a page and code groups all work', async () => {
  const { origin } = await serve(FILES);
  const page = await openPage(origin, { javaScriptEnabled: false });
  await page.getByLabel('Go to page').fill('3');
  await page.keyboard.press('Enter');
  await page.waitForURL(/\/page\/3$/);
  await page.getByRole('link', { name: 'Search' }).click();
  await page.getByRole('searchbox').fill('fresh');
  await page.keyboard.press('Enter');
  await page.locator('.search-results a').click();
  await page.waitForURL(/\/docs\/guide\/code$/);
  expect(await page.locator('pre:visible').count()).toBe(2);
});

browserTest('the browser remembers how many posts a page shows', async () => {
  const { origin } = await serve(FILES);
  const page = await openPage(origin);
  await page.getByLabel('Posts per page').selectOption('5');
  await page.waitForURL(/\?ipp=5$/);
  await page.locator('.site-title').click();
  await eventually(async () => expect(await page.locator('.posts > li').count()).toBe(5));
});
