// What used to be ignored or lost in silence.
import { readFileSync } from 'node:fs';
import { flatleaf } from '../support/command.ts';
import { makeFolder } from '../support/files.ts';
import { brief, serve } from '../support/site.ts';

async function problemsOf(files) {
  const cwd = makeFolder({ 'content/docs/a.md': 'A.', ...files });
  return JSON.parse((await flatleaf(['check', '--json'], { cwd })).stdout);
}

test.each([
  [{ 'content/about.md': 'A.' }, 'about.md', 'pages/about.md'],
  [{ 'content/post/2025-01-01_a.md': 'A.' }, 'post', 'Did you mean `posts`?'],
  [{ 'site.yml': 'title: A' }, 'site.yml', 'content/site.yml'],
  [{ 'content/docs/site.yml': 'title: A' }, 'docs/site.yml', 'content/site.yml'],
  [{ 'content/views/partials/footer.eta': 'A' }, 'views/partials/footer.eta', '`views: views`'],
  [{ 'views/footer.eta': 'A' }, 'views/footer.eta', 'views/partials/footer.eta'],
  [{ 'content/site.yml': 'views: v', 'content/v/footer.eta': 'A' }, 'v/footer.eta', 'v/partials/footer.eta'],
  [{ 'content/site.yml': 'views: v', 'content/v/partials/post.eta': 'A' }, 'v/partials/post.eta', 'v/post.eta'],
  [{ 'content/site.yml': 'title: A', 'content/site.yaml': 'title: B' }, 'site.yaml', 'content/site.yml'],
  [{ 'content/site.yml': 'exclude: content/docs/b.md' }, 'site.yml', 'leave out `content/`'],
  [{ 'content/site.yml': "exclude: ['docs/{b,c}']" }, 'site.yml', 'one pattern for each'],
])('check warns of %j', async (files, file, hint) => {
  expect(await problemsOf(files)).toMatchObject([{ file, severity: 'warning', hint: expect.stringContaining(hint) }]);
});

test("a repository's own files, excluded ones and the owner's own partials are no problem", async () => {
  const files = {
    'content/site.yml': 'views: v\nexclude: notes/',
    'content/README.md': 'A.',
    'content/_scratch.md': 'A.',
    'content/notes/a.md': 'A.',
    'content/v/partials/footer.eta': "<%~ include('mine/footer') %>",
    'content/v/mine/footer.eta': 'Mine',
  };
  expect(await problemsOf(files)).toEqual([]);
});

test('one bad setting hides no other', async () => {
  const text = 'perPage: 0\ntitel: A\ntheme: pink\nplugins: absent.mjs\nmarkdown: {codeThemes: {dark: absent}}';
  expect(brief(await problemsOf({ 'content/site.yml': text }))).toEqual(
    ['1 error', '2 warning', '3 error', '4 error', '5 error'].map((end) => `site.yml:${end}`),
  );
  const { stderr } = await flatleaf(['serve', makeFolder({ 'site.yml': text })]);
  expect(stderr).toMatch(/perPage.*theme.*absent\.mjs.*code theme/s);
});

test('publish leaves the keys of a TOML table, and the lines of a long text, alone', async () => {
  const kept = 'note = """\ndraft = no\n"""\n[book]\npublished = "1951"\n+++\nText.\n';
  const cwd = makeFolder({ 'content/drafts/a.md': `+++\ndraft = true\n${kept}` });
  const { stdout } = await flatleaf(['publish', 'a'], { cwd });
  expect(readFileSync(`${cwd}/${stdout.trim()}`, 'utf8')).toBe(`+++\n${kept}`);
});

test('a page and its includes each keep their own footnotes, and a label that cannot be shared is a warning', async () => {
  const { article, site } = await serve({
    'docs/a.md':
      'Page[^1] [x].\n\n{include-file: p}\n\n[^1]: Of the page.\n[^2]: Shared.\n[^2]: Again.\n\n[x]: https://a.test',
    'includes/p.md': 'Part[^1][^2] [x].\n\n[^1]: Of the part.\n\n[x]: https://b.test',
  });
  const notes = [...(await article('/docs/a')).matchAll(/<li id="fn:(\d)"><p>([^<]+?) </g)].map((found) =>
    found.slice(1).join(' '),
  );
  expect(notes).toEqual(['1 Of the page.', '2 Of the part.', '3 Shared.']);
  expect(brief(site.problems())).toEqual(['docs/a.md:7 warning', 'docs/a.md:9 warning']);
});

test.each([
  [
    '+++\nm = [\n  [1, 2],\n  [3]\n]\ndraft = true\n+++\n',
    '+++\nm = [\n  [1, 2],\n  [3]\n]\ndate = "2999-01-01"\n+++\n',
  ],
  [
    "+++\ntitle = 'a [' # [\ndraft = true\n[b]\nc = 1\n+++\n",
    `+++\ntitle = 'a [' # [\ndate = "2999-01-01"\n[b]\nc = 1\n+++\n`,
  ],
  [
    '---\ndate:\n  created: 2001-01-01\n  updated: 2999-02-02\n---\n',
    '---\ndate:\n  created: 2999-01-01\n  updated: 2999-02-02\n---\n',
  ],
])('publish changes only the date and the hiding key of %j', async (before, after) => {
  const cwd = makeFolder({ 'content/drafts/a.md': `${before}Text.\n` });
  const { stdout } = await flatleaf(['publish', 'a', '--at', '2999-01-01'], { cwd });
  expect(readFileSync(`${cwd}/${stdout.trim().split('\n')[0]}`, 'utf8')).toBe(`${after}Text.\n`);
});
