import { readFileSync } from 'node:fs';
import { flatleaf } from '../../support/command.ts';
import { eventually, makeFolder, PNG } from '../../support/files.ts';
import { bodiesOf } from '../../support/projects.ts';
import { serve } from '../../support/site.ts';

const TEMPLATES = {
  'site.yml': 'views: _views',
  '_views/shortcodes/box.eta':
    '<aside title="<%= it.value %>" class="<%= it.attributes.tone %>"><%~ it.inner %></aside>\n',
  '_views/shortcodes/Photo_Frame.eta': '<img src="<%= it.url(it.value) %>" alt="<%= it.inner %>">',
  '_views/shortcodes/embed/map.eta': '<map-view at="<%= it.attributes.at %>"></map-view>',
};
const bodyOf = async (site, path: string) => (await bodiesOf(site, [path]))[0];
const CONTENT = 'Some **hot** water.\n\n- one\n- two';
const BOX =
  /^<aside title="Tea &amp; co" class="warm"><p>Some <strong>hot<\/strong> water.<\/p><ul><li>one<\/li><li>two<\/li><\/ul><\/aside>$/;

test.each([
  [undefined, 'docs/a.md', '/docs/a', `::: box "Tea & co" tone=warm\n${CONTENT}\n:::`],
  ['hugo', 'content/a.md', '/a/', `{{< box "Tea & co" tone="warm" >}}\n${CONTENT}\n{{< /box >}}`],
  ['jekyll', 'a.md', '/a.html', `{% box "Tea & co" tone="warm" %}\n${CONTENT}\n{% endbox %}`],
])('from %s, a template gets the value, the attributes and the rendered content', async (from, file, path, text) => {
  const site = await serve(
    { ...TEMPLATES, ...(from === 'hugo' && { 'hugo.toml': '' }), [file]: `---\ntitle: A\n---\n${text}` },
    { from },
  );
  expect(await bodyOf(site, path)).toMatch(BOX);
  expect((await site.json('/api/search?q=water')).total).toBe(1);
});

test.each([
  ['vitepress', 'a.md', '/a.html', '<EmbedMap at="home" />'],
  ['jekyll', 'a.md', '/a.html', "{% include embed/map.html at='home' %}"],
])('from %s, it supplies a component or an include', async (from, file, path, text) => {
  const site = await serve({ ...TEMPLATES, [file]: `---\ntitle: A\n---\n${text}` }, { from });
  expect(await bodyOf(site, path)).toContain('<map-view at="home"></map-view>');
});

test("content is sanitised as any text is, and a picture that a shortcode names is the page's", async () => {
  const site = await serve({
    ...TEMPLATES,
    'site.yml': 'views: _views\nunusedFiles: hide',
    'docs/a.md': '[[box inner="*a* <script>b</script>"]]\n\n[[photo-frame "cup.png" inner="A \\"cup\\""]]',
    'docs/cup.png': PNG,
  });
  const page = await site.text('/docs/a');
  expect(page).toMatch(/<div class="markdown"><aside title="" class=""><em>a<\/em> *<\/aside>/);
  expect(page).toContain('<img src="/docs/cup.png" alt="A &quot;cup&quot;"');
  expect(await site.status('/docs/cup.png')).toBe(200);
});

test('content that a template does not print is not searched', async () => {
  const site = await serve({ ...TEMPLATES, 'docs/a.md': 'Tea.\n\n::: embed-map\nzebra\n:::' });
  expect(await site.text('/docs/a')).not.toContain('zebra');
  expect((await site.json('/api/search?q=zebra')).total).toBe(0);
});

test('a new or changed template is live at once, and a broken one leaves the last good one', async () => {
  const site = await serve({ ...TEMPLATES, 'docs/a.md': '[[price "4"]]' });
  site.write({ '_views/shortcodes/price.eta': '€<%= it.value %>' });
  await eventually(async () => expect(await site.text('/docs/a')).toContain('<p>€4</p>'));
  site.write({ '_views/shortcodes/price.eta': '<% if ( %>' });
  await eventually(() =>
    expect(site.site.problems()).toMatchObject([{ file: '_views/shortcodes/price.eta', severity: 'error' }]),
  );
  expect(await site.text('/docs/a')).toContain('<p>€4</p>');
});

test('a long page, which is rendered on a thread, and an export have them too', async () => {
  const files = { ...TEMPLATES, 'docs/a.md': `${'Water boils.\n\n'.repeat(3000)}::: box Last words\n*Tea.*\n:::` };
  const expected = /<aside title="Last words" class="">\s*<p><em>Tea.<\/em><\/p>\s*<\/aside>/;
  expect(await (await serve(files)).text('/docs/a')).toMatch(expected);
  const out = makeFolder();
  await flatleaf(['export', makeFolder(files), '--out', out]);
  expect(readFileSync(`${out}/docs/a/index.html`, 'utf8')).toMatch(expected);
});
