import { html } from '../../support/markdown.ts';

const plugins = [
  {
    name: 'test',
    commands: {
      'say-it': ({ value, attributes }) => JSON.stringify([value, attributes]),
      box: async () => '<div>box</div>',
      pass: () => undefined,
    },
  },
];

test.each([
  [String.raw`{say-it: "a *b*" key="text with \"quotes\"" flag}`, ['a *b*', { key: 'text with "quotes"', flag: true }]],
  [`[[say-it a=1 b="two words" c='x']]`, [null, { a: '1', b: 'two words', c: 'x' }]],
  ['{say-it: bare/name.md}', ['bare/name.md', {}]],
  ['{say-it: a=1}', [null, { a: '1' }]],
  ['[[say-it "a ]] b"]]', ['a ]] b', {}]],
])('%s reaches the plugin', async (text, expected) => {
  expect(await html(text, { plugins })).toBe(`<p>${JSON.stringify(expected)}</p>`);
});

test.each([
  ['\\{say-it: y\\} \\[[box]]', '{say-it: y} [[box]]'],
  ['[[unknown]] {a: 1} [[pass]] {Box: 1} [[constructor]]', '[[unknown]] {a: 1} [[pass]] {Box: 1} [[constructor]]'],
  [String.raw`{unknown: "a \"*b*\""}`, String.raw`{unknown: &quot;a \&quot;*b*\&quot;&quot;}`],
  ['{say-it: "open} [[box', '{say-it: &quot;open} [[box'],
  ['`[[box]]` <code>[[box]]</code>', '<code>[[box]]</code> <code>[[box]]</code>'],
])('%s stays as typed', async (text, expected) => {
  expect(await html(text, { plugins })).toBe(`<p>${expected}</p>`);
});

test('a block that stands alone has no paragraph around it, and in a fence a command is code', async () => {
  expect(await html('[[box]]', { plugins })).toBe('<div>box</div>');
  expect(await html('```\n[[box]]\n:smile:\n```', { plugins })).toContain('[[box]]\n:smile:');
});

test('with the switch off it is text', async () => {
  expect(await html('[[box]]', { plugins, commands: false })).toBe('<p>[[box]]</p>');
});
