import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { axeViolations } from '../support/axe.ts';
import { browserTest, openPage, PHONE } from '../support/browser.ts';
import { ROOT } from '../support/command.ts';
import { PNG, post } from '../support/files.ts';
import { FULL_SITE } from '../support/full-site.ts';
import { serve, serveFolder } from '../support/site.ts';

const PAGES = ['/', '/posts/markdown_tour', '/docs/markdown', '/search?q=draft', '/posts/welcom', '/tags', '/archive'];
const NOT_FOUND = /status of 404/;

// axe judges no contrast over a gradient or under a pseudo-element, so these faint or clear ones are taken away.
const PLAIN_GROUNDS = `.glow::before, .title a::before, .landing li a::before { content: none !important }
  .docs-layout, .leading { background-image: none !important }
  .sidebar { background: var(--fl-surface) !important }`;

async function violationsOn(page) {
  await page.addStyleTag({ content: PLAIN_GROUNDS });
  if (await page.locator('pre.mermaid').count()) await page.locator('.diagram').first().waitFor();
  // The preview's frame is the writer's own page, and its sandbox keeps axe out.
  return axeViolations(page, { iframes: false });
}

browserTest.each(
  ['default', 'github', 'paper'].flatMap((skin) => [
    [skin, 'light'],
    [skin, 'dark'],
  ]),
)('axe finds nothing in the %s skin, %s', async (skin, colorScheme) => {
  const { origin } = await serveFolder(`${ROOT}content`, { skin, perPage: 1, perPageOptions: [1, 5] });
  const page = await openPage(origin, { colorScheme, expectedErrors: NOT_FOUND });
  for (const address of skin === 'default' ? PAGES : PAGES.slice(0, 2)) {
    await page.goto(origin + address);
    expect([address, await violationsOn(page)]).toEqual([address, []]);
  }
  await page.keyboard.type('/tea');
  await page.locator('.search-results a').first().waitFor();
  expect(await violationsOn(page)).toEqual([]);
});

const layoutShifts = () =>
  new Promise((resolve) => {
    const observer = new PerformanceObserver(() => {});
    observer.observe({ type: 'layout-shift', buffered: true });
    const early = observer.takeRecords();
    requestAnimationFrame(() =>
      requestAnimationFrame(() => resolve([...early, ...observer.takeRecords()].map(({ value }) => value))),
    );
  });

browserTest.each([
  ['a desktop', { colorScheme: 'light' }, ['/', '/blog', '/docs/guide/use']],
  ['a phone', { ...PHONE, colorScheme: 'dark' }, ['/', '/posts/black', '/authors/the-team']],
])('with every setting in use, late pictures shift nothing on %s, and axe finds nothing', async (_, options, pages) => {
  const { origin } = await serve(FULL_SITE);
  const page = await openPage('about:blank', options);
  // No picture comes until the page has been drawn without it.
  await page.route('**/*.svg', async (route) => {
    await page.waitForFunction(() => performance.getEntriesByName('first-contentful-paint').length > 0);
    await route.continue();
  });
  for (const address of pages) {
    await page.goto(origin + address);
    await page.waitForFunction(() => [...document.images].every((image) => image.complete || !image.checkVisibility()));
    expect([address, await page.evaluate(layoutShifts)]).toEqual([address, []]);
    expect([address, await violationsOn(page)]).toEqual([address, []]);
  }
  await page.emulateMedia({ media: 'print' });
  expect(
    await page.locator('.masthead, .site-banner, .sidebar, .further, .colophon').filter({ visible: true }).count(),
  ).toBe(0);
  expect(await page.locator('h1').isVisible()).toBe(true);
});

browserTest('nothing scrolls sideways on a phone', async () => {
  const long = 'w'.repeat(120);
  const body = `${long} \`${long}\`\n\n| ${long} |\n|-|\n\n\`\`\`\n${long}\n\`\`\`\n\n$$${long}$$\n\nIn line $${long}$.\n\n<table><tr><td>${long}</td></tr></table>\n\n<div style="width:900px">a</div>`;
  const text = `---\ntitle: ${long}\ntags: ${long}\nauthor: ${long}\n---\n${body}`;
  const { origin } = await serve(
    { 'posts/2025-01-01_a.md': text, 'posts/2025-01-02_b.md': text, [`docs/${long}/a.md`]: text, 'pages/a.md': text },
    { title: long },
  );
  const page = await openPage(origin, PHONE);
  for (const address of ['/', '/posts/a', '/docs', `/docs/${long}/a`, '/tags', '/archive', `/search?q=${long}`]) {
    await page.goto(origin + address);
    expect([address, await page.evaluate(() => document.documentElement.scrollWidth)]).toEqual([address, 375]);
  }
});

browserTest(
  'a page loads at most 15 KB of script and 15 KB of CSS, gzipped, even with formulas and images',
  async () => {
    const body = '## A\n```js\nx\n```\n\n$x^2$ ![A](a.png)';
    const { origin, get } = await serve({
      'docs/a.md': body,
      'docs/a.png': PNG,
      'posts/2025-01-01_a.md': body,
      'posts/a.png': PNG,
      'pages/b.md': post('hero: {name: B}'),
    });
    for (const address of ['/docs/a', '/posts/a', '/archive', '/b']) {
      const page = await openPage(origin + address);
      const loaded: string[] = await page.evaluate(() =>
        performance.getEntriesByType('resource').map(({ name }) => new URL(name).pathname),
      );
      for (const extension of ['.js', '.css']) {
        const sizes = await Promise.all(
          loaded.filter((url) => url.endsWith(extension)).map(async (url) => gzipSync((await get(url)).bytes).length),
        );
        expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(15_000);
      }
    }
  },
);

browserTest("every size in a formula is as KaTeX's own stylesheet has it", async () => {
  const commands = 'tiny sixptsize scriptsize footnotesize small normalsize large Large LARGE huge Huge'.split(' ');
  const formulas = commands.map((outer) => `$\\${outer} ${commands.map((inner) => `{\\${inner} x^2}`).join('')}$`);
  const { origin } = await serve({ 'site.yml': 'markdown: {html: trust}', 'docs/a.md': formulas.join('\n\n') });
  const page = await openPage(`${origin}/docs/a`);
  const sizes = () =>
    page.$$eval('.katex-sizing', (parts) => parts.map((part) => Number.parseFloat(getComputedStyle(part).fontSize)));
  const ours = await sizes();
  const original = readFileSync('node_modules/katex/dist/katex.css', 'utf8').replace(/@font-face \{[^}]*\}/g, '');
  await page.addStyleTag({ content: original.replaceAll('em;', 'em !important;') });
  expect(ours.length).toBeGreaterThan(200);
  expect(ours).toEqual((await sizes()).map((size) => expect.closeTo(size, 1)));
});
