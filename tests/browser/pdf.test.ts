import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { browserTest, openPage } from '../support/browser.ts';
import { executablePath } from '../support/chromium.ts';
import { flatleaf, launch } from '../support/command.ts';
import { eventually, makeFolder, post } from '../support/files.ts';
import { picture } from '../support/pictures.ts';
import { listenTo, serve } from '../support/site.ts';

const hasPoppler = spawnSync('pdftotext', ['-v']).status === 0;
if (!hasPoppler && process.env.FLATLEAF_REQUIRE_POPPLER) throw new Error('pdftotext is not on the path.');
const pdfTest = hasPoppler ? browserTest : test.skip;

const COLUMNS = Array.from({ length: 12 }, (_, i) => `column${i}`);
const SITE = {
  'site.yml': `title: 'Tea "</style>" book'\nurl: https://a.test/kb\nlanguages: [en, fr]\naccess: {docs/team: signed-in}\nsidebar: [{title: Basics, items: [use.md, setup.md]}]`,
  'docs/use.md': `# Use\n\n[To the install](setup.md#install) [news](../posts/2025-01-01_news.md) <!-- zebra -->\n\n## Install\n\n${'Filler words.\n\n'.repeat(60)}`,
  'docs/use.fr.md': '# Usage',
  'docs/setup.md': [
    '# Setup',
    'Filler words.\n\n'.repeat(40),
    '## Install',
    '::: tabs\n== One\nFirsttab\n== Two\nSecondtab\n:::',
    '::: details More\nFoldedtext\n:::',
    '```mermaid\nflowchart LR\n  Drawnnode --> B\n```',
    '$$\\text{Formulatext}$$',
    '![A cup](cup.png)',
    '```html preview\n<div style="height: 400px"></div>Previewend\n```',
    `\`\`\`js\n${'word '.repeat(80)}endofline\n\`\`\``,
    `|${COLUMNS.join('|')}|\n${'|-'.repeat(12)}|\n${'|cell'.repeat(11)}|last|`,
  ].join('\n\n'),
  'docs/cup.png': await picture(300, 210).png().toBuffer(),
  'docs/extra/more.md': '# More',
  'docs/draft.md': post('draft: true', '# Zebra'),
  'docs/unlisted.md': post('unlisted: true', '# Zebra'),
  'docs/team/a.md': '# Zebra',
  'posts/2025-01-01_news.md': 'News.',
};

const run = (...args: string[]) => execFileSync(args[0], args.slice(1), { encoding: 'utf8' });
const pagesOf = (file: string) => run('pdftotext', '-layout', file, '-').split('\f');

function setUp(files = SITE) {
  const [folder, place, temporary] = [makeFolder(files), makeFolder(), makeFolder()];
  const options = { env: { CHROME_BIN: executablePath, TMPDIR: temporary } };
  return { place, temporary, options, out: `${place}/book.pdf`, args: ['pdf', folder, '--out', `${place}/book.pdf`] };
}

pdfTest('a book has a cover, numbered contents, bookmarks, links within it, and all of each public doc', async () => {
  const { args, options, out, temporary } = setUp();
  expect(await flatleaf(args, options)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('3 docs'),
    stderr: expect.not.stringContaining('warning'),
  });
  const pages = pagesOf(out);
  expect(pages[0]).toContain('Tea "</style>" book');
  const contents = [...pages[1].matchAll(/^ *(\w+) +(\d+)$/gm)];
  expect(contents.map(([, title]) => title)).toEqual(['Basics', 'Use', 'Setup', 'More']);
  for (const [, title, page] of contents) expect(pages[page - 1]).toMatch(new RegExp(`^ *${title}$`, 'm'));
  expect(pages[contents[2][2]]).toMatch(/^Tea .* book +Setup\n/);
  for (const words of [
    'Firsttab',
    'Secondtab',
    'Foldedtext',
    'Drawnnode',
    'Formulatext',
    'endofline',
    'column11',
    'Previewend',
  ])
    expect(pages.join()).toContain(words);
  expect(pages.join()).not.toMatch(/zebra|flowchart/i);
  expect(run('pdfimages', '-list', out)).toMatch(/image +300 +210/);
  expect(run('pdfinfo', '-url', out).match(/http\S+/g)).toEqual(['https://a.test/kb/posts/news']);
  const xml = run('pdftohtml', '-xml', '-stdout', '-i', out);
  expect(pages[/#(\d+)">(<\w+>)*To the/.exec(xml)[1] - 1]).toContain('Firsttab');
  expect(xml.slice(xml.indexOf('<outline>')).replace(/<\/?item[^>]*>|\n/g, '')).toContain(
    'Basics<outline>Use<outline>Install</outline>Setup',
  );
  expect(readdirSync(temporary)).toEqual([]);
});

pdfTest('`--only` and `--lang` choose what it holds', async () => {
  const { args, options, out } = setUp();
  await flatleaf([...args, '--only', 'docs/use.md', '--lang', 'fr'], options);
  expect(pagesOf(out)[1].match(/^ *\w+(?= +\d+$)/gm)).toEqual(['Usage']);
  expect((await flatleaf([...args, '--only', 'docs/team'], options)).stderr).toContain('no public docs at docs/team');
});

browserTest('a run that is stopped leaves the old book, and no browser', async () => {
  const waiting = [];
  const { origin } = await listenTo((request) => waiting.push(request));
  const { args, options, out, place, temporary } = setUp({ 'docs/a.md': `![](${origin}/never.png)` });
  run('sh', '-c', 'echo old > "$0"', out);
  const { child, ended } = launch(args, options);
  await eventually(() => expect(waiting).toHaveLength(1));
  child.kill('SIGINT');
  expect((await ended).code).toBe(130);
  expect([readdirSync(place), readFileSync(out, 'utf8'), readdirSync(temporary)]).toEqual([['book.pdf'], 'old\n', []]);
  await eventually(() => expect(waiting[0].socket.destroyed).toBe(true));
});

test('with no browser, or one that fails, it says what to do', async () => {
  const { args, place } = setUp();
  expect(await flatleaf(args, { env: { CHROME_BIN: '', PATH: '' } })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Install Chrome'),
  });
  expect(await flatleaf(args, { env: { CHROME_BIN: 'false' } })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('has ended'),
  });
  expect(readdirSync(place)).toEqual([]);
});

browserTest('a doc copies itself as Markdown', async () => {
  const site = await serve({ 'docs/a.md': '# A\n\n*Text*' });
  const page = await openPage(`${site.origin}/docs/a`);
  await page.getByRole('link', { name: 'Copy as Markdown' }).click();
  await page.getByRole('link', { name: 'Copied' }).waitFor();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(await site.text('/docs/a.md'));
});
