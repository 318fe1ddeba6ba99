import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { axeViolations } from '../support/axe.ts';
import { browserTest, openPage } from '../support/browser.ts';
import { DRAFT, openEditor } from '../support/editor.ts';
import { eventually, PNG, post } from '../support/files.ts';
import { serve, serveFolder } from '../support/site.ts';

browserTest(
  "typing shows in the preview, with the site's plugins and problems, and is saved with the file's line ends",
  async () => {
    const plugins = [{ name: 'cup', commands: { cup: () => '<b>a cup</b>' } }];
    const { page, preview, typeAtEnd, holds } = await openEditor('---\r\ntitle:   Tea # hot\r\n---\r\nOne.\r\n', {
      site: { plugins },
    });
    await typeAtEnd('[[cup]] [x](gone.md)\n');
    await preview.getByText('a cup').waitFor();
    await page.getByText('5: the link `gone.md` leads nowhere').waitFor();
    await page.getByText('Words: 4').waitFor();
    await holds('---\r\ntitle:   Tea # hot\r\n---\r\nOne.\r\n[[cup]] [x](gone.md)\r\n');
  },
);

browserTest('Ctrl+S saves at once, and a change on disk is followed while nothing is unsaved', async () => {
  const { page, preview, typeAtEnd, holds, write } = await openEditor('One.');
  write({ [DRAFT]: 'Two.' });
  await preview.getByText('Two.').waitFor();
  // With timers stopped there is no autosave.
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  await typeAtEnd('!');
  await page.keyboard.press('Control+s');
  await holds('Two.!');
});

browserTest.each([
  ['Keep my text', 'One. Mine.'],
  ["Take the file's text", 'Theirs.'],
])('in a conflict nothing is overwritten until the writer chooses: %s', async (choice, expected) => {
  const { page, typeAtEnd, holds, write, onDisk } = await openEditor('One.', { expectedErrors: /status of 409/ });
  // The other change lands just before our save does.
  await page.route(/edit\/file/, (route) => {
    if (route.request().method() === 'PUT' && onDisk() === 'One.') write({ [DRAFT]: 'Theirs.' });
    return route.continue();
  });
  await typeAtEnd(' Mine.');
  await page.getByRole('dialog').waitFor();
  expect(await page.getByRole('dialog').locator('del, ins').allTextContents()).toEqual(['Theirs.', 'One. Mine.']);
  expect(onDisk()).toBe('Theirs.');
  await page.getByRole('button', { name: choice }).click();
  await page.getByText('Saved', { exact: true }).waitFor();
  await holds(expected);
  expect(await page.locator('.cm-content').textContent()).toBe(expected);
});

browserTest('a file that is deleted meanwhile is written again only if the writer says so', async () => {
  const { page, folder, typeAtEnd, holds } = await openEditor('One.', { expectedErrors: /status of 409/ });
  rmSync(`${folder}/${DRAFT}`);
  await typeAtEnd('!');
  await page.getByRole('button', { name: 'Keep my text' }).click();
  await holds('One.!');
});

browserTest('with the server down the text is kept in the browser, and offered again', async () => {
  const { page, typeAtEnd, holds, onDisk } = await openEditor('One.', { expectedErrors: /ERR_CONNECTION_REFUSED/ });
  await page.route(/_flatleaf/, (route) => route.abort('connectionrefused'));
  await typeAtEnd(' Offline.');
  await page.getByText('kept in this browser').waitFor();
  await page.close();
  expect(onDisk()).toBe('One.');
  const again = await page.context().newPage();
  await again.goto(page.url());
  await again.getByRole('button', { name: 'Restore it' }).click();
  await holds('One. Offline.');
});

