import { browserTest } from '../../../support/browser.ts';
import { openEditor } from '../../../support/editor.ts';
import { post } from '../../../support/files.ts';
import { render } from '../../../support/markdown.ts';
import { serve } from '../../../support/site.ts';
import { shown } from '../../all-syntax.ts';

const ON = { typography: true };
const SETTINGS = 'markdown: {typography: true, wikiLinks: true}';

test.each([
  [`"Tea," she said, "isn't 'just' tea."`, '“Tea,” she said, “isn’t ‘just’ tea.”'],
  [`"'Tea'" ("a") the cats' bowls`, '“‘Tea’” (“a”) the cats’ bowls'],
  [`'Tis the '90s, rock 'n' roll`, '’Tis the ’90s, rock ’n’ roll'],
  ['3--5, a -- b, a---b, well...', '3–5, a – b, a—b, well…'],
  ['"Wait---" he said---"no"', '“Wait—” he said—“no”'],
  ['"*Tea*" and "`a`" and `b`\'s', '“<em>Tea</em>” and “<code>a</code>” and <code>b</code>’s'],
  [`**Tea**'s "[a](/b--c)"`, '<strong>Tea</strong>’s “<a href="/b--c">a</a>”'],
  ['"A speech that goes on', '“A speech that goes on'],
  ['"In 1984" it was', '“In 1984” it was'],
])('%s', async (text, expected) => {
  expect(await shown(text, ON)).toBe(`<p>${expected}</p>`);
});

test.each([
  '`"a" -- b...`',
  '```\n"a" -- b...\n```',
  `$f'(x) -- "a"...$`,
  `https://a.test/a--b...c'd and <https://a.test/a--b> and [https://a.test/a--b](/c)`,
  `[a](/b "it's -- so") ![it's](a.png) <span title="it's -- so">a</span>`,
  `<code>"a" *it's*</code> <kbd>--</kbd> <samp>"a"</samp>`,
  '<div>"a" -- b</div>',
  `Use --force or (--dry-run), a --> b, ---- and ./...`,
  `5'10" tall, a 12" disc`,
  `\\"a\\" it\\'s \\-- \\... &quot;b&quot;`,
  '{% include "a" %} and width="300"',
])('%j stays as typed', async (text) => {
  expect(await shown(text, ON)).toBe(await shown(text));
});

test.each([
  ['de', `"Geht's 'gut'?"`, '„Geht’s ‚gut‘?“'],
  ['de-CH', '"Tee"', '«Tee»'],
  ['fr', `l'"eau" d'ici`, 'l’«\u00A0eau\u00A0» d’ici'],
  ['ru', `"Чай 'да'"`, '«Чай „да“»'],
  ['ja', '彼は"お茶"と言った', '彼は「お茶」と言った'],
  ['zh', '他说："你好。"然后', '他说：“你好。”然后'],
  ['zh-TW', '他說"你好"。', '他說「你好」。'],
])('in %s, %s', async (locale, text, expected) => {
  expect(await shown(text, { ...ON, locale })).toBe(`<p>${expected}</p>`);
});

test.each([
  '- "a"',
  '> "a"',
  '| "a" |\n|---|',
  '::: tip "a" b\nc\n:::',
  'b[^1]\n\n[^1]: "a"',
  '"a"\n: b',
  '![b](b.png \'"a"\')',
  '::: tabs\n== b "a"\nc\n:::',
])('%j has curly quotes', async (text) => {
  expect(await shown(text, ON)).toContain('“a”');
});

test('headings keep their ids, and the outline shows what they do', async () => {
  const text = `## Don't -- "ever"...\n\n## "Tea" {#a--b}\n\n## \`a -- b\``;
  const { toc, html } = await render(text, ON);
  expect(toc.map(({ id }) => id)).toEqual((await render(text)).toc.map(({ id }) => id));
  expect(toc.map((heading) => heading.text)).toEqual(['Don’t – “ever”…', '“Tea”', 'a -- b']);
  expect(html).toContain('<h2 id="a--b">“Tea”</h2>');
});

test('each page has the marks of its own language, in its title too', async () => {
  const { text } = await serve({
    'site.yml': `${SETTINGS}\nlanguages: [en, de]`,
    'docs/a.md': '# "A" `"b"`\n\n"One"',
    'docs/b.md': post(`title: '"B"'\nlang: ru`, '"Two"'),
    'docs/b.de.md': post(`title: '"B"'`, '"Zwei"'),
  });
  expect(await text('/docs/a')).toMatch(/<title>“A” &quot;b&quot;.*<p>“One”/s);
  expect(await text('/de/docs/a')).toMatch(/<title>“A” &quot;b&quot;.*<p>“One”/s);
  expect(await text('/docs/b')).toMatch(/<title>«B».*<p>«Two»/s);
  expect(await text('/de/docs/b')).toMatch(/<title>„B“.*<p>„Zwei“/s);
});

test('wiki links, the Markdown and search go by what was typed', async () => {
  const body = `Don't use --force.\n\n## It's -- so`;
  const { text, json } = await serve({
    'site.yml': SETTINGS,
    'posts/2025-01-01_a.md': post(`title: It's "tea" -- really\ndescription: Who's there...`, body),
    'docs/b.md': `Use force on [[It's "tea" -- really#It's -- so|"it"]].`,
  });
  expect(await text('/docs/b')).toContain('<a href="/posts/a#its----so">“it”</a>');
  expect(await text('/posts/a')).toContain('id="its----so"');
  expect(await text('/posts/a.md')).toContain(body);
  for (const query of ["don't", 'don’t', '--force', `"it's tea"`])
    expect((await json(`/api/search?q=${encodeURIComponent(query)}`)).results[0].url).toBe('/posts/a');
  expect((await json('/feed.json')).items[0]).toMatchObject({ title: 'It’s “tea” – really', summary: 'Who’s there…' });
});

browserTest("a block that is rewritten from the editor's preview keeps its straight marks", async () => {
  const { page, select, holds } = await openEditor(`"Tea" -- it's hot... yes\n`, { files: { 'site.yml': SETTINGS } });
  await select('preview', 'hot...', true);
  await page.keyboard.press('Enter');
  await holds(`"Tea" -- it's hot...\n\nyes\n`);
});
