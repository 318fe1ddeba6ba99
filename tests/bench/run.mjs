// npm run bench -- [posts folder] [flags]. content/docs/performance.md lists the flags and describes the method.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir, totalmem } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { compareWithPeer, DOCS_PEERS } from './docs-peers.mjs';
import { heavyPages } from './heavy-pages.mjs';
import { writeLanguageSites } from './languages.mjs';
import {
  buildMs,
  cachedP99WhileIndexing,
  exportedOnce,
  firstSearchMs,
  headerSaveMs,
  newFileMs,
  queriesFor,
  requestRates,
  residentMb,
  saveMs,
  searchP95,
  started,
  startMs,
} from './measures.mjs';
import { loadPosts, writePosts } from './posts.mjs';
import { isInstalled, median } from './processes.mjs';
import { pushMs } from './push.mjs';
import { soak } from './soak.mjs';
import { bareExpress, bareNode, flatleaf, hugo, hugoWithTheme, nginx, writeHugoSite } from './tools.mjs';
import { readEachVersion, VERSIONS, writeVersionSites } from './versions.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: 'string', default: '3' },
    soak: { type: 'string' },
    copies: { type: 'string' },
    theme: { type: 'string' },
    'theme-hugo': { type: 'string', default: 'hugo' },
    search: { type: 'boolean' },
    queries: { type: 'string' },
    from: { type: 'string' },
    mkdocs: { type: 'string' },
    vitepress: { type: 'string' },
    heavy: { type: 'boolean' },
    photos: { type: 'boolean' },
    languages: { type: 'boolean' },
    push: { type: 'boolean' },
    versions: { type: 'boolean' },
    access: { type: 'boolean' },
    idle: { type: 'boolean' },
  },
});
const rounds = Number(values.rounds);
const fromCaller = (given) => path.resolve(process.env.INIT_CWD ?? '.', given);
const folder = positionals[0] && fromCaller(positionals[0]);
const posts = values.queries ? [] : loadPosts(folder);
const work = mkdtempSync(path.join(tmpdir(), 'flatleaf-bench-'));
process.on('exit', () => rmSync(work, { recursive: true, force: true, maxRetries: 5 }));
// Every start and export is measured as a first one.
process.env.FLATLEAF_CACHE = 'false';
// Where it is set, every Node.js process reads those certificates first, which takes 60 ms.
delete process.env.NODE_EXTRA_CA_CERTS;
process.on('SIGINT', () => process.exit(130));

function siteOf(copies) {
  const site = `${work}/${copies}`;
  writePosts(`${site}/content/posts`, posts, copies);
  writeHugoSite(site);
  return site;
}

const figure = (value) => Number(value.toPrecision(3)).toLocaleString('en-US');

function show(measure, unit, [own, peer], peerName, target = '') {
  const comparison =
    peer === undefined ? '' : `, ${peerName} ${figure(peer)} ${unit}, ratio ${(own / peer).toFixed(2)}`;
  console.log(`${measure}: Flatleaf ${figure(own)} ${unit}${comparison}${target && ` (target ${target})`}`);
}

/** The tools take turns within each round, so that a slow spell of the machine falls on both. */
async function inTurn(tools, measure) {
  const results = tools.map(() => []);
  for (let round = 0; round < rounds; round++)
    for (const [i, tool] of tools.entries()) results[i].push(await measure(tool));
  return results.map(median);
}

