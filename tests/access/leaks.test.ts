import { readFileSync, symlinkSync } from 'node:fs';
import express from 'express';
import { createSite } from '../../server/index.ts';
import { asReader, PROXY } from '../support/access.ts';
import { flatleaf } from '../support/command.ts';
import { afterTest, eventually, makeFolder, PNG, post } from '../support/files.ts';
import { exportedLeaksOf, leaksOf } from '../support/leaks.ts';
import { candidatesOf, imagesIn, photo } from '../support/pictures.ts';
import { releases } from '../support/releases.ts';
import { hrefsIn, listenTo, serve, serveFolder } from '../support/site.ts';

const SITE = {
  'site.yml': `${PROXY}
url: https://a.test
cards: true
languages: [en, fr]
markdown: {wikiLinks: true}
nav: [{title: Zebra menu, url: docs/team/zebra.md}]
sidebar: [index.md, {title: Zebra group, items: [team/]}]
redirects: {/old: docs/team/zebra.md}
access:
  docs/team: signed-in
  docs/team/pay: [finance, '@pay.test', Boss@example.test]
  posts/2025-01-02_zebra.md: signed-in
  includes/zebra.md: signed-in
`,
  'docs/index.md': '# Start\n\nPublic xylophone.',
  'docs/team/zebra.md': post('aliases: [/former]', '# Zebra plan\n\n[[index]] ![](a.jpg) {include-file: zebra}'),
  'docs/team/zebra.fr.md': '# Zebra en français',
  'docs/team/a.jpg': await photo(),
  'docs/team/pay/rates.md': '# Rates\n\nOkapi.',
  'includes/zebra.md': 'Zebra part.',
  'posts/2025-01-01_tea.md': post('tags: [drinks]\nseries: S'),
  'posts/2025-01-02_zebra.md': post(
    'tags: [drinks, zebras]\nseries: S\nauthor: Zebra',
    'Zebra ![](2025-01-02_zebra/b.png)',
  ),
  'posts/2025-01-02_zebra/b.png': PNG,
  'drafts/giraffe.md': 'Giraffe.',
};

