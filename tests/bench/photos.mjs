// A page with photos of 12 megapixels.

import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import sharp from 'sharp';
import { browserName, launchChromium } from './browser.mjs';
import { searchIsReady, started } from './measures.mjs';
import { writePosts } from './posts.mjs';
import { fetchFrom, timed } from './processes.mjs';
import { flatleaf } from './tools.mjs';

const SIZE = { width: 4032, height: 3024 };

/** Noise that is `coarseness` pixels across. A photograph has some at every scale. */
function noise(coarseness, sigma) {
  const size = { width: SIZE.width / coarseness, height: SIZE.height / coarseness };
  const create = { ...size, channels: 3, background: 'grey', noise: { type: 'gaussian', mean: 128, sigma } };
  return sharp({ create }).resize(SIZE).raw().toBuffer();
}

export async function writePhoto(file) {
  const raw = { ...SIZE, channels: 3 };
  const [ground, ...detail] = await Promise.all([noise(252, 60), noise(36, 18), noise(6, 7), noise(1, 6)]);
  const layers = detail.map((input) => ({ input, raw, blend: 'overlay' }));
  await sharp(ground, { raw }).composite(layers).jpeg({ quality: 96 }).toFile(file);
  return statSync(file).size;
}

async function everyFirstRequest(server) {
  const page = (await fetchFrom(server.port, '/docs/photos')).bytes.toString();
  const sizes = page.match(/\/_flatleaf\/sizes\/\S+/g);
  let answers;
  const all = timed(async () => {
    answers = await Promise.all(sizes.map((path) => fetchFrom(server.port, path)));
  });
  const worst = { slowestMs: 0, peakMb: 0 };
  while (!answers) {
    worst.slowestMs = Math.max(worst.slowestMs, await timed(() => fetchFrom(server.port, flatleaf.probe)));
    worst.peakMb = Math.max(worst.peakMb, server.residentMb());
    await pause(5);
  }
  return { ...worst, answered: answers.filter(({ status }) => status === 200).length, allMs: await all };
}

/** Runs in the page. */
async function scrollToEnd() {
  let shift = 0;
  new PerformanceObserver((list) => {
    for (const { value } of list.getEntries()) shift += value;
  }).observe({ type: 'layout-shift', buffered: true });
  for (const image of document.images) {
    image.scrollIntoView({ behavior: 'instant' });
    await image.decode();
    await new Promise(requestAnimationFrame);
  }
  const loaded = ['navigation', 'resource'].flatMap((type) => performance.getEntriesByType(type));
  return { shift, bytes: loaded.reduce((sum, { transferSize }) => sum + transferSize, 0) };
}

async function onPhone(port) {
  const browser = await launchChromium();
  const page = await browser.newPage({ viewport: { width: 390, height: 844 }, deviceScaleFactor: 3 });
  await page.goto(`http://127.0.0.1:${port}/docs/photos`);
  const result = await page.evaluate(scrollToEnd);
  await browser.close();
  return result;
}

export async function measurePhotos(site, count) {
  writePosts(`${site}/content/posts`, [], 0);
  mkdirSync(`${site}/content/docs`);
  const names = Array.from({ length: count }, (_, i) => `photo-${i}.jpg`);
  let originalBytes = 0;
  for (const name of names) originalBytes += await writePhoto(`${site}/content/docs/${name}`);
  writeFileSync(
    `${site}/content/docs/photos.md`,
    names.map((name) => `Some words.\n\n![A photo](${name})\n\n`).join(''),
  );
  const server = await started(flatleaf, site);
  await searchIsReady(server.port);
  const load = await everyFirstRequest(server);
  const phone = browserName ? await onPhone(server.port) : undefined;
  await server.stop();
  return { originalBytes, ...load, phone };
}
