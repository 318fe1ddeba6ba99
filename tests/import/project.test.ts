import { flatleaf } from '../support/command.ts';
import { crawl } from '../support/crawl.ts';
import { makeFolder, PNG, post, treeOf } from '../support/files.ts';
import { bodyOf, importFrom } from '../support/import.ts';
import { exportedLeaksOf, leaksOf } from '../support/leaks.ts';
import { expectAnswers, PROJECTS, serveProject } from '../support/projects.ts';
import { serveFolder } from '../support/site.ts';

const url = 'https://a.test';
const wordsOf = (html: string) =>
  /<div class="markdown">(.*)<\/div>\s*<\/article>/s
    .exec(html)?.[1]
    .replace(/<[^>]*>/g, '')
    .trim();
const feedIdsOf = (xml: string) => xml.match(/<id>[^<]*/g);

test.each(Object.keys(PROJECTS))(
  'a project of %s gives the site that --from serves, and hides what that hid',
  async (from) => {
    const before = await serveProject(from, {}, { url });
    const source = treeOf(before.folder);
    const { out, serve } = await importFrom(before.folder, '--from', from, '--url', url);
    expect(treeOf(before.folder)).toEqual(source);
    const after = await serve();
    const follow = async (path: string) => {
      const answer = await after.get(path);
      return answer.headers.location ? after.get(answer.headers.location.replace(/#.*/, '')) : answer;
    };
    for (const [path, status] of await crawl(before.get, ['/', '/sitemap.xml'])) {
      if (status !== 200 || path.startsWith('/_flatleaf/')) continue;
      const answer = await follow(path);
      expect([path, answer.status, wordsOf(answer.text)]).toEqual([path, 200, wordsOf(await before.text(path))]);
    }
    expect(feedIdsOf(await after.text('/feed.xml'))).toEqual(feedIdsOf(await before.text('/feed.xml')));
    expect(await leaksOf(after)).toEqual([]);
    expect(await exportedLeaksOf(out)).toEqual([]);
  },
);

test('after an import, a post can be moved and a draft published, with their pictures', async () => {
  const project = makeFolder({
    'hugo.toml': 'title = "Tea"',
    'content/posts/one/index.md': post(
      'title: One\ndate: 2020-05-06\n_notes: mine',
      '![Cup](cup.png) [Two]({{< ref "two" >}})',
    ),
    'content/posts/one/cup.png': PNG,
    'content/posts/two.md': post('title: Two\ndate: 2020-05-07'),
    'content/posts/later/index.md': post('title: Later\ndate: 2020-05-08\ndraft: true', '![Pot](pot.png)'),
    'content/posts/later/pot.png': PNG,
  });
  const { out, files, serve } = await importFrom(project, '--from', 'hugo');
  expect(files['posts/2020-05-06_one/index.md']).toBe(
    '---\ntitle: One\n_notes: mine\n---\n\n![Cup](cup.png) [Two](../2020-05-07_two.md)\n',
  );
  expect(await flatleaf(['move', 'two', 'posts/2020-05-07_second.md', '--content', out])).toMatchObject({ code: 0 });
  expect(await flatleaf(['publish', 'later', '--content', out])).toMatchObject({ code: 0 });
  await expectAnswers(await serve(), {
    '/posts/two/': '/posts/second/',
    '/posts/later/pot.png': 200,
    '/posts/one/cup.png': 200,
  });
  expect(await flatleaf(['check', out, '--strict'])).toMatchObject({ code: 0 });
});

test('with --against, only what was lost is taken from the build, and nothing is published that it lacks', async () => {
  const [opening, ending] = ['Green tea wants water that has cooled.', 'Pour it before the leaves turn bitter.'];
  const built = (title: string, middle = '') =>
    `<title>${title}</title><main><h1>${title}</h1><div class="text"><p>${opening}</p>${middle}<p>${ending}</p></div><footer>Share ${title} with all your friends</footer></main>`;
  const source = (title: string, middle = '') =>
    post(
      `title: ${title}`,
      `Green *tea*  wants [water][w] that has cooled.\n\n${middle}\n\n<!-- my note -->\n\n${ending}\n\n[w]: https://w.test`,
    );
  const project = makeFolder({
    'hugo.toml': 'title = "Tea"',
    'content/prices.md': source('Prices', '{{< prices >}}'),
    'content/plain.md': source('Plain'),
    'content/zebra.md': source('zebra'),
    'static/zebra.pdf': 'zebra',
  });
  const old = makeFolder({
    'index.html': '<main>Welcome</main>',
    'prices/index.html': built(
      'Prices',
      '<p>Sencha costs four coins a pot.</p><p><img src="/made/chart.png" alt="Chart"></p>',
    ),
    'plain/index.html': built('Plain'),
    'generated/index.html': built('Generated'),
    'made/chart.png': PNG,
  });
  const { out, files, stdout, code, serve } = await importFrom(project, '--from', 'hugo', '--against', old);
  expect(bodyOf(files['pages/prices.md']).split('\n\n')).toEqual([
    'Green *tea*  wants [water][w] that has cooled.',
    '<!-- my note -->',
    'Sencha costs four coins a pot.',
    '![Chart](/made/chart.png)',
    ending,
    '[w]: https://w.test',
  ]);
  expect(stdout).toContain('3 of 3 pages are whole.');
  expect(code).toBe(0);
  const site = await serve();
  await expectAnswers(site, { '/generated/': 200, '/made/chart.png': 200, '/zebra/': 404, '/zebra.pdf': 404 });
  expect(await leaksOf(site)).toEqual([]);
  expect(await exportedLeaksOf(out)).toEqual([]);
});

test('what a shortcode hid is an error in the comparison, and an import keeps it only where the build shows it', async () => {
  const [opening, ending] = ['Green tea wants water that has cooled.', 'Pour it before the leaves turn bitter.'];
  const source = (title: string, middle: string) => post(`title: ${title}`, `${opening}\n\n${middle}\n\n${ending}`);
  const built = (title: string, middle: string) =>
    `<main><h1>${title}</h1><div><p>${opening}</p>${middle}<p>${ending}</p></div></main>`;
  const files = {
    'hugo.toml': 'title = "Tea"',
    'content/a.md': source(
      'A',
      'Ask {{< staff >}}zebra{{< /staff >}} us.\n\n| Tea | Price |\n|-|-|\n| Sencha | {{< price 5 >}} |',
    ),
    'content/b.md': source('B', '{{< staff open=true >}}\nAll of our readers may see this part.\n{{< /staff >}}'),
  };
  const old = makeFolder({
    'index.html': '<main>Welcome</main>',
    'a/index.html': built('A', '<p>Ask us.</p><table><tr><th>Tea<th>Price<tr><td>Sencha<td>EUR 5</table>'),
    'b/index.html': built('B', '<p>All of our readers may see this part.</p>'),
  });
  const project = makeFolder(files);
  const compared = await flatleaf(['check', project, '--from', 'hugo', '--against', old]);
  expect(compared.stdout).toContain('content/a.md:6: staff');
  expect(compared.code).toBe(1);

  const imported = await importFrom(project, '--from', 'hugo', '--against', old);
  expect(JSON.stringify(imported.files)).not.toContain('zebra');
  expect(imported.files['pages/a.md']).toContain('| Sencha | EUR 5 |');
  expect(imported.files['pages/b.md']).toContain('All of our readers may see this part.');

  const silenced = await serveFolder(
    makeFolder({ ...files, 'site.yml': 'from: hugo\nviews: _views', '_views/shortcodes/staff.eta': '' }),
  );
  expect(await leaksOf(silenced, ['/a/', '/a.md'])).toEqual([]);
});

test('a draft with no date gets its URL when it is published', async () => {
  const project = makeFolder({
    '_config.yml': 'title: Tea',
    '_posts/2020-05-06-one.md': post('title: One'),
    '_drafts/wip.md': post('title: Later'),
  });
  expect((await importFrom(project, '--from', 'jekyll')).files['drafts/wip.md']).toBe(
    '---\ntitle: Later\n---\n\nText.\n',
  );
});

test("with --against, a shortcode's code comes back as code, with nothing left of its reading as Markdown", async () => {
  const [opening, ending] = ['Green tea wants water that has cooled.', 'Pour it before the leaves turn bitter.'];
  const code = 'fn brew() {\n    let cups = vec!["green", "black"][0];\n\n# hidden line\n\n}';
  const project = makeFolder({
    'hugo.toml': 'title = "Tea"',
    'content/a.md': post('title: A', `${opening}\n\n{{< high rust >}}\n${code}\n{{< /high >}}\n\n${ending}`),
  });
  const html = `<p>${opening}</p><pre><code class="language-rust">${code}</code></pre><p>${ending}</p>`;
  const old = makeFolder({
    'index.html': '<main>Welcome</main>',
    'a/index.html': `<main><h1>A</h1><div>${html}</div></main>`,
  });
  const { files, stdout } = await importFrom(project, '--from', 'hugo', '--against', old);
  expect(bodyOf(files['pages/a.md'])).toBe(`${opening}\n\n\`\`\`rust\n${code}\n\`\`\`\n\n${ending}`);
  expect(stdout).toContain('1 of 1 page is whole.');
});
