import { type Files, post, treeOf } from '../support/files.ts';
import { exportedLeaksOf, leaksOf } from '../support/leaks.ts';
import { ask, serve, serveFolder } from '../support/site.ts';

async function editorOf(files: Files) {
  const site = await serve(files, { dev: true });
  const call = async (action: string, body: object) => {
    const headers = { 'Content-Type': 'application/json' };
    const options = { method: 'POST', body: JSON.stringify(body), headers };
    return JSON.parse((await ask(site.port, `/_flatleaf/edit/${action}`, options)).text);
  };
  return { ...site, call };
}

const FILES = {
  'site.yml': 'url: https://a.test\nexclude: [secret.md]',
  'docs/02-setup.md': 'Set up.',
  'docs/guide/use.md': 'Use.',
  'posts/2020-01-01_a.md': 'A.',
};

test('a new page and a new doc are drafts, which no reader sees', async () => {
  const { call, folder } = await editorOf(FILES);
  expect(await call('folders', { kind: 'doc' })).toEqual(['docs', 'docs/guide']);
  expect(await call('page', { kind: 'page', title: 'Zebra: <me>' })).toEqual({ file: 'pages/zebra-me.md' });
  await call('page', { kind: 'doc', title: '10 zebras', folder: 'docs/guide' });
  expect(treeOf(folder)).toEqual({
    ...FILES,
    'pages/zebra-me.md': "---\ntitle: 'Zebra: <me>'\ndraft: true\n---\n\n",
    'docs/guide/10-zebras.md': '---\ntitle: 10 zebras\nslug: 10-zebras\ndraft: true\n---\n\n',
  });
  expect(await leaksOf(await serveFolder(folder))).toEqual([]);
  expect(await exportedLeaksOf(folder)).toEqual([]);
});

test.each([
  [{ kind: 'doc', title: 'Setup' }, 'docs/02-setup.md already exists'],
  [{ kind: 'doc', title: 'Use', folder: 'docs/guide' }, 'docs/guide/use.md already exists'],
  [{ kind: 'doc', title: '?!' }, 'has no letter or digit'],
  [{ kind: 'doc', title: 'A', folder: 'docs/..' }, 'is not a folder of docs'],
  [{ kind: 'page', title: 'A', folder: 'posts' }, 'is not a folder of pages'],
  [{ kind: 'doc', title: 'Secret' }, 'the site would not show docs/secret.md'],
  [{ kind: 'post', title: 'A' }, 'malformed'],
])('%j writes nothing: %s', async (body, message) => {
  const { call, folder } = await editorOf(FILES);
  expect(await call('page', body)).toEqual({ error: expect.stringContaining(message) });
  expect(treeOf(folder)).toEqual(FILES);
});

test('docs that are a single file have no folder for a new one', async () => {
  const { call } = await editorOf({ 'site.yml': 'docs: [README.md]', 'README.md': '# Read me' });
  expect((await call('folders', { kind: 'doc' })).error).toContain('this site has no folder of docs');
});

test('a page that another key hides is not called published', async () => {
  const text = post('draft: true\nprivate: true');
  const { call } = await editorOf({ 'pages/a.md': text });
  expect((await call('publish-page?file=pages/a.md', { text })).error).toContain('pages/a.md would stay hidden');
});
