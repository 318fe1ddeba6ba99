// What belongs to a hidden page, and what `exclude` and `unusedFiles` keep back. All that is private says zebra.

import { chmodSync, rmSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import express from 'express';
import { asOrdinaryUser, flatleaf, startServer } from '../support/command.ts';
import { eventually, makeFolder, PNG, post, treeOf } from '../support/files.ts';
import { exportedLeaksOf, leaksOf } from '../support/leaks.ts';
import { releases } from '../support/releases.ts';
import { ask, hrefsIn, listenTo, serve, serveFolder } from '../support/site.ts';

const statusesOf = (site, addresses: string[]) =>
  Promise.all(addresses.map(async (address) => (await site.get(address)).status));

async function editorFor(files) {
  const { folder, port } = await serve(files, { dev: true });
  const call = async (action: string, body = {}) => {
    const options = { method: 'POST', body: JSON.stringify(body), headers: { 'Content-Type': 'application/json' } };
    return JSON.parse((await ask(port, `/_flatleaf/edit/${action}`, options)).text);
  };
  return { folder, call };
}

test('deleting a draft takes along the files that only it kept hidden, and Undo restores all', async () => {
  const files = {
    'site.yml': 'public: static',
    'drafts/d.md': '![](../posts/img/x.png) [a](/a.xlsx) ![](../posts/img/shared.png) ![](../posts/img/both.png)',
    'drafts/e.md': '![](../posts/img/both.png)',
    'posts/2025-01-01_a.md': '![](img/shared.png)',
    'posts/img/x.png': 'zebra',
    'posts/img/both.png': 'zebra',
    'posts/img/shared.png': 'Open.',
    'static/a.xlsx': 'zebra',
  };
  const { folder, call } = await editorFor(files);
  const { id } = await call('delete?file=drafts/d.md');
  const left = () =>
    Object.keys(treeOf(folder))
      .filter((name) => !name.includes('.trash'))
      .sort();
  expect(left()).toEqual([
    'drafts/e.md',
    'posts/2025-01-01_a.md',
    'posts/img/both.png',
    'posts/img/shared.png',
    'site.yml',
  ]);
  expect(await exportedLeaksOf(folder)).toEqual([]);
  await call('restore', { text: id });
  expect(left()).toEqual(Object.keys(files).sort());
});

test('a draft that keeps another page hidden is not deleted', async () => {
  const files = { 'posts/2025-01-01_a.md': post('draft: true'), 'posts/2025-01-01_a/2025-01-02_b.md': 'zebra' };
  const { folder, call } = await editorFor(files);
  expect((await call('delete?file=posts/2025-01-01_a.md')).error).toContain('2025-01-02_b.md would be published');
  expect(treeOf(folder)).toEqual(files);
});

test('a file of any type in `public` waits for the scheduled post that links to it', async () => {
  const names = ['dl/prices.xlsx', 'dl/a.tar.zst', 'dl/NOTES', 'demo.html', 'dl/my data.csv'];
  const site = await serve({
    'site.yml': 'public: static',
    'posts/2999-01-01_a.md': names.map((name) => `[a](</${name}>)`).join('\n'),
    ...Object.fromEntries(names.map((name) => [`static/${name}`, 'zebra'])),
  });
  expect(
    await leaksOf(
      site,
      names.map((name) => `/${name}`),
    ),
  ).toEqual([]);
  expect(await exportedLeaksOf(site.folder)).toEqual([]);
});

test.each([
  ['static/a.css', 'a { background: url(/hero.png) }', [200, 404]],
  ['static/a.css', 'a { background: url("hero.png") }', [200, 404]],
  ['static/css/a.css', 'a { background: url(../img/2999/hero.png) }', [404, 200]],
  ['static/css/a.css', 'a { background: url(hero.png) }', [404, 404]],
  ['static/a.css', '/* url(/hero.png) */ a { background: url(https://b.test/img/2999/hero.png) }', [404, 404]],
  ['static/js/a.js', "load('/blog/hero.png')", [200, 404]],
  ['views/partials/footer.eta', '<img src="<%= it.link(\'/hero.png\') %>">', [200, 404]],
  ['static/launch.html', '<img src="hero.png">', [404, 404]],
  ['data/a.yml', '- image: img/2999/hero.png # not /hero.png', [404, 200]],
])("%s with %j serves only the one of a draft's pictures that it names", async (name, text, statuses) => {
  const site = await serve({
    'site.yml': 'public: static\nviews: views\nurl: https://a.test/blog\n# logo: /hero.png',
    'drafts/d.md': '![](/hero.png) ![](/img/2999/hero.png) [a](/launch.html)',
    'static/hero.png': PNG,
    'static/img/2999/hero.png': PNG,
    [name]: text,
  });
  expect(await statusesOf(site, ['/blog/hero.png', '/blog/img/2999/hero.png'])).toEqual(statuses);
});

test.each([
  ['drafts', 0o000],
  ['drafts', 0o444],
  ['drafts/d.md', 0o000],
])('where %s has the mode %i, only files that a visible page uses are served', async (name, mode) => {
  const folder = makeFolder({
    'drafts/d.md': '![](../posts/x.png)',
    'posts/2025-01-01_a.md': '![](used.png)',
    'posts/x.png': 'zebra',
    'posts/used.png': PNG,
  });
  chmodSync(`${folder}/${name}`, mode);
  const server = await startServer(['serve', folder], asOrdinaryUser());
  const statuses = await statusesOf(server, ['/posts/a', '/posts/used.png', '/posts/x.png']);
  const exported = await flatleaf(['export', folder, '--out', `${dirname(folder)}/site`], asOrdinaryUser());
  chmodSync(`${folder}/${name}`, 0o755);
  expect(statuses).toEqual([200, 200, 404]);
  expect(exported.stderr).toContain('cannot be read');
  expect(exported.code).toBe(1);
});

test('a draft that is too large to be a page still keeps its pictures hidden, and no others', async () => {
  const site = await serve({
    'drafts/d.md': `${'a '.repeat(3e6)}![](../posts/x.png)`,
    'posts/x.png': PNG,
    'posts/y.png': PNG,
  });
  expect(await statusesOf(site, ['/posts/x.png', '/posts/y.png'])).toEqual([404, 200]);
});

test('a menu leaves out every address that only hidden pages have, and keeps those of other programs', async () => {
  const hidden = [
    '/launch',
    '/launch/',
    '/launch#a',
    '/launch.md',
    '/old',
    '/base/launch',
    'https://a.test/base/launch',
    '/fr/launch',
    '/posts/d',
    '/tags/later',
    '/docs/wip',
    '/notes',
  ];
  const links = [...hidden.map((url) => ({ title: 'zebra', url })), { title: 'Shop', url: '/shop' }];
  const site = await serve({
    'site.yml': JSON.stringify({
      url: 'https://a.test/base',
      languages: ['en', 'fr'],
      exclude: 'notes.md',
      nav: links,
      sidebar: ['a.md', ...links],
    }),
    'pages/launch.md': post('draft: true\naliases: /old'),
    'pages/notes.md': 'Notes.',
    'drafts/d.md': post('tags: later'),
    'docs/a.md': 'A.',
    'docs/wip/b.md': post('publishDate: 2999-01-01'),
  });
  expect(await leaksOf(site, ['/base/docs/a', '/base/fr/docs/a'])).toEqual([]);
  expect(await site.text('/base/docs/a')).toContain('Shop');
  site.write({ 'pages/launch.md': 'Launched.' });
  await eventually(async () => expect(await site.text('/base/docs/a')).toContain('zebra'));
});

const EXCLUDING = {
  'site.yml': `exclude: [internal/, '*.key', ./posts/2025-01-02_b.md, 'secret*', '!secret-open.md']
public: static
logo: docs/internal/logo.png
languages: [en, fr]
versions: {tags: 'v*'}
sidebar: [a.md, {title: zebra, items: [internal/]}]`,
  'docs/a.md': '{include-file: secret}\n\n![](internal/logo.png) [a](/a.key)',
  'docs/secret-open.md': 'Open.',
  'docs/internal/b.md': '# zebra\n\n![](../b.png)',
  'docs/internal/broken.md': '---\nzebra',
  'docs/internal/logo.png': 'zebra',
  'docs/b.png': 'zebra',
  'posts/2025-01-02_b.md': post('tags: zebra'),
  'posts/2025-01-02_b.fr.md': 'zebra',
  'includes/secret.md': 'zebra',
  'static/a.key': 'zebra',
};

test('what `exclude` matches is in no page, include, file, version or export, and is no problem', async () => {
  const folder = releases({ v1: { 'docs/a.md': 'A.', 'docs/internal/b.md': 'zebra' } }, EXCLUDING);
  symlinkSync('internal/b.md', `${folder}/docs/linked.md`);
  const guesses = [
    '/docs/internal/b',
    '/docs/linked',
    '/docs/1.0/internal/b',
    '/docs/b.png',
    '/fr/posts/b',
    '/_flatleaf/images/1/logo.png',
  ];
  const site = await serveFolder(folder);
  expect(await leaksOf(site, guesses)).toEqual([]);
  expect(await exportedLeaksOf(folder)).toEqual([]);
  expect(await statusesOf(site, ['/docs/secret-open', '/docs/1.0/a'])).toEqual([200, 200]);
  expect(site.site.problems().filter(({ file }) => file.includes('internal'))).toEqual([]);
  expect(await statusesOf(await serveFolder(folder, { dev: true }), ['/docs/internal/b', '/a.key'])).toEqual([
    404, 404,
  ]);
});

test('`unusedFiles: hide` serves a file while something visible uses it, and dev mode serves all', async () => {
  const files = {
    'site.yml': 'unusedFiles: hide\npublic: static\nnav: [{title: A, url: /docs/menu.pdf}]',
    'docs/a.md': post('image: cover.png', '![](used.png) `unused.png`'),
    'static/a.css': 'a { background: url(/docs/styled.png) }',
    ...Object.fromEntries(
      ['used.png', 'cover.png', 'styled.png', 'menu.pdf', 'unused.png'].map((name) => [`docs/${name}`, PNG]),
    ),
  };
  const site = await serve(files);
  const addresses = [
    '/docs/used.png',
    '/docs/cover.png',
    '/docs/styled.png',
    '/docs/menu.pdf',
    '/a.css',
    '/docs/unused.png',
  ];
  expect(await statusesOf(site, addresses)).toEqual([200, 200, 200, 200, 200, 404]);
  expect(await (await serve(files, { dev: true })).status('/docs/unused.png')).toBe(200);
  rmSync(`${site.folder}/docs/a.md`);
  await eventually(async () => expect(await site.status('/docs/used.png')).toBe(404));
});

test("a path in an included file counts from the page, and else from that file's folder", async () => {
  const site = await serve({
    'docs/guide/a.md': '{include-file: parts/p}',
    'docs/guide/near.png': PNG,
    'docs/b.md': 'B.',
    'drafts/d.md': '{include-file: parts/q}',
    'includes/parts/p.md': '![](near.png) ![](<my pic.png>) <img src="../top.png"> [b](../../docs/b.md#c)',
    'includes/parts/q.md': '![](q.png) ![](../../docs/q.png)',
    'includes/parts/my pic.png': PNG,
    'includes/top.png': PNG,
    'includes/parts/near.png': 'zebra',
    'includes/parts/q.png': 'zebra',
    'docs/q.png': 'zebra',
  });
  const mounted = await listenTo(express().use('/m', site.site.app));
  const urls = hrefsIn(await mounted.article('/m/docs/guide/a')).filter((url) => /\.png$|#c/.test(url));
  expect(urls).toEqual([
    '/m/docs/guide/near.png',
    '/m/_flatleaf/includes/1/parts/my%20pic.png',
    '/m/_flatleaf/includes/1/top.png',
    '/m/docs/b#c',
  ]);
  expect(await statusesOf(mounted, urls.slice(0, 3))).toEqual([200, 200, 200]);
  expect(
    await leaksOf(site, ['/_flatleaf/includes/1/parts/q.png', '/_flatleaf/includes/1/parts/near.png', '/docs/q.png']),
  ).toEqual([]);
  expect(await exportedLeaksOf(site.folder)).toEqual([]);
  const out = makeFolder();
  await flatleaf(['export', site.folder, '--out', out]);
  expect(Object.keys(treeOf(out))).toContain('_flatleaf/includes/1/top.png');
});

test("a draft that only speaks of the site's own files leaves them online, and one that links to them does not", async () => {
  const spoken = ['ads.txt', 'google1.html', 'sw.js'];
  const linked = ['a.csv', 'b.js', 'c.html', 'd.xlsx'];
  const site = await serve({
    'site.yml': 'public: static\nmarkdown: {html: trust}',
    ...Object.fromEntries([...spoken, ...linked].map((name) => [`static/${name}`, 'x'])),
    'drafts/a.md': 'I added ads.txt and `google1.html`.\n\n```js\nregister("/sw.js")\n```',
    'drafts/b.md': post(
      'download: /d.xlsx',
      '[a](/a.csv)\n\n<script src="/b.js"></script><iframe src="/c.html"></iframe>',
    ),
  });
  const addresses = [...spoken, ...linked].map((name) => `/${name}`);
  expect(await statusesOf(site, addresses)).toEqual([200, 200, 200, 404, 404, 404, 404]);
});

test.each(['Exclude', 'exlude', 'excludes'])('`%s` counts as `exclude`, with a warning', async (key) => {
  const site = await serve({ 'site.yml': `${key}: docs/b.md`, 'docs/a.md': 'A.', 'docs/b.md': 'zebra' });
  expect(await statusesOf(site, ['/docs/a', '/docs/b'])).toEqual([200, 404]);
  expect(site.site.problems()).toMatchObject([{ hint: 'Did you mean `exclude`?' }]);
});

test('an `exclude` that stands twice stops the start', async () => {
  const folder = makeFolder({ 'site.yml': 'exclude: docs/a.md\nexclude: docs/b.md', 'docs/a.md': 'zebra' });
  expect((await flatleaf(['serve', folder])).stderr).toContain('site.yml:2: `exclude` stands twice');
});
