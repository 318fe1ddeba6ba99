import { problemsIn, shown } from '../all-syntax.ts';

test.each([
  ['Text {.a .b #c}', '<p class="a b" id="c">Text</p>'],
  ['Text\n{: .a lang=de }\nMore', '<p class="a" lang="de">Text</p><p>More</p>'],
  ['Text {.a} ', '<p class="a">Text </p>'],
  ['## Use {.a #go}', '<h2 id="go" class="a">Use</h2>'],
  ['## `use`{#v1.2}', '<h2 id="v1.2"><code>use</code></h2>'],
  ['*[a](b "t"){target=_blank title="x > y"}*', '<p><em><a href="b" title="x &gt; y" target="_blank">a</a></em></p>'],
  [
    '![a](b){width=30} **c**{.d} `e`{.f}',
    '<p><img src="b" alt="a" width="30"> <strong class="d">c</strong> <code class="f">e</code></p>',
  ],
  ['a [*b*]{.c} []{#d}', '<p>a <span class="c"><em>b</em></span> <span id="d"></span></p>'],
  ['[b]{.c}\n\n[b]: d', '<p><a href="d" class="c">b</a></p>'],
  ['- a {.b}\n- c\n  {.d}\n{.e}', '<ul class="e"><li class="b">a</li><li class="d">c</li></ul>'],
  ['> a\n{.b}', '<blockquote class="b"><p>a</p></blockquote>'],
  ['|a|\n|-|\n{.b}', '<table class="b"><thead><tr><th>a</th></tr></thead></table>'],
  [
    '```{.js .a #b}\n```\n\n<b>c</b>',
    '<pre tabindex="0" data-buttons data-language="js" class="a" id="b"><code class="language-js"></code></pre><p><b>c</b></p>',
  ],
  ['::: {.a}\n::: {#b}\nc\n:::\nd\n:::', '<div class="a"><div id="b"><p>c</p></div><p>d</p></div>'],
  ['::: tip T {.a}\n:::', '<div class="callout callout-tip a"><p class="callout-title">T</p></div>'],
  ['The set {x=1}', '<p>The set {x=1}</p>'],
  ['{{ a }} {.5} {#if a > b} \\{.a}', '<p>{{ a }} {.5} {#if a &gt; b} {.a}</p>'],
])('%j', async (text, expected) => {
  expect([await shown(text), await problemsIn(text)]).toEqual([expected, []]);
});

test.each([
  ['a {onclick="x()"}', '<p>a</p>', 'the attribute `onclick` was removed'],
  ['[a](b){href="javascript:x"}', '<p><a href="b">a</a></p>', 'the attribute `href` was removed'],
  ['![a](b){name=cookie}', '<p><img src="b" alt="a"></p>', 'the attribute `name` was removed'],
  ['a {style="color:red;position:fixed"}', '<p style="color:red">a</p>', 'the style `position:fixed` was removed'],
  ['a {#_sidebar}', '<p>a</p>', 'the id `_sidebar` was removed'],
  ['## A {id=_content}', '<h2 id="a">A</h2>', 'the id `_content` was removed'],
  ['a {#b}\n\n## B', '<p>a</p><h2 id="b">B</h2>', '1: the id `b` is already in use'],
  ['{.b}', '<p>{.b}</p>', '`{.b}` is not attached to an element'],
  ['{.b}\n    c', '<p>{.b}\nc</p>', '`{.b}` is not attached to an element'],
  ['a {.b} c', '<p>a {.b} c</p>', '`{.b}` is not attached to an element'],
])('%j is a warning, whatever becomes of raw HTML', async (text, expected, problem) => {
  for (const html of ['sanitize', 'trust'])
    expect([await shown(text, { html }), await problemsIn(text, { html })]).toEqual([
      expected,
      [expect.stringContaining(problem)],
    ]);
});

test('a value cannot leave its quotes', async () => {
  expect(await shown(`a {title='" onclick="x' class='"><b>'}`)).toBe(
    '<p title="&quot; onclick=&quot;x" class="&quot;&gt;&lt;b&gt;">a</p>',
  );
});
