import { rmSync, symlinkSync, utimesSync } from 'node:fs';
import { startServer } from '../support/command.ts';
import { makeFolder, PNG, writeFiles } from '../support/files.ts';
import { commitAll, gitIn } from '../support/git.ts';
import { serveFolder } from '../support/site.ts';

const ADDRESS = '/_flatleaf/edit/uncommitted';

async function uncommittedIn(folder: string) {
  const changes = await (await serveFolder(folder, { dev: true })).json(ADDRESS);
  return changes.map(({ file, change }) => `${change} ${file}`);
}

test("new, changed, renamed and deleted files of the site are listed, and none of the repository's others", async () => {
  const top = makeFolder({
    '.gitignore': 'ignored.md',
    'site/site.yml': 'title: A',
    'site/docs/same.md': 'Same.',
    'site/docs/old.md': 'Old.',
    'site/pages/gone.md': 'Gone.',
  });
  commitAll(top, '2024-01-01');
  gitIn(top)('mv', 'site/docs/old.md', 'site/docs/new.md');
  rmSync(`${top}/site/pages`, { recursive: true });
  writeFiles(top, {
    'program.js': '',
    'site/site.yml': 'title: B',
    'site/docs/ignored.md': 'Ignored.',
    'site/docs/.DS_Store': '',
    'site/drafts/緑 "茶"/cup.png': PNG,
  });
  const link = `${makeFolder()}/link`;
  symlinkSync(`${top}/site`, link);
  const expected = [
    'added docs/new.md',
    'deleted docs/old.md',
    'added drafts/緑 "茶"/cup.png',
    'deleted pages/gone.md',
    'changed site.yml',
  ];
  expect(await uncommittedIn(`${top}/site`)).toEqual(expected);
  expect(await uncommittedIn(link)).toEqual(expected);
});

test('before the first commit every file is new, also in docs that are a repository of their own', async () => {
  const folder = makeFolder({ 'pages/a.md': 'A.', 'docs/b.md': 'B.' });
  gitIn(folder)('init');
  gitIn(`${folder}/docs`)('init');
  expect(await uncommittedIn(folder)).toEqual(['added docs/b.md', 'added pages/a.md']);
});

test('line ends that git converts are no change', async () => {
  const folder = makeFolder({ 'docs/a.md': 'A.\r\n' });
  gitIn(folder)('init');
  gitIn(folder)('config', 'core.autocrlf', 'true');
  commitAll(folder, '2024-01-01');
  utimesSync(`${folder}/docs/a.md`, 1, 1);
  expect(await uncommittedIn(folder)).toEqual([]);
});

test('a folder that is no repository has nothing to commit', async () => {
  expect(await uncommittedIn(makeFolder({ 'docs/a.md': 'A.' }))).toEqual([]);
});

test('without git the editor answers, and lists nothing', async () => {
  const folder = makeFolder({ 'docs/a.md': 'A.' });
  gitIn(folder)('init');
  const { get } = await startServer(['dev', folder], { env: { PATH: makeFolder() } });
  const { status, text } = await get(ADDRESS);
  expect(status).toBe(200);
  expect(JSON.parse(text)).toEqual([]);
});
