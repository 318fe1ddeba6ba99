import { spawn, spawnSync } from 'node:child_process';
import { freePort } from '../bench/processes.mjs';
import { cookiesOf, PASSWORD, SECRETS, useSecrets } from '../support/access.ts';
import { browserTest, openPage } from '../support/browser.ts';
import { startServer } from '../support/command.ts';
import { afterTest, eventually, makeFolder } from '../support/files.ts';
import { startProvider } from '../support/provider.ts';
import { ask, serve } from '../support/site.ts';

const DOCS = {
  'docs/open.md': '# Open',
  'docs/team/plan.md': '# Plan',
  'docs/team/pay.md': '# Pay',
  'docs/mail.md': '# Mail',
  'drafts/idea.md': '# Idea',
};
const RULES = "access: {docs/team: signed-in, docs/team/pay.md: finance, docs/mail.md: '@example.test'}";
const MANY = Array.from({ length: 500 }, (_, i) => `another-group-${i}`);
const ACCOUNTS = {
  clerk: { email: 'clerk@example.test', email_verified: true, groups: [...MANY, 'finance'] },
  guest: { email: 'guest@example.test', email_verified: false },
  small: { email: 'small@example.test', email_verified: true, groups: ['finance'] },
};
const expectedErrors = /40[0-4]/;

const headingOf = (page) => page.locator('h1').innerText();
const statusesOf = (page, base: string) =>
  page.evaluate(
    (start) =>
      Promise.all(['team/plan', 'team/pay', 'mail'].map(async (name) => (await fetch(`${start}/docs/${name}`)).status)),
    base,
  );

async function signInAs(page, account: string, arrival: string) {
  await page.getByLabel('Account').fill(account);
  await page.keyboard.press('Enter');
  await page.waitForURL(arrival);
}

async function siteWithProvider(settings = {}) {
  const [provider, port] = [await startProvider(ACCOUNTS), await freePort()];
  const base = `http://127.0.0.1:${port}/kb`;
  await provider.register([`${base}/_flatleaf/callback`], settings);
  const folder = makeFolder({
    ...DOCS,
    'site.yml': `url: ${base}\nlogin: {oidc: {issuer: '${provider.issuer}', clientId: docs}}\n${RULES}`,
  });
  const start = (...flags) => startServer(['serve', folder, '--access-log', ...flags], { env: SECRETS });
  return { base, server: await start('--port', String(port)), start };
}

browserTest.each([
  ['clerk', {}, [200, 200, 200]],
  ['clerk', { conformIdTokenClaims: false }, [200, 200, 200]],
  ['guest', {}, [200, 404, 404]],
])('%s signs in at a provider set to %j, comes back, and signs out', async (account, settings, statuses) => {
  const { base, server, start } = await siteWithProvider(settings);
  const page = await openPage(`${base}/docs/team/plan`, { expectedErrors });
  await page.locator('main').getByRole('link', { name: 'Sign in' }).click();
  await signInAs(page, account, `${base}/docs/team/plan`);
  expect(await headingOf(page)).toMatch(/^Plan\s+Private$/i);
  expect(await statusesOf(page, base)).toEqual(statuses);

  const [cookie, ...others] = (await page.context().cookies()).filter(({ name }) => name.startsWith('flatleaf'));
  expect([cookie.httpOnly, cookie.path, cookie.value.length < 200, others]).toEqual([true, '/kb', true, []]);
  const replica = await start();
  expect((await replica.get('/kb/docs/team/plan', { Cookie: `${cookie.name}=${cookie.value}` })).status).toBe(200);

  await page.getByRole('link', { name: 'Sign out' }).click();
  await page.getByRole('link', { name: 'Sign in' }).first().waitFor();
  expect(await statusesOf(page, base)).toEqual([404, 404, 404]);
  expect(server.output.stdout).not.toMatch(/code=|client-secret|eyJ/);
});

browserTest('an answer of the provider counts only with the state and the cookie of its own attempt', async () => {
  const { server } = await siteWithProvider();
  const [first, second] = [await server.get('/kb/_flatleaf/login'), await server.get('/kb/_flatleaf/login')];
  const asked = new URL(first.headers.location);
  expect([...asked.searchParams.keys()]).toEqual(expect.arrayContaining(['state', 'nonce', 'code_challenge']));
  const page = await openPage(asked.href, { expectedErrors });
  await signInAs(page, 'clerk', '**/callback?*');
  const callback = page.url().replace(server.origin, '');
  expect(await page.getByRole('alert').innerText()).toMatch(/not work|failed/i);
  expect((await server.get(callback, cookiesOf(second))).status).toBe(400);
  expect((await server.get(callback, cookiesOf(first))).status).toBe(302);
  expect((await server.get(callback, cookiesOf(first))).status).toBe(400);
});

