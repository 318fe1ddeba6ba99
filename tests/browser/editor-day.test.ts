import { existsSync, readdirSync, renameSync } from 'node:fs';
import { axeViolations } from '../support/axe.ts';
import { browserTest } from '../support/browser.ts';
import { DRAFT, openEditor } from '../support/editor.ts';
import { eventually, PNG, post } from '../support/files.ts';

const CONFLICTS = { expectedErrors: /status of (409|404|422|400)|ERR_CONNECTION_REFUSED/ };

async function press(page, ...keys: string[]) {
  for (const key of keys)
    await (/^[A-Z][a-z]+([A-Z]\w+|\+\w+)?$/.test(key) ? page.keyboard.press(key) : page.keyboard.type(key));
}

browserTest('an empty draft is written in the preview, with Markdown that takes effect as it is typed', async () => {
  const { page, preview, holds } = await openEditor('---\ntitle: Tea\n---\n');
  await preview.click({ position: { x: 200, y: 400 } });
  await press(
    page,
    '## cups',
    'Enter',
    'a **bold** `b` c',
    'Enter',
    '- one',
    'Enter',
    'two',
    'Enter',
    'Enter',
    '> said',
    'Enter',
    'Enter',
    'end',
  );
  await holds('---\ntitle: Tea\n---\n\n## cups\n\na **bold** `b` c\n\n- one\n- two\n\n> said\n\nend');
  expect(await preview.locator('h2, strong, code, li, blockquote').count()).toBe(6);
});

browserTest('keys split, join and cross blocks, and undo takes back a run of typing', async () => {
  const { page, select, holds } = await openEditor(
    'one\ntwo  three\n\n```\ncode\n```\n\nfour\n\nfive\n\n| a | b |\n|---|---|\n| c | d |\n',
  );
  await select('preview', 'one', true);
  await press(page, 'End', 'ArrowDown', '1', 'End', 'ArrowRight', 'Backspace', '-');
  await holds('one\ntwo  three\n\n```\ncode\n```\n\n1four-five\n\n| a | b |\n|---|---|\n| c | d |\n');
  await press(page, 'Enter', 'Home', 'ArrowUp', 'ArrowUp');
  // A pause ends a run of typing, and a busy machine may pause between any two keys.
  await page.clock.setFixedTime(Date.now() + 60_000);
  await press(page, ' and more');
  await holds('one\ntwo  three and more\n\n```\ncode\n```\n\n1four-\n\nfive\n\n| a | b |\n|---|---|\n| c | d |\n');
  await press(page, 'Control+z');
  await holds('one\ntwo  three\n\n```\ncode\n```\n\n1four-\n\nfive\n\n| a | b |\n|---|---|\n| c | d |\n');
});

browserTest('Tab moves an item in and out, and Backspace makes a heading a paragraph', async () => {
  const { page, select, holds } = await openEditor('* one\n* two\n\n## Head\n');
  await select('preview', 'two', true);
  await press(page, 'Tab', '2');
  await holds('* one\n  * two2\n\n## Head\n');
  await press(page, 'Shift+Tab', '1');
  await select('preview', 'Head', true);
  await press(page, 'Home', 'Backspace');
  await holds('* one\n* two21\n\nHead\n');
});

browserTest('deleting a post that a published page links to asks first', async () => {
  const { page, folder } = await openEditor('A.', { files: { 'docs/b.md': '[a](../drafts/tea.md)' } });
  await page.getByRole('button', { name: 'This file' }).click();
  await page.getByRole('button', { name: 'Delete' }).click();
  await page.getByRole('dialog').getByText('docs/b.md').waitFor();
  await page.getByRole('button', { name: 'Cancel' }).click();
  expect(readdirSync(`${folder}/drafts`)).toEqual(['tea.md']);
});

