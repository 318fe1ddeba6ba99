import { renameSync, rmSync } from 'node:fs';
import { asReader, PROXY, useSecrets } from '../support/access.ts';
import { flatleaf } from '../support/command.ts';
import { eventually, makeFolder, post } from '../support/files.ts';
import { followerOf } from '../support/follower.ts';
import { startRemote } from '../support/git-server.ts';
import { serve } from '../support/site.ts';

const DOCS = { 'docs/team/a.md': 'Zebra', 'docs/b.md': 'Tea' };
const RULE = 'access:\n  docs/team: signed-in\n';

test.each([
  ['access: {docs/teem: signed-in}', 'matches no file'],
  ['access: {docs/team/*: signed-in}', 'matches no file'],
  ['access: {/docs/team/a: signed-in}', 'matches no file'],
  ['access: {../docs/team: signed-in}', 'matches no file'],
  ['acess: {docs/team: signed-in}', 'may be meant to keep pages private'],
  ['Access: {docs/team: signed-in}', 'may be meant to keep pages private'],
  ['markdown:\n  access: {docs/team: signed-in}', 'may be meant to keep pages private'],
  ['access:\ndocs/team: signed-in', 'has no rules below it'],
  ['access:\n  docs/team:', 'names no readers'],
  ['access: {docs/team: []}', 'access'],
  ['access: [docs/team]', 'access'],
  ['private: [docs/team]', 'every page would be public'],
  [`${RULE}access: {docs/b.md: signed-in}`, 'stands twice'],
  [`${RULE}  docs/team: staff`, 'stands twice'],
])('%j stops a start', async (settings, reason) => {
  await expect(serve({ ...DOCS, 'site.yml': `${PROXY}\n${settings}` })).rejects.toThrow(reason);
});

test.each([
  ['', {}, 'no way to sign in'],
  ['login: {password: false}', {}, '`login` cannot be'],
  ['login: {proxy: {user: X-User}}', {}, 'trust'],
  ['login: {oidc: {issuer: "http://id.example.test", clientId: a}}', {}, '`login.oidc.issuer` cannot be'],
  ['login: {password: true}', { FLATLEAF_PASSWORD: ' ' }, 'FLATLEAF_PASSWORD'],
  ['login: {password: true}', { FLATLEAF_SESSION_SECRET: '' }, 'FLATLEAF_SESSION_SECRET'],
  ['login: {password: true}', { FLATLEAF_SESSION_SECRET: 'short' }, 'fewer than 16'],
  [
    'login: {oidc: {issuer: "https://id.example.test", clientId: a}}',
    { FLATLEAF_OIDC_SECRET: '' },
    'FLATLEAF_OIDC_SECRET',
  ],
])('%j with the secrets %j stops a start', async (login, secrets, reason) => {
  useSecrets(secrets);
  await expect(serve({ ...DOCS, 'site.yml': RULE + login })).rejects.toThrow(reason);
});

test('rules in a file that is not read stop a start, and `check` fails on a rule with no file', async () => {
  await expect(serve({ ...DOCS, 'site.yaml': RULE + PROXY })).rejects.toThrow('site.yaml is not read');
  const { code, stdout } = await flatleaf([
    'check',
    makeFolder({ ...DOCS, 'site.yml': 'access: {docs/x: signed-in}' }),
  ]);
  expect([code, stdout]).toEqual([1, expect.stringContaining('the rule for docs/x matches no file')]);
});

test.each([
  [
    'its folder is renamed',
    (site) => renameSync(`${site.folder}/docs/team`, `${site.folder}/docs/crew`),
    'matches no file',
  ],
  ['site.yml is deleted', (site) => rmSync(`${site.folder}/site.yml`), '`access` is gone'],
  ['site.yml is cut short', (site) => site.write({ 'site.yml': 'title: A' }), '`access` is gone'],
  ['`access` gets a slip', (site) => site.write({ 'site.yml': RULE.replace('cc', 'c') + PROXY }), 'acess'],
  [
    'a new folder comes with a broken rule',
    (site) => site.write({ 'site.yml': `${RULE}  docs/crew: [\n${PROXY}`, 'docs/crew/a.md': 'Zebra' }),
    'site.yml',
  ],
])('a running site keeps a page private when %s, and follows again once that is fixed', async (_, change, reason) => {
  const site = await serve({ ...DOCS, 'site.yml': RULE + PROXY });
  change(site);
  await eventually(() => expect(JSON.stringify(site.log)).toContain(reason));
  expect([await site.status('/docs/team/a'), await site.status('/docs/crew/a'), await site.status('/docs/b')]).toEqual([
    404, 404, 200,
  ]);
  site.write({ 'site.yml': `${PROXY}\naccess: {docs: signed-in}`, 'docs/new.md': 'New' });
  await eventually(async () => expect(await asReader(site, 'a').status('/docs/new')).toBe(200));
});

test('a commit that would break a rule is not taken', async () => {
  const remote = await startRemote({
    'content/docs/team/a.md': 'Zebra',
    'content/docs/b.md': 'Tea',
    'content/site.yml': RULE + PROXY,
  });
  const site = await followerOf(remote.url);
  const statuses = async () => [
    (await site.get('/docs/crew/a')).status,
    await asReader(site, 'a').status('/docs/crew/a'),
  ];
  for (const [changes, reason] of [
    [{ 'content/docs/team/a.md': null, 'content/docs/crew/a.md': 'Zebra' }, 'matches no file'],
    [{ 'content/site.yml': `acess: {docs/crew: signed-in}\n${PROXY}` }, 'acess'],
    [{ 'content/site.yml': 'access: {docs/crew: signed-in}\nlogin: {password: true}' }, 'FLATLEAF_PASSWORD'],
    [{ 'content/site.yml': null }, '`access` is gone'],
  ]) {
    remote.push(changes);
    await site.hook();
    await site.logs(reason);
    await site.serves(remote.first);
    expect(await statuses()).toEqual([404, 404]);
  }
  await site.takes(remote.push({ 'content/site.yml': `access: {docs/crew: signed-in}\n${PROXY}` }));
  expect(await statuses()).toEqual([404, 200]);
});

test('a rule in front matter hides its page, and `check` warns of names that look like slips', async () => {
  const rules = 'access: {docs/team: signedin, docs/b.md: example.com}';
  const site = await serve({
    ...DOCS,
    'docs/c.md': post('access: signed-in'),
    'docs/d.md': post('access: open'),
    'site.yml': `${PROXY}\n${rules}`,
  });
  expect([await site.status('/docs/c'), await site.status('/docs/d')]).toEqual([404, 200]);
  expect((await flatleaf(['check', site.folder])).stdout.match(/name of a group|front matter cannot/g)).toHaveLength(3);
});
