import { axeViolations } from '../support/axe.ts';
import { browserTest, openPage, PHONE } from '../support/browser.ts';
import { openEditor } from '../support/editor.ts';
import { eventually, PNG, post } from '../support/files.ts';
import { commitAll, gitIn } from '../support/git.ts';
import { serve, serveFolder } from '../support/site.ts';

browserTest.each([
  ['New page', undefined, 'pages/about-me.md', '/about-me'],
  ['New doc', 'docs/guide', 'docs/guide/about-me.md', '/docs/guide/about-me'],
])('%s starts a draft, which Publish shows to readers', async (button, subFolder, file, address) => {
  const { page, folder, onDisk } = await openEditor('Tea.', { files: { 'docs/guide/use.md': 'Use.' } });
  const dialog = page.getByRole('dialog');
  await page.getByRole('button', { name: button }).click();
  await dialog.getByLabel('Title').fill('About me');
  if (subFolder) await dialog.getByLabel('Folder').selectOption(subFolder);
  await dialog.getByRole('button', { name: 'Create' }).click();
  await page.waitForFunction(() => location.search.includes('about-me') && window.flatleaf);
  await page.keyboard.type('Hello');
  await page.getByRole('button', { name: 'Publish' }).click();
  await dialog.getByText(address).waitFor();
  expect(await (await serveFolder(folder)).status(address)).toBe(404);
  await dialog.getByRole('button', { name: 'Publish' }).click();
  await page.getByRole('banner').getByText('Published').waitFor();
  expect(onDisk(file)).toBe('---\ntitle: About me\n---\n\nHello');
  expect(await (await serveFolder(folder)).article(address)).toContain('Hello');
});

browserTest('a change shows as not committed, until it is', async () => {
  const { page, folder, typeAtEnd } = await openEditor('Tea.', { files: { 'docs/a.md': 'A.' } });
  const count = page.getByRole('button', { name: 'Not committed' });
  commitAll(folder, '2024-01-01');
  await typeAtEnd('!');
  await count.click();
  expect(await page.getByRole('dialog').getByRole('listitem').allTextContents()).toEqual(['drafts/tea.mdChanged']);
  await page.keyboard.press('Escape');
  expect(await page.getByRole('link', { name: 'Not committed' }).getAttribute('title')).toBe('drafts/tea.md');
  gitIn(folder)('commit', '-am', 'Tea');
  await count.waitFor({ state: 'hidden' });
  expect(await page.getByRole('link', { name: 'Not committed' }).count()).toBe(0);
});

browserTest.each(['en', 'de', 'ru', 'ar'])('on a phone, the controls in %s take two rows', async (locale) => {
  const { page } = await openEditor(post(`title: ${'A long title '.repeat(8)}`), { ...PHONE, site: { locale } });
  expect((await page.locator('.editor-source').boundingBox()).y).toBeLessThan(105);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  expect((await page.locator('.editor-bar h1').boundingBox()).width).toBeGreaterThan(80);
});

browserTest.each([
  ['light', 'a desktop', {}],
  ['dark', 'a desktop', {}],
  ['light', 'a phone', PHONE],
  ['dark', 'a phone', PHONE],
])('axe finds nothing in %s on %s, in any pane or dialog', async (colorScheme, _, screen) => {
  const text = post('title: Tea\ndescription: Hot.\nimage: tea/a.png', '[b](gone.md)');
  const files = { 'drafts/tea/a.png': PNG, 'docs/a/b.md': 'B.', 'posts/2999-01-01_soon.md': 'Soon.' };
  const { page, folder, transfer, typeAtEnd } = await openEditor(text, { files, colorScheme, ...screen });
  const press = (name: string) => page.getByRole('button', { name }).click();
  const check = async () => expect(await axeViolations(page)).toEqual([]);
  const checkDialog = async () => {
    await page.getByRole('dialog').waitFor();
    await check();
    await page.keyboard.press('Escape');
  };
  gitIn(folder)('init');
  await typeAtEnd('!');
  await transfer('paste', {}, [['a.png', 'image/png', PNG]]);
  await checkDialog();
  for (const name of ['Not committed', 'Details', 'Publish']) {
    await press(name);
    await checkDialog();
  }
  await press('This file');
  await check();
  await page.keyboard.press('Escape');
  if (screen === PHONE) {
    await press('Preview');
    await check();
    await press('Files');
    await check();
  }
  await press('New doc');
  await checkDialog();
});

browserTest.each([{}, PHONE])('axe finds nothing before a file is chosen, at %j', async (screen) => {
  const { origin } = await serve({ 'docs/a.md': '# Tea' }, { dev: true });
  const page = await openPage(`${origin}/_flatleaf/edit`, screen);
  await eventually(async () => expect(await page.getByRole('link', { name: 'Tea' }).isVisible()).toBe(true));
  expect(await axeViolations(page)).toEqual([]);
});
