// Repositories of every kind, followed with real git and real git-lfs.
import { spawnSync } from 'node:child_process';
import { readdirSync, renameSync, symlinkSync } from 'node:fs';
import { eventually, makeFolder, PNG, writeFiles } from '../support/files.ts';
import { followerOf } from '../support/follower.ts';
import { gitIn } from '../support/git.ts';
import { releases } from '../support/releases.ts';
import { serve, serveFolder } from '../support/site.ts';

const hasLfs = spawnSync('git', ['lfs', 'version']).status === 0;
if (!hasLfs && process.env.FLATLEAF_REQUIRE_LFS)
  throw new Error('The Git LFS tests are required, but git-lfs is not installed.');
const lfsTest = hasLfs ? test : test.skip;

function repository(files, ...initFlags: string[]) {
  const folder = makeFolder();
  const git = gitIn(folder);
  git('init', '--initial-branch=main', ...initFlags);
  const commit = (changes) => {
    writeFiles(folder, changes);
    git('add', '-A');
    git('commit', '-m', 'A change', '--allow-empty');
    return git('rev-parse', 'HEAD').trim();
  };
  commit(files);
  return { folder, git, commit, url: `file://${folder}` };
}

test.each([
  ['sha256', 'sha1'],
  ['sha1', 'sha256'],
])("a %s repository is followed where git's default is %s", async (format, usual) => {
  const remote = repository({ 'content/docs/a.md': 'One.' }, `--object-format=${format}`);
  const site = await followerOf(remote.url, { env: { GIT_DEFAULT_HASH: usual } });
  await site.takes(remote.commit({ 'content/docs/a.md': 'Two.' }));
  await eventually(async () => expect(await site.text()).toMatch(/Two\..*January 1, 2024/s));
});

test('a shallow repository is followed', async () => {
  const whole = repository({ 'content/docs/a.md': 'One.' });
  whole.commit({ 'content/docs/a.md': 'Two.' });
  const shallow = makeFolder();
  gitIn(shallow)('clone', '--depth=1', whole.url, '.');
  const site = await followerOf(`file://${shallow}`);
  const next = whole.commit({ 'content/docs/a.md': 'Three.' });
  gitIn(shallow)('pull');
  await site.takes(next);
  expect(await site.text()).toContain('Three.');
});

test('a pattern for tags matches as in `git tag --list`', async () => {
  const folder = releases({ 'release/1.2.0': { 'docs/a.md': 'Old.' } }, { 'site.yml': "versions: {tags: 'release*'}" });
  expect(await (await serveFolder(folder)).text('/docs/1.2/a')).toContain('Old.');
});

test('with the remote down, a start on any port finds the newest commit that this machine has served', async () => {
  const remote = repository({ 'content/docs/a.md': 'One.' });
  const cache = makeFolder();
  // A clone is named by the host and the port as they are given.
  const start = (host: string) => followerOf(remote.url, { cache, env: { FLATLEAF_HOST: host } });
  const stop = (site) => site.child.kill() && site.ended;
  await stop(await start('127.0.0.1'));
  const newest = remote.commit({ 'content/docs/a.md': 'Two.' });
  await stop(await start(''));
  renameSync(remote.folder, `${remote.folder}-away`);
  const behind = await start('127.0.0.1');
  await behind.serves(newest);
  await stop(behind);
  const elsewhere = await followerOf(remote.url, { cache, args: ['--port', String(behind.port)] });
  expect(await elsewhere.text()).toContain('Two.');
  expect(readdirSync(`${cache}/repositories`)).toHaveLength(3);
});

test('a commit whose template fails on a page is not taken', async () => {
  const remote = repository({
    'content/docs/a.md': 'One.',
    'content/site.yml': 'views: views',
    'content/views/partials/footer.eta': 'Good',
  });
  const site = await followerOf(remote.url, { args: ['--every', '0.1'] });
  remote.commit({ 'content/views/partials/footer.eta': '\n<%= it.sit.title %>' });
  await site.logs('stays: views/partials/footer.eta:2: the template fails');
  expect(await site.text()).toMatch(/One.*Good/s);
});

