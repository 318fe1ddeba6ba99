// Texts that mix all the syntax, for property tests.
import fc from 'fast-check';

const indented = (text: string, first: string, rest = first.replace(/[^>]/g, ' ')) =>
  first + text.replaceAll('\n', `\n${rest}`);

/** Every way to write a link to a page or a picture, and to write one that is none. */
const inlineLinks = (href: string) => [
  `[a](${href})`,
  `[a](<${href}> "T")`,
  `[a](\n${href})`,
  `![a](${href})`,
  `[![a](${href})](${href})`,
  `<a href=${href}>a</a>`,
  `<a class="x" HREF = '${href}'>a</a>`,
  `<picture><source srcset="${href} 1x, ${href} 2x"><img src="${href}"></picture>`,
  `{image: "${href}"}`,
  `{video: ${href}}`,
  `[[image "${href}"]]`,
  `\`[a](${href})\``,
  `\\[a](${href})`,
  `<!-- [a](${href}) -->`,
  `$[a](${href})$`,
  `see ${href}`,
];

const blockLinks = (href: string, label: string) => [
  `[${label}]\n\n[${label}]: ${href}`,
  `[a][${label}]\n\n[${label}]:\n  <${href}> 'T'`,
  `[unused-${label}]: ${href}`,
  `a[^${label}]\n\n[^${label}]: [a](${href})`,
  `[^unused-${label}]: [a](${href})`,
  `[//]: # (use [a](${href}),\nlater)`,
  `\`\`\`\n[a](${href})\n\`\`\``,
  `Text.\n\n    [a](${href})`,
  `<div>\n[a](${href}) <img src="${href}">\n</div>`,
  `<template><img src="${href}"></template>`,
  `<!--\n\n![](${href})\n\n-->`,
  `::: card title="A" link="${href}"\nb\n:::`,
  `| a | b |\n|---|---|\n| [a](${href}) | \`c\` |`,
];

const WORDS = [
  'tea',
  'Green *tea*',
  '**pot** :tea:',
  '`a[0][1]`',
  'Vec<T>',
  'a &amp; b',
  '==mark==',
  'H~2~O',
  '茶',
  '++ctrl+c++',
  '\\#',
];

const CONTAINERS: ((text: string) => string)[] = [
  (text) => indented(text, '> '),
  (text) => indented(text, '- '),
  (text) => indented(text, '1. '),
  (text) => `:::: tip Title\n${text}\n::::`,
  (text) => `!!! note "Title"\n${indented(text, '    ')}`,
  (text) => `=== "Tab"\n${indented(text, '    ')}`,
];

/** `inlines` are further pieces for paragraphs, such as wiki links. */
export function markdownWith(hrefs: string[], inlines: string[] = []) {
  const href = fc.constantFrom(...hrefs);
  const words = fc.constantFrom(...WORDS);
  const inline = fc.oneof(
    fc.constantFrom(...WORDS, ...inlines),
    href.chain((to) => fc.constantFrom(...inlineLinks(to))),
  );
  const paragraph = fc.array(inline, { minLength: 1, maxLength: 3 }).map((parts) => parts.join(' '));
  const heading = words.chain((text) =>
    fc.constantFrom(
      `# ${text}`,
      `## ${text}`,
      `${text}\n===`,
      `## ${text} {#own}`,
      `<div>\n# ${text}\n</div>`,
      `\`\`\`\n# ${text}\n\`\`\``,
    ),
  );
  const linking = fc
    .tuple(href, fc.constantFrom('r', 's', 't'))
    .chain(([to, label]) => fc.constantFrom(...blockLinks(to, label)));
  const leaf = fc.oneof(paragraph, heading, linking);
  const nested = fc.tuple(leaf, fc.constantFrom(...CONTAINERS)).map(([text, wrap]) => wrap(text));
  return fc
    .array(fc.oneof(leaf, leaf, nested), { minLength: 1, maxLength: 7 })
    .map((blocks) => `${blocks.join('\n\n')}\n`);
}
