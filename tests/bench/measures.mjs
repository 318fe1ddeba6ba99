import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { setTimeout as pause } from 'node:timers/promises';
import { promisify } from 'node:util';
import { PROBE, randomFrom } from './posts.mjs';
import { fetchFrom, freePort, isInstalled, median, percentile, start, timed, untilServed } from './processes.mjs';
import { flatleaf, mounted } from './tools.mjs';

const SAVES = 9;
const QUERIES = 400;
export const GZIP = { 'Accept-Encoding': 'gzip' };

const probeIn = (site) => `${site}/content/posts/${PROBE.name}`;

/** Starts a server, and resolves once it has served the probe with its code coloured. */
export async function started(tool, site, prefix = []) {
  const port = await freePort();
  let server;
  const ms = await timed(() => {
    server = start([...prefix, ...tool.serve(site, port)]);
    return untilServed(port, tool.probe, tool.marker ?? 'style="color:', 5);
  });
  return { ...server, port, ms };
}

export async function startMs(tool, site) {
  const server = await started(tool, site);
  await server.stop();
  return server.ms;
}

/** A word that no page has is answered only from the whole index. */
export function searchIsReady(port) {
  return fetchFrom(port, '/api/search?q=zqxjzqxj');
}

/** `fileFor` gives the file, text and path of a page with a marker in it. */
export async function changeMs({ port, ms }, fileFor) {
  const times = [];
  for (let i = 0; i < SAVES; i++) {
    // An uneven pause, so that the saves do not keep in step with a tool's timer.
    // It grows with the site, whose last change must be over.
    await pause(1000 + ms / 4 + 61 * i);
    const marker = `saved${Date.now()}`;
    const { file, text, path } = fileFor(marker);
    times.push(
      await timed(() => {
        writeFileSync(file, text);
        return untilServed(port, path, marker, 2);
      }),
    );
  }
  return median(times);
}

export function saveMs(tool, site, server) {
  return changeMs(server, (marker) => ({ file: probeIn(site), text: PROBE.text(marker), path: tool.probe }));
}

export function headerSaveMs(tool, site, server) {
  const textOf = (marker) => PROBE.text('start').replace('title: Probe', `title: Probe ${marker}`);
  return changeMs(server, (marker) => ({ file: probeIn(site), text: textOf(marker), path: tool.probe }));
}

export async function newFileMs(tool, site, server) {
  const files = [];
  const ms = await changeMs(server, (marker) => {
    const [file, path] = [probeIn(site), tool.probe].map((text) => text.replace('bench-probe', marker));
    files.push(file);
    return { file, text: PROBE.text(marker), path };
  });
  for (const file of files) rmSync(file);
  return ms;
}

/** From spawning the process. */
export async function firstSearchMs(site, query = 'probe') {
  const server = await started(flatleaf, site);
  const ms = server.ms + (await timed(() => fetchFrom(server.port, `/api/search?q=${encodeURIComponent(query)}`)));
  await server.stop();
  return ms;
}

export async function listedPaths(port, file = '/sitemap.xml', headers = {}) {
  const sitemap = String((await fetchFrom(port, file, headers)).bytes);
  const paths = [...sitemap.matchAll(/<loc>https?:\/\/[^/]+([^<]+)/g)].map(([, path]) => path);
  if (!sitemap.includes('<sitemapindex')) return paths;
  return (await Promise.all(paths.map((part) => listedPaths(port, part, headers)))).flat();
}

export async function residentMb(server) {
  for (const path of await listedPaths(server.port)) await fetchFrom(server.port, path, GZIP);
  return server.residentMb();
}

function timedBuild(command) {
  return timed(async () => {
    const [code] = await start(command).ended;
    if (code !== 0) throw new Error(`the build ended with ${code}`);
  });
}

export async function buildMs(tool, site) {
  const out = mkdtempSync(`${site}/out-`);
  const ms = await timedBuild(tool.build(site, out));
  rmSync(out, { recursive: true });
  return ms;
}