test('where a link cannot be renamed over another, as on Windows, commits are still taken', async () => {
  const system = makeFolder({
    'windows.cjs': `const fs = require('fs'), { renameSync } = fs;
      fs.renameSync = (from, to) => {
        if (fs.lstatSync(to, { throwIfNoEntry: false })?.isSymbolicLink()) throw Object.assign(new Error('refused'), { code: 'EPERM' });
        renameSync(from, to);
      };
      require('module').syncBuiltinESMExports();`,
  });
  const remote = repository({ 'content/docs/a.md': 'One.' });
  const site = await followerOf(remote.url, { env: { NODE_OPTIONS: `--require ${system}/windows.cjs` } });
  await site.takes(remote.commit({ 'content/docs/a.md': 'Two.' }));
  expect(await site.text()).toContain('Two.');
});

function repositoryWithLfs() {
  const remote = repository({
    'content/docs/a.md': '![](a.png) [b](b.pdf)',
    'content/site.yml': "versions: {tags: 'v*'}",
  });
  remote.git('lfs', 'install', '--local');
  remote.git('lfs', 'track', '*.png', '*.pdf');
  remote.commit({ 'content/docs/a.png': PNG, 'content/docs/b.pdf': 'First' });
  remote.git('tag', 'v1');
  remote.commit({ 'content/docs/b.pdf': 'Second' });
  return remote;
}

lfsTest("Git LFS files are fetched, for today's commit and for a version", async () => {
  const remote = repositoryWithLfs();
  const site = await followerOf(remote.url);
  expect((await site.get('/docs/a.png')).bytes).toEqual(PNG);
  expect([await site.text('/docs/b.pdf'), await site.text('/docs/1.0/b.pdf')]).toEqual(['Second', 'First']);
  for (const text of ['Third', 'Fourth']) {
    await site.takes(remote.commit({ 'content/docs/b.pdf': text }));
    expect([await site.text('/docs/b.pdf'), (await site.get('/docs/a.png')).bytes]).toEqual([text, PNG]);
  }
});

lfsTest('an object that cannot be had answers 404 until it can, and the rest goes on', async () => {
  const remote = repositoryWithLfs();
  renameSync(`${remote.folder}/.git/lfs`, `${remote.folder}/.git/away`);
  const site = await followerOf(remote.url);
  await site.logs('Files in Git LFS cannot be fetched');
  expect([(await site.get('/docs/a')).status, (await site.get('/docs/b.pdf')).status]).toEqual([200, 404]);
  // Its reports hold the remote's address, with any token.
  expect(readdirSync(`${site.clone}/git/lfs`)).not.toContain('logs');
  remote.git('-c', 'alias.back=!rm -rf .git/lfs && mv .git/away .git/lfs', 'back');
  await site.hook();
  await eventually(async () => expect(await site.text('/docs/b.pdf')).toBe('Second'));
});

lfsTest('with no git-lfs it keeps following, says so, and sends no pointer', async () => {
  const remote = repositoryWithLfs();
  const programs = makeFolder();
  for (const name of ['git', 'sh'])
    symlinkSync(spawnSync('which', [name], { encoding: 'utf8' }).stdout.trim(), `${programs}/${name}`);
  const site = await followerOf(remote.url, { env: { PATH: programs } });
  await site.logs('git-lfs is not installed');
  await site.takes(remote.commit({ 'content/docs/a.md': 'Two.' }));
  for (const address of ['/docs/a.png', '/docs/1.0/b.pdf']) expect((await site.get(address)).status).toBe(404);
});

test('a pointer in a plain folder is not served as a picture or as a page', async () => {
  const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${'a'.repeat(64)}\nsize 12345\n`;
  const { status, site } = await serve({ 'docs/a.md': '![](a.png)', 'docs/a.png': pointer, 'docs/b.md': pointer });
  expect([await status('/docs/a.png'), await status('/docs/b')]).toEqual([404, 404]);
  expect(site.problems().map(({ hint }) => hint)).toEqual(Array(2).fill(expect.stringContaining('git lfs pull')));
});
