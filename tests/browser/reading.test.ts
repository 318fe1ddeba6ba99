import { readFileSync } from 'node:fs';
import { browserTest, openPage, PHONE } from '../support/browser.ts';
import { eventually, post } from '../support/files.ts';
import { serve } from '../support/site.ts';

const FILLER = 'Words to scroll past.\n\n'.repeat(40);
const FILES = {
  'docs/long.md': `# Long\n\n## One\n\n${FILLER}## Two\n\nOolong is here.\n\n${FILLER}## Three\n\n${FILLER}`,
  'docs/guide/code.md':
    '::: code-group\n```js [src/a.js]\nold() // [!code --]\nfresh() // [!code ++]\n```\n```sh [second]\nls\n```\n:::',
  ...Object.fromEntries([1, 2, 3, 4, 5].map((day) => [`posts/2025-01-0${day}_p${day}.md`, post(`title: Post ${day}`)])),
  'site.yml': 'perPage: 1\nperPageOptions: [1, 5]',
};
const backgroundOf = (page) => page.evaluate(() => getComputedStyle(document.body).backgroundColor);

browserTest.each(['/', 'Control+k'])(
  '%s opens search, which shows results as you type and leads to the section',
  async (key) => {
    const page = await openPage(`${(await serve(FILES)).origin}/`);
    await page.keyboard.press(key);
    await page.keyboard.type('oolo');
    expect(await page.locator('.search-results mark').textContent()).toBe('Oolong');
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    await page.waitForURL(/\/docs\/long#two$/);
  },
);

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

browserTest.each([true, false])('the phone menu opens and leads on (JavaScript: %s)', async (javaScriptEnabled) => {
  const page = await openPage(`${(await serve(FILES)).origin}/docs/long`, { ...PHONE, javaScriptEnabled });
  expect(await page.locator('.sidebar').isVisible()).toBe(false);
  await page.getByRole('button', { name: 'Menu' }).click();
  await page.locator('.sidebar summary').click();
  await page.locator('.sidebar').getByRole('link', { name: 'code' }).click();
  await page.waitForURL(/\/docs\/guide\/code$/);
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
