import { flatleaf } from '../support/command.ts';
import { eventually, makeFolder, PNG, post } from '../support/files.ts';
import { serve } from '../support/site.ts';

const SITE = {
  'docs/setup.md': '# Setup\n\n## Use it\n\n<a id="raw"></a>',
  'docs/cup.png': PNG,
  'docs/notes.txt': 'Notes',
  'drafts/secret.md': 'Soon.',
  'drafts/secret/pic.png': PNG,
  'posts/2999-01-01_later.md': 'Later.',
  'posts/2025-01-01_tea.md': post('tags: tea\naliases: /old', '## Top one'),
};

async function problemsOf(files, ...flags: string[]) {
  const { code, stdout } = await flatleaf(['check', makeFolder({ ...SITE, ...files }), '--json', ...flags]);
  return { code, problems: JSON.parse(stdout) };
}

test('the sample site has no problems', async () => {
  expect(await flatleaf(['check', '--strict'])).toEqual({ code: 0, stdout: '', stderr: '' });
});

test('links that work are not reported', async () => {
  const links = [
    'setup.md#use-it',
    'setup#raw',
    'setup#setup',
    '#top',
    '#',
    'cup.png',
    '/old#top-one',
    '/tags/tea',
    '/feed.xml',
    '/',
    './',
    'siteurl/docs',
    'https://other.test/x',
    '//other.test',
    'mailto:a@b.test',
  ];
  expect(
    await problemsOf({ 'docs/a.md': links.map((href) => `[a](${href})`).join('\n') }, '--url', 'https://a.test/kb'),
  ).toEqual({ code: 0, problems: [] });
});

test('each fault is told at its line, with the nearest target', async () => {
  const cases = [
    ['[a](setpu.md)', 'error', 'leads nowhere', 'Did you mean `setup.md`?'],
    ['[a](setup.md#use-ti)', 'error', 'docs/setup.md has no anchor `#use-ti`', 'Did you mean `#use-it`?'],
    ['[a](setup.md#Use_it)', 'warning', 'has no anchor', 'Did you mean `#use-it`?'],
    ['[a](#none)', 'error', 'this page has no anchor', '{#id}'],
    ['![a](cap.png)', 'error', 'is missing', 'Did you mean `cup.png`?'],
    ['[a](notes.txt)', 'error', 'does not serve', '`public`'],
    ['[a](../drafts/secret.md)', 'error', 'is a draft', 'Publish'],
    ['[a](/posts/later)', 'error', 'is scheduled', 'Publish'],
    ['![a](../drafts/secret/pic.png)', 'error', 'hidden folder', 'own folder'],
    ['[a](https://a.test/gone)', 'error', 'leads nowhere', 'Fix'],
    ['{include-file: none.md}', 'error', 'there is no include', 'includes/'],
    ['<b onclick="x">a</b>', 'warning', '`onclick` was removed', 'trust'],
  ];
  const expected = cases.map(([, severity, message, hint], i) => ({
    file: 'docs/a.md',
    line: i + 4,
    severity,
    message: expect.stringContaining(message),
    hint: expect.stringContaining(hint),
  }));
  expect(
    await problemsOf(
      { 'docs/a.md': post('title: A', cases.map(([text]) => text).join('\n')) },
      '--url',
      'https://a.test',
    ),
  ).toEqual({ code: 1, problems: expected });
});

test("a draft's broken link and a clash are warnings, which fail only --strict", async () => {
  const files = { 'drafts/b.md': '[a](secret.md) [b](gone.md)', 'posts/2025-02-01_tea.md': 'Again.' };
  expect(await problemsOf(files)).toMatchObject({
    code: 0,
    problems: [{ file: 'drafts/b.md' }, { file: 'posts/2025-02-01_tea.md' }],
  });
  expect((await problemsOf(files, '--strict')).code).toBe(1);
});

test('a broken site.yml is a problem like any other', async () => {
  expect(await problemsOf({ 'site.yml': 'title: A\nperPage: x' })).toMatchObject({
    code: 1,
    problems: [{ file: 'site.yml', line: 2 }],
  });
});

test('for people, problems are grouped by file', async () => {
  const { stdout } = await flatleaf([
    'check',
    makeFolder({ 'docs/a.md': '[a](#x)\n[b](#y)', 'posts/2025-02-30_b.md': 'B.' }),
  ]);
  expect(stdout).toMatch(
    /^docs\/a\.md:1: error: .+\n {2}.+\ndocs\/a\.md:2: .+\n.+\n\nposts\/2025-02-30_b\.md:1: .+\n.+\n\n3 errors and 0 warnings\n$/,
  );
});

test("dev mode shows a page's problems, also where it cannot render, until they are mended", async () => {
  const files = { 'docs/a.md': '[a](<b\\>.md>)', 'docs/deep.md': '>'.repeat(200), 'docs/fine.md': 'Fine.' };
  const { get, text, write } = await serve(files, { dev: true });
  expect(await text('/docs/a')).toMatch(/class="problems".*docs\/a\.md:1.*`b&gt;\.md` leads nowhere.*<\/body>/s);
  expect(await get('/docs/deep')).toMatchObject({
    status: 500,
    text: expect.stringContaining('nested more than 100 deep'),
  });
  expect(await text('/docs/fine')).not.toContain('class="problems"');
  write({ 'docs/b>.md': 'B.' });
  await eventually(async () => expect(await text('/docs/a')).not.toContain('class="problems"'));
  expect(await (await serve(files)).text('/docs/deep')).not.toContain('nested');
});
