import { html, render } from '../../support/markdown.ts';
import { serve } from '../../support/site.ts';

const formulas = async (text: string) =>
  [...(await html(text)).matchAll(/<annotation[^>]*>(.*?)</gs)].map(([, tex]) => tex.trim());

test.each([
  ['Tea $4, cake $6, area $r^2$', ['r^2']],
  ['*so $a*b$ and $c_1$* or _$d_2$_, the $n$th', ['a*b', 'c_1', 'd_2', 'n']],
  ['Sum:\n$$\na\n- b\n=\nc\n$$\nDone.', ['a\n- b\n=\nc']],
  ['in $$x$$ line, $`y`$', ['x', 'y']],
  ['so $$ x + y $$, $$ n \\log n $$, $$ dx dy $$ or $$ a = b or c $$.', ['x + y', 'n \\log n', 'dx dy', 'a = b or c']],
  ['Rated $$ and the area is $$r^2$$', ['r^2']],
  ['$$\nspeed of the tea\n$$', ['speed of the tea']],
  ['```math\nz\n```', ['z']],
  ['$2 \\pi r$, $3 x$', ['2 \\pi r', '3 x']],
  ['Only $20 at [the shop](https://a.test/?$filter=a)\n\nFrom $5 (in US$) up\n\n$5, or **US$** ten', []],
  ['$5 to $10, US$5 or A$7, $HOME/$USER, $a:$b, \\$x\\$, `$y$`, $ z $, $open', []],
])('%j holds the formulas %j', async (text, expected) => {
  expect(await formulas(text)).toEqual(expected);
});

test('prices stay as typed', async () => {
  expect(await html('Tea $4, cake $6, area $r^2$')).toContain('<p>Tea $4, cake $6, area <span class="katex">');
});

test.each([
  'Rated $$ or $$$ here',
  'Rated $$$ or $$ here',
  '$$ - $$$',
  '$$$ - $$',
  '$-$$, $$-$$$$',
  '$, $$, $$$ and $$$$',
  'Cheap ($), fair ($$) or fair too ($$)',
  'Both $$ and $$ here',
  '评级 $$ 或 $$$',
  'In a shell $$ is the id, so run kill $$',
  'Run echo $$; kill $$',
  'Use /tmp/a.$$ and /tmp/b.$$',
  'Set A=$$ and B=$$',
])('%s stays as typed', async (text) => {
  expect(await html(text)).toBe(`<p>${text}</p>`);
});

test('emphasis between two price ranges is emphasis', async () => {
  expect(await html('A $$ is *cheap* and $$$ not')).toBe('<p>A $$ is <em>cheap</em> and $$$ not</p>');
});

test('a wrong formula shows its source and the reason', async () => {
  const result = await render('One.\n\n$\\nosuch<b>$');
  expect(result.html).toContain('<code>\\nosuch&lt;b&gt;</code> Undefined control sequence: \\nosuch');
  expect(result.problems).toMatchObject([{ line: 3, severity: 'warning' }]);
});

test("only a page with math loads KaTeX's stylesheet, whose fonts are ours", async () => {
  const { text, status } = await serve({ 'docs/a.md': '$x$', 'docs/b.md': '`class="katex"`' });
  const [sheet] = /\/_flatleaf\/katex[^"]+/.exec(await text('/docs/a'));
  const [, font] = /url\("?\.\/([^")]+)/.exec(await text(sheet));
  expect(await status(`/_flatleaf/${font}`)).toBe(200);
  expect(await text('/docs/b')).not.toContain(sheet);
});

test('with the switch off it is text', async () => {
  expect(await html('$x$', { math: false })).toBe('<p>$x$</p>');
});

const mathOf = async (text: string, options = {}) =>
  [...(await html(text, options)).matchAll(/<semantics>(.*?)<annotation/gs)].map(([, mathMl]) => mathMl);

test.each([
  [String.raw`$$\newcommand{\tea}[1]{#1^2}$$`, String.raw`\tea{x}`, 'x^2'],
  [String.raw`$\newcommand*\R{y}$`, String.raw`\R`, 'y'],
  [String.raw`$\def\tea{x}$ $\renewcommand{\tea}{y}$`, String.raw`\tea`, 'y'],
  [String.raw`$\newcommand{\tea}{x}$ $\newcommand{\tea}{y}$`, String.raw`\tea`, 'y'],
  ['```math\n\\DeclareMathOperator{\\tr}{tr}\n```', String.raw`\tr A`, String.raw`\operatorname{tr} A`],
  [String.raw`$\DeclareMathOperator*{\am}{am}$`, String.raw`\am_x`, String.raw`\operatorname*{am}_x`],
  [`$$${String.raw`\newcommand{\tea}{x}`.repeat(400)}$$`, String.raw`\tea`, 'x'],
])('definition %# shows nothing, and lasts for the page', async (definition, use, same) => {
  expect(await mathOf(`${definition}\n\n$$${use}$$`)).toEqual(await mathOf(`$$${same}$$`));
});

test('a macro reaches no earlier formula and no other page, and an edit reaches its uses', async () => {
  const use = String.raw`$\tea$`;
  const define = (letter: string) => String.raw`$\gdef\tea{${letter}}$`;
  expect((await render(`${use}\n\n${define('x')} ${use}`)).problems).toMatchObject([{ line: 1 }]);
  expect((await render(use)).problems).toMatchObject([{ message: expect.stringContaining('Undefined') }]);
  expect(await mathOf(`${define('y')} ${use}`)).toEqual(await mathOf('$y$'));
});

test('definitions over the limit are a warning', async () => {
  const { problems } = await render(`$$\\def\\a{${'x'.repeat(9000)}}$$\n\n`.repeat(2));
  expect(problems).toMatchObject([{ line: 3, message: expect.stringContaining('over 16 KB') }]);
});

test.each(['$$\\newcommand{\\tea}{z}$$', '$\\newcommand{\\tea}{z}$', '{include-file: macros.md}'])(
  'an excerpt below %s has the macro',
  async (definition) => {
    const { json } = await serve({
      'posts/2025-01-01_a.md': `${definition}\n\nTake $\\tea$.`,
      'includes/macros.md': '$$\\newcommand{\\tea}{z}$$',
    });
    expect(JSON.stringify(await json('/api/posts'))).toMatch(/"excerpt":"<p>Take .*<mi>z<\/mi>/);
  },
);