async function measureServing(copies, tools) {
  const site = siteOf(copies);
  // Only two sizes have targets.
  const target = (atTenCopies, atOne) => ({ 10: atTenCopies, 1: atOne })[copies];
  const size = `${(posts.length * copies).toLocaleString('en-US')} posts`;
  const starts = await inTurn(tools, (tool) => startMs(tool, site));
  show(`start to a post with code, ${size}`, 'ms', starts, 'hugo server', target('0.15', '0.6'));
  const [firstSearch] = await inTurn([flatleaf], () => firstSearchMs(site));
  show(`start to a first search, ${size}`, 'ms', [firstSearch, starts[1]], "hugo server's start", target('0.5'));
  const [saves, headerSaves, newFiles, memory] = [[], [], [], []];
  for (const tool of tools) {
    const server = await started(tool, site);
    if (tool === flatleaf) {
      const p99 = await cachedP99WhileIndexing(server);
      show(`cached page while the search index builds, p99, ${size}`, 'ms', [p99], '', target('50 ms'));
    }
    memory.push(await residentMb(server));
    if (tool === flatleaf) show(`search, p95, ${size}`, 'ms', [await searchP95(server, posts)], '', target('20 ms'));
    saves.push(await saveMs(tool, site, server));
    headerSaves.push(await headerSaveMs(tool, site, server));
    newFiles.push(await newFileMs(tool, site, server));
    await server.stop();
  }
  show(`save to the new text served, ${size}`, 'ms', saves, 'hugo server', target('0.15'));
  show(`save of a new title, ${size}`, 'ms', headerSaves, 'hugo server', target('0.15'));
  show(`save of a new post, ${size}`, 'ms', newFiles, 'hugo server', target('0.15'));
  show(`resident memory, every post fetched, ${size}`, 'MB', memory, 'hugo server', target('0.25', '0.9'));
  return { site, size };
}

async function measureExports({ site, size }, peers, isLarge) {
  const withoutSearch = async () => {
    writeFileSync(`${site}/content/site.yml`, 'search: false');
    return buildMs(flatleaf, site).finally(() => rmSync(`${site}/content/site.yml`));
  };
  const themed = values.theme && hugoWithTheme(values['theme-hugo'], fromCaller(values.theme));
  const builds = [flatleaf, peers[0], themed].map((tool) => () => tool && buildMs(tool, site));
  const [noSearch, again, own, peer, withTheme] = await inTurn(
    [withoutSearch, await exportedOnce(site), ...builds],
    (build) => build(),
  );
  show(`export, ${size}`, 'ms', [own, peer], 'hugo', isLarge ? '2.2' : '');
  if (themed) show(`export, ${size}`, 'ms', [own, withTheme], 'hugo with the theme', isLarge ? '0.5' : '1.3');
  show(`export with no search, ${size}`, 'ms', [noSearch, peer], 'hugo');
  show(`export again after one edit, ${size}`, 'ms', [again, peer], 'hugo', isLarge ? '0.35' : '');
}

console.log(
  `${cpus()[0].model}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`,
);
if (values.soak) process.exit((await soak(work, posts, Number(values.soak))) ? 0 : 1);

for (const name of DOCS_PEERS.filter((peer) => values[peer])) {
  if (!isInstalled(name)) throw new Error(`${name} is not on the path`);
  await compareWithPeer(name, fromCaller(values[name]), work, { inTurn, show });
}
if (DOCS_PEERS.some((peer) => values[peer])) process.exit(0);

if (values.queries) {
  const { compareSearch } = await import('./search-quality.mjs');
  await compareSearch([folder, ...(values.from ? ['--from', values.from] : [])], fromCaller(values.queries), work);
  process.exit(0);
}

if (values.search) {
  const { firstQueryBytes, languagesMb } = await import('./search-cost.mjs');
  const site = siteOf(10);
  const hugoStart = isInstalled('hugo') ? (await inTurn([hugo], (tool) => startMs(tool, site)))[0] : undefined;
  const waits = [];
  for (const query of queriesFor(posts).slice(0, 9)) waits.push(await firstSearchMs(site, query));
  const [rare, whole] = await inTurn(['probe', 'zqxjzqxj'], (query) => firstSearchMs(site, query));
  show('start to a first search for a rare word', 'ms', [rare, hugoStart], "hugo server's start", '0.5');
  show('start to a first search, median of nine queries', 'ms', [median(waits), hugoStart], "hugo server's start");
  show('start to the whole index', 'ms', [whole, hugoStart], "hugo server's start");
  const sizes = (await firstQueryBytes(site, posts)).map((bytes) => bytes / 1000);
  const spread = `median ${figure(median(sizes))} KB; ${sizes.filter((size) => size > 500).length} of ${sizes.length} over 500 KB`;
  show(`an export's first query, the largest (${spread})`, 'KB', [Math.max(...sizes)], '', '500 KB');
  show('resident memory, forty languages searched', 'MB', await languagesMb(`${work}/languages`), 'one');
  process.exit(0);
}

if (values.copies) {
  await measureServing(Number(values.copies), [flatleaf]);
  process.exit(0);
}

