import sharp from 'sharp';
import { browserTest, openPage, PHONE } from '../support/browser.ts';
import { eventually, post } from '../support/files.ts';
import { serve } from '../support/site.ts';

const TOUCH = { ...PHONE, hasTouch: true, isMobile: true };
const picture = (width: number, height: number) =>
  sharp({ create: { width, height, channels: 3, background: 'teal' } })
    .png()
    .toBuffer();
const boxOf = (page, selector: string) => page.locator(selector).first().boundingBox();

browserTest(
  "a post's cover and large pictures line up with the header, and the outline keeps clear of them",
  async () => {
    const { origin } = await serve({
      'posts/2025-01-01_a/index.md': post(
        'image: cover.png',
        'Words.\n\n## One\n\n![Wide](wide.png)\n\n## Two\n\n![Tall](tall.png)',
      ),
      'posts/2025-01-01_a/cover.png': await picture(1600, 900),
      'posts/2025-01-01_a/wide.png': await picture(1600, 900),
      'posts/2025-01-01_a/tall.png': await picture(1000, 1400),
    });
    const page = await openPage(`${origin}/posts/a`, { viewport: { width: 1280, height: 800 } });
    const [title, cover, wide, tall] = await Promise.all(
      ['.site-title', '.post-cover', '[alt=Wide]', '[alt=Tall]'].map((part) => boxOf(page, part)),
    );
    expect(cover).toMatchObject({ x: title.x, width: 960 });
    expect(wide).toMatchObject({ x: title.x, width: 960 });
    expect(tall.width).toBe(704);
    expect(await page.locator('#_outline').isVisible()).toBe(false);
    await page.getByRole('button', { name: 'On this page' }).click();
    expect(await page.locator('#_outline').isVisible()).toBe(true);
    await page.keyboard.press('Escape');
    await page.setViewportSize({ width: 1500, height: 800 });
    expect((await boxOf(page, '#_outline')).x).toBeGreaterThanOrEqual((await boxOf(page, '[alt=Wide]')).x + 960);
  },
);

browserTest('on a phone Copy shows above the code, a wide table scrolls, and the menu stays on its side', async () => {
  const table =
    '| Name | Type | Default | Meaning |\n|-|-|-|-|\n| `maxDelayMs` | number | `1000` | How long to wait between two tries |';
  const { origin } = await serve({
    'docs/a.md': `## One\n\n\`\`\`js\nlet a\n\`\`\`\n\n## Two\n\n${table}`,
    'posts/2025-01-01_a.md': 'A.',
  });
  const page = await openPage(`${origin}/docs/a`, TOUCH);
  expect(await page.locator('.code-tools > div').evaluate((tools) => getComputedStyle(tools).opacity)).toBe('1');
  const copy = await boxOf(page, '.code-tools button');
  expect(copy.y + copy.height).toBeLessThanOrEqual((await boxOf(page, 'pre code')).y);
  expect((await boxOf(page, 'td:last-child')).width).toBeGreaterThan(200);
  expect(await page.locator('.one-bar [popovertarget=_outline]').innerText()).toBe('On this page');
  const inDocs = await boxOf(page, '.one-bar .icon-menu');
  await page.goto(origin);
  expect((await boxOf(page, '.one-bar .icon-menu')).x).toBe(inDocs.x);
});

browserTest.each([
  ['#fff', 'light'],
  ['#000', 'dark'],
])('a logo in %s gets a ground where the bar has its colour', async (fill, colorScheme) => {
  const logo = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><path d="M0 0h9L4 9z" fill="${fill}"/></svg>`;
  const { origin } = await serve({ 'site.yml': 'logo: logo.svg', 'logo.svg': logo, 'docs/a.md': 'A.' });
  const page = await openPage(`${origin}/docs/a`, { colorScheme });
  const ground = () => page.locator('.site-title img').evaluate((image) => getComputedStyle(image).backgroundColor);
  await eventually(async () => expect(await ground()).toMatch(/^rgb\(/));
  await page.emulateMedia({ colorScheme: colorScheme === 'light' ? 'dark' : 'light' });
  expect(await ground()).toBe('rgba(0, 0, 0, 0)');
});

browserTest('the language switcher keeps the anchor, and on the search page the query', async () => {
  const { origin } = await serve({
    'site.yml': 'languages: [en, fr]',
    'docs/a.md': '## Tea',
    'docs/a.fr.md': '## Tea',
  });
  const page = await openPage(`${origin}/docs/a#tea`);
  const switchToFrench = async () => {
    await page.locator('.languages summary').click();
    await page.getByRole('link', { name: 'Français' }).click();
  };
  await switchToFrench();
  await page.waitForURL(`${origin}/fr/docs/a#tea`);
  await page.goto(`${origin}/search?q=te`);
  await page.locator('.search-form input').fill('tea');
  await page.waitForURL(/q=tea$/);
  await switchToFrench();
  await page.waitForURL(`${origin}/fr/search?q=tea`);
});

browserTest('on a phone a wide diagram scrolls, and does not shrink until it cannot be read', async () => {
  const steps = ['Fill the kettle', 'Boil the water', 'Warm the pot', 'Steep the leaves', 'Pour the tea'];
  const chart = steps.map((step, i) => `n${i}[${step}]`).join(' --> ');
  const { origin } = await serve({ 'docs/a.md': `\`\`\`mermaid\nflowchart LR\n  ${chart}\n\`\`\`` });
  const page = await openPage(`${origin}/docs/a`, PHONE);
  const scale = await page.locator('.diagram svg').evaluate((svg) => svg.clientWidth / svg.viewBox.baseVal.width);
  expect(scale).toBeCloseTo(0.6, 1);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
});
