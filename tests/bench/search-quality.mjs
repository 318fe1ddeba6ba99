// How often search puts the right page first, for Flatleaf and for Pagefind on the same exported pages.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import express from 'express';
import * as pagefind from 'pagefind';
import { launchChromium } from './browser.mjs';

import { fetchFrom, freePort, start, untilServed } from './processes.mjs';
import { COMMAND, quietly } from './tools.mjs';

function readQueries(file) {
  const lines = readFileSync(file, 'utf8')
    .split(/\r?\n/)
    .filter((line) => line.trim() && !line.startsWith('#'));
  return lines.map((line) => {
    const [set, query, pages] = line.split('\t');
    return { set, query, pages: pages.trim().split(' ') };
  });
}

/** Each tool spells a page's URL in its own way. */
const pathOf = (url) => decodeURI(url).replace(/(\/index)?(\.html)?\/?$/, '');

/** Both give, for each query, the paths of its first twenty results. */
async function askFlatleaf(site, queries) {
  const port = await freePort();
  const server = start(quietly([...COMMAND, 'serve', ...site, '--port', String(port)]));
  await untilServed(port, '/api/search', 'results', 50);
  const answers = [];
  for (const { query } of queries) {
    const { bytes } = await fetchFrom(port, `/api/search?q=${encodeURIComponent(query)}`);
    answers.push(JSON.parse(bytes).results.map(({ pageUrl }) => pathOf(pageUrl)));
  }
  await server.stop();
  return answers;
}

async function askPagefind(site, queries, out) {
  await start(quietly([...COMMAND, 'export', ...site, '--out', out])).ended;
  const { index } = await pagefind.createIndex();
  // A page also has a copy such as `guide.html`, for hosts that want one. It would be every second result.
  await index.addDirectory({ path: out, glob: '**/index.html' });
  await index.writeFiles({ outputPath: `${out}/pagefind` });
  await pagefind.close();
  const server = express().use(express.static(out)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const browser = await launchChromium();
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/search/`);
  const answers = [];
  for (const { query } of queries) {
    const urls = await page.evaluate(async (text) => {
      const { results } = await (await import('/pagefind/pagefind.js')).search(text);
      return Promise.all(results.slice(0, 20).map(async (result) => (await result.data()).url));
    }, query);
    answers.push(urls.map(pathOf));
  }
  await browser.close();
  server.close();
  return answers;
}

/** `site` is a content folder with its flags. */
export async function compareSearch(site, file, work) {
  // With a base path in its own settings, a project's URLs would differ from the labels.
  const atRoot = [...site, '--url', 'http://localhost'];
  const queries = readQueries(file);
  const tools = {
    Flatleaf: await askFlatleaf(atRoot, queries),
    Pagefind: await askPagefind(atRoot, queries, `${work}/export`),
  };
  for (const set of new Set(queries.map((labelled) => labelled.set)))
    for (const [tool, answers] of Object.entries(tools)) {
      const ranks = queries.flatMap(({ set: own, pages }, i) =>
        own === set ? answers[i].findIndex((path) => pages.map(pathOf).includes(path)) + 1 : [],
      );
      const count = (isCounted) => ranks.filter(isCounted).length;
      const [first, amongThree, missed] = [
        count((n) => n === 1),
        count((n) => n >= 1 && n <= 3),
        count((n) => n === 0),
      ];
      console.log(
        `${set}, ${ranks.length} queries, ${tool}: first ${first}, in the first three ${amongThree}, missed ${missed}`,
      );
    }
}