if (values.push) {
  const { first, median: usual } = await pushMs(siteOf(10));
  show(
    `webhook to the new text served, ${figure(posts.length * 10)} posts (the first: ${figure(first)} ms)`,
    'ms',
    [usual],
    '',
    '1,000 ms',
  );
  process.exit(0);
}

if (values.languages) {
  const [inOne, inTen] = await inTurn(writeLanguageSites(work, posts), (site) => startMs(flatleaf, site));
  show(`start with ${figure(posts.length * 10)} posts in ten languages`, 'ms', [inTen, inOne], 'in one', '1.0');
  process.exit(0);
}

if (values.versions) {
  const [plain, versioned] = writeVersionSites(work, posts);
  show(
    `start with ${VERSIONS} versions`,
    'ms',
    await inTurn([versioned, plain], (site) => startMs(flatleaf, site)),
    'with none',
    '1.1',
  );
  const [own, none] = [await readEachVersion(versioned, true), await readEachVersion(plain, false)];
  show(`a version's first page (the slowest: ${figure(own.slowestMs)} ms)`, 'ms', [own.usualMs], '', '500 ms');
  show('resident memory, a page of each version read', 'MB', [own.megabytes, none.megabytes], 'with none', '2');
  process.exit(0);
}

if (values.access) {
  const { measureAccess } = await import('./access.mjs');
  const { megabytes, rates } = await measureAccess(`${work}/access`, posts, rounds);
  show('resident memory, every post fetched, with ten groups', 'MB', megabytes, 'with no rules', '1.5');
  show('cached post, signed in', 'requests/s', rates, 'the public', 'at least 0.5');
  process.exit(0);
}

if (values.idle) {
  const { firstViewMs } = await import('./idle.mjs');
  show(
    'first view of a post with code, after 13 idle seconds',
    'ms',
    await firstViewMs(siteOf(1)),
    'in steady use',
    '2',
  );
  process.exit(0);
}

if (values.photos) {
  const { measurePhotos } = await import('./photos.mjs');
  show('peak memory, every size of four photos', 'MB', [(await measurePhotos(`${work}/four`, 4)).peakMb], '', '256 MB');
  const { originalBytes, answered, allMs, slowestMs, peakMb, phone } = await measurePhotos(`${work}/photos`, 10);
  const load = `${answered} first requests for sizes (${figure(allMs)} ms in all)`;
  show(`peak memory during ${load}`, 'MB', [peakMb], '', '500 MB');
  show(`slowest cached page during ${load}`, 'ms', [slowestMs], '', '100 ms');
  if (phone)
    show(
      `a phone loads, with a layout shift of ${phone.shift}`,
      'MB',
      [phone.bytes / 1e6, originalBytes / 1e6],
      'the originals',
      '0.05',
    );
  process.exit(0);
}

for await (const { name, status, renderMs, slowestMs } of heavyPages(`${work}/heavy`))
  show(`slowest cached page during ${name} (${status} in ${figure(renderMs)} ms)`, 'ms', [slowestMs], '', '100 ms');
if (values.heavy) process.exit(0);

const [hasHugo, hasNginx, hasWrk] = ['hugo', 'nginx', 'wrk'].map(
  (name) => isInstalled(name) || void console.log(`${name} is not installed, and is left out`),
);
if (hasHugo) console.log(execFileSync('hugo', ['version'], { encoding: 'utf8' }).trim());
const tools = hasHugo ? [flatleaf, hugo] : [flatleaf];
const small = await measureServing(1, tools);
await measureExports(small, tools.slice(1), false);
if (hasWrk) {
  const peers = [bareNode, bareExpress, ...(hasNginx ? [nginx] : [])];
  const [own, inApp, bare, express, other] = await requestRates(small.site, peers, rounds);
  show('cached post, one core', 'requests/s', [own, bare], 'bare node:http', 'at least 0.9');
  show('cached post, mounted', 'requests/s', [inApp, bare], 'bare node:http');
  show('cached post, mounted', 'requests/s', [inApp, express], 'bare Express');
  if (hasNginx) show('cached post, one core', 'requests/s', [own, other], 'nginx');
}
await measureExports(await measureServing(10, tools), tools.slice(1), true);
process.exit(0);