test('nothing of a private page reaches the public, also once a signed-in reader has filled every cache', async () => {
  const site = await serve(SITE);
  const member = asReader(site, 'a@example.test');
  const seen = await leaksOf(member);
  expect(seen).toEqual(
    expect.arrayContaining(['/', '/rss.xml', '/sitemap.xml', '/api/posts', '/llms.txt', '/docs', '/api/search?q=zebr']),
  );
  const page = await member.text('/docs/team/zebra');
  expect(page).toContain('Zebra part');
  const card = /og:image" content="https:\/\/a\.test([^"]+)/.exec(page)[1];
  const sizes = imagesIn(page)
    .flatMap(candidatesOf)
    .map(({ url }) => url);
  expect(sizes.length).toBeGreaterThan(1);
  const own = [
    '/docs/team/zebra',
    '/docs/team/zebra.md',
    '/fr/docs/team/zebra',
    '/docs/team/a.jpg',
    '/posts/zebra/b.png',
    '/old',
    '/former',
    '/tags/zebras',
    '/api/posts/zebra',
    card,
    ...sizes,
  ];
  for (const path of own) {
    const { status, headers } = await member.get(path);
    expect([path, status < 400, headers['cache-control']]).toEqual([path, true, expect.stringMatching(/^private/)]);
    expect([path, await site.status(path)]).toEqual([path, 404]);
  }
  expect(await leaksOf(site)).toEqual([]);
  expect(await exportedLeaksOf(site.folder)).toEqual([]);
  expect(JSON.stringify(site.site.posts())).not.toMatch(/zebra/i);
  expect(await member.status('/posts/giraffe')).toBe(404);
});

test('a private page gives the same 404 as a missing one, with a link to sign in that leads back', async () => {
  const site = await serve(SITE);
  const [hidden, missing] = [await site.get('/docs/team/pay/rates'), await site.get('/docs/team/pay/ratez')];
  expect(hrefsIn(await site.text('/docs/team/index.md'))).toContain('/_flatleaf/login?to=%2Fdocs%2Fteam');
  expect(hidden.text).toBe(missing.text.replaceAll('ratez', 'rates'));
  expect(Object.keys(hidden.headers)).toEqual(Object.keys(missing.headers));
  expect(hrefsIn(hidden.text)).toContain('/_flatleaf/login?to=%2Fdocs%2Fteam%2Fpay%2Frates');
});

test.each([
  ['a@example.test', '', 404],
  ['a@example.test', 'staff, finance', 200],
  ['a@example.test', 'Finance', 404],
  ['a@PAY.test', '', 200],
  ['a@sub.pay.test', '', 404],
  ['a@pay.test@example.test', '', 404],
  ['boss@example.test', '', 200],
  ['finance', '@pay.test, boss@example.test', 404],
  ['x@example.test, boss@example.test', 'finance', 404],
])('%s in the groups "%s" gets %i', async (user, groups, status) => {
  const reader = asReader(await serve(SITE), user, groups);
  expect(await reader.status('/docs/team/pay/rates')).toBe(status);
  expect(/rates/.test(await reader.text('/api/search?q=okapy'))).toBe(status === 200);
});

test('headers count only from the trusted addresses', async () => {
  const site = await serve({ ...SITE, 'site.yml': SITE['site.yml'].replace('127.0.0.1', '10.0.0.0/8') });
  expect(
    (await asReader(site, 'a@example.test').get('/docs/team/zebra', { 'X-Forwarded-For': '10.0.0.1' })).status,
  ).toBe(404);
});

test('a private page is marked in itself, wherever a page lists it, in search and in the API', async () => {
  const files = { 'pages/news.md': '{latest-posts: 2}', 'docs/team/yak.md': '# Yak' };
  const member = asReader(await serve({ ...SITE, ...files }), 'a@example.test');
  for (const path of ['/docs/team/zebra', '/docs', '/', '/archive'])
    expect(await member.text(path)).toContain('badge private');
  const lists = [
    ['/news', 'class="latest-posts"'],
    ['/posts/tea', 'class="post-series"'],
    ['/posts/tea', 'class="neighbours"'],
    ['/docs', 'class="neighbours"'],
    ['/docs', 'aria-label="Pages that link here"'],
    ['/docs/team', 'class="plain cards"'],
    ['/docs/team/zebr', 'class="further"'],
  ];
  for (const [path, start] of lists) {
    const [list] = (await member.text(path)).split(start)[1].split(/<\/(?:ul|nav)>/);
    expect([start, list]).toEqual([start, expect.stringContaining('badge private')]);
  }
  expect((await member.text('/posts/tea')).match(/<h1.*<\/h1>/)[0]).not.toContain('badge');
  expect(await member.text('/docs')).toMatch(/href="\/docs\/team"[^>]*>Team <span class="badge private">/);
  expect(await member.text('/llms.txt')).toContain('[Zebra plan · Private]');
  expect(await member.text('/api/search?q=plan')).toContain('Private');
  expect(JSON.parse(await member.text('/api/posts/zebra')).private).toBe(true);
});

test('a page cannot include what some of its readers may not see, by any name', async () => {
  const folder = makeFolder({
    ...SITE,
    'site.yml': `${SITE['site.yml']}  includes/pay.md: [finance, '@pay.test', boss@example.test]`,
    'includes/pay.md': 'Okapi',
    'docs/index.md': 'Start {include-file: zebra} {include-file: link}',
    'docs/team/zebra.md': 'Team {include-file: link}',
    'docs/team/pay/more.md': '{include-file: zebra} {include-file: link}',
  });
  symlinkSync('pay.md', `${folder}/includes/link.md`);
  const boss = asReader(await serveFolder(folder), 'boss@example.test', 'finance');
  expect(await boss.text('/docs/team/pay/more')).toMatch(/Zebra part.*Okapi/s);
  for (const path of ['/docs', '/docs/team/zebra']) expect(await boss.text(path)).not.toMatch(/Zebra part|Okapi/);
  expect((await flatleaf(['check', folder])).stdout).toMatch(/docs\/index.md:1.* error.*is hidden from readers/);
});

test('a rule holds for the same path in older versions, and so does one that only the version had', async () => {
  const folder = releases(
    {
      v1: {
        'manual/index.md': 'One',
        'manual/team/a.md': 'Zebra',
        'manual/team/b.png': PNG,
        'manual/then.md': 'Zebra',
        'site.yml': 'docs: manual\naccess: {manual/then.md: signed-in}',
      },
    },
    {
      manual: null,
      'docs/index.md': 'Two',
      'docs/team/c.md': 'Zebra',
      'site.yml': `${PROXY}\nversions: [{name: old, ref: v1}]\naccess: {docs/team: signed-in}`,
    },
  );
  const site = await serveFolder(folder);
  for (const path of ['/docs/old/team/a', '/docs/old/team/b.png', '/docs/old/then'])
    expect([path, await asReader(site, 'a').status(path), await site.status(path)]).toEqual([path, 200, 404]);
  expect(await asReader(site, 'a').text('/api/search?q=zebra&version=old')).toContain('team/a');
  expect(await leaksOf(site, ['/api/search?q=zebr&version=old'])).toEqual([]);
  expect(await exportedLeaksOf(folder)).toEqual([]);
});

test("under `from`, another tool's snippets and menus keep to the rules", async () => {
  const site = await serve({
    'site.yml': `from: mkdocs\n${PROXY}\naccess: {docs/team: signed-in}`,
    'mkdocs.yml': 'site_name: A\nnav: [index.md, {Zebra title: team/a.md}]\nmarkdown_extensions: [pymdownx.snippets]',
    'docs/index.md': '# Start\n\n--8<-- "docs/team/a.md"',
    'docs/team/a.md': '# Zebra',
  });
  expect(await asReader(site, 'a').text('/team/a/')).toContain('Zebra');
  expect(await leaksOf(site)).toEqual([]);
});

test('a site that is private as a whole shows its name and its logo, and nothing else', async () => {
  const site = await serve({
    'site.yml': `${PROXY}\ntitle: Handbook\ndescription: Zebra\nfooter: Zebra\nlogo: /logo.png\npublic: public\ncss: own.css\naccess: {.: staff}`,
    'own.css': '.zebra {}',
    'public/logo.png': PNG,
    'public/notes.txt': 'Zebra',
    'docs/a.md': 'Zebra',
  });
  for (const path of ['/', '/docs/a', '/nothing', '/notes.txt', '/feed.xml', '/robots.txt', '/api/posts'])
    expect((await site.get(path)).headers.location).toBe(`/_flatleaf/login?to=${encodeURIComponent(path)}`);
  const outsider = await asReader(site, 'a').get('/docs/a');
  expect(outsider).toMatchObject({ status: 403, text: expect.stringContaining('Handbook') });
  expect(outsider.text).not.toMatch(/zebra/i);
  for (const url of [...hrefsIn(outsider.text).filter((url) => !/logout/.test(url)), '/healthz'])
    expect([url, await site.status(url)]).toEqual([url, 200]);
  expect(await asReader(site, 'a', 'staff').status('/notes.txt')).toBe(200);
  expect((await flatleaf(['export', site.folder, '--out', `${makeFolder()}/out`])).stderr).toContain(
    'the whole site is private',
  );
});

test("under a mount, `identify` says who asks, and the host's word puts nothing into a shared cache", async () => {
  const identify = async (request) => request.get('X-User') && { id: 'a', groups: [request.get('X-Groups')] };
  const site = await createSite({
    content: makeFolder({ ...SITE, 'site.yml': 'access: {docs/team: staff}' }),
    identify,
  });
  afterTest(() => site.close());
  const caching = (_request, response, next) => {
    response.set({ 'Cache-Control': 'public, max-age=600', 'CDN-Cache-Control': 'max-age=600' });
    next();
  };
  const host = await listenTo(express().use(caching).use('/kb', site.app));
  const missing = await host.get('/kb/docs/team/zebra');
  expect([missing.headers['cache-control'], missing.text.includes('/kb/_flatleaf/login?to=')]).toEqual([
    'no-store',
    true,
  ]);
  expect(await host.text('/kb/elsewhere')).toContain('/kb/_flatleaf/login?to=%2Fkb%2Felsewhere');
  expect(await host.text('/kb/_flatleaf/login')).toContain('Cannot GET');
  const atRoot = await listenTo(express().use(site.app));
  expect(await atRoot.text('/docs/team/zebra')).toContain('/_flatleaf/login?to=');
  expect(await atRoot.text('/elsewhere')).toContain('Cannot GET');
  for (let round = 0; round < 2; round++) {
    const { status, headers } = await asReader(host, 'a', 'staff').get('/kb/docs/team/zebra');
    expect([status, headers['cache-control'], headers['cdn-cache-control']]).toEqual([
      200,
      'private, max-age=0, must-revalidate',
      undefined,
    ]);
    expect([
      await host.status('/kb/docs/team/zebra'),
      await asReader(host, 'a', 'x').status('/kb/docs/team/zebra'),
    ]).toEqual([404, 404]);
  }
});

test('a new rule holds at once, in pages that were cached and in search', async () => {
  const site = await serve({ 'site.yml': '', 'docs/a.md': 'Zebra', 'docs/b.md': 'Tea' });
  expect(await leaksOf(site)).not.toEqual([]);
  site.write({ 'site.yml': `${PROXY}\naccess: {docs/a.md: staff}` });
  await eventually(async () => expect(await site.status('/docs/a')).toBe(404));
  expect(await leaksOf(site)).toEqual([]);
  expect(await asReader(site, 'a', 'staff').text('/api/search?q=zebra')).toContain('/docs/a');
});

test('an export says how many pages it left out, and has no link to sign in', async () => {
  const out = `${makeFolder()}/out`;
  const { stdout } = await flatleaf([
    'export',
    makeFolder({ ...SITE, 'site.yml': SITE['site.yml'].replace(PROXY, '') }),
    '--out',
    out,
  ]);
  expect(stdout).toContain('Left out 4 private pages');
  expect(readFileSync(`${out}/404.html`, 'utf8')).not.toContain('login');
});

test('`check` warns of each link that some of a page’s readers cannot follow', async () => {
  const links =
    '[a](team/zebra.md)\n\n![b](team/a.jpg)\n\n[c](/tags/zebras)\n\n[d](/posts/zebra/b.png)\n\n[e](/posts/tea)\n\n{latest-posts: 3}';
  const folder = makeFolder({ ...SITE, 'docs/index.md': links, 'docs/team/b.md': '[a](pay/rates.md) [b](zebra.md)' });
  const { code, stdout } = await flatleaf(['check', folder]);
  expect([code, stdout.match(/\S+(?=:? warning.* is private)/g).map((place) => /docs.*\d/.exec(place)[0])]).toEqual([
    0,
    ['docs/index.md:1', 'docs/index.md:3', 'docs/index.md:5', 'docs/index.md:7', 'docs/team/b.md:1'],
  ]);
});

test('`check` warns of a private link in the banner or the footer, but not in a menu', async () => {
  const lines = "banner: '[a](docs/team/zebra.md)'\nfooter: '[b](/posts/zebra) [c](/posts/tea)'\n";
  const { code, stdout } = await flatleaf(['check', makeFolder({ ...SITE, 'site.yml': lines + SITE['site.yml'] })]);
  expect(code).toBe(0);
  expect(stdout.match(/site\.yml.*is private/g)).toEqual([
    'site.yml:1: warning: `docs/team/zebra.md` under `banner` is private',
    'site.yml:2: warning: `/posts/zebra` under `footer` is private',
  ]);
});
