import { axeViolations } from '../support/axe.ts';
import { browserTest, openPage, PHONE } from '../support/browser.ts';
import { photo } from '../support/pictures.ts';
import { serve } from '../support/site.ts';

browserTest('a phone gets a small size, only its own theme, and a viewer that works by keyboard', async () => {
  const file = await photo('jpeg', 1200, 1800);
  const { origin } = await serve({
    'docs/a.md': '![Cup](a.jpg)\n\n![Night](b.jpg#gh-dark-mode-only)![Day](a.jpg#gh-light-mode-only)',
    'docs/a.jpg': file,
    'docs/b.jpg': file,
  });
  const page = await openPage(`${origin}/docs/a`, { ...PHONE, colorScheme: 'light' });
  const fetched = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  expect(fetched.filter((url) => url.includes('.jpg'))).toEqual([expect.stringMatching(/-480\/docs\/a\.jpg\.webp$/)]);

  const shown = page.locator('.picture-viewer[open] img');
  await page.getByRole('button', { name: 'Enlarge the picture: Cup' }).press('Enter');
  expect(await shown.getAttribute('alt')).toBe('Cup');
  await page.keyboard.press('ArrowRight');
  expect([await shown.getAttribute('alt'), await axeViolations(page)]).toEqual(['Day', []]);
  await page.keyboard.press('Escape');
  await page.waitForFunction(() => document.activeElement.alt === 'Day' && !document.querySelector('dialog[open]'));
  expect(await axeViolations(page)).toEqual([]);

  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await Promise.all(['Night', 'Day'].map((alt) => page.getByAltText(alt).first().isVisible()))).toEqual([
    true,
    false,
  ]);
});

function drawing(size: string) {
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size}><circle cx="50%" cy="50%" r="30%"/></svg>`;
}

browserTest('an SVG is enlarged to the window, unless it is an icon, a badge or a link', async () => {
  const { origin } = await serve({
    'docs/a.md': [
      '![Fixed](fixed.svg)',
      '![Fluid](fluid.svg)',
      `\`\`\`svg title="Fence"\n${drawing('viewBox="0 0 20 10"')}\n\`\`\``,
      '<img src="fluid.svg" alt="Half" width="50%">',
      '<img src="fluid.svg" alt="Icon" width="20"> <img src="fluid.svg" alt="Sign" style="height: 1em">',
      '![Badge](badge.svg) [![Link](fixed.svg)](/)',
    ].join('\n\n'),
    'docs/fixed.svg': drawing('width="400" height="200"'),
    'docs/fluid.svg': drawing('viewBox="0 0 20 10"'),
    'docs/badge.svg': drawing('width="90" height="20"'),
  });
  const page = await openPage(`${origin}/docs/a`);
  const enlarged = await page.locator('img[data-enlarge]').evaluateAll((images) => images.map(({ alt }) => alt));
  expect(enlarged).toEqual(['Fixed', 'Fluid', 'Fence', 'Half']);
  await page.getByAltText('Fixed').click();
  for (const alt of enlarged) {
    const shown = page.locator(`.picture-viewer[open] img[alt=${alt}]`);
    await shown.evaluate((image) => image.decode());
    expect(await shown.boundingBox()).toMatchObject({ width: 1280, height: 640 });
    await page.keyboard.press('ArrowRight');
  }
  expect(await axeViolations(page)).toEqual([]);
});
