import { axeViolations } from '../support/axe.ts';
import { browserTest, openPage } from '../support/browser.ts';
import { openEditor } from '../support/editor.ts';
import { serve } from '../support/site.ts';

const PAGE = `# Install

[Down](#deep)

::: tabs
== npm
Short.
== pnpm
${'Long.\n\n'.repeat(5)}
== Other
::: tabs
== First
One.
== Second
## Deep
:::
:::

::: code-group
\`\`\`sh [npm]
npm i
\`\`\`
\`\`\`sh [PNPM]
pnpm i # (1)!
\`\`\`
1. A note.
:::

${'Words to scroll past.\n\n'.repeat(30)}`;

browserTest('tabs keep in step, are remembered with no shift, open for a link, and all print', async () => {
  const { origin } = await serve({
    'site.yml': 'markdown: {codeAnnotations: true}',
    'docs/a.md': PAGE,
    'docs/b.md': PAGE,
  });
  const page = await openPage(`${origin}/docs/a`);
  const openTabs = () => page.getByRole('tab', { selected: true }).allTextContents();
  const lower = page.getByRole('tab', { name: 'PNPM', exact: true });
  const { y } = await lower.boundingBox();
  await lower.click();
  expect(await openTabs()).toEqual(['pnpm', 'PNPM']);
  // The set above has grown, and the tab that was pressed has not moved.
  expect(Math.abs((await lower.boundingBox()).y - y)).toBeLessThan(1);
  await page.getByRole('button', { name: 'Copy' }).click();
  await page.getByRole('button', { name: 'Copied' }).waitFor();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('pnpm i');

  await page.goto(`${origin}/docs/b`);
  expect(await openTabs()).toEqual(['pnpm', 'PNPM']);
  const shifts = await page.evaluate(async () => {
    for (const _ of [1, 2]) await new Promise(requestAnimationFrame);
    const observer = new PerformanceObserver(() => {});
    observer.observe({ type: 'layout-shift', buffered: true });
    return observer.takeRecords().length;
  });
  expect(shifts).toBe(0);

  await page.getByRole('link', { name: 'Down', exact: true }).click();
  await page.getByRole('heading', { name: 'Deep' }).waitFor();
  expect(await openTabs()).toEqual(['Other', 'Second', 'PNPM']);
  expect(await axeViolations(page, { runOnly: ['cat.aria', 'cat.keyboard', 'cat.name-role-value'] })).toEqual([]);

  await page.emulateMedia({ media: 'print' });
  expect(await page.locator('.tab-label b:visible, figcaption:visible').count()).toBe(7);
  expect(await page.locator('.tab-panel:visible').count()).toBe(7);
});

browserTest('brackets typed in the preview do not become a formula, and tabs there are locked', async () => {
  const tabs = '::: tabs\n== A\na\n:::\n';
  const files = { 'site.yml': 'markdown: {bracketMath: true}' };
  const { page, select, holds, preview } = await openEditor(`# Tea\n\nSee\n\n${tabs}`, { files });
  await select('preview', 'See', true);
  await page.keyboard.type(' [a=b]');
  await holds(`# Tea\n\nSee \\[a=b&#93;\n\n${tabs}`);
  expect(await preview.locator('.locked [role=tab]').textContent()).toBe('A');
});
