import fc from 'fast-check';
import { parseFragment } from 'parse5';
import { ALL_ON } from '../markdown/all-syntax.ts';
import { flatleaf } from '../support/command.ts';
import { textOf, urlsIn } from '../support/dom.ts';
import { makeFolder, PNG, post, treeOf } from '../support/files.ts';
import { markdownWith } from '../support/random-markdown.ts';
import { serveFolder } from '../support/site.ts';

const move = (cwd: string, from: string, to: string) => flatleaf(['move', from, to, '--content', '.'], { cwd });
const SETTINGS = `markdown: ${JSON.stringify({ ...ALL_ON, wikiLinks: true, highlight: false })}`;

test('a move fixes links of every form, and leaves code and comments as they are', async () => {
  const untouched = 'Text.\n\n    [a](setup.md)\n\n<!-- [a](setup.md) -->\n\n<pre>\n[a](setup.md)\n</pre>\n\n';
  const cwd = makeFolder({
    'site.yml': SETTINGS,
    'docs/setup.md': post('thumbnail: img/a.png # image: img/a.png', '<source srcset="img/a.png 1x,img/a.png 2x">'),
    'docs/img/a.png': PNG,
    'docs/use.md': `${untouched}[s] <a href=setup.md>a</a> [b](setup\\.md#it&#39;s) [[setup#Top]]\n\n> [s]: setup.md\n\n| a |\n|---|\n| [[setup]] |`,
    'docs/start.md': 'A nearer page of the new name.',
  });
  expect((await move(cwd, 'docs/setup.md', 'docs/guide/start.md')).code).toBe(0);
  expect(treeOf(cwd)).toMatchObject({
    'docs/guide/start.md': post(
      'thumbnail: ../img/a.png # image: img/a.png\naliases: [/docs/setup]',
      '<source srcset="../img/a.png 1x,../img/a.png 2x">',
    ),
    'docs/use.md': `${untouched}[s] <a href=guide/start.md>a</a> [b](guide/start.md#it&#39;s) [[guide/start#Top|setup › Top]]\n\n> [s]: guide/start.md\n\n| a |\n|---|\n| [[guide/start\\|setup]] |`,
  });
});

test('a move changes nothing where a page that may link to it cannot be read', async () => {
  const cwd = makeFolder({ 'docs/setup.md': 'A.', 'docs/deep.md': `${'>'.repeat(200)} [a](setup.md)` });
  const before = treeOf(cwd);
  expect((await move(cwd, 'docs/setup.md', 'docs/start.md')).stderr).toContain('docs/deep.md cannot be read');
  expect(treeOf(cwd)).toEqual(before);
});

test.each([1, 2, 3])("a move changes no page's text and breaks no link (seed %i)", async (seed) => {
  const hrefs = ['setup.md', './setup#top', '/docs/setup', 'setup/cup.png', 'pot.png', 'p0.md', '../docs/p1'];
  const texts = fc.sample(markdownWith(hrefs, ['[[setup]]', '[[Setup#top|a]]', '![[cup.png]]']), { seed, numRuns: 60 });
  const pages = texts.slice(10).map((text, i) => [`docs/p${i}.md`, post(`title: Page ${i}`, text)]);
  const cwd = makeFolder({
    'site.yml': SETTINGS,
    'docs/setup.md': post('title: Setup', texts.slice(0, 10).join('\n')),
    'docs/setup/cup.png': PNG,
    'docs/pot.png': PNG,
    ...Object.fromEntries(pages),
  });
  const readSite = async (setup: string) => {
    const { site, text } = await serveFolder(cwd);
    const articles = [];
    for (const address of [setup, ...pages.map((_, i) => `/docs/p${i}`)]) {
      const [html] = /<h1.*?(?=<footer|<nav class="(?:backlinks|neighbours))/s.exec(await text(address));
      const urls = urlsIn(html).map((url) => decodeURIComponent(url).replace(setup, '<setup>'));
      articles.push({ words: textOf(parseFragment(html)), urls: urls.filter((url) => !url.startsWith('/_flatleaf')) });
    }
    await site.close();
    return articles;
  };
  const before = await readSite('/docs/setup');
  expect(before.flatMap(({ urls }) => urls).filter((url) => url.startsWith('<setup>')).length).toBeGreaterThan(20);
  expect(await move(cwd, 'docs/setup.md', 'docs/guide/first,(new).md')).toMatchObject({ code: 0 });
  expect(await readSite('/docs/guide/first,(new)')).toEqual(before);
});

test('a `#` in the name of a moved page is no anchor', async () => {
  const cwd = makeFolder({
    'site.yml': SETTINGS,
    'docs/C# tips.md': '## Top',
    'docs/use.md': '[[C# tips]] [[C# tips#Top]]',
  });
  await move(cwd, 'docs/C# tips.md', 'docs/sharp.md');
  expect(treeOf(cwd)['docs/use.md']).toMatch(/^\[\[sharp\|.*\]\] \[\[sharp#Top\|/);
});
