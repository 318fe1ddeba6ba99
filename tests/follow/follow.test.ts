import { execFileSync } from 'node:child_process';
import { createHmac, randomBytes } from 'node:crypto';
import { existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { flatleaf, startServer } from '../support/command.ts';
import { eventually, makeFolder, post } from '../support/files.ts';
import { followerOf, SECRET } from '../support/follower.ts';
import { PASSWORD, startRemote } from '../support/git-server.ts';
import { ask } from '../support/site.ts';

const version = (name: string) => ({
  'content/docs/a.md': `Page ${name}. {include-file: part}`,
  'content/includes/part.md': `Part ${name}.`,
});

test('it clones a private repository, takes each commit whole, reads only what changed, and tells no password', async () => {
  const others = Object.fromEntries(Array.from({ length: 50 }, (_, i) => [`content/docs/p${i}.md`, `Other ${i}.`]));
  const remote = await startRemote({ ...version('0'), ...others, 'content/docs/draft.md': post('draft: true') });
  const site = await followerOf(remote.url);
  await site.serves(remote.first);
  await eventually(async () => expect(await site.text()).toContain('January 1, 2024'));

  const seen = new Set<string>();
  let isReading = true;
  const reader = async () => {
    while (isReading) {
      const { status, text } = await site.get('/docs/a');
      seen.add(`${status} ${/Page (\d)/.exec(text)?.[1]} ${/Part (\d)/.exec(text)?.[1]}`);
    }
  };
  const readers = [reader(), reader()];
  for (const name of ['1', '2', '3']) await site.takes(remote.push(version(name)));
  isReading = false;
  await Promise.all(readers);
  expect([...seen].filter((answer) => !/^200 (\d) \1$/.test(answer))).toEqual([]);
  expect(await site.text()).toMatch(/Page 3.*Part 3/s);
  // A commit does not wait for its dates, which take a walk through the history.
  await eventually(async () => expect(await site.text()).toContain('January 1, 2024'));
  expect(site.output.stdout.match(/Reloaded [^"]+/g)).toEqual(Array(3).fill('Reloaded 2 files'));

  await site.takes(remote.push({ 'content/docs/p1.md': null }));
  for (const address of ['/docs/p1', '/docs/draft', '/.git/HEAD']) expect((await site.get(address)).status).toBe(404);
  expect(site.output.stdout + site.output.stderr).not.toContain(PASSWORD);
  expect(() => execFileSync('grep', ['-r', PASSWORD, site.cache])).toThrow();
});

test('the webhook takes the signatures of GitHub, Gitea, GitLab and Bitbucket, and folds a burst into a fetch that sees the last push', async () => {
  const remote = await startRemote(version('0'));
  const site = await followerOf(remote.url);
  const body = '{"after": "ignored"}';
  const hex = createHmac('sha256', SECRET).update(body).digest('hex');
  const signature = createHmac('sha256', 'a secret').update(`id.1.${body}`).digest('base64');
  const signed = [
    { 'X-Hub-Signature-256': `sha256=${hex}` },
    { 'X-Gitea-Signature': hex },
    { 'X-Hub-Signature': `sha256=${hex}` },
    { 'webhook-id': 'id', 'webhook-timestamp': '1', 'webhook-signature': `v1,old v1,${signature}` },
  ];
  const statuses = (all, text: string) =>
    Promise.all(all.map(async (headers) => (await site.hook(headers, text)).status));
  expect(await statuses([...signed, {}, { 'X-Gitlab-Token': 'wrong' }], '{}')).toEqual([401, 401, 401, 401, 401, 401]);
  expect((await site.hook({ 'Content-Length': String(26 * 2 ** 20) })).status).toBe(413);
  expect((await site.get('/_flatleaf/pull')).status).toBe(405);

  await site.takes(remote.push(version('1')));
  remote.mode = 'hold';
  await site.hook();
  await eventually(() => expect(remote.held).toHaveLength(1));
  const before = remote.fetches;
  expect(await statuses([...signed, ...signed, ...signed], body)).toEqual(Array(12).fill(202));
  const last = remote.push(version('2'));
  remote.mode = 'up';
  remote.held[0]();
  await site.serves(last);
  await eventually(() => expect(remote.fetches).toBe(before + 1));
});

test('a commit with a broken site.yml, plugin or template is not taken, and the next good one is', async () => {
  const remote = await startRemote(version('0'));
  const site = await followerOf(remote.url, { args: ['--every', '0.1'] });
  remote.push({ ...version('1'), 'content/site.yml': 'title: A\nperPage: 0' });
  await site.logs('site.yml:2: `perPage` cannot be');
  remote.push({ 'content/site.yml': 'plugins: a.mjs', 'content/a.mjs': 'export default {' });
  await site.logs('the plugin a.mjs cannot be loaded');
  expect(await site.text()).toMatch(/Page 0.*Part 0/s);
  await site.serves(remote.push({ 'content/a.mjs': "export default { name: 'a', after: (html) => html + 'Mended' }" }));
  expect(await site.text()).toMatch(/Page 1.*Part 1.*Mended/s);

  remote.push({ 'content/a.mjs': 'export default }}' });
  await site.logs("Unexpected token '}'");
  remote.push({ 'content/a.mjs': "export default { name: 'a' }", 'content/views/doc.eta': '<% if ( %>' });
  await site.logs('content/views/doc.eta cannot be compiled');
  await site.serves(remote.push({ 'content/views/doc.eta': null }));
  await site.logs('content/a.mjs has changed, which takes effect at the next start');
});

test('with the remote down or hanging the last commit stays, after a kill too, and then it catches up', async () => {
  const remote = await startRemote(version('0'));
  const killed = await followerOf(remote.url);
  const good = remote.push(version('1'));
  await killed.takes(good);
  const newer = remote.push(version('2'));
  remote.mode = 'hold';
  await killed.hook();
  await eventually(() => expect(remote.held).not.toEqual([]));
  expect(await killed.text()).toContain('Page 1');
  killed.child.kill('SIGKILL');
  await killed.ended;
  for (const lock of ['refs/flatleaf/fetched.lock', 'worktrees/a/index.lock', 'objects/pack/tmp_pack_x'])
    writeFileSync(`${killed.clone}/git/${lock}`, '');

  remote.mode = 'down';
  const site = await followerOf(remote.url, { cache: killed.cache });
  await site.logs('cannot be followed');
  await site.serves(good);
  remote.mode = 'up';
  await site.takes(newer);
  await site.logs('followed again');
  expect([site.output.stdout.includes(PASSWORD), existsSync(`${site.clone}/git/objects/pack/tmp_pack_x`)]).toEqual([
    false,
    false,
  ]);

  remote.mode = 'hold';
  const held = remote.held.length;
  await site.hook();
  await eventually(() => expect(remote.held.length).toBe(held + 1));
  site.child.kill('SIGTERM');
  expect((await site.ended).code).toBe(0);
});

test('a force push, a deleted branch and a deleted clone all recover, and what was dropped leaves the disk', async () => {
  const remote = await startRemote({ ...version('0'), 'large.bin': randomBytes(2 ** 20) });
  const site = await followerOf(remote.url, { args: ['--every', '0', '--branch', 'main'] });
  const forced = remote.push({ ...version('1'), 'large.bin': null }, '--amend');
  await site.takes(forced);
  await eventually(() =>
    expect(Number.parseInt(execFileSync('du', ['-sk', site.clone], { encoding: 'utf8' }), 10)).toBeLessThan(500),
  );

  remote.git('--git-dir', remote.bare, 'update-ref', '-d', 'refs/heads/main');
  await site.hook();
  await site.logs("couldn't find remote ref refs/heads/main");
  await site.takes(remote.push(version('2')));

  await eventually(() => rmSync(site.clone, { recursive: true }));
  await site.takes(remote.push(version('3')));
  expect(await site.text()).toMatch(/Page 3.*Part 3/s);
});

test('a start that cannot clone says why in one line, asks nothing, and takes no name for an option', async () => {
  const remote = await startRemote(version('0'));
  const cwd = makeFolder();
  const start = (...args: string[]) =>
    flatleaf(['serve', '--port', '0', ...args], { cwd, env: { FLATLEAF_CACHE: makeFolder() } });
  const results = await Promise.all([
    start('--repo', remote.url.replace(PASSWORD, `${PASSWORD}-old`)),
    start('--repo', remote.url.replace(/writer:.*@/, '')),
    start('--repo=--upload-pack=touch ran'),
    start('--repo', remote.url, 'site'),
  ]);
  expect(
    results.map(({ code, stderr }) => [code, stderr.trim().split('\n').length, stderr.includes(PASSWORD)]),
  ).toEqual(Array(4).fill([1, 1, false]));
  expect(results[3].stderr).toContain('there is no content folder at site.');
  expect(readdirSync(cwd)).toEqual([]);
});

test('with no secret there is no webhook', async () => {
  const remote = await startRemote(version('0'));
  const { port } = await startServer(['serve', '--repo', remote.bare], { env: { FLATLEAF_CACHE: makeFolder() } });
  expect((await ask(port, '/_flatleaf/pull', { method: 'POST', headers: { 'X-Gitlab-Token': '' } })).status).toBe(404);
});
