import { readFileSync } from 'node:fs';
import { parseDate } from '../../server/content/header/dates.ts';
import { timestampAt } from '../../server/tools/authoring/timestamp.ts';
import { flatleaf, startServer } from '../support/command.ts';
import { eventually, makeFolder, PNG, post, treeOf, writeFiles } from '../support/files.ts';
import { gitIn } from '../support/git.ts';
import { serveFolder } from '../support/site.ts';

async function slugsIn(cwd: string, options = {}) {
  return (await serveFolder(`${cwd}/content`, options)).site.posts().map(({ slug }) => slug);
}

function edit(file: string, change: (text: string) => string) {
  writeFiles('/', { [file]: change(readFileSync(file, 'utf8')) });
}

test('after init and an export, git stages only the site', async () => {
  const cwd = makeFolder({ 'node_modules/a/index.js': '' });
  await flatleaf(['init', '--kind', 'docs'], { cwd });
  await flatleaf(['export', '--out', 'site'], { cwd });
  const git = gitIn(cwd);
  git('init');
  git('add', '-A');
  expect(git('ls-files').trim().split('\n')).toEqual([
    '.gitignore',
    'content/docs/guide/01-first-page.md',
    'content/docs/index.md',
    'content/site.yml',
  ]);
});

test.each([
  [{ '.gitignore': '# Mine\r\n*.log' }, '# Mine\r\n*.log\r\nnode_modules/\r\n/site/\r\n'],
  [{ '.gitignore': '/node_modules\nsite\n' }, '/node_modules\nsite\n'],
  [{ 'site/mine.txt': 'Mine.' }, 'node_modules/\n/flatleaf-site/\n'],
])("init adds to .gitignore only what is missing, and ignores nothing of the owner's: %j", async (files, expected) => {
  const cwd = makeFolder(files);
  await flatleaf(['init'], { cwd });
  expect(readFileSync(`${cwd}/.gitignore`, 'utf8')).toBe(expected);
});

