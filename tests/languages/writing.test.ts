import { readdirSync } from 'node:fs';
import { flatleaf } from '../support/command.ts';
import { eventually, makeFolder, PNG, post, writeFiles } from '../support/files.ts';
import { commitAll } from '../support/git.ts';
import { TRANSLATED_SITE } from '../support/languages.ts';
import { ask, brief, serve, serveFolder } from '../support/site.ts';

test('a translation that git shows to be older than its original says so, and check lists it with what is missing', async () => {
  const folder = makeFolder(TRANSLATED_SITE);
  commitAll(folder, '2025-01-01');
  writeFiles(folder, { 'docs/guide/01-setup.md': '# Setup\n\nNew.', 'posts/2025-01-01_tea/index.md': '# Tea\n\nNew.' });
  commitAll(folder, '2025-01-01');
  const site = await serveFolder(folder);
  const notice = async (address: string) => /translation-notice.*?href="(.*?)"/.exec(await site.text(address))?.[1];
  await eventually(async () => expect(await notice('/fr/docs/guide/installation')).toBe('/docs/guide/setup'));
  expect([await notice('/fr/posts/the'), await notice('/fr/docs'), await notice('/docs/guide/setup')]).toEqual([
    '/posts/tea',
    undefined,
    undefined,
  ]);

  const { code, stdout, stderr } = await flatleaf(['check', folder, '--strict']);
  expect([code, stdout]).toEqual([0, '']);
  expect(stderr).toContain(
    'fr: no published translation of 3 files\n  docs/guide/02-use.md\n  pages/about.md\n  posts/2025-02-01_cake.md\n',
  );
  expect(stderr).toContain(
    'fr: outdated translation of 2 files\n  docs/guide/01-setup.fr.md (docs/guide/01-setup.md changed on 2025-01-01)\n',
  );
  expect(stderr).toContain('ar: no published translation of 5 files');

  site.write({ 'docs/guide/01-setup.fr.md': post('slug: installation', 'Nouveau.') });
  commitAll(folder, '2025-01-01');
  await eventually(async () => expect(await notice('/fr/docs/guide/installation')).toBeUndefined());
});

test("check follows a translation's links in its own language", async () => {
  const links = '[a](guide/02-use.md#boiling)\n\n[b](guide/01-setup.md#setup)\n\n[c](gone.md)\n\n[d](/posts/cake)';
  const folder = makeFolder({ ...TRANSLATED_SITE, 'docs/a.fr.md': links });
  expect(brief(JSON.parse((await flatleaf(['check', folder, '--json'])).stdout))).toEqual([
    'docs/a.fr.md:3 error',
    'docs/a.fr.md:5 error',
  ]);
});

test('the editor lists each file once, and shows a translation in its language', async () => {
  const { port, json } = await serve(TRANSLATED_SITE, { dev: true });
  const files = (await json('/_flatleaf/edit/files')).map(({ file }) => file);
  expect(files.sort()).toEqual(
    Object.keys(TRANSLATED_SITE)
      .filter((name) => name.endsWith('.md'))
      .sort(),
  );
  const file = 'docs/ar/guide/02-use.md';
  expect((await json(`/_flatleaf/edit/file?file=${file}`)).url).toBe('/ar/docs/guide/use');
  const headers = { 'Content-Type': 'application/json', Origin: `http://127.0.0.1:${port}` };
  const { text } = await ask(port, `/_flatleaf/edit/preview?file=${file}`, {
    method: 'POST',
    headers,
    body: '{"text":"[a](01-setup.md)"}',
  });
  expect(JSON.parse(text)).toMatchObject({
    lang: 'ar',
    dir: 'rtl',
    problems: [],
    html: expect.stringContaining('"/ar/docs/guide/setup"'),
  });
});

async function published(files, ...names: string[]) {
  const folder = makeFolder({ 'site.yml': 'languages: [en, fr]', ...files });
  for (const name of names) expect(await flatleaf(['publish', name, '--content', folder])).toMatchObject({ code: 0 });
  const all = readdirSync(folder, { recursive: true }).filter((name) => /\.(md|png)$/.test(name));
  return all.map((name) => name.replace(new Date().toISOString().slice(0, 10), 'TODAY')).sort();
}

test("publishing an original leaves its translation's draft a draft, which can then join it", async () => {
  const files = {
    'drafts/tea/index.md': '![a](a.png)',
    'drafts/tea/index.fr.md': '![a](a.png)',
    'drafts/tea/a.png': PNG,
  };
  expect(await published(files, 'tea')).toEqual([
    'drafts/tea.fr.md',
    'posts/TODAY_tea/a.png',
    'posts/TODAY_tea/index.md',
  ]);
  expect(await published(files, 'tea', 'tea.fr')).toEqual([
    'posts/TODAY_tea/a.png',
    'posts/TODAY_tea/index.fr.md',
    'posts/TODAY_tea/index.md',
  ]);
});

test('a translation that waited for its original takes the new name too, and one that is published later the old one', async () => {
  const waiting = { 'posts/2020-01-01_a.md': post('draft: true'), 'posts/fr/2020-01-01_a.md': 'A.' };
  expect(await published(waiting, 'a')).toEqual(['posts/TODAY_a.md', 'posts/fr/TODAY_a.md']);
  expect(await published({ 'posts/2020-01-01_a.md': 'A.', 'drafts/fr/a.md': 'A.' }, 'a')).toEqual([
    'posts/2020-01-01_a.fr.md',
    'posts/2020-01-01_a.md',
  ]);
});
