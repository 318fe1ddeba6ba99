import { chmodSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { makeFolder, PNG, post } from '../support/files.ts';
import { ask, hrefsIn, serve } from '../support/site.ts';

async function editorOf(files) {
  const site = await serve(files, { dev: true });
  const call = async (method: string, action: string, body?: object, headers = {}) => {
    const sent = Buffer.isBuffer(body) ? body : JSON.stringify(body);
    const { status, text } = await ask(site.port, `/_flatleaf/edit/${action}`, {
      method,
      body: sent,
      headers: { 'Content-Type': 'application/json', ...headers },
    });
    return { status, body: text.startsWith('{') ? JSON.parse(text) : text };
  };
  const change = async (file: string, edit: (text: string) => string, more = {}) => {
    const { text, version } = (await call('GET', `file?file=${file}`)).body;
    return call('PUT', `file?file=${file}`, { text: edit(text), version, ...more });
  };
  return { ...site, call, change };
}

test.each([
  ['a BOM and CRLF', (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`)],
  ['mixed line ends', (text) => Buffer.from(text.replace('one\n', 'one\r\n'))],
  ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
])('a file with %s keeps its bytes and its mode', async (_, bytesOf) => {
  const { folder, change } = await editorOf({ 'docs/a.md': bytesOf('one\ncafé\ntwo\nend') });
  const file = `${folder}/docs/a.md`;
  chmodSync(file, 0o660);
  const { ino } = statSync(file);
  await change('docs/a.md', (text) => text);
  expect(statSync(file).ino).toBe(ino);
  await change('docs/a.md', (text) => text.replace('two', 'two\nthree'));
  expect([readFileSync(file), statSync(file).mode & 0o777, readdirSync(`${folder}/docs`)]).toEqual([
    bytesOf('one\ncafé\ntwo\nthree\nend'),
    0o660,
    ['a.md'],
  ]);
});

test('text that the encoding cannot hold is refused, until UTF-8 is allowed', async () => {
  const { folder, change } = await editorOf({ 'docs/a.md': Buffer.from('café', 'latin1') });
  expect((await change('docs/a.md', (text) => `${text}茶`)).status).toBe(422);
  await change('docs/a.md', (text) => `${text}茶`, { asUtf8: true });
  expect(readFileSync(`${folder}/docs/a.md`, 'utf8')).toBe('café茶');
});

const FILE_ACTIONS = [
  ['POST', 'header'],
  ['PUT', 'header'],
  ['GET', 'targets'],
  ['GET', 'dependents'],
  ['POST', 'headings'],
  ['POST', 'publish-plan'],
  ['POST', 'publish'],
  ['POST', 'publish-page'],
  ['POST', 'page'],
  ['POST', 'folders'],
  ['GET', 'uncommitted'],
  ['POST', 'unpublish'],
  ['POST', 'move'],
  ['POST', 'delete'],
];

test.each([
  { Host: 'other.test' },
  { Origin: 'https://other.test' },
  { Origin: 'null' },
  { Origin: 'http://127.0.0.1:1' },
  { 'Sec-Fetch-Site': 'cross-site' },
  { 'X-Forwarded-For': '192.0.2.1' },
])('a request with %j is refused', async (headers) => {
  const { call, folder } = await editorOf({ 'docs/a.md': 'A.' });
  expect((await call('GET', 'file?file=docs/a.md', undefined, headers)).status).toBe(403);
  expect((await call('POST', 'draft', { text: 'B' }, headers)).status).toBe(403);
  for (const [method, action] of [...FILE_ACTIONS, ['POST', 'successors'], ['POST', 'restore']]) {
    const body = method === 'GET' ? undefined : { text: 'docs/b.md' };
    expect([action, (await call(method, `${action}?file=docs/a.md`, body, headers)).status]).toEqual([action, 403]);
  }
  expect(readdirSync(folder, { recursive: true })).toEqual(['docs', 'docs/a.md']);
});

test('only Markdown inside the content folders can be read or written', async () => {
  const { call } = await editorOf({
    'site.yml': 'title: A',
    'docs/a.md': 'A.',
    'docs/.b.md': 'B.',
    'docs/p.png': PNG,
    'outside.md': 'C.',
  });
  for (const file of [
    'site.yml',
    'docs/.b.md',
    'docs/p.png',
    'outside.md',
    'docs/../outside.md',
    '../x.md',
    'docs/new.md',
    '',
  ]) {
    expect([
      file,
      (await call('GET', `file?file=${file}`)).status,
      (await call('PUT', `file?file=${file}`, { text: 'x', version: '' })).status,
    ]).toEqual([file, 404, 404]);
  }
  expect((await call('PUT', 'file?file=docs/a.md', { text: 1 })).status).toBe(400);
});

test('no file is moved, deleted or brought back outside the content folders', async () => {
  const { call, folder } = await editorOf({
    'site.yml': 'title: A',
    'docs/a.md': 'A.',
    'docs/.trash/1/deleted.json': '["../b.md", "../b.md"]',
    'docs/.trash/1/0-b.md': 'B.',
  });
  const before = readdirSync(folder, { recursive: true });
  for (const action of ['move', 'delete', 'unpublish', 'publish'])
    expect((await call('POST', `${action}?file=site.yml`, { text: 'docs/b.md' })).status).toBe(404);
  for (const text of ['../b.md', 'b.md', 'site.yml', 'docs/../../b.md', 'docs/.git/b.md', `${makeFolder()}/b.md`])
    expect([text, (await call('POST', 'move?file=docs/a.md', { text })).status]).toEqual([text, 400]);
  for (const text of ['1', '..', '']) expect((await call('POST', 'restore', { text })).status).toBe(400);
  expect(readdirSync(folder, { recursive: true })).toEqual(before);
});

test('nothing is written through a link', async () => {
  const outside = makeFolder({ 'x.md': 'Theirs.' });
  const { call, folder, change } = await editorOf({ 'docs/a.md': 'A.', 'docs/b.md': 'B.' });
  symlinkSync(outside, `${folder}/docs/a`);
  expect((await call('POST', 'image?file=docs/a.md&name=p.png', PNG)).status).toBe(403);
  await call('GET', 'file?file=docs/b.md');
  rmSync(`${folder}/docs/b.md`);
  symlinkSync(`${outside}/x.md`, `${folder}/docs/b.md`);
  expect((await change('docs/b.md', () => 'Mine.', { version: '' })).status).toBe(403);
  expect([readdirSync(outside), readFileSync(`${outside}/x.md`, 'utf8')]).toEqual([['x.md'], 'Theirs.']);
});

test('an image gets a safe name, and one that is too large or would be public too soon is refused', async () => {
  const { call } = await editorOf({
    'posts/2025-01-01_a/index.md': 'A.',
    'docs/b/index.md': post('draft: true'),
    'docs/b/c.md': 'C.',
  });
  const upload = (name: string, bytes = PNG, file = 'posts/2025-01-01_a/index.md') =>
    call('POST', `image?file=${file}&name=${encodeURIComponent(name)}`, bytes);
  for (const [name, href] of [
    ['..\\..\\_Run Me.html', 'run-me.png'],
    ['.htaccess', 'htaccess.png'],
    ['CON.png', 'image-con.png'],
    ['', 'image.png'],
    ['', 'image-2.png'],
  ]) {
    expect((await upload(name)).body).toEqual({ href });
  }
  expect((await upload('big.png', Buffer.concat([PNG, Buffer.alloc(20 * 2 ** 20)]))).status).toBe(413);
  expect((await upload('a.png', PNG, 'docs/b/index.md')).status).toBe(403);
});

test("in production the editor's addresses and bundles are 404", async () => {
  const files = { 'docs/a.md': 'A.' };
  const [dev, production] = [await serve(files, { dev: true }), await serve(files)];
  const bundles = hrefsIn(await dev.text('/_flatleaf/edit')).filter((url) => /editor|dev/.test(url));
  expect(bundles).toHaveLength(3);
  for (const address of [...bundles, '/_flatleaf/edit', '/_flatleaf/edit/files'])
    expect([await dev.status(address), await production.status(address)]).toEqual([200, 404]);
  for (const [method, action] of [...FILE_ACTIONS, ['POST', 'draft'], ['POST', 'successors'], ['POST', 'restore']])
    expect((await ask(production.port, `/_flatleaf/edit/${action}?file=docs/a.md`, { method })).status).toBe(404);
  expect(await production.text('/docs/a')).not.toMatch(/edit|dev-/);
});

test('a server that never had a file open finds where a move has put it', async () => {
  const { call } = await editorOf({ 'docs/new.md': post('aliases: [/docs/old]', 'Tea.'), 'docs/other.md': 'Cake.' });
  expect((await call('POST', 'successors?file=docs/old.md', { version: 'gone', text: 'Tea.' })).body).toBe(
    '["docs/new.md"]',
  );
});
