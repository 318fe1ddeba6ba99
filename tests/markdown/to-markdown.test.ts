import { toMarkdown } from '../../server/index.ts';
import { html } from '../support/markdown.ts';

test.each([
  '## Tea\n\nIs **hot**, *green* and ~~cold~~: [see](a.md "T") ![a](b.png) `a*b`',
  '- one\n  - inner\n- [x] two',
  '3. three\n4. four',
  '| a | b |\n| :-- | --: |\n| `c\\|d` | e |',
  '````js\nlet a = "```";\n````',
  '> Quoted\n\n***',
  'Vec\\<T> and snake_case, 2 \\* 3, \\&amp;',
])('%j comes back from its HTML', async (text) => {
  expect(toMarkdown(await html(text))).toBe(text);
});

test.each([
  [
    '<b style="font-weight:normal"><p><span style="font-weight:700">A</span> <span style="font-style:italic">b</span></p></b>',
    '**A** *b*',
  ],
  ['<style>p{}</style><script>x()</script><p onclick="x()"><a href="javascript:x()">a</a></p>', 'a'],
  [
    '<table><tr><td>a</td></tr><tr><td><p>b</p><p>c</p></td><td></td></tr></table>',
    '| a | |\n| --- | --- |\n| b<br>c |  |',
  ],
  ['<ol><li>a</li><ul><li>b</li></ul><li>c</li></ol>', '1. a\n   - b\n2. c'],
  ['', ''],
])('%s', (source, expected) => {
  expect(toMarkdown(source)).toBe(expected);
});
