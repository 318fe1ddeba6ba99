import { html, render } from '../../support/markdown.ts';

test.each([
  '<div class="a" id="b" data-x="1" style="color:red;text-align:center">x</div>',
  '<details open=""><summary>a</summary>b</details>',
  '<img src="a.png" width="20" height="10" alt="">',
  '<table><tbody><tr><td colspan="2">a</td></tr></tbody></table>',
])('%s stays', async (text) => {
  expect(await render(text)).toMatchObject({ html: `${text}\n`, problems: [] });
});

test.each([
  ['<script>alert(1)</script>', ''],
  ['<p onclick="alert(1)">a</p>', '<p>a</p>'],
  ['<a href=" java&#9;script:alert(1)">a</a>', '<p><a>a</a></p>'],
  ['[a](javascript:alert(1))', '<p>a</p>'],
  ['[a](data:text/html,x)', '<p>a</p>'],
  ['<div style="position:fixed;color:red">a</div>', '<div style="color:red">a</div>'],
  ['<iframe src="https://example.test"></iframe>', ''],
  ['<svg onload="alert(1)"></svg>', '<p></p>'],
])('%s is cleaned, with a warning at its line', async (text, expected) => {
  const result = await render(`One.\n\n${text}`);
  expect(result.html.replace('<p>One.</p>\n', '').trim()).toBe(expected);
  expect(result.problems).toMatchObject([{ line: 3, severity: 'warning' }]);
});

test.each([
  ['Vec<T> and Box<B>', 'Vec&lt;T&gt; and Box&lt;B&gt;'],
  ['Option<String> in <your name>', 'Option&lt;String&gt; in &lt;your name&gt;'],
  ['the <script> tag', 'the &lt;script&gt; tag'],
  ['{{ x }} {% raw %} [[unknown]] {a: 1}', '{{ x }} {% raw %} [[unknown]] {a: 1}'],
])('%s shows as typed', async (text, expected) => {
  expect(await render(text)).toMatchObject({ html: `<p>${expected}</p>\n`, problems: [] });
});

test('a stray end tag cannot close the page around the text', async () => {
  expect(await html('</div></article>\n\n<b>a')).not.toMatch(/<\/(div|article)>/);
});

test('escape shows HTML as text, and trust leaves it alone', async () => {
  expect(await html('a <b onclick="x()">b</b>', { html: 'escape' })).toBe(
    '<p>a &lt;b onclick=&quot;x()&quot;&gt;b&lt;/b&gt;</p>',
  );
  expect(await html('<script>x()</script>', { html: 'trust' })).toBe('<script>x()</script>');
});

test('the owner can allow further tags and frame hosts', async () => {
  const text = '<iframe src="https://video.test/1"></iframe>\n\n<tea-timer>\na\n</tea-timer>';
  const result = await render(text, { allowedTags: ['tea-timer'], frameHosts: ['video.test'] });
  expect(result).toMatchObject({ html: `${text.replace('\n\n', '\n')}\n`, problems: [] });
});