browserTest('typing goes on after Tab in a table, and after a pasted image', async () => {
  const { page, select, transfer, describe, holds, onDisk } = await openEditor(
    '| a | b |\n| --- | --- |\n| cup | d |\n\nlook\n',
  );
  await select('preview', 'cup', true);
  await press(page, 'Tab', '1', 'Tab', '2');
  await eventually(() => expect(onDisk()).toMatch(/\| cup \| d1 \|\n\| 2 \| +\|\n\nlook\n$/));
  const table = onDisk().replace('look\n', '');
  await select('preview', 'look', true);
  await transfer('paste', {}, [['a.png', 'image/png', PNG]]);
  await describe('a');
  await press(page, ' here');
  await holds(`${table}look![a](tea/a.png) here\n`);
  await press(page, 'Enter');
  await transfer('paste', {}, [['b.png', 'image/png', PNG]]);
  await describe('b');
  await press(page, 'Enter', 'end');
  await holds(`${table}look![a](tea/a.png) here\n\n![b](tea/b.png)\n\nend\n`);
  await transfer('paste', { 'text/html': '<table><tr><td>x</td></tr><tr><td>y</td></tr></table>' });
  await press(page, 'z');
  await eventually(() => expect(onDisk()).toContain('end\n\n| x |\n| --- |\n| yz |'));
});

browserTest("a spreadsheet's table beats its picture, and links are completed", async () => {
  const files = {
    'site.yml': 'markdown: {wikiLinks: true}',
    'docs/brewing.md': '# How to brew\n\n## Hot water',
    'drafts/tea/cup.png': PNG,
  };
  const { page, typeAtEnd, transfer, holds } = await openEditor('', { files });
  await typeAtEnd('');
  await transfer('paste', { 'text/html': '<table><tr><td>a</td></tr><tr><td>1</td></tr></table>' }, [
    ['a.png', 'image/png', PNG],
  ]);
  for (const [typed, offered] of [
    ['\n\n[a](how', 'How to brew'],
    ['#hot', 'Hot water'],
    [' ![b](cu', 'cup.png'],
    [' [[bre', 'How to brew'],
  ]) {
    await page.keyboard.type(typed);
    await page.getByRole('option', { name: offered }).click();
  }
  await page.keyboard.type(']].');
  await holds('| a |\n| --- |\n| 1 |\n\n[a](../docs/brewing.md#hot-water) ![b](tea/cup.png) [[brewing]].');
});

browserTest('changes on disk are merged and never undone, and a renamed file is followed', async () => {
  const { page, folder, preview, typeAtEnd, write, holds, onDisk } = await openEditor('One.\n\nTwo.', CONFLICTS);
  await typeAtEnd(' Mine.');
  await holds('One.\n\nTwo. Mine.');
  write({ [DRAFT]: 'Theirs.\n\nTwo. Mine.' });
  await preview.getByText('Theirs.').waitFor();
  await press(page, 'Control+z');
  await holds('Theirs.\n\nTwo.');

  await page.route(/edit\/file/, (route) => {
    if (route.request().method() === 'PUT' && existsSync(`${folder}/${DRAFT}`)) {
      write({ [DRAFT]: 'Again.\n\nTwo.' });
      renameSync(`${folder}/${DRAFT}`, `${folder}/drafts/2025-01-01_tea.md`);
    }
    return route.continue();
  });
  await typeAtEnd('!');
  await eventually(() => expect(onDisk('drafts/2025-01-01_tea.md')).toBe('Again.\n\nTwo.!'));
  expect([readdirSync(`${folder}/drafts`), await page.getByRole('dialog').count()]).toEqual([['2025-01-01_tea.md'], 0]);
});