test('a provider that is down stops no start, and the log says why nobody can sign in', async () => {
  const login = `login: {oidc: {issuer: 'http://127.0.0.1:${await freePort()}', clientId: docs}}`;
  const server = await startServer(['serve', makeFolder({ ...DOCS, 'site.yml': `${login}\n${RULES}` })], {
    env: SECRETS,
  });
  expect([(await server.get('/_flatleaf/login')).status, (await server.get('/docs/open')).status]).toEqual([502, 200]);
  await eventually(() => expect(server.output.stdout).toContain('ECONNREFUSED'));
});

browserTest('a site that is private as a whole asks for its password at once', async () => {
  useSecrets();
  const site = await serve({ ...DOCS, 'site.yml': 'login: {password: true}\naccess: {.: signed-in}' });
  const page = await openPage(`${site.origin}/docs/team/pay`, { expectedErrors });
  for (const password of ['wrong', PASSWORD]) {
    await page.getByLabel('Password').fill(password);
    await Promise.all([page.waitForEvent('load'), page.keyboard.press('Enter')]);
  }
  expect(await headingOf(page)).toMatch(/^Pay/);
  await page.getByRole('link', { name: 'Sign out' }).click();
  await page.getByRole('alert').waitFor();
  await page.goto(`${site.origin}/docs/open`);
  expect(page.url()).toContain('/_flatleaf/login');
});

browserTest('dev mode shows everything with no secret, and can view the site as any audience', async () => {
  const site = await serve({ ...DOCS, 'site.yml': `login: {password: true}\n${RULES}` }, { dev: true });
  const page = await openPage(`${site.origin}/docs/open`, { expectedErrors });
  const view = async (button: string, ...names: string[]) => {
    await page.locator('.view-as summary').click();
    for (const name of names) await page.getByLabel(name).check();
    await Promise.all([
      page.waitForEvent('load'),
      page.locator('.view-as').getByRole('button', { name: button, exact: true }).click(),
    ]);
    return [...(await statusesOf(page, '')), await page.evaluate(async () => (await fetch('/posts/idea')).status)];
  };
  expect(await page.locator('.sidebar .badge.private').count()).toBe(4);
  expect(await view('Not signed in')).toEqual([404, 404, 404, 404]);
  expect(await view('Sign in', 'finance')).toEqual([200, 200, 404, 404]);
  expect(await view('Everything')).toEqual([200, 200, 200, 200]);
});

const hasProxy = spawnSync('oauth2-proxy', ['--version']).status === 0;

(hasProxy ? browserTest : test.skip)("behind oauth2-proxy, with the manual's flags", async () => {
  const [provider, port] = [await startProvider(ACCOUNTS), await freePort()];
  const base = `http://127.0.0.1:${port}`;
  await provider.register([`${base}/oauth2/callback`]);
  const login =
    'login: {proxy: {user: X-Forwarded-Email, groups: X-Forwarded-Groups, trust: [127.0.0.1], signOut: /oauth2/sign_out}}';
  const site = await serve({ ...DOCS, 'site.yml': `${login}\n${RULES}` });
  const flags =
    `provider=oidc oidc-issuer-url=${provider.issuer} client-id=docs client-secret=${SECRETS.FLATLEAF_OIDC_SECRET}
    redirect-url=${base}/oauth2/callback http-address=127.0.0.1:${port} upstream=${site.origin} email-domain=* code-challenge-method=S256
    cookie-secret=${'c'.repeat(32)} cookie-secure=false skip-provider-button skip-auth-route=!=^/_flatleaf/login`.split(
      /\s+/,
    );
  const proxy = spawn(
    'oauth2-proxy',
    [...flags, 'scope=openid email groups'].map((flag) => `--${flag}`),
    { stdio: 'ignore' },
  );
  afterTest(() => proxy.kill('SIGKILL'));
  await eventually(async () => expect((await ask(port, '/docs/open')).status).toBe(200));
  expect((await ask(port, '/docs/team/plan', { headers: { 'X-Forwarded-Email': 'a@example.test' } })).status).toBe(404);
  const page = await openPage(`${base}/docs/team/pay`, { expectedErrors });
  await page.locator('main').getByRole('link', { name: 'Sign in' }).click();
  await signInAs(page, 'small', `${base}/docs/team/pay`);
  expect(await statusesOf(page, base)).toEqual([200, 200, 200]);
  await page.getByRole('link', { name: 'Sign out' }).click();
  await page.getByRole('link', { name: 'Sign in' }).first().waitFor();
  expect(await statusesOf(page, base)).toEqual([404, 404, 404]);
});
