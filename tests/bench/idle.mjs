import { setTimeout as pause } from 'node:timers/promises';
import { listedPaths, searchIsReady, started } from './measures.mjs';
import { fetchFrom, median, timed } from './processes.mjs';
import { flatleaf } from './tools.mjs';

const IDLE_MS = 13_000;
const [WARMING, STEADY, AFTER_IDLE] = [20, 19, 5];

/** The first view of a post with code: after idle seconds, and in steady use. Medians. */
export async function firstViewMs(site) {
  const { port, stop } = await started(flatleaf, site);
  await searchIsReady(port);
  const posts = [];
  for (const path of await listedPaths(port))
    if (path !== flatleaf.probe && /^```\w/m.test((await fetchFrom(port, `${path}.md`)).bytes)) posts.push(path);
  const view = async (count, pauseMs) => {
    const times = [];
    for (const path of posts.splice(0, count))
      times.push(await pause(pauseMs).then(() => timed(() => fetchFrom(port, path))));
    return median(times);
  };
  await view(WARMING, 0);
  const steady = await view(STEADY, 0);
  const afterIdle = await view(AFTER_IDLE, IDLE_MS);
  await stop();
  return [afterIdle, steady];
}
