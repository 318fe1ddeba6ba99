import { readFileSync } from 'node:fs';
import { LIMITS } from '../../server/base/limits.ts';
import { type Files, PNG, post, treeOf } from '../support/files.ts';
import { ask, serve } from '../support/site.ts';

async function editorOf(files: Files) {
  const site = await serve(files, { dev: true });
  const call = async (method: string, action: string, body?: object) => {
    const { status, text } = await ask(site.port, `/_flatleaf/edit/${action}`, {
      method,
      body: Buffer.isBuffer(body) ? body : JSON.stringify(body),
      headers: { 'Content-Type': 'application/json' },
    });
    return { status, ...JSON.parse(text) };
  };
  return { ...site, call, bytes: () => treeOf(site.folder, (file) => readFileSync(file, 'latin1')) };
}

const FILES = {
  'site.yml': 'docs: [docs, README.md]',
  'README.md': '# Read me',
  'docs/plan.md': post('draft: true'),
  'docs/plan/open.md': 'Open.',
  'posts/2020-01-01_a.md': 'A.',
};

test.each([
  ['image?file=README.md&name=a.png', 403, 'README.md is a single file, so the folder beside it is not served', PNG],
  ['image?file=docs/plan.md&name=a.png', 403, 'docs/plan.md is hidden, but its folder is not', PNG],
  ['publish?file=posts/2020-01-01_a.md', 400, 'posts/2020-01-01_a.md is not a draft post', {}],
  ['publish?file=docs/plan.md', 400, 'docs/plan.md is not a draft post', {}],
  ['publish-plan?file=docs/plan.md', 400, 'docs/plan.md is not a draft post', {}],
  ['delete?file=README.md', 400, 'README.md is named in the settings. Take it out there', {}],
  ['draft', 400, 'JSON', Buffer.from('{"text": ')],
  ['erase?file=docs/plan.md', 404, 'Not found', {}],
])('POST %s writes nothing and answers %i: %s', async (action, status, message, body) => {
  const { call, folder } = await editorOf(FILES);
  expect(await call('POST', action, body)).toEqual({ status, error: expect.stringContaining(message) });
  expect(treeOf(folder)).toEqual(FILES);
});

test('a byte that is no character stops a save until the writer has dealt with it', async () => {
  const { call, bytes, folder } = await editorOf({
    'docs/a.md': Buffer.concat([Buffer.from('Thé, café, 茶\n'), Buffer.of(0xff)]),
  });
  const before = bytes();
  const { text, version } = await call('GET', 'file?file=docs/a.md');
  expect(await call('PUT', 'file?file=docs/a.md', { text: `${text} More.`, version })).toEqual({
    status: 422,
    error: expect.stringContaining('line 2 holds a byte that is no character'),
    isUtf8: true,
  });
  expect(bytes()).toEqual(before);
  expect((await call('PUT', 'file?file=docs/a.md', { text: text.replace('\uFFFD', 'ÿ'), version })).status).toBe(200);
  expect(treeOf(folder)).toEqual({ 'docs/a.md': 'Thé, café, 茶\nÿ' });
});

test('a text over the size limit is not saved, and a file that has grown past it is not opened', async () => {
  const { call, folder, write } = await editorOf({ 'docs/a.md': 'A.' });
  const text = 'a'.repeat(LIMITS.fileBytes + 1);
  const refusal = { status: 400, error: expect.stringContaining('4 MB') };
  const { version } = await call('GET', 'file?file=docs/a.md');
  expect(await call('PUT', 'file?file=docs/a.md', { text, version })).toEqual(refusal);
  expect(treeOf(folder)).toEqual({ 'docs/a.md': 'A.' });
  write({ 'docs/a.md': text });
  expect(await call('GET', 'file?file=docs/a.md')).toEqual(refusal);
});

test.each([
  ['a published page keeps the old one as an alias', 'permalink: /old', 'permalink: /tea\naliases: [/old]'],
  ['a draft adds no alias', 'draft: true\npermalink: /old', 'draft: true\npermalink: /tea'],
])('a new address for %s', async (_, before, after) => {
  const text = post(before);
  const { call } = await editorOf({ 'docs/a.md': text });
  const { fields } = await call('POST', 'header?file=docs/a.md', { text });
  expect(await call('PUT', 'header?file=docs/a.md', { text, fields: { ...fields, address: '/tea' } })).toEqual({
    status: 200,
    text: post(after),
  });
});

test("a translation that is published now keeps its original's date", async () => {
  const { call, folder } = await editorOf({
    'site.yml': 'languages: [en, fr]',
    'posts/2020-01-01_a.md': 'A.',
    'drafts/2020-01-01_a.fr.md': 'Un.',
  });
  const { file } = await call('POST', 'publish?file=drafts/2020-01-01_a.fr.md', { offset: -480 });
  expect(file).toBe('posts/2020-01-01_a.fr.md');
  expect(treeOf(folder)[file]).toBe('Un.');
});
