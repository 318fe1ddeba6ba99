// What search costs: the wait for the first answer, an export's first download, and memory.
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import express from 'express';
import { launchChromium } from './browser.mjs';
import { queriesFor } from './measures.mjs';
import { fetchFrom, freePort, start, untilServed } from './processes.mjs';
import { flatleaf } from './tools.mjs';

const EXPORT_QUERIES = 100;
const LANGUAGES =
  'en de fr es it pt nl sv da fi ru uk pl cs sk sl hr sr bg ro hu el tr ar he fa hi ta th vi id ja ko zh lt lv et ga hy ne'.split(
    ' ',
  );

/** For each query, the bytes that a new reader downloads from typing it to its results. */
export async function firstQueryBytes(site, posts) {
  await start(flatleaf.build(site, `${site}/out`)).ended;
  const server = express()
    .use(express.static(`${site}/out`))
    .listen(0, '127.0.0.1');
  await once(server, 'listening');
  const browser = await launchChromium();
  const sizes = [];
  for (const query of queriesFor(posts).slice(0, EXPORT_QUERIES)) {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/search/`);
    await page.evaluate(() => performance.clearResourceTimings());
    await page.locator('.search-form input').fill(query);
    await page.locator('.search-summary', { hasText: /\d|Nothing/ }).waitFor();
    const entries = await page.evaluate(() => performance.getEntriesByType('resource').map((entry) => entry.toJSON()));
    sizes.push(entries.reduce((sum, { decodedBodySize }) => sum + decodedBodySize, 0));
    await page.close();
  }
  await browser.close();
  server.close();
  return sizes;
}

/** Resident memory once the first of forty languages has been searched, and once all have. Each has one word. */
export async function languagesMb(site) {
  mkdirSync(`${site}/content/docs`, { recursive: true });
  writeFileSync(`${site}/content/site.yml`, `languages: [${LANGUAGES}]`);
  for (const [i, lang] of LANGUAGES.entries()) writeFileSync(`${site}/content/docs/a${i ? `.${lang}` : ''}.md`, 'tea');
  const port = await freePort();
  const server = start(flatleaf.serve(site, port));
  await untilServed(port, '/api/search?q=tea', '<mark>', 20);
  const withOne = server.residentMb();
  for (const lang of LANGUAGES) await fetchFrom(port, `/api/search?q=tea&lang=${lang}`);
  const withAll = server.residentMb();
  await server.stop();
  return [withAll, withOne];
}
