import { truncateSync } from 'node:fs';
import { createRenderer } from '../server/index.ts';
import { makeFolder, post } from './support/files.ts';
import { html, render } from './support/markdown.ts';
import { serve, serveFolder } from './support/site.ts';

test('a file over 4 MB is refused by its size, unread', async () => {
  const folder = makeFolder({ 'docs/huge.md': 'a', 'docs/fine.md': 'Fine.' });
  truncateSync(`${folder}/docs/huge.md`, 5 * 2 ** 30);
  const { site, status } = await serveFolder(folder);
  expect(site.problems()).toMatchObject([
    { file: 'docs/huge.md', severity: 'error', message: expect.stringContaining('over the limit of 4 MB') },
  ]);
  expect([await status('/docs/huge'), await status('/docs/fine')]).toEqual([404, 200]);
});

const ALIASES = Array.from({ length: 12 }, (_, i) => `a${i + 1}: &a${i + 1} [${`*a${i},`.repeat(9)}]`).join('\n');
test.each([
  ['written out', `note: ${'x'.repeat(66_000)}`],
  ['by aliases', `a0: &a0 x\n${ALIASES}`],
])('a header over 64 KB, %s, is an error', async (_, header) => {
  expect((await serve({ 'docs/a.md': post(header) })).site.problems()).toMatchObject([
    { severity: 'error', message: expect.stringContaining('64 KB') },
  ]);
});

test.each([
  ['quotes', (depth) => `${'>'.repeat(depth)} a`],
  ['lists', (depth) => `${'- '.repeat(depth)}a`],
  ['containers', (depth) => `${':::tip\n'.repeat(depth)}a`],
  ['HTML', (depth) => `${'<div>'.repeat(depth)}a`],
])('%s nest 100 deep and no deeper', async (_, nest) => {
  expect((await render(nest(100))).problems).toEqual([]);
  for (const depth of [101, 5000])
    expect(await render(nest(depth))).toMatchObject({
      html: '',
      problems: [{ message: expect.stringContaining('more than 100 deep') }],
    });
});

test('includes nest 10 deep, and count towards the 4 MB', async () => {
  const chain = (times: number) =>
    makeFolder(
      Object.fromEntries(
        Array.from({ length: 12 }, (_, i) => [`includes/${i}.md`, `L${i} {include-file: ${i + 1}} `.repeat(times)]),
      ),
    );
  const deep = await render('{include-file: 0}', { content: chain(1) });
  expect(deep.html).toContain('L9 {include-file: 10}');
  expect(deep.problems).toMatchObject([{ message: 'includes are nested more than 10 deep' }]);
  expect((await render('{include-file: 0}', { content: chain(10) })).problems).toContainEqual(
    expect.objectContaining({ message: expect.stringContaining('4 MB') }),
  );
});

test('code past the limits is plain', async () => {
  const isColoured = async (code: string) =>
    (await createRenderer().render(`\`\`\`js\n${code}\n\`\`\``)).html.includes('shiki');
  expect([
    await isColoured('a'.repeat(2000)),
    await isColoured('a'.repeat(2001)),
    await isColoured('let a\n'.repeat(18_000)),
  ]).toEqual([true, false, false]);
});

test('a very long paragraph loses nothing where it is cut into runs', async () => {
  const sentence = 'Some *plain words*, a [long link](a.md "the title") and `more code`, <b class="a b">too</b>. ';
  const one = (await html(sentence)).slice('<p>'.length, -'</p>'.length);
  expect(await html(sentence.repeat(600).trim())).toBe(`<p>${Array(600).fill(one.trim()).join(' ')}</p>`);
  const image = `data:image/png;base64,${'A'.repeat(40_000)}`;
  expect(await html(`a ![b](${image} "c d") ${'e '.repeat(3000)}`)).toContain(
    `<img src="${image}" alt="b" title="c d">`,
  );
});

test('a long text comes out the same as its parts', async () => {
  const part = 'Text\nmore.\n\n- a\n\n  b\n\n```\nc\n\nd\n```\n\n<div>\n\ne\n\n</div>\n\n> f\n\n';
  expect(await html(part.repeat(800))).toBe(
    Array(800)
      .fill(await html(part))
      .join('\n'),
  );
});

test('a table of far more cells than characters is text', async () => {
  expect(await html(`${'|a'.repeat(2000)}\n${'|-'.repeat(2000)}\n${'|b\n'.repeat(2000)}`)).not.toContain('<td>');
});

test('cached pages are answered while a long one renders', async () => {
  const steps = [];
  const plugins = [{ name: 'witness', before: () => void steps.push('begun'), after: () => void steps.push('ended') }];
  const { get, status } = await serve(
    { 'docs/long.md': 'Some *words* and $x^2$.\n\n'.repeat(8000), 'docs/short.md': 'Short.' },
    { plugins },
  );
  await get('/docs/short');
  let answered = 0;
  let done = false;
  const long = status('/docs/long').finally(() => {
    done = true;
  });
  while (!done) if ((await status('/docs/short')) === 200 && steps.at(-1) === 'begun') answered++;
  expect([await long, answered > 2]).toEqual([200, true]);
});
