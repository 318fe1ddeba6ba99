// Pages inside the limits that take the longest to render, each in its own way.
import { mkdirSync, writeFileSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { searchIsReady, started } from './measures.mjs';
import { randomFrom, writePosts } from './posts.mjs';
import { fetchFrom, timed } from './processes.mjs';
import { flatleaf } from './tools.mjs';

const random = randomFrom(5);
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('');
const hexLine = () => `${times(316, () => `0x${random(240) + 16},`.slice(0, 6).padEnd(6))}\n`;
const tableRow = (i) => `| row ${i} | *some* words | \`code ${i}\` |\n`;

const PAGES = {
  '38 KB of C++': () => `\`\`\`cpp\n${times(20, hexLine)}\`\`\``,
  '90 KB of TypeScript': () =>
    `\`\`\`ts\n${times(1300, (i) => `export const f${i} = (a: Map<string, number>) => a.get('k') ?? ${i};\n`)}\`\`\``,
  'a 3.9 MB table': () => `| a | b | c |\n|---|---|---|\n${times(92_000, tableRow)}`,
  'a 2 MB list of links': () => times(50_000, (i) => `- [link number ${i}](page-${i}.md#top)\n`),
  '1 MB of raw HTML': () => `<div>\n${times(25_000, (i) => `<p class="a"><b>word</b> number ${i}</p>\n`)}</div>`,
  '3,000 formulas': () => times(3000, (i) => `Let $\\frac{a_{${i}}}{b^2} + \\sqrt{x}$ hold.\n\n`),
  '20,000 formulas, which is refused': () => times(20_000, (i) => `Let $\\frac{c_{${i}}}{b^2} + \\sqrt{x}$ hold.\n\n`),
  'the longest table that the main thread renders': () => `|a|b|\n|-|-|\n${times(2950, () => '|*a*|b|\n')}`,
  'the longest list that the main thread renders': () => times(3950, () => '- *a*\n'),
  'the most such lists, under headings, that it renders': () =>
    times(4, () => `## A\n\n${times(3950, () => '- *a*\n')}\n`),
};

/** For each page: how long it takes, and the slowest answer for a cached page meanwhile. */
export async function* heavyPages(site) {
  const names = Object.keys(PAGES);
  writePosts(`${site}/content/posts`, [], 0);
  mkdirSync(`${site}/content/docs`);
  for (const [i, name] of names.entries()) writeFileSync(`${site}/content/docs/p${i}.md`, PAGES[name]());
  const server = await started(flatleaf, site);
  await searchIsReady(server.port);
  for (const [i, name] of names.entries()) {
    let status;
    const rendering = timed(async () => {
      // HEAD, so that taking in megabytes does not delay this process's own measuring.
      status = (await fetch(`http://127.0.0.1:${server.port}/docs/p${i}`, { method: 'HEAD' })).status;
    });
    let slowestMs = 0;
    while (status === undefined) {
      slowestMs = Math.max(slowestMs, await timed(() => fetchFrom(server.port, flatleaf.probe)));
      await pause(2);
    }
    yield { name, status, renderMs: await rendering, slowestMs };
  }
  await server.stop();
}
