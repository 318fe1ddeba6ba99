import { renameSync } from 'node:fs';
import { eventually, PNG, post } from '../../support/files.ts';
import { brief } from '../../support/site.ts';
import { serveData, titles } from '../../support/template-data.ts';

const FILES = {
  'site.yml': 'markdown: {wikiLinks: true}',
  'docs/guide/02-green-tea.md': post('title: Sencha', '## Water heat'),
  'docs/guide/notes.md': 'Near.',
  'docs/other/notes.md': 'Far.',
  'docs/other/my cup.png': PNG,
  'posts/2025-01-01_cake.md': 'Cake.',
};

test.each([
  ['[[Green Tea]]', '<a href="/docs/guide/green-tea">Green Tea</a>'],
  ['[[sencha#Water heat|the <heat>]]', '<a href="/docs/guide/green-tea#water-heat">the &lt;heat&gt;</a>'],
  ['[[notes]] [[other/notes]]', '<a href="/docs/guide/notes">notes</a> <a href="/docs/other/notes">other/notes</a>'],
  ['[[cake]]', '<a href="/posts/cake">cake</a>'],
  ['| a |\n|---|\n| [[cake\\|b]] |', '<td><a href="/posts/cake">b</a></td>'],
  ['![[my cup.png|300]]', '<img src="/docs/other/my%20cup.png" alt="" width="300"'],
  ['`[[cake]]` \\[[cake]]', '<code>[[cake]]</code> [[cake]]'],
])('%j', async (text, html) => {
  const { json, site } = await serveData({ ...FILES, 'docs/guide/a.md': text });
  expect((await json('/docs/guide/a')).content).toContain(html);
  expect(site.problems()).toEqual([]);
});

test('one that leads nowhere shows as typed, with a warning; with the switch off, they all do, with none', async () => {
  const on = await serveData({ ...FILES, 'docs/a.md': 'A.\n\n[[Nothing]]' });
  expect((await on.json('/docs/a')).content).toContain('<p>[[Nothing]]</p>');
  expect(brief(on.site.problems())).toEqual(['docs/a.md:3 warning']);
  const off = await serveData({ ...FILES, 'site.yml': '', 'docs/a.md': '[[cake]] [b](/posts/cake)' });
  expect((await off.json('/docs/a')).content).toContain('<p>[[cake]] ');
  expect([(await off.json('/posts/cake')).backlinks, off.site.problems()]).toEqual([[], []]);
});

test('links and backlinks stay true as files change', async () => {
  const site = await serveData({
    ...FILES,
    'docs/a.md': '# A\n\n[[cake]] [[Pie]]',
    'docs/b.md': '# B\n\n[b](../posts/2025-01-01_cake.md)',
    'docs/c.md': '# C\n\n`[[cake]]` <!-- [[cake]] -->\n\n```\n[[cake]]\n```',
  });
  const backlinks = async (address: string) => titles((await site.json(address)).backlinks);
  expect(await backlinks('/posts/cake')).toEqual(['A', 'B']);
  expect((await site.json('/docs/a')).content).toContain('[[Pie]]');
  site.write({ 'docs/b.md': '# B' });
  renameSync(`${site.folder}/docs/other/notes.md`, `${site.folder}/docs/other/pie.md`);
  await eventually(async () =>
    expect([await backlinks('/posts/cake'), await backlinks('/docs/other/pie')]).toEqual([['A'], ['A']]),
  );
  expect((await site.json('/docs/a')).content).toContain('<a href="/docs/other/pie">Pie</a>');
});

const SHARPS = {
  ...FILES,
  'docs/c.md': post('title: C\naliases: [Plain old C, /old/c/, Sencha]', '## C# tips\n\n## Issue #12'),
  'docs/sharp.md': post('title: C# tips', '## Setup'),
};

test.each([
  ['[[plain old c]]', '<a href="/docs/c">plain old c</a>'],
  ['[[old/c#C# tips|it]]', '<a href="/docs/c#c-tips">it</a>'],
  ['[[Sencha]]', '<a href="/docs/guide/green-tea">Sencha</a>'],
  ['[[C#C# tips]]', '<a href="/docs/c#c-tips">C › C# tips</a>'],
  ['[[C#Issue #12]]', '<a href="/docs/c#issue-12">C › Issue #12</a>'],
  ['[[C#Top#C# tips]]', '<a href="/docs/c#c-tips">C › Top › C# tips</a>'],
  ['[[#Using C#]]', '<a href="#using-c">Using C#</a>'],
  ['[[C# tips]]', '<a href="/docs/sharp">C# tips</a>'],
  ['[[C# tips#Setup]]', '<a href="/docs/sharp#setup">C# tips › Setup</a>'],
])('an alias or a name with a sharp: %s', async (text, html) => {
  const { json } = await serveData({ ...SHARPS, 'docs/a.md': text });
  expect((await json('/docs/a')).content).toContain(html);
});

test.each(['draft: true', 'unlisted: true'])('an alias finds no page with `%s`', async (header) => {
  const files = { 'docs/zebra.md': post(`${header}\naliases: [Stripes]`), 'docs/a.md': '[[Stripes]]' };
  const { json } = await serveData({ ...FILES, ...files });
  expect((await json('/docs/a')).content).toBe('<p>[[Stripes]]</p>\n');
});