test.each(['blog', 'docs', 'both'])(
  'each setting that init writes for %s is explained, and each example works',
  async (kind) => {
    const cwd = makeFolder({ 'content/logo.png': PNG });
    await flatleaf(['init', '--kind', kind], { cwd });
    edit(`${cwd}/content/site.yml`, (text) => text.replace(/^# (?=\w+: )/gm, ''));
    const lines = readFileSync(`${cwd}/content/site.yml`, 'utf8').split('\n');
    const settings = lines.filter((line) => /^ *\w/.test(line));
    expect(settings.filter((line) => !/ # \S/.test(line))).toEqual([]);
    expect(settings).toContainEqual(expect.stringMatching(/^unusedFiles: hide /));
    expect(settings).toContainEqual(expect.stringMatching(/^ {2}typography: true /));
    expect(await flatleaf(['check', '--strict'], { cwd })).toMatchObject({ code: 0, stdout: '' });
    expect(await (await serveFolder(`${cwd}/content`)).text('/')).toMatch(/<img[^>]+logo\.png/);
  },
);

test("the comments of the first post give it a cover, and schedule it by the writer's clock", async () => {
  const cwd = makeFolder();
  await flatleaf(['init', '--kind', 'blog'], { cwd, env: { TZ: 'America/Los_Angeles' } });
  const [name] = Object.keys(treeOf(`${cwd}/content/posts`));
  const file = `${cwd}/content/posts/${name}`;
  writeFiles(cwd, { 'content/posts/cover.jpg': PNG });
  edit(file, (text) => text.replace(/^# (?=\w+: )/gm, ''));
  const { text, status } = await serveFolder(`${cwd}/content`);
  expect(await text('/posts/hello_world')).toContain('alt="What the picture shows"');
  expect(await status('/posts/cover.jpg')).toBe(200);

  const [example] = /\d{4}-\d\d-\d\d 09:00$/m.exec(readFileSync(file, 'utf8'));
  edit(file, (old) => old.replace(/^date: .*/m, `date: ${example}`));
  const { time } = parseDate(example, 'America/Los_Angeles');
  expect(await slugsIn(cwd, { clock: () => time - 1000 })).toEqual([]);
  expect(await slugsIn(cwd, { clock: () => time })).toEqual(['hello_world']);
});

test.each([
  ['Pacific/Kiritimati', 'Pacific/Kiritimati'],
  ['Pacific/Pago_Pago', 'Pacific/Pago_Pago'],
  ['No/Where', 'UTC'],
])('with TZ=%s a first post is live at once, above "Hello, world", and stays so in another zone', async (TZ, zone) => {
  const cwd = makeFolder();
  await flatleaf(['init'], { cwd, env: { TZ } });
  const { stdout, stderr } = await flatleaf(['new', 'Tea'], { cwd, env: { TZ } });
  expect(stdout).toMatch(/^content\/posts\/\S+_tea\.md\n$/);
  expect(stderr).toMatch(/This post is live.*--draft/);
  expect(readFileSync(`${cwd}/content/site.yml`, 'utf8')).toContain(`timezone: ${zone} `);
  expect(await slugsIn(cwd)).toEqual(['tea', 'hello_world']);
  expect(await slugsIn(cwd, { timezone: 'America/Los_Angeles' })).toEqual(['tea', 'hello_world']);
});

test('the commands that new prints take a post back, and publish a draft', async () => {
  const cwd = makeFolder({ 'content/site.yml': 'author: Kim' });
  const runAdviceOf = async (args: string[]) => {
    const { stderr } = await flatleaf(args, { cwd });
    expect((await flatleaf(/npx flatleaf (.*)/.exec(stderr)[1].split(' '), { cwd })).code).toBe(0);
  };
  await runAdviceOf(['new', 'Tea']);
  await runAdviceOf(['new', 'Cake', '--draft', '--content', 'content']);
  expect(await slugsIn(cwd)).toEqual(['cake']);
});

test.each([
  ['no header', 'Tea.'],
  ['an old date', post('date: 2020-01-01')],
  ['a TOML header', '+++\ntitle = "Tea"\n+++\nTea.'],
])('a draft with %s is published above "Hello, world"', async (_name, text) => {
  const cwd = makeFolder({ 'content/drafts/tea.md': text });
  await flatleaf(['init'], { cwd });
  await flatleaf(['publish', 'tea'], { cwd });
  expect(await slugsIn(cwd)).toEqual(['tea', 'hello_world']);
});

test.each([
  ['UTC', '2025-11-02 08:30:05 +00:00'],
  ['Asia/Kathmandu', '2025-11-02 14:15:05 +05:45'],
  // The clocks show this time twice that night.
  ['America/Los_Angeles', '2025-11-02 01:30:05 -07:00'],
  ['America/Anchorage', '2025-11-02 00:30:05 -08:00'],
  ['Pacific/Honolulu', '2025-11-01 22:30:05 -10:00'],
])('a time in %s is written with its offset, and reads back as the same second', (zone, expected) => {
  const time = Date.parse('2025-11-02T08:30:05Z');
  expect(timestampAt(time + 999, zone)).toBe(expected);
  expect(parseDate(expected, 'Asia/Tokyo').time).toBe(time);
});

test("init and dev print the editor's address", async () => {
  const cwd = makeFolder();
  const { stdout } = await flatleaf(['init', 'my blog'], { cwd });
  expect(stdout).toContain('http://127.0.0.1:3000/_flatleaf/edit');
  expect(stdout).toContain("npx flatleaf dev 'my blog/content'");
  expect(stdout).toContain("npx flatleaf init 'my blog' --host github");
  const { output, origin, get } = await startServer(['dev', 'my blog/content', '--url', 'https://a.test/kb'], { cwd });
  await eventually(() => expect(output.stdout).toContain(`${origin}/kb/_flatleaf/edit`));
  expect((await get('/kb/_flatleaf/edit')).status).toBe(200);
});

test.each([[['build']], [['build', 'content', '--out', 'site']], [['build', '--help']]])(
  '%j names export',
  async (args) => {
    expect(await flatleaf(args)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('flatleaf export --out site'),
    });
  },
);
