import express from 'express';
import { createSite } from '../../server/index.ts';
import { cookiesOf, guess, PASSWORD, SECRETS, useSecrets } from '../support/access.ts';
import { startServer } from '../support/command.ts';
import { afterTest, eventually, makeFolder } from '../support/files.ts';
import { hrefsIn, listenTo, serve } from '../support/site.ts';

const SITE = {
  'site.yml': 'login: {password: true}\naccess: {docs/team: signed-in}',
  'docs/team/a.md': 'Zebra',
  'docs/b.md': 'Tea',
};
const RIGHT = { password: PASSWORD };

beforeEach(() => useSecrets());

test('the password opens the pages on any replica, until it or the secret changes, or twelve hours pass', async () => {
  let now = Date.now();
  const statusWith = async (cookies) =>
    (await (await serve(SITE, { clock: () => now })).get('/docs/team/a', cookies)).status;
  const answer = await guess((await serve(SITE, { clock: () => now })).port, { ...RIGHT, to: '/docs/team/a?x=1' });
  expect([answer.status, answer.headers.location]).toEqual([303, '/docs/team/a?x=1']);
  expect(answer.headers['set-cookie']).toEqual([expect.stringMatching(/Path=\/; .*HttpOnly; SameSite=Lax$/)]);
  const cookies = cookiesOf(answer);
  expect(await statusWith(cookies)).toBe(200);
  expect(await statusWith({ Cookie: cookies.Cookie.replace(/=(.{30})./, (_, start) => `=${start}AAAA`) })).toBe(404);
  for (const change of [
    { FLATLEAF_PASSWORD: 'another' },
    { FLATLEAF_SESSION_SECRET: 'another-secret-of-some-length' },
  ]) {
    useSecrets(change);
    expect(await statusWith(cookies)).toBe(404);
  }
  useSecrets();
  const site = await serve(SITE, { clock: () => now });
  for (let i = 0; i < 2; i++) expect((await site.get('/docs/team/a', cookies)).status).toBe(200);
  now += 12 * 3600_000;
  expect((await site.get('/docs/team/a', cookies)).status).toBe(404);
});

test.each([
  'https://other.test',
  '//other.test',
  '/\\other.test',
  '/.//other.test',
  '/\t/other.test',
  'javascript:x',
  '/elsewhere',
  '/kb/../x',
  '/kbx',
  '/kb/_flatleaf/logout',
])('signing in does not lead back to %j', async (to) => {
  const { port } = await serve(SITE, { url: 'https://a.test/kb' });
  const { headers } = await guess(port, { ...RIGHT, to }, { base: '/kb' });
  expect(headers.location).toMatch(/^\/kb\/?$/);
  expect(headers['set-cookie'][0]).toMatch(/Path=\/kb; .*Secure/);
});

test('after ten wrong guesses even the right one must wait', async () => {
  let now = Date.now();
  const { port } = await serve(SITE, { clock: () => now });
  const wrong = await Promise.all(
    Array.from({ length: 12 }, (_, i) =>
      guess(port, { password: i }, { headers: { 'X-Forwarded-For': `10.0.0.${i}` } }),
    ),
  );
  expect(wrong.map(({ status }) => status).sort()).toEqual([...Array(10).fill(401), 429, 429]);
  expect(await guess(port, RIGHT)).toMatchObject({ status: 429, headers: { 'retry-after': '300' } });
  now += 300_000;
  expect((await guess(port, RIGHT)).status).toBe(303);
});

test('under a mount, in an app that parses forms itself, a reader signs in and out', async () => {
  const site = await createSite({ content: makeFolder(SITE) });
  afterTest(() => site.close());
  const host = await listenTo(express().use(express.urlencoded()).use('/kb', site.app));
  expect(hrefsIn(await host.text('/kb/docs/b'))).toContain('/kb/_flatleaf/login?to=%2Fkb%2Fdocs%2Fb');
  const cookies = cookiesOf(await guess(host.port, RIGHT, { base: '/kb' }));
  expect(hrefsIn((await host.get('/kb/docs/team/a', cookies)).text)).toContain('/kb/_flatleaf/logout');
  const fromAfar = await host.get('/kb/_flatleaf/logout', { ...cookies, 'Sec-Fetch-Site': 'cross-site' });
  expect(fromAfar.headers['set-cookie']).toBeUndefined();
  expect(cookiesOf(await host.get('/kb/_flatleaf/logout', cookies))).toEqual({ Cookie: 'flatleaf-session=' });
});

test('no password, secret, code or cookie reaches the log', async () => {
  const server = await startServer(['serve', makeFolder(SITE), '--access-log'], { env: SECRETS });
  const cookies = cookiesOf(await guess(server.port, RIGHT));
  for (const path of ['/_flatleaf/login?password=sesame', '/_flatleaf/callback?code=sesame', '/docs/team/a'])
    await server.get(path, cookies);
  await eventually(() => expect(server.output.stdout).toContain('/docs/team/a'));
  expect(server.output.stdout + server.output.stderr).not.toMatch(/sesame|secret|flatleaf-session/);
});

test('a site with no `access` has no address to sign in at, and its answers stay public', async () => {
  const site = await serve({ 'docs/a.md': 'A' });
  const { headers, text } = await site.get('/docs/a');
  expect([await site.status('/_flatleaf/login'), headers['cache-control'], headers.vary]).toEqual([
    404,
    'public, max-age=0, must-revalidate',
    'Accept-Encoding, Accept',
  ]);
  expect(text).not.toContain('login');
});
