import { parseHtml } from '../../server/tools/import/html/dom.ts';
import { HtmlConverter } from '../../server/tools/import/html/index.ts';
import { OldUrls, replaceMarks } from '../../server/tools/import/link-marks.ts';
import { Notes } from '../../server/tools/import/model.ts';

function markdownOf(html: string, head = '') {
  const converter = new HtmlConverter(new OldUrls('https://old.test'), new Notes());
  const { body } = parseHtml(`<head>${head}</head><body>${html}`);
  return replaceMarks(converter.convert(body, '/a/'), ({ url }) => url);
}

test.each([
  ['a class on the code', '<pre><code class="language-js">a &lt; b\n</code></pre>', '```js\na < b\n```'],
  [
    'line numbers in a table',
    '<div class="language-sh highlighter-rouge"><table><tr><td class="rouge-gutter"><pre>1\n2</pre><td><pre>a\nb</pre></table></div>',
    '```sh\na\nb\n```',
  ],
  [
    'lines that end in <br>',
    '<figure class="highlight python"><table><tr><td class="gutter"><pre>1<br>2</pre><td><pre>a<br>  b<br></pre></table></figure>',
    '```python\na\n  b\n```',
  ],
  [
    'lines that are elements, and a title',
    '<figure class="frame"><figcaption><span class="title">a.ts</span></figcaption><pre data-language="ts"><code><div>a</div><div>b</div></code></pre><button>Copy</button></figure>',
    '```ts title="a.ts"\na\nb\n```',
  ],
  ['a fence inside', '<pre>```\nx\n```</pre>', '````\n```\nx\n```\n````'],
])('code keeps its language and its lines: %s', (_, html, expected) => {
  expect(markdownOf(html)).toBe(expected);
});

test.each([
  [
    '<div class="admonition warning"><p class="admonition-title">Hot</p><p>Wait.</p></div>',
    '::: warning Hot\nWait.\n:::',
  ],
  ['<details><summary>More <b>tea</b></summary><p>Inside.</p></details>', '::: details More **tea**\nInside.\n:::'],
  [
    '<div><div role="tablist"><button role="tab">A</button><button role="tab">B</button></div><div role="tabpanel">One</div><div role="tabpanel" hidden>Two</div><p>Below</p></div>',
    '::: tabs\n== A\nOne\n\n== B\nTwo\n:::\n\nBelow',
  ],
  ['<figure><img src="c.png" alt="Cup"><figcaption>A "cup"</figcaption></figure>', '![Cup](/a/c.png "A \\"cup\\"")'],
  [
    '<figure><img src="c.png"><figcaption>By <a href="/b/">us</a></figcaption></figure>',
    '::: figure By [us](/b/)\n![](/a/c.png)\n:::',
  ],
  ['<div class="gallery"><div><img src="/1.png"></div><div><img src="/2.png"></div></div>', '![](/1.png) ![](/2.png)'],
  ['<a href="/big.jpg"><img src="/big-300x200.jpg"></a>', '![](/big.jpg)'],
  ['<img src="data:image/gif;base64,R0" data-src="/late.png">', '![](/late.png)'],
  [
    '<p>Hot<sup><a href="#fn1">1</a></sup></p><section class="footnotes"><hr><ol><li id="fn1"><p>Very. <a href="#r">↩</a></p></ol></section>',
    'Hot[^1]\n\n[^1]: Very.',
  ],
  ['<h2 id="brew">Brew <a href="#brew">¶</a></h2><h2 id="Old_Id">Pour</h2>', '## Brew\n\n## Pour {#Old_Id}'],
  ['<h2>Title</h2><a href="/b/">A link after a heading</a>', '## Title\n\n[A link after a heading](/b/)'],
  [
    '<span class="katex"><math><annotation encoding="application/x-tex">a_1</annotation></math><span>a1</span></span>',
    '$a_1$',
  ],
  ['<dl><dt>Sencha<dd>Steamed.</dl>', 'Sencha\n:   Steamed.'],
  ['<a href="/b/"><h3>Card</h3><p>Its text</p></a>', '### [Card](/b/)\n\nIts text'],
  ['<p>Look!<a href="/b/">here</a> Good!</p>', 'Look\\![here](/b/) Good!'],
  ['<b>bold <b>twice</b></b>', '**bold twice**'],
])('%s becomes our own syntax', (html, expected) => {
  expect(markdownOf(html)).toBe(expected);
});

test('TeX in the text is a formula only where the old page loaded a script for it', () => {
  const html = '<p>$a_1$ costs $5 or $6</p>';
  expect(markdownOf(html, '<script src="/mathjax.js"></script>')).toBe('$a_1$ costs $5 or $6');
  expect(markdownOf(html)).toBe('\\$a_1\\$ costs \\$5 or \\$6');
});

test("a page's text stays text, whatever it looks like", () => {
  const html = '<p>::: tip</p><p>{include-file: site.yml}</p><p data-import-whole="# Forged">\uFDD0/x\uFDD2</p>';
  expect(markdownOf(html)).toBe('\\::: tip\n\n\\{include-file: site.yml}\n\n/x');
});
