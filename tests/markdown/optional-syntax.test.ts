import { FactsReader } from '../../server/markdown/facts/reader.ts';
import { runSync } from '../../server/markdown/task.ts';
import { MarkdownRunner } from '../../server/markdown/threads/runner.ts';
import { parseSettings } from '../../server/settings/parse.ts';
import { eventually, makeFolder, post } from '../support/files.ts';
import { html, render } from '../support/markdown.ts';
import { serve } from '../support/site.ts';
import { ALL_ON, problemsIn, shown } from './all-syntax.ts';

/** By switch: a sample, a sign of it in the HTML, and the words that search must see. */
const SAMPLES = [
  ['tabs', '::: tabs\n== One\na\n@tab:active Two\nb\n:::', 'tab-set', 'One a Two b'],
  ['indentedTabs', '=== "One"\n    a\n\n===+ "Two"\n    b', 'tab-set', 'One a Two b'],
  ['cards', ':::: card-grid\n::: card title="One" icon=lucide-leaf\na\n:::\n::::', 'content-card', 'One a'],
  ['steps', '::: steps\n1. a\n2. b\n:::', 'step-list', 'a b'],
  ['figures', '![Cup](a.png "Caption")', 'figcaption', 'Cup Caption'],
  ['figures', '::: figure Caption\na\n:::', 'figcaption', 'a Caption'],
  ['definitionLists', 'Term\n: a\n\n    b', '<dd>', 'Term a b'],
  ['abbreviations', 'CSS\n\n*[CSS]: Styles', '<abbr', 'CSS Styles'],
  ['badges', 'a <Badge type="tip" text="New" />', 'inline-badge', 'a New'],
  ['keys', '++control+c++', '<kbd', 'Ctrl+C'],
  ['icons', 'a :lucide-leaf: `:lucide-x:`', '<svg', 'a :lucide-x:'],
  ['mark', 'un==tru==e', '<mark>', 'untrue'],
  ['subscript', 'H~2~O', '<sub>', 'H2O'],
  ['superscript', 'm^2^', '<sup>', 'm2'],
  ['attributes', '[a]{.big} `b`{lang=en}\n{.wide}', 'class="wide"', 'a b'],
  ['bracketMath', '\\[\nx\n\\]\n\n\\(y\\)', 'katex', 'x y'],
  ['codeAnnotations', '```\na # (1)!\n```\n\n1. b', 'code-mark', 'a b'],
];
const EVERYTHING = SAMPLES.map(([, sample]) => sample).join('\n\n');
const SETTINGS = `url: https://a.test\nmarkdown: ${JSON.stringify(ALL_ON)}`;

function searched(markdown: string, switches = ALL_ON) {
  return runSync(new FactsReader(parseSettings({ markdown: switches })).read(markdown)).sections;
}

describe.each(SAMPLES)('%s', (name, sample, sign, words) => {
  test('its own switch turns it on, and only a container is on by default', async () => {
    expect(await html(sample, { [name]: true })).toContain(sign);
    expect(await html(sample, { ...ALL_ON, [name]: false })).not.toContain(sign);
    expect((await html(sample)).includes(sign)).toBe(!(name in ALL_ON));
  });

  test('it is the same in a quote, a list, a callout, a tab and an include', async () => {
    const alone = await shown(sample);
    const content = makeFolder({ 'includes/a.md': sample });
    const behind = (marks: string) => sample.replace(/^/gm, marks);
    for (const text of [
      behind('> '),
      `- x\n\n${behind('  ')}`,
      `::: note\n${sample}\n:::`,
      `=== "T"\n${behind('    ')}`,
      '> {include-file: a.md}',
    ])
      expect(await shown(text, { content })).toContain(alone);
  });

  test('CRLF, spaces at the ends of lines and raw HTML above it change nothing', async () => {
    const alone = await shown(sample);
    const tidy = (page: string) => page.replace(/\s+/g, '');
    expect(tidy(await shown(`${sample}\n`.replaceAll('\n', ' \r\n')))).toBe(tidy(alone));
    expect(await problemsIn(`<div></div>\n\n${sample}`)).toEqual([]);
    expect(await shown(`<div></div>\n\n${sample}`)).toContain(sign);
  });

  test('a problem after it has its own line', async () => {
    const line = sample.split('\n').length + 3;
    expect(await problemsIn(`::: note\n${sample}\n\n[a](javascript:x)\n:::`)).toEqual([
      expect.stringMatching(new RegExp(`^${line}: `)),
    ]);
  });

  test('search sees its words and none of its marks', () => {
    expect(searched(sample)[0].text).toBe(words);
  });
});

