import { readdirSync } from 'node:fs';
import { browserTest } from '../support/browser.ts';
import { DRAFT, openEditor } from '../support/editor.ts';
import { eventually, PNG, post } from '../support/files.ts';
import { imagesIn, picture } from '../support/pictures.ts';
import { serveFolder } from '../support/site.ts';

const widthOf = (image) => image.evaluate((element) => element.naturalWidth);

browserTest('a cover is uploaded at Apply, shows as a thumbnail and in the preview, and is published', async () => {
  const { page, folder, preview, holds } = await openEditor(post('title: Tea'));
  const dialog = page.getByRole('dialog');
  const buffer = await picture().jpeg().toBuffer();
  const pickCover = async () => {
    await page.getByRole('button', { name: 'Add a cover' }).click();
    const chooser = page.waitForEvent('filechooser');
    await dialog.getByRole('button', { name: 'Upload' }).click();
    await (await chooser).setFiles({ name: 'IMG_2040.jpg', mimeType: 'image/jpeg', buffer });
    await eventually(async () => expect(await widthOf(dialog.locator('.thumbnail'))).toBe(900));
  };
  await pickCover();
  await dialog.getByRole('button', { name: 'Cancel' }).click();
  expect(readdirSync(`${folder}/drafts`)).toEqual(['tea.md']);

  await pickCover();
  await page.keyboard.type('A red cup\n');
  await holds(post('title: Tea\nimage: tea/img-2040.jpg\nimageAlt: A red cup'));
  await eventually(async () => expect(await widthOf(preview.getByAltText('A red cup'))).toBeGreaterThan(0));
  expect(await (await serveFolder(folder)).status('/posts/tea/img-2040.jpg')).toBe(404);

  await page.getByRole('button', { name: 'Publish' }).click();
  await dialog.getByRole('button', { name: 'Publish' }).click();
  await page.waitForURL(/file=posts/);
  const production = await serveFolder(folder);
  const [cover] = imagesIn(await production.text('/posts/tea'));
  expect(cover.alt).toBe('A red cup');
  expect(await production.status(cover.src)).toBe(200);
});

browserTest('a cover has its thumbnail in Details, and can be removed', async () => {
  const { page, preview, holds } = await openEditor(post('title: Tea\nimage: ./tea/cup.png\nimageAlt: A cup'), {
    files: { 'drafts/tea/cup.png': PNG },
  });
  await page.getByRole('button', { name: 'Details' }).click();
  await eventually(async () => expect(await widthOf(page.locator('.thumbnail'))).toBe(1));
  await page.getByRole('button', { name: 'Remove' }).click();
  await page.getByRole('button', { name: 'Apply' }).click();
  await holds(post('title: Tea'));
  await preview.locator('.post-cover').waitFor({ state: 'detached' });
});

browserTest("a gallery stands in one row as on the post's page, and can still be edited", async () => {
  const files = {
    'drafts/tea/a.jpg': await picture(900, 600).jpeg().toBuffer(),
    'drafts/tea/b.jpg': await picture(600, 900).jpeg().toBuffer(),
  };
  const gallery = '![a](tea/a.jpg)\n![b](tea/b.jpg)';
  const { page, preview, holds } = await openEditor(gallery, { files });
  await eventually(async () => {
    const [first, second] = await preview
      .locator('.gallery img')
      .evaluateAll((images) => images.map((image) => image.getBoundingClientRect().toJSON()));
    expect(second.top).toBe(first.top);
    expect(Math.abs(second.height - first.height)).toBeLessThan(2);
  });
  await preview.locator('.gallery').evaluate((paragraph) => {
    paragraph.parentElement.focus();
    getSelection().collapse(paragraph, paragraph.childNodes.length);
  });
  await page.keyboard.type('\nBelow');
  await holds(`${gallery}\n\nBelow`);
  await page.locator('.cm-content').click();
  await eventually(async () => expect(await preview.locator('.gallery img').count()).toBe(2));
});

browserTest('alternative text is asked for, stays text, and is never made of the name of the file', async () => {
  const { preview, typeAtEnd, transfer, describe, onDisk } = await openEditor('', {
    site: { markdown: { bracketMath: true, wikiLinks: true } },
  });
  const text = 'A *cup* [[of]] <b>"tea" &amp; $5 or $6 \\ `x` (hot) ~~a~~';
  await typeAtEnd('');
  await transfer('paste', {}, [
    ['IMG_2040.png', 'image/png', PNG],
    ['IMG_2041.png', 'image/png', PNG],
  ]);
  await describe(text, '');
  await eventually(() => expect(onDisk()).toMatch(/\(tea\/img-2040\.png\)\n!\[\]\(tea\/img-2041\.png\)$/));
  await eventually(async () =>
    expect(await preview.locator('img').evaluateAll((images) => images.map(({ alt }) => alt))).toEqual([text, '']),
  );
});

browserTest.each(['source', 'preview'])(
  'a paste that is cancelled stores nothing, and gives the selection in the %s back',
  async (pane) => {
    const { page, folder, select, transfer, holds } = await openEditor('Green tea.');
    await select(pane, 'tea');
    await transfer('paste', {}, [['a.png', 'image/png', PNG]]);
    await page.getByRole('button', { name: 'Cancel' }).click();
    await page.waitForFunction(() => document.activeElement.isContentEditable && String(getSelection()) === 'tea');
    await page.keyboard.type('cup');
    await holds('Green cup.');
    expect(readdirSync(`${folder}/drafts`).map((name) => `drafts/${name}`)).toEqual([DRAFT]);
  },
);
