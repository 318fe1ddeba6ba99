import { readFileSync } from 'node:fs';
import { flatleaf } from '../support/command.ts';
import { type Files, makeFolder, post, treeOf } from '../support/files.ts';

const run = (cwd: string, command: string) => flatleaf([...command.split(' '), '--content', '.'], { cwd });
const bytesIn = (folder: string) => treeOf(folder, (file) => readFileSync(file, 'latin1'));

const IN_FRENCH_TOO = { 'site.yml': 'languages: [en, fr]' };
const MKDOCS = { 'site.yml': 'from: mkdocs', 'mkdocs.yml': 'site_name: Tea', 'docs/a.md': 'A.' };

test.each<[string, string, Files]>([
  [
    'move a docs/b.md',
    'several files are called a. Name one by its path, such as docs/a.md or pages/a.md.',
    { 'docs/a.md': 'A.', 'pages/a.md': 'A.' },
  ],
  [
    'move docs/setpu.md docs/b.md',
    'there is no post, doc or page at docs/setpu.md. Did you mean `docs/setup.md`?',
    { 'docs/setup.md': 'A.' },
  ],
  [
    'move docs/a.fr.md docs/b.fr.md',
    'docs/a.fr.md translates docs/a.md, and must keep its name. Move that, and its translations follow.',
    { ...IN_FRENCH_TOO, 'docs/a.md': 'A.', 'docs/a.fr.md': 'Un.' },
  ],
  [
    'move docs/a.md docs/b.md',
    "with `from`, the other tool's rules say where a file belongs. Move it as that tool expects.",
    MKDOCS,
  ],
  [
    'move docs/a.md docs/b.md',
    'docs/c.md:2 cannot be changed without losing a character, so nothing was done.',
    { 'docs/a.md': 'A.', 'docs/c.md': Buffer.concat([Buffer.from('[Thé, café, 茶](a.md)\n'), Buffer.of(0xff)]) },
  ],
  [
    'unpublish docs/a.md',
    'docs/a.md is not among the posts. To hide a doc or a page, set `draft: true` in its front matter.',
    { 'docs/a.md': 'A.' },
  ],
  [
    'publish a',
    'several drafts are called a. Name one by its path: drafts/2020-01-01_a.md, drafts/2020-01-02_a.md.',
    { 'drafts/2020-01-01_a.md': 'One.', 'drafts/2020-01-02_a.md': 'Two.' },
  ],
  ['publish a', 'drafts/a.md is empty. Write something in it first.', { 'drafts/a.md': '\n' }],
  [
    'publish a',
    'drafts/a.md:1: the front matter is never closed. End it with',
    { 'drafts/a.md': '---\ntitle: A\n\nText.' },
  ],
  [
    'publish drafts/a.md --at 2020-01-01',
    '2020-01-01_a.md already exists. Give the draft another name.',
    { 'drafts/a.md': 'New.', 'posts/2020-01-01_a.md': 'Old.' },
  ],
  [
    'publish a.fr',
    'drafts/a.fr.md translates drafts/a.md, which is a draft. Publish that first.',
    { ...IN_FRENCH_TOO, 'drafts/a.md': 'A.', 'drafts/a.fr.md': 'Un.' },
  ],
  [
    'publish posts/2020-01-01_a.md --at 2020-02-02',
    'posts/2020-02-02_a.fr.md already exists. Rename the draft first.',
    {
      ...IN_FRENCH_TOO,
      'posts/2020-01-01_a.md': post('draft: true'),
      'posts/2020-01-01_a.fr.md': 'Un.',
      'posts/2020-02-02_a.fr.md': post('slug: autre'),
    },
  ],
  ['new Tea', "with `from`, the other tool's rules say where a post goes. Make or move the file", MKDOCS],
  ['new ?!', 'the title "?!" has no letter or digit to name a file with. Give a title', { 'docs/a.md': 'A.' }],
])('`%s` changes nothing and says: %s', async (command, message, files) => {
  const cwd = makeFolder(files);
  const before = bytesIn(cwd);
  expect(await run(cwd, command)).toEqual({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining(`flatleaf: ${message}`),
  });
  expect(bytesIn(cwd)).toEqual(before);
});

test.each<[string, string, Files, Files]>([
  [
    'into a folder keeps the name',
    'docs/guide',
    { 'docs/a.md': 'A.', 'docs/guide/b.md': 'B.' },
    { 'docs/guide/a.md': '---\naliases: [/docs/a]\n---\nA.', 'docs/guide/b.md': 'B.' },
  ],
  [
    'takes along a translation in a language folder',
    'docs/guide/',
    { ...IN_FRENCH_TOO, 'docs/a.md': 'A.', 'docs/fr/a.md': 'Un.' },
    {
      ...IN_FRENCH_TOO,
      'docs/guide/a.md': '---\naliases: [/docs/a]\n---\nA.',
      'docs/fr/guide/a.md': '---\naliases: [/docs/a]\n---\nUn.',
    },
  ],
  [
    'keeps the form of a block list of aliases',
    'docs/guide/a.md',
    { 'docs/a.md': post('aliases:\n  - "/old" # first\n  - /older\ntitle: A') },
    { 'docs/guide/a.md': post('aliases:\n  - "/old" # first\n  - /older\n  - /docs/a\ntitle: A') },
  ],
  [
    'puts the alias above the first table of TOML front matter',
    'docs/guide/a.md',
    { 'docs/a.md': '+++\ntitle = "A"\n\n[extra]\naliases = ["x"]\n+++\nA.' },
    { 'docs/guide/a.md': '+++\ntitle = "A"\naliases = ["/docs/a"]\n\n[extra]\naliases = ["x"]\n+++\nA.' },
  ],
  [
    "keeps the site's base in a root link that had it",
    'docs/guide/a.md',
    { 'site.yml': 'url: https://a.test/kb', 'docs/a.md': 'A.', 'docs/b.md': '[a](/kb/docs/a#top) [a](/docs/a)' },
    {
      'site.yml': 'url: https://a.test/kb',
      'docs/guide/a.md': '---\naliases: [/docs/a]\n---\nA.',
      'docs/b.md': '[a](/kb/docs/guide/a#top) [a](/docs/guide/a)',
    },
  ],
  [
    'mends a link to a file that the site does not serve, and leaves a broken one',
    'docs/guide/a.md',
    { 'docs/a.md': '[code](../src/pot.ts) [gone](../src/gone.ts)', 'src/pot.ts': '' },
    {
      'docs/guide/a.md': '---\naliases: [/docs/a]\n---\n[code](../../src/pot.ts) [gone](../src/gone.ts)',
      'src/pot.ts': '',
    },
  ],
])('a move %s', async (_, to, before, after) => {
  const cwd = makeFolder(before);
  expect(await run(cwd, `move docs/a.md ${to}`)).toEqual({ code: 0, stdout: 'docs/guide/a.md\n', stderr: '' });
  expect(treeOf(cwd)).toEqual(after);
});
