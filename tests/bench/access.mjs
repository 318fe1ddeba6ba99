import { mkdirSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { GZIP, listedPaths, onCore, ratesInTurn, started } from './measures.mjs';
import { PROBE, writePosts } from './posts.mjs';
import { fetchFrom } from './processes.mjs';
import { flatleaf } from './tools.mjs';

const GROUPS = Array.from({ length: 10 }, (_, i) => `group${i}`);
const PROXY = 'login: {proxy: {user: X-User, groups: X-Groups, trust: [127.0.0.1]}}';
const readerIn = (group) => ({ 'X-User': 'reader@example.test', 'X-Groups': group });

/** Half of the posts stay public, and each group gets a folder with a twentieth. */
function writeSite(site, posts) {
  const folder = `${site}/content/posts`;
  writePosts(folder, posts, 10);
  const names = readdirSync(folder).filter((name) => name !== PROBE.name);
  for (const group of GROUPS) mkdirSync(`${folder}/${group}`);
  for (const [i, name] of names.entries())
    if (GROUPS[i % 20]) renameSync(`${folder}/${name}`, `${folder}/${GROUPS[i % 20]}/${name}`);
}

async function withSettings(site, settings, measure, prefix) {
  writeFileSync(`${site}/content/site.yml`, settings);
  const server = await started(flatleaf, site, prefix);
  return measure(server).finally(server.stop);
}

/** Each audience searches, and fetches the pages that none before it has, and a tenth of the others. */
async function residentMbWith(server, audiences) {
  const fetched = new Set();
  for (const headers of audiences) {
    await fetchFrom(server.port, '/api/search?q=zqxjzqxj', headers);
    for (const [i, path] of (await listedPaths(server.port, '/sitemap.xml', headers)).entries()) {
      if (!fetched.has(path) || i % 10 === 0) await fetchFrom(server.port, path, { ...GZIP, ...headers });
      fetched.add(path);
    }
  }
  return server.residentMb();
}

/** With a password, since opening its cookie is more work than reading a proxy's headers. */
async function signedInAndPublicRates({ port }, rounds) {
  const body = new URLSearchParams({ password: process.env.FLATLEAF_PASSWORD });
  const answer = await fetch(`http://127.0.0.1:${port}/_flatleaf/login`, { method: 'POST', body, redirect: 'manual' });
  const signedIn = { Cookie: answer.headers.get('set-cookie').split(';')[0] };
  await fetchFrom(port, '/api/search?q=zqxjzqxj');
  return ratesInTurn([{ port, headers: signedIn }, { port }], rounds);
}

export async function measureAccess(site, posts, rounds) {
  Object.assign(process.env, {
    FLATLEAF_PASSWORD: 'a password',
    FLATLEAF_SESSION_SECRET: 'a secret for the benchmark',
  });
  writeSite(site, posts);
  const rules = `access: ${JSON.stringify(Object.fromEntries(GROUPS.map((group) => [`posts/${group}`, [group]])))}`;
  const forAll = rules.replace(/\["\w+"\]/g, 'signed-in');
  return {
    megabytes: [
      await withSettings(site, `${PROXY}\n${rules}`, (server) => residentMbWith(server, [{}, ...GROUPS.map(readerIn)])),
      await withSettings(site, '', (server) => residentMbWith(server, [{}])),
    ],
    rates: await withSettings(
      site,
      `login: {password: true}\n${forAll}`,
      (server) => signedInAndPublicRates(server, rounds),
      onCore(0),
    ),
  };
}