/** Exports once with a cache. Gives a function that edits one post and times the next export. */
export async function exportedOnce(site) {
  const command = ['env', `FLATLEAF_CACHE=${site}/cache`, ...flatleaf.build(site, `${site}/out-again`)];
  await timedBuild(command);
  return () => {
    writeFileSync(probeIn(site), PROBE.text(`edited${Date.now()}`));
    return timedBuild(command);
  };
}

/** One to three words as they follow each other in the posts; of every four, one is cut short and one has a typo. */
export function queriesFor(posts) {
  const random = randomFrom(7);
  return Array.from({ length: QUERIES }, (_, i) => {
    const words = posts[random(posts.length)].text.match(/\b[a-z]{2,}\b/gi) ?? ['tea'];
    const from = random(words.length);
    const query = words.slice(from, from + 1 + random(3)).join(' ');
    if (i % 4 === 1) return query.slice(0, Math.max(2, query.length - 2));
    return i % 4 === 2 ? query.replace(/(\w{3})\w/, '$1x') : query;
  });
}

export async function searchP95({ port }, posts) {
  const times = [];
  for (const query of queriesFor(posts))
    times.push(await timed(() => fetchFrom(port, `/api/search?q=${encodeURIComponent(query)}`)));
  return percentile(times, 0.95);
}

/** For a server that has only just started. */
export async function cachedP99WhileIndexing({ port }) {
  let ready = false;
  const indexing = searchIsReady(port).finally(() => {
    ready = true;
  });
  const times = [];
  while (!ready) {
    times.push(await timed(() => fetchFrom(port, flatleaf.probe)));
    await pause(5);
  }
  await indexing;
  return percentile(times, 0.99);
}

export const onCore = (core) =>
  isInstalled('taskset') && availableParallelism() > 1 ? ['taskset', '-c', String(core)] : [];

/** Requests a second for Flatleaf, for Flatleaf mounted, and then for each peer, which is given Flatleaf's own bytes and headers. */
export async function requestRates(site, peers, rounds) {
  const own = await started(flatleaf, site, onCore(0));
  await searchIsReady(own.port);
  const { headers: sent, bytes } = await fetchFrom(own.port, flatleaf.probe, GZIP);
  const { date: _date, connection: _connection, 'keep-alive': _keepAlive, ...headers } = sent;
  const inApp = await started(mounted, site, onCore(0));
  await fetchFrom(inApp.port, '/blog/api/search?q=probe');
  const servers = [own, { ...inApp, probe: mounted.probe }];
  for (const peer of peers) {
    const port = await freePort();
    servers.push({ port, ...start([...onCore(0), ...peer(site, port, { headers, bytes })]) });
    await untilServed(port, flatleaf.probe, bytes, 20);
  }
  const rates = await ratesInTurn(servers, rounds);
  await Promise.all(servers.map((server) => server.stop()));
  return rates;
}

export async function ratesInTurn(servers, rounds) {
  const rates = servers.map(() => []);
  // Many short turns, since a shared machine's speed drifts within seconds. The first warms them up.
  for (let round = 0; round <= 5 * rounds; round++) {
    for (const [i, { port, probe = flatleaf.probe, headers }] of servers.entries()) {
      const [command, ...args] = [
        ...onCore(1),
        'wrk',
        '-t1',
        '-c32',
        '-d1s',
        ...Object.entries({ ...GZIP, ...headers }).flatMap(([name, value]) => ['-H', `${name}: ${value}`]),
        `http://127.0.0.1:${port}${probe}`,
      ];
      const { stdout } = await promisify(execFile)(command, args);
      if (/Non-2xx|Socket errors/.test(stdout)) throw new Error(stdout);
      if (round > 0) rates[i].push(Number(/Requests\/sec:\s*([\d.]+)/.exec(stdout)[1]));
    }
  }
  return rates.map(median);
}
