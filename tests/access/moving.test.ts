import { readFileSync } from 'node:fs';
import { flatleaf } from '../support/command.ts';
import { makeFolder, PNG, treeOf } from '../support/files.ts';
import { ask, serve } from '../support/site.ts';

const FILES = {
  'docs/open.md': 'Open',
  'docs/team/a.md': 'A',
  'docs/team/a.fr.md': 'A',
  'docs/team/a/p.png': PNG,
  'docs/team/b.md': 'B',
  'docs/pay.md': 'Pay',
  'docs/solo/c.md': 'C',
  'posts/inner/2025-01-01_x.md': 'X',
  'posts/inner/2025-01-02_y.md': 'Y',
};
const SETTINGS = `languages: [en, fr]
access: # who reads what
  docs/team/: signed-in
  "docs/pay.md": # since May
    - finance
  docs/solo: [a, '@b.test']
  posts/inner: staff

title: Notes
`;

const run = (cwd: string, ...args: string[]) => flatleaf([...args, '--content', '.'], { cwd });
const settingsIn = (folder: string) => readFileSync(`${folder}/site.yml`, 'utf8');
const added = (lines: string) => SETTINGS.replace('staff\n', `staff\n${lines}`);

test.each([
  ['docs/pay.md', 'docs/money/pay.md', SETTINGS.replace('"docs/pay.md"', 'docs/money/pay.md')],
  ['docs/team/a.md', 'docs/team/sub/z.md', SETTINGS],
  ['docs/open.md', 'docs/free.md', SETTINGS],
  ['docs/pay.md', 'docs/team/pay.md', SETTINGS.replace('"docs/pay.md"', 'docs/team/pay.md')],
  ['docs/team/a.md', 'docs/a.md', added('  docs/a: signed-in\n  docs/a.md: signed-in\n')],
  ['docs/solo/c.md', 'docs/c.md', added("  docs/c.md: [a, '@b.test']\n")],
])('%s keeps its readers as %s', async (from, to, expected) => {
  const folder = makeFolder({ ...FILES, 'site.yml': SETTINGS });
  const { code, stderr } = await run(folder, 'move', from, to);
  expect([code, settingsIn(folder), stderr.includes('Commit site.yml')]).toEqual([0, expected, expected !== SETTINGS]);
});

test.each([
  ['docs/open.md', 'docs/team/open.md', '', 'other readers'],
  ['docs/pay.md', 'docs/solo/pay.md', '', 'other readers'],
  ['docs/pay.md', 'docs/money.md', 'versions: [{name: old, path: old}]', 'older versions'],
])('%s is not moved to %s', async (from, to, more, reason) => {
  const folder = makeFolder({ ...FILES, 'old/pay.md': 'Pay', 'site.yml': SETTINGS + more });
  const before = treeOf(folder);
  expect(await run(folder, 'move', from, to)).toMatchObject({ code: 1, stderr: expect.stringContaining(reason) });
  expect(treeOf(folder)).toEqual(before);
});

test('a private post that is taken back and published again is still private', async () => {
  const folder = makeFolder({ ...FILES, 'site.yml': 'access: {posts/inner: staff}' });
  await run(folder, 'unpublish', 'x');
  const { stdout } = await run(folder, 'publish', 'x');
  expect(settingsIn(folder)).toBe(`access:\n  posts/inner: staff\n  ${stdout.trim()}: staff\n`);
});

test('a folder keeps its rule when its last page goes, and a page takes its own to the trash and back', async () => {
  const settings = 'access:\n  docs/solo: staff\n  docs/pay.md: finance\n';
  const site = await serve({ ...FILES, 'site.yml': settings }, { dev: true });
  const call = async (action: string, body = {}) => {
    const request = { method: 'POST', body: JSON.stringify(body), headers: { 'Content-Type': 'application/json' } };
    return JSON.parse((await ask(site.port, `/_flatleaf/edit/${action}`, request)).text);
  };
  await call('delete?file=docs/solo/c.md');
  const { id } = await call('delete?file=docs/pay.md');
  expect(settingsIn(site.folder)).toBe('access:\n  docs/solo: staff\n');
  expect((await flatleaf(['check', site.folder])).code).toBe(0);
  await call('restore', { text: id });
  expect(settingsIn(site.folder)).toBe(settings);
});
