import { shown } from '../all-syntax.ts';

test.each([
  ['a \\(x_1 * y_2\\) b', 'a $x_1 * y_2$ b'],
  ['_a \\( x_{1} \\) b_', '_a $x_{1}$ b_'],
  ['a\n\\[\nx \\\\[2pt]\n- y\n\\]\nb', 'a\n$$\nx \\\\[2pt]\n- y\n$$\nb'],
  ['a \\[x^2\\] b', 'a $$x^2$$ b'],
])('%j is the same as %j', async (text, withDollars) => {
  const expected = await shown(withDollars);
  expect(expected).toContain('class="katex"');
  expect(await shown(text)).toBe(expected);
});

test.each([
  ['\\(as you like\\)', '(as you like)'],
  ['\\[1\\] and \\[a\\_b\\]', '[1] and [a_b]'],
  ['\\\\(a\\\\)', '\\(a\\)'],
  ['`\\(a\\)` \\(b', '<code>\\(a\\)</code> (b'],
])('%s is no formula', async (text, expected) => {
  expect(await shown(text)).toBe(`<p>${expected}</p>`);
});

test('it needs `math` too', async () => {
  expect(await shown('\\(a\\)', { math: false })).toBe('<p>(a)</p>');
});

test.each([
  '\\begin{equation}\\label{eq:a}\na_1 * b_2\n=\nc\n\\end{equation}',
  '\\begin{align*}\na &= b \\\\\n- c &= d\n\\end{align*}',
  '\\begin{equation}\n\\begin{aligned}\na &= b\n\\end{aligned}\n\\end{equation}',
  '\\begin{pmatrix} a & b \\end{pmatrix}',
  '\\begin{multline}\na \\\\ b\n\\end{multline}',
  '\\begin{eqnarray*}\na &=& b\n\\end{eqnarray*}',
])('a bare %j is typeset', async (tex) => {
  const expected = await shown(`So\n\n$$${tex}$$\n\nholds.`);
  expect(expected).toContain('class="katex-display"');
  expect(await shown(`So\n${tex}\nholds.`)).toBe(expected);
  expect(await shown(tex, { bracketMath: false })).not.toContain('katex');
});

test('an environment in a sentence, a list or a quote is typeset', async () => {
  const tex = '\\begin{gather} a*b \\end{gather}';
  expect(await shown(`*So ${tex} holds*`)).toBe(await shown(`*So $$${tex}$$ holds*`));
  expect(await shown(`- a\n  ${tex}\n\n> ${tex}`)).toBe(await shown(`- a\n  $$${tex}$$\n\n> $$${tex}$$`));
});

test.each(['\\begin{equation} never closed', '\\begin{itemize} a \\end{itemize}', '`\\begin{align}` a `\\end{align}`'])(
  '%s stays as typed',
  async (text) => {
    expect(await shown(text)).toBe(await shown(text, { bracketMath: false }));
  },
);

test('bare lines define macros', async () => {
  const html = await shown('\\newcommand{\\a}{x}\n\\newcommand{\\b}{y}\n\n\\(\\a\\b\\)');
  expect(html).toMatch(/^<p><span class="katex">.*<mi>x<\/mi><mi>y<\/mi>/);
});