browserTest('two tabs each keep their text while the server is down, and both are offered after a rename', async () => {
  const { page, folder, onDisk } = await openEditor('One.\n\nTwo.', CONFLICTS);
  const [context, url] = [page.context(), page.url()];
  const second = await context.newPage();
  await second.goto(url);
  await second.waitForFunction(() => window.flatleaf);
  for (const [tab, key, text] of [
    [page, 'Control+Home', 'A '],
    [second, 'Control+End', ' B'],
  ]) {
    await tab.route(/_flatleaf/, (route) => route.abort('connectionrefused'));
    await tab.locator('.cm-content').press(key);
    await tab.keyboard.type(text);
  }
  await Promise.all([page.close(), second.close()]);
  renameSync(`${folder}/${DRAFT}`, `${folder}/drafts/other.md`);
  const again = await context.newPage();
  await again.goto(url);
  await again.getByRole('button', { name: 'Restore it' }).click();
  await again.getByRole('button', { name: 'Restore it' }).click();
  await eventually(() => expect(onDisk('drafts/other.md')).toBe('A One.\n\nTwo. B'));
});

browserTest('a guessed encoding and a stray byte are told as what they are', async () => {
  const { page, origin, typeAtEnd, holds } = await openEditor(
    Buffer.concat([Buffer.from('é\n'), Buffer.from([0xe9])]),
    {
      files: { 'drafts/old.md': Buffer.from('caf\xE9', 'latin1') },
      ...CONFLICTS,
    },
  );
  await page.getByText('drafts/tea.md:2). Type that character again').waitFor();
  await typeAtEnd('');
  await press(page, 'Backspace', 'é');
  await holds('é\né');
  await page.goto(`${origin}/_flatleaf/edit?file=drafts/old.md`);
  await page.getByText('so it was read as Windows-1252').waitFor();
});

browserTest('a post is given its details, scheduled, taken back, moved, deleted and brought back', async () => {
  const files = { 'posts/2020-01-01_a.md': post('tags: [oolong]'), 'drafts/later.md': 'Later.' };
  const { page, folder, holds, onDisk } = await openEditor(post('title: Old # mine\nauthor:   Kim', '[b](later.md)'), {
    files,
    ...CONFLICTS,
  });
  const dialog = page.getByRole('dialog');
  const choose = async (name: string) => {
    await page.waitForFunction(() => window.flatleaf);
    await page.getByRole('button', { name: 'This file' }).click();
    await page.getByRole('button', { name }).click();
  };
  await page.getByRole('button', { name: 'Details' }).click();
  await dialog.getByLabel('Title').fill('Green: tea');
  await dialog.getByLabel('Tags').fill('hot, o');
  expect(await dialog.locator('#_tags option').getAttribute('value')).toBe('hot, oolong');
  expect(await axeViolations(page)).toEqual([]);
  await dialog.getByRole('button', { name: 'Apply' }).click();
  await holds(post("title: 'Green: tea' # mine\nauthor:   Kim\ntags: [hot, o]", '[b](later.md)'));

  await page.getByRole('button', { name: 'Publish', exact: true }).click();
  await dialog.getByText('/posts/green_tea').waitFor();
  await dialog.getByText('drafts/later.md, which is a draft').waitFor();
  await dialog.getByLabel('Date').fill('2999-05-06');
  await dialog.getByRole('button', { name: 'Schedule' }).waitFor();
  await dialog.getByRole('button', { name: 'Schedule' }).click();
  await page.waitForURL(/posts\/2999-05-06_green_tea\.md/);
  await choose('Unpublish');
  await page.waitForURL(/drafts\/2999-05-06_green_tea\.md/);
  await choose('Rename or move');
  await dialog.getByLabel('File name').fill('drafts/later.md');
  await page.keyboard.press('Enter');
  await dialog.getByText('already exists').waitFor();
  await dialog.getByLabel('File name').fill('drafts/ideas/green');
  await page.keyboard.press('Enter');
  await page.waitForURL(/drafts\/ideas\/green\.md/);
  const text = onDisk('drafts/ideas/green.md');
  expect(text).toContain('[b](../later.md)');
  await choose('Delete');
  await page.getByText('drafts/ideas/green.md has been deleted.').waitFor();
  expect(existsSync(`${folder}/drafts/ideas/green.md`)).toBe(false);
  await page.getByRole('button', { name: 'Undo' }).click();
  await page.waitForURL(/file=drafts/);
  expect(onDisk('drafts/ideas/green.md')).toBe(text);
});
