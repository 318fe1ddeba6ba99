import { readdirSync } from 'node:fs';
import { startServer } from './command.ts';
import { eventually, makeFolder } from './files.ts';
import { ask } from './site.ts';

export const SECRET = `whsec_${btoa('a secret')}`;

export async function followerOf(url: string, { cache = makeFolder(), args = ['--every', '0'], env = {} } = {}) {
  const server = await startServer(['serve', ...args], {
    env: { FLATLEAF_REPO: url, FLATLEAF_CACHE: cache, FLATLEAF_PULL_SECRET: SECRET, ...env },
  });
  const hook = (headers = { 'X-Gitlab-Token': SECRET }, body = '{}') =>
    ask(server.port, '/_flatleaf/pull', { method: 'POST', headers, body });
  const serves = (commit: string) =>
    eventually(async () => expect((await server.get('/healthz')).headers['flatleaf-commit']).toBe(commit));
  return {
    ...server,
    cache,
    hook,
    serves,
    clone: `${cache}/repositories/${readdirSync(`${cache}/repositories`)[0]}`,
    text: async (address = '/docs/a') => (await server.get(address)).text,
    logs: (words: string) => eventually(() => expect(server.output.stdout).toContain(words)),
    takes: (commit: string) => hook().then(() => serves(commit)),
  };
}
