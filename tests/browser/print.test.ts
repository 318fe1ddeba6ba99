import { browserTest, openPage } from '../support/browser.ts';
import { PNG } from '../support/files.ts';
import { serve } from '../support/site.ts';

/** A4 less its margins, in CSS pixels. */
const PAPER = { viewport: { width: 718, height: 1047 } };

function table(columns: number, cell: string) {
  return ['Head', '---', cell].map((text) => `${`| ${text} `.repeat(columns)}|`).join('\n');
}

const TERMS = Array.from({ length: 14 }, (_, i) => `a_{${i}} x^{${i}}`).join(' + ');

browserTest.each([
  ['a table of 12 columns', table(12, 'Temperature')],
  ['a table of long names', table(3, `\`${'aVeryLongName'.repeat(5)}\``)],
  ['a long sum', `$$${`${TERMS} + `.repeat(5)} z$$`],
  ['a matrix of wide letters', `$$\\begin{pmatrix} ${'M + W & '.repeat(14)} z \\end{pmatrix}$$`],
  ['aligned lines', `$$\\begin{aligned} f(x) &= ${TERMS} \\\\ &= \\frac{${TERMS}}{2} \\end{aligned}$$`],
])('on paper, %s is whole', async (_name, text) => {
  const { origin } = await serve({ 'docs/a.md': text });
  const page = await openPage(`${origin}/docs/a`, PAPER);
  await page.emulateMedia({ media: 'print' });
  await page.evaluate(() => document.fonts.ready);
  const rightEdges = await page
    .locator('.markdown :is(td, td code, .katex-html .mord)')
    .evaluateAll((boxes) => boxes.map((box) => box.getBoundingClientRect().right));
  expect(Math.max(...rightEdges)).toBeGreaterThan(PAPER.viewport.width / 2);
  expect(Math.max(...rightEdges)).toBeLessThanOrEqual(PAPER.viewport.width);
});

browserTest('from dark mode, a diagram and a pair of pictures print light, and the screen stays dark', async () => {
  const { origin } = await serve({
    'docs/a.md': '```mermaid\ngraph LR; a-->b\n```\n\n![Day](a.png#only-light)![Night](a.png#only-dark)',
    'docs/a.png': PNG,
  });
  const page = await openPage(`${origin}/docs/a`, { colorScheme: 'light' });
  await page.locator('.diagram').waitFor();
  await page.evaluate(() => {
    window.fillOfNode = () => getComputedStyle(document.querySelector('.diagram .node rect')).fill;
    addEventListener('beforeprint', () => Object.assign(window, { printedFill: fillOfNode() }));
  });
  const light = await page.evaluate(() => fillOfNode());
  await page.evaluate(() => document.documentElement.setAttribute('data-theme', 'dark'));
  await page.locator('.diagram[data-printable]').waitFor();
  await page.pdf();
  expect(await page.evaluate(() => printedFill)).toBe(light);
  expect(await page.evaluate(() => fillOfNode())).not.toBe(light);
  await page.emulateMedia({ media: 'print' });
  expect(await page.getByAltText('Day').isVisible()).toBe(true);
  expect(await page.getByAltText('Night').isVisible()).toBe(false);
});
