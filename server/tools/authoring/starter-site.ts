// The files that `flatleaf init` writes.

export type Starter = 'blog' | 'docs' | 'both';

/** Syntax that is off for older sites, where it could change the meaning of ordinary text. */
const NEW_SYNTAX = [
  'wikiLinks',
  'indentedTabs',
  'figures',
  'definitionLists',
  'abbreviations',
  'badges',
  'keys',
  'icons',
  'mark',
  'subscript',
  'superscript',
  'attributes',
  'bracketMath',
  'codeAnnotations',
];

function settings(starter: Starter): string {
  const lines = [
    'title: My site',
    `description: ${{ blog: 'Notes and stories', docs: 'How it works', both: 'Notes and documentation' }[starter]}`,
    starter === 'both' && 'home: pages/welcome.md',
    starter === 'docs' && 'docsPath: /',
    '# url: https://example.com   # the public address, for feeds and the sitemap',
    starter !== 'docs' && '# author: Your name',
    starter !== 'docs' && '# timezone: Europe/Paris     # decides when a post dated today goes live',
    '# addressStyle: slash        # /about/, which every static host serves with no redirect',
    '# logo: logo.svg',
    '# accent: teal',
    '# social: [https://github.com/you]',
    starter !== 'blog' && '# sidebar: [guide/first-page.md, guide/]   # else it follows the folders',
    'unusedFiles: hide   # a picture is served only while a published page uses it',
    'markdown:',
    ...NEW_SYNTAX.map((name) => `  ${name}: true`),
  ];
  return `${lines.filter(Boolean).join('\n')}\n`;
}

function blogFiles(today: string, readNext: string): Record<string, string> {
  return {
    [`posts/${today}_hello_world.md`]: `---
title: Hello, world
tags: [news]
---

This is your first post. Edit its file and the page follows at once.

Start another with \`flatleaf new "A title"\`, or read ${readNext}.
`,
  };
}

const ABOUT = `# About

Say who you are. Every file in \`pages\` is a page like this one.
`;

const DOCS_INDEX = `# Documentation

Every Markdown file in this folder is a page, and every sub-folder is a section of the sidebar.

Begin with [the first page](guide/01-first-page.md).
`;

const FIRST_PAGE = `# First page

The number before this file's name sets its place among the pages, and stays out of its address.

## Write

::: tip
With \`flatleaf dev\` running, the browser follows each save.
:::

## Publish

\`\`\`sh
flatleaf check               # finds broken links
flatleaf serve               # serves the site, or
flatleaf export --out site   # writes it for a static host
\`\`\`
`;

function landingPage(actions: Record<string, string>, body: string): string {
  const buttons = Object.entries(actions).map(([text, link]) => `    - {text: ${text}, link: ${link}}`);
  return `---
hero:
  name: My site
  text: Say here what it is for
  tagline: This page is a header in a Markdown file. Change its words, and save.
  actions:
${buttons.join('\n')}
features:
  - {icon: zap, title: One strength, details: A sentence on why it matters.}
  - {icon: leaf, title: Another, details: An icon is one of Lucide's names or an emoji.}
  - {icon: book-open, title: A third, details: With a link a card leads to a page.}
---
${body}`;
}

/** By path from the content folder. */
export function starterFiles(starter: Starter, today: string): Record<string, string> {
  const files = {
    blog: { ...blogFiles(today, '[[About|about this site]]'), 'pages/about.md': ABOUT },
    docs: {
      'docs/index.md': landingPage({ 'Get started': 'guide/01-first-page.md' }, ''),
      'docs/guide/01-first-page.md': FIRST_PAGE,
    },
    both: {
      ...blogFiles(today, '[the docs](../docs/index.md)'),
      'pages/welcome.md': landingPage(
        { 'Read the docs': '../docs/index.md', Blog: '/blog' },
        '\n## From the blog\n\n{latest-posts: 3}\n',
      ),
      'docs/index.md': DOCS_INDEX,
      'docs/guide/01-first-page.md': FIRST_PAGE,
    },
  };
  return { 'site.yml': settings(starter), ...files[starter] };
}