test('search and the page give a heading the same id, with the switches on or off', async () => {
  const text = [
    '## :lucide-leaf: Tea',
    '## Tea <Badge text="New" />',
    '## Tea {.a}',
    '## Cup {.a #mug}',
    '## ++control+c++ and H~2~O, ==now==',
    '=== "A"\n    ## Pot',
    '!!! note\n    ## Pot',
    '## Pot',
  ].join('\n\n');
  for (const switches of [ALL_ON, {}])
    expect(searched(text, switches).map(({ id }) => id)).toEqual(
      (await render(text, switches)).toc.map(({ id }) => id),
    );
});

test('search follows a change of the switches', async () => {
  const { json, write } = await serve({ 'docs/a.md': '# A\n\nun==tru==e' });
  const found = async () => (await json('/api/search?q=untrue')).results.length;
  expect(await found()).toBe(0);
  write({ 'site.yml': SETTINGS });
  await eventually(async () => expect(await found()).toBe(1));
});

test('a long text, which goes to a thread, comes out the same', async () => {
  const filler = 'Words.\n\n'.repeat(4000);
  expect(await shown(filler + EVERYTHING)).toBe('<p>Words.</p>'.repeat(4000) + (await shown(EVERYTHING)));
});

test('a feed hides nothing, and an excerpt has no ids', async () => {
  const body = `${EVERYTHING}\n\nEnd {#end}\n\n<!-- more -->`;
  const { json, site } = await serve({ 'site.yml': SETTINGS, 'posts/2025-01-01_a.md': post('title: A', body) });
  const feed = (await json('/feed.json')).items[0].content_html;
  const [{ excerpt }] = site.posts();
  for (const page of [feed, excerpt]) {
    expect(page).toContain('<p class="tab-label"><b>Two</b></p>\n<p>b</p>');
    expect(page).toContain(' (1)</a>');
    expect(page).not.toMatch(/ hidden|<button/);
  }
  expect([feed.includes('id="end"'), excerpt.includes(' id=')]).toEqual([true, false]);
});

test('mail gets plain values for all of it', async () => {
  const page = await html(`${EVERYTHING}\n\n::: tip\na\n:::`, { ...ALL_ON, inlineStyles: true });
  expect(page).not.toMatch(/var\(|light-dark|color-mix|visibility/);
  expect(page).toMatch(/callout-title" style="[^"]*color: #15703a/);
});

test("the editor's preview locks what would not come back as it was written", async () => {
  const { markdown, includes } = parseSettings({ markdown: ALL_ON });
  const config = { markdown, includes: { ...includes, paths: [] }, locale: 'en', timezone: 'UTC', plugins: [] };
  const runner = new MarkdownRunner(config, { usesThreads: false });
  const editable = async (text: string) => (await runner.render(text, { blocks: true })).html.includes('data-editable');
  const escaped = ['\\==a==', 'H\\~2~O', 'a\\^b^', '\\++a++', '- a\n{start=3}'];
  for (const text of [...SAMPLES.filter(([name]) => name !== 'abbreviations').map(([, sample]) => sample), ...escaped])
    expect([text, await editable(text)]).toEqual([text, false]);
  expect(await editable('CSS\n\n*[CSS]: Styles')).toBe(true);
});

test.each(['==a ', 'a~b ', '^a ', '++a+', '\\(a ', '\\[ a', '[a]{.', '<Badge a="', ':lucide-', 'a\n', '{.a}\n'])(
  'a long run of %j loses no text',
  async (piece) => {
    const text = piece.repeat(5000);
    expect((await shown(text)).match(/a|lucide/g).length).toBeGreaterThanOrEqual(5000);
  },
);

test("a container that opens on a list item's first line does not close the one around it", async () => {
  const shown = await html('::: tip\n- ::: details More\n  Inside.\n  :::\n\nStill the tip.\n:::');
  expect(shown).not.toContain(':::');
  expect(shown).toMatch(/Still the tip\.<\/p>\s*<\/div>$/);
});
