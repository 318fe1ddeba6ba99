import express from 'express';
import fc from 'fast-check';
import { parseFragment } from 'parse5';
import supertest from 'supertest';
import { createRenderer } from '../../server/index.ts';
import { makeFolder, post } from '../support/files.ts';
import { html } from '../support/markdown.ts';

test('render gives the headings and the links', async () => {
  expect(await createRenderer().render('## A\n\n[b](c.md)')).toMatchObject({
    toc: [{ depth: 2, id: 'a', text: 'A' }],
    links: [{ href: 'c.md', line: 3 }],
  });
});

test('with `breaks` a single newline is a line break', async () => {
  expect(await html('a\nb', { breaks: true })).toBe('<p>a<br>b</p>');
});

test('any Express app can render a Markdown view', async () => {
  const app = express()
    .engine('md', createRenderer().engine)
    .set('views', makeFolder({ 'docindex.md': post('title: A', '*Hi*') }));
  app.get('/', (_, response) => response.render('docindex.md'));
  await supertest(app).get('/').expect(200, '<p><em>Hi</em></p>\n');
});

test('inlineStyles writes plain values, and MathML alone', async () => {
  const page = await html('[a](b) $x$\n\n:::tip\n`c`\n:::', { inlineStyles: true });
  expect(page).toMatch(/<a href="b" style="color: #0b6e4a;/);
  expect(page).toContain('<math');
  expect(page).not.toMatch(/var\(|light-dark|katex-html|<style/);
});

const PIECES = [
  ...[
    '\n',
    '\n\n',
    ' ',
    '    ',
    '\t',
    'a',
    '*',
    '_',
    '`',
    '```',
    '~~~',
    '> ',
    '- ',
    '- [x] ',
    '1) ',
    '# ',
    '|',
    '|-|\n',
    '\\',
    '"',
    "'",
    '=',
    '<',
    '>',
    '/',
  ],
  ...[
    '$',
    '$$',
    '\\href{javascript:x}{a}',
    '[',
    ']',
    '(',
    ')',
    '![',
    '](',
    '[^a]',
    '[^a]: ',
    '[a]: ',
    '{',
    '}',
    '{#a"}',
    ':smile:',
    '[[toc]]',
    '\0',
    '\uD800',
  ],
  ...[
    ':::',
    ':::tip ',
    ':::details ',
    '::: code-group\n',
    '!!! note ',
    '> [!NOTE]',
    '```js ',
    '```svg\n',
    '```html preview\n',
    '```mermaid\n',
    '```math\n',
  ],
  ...[
    '{image: ',
    '{video: "',
    '[[image src=',
    ']]',
    ' alt=',
    ' width=',
    '{include-file: a}',
    'siteurl',
    'javascript:x',
    'JaVa\tScript:x',
    '&#106;avascript:x',
    'javascript&colon;x',
    'data:text/html,x',
  ],
  ...[
    '<script>',
    '</script>',
    '<img src=x ',
    ' onerror=x ',
    '<a href="',
    '<svg>',
    '</svg>',
    '<math>',
    '<style>',
    '</style>',
    '<!--',
    '-->',
    '<![CDATA[',
    '<table>',
    '<div ',
    '</div>',
  ],
  ...[
    '<iframe srcdoc=',
    '<noscript>',
    '</noscript>',
    '<textarea>',
    '<title>',
    '<template>',
    '<form action=',
    '<p title="',
    '<code>',
    '<pre>',
    ' style="',
    ' srcset="',
    '<flatleaf-slot id="0">',
  ],
];
const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 40, size: 'max' }).map((pieces) => pieces.join(''));

function dangersIn(node): string[] {
  const attributes = Object.fromEntries((node.attrs ?? []).map(({ name, value }) => [name, value]));
  const isActive =
    ['script', 'object', 'embed', 'form', 'style', 'base', 'meta'].includes(node.tagName) ||
    (node.tagName === 'iframe' && attributes.sandbox !== '');
  const isScript = (name: string) =>
    /^(href|src|action|poster)$/.test(name) && /^(javascript:|data:text)/i.test(attributes[name].replace(/\s/g, ''));
  return [
    ...(isActive ? [node.tagName] : []),
    ...Object.keys(attributes).filter((name) => name.startsWith('on') || isScript(name)),
    ...(node.childNodes ?? []).flatMap(dangersIn),
  ];
}

test.each(['sanitize', 'escape'])(
  'with html: %s any text renders, and holds no script, handler or script address',
  async (mode) => {
    const markdown = createRenderer({
      html: mode,
      lineNumbers: true,
      content: makeFolder({ 'includes/a.md': '<b onclick=x>\n```' }),
    });
    const property = fc.asyncProperty(texts, async (text) => {
      const { html: page, problems } = await markdown.render(text);
      expect(problems.filter(({ message }) => message.includes('cannot be rendered'))).toEqual([]);
      expect(dangersIn(parseFragment(page))).toEqual([]);
    });
    await fc.assert(property, { seed: 20261221, numRuns: 2500 });
  },
);

test('every beginning of a text renders, as while it is being typed', async () => {
  const text =
    ':::tip A\n$$\n\\frac{a}{b}\n$$\n```js [a] {1}\nlet a\n```\n:::\n{image: "a.png" alt="b"} a[^1]\n\n| a |\n|---|\n\n[^1]: <b>c</b>';
  const markdown = createRenderer();
  for (let end = 1; end <= text.length; end++) {
    const result = await markdown.render(text.slice(0, end));
    expect([result.html !== '', result.problems.filter(({ severity }) => severity === 'error')]).toEqual([true, []]);
  }
});