browserTest(
  'pasted and dropped images get a placeholder and then a link, stay hidden, and move with the draft',
  async () => {
    const { page, folder, typeAtEnd, transfer, describe, holds, onDisk } = await openEditor('Cups: ', {
      files: { 'drafts/tea/my-cup.png': 'taken' },
      expectedErrors: /status of 415/,
    });
    const held = [];
    await page.route(/edit\/image/, (route) => held.push(route), { times: 1 });
    await typeAtEnd('');
    await transfer('paste', { 'text/plain': 'words', 'text/html': '<b>words</b>' }, [
      ['../My Cup.png', 'image/png', PNG],
      ['bad.png', 'image/png', Buffer.from('<html>')],
      ['b.png', 'image/png', PNG],
    ]);
    await describe('My cup', '', 'b');
    await eventually(async () => expect([held.length, await page.locator('.upload').count()]).toEqual([1, 3]));
    await held[0].continue();
    await holds('Cups: ![My cup](tea/my-cup-2.png)\n![b](tea/b.png)');
    await page.getByText('Bad.png was not stored').waitFor();
    await transfer('drop', {}, [['c.png', 'image/png', PNG]]);
    await describe('c');
    await eventually(() => expect(onDisk()).toMatch(/!\[c\]\(tea\/c\.png\)$/));
    expect([onDisk('drafts/tea/my-cup.png'), readFileSync(`${folder}/drafts/tea/b.png`)]).toEqual(['taken', PNG]);
    const production = await serveFolder(folder);
    expect([await production.status('/posts/tea/b.png'), await production.status('/drafts/tea/b.png')]).toEqual([
      404, 404,
    ]);

    await page.getByRole('button', { name: 'Publish' }).click();
    await page.getByRole('dialog').getByRole('button', { name: 'Publish' }).click();
    await page.waitForURL(/file=posts/);
    const [name] = readdirSync(`${folder}/posts`);
    expect(onDisk(`posts/${name}.md`).replace(/^---\ndate: .*\n---\n/, '')).toBe(
      `Cups: ![My cup](${name}/my-cup-2.png)\n![b](${name}/b.png)![c](${name}/c.png)`,
    );
    expect(readdirSync(`${folder}/drafts`)).toEqual([]);
    await eventually(async () => expect((await production.get('/posts/tea/b.png')).bytes).toEqual(PNG));
  },
);

browserTest("a page's Edit link opens it, the list shows states, and a new draft can be started", async () => {
  const { origin, folder } = await serve(
    { 'site.yml': 'author: Kim', 'docs/a b.md': 'A.', 'posts/2999-01-01_soon.md': post('title: Soon') },
    { dev: true },
  );
  const page = await openPage(`${origin}/docs/a-b`);
  await page.getByRole('link', { name: 'Edit' }).click();
  await page.getByRole('heading', { name: 'a-b', exact: true }).waitFor();
  await page.getByRole('contentinfo').getByText('docs/a b.md').waitFor();
  await page.getByRole('link', { name: 'Soon Scheduled' }).waitFor();
  await page.getByRole('button', { name: 'New draft' }).click();
  await page.keyboard.type('Green tea\n');
  await page.waitForFunction(() => location.search.includes('green_tea') && window.flatleaf);
  await page.keyboard.type('Hello');
  await eventually(() =>
    expect(readFileSync(`${folder}/drafts/${readdirSync(`${folder}/drafts`)[0]}`, 'utf8')).toMatch(
      /^---\ntitle: Green tea\nauthor: Kim\n(date: .+\n)?---\n\nHello$/,
    ),
  );
});

browserTest.each(['light', 'dark'])(
  "the editor speaks the site's language, and has names and contrast in %s",
  async (colorScheme) => {
    const { page } = await openEditor(post('title: 茶', '## A\n\n[b](gone.md) `c`'), {
      colorScheme,
      site: { locale: 'zh-CN' },
    });
    await page.getByRole('button', { name: '新建草稿' }).waitFor();
    expect(await axeViolations(page)).toEqual([]);
  },
);

browserTest('the caret starts in the body, so a stray key leaves the header whole', async () => {
  const { page, holds } = await openEditor('---\ndraft: true\n---\n\nText.\n');
  await page.keyboard.type('x');
  await holds('---\ndraft: true\n---\n\nxText.\n');
});
