import fc from 'fast-check';
import { parseFragment } from 'parse5';
import { createRenderer } from '../../../server/index.ts';
import { FactsReader } from '../../../server/markdown/facts/reader.ts';
import { runSync } from '../../../server/markdown/task.ts';
import { parseSettings } from '../../../server/settings/parse.ts';
import { attributeOf, elementsIn, textOf, urlsIn } from '../../support/dom.ts';
import { markdownWith } from '../../support/random-markdown.ts';
import { ALL_ON } from '../all-syntax.ts';

const reader = new FactsReader({ markdown: parseSettings({ markdown: ALL_ON }).markdown });
const read = (text: string) => runSync(reader.read(text));

test.each([
  ['<div>\n# no heading\n</div>\n\n# Real title', 'Real title'],
  ['# Brewing :tea:', 'Brewing 🍵'],
  ['```sh\n# a comment\n```\n\nReal title\n===', 'Real title'],
  ['<script>\n\n# no heading\n\n</script>\n\n# Real title', 'Real title'],
  ['$$\na\n=\nb\n$$\n\n# Real title', 'Real title'],
  ['> # Quoted\n\n::: details\n# Folded\n:::\n\n# Real title', 'Real title'],
  ['[//]: # (old:\n\n# Secret\n\n)\n\n# Real title', 'Real title'],
  ['::: raw\n# Real title\n:::', 'Real title'],
  ['Two\nlines\n===', 'Two lines'],
  ['# [Tea][t] and `a[0][1]`[^n] {#id}\n\nText.\n\n[t]: /tea\n[^n]: Note.', 'Tea and a[0][1]'],
  ['# 2^10^ <Badge text="New" /> {a: "b"}', '2^10 {a: "b"}'],
  ['## Only an h2\n\n    # code', undefined],
])('the title of %j is %j', (text, title) => {
  expect(reader.titleOf(text)?.text).toBe(title);
});

test.each([
  ['# T\n\n![A cup](a.png)\n\n> Quoted.\n\nFirst *words* :tea:.', 'First words 🍵.'],
  ['[//]: # (ask first,\nsecond line)\n\nShown.', 'Shown.'],
  ['Use `<b>` and [this][r][^n].\n\n[r]: /a\n[^n]: Note.', 'Use <b> and this.'],
  [`Cites [this][r].\n\n${'Filler.\n\n'.repeat(5000)}[r]: /a`, 'Cites this.'],
  [`Open <!-- secret\n\n${'secret\n\n'.repeat(500)}--> shut.`, 'Open shut.'],
  [`${'- item\n'.repeat(500)}\nLate.`, 'Late.'],
  ['{include-file: a.md}\n\nOwn <script>secret</script>words.', 'Own words.'],
])('the opening is the first paragraph as it reads (%#)', (text, opening) => {
  expect(reader.openingOf(text)).toBe(opening);
});

describe('the facts agree with the rendered HTML', () => {
  const renderer = createRenderer({ ...ALL_ON, highlight: false });
  const texts = fc.sample(markdownWith(['a.png', '../b/c.md#top', 'src', 'a', '/d_e_f.pdf']), {
    seed: 21,
    numRuns: 400,
  });
  // A site takes out such comments before it renders, and the bare renderer leaves them to CommonMark.
  const withoutComments = texts.filter((text) => !text.includes('[//]'));
  const squeezed = (text: string) => text.replace(/\s/g, '');

  test('in the headings and their ids', async () => {
    for (const text of withoutComments) {
      const headings = elementsIn((await renderer.render(text)).html).filter(({ tagName }) => /^h\d$/.test(tagName));
      const expected = headings.map((heading) => [attributeOf(heading, 'id'), textOf(heading).trim()]);
      const { sections } = read(text);
      expect({ text, headings: sections.filter(({ id }) => id).map(({ id, heading }) => [id, heading]) }).toEqual({
        text,
        headings: expected,
      });
    }
  });

  test('in the words', async () => {
    const isNoWord = (element) =>
      /^(katex-html|footnote-mark|footnote-back)$/.test(attributeOf(element, 'class') ?? '') ||
      element.tagName === 'mrow';
    // Search also gets pictures' descriptions, which are no part of a page's text.
    for (const text of withoutComments.map((own) => own.replaceAll('![a]', '![]').replace(/\$.*?\$/g, '$x^2$'))) {
      const shown = textOf(parseFragment((await renderer.render(text)).html), isNoWord);
      const words = read(text).sections.flatMap((section) => [section.heading, section.text]);
      expect({ text, words: squeezed(words.join('')) }).toEqual({ text, words: squeezed(shown) });
    }
  });

  test('in the links that readers get', async () => {
    for (const text of withoutComments) {
      const urls = urlsIn((await renderer.render(text)).html).filter((url) => !url.startsWith('#'));
      const shown = read(text).links.filter(({ isShown }) => isShown);
      expect({ text, links: shown.map(({ href }) => href).sort() }).toEqual({ text, links: urls.sort() });
    }
  });

  test('in the places of the links: changing those changes every link and nothing else', () => {
    for (const text of texts) {
      const before = read(text);
      const places = reader.placeLinks(text, before.links);
      const changed = places.reduceRight(
        (result, { from, to }) => `${result.slice(0, from)}new.png${result.slice(to)}`,
        text,
      );
      const after = read(changed);
      expect({ text, links: after.links }).toEqual({
        text,
        links: before.links.map((link) => ({ ...link, href: 'new.png' })),
      });
      expect({ text, sections: after.sections }).toEqual({ text, sections: before.sections });
    }
  });

  test('in the title and the opening, which read only the start', async () => {
    for (const text of withoutComments.map((own, i) => (i % 2 ? own : `${'- Filler.\n'.repeat(95)}\n***\n\n${own}`))) {
      const top = parseFragment((await renderer.render(text)).html).childNodes.find(({ tagName }) => tagName === 'h1');
      if (top) expect({ text, title: reader.titleOf(text)?.text }).toEqual({ text, title: textOf(top).trim() });
      expect({ text, opening: reader.openingOf(text) }).toEqual({ text, opening: read(text).opening });
    }
  });
});
