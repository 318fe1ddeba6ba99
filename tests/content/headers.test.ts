import { post } from '../support/files.ts';
import { brief, serve } from '../support/site.ts';

const FILE = 'posts/2025-01-01_tea.md';

async function read(contents: string | Buffer, options = {}) {
  const { site } = await serve({ [FILE]: contents, 'posts/2024-01-01_other.md': 'Other.' }, options);
  expect((await site.post('other')).content).toBe('<p>Other.</p>\n');
  return { post: await site.post('tea'), problems: site.problems() };
}

test('nine dashes and no final newline make a normal post', async () => {
  expect(await read('---------\ntitle: Tea\nmood: calm\n---------\nText')).toMatchObject({
    post: { title: 'Tea', content: '<p>Text</p>\n', yaml: { mood: 'calm' } },
    problems: [],
  });
});

const DRAFT = post('title: Tea\ndraft: true');
test.each([
  ['a BOM', `\uFEFF${DRAFT}`],
  ['CRLF', DRAFT.replaceAll('\n', '\r\n')],
  ['CR', DRAFT.replaceAll('\n', '\r')],
  ['UTF-16', Buffer.from(`\uFEFF${DRAFT}`, 'utf16le')],
  ['UTF-16 with no mark', Buffer.from(DRAFT, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\uFEFF${DRAFT}`, 'utf16le').swap16()],
  ['a blank line first', `\n${DRAFT}`],
  ['a comment first', `<!-- licence -->\n${DRAFT}`],
  ['spaces after the fences', DRAFT.replaceAll('---', '---  ')],
  ['dots to close', '---\ntitle: Tea\ndraft: true\n...\nText.'],
  ['TOML', '+++\ntitle = "Tea"\ndraft = true\n+++\nText.'],
])('a draft saved with %s is still a draft', async (_, contents) => {
  expect(await read(contents)).toEqual({ post: undefined, problems: [] });
  expect((await read(contents, { dev: true })).post).toMatchObject({
    title: 'Tea',
    status: 'draft',
    content: '<p>Text.</p>\n',
  });
});

test('Windows-1252 is read, with a warning', async () => {
  const found = await read(Buffer.from('caf\xE9 \x93hi\x94 \x80', 'latin1'));
  expect(found.post.content).toBe('<p>café “hi” €</p>\n');
  expect(brief(found.problems)).toEqual([`${FILE}:1 warning`]);
});

test('a stray byte in UTF-8 harms only itself, with a warning', async () => {
  const found = await read(Buffer.concat([Buffer.from('crème brûlée\n'), Buffer.from([0xe9])]));
  expect(found.post.content).toBe('<p>crème brûlée\n\uFFFD</p>\n');
  expect(brief(found.problems)).toEqual([`${FILE}:2 warning`]);
});

test('a colon in a title is kept, with a warning, and a draft beside it counts', async () => {
  const found = await read(post('title: Tea: a guide'));
  expect(found.post.title).toBe('Tea: a guide');
  expect(brief(found.problems)).toEqual([`${FILE}:2 warning`]);
  expect((await read(post('title: Tea: a guide\ndraft: true'))).post).toBeUndefined();
});

test('a header with no opening fence is read, with a warning', async () => {
  const found = await read('title: A\nauthor: B\n---\nText.');
  expect(found.post).toMatchObject({ title: 'A', yaml: { author: 'B' }, content: '<p>Text.</p>\n' });
  expect(brief(found.problems)).toEqual([`${FILE}:1 warning`]);
});

test.each([
  ['Tip: stir\n\n-----\n\nMore.', '<p>Tip: stir</p>\n<hr>\n<p>More.</p>\n'],
  ['---\n---\nText.', '<p>Text.</p>\n'],
])('%j has no header values', async (contents, content) => {
  expect(await read(contents)).toEqual({ post: expect.objectContaining({ content, yaml: {} }), problems: [] });
});

test.each([
  ['never closed', '---\ntitle: Tea\n\nText.', 1],
  ['past mending', post('title: Tea\ntags: [a, b\ndraft: true'), 4],
  ['draft: maybe', post('draft: maybe'), 2],
  ['a date that is none', post('date: soon'), 2],
])('a header that is %s hides the post, with an error', async (_, contents, line) => {
  const found = await read(contents);
  expect(found.post).toBeUndefined();
  expect(found.problems).toEqual([
    { file: FILE, line, severity: 'error', message: expect.any(String), hint: expect.stringMatching(/\w/) },
  ]);
});

test.each([
  ['draft: yes', false],
  ['Draft: "True"', false],
  ['published: false', false],
  ['status: Draft', false],
  ['draft: no', true],
  ['published: true', true],
])('with `%s`, live is %s', async (header, live) => {
  expect((await read(post(header))).post !== undefined).toBe(live);
});

test.each([
  ['tags: [404, 3.10]', { tags: ['404', '3.10'] }],
  ['tags: tea', { tags: ['tea'] }],
  ['tags: tea, cake', { tags: ['tea', 'cake'] }],
  ['tags:', { tags: [] }],
  ['tags: [tea]\ncategories: [Tea, cake]', { tags: ['tea', 'cake'] }],
  ['title: 1984', { title: '1984' }],
  ['title:\tTea', { title: 'Tea' }],
  ['TITLE: Tea', { title: 'Tea' }],
  ['description: Hot & <b>', { excerpt: 'Hot &amp; &lt;b&gt;' }],
  ['cups: 3\nbase: &b {x: 1}\nmore: {<<: *b}', { yaml: { cups: 3, more: { x: 1 } } }],
])('`%s` is read as typed', async (header, expected) => {
  expect(await read(post(header))).toMatchObject({ post: expected, problems: [] });
});

test.each([
  ['# Green *tea*\n\nText.', 'Green tea'],
  [post('title: Green tea', '# Green tea\n\nText.'), 'Green tea'],
  ['```sh\n# a comment\n```', 'tea'],
])('the title of %j is %s, shown once', async (contents, title) => {
  const { article } = await serve({ [FILE]: contents });
  expect([...(await article('/posts/tea')).matchAll(/<h1[^>]*>(.*?)<\/h1>/g)].map((found) => found[1])).toEqual([
    title,
  ]);
});
