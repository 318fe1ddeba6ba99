// The files that `flatleaf init` writes into the content folder.

import { dayAt } from '../../content/header/dates.ts';
import { timestampAt } from './timestamp.ts';

export type Starter = 'blog' | 'docs' | 'both';

const DESCRIPTIONS = { blog: 'Notes and stories', docs: 'How it works', both: 'Notes and documentation' };
const MINUTE_MS = 60_000;
const WEEK_MS = 7 * 24 * 60 * MINUTE_MS;

/** Lines of YAML, with their explanations in a column of comments. */
function explained(rows: ([line: string, explanation: string] | false)[]): string {
  const shown = rows.filter((row) => row !== false);
  const width = Math.max(...shown.map(([line]) => line.length));
  return shown.map(([line, explanation]) => `${line.padEnd(width)}  # ${explanation}\n`).join('');
}

function settings(starter: Starter, timezone: string): string {
  const hasBlog = starter !== 'docs';
  const inForce = explained([
    ['title: My site', 'at the top of every page'],
    [`description: ${DESCRIPTIONS[starter]}`, 'for search engines and feeds'],
    starter === 'both' && ['home: pages/welcome.md', 'the front page; without this line, the posts are'],
    starter === 'docs' && ['docsPath: /', 'the docs are the front page'],
    starter === 'docs' && ['mcp: true', 'coding agents can search and read the docs at /mcp'],
    hasBlog && [`timezone: ${timezone}`, 'the clock by which a scheduled post goes live'],
    ['unusedFiles: hide', 'a picture is public only while a published page uses it'],
    ['markdown:', 'extra syntax; the Markdown page of the manual has more'],
    ['  typography: true', 'curly quotes, and dashes from -- and ---'],
    ['  figures: true', '![A cup](cup.jpg "Green tea") gets a caption'],
    ['  wikiLinks: true', '[[Title of a page]] links to that page'],
  ]);
  const examples = explained([
    ['# logo: logo.png', 'put the picture beside this file; SVG works too'],
    ['# accent: teal', 'the colour of links and buttons'],
    hasBlog && ['# author: Your name', 'for posts that name none'],
    ['# social: [https://github.com/you]', 'links to your profiles, shown as icons'],
    ['# url: https://example.com', 'the public URL, for feeds and link previews'],
  ]);
  const aboutPosts =
    '\n# A cover and a schedule go at the top of a post. The first one in posts/ has an example of each.\n';
  return `${inForce}\n# To use one of these, remove the "# " before it.\n${examples}${hasBlog ? aboutPosts : ''}`;
}

function blogFiles(now: number, timezone: string, readNext: string): Record<string, string> {
  // Dates have whole seconds, so a post that a script makes straight after this one would tie with it.
  const written = now - MINUTE_MS;
  return {
    [`posts/${dayAt(written, timezone)}_hello_world.md`]: `---
title: Hello, world
tags: [news]
# To schedule a post, give it a date that lies ahead, such as ${dayAt(now + WEEK_MS, timezone)} 09:00
date: ${timestampAt(written, timezone)}
# For a cover, put a picture beside this file, and remove the "# " before these two lines.
# image: cover.jpg
# imageAlt: What the picture shows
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
export function starterFiles(starter: Starter, now: number, timezone: string): Record<string, string> {
  const files = {
    blog: { ...blogFiles(now, timezone, '[[About|about this site]]'), 'pages/about.md': ABOUT },
    docs: {
      'docs/index.md': landingPage({ 'Get started': 'guide/01-first-page.md' }, ''),
      'docs/guide/01-first-page.md': FIRST_PAGE,
    },
    both: {
      ...blogFiles(now, timezone, '[the docs](../docs/index.md)'),
      'pages/welcome.md': landingPage(
        { 'Read the docs': '../docs/index.md', Blog: '/blog' },
        '\n## From the blog\n\n{latest-posts: 3}\n',
      ),
      'docs/index.md': DOCS_INDEX,
      'docs/guide/01-first-page.md': FIRST_PAGE,
    },
  };
  return { 'site.yml': settings(starter, timezone), ...files[starter] };
}
