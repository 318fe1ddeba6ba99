import { existsSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import express from 'express';
import { parseSettings } from '../../server/settings/parse.ts';
import { fileCountProblems } from '../../server/tools/export/hosts/file-limits.ts';
import { RULE_HOSTS } from '../../server/tools/export/hosts/limits.ts';
import { browserTest, openPage } from '../support/browser.ts';
import { flatleaf } from '../support/command.ts';
import { type Files, makeFolder, post, treeOf, writeFiles } from '../support/files.ts';
import { releases } from '../support/releases.ts';
import { listenTo, serveFolder } from '../support/site.ts';

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>';
const MOVED = { 'pages/new.md': post('title: New\naliases: [/old]') };

async function exported(host: string, files: Files | string, url = 'https://a.test') {
  const content = typeof files === 'string' ? files : makeFolder(files);
  const out = `${makeFolder()}/site`;
  const run = async (flags = ['--host', host]) => {
    const { code, stderr } = await flatleaf(['export', content, '--out', out, '--url', url, ...flags]);
    expect(code).toBe(0);
    return stderr;
  };
  const read = (name: string) => readFileSync(`${out}/${name}`, 'utf8');
  const linesOf = (name: string) => read(name).match(/^[^#\n].*/gm) ?? [];
  /** Each path with its lines. */
  const headerRules = () =>
    linesOf('_headers')
      .join('\n')
      .split(/\n(?=\/)/)
      .map((rule) => rule.split(/\n +/));
  return { content, out, run, read, linesOf, headerRules, stderr: await run() };
}

function redirectsSetting(count: number) {
  return `redirects:\n${Array.from({ length: count }, (_, i) => `  /gone-${i}: /new\n`).join('')}`;
}

test.each([
  [
    'netlify',
    ['/ /docs 302!', '/caf%C3%A9%20x /docs/a#top 301!', '/old.html /docs/a 301!', '/out https://b.test/ 301!'],
  ],
  [
    'cloudflare',
    [
      '/ /docs 302',
      '/caf%C3%A9%20x /docs/a#top 301',
      '/caf%C3%A9%20x/ /docs/a#top 301',
      '/old.html /docs/a 301',
      '/out https://b.test/ 301',
      '/out/ https://b.test/ 301',
    ],
  ],
])("%s gets the server's redirects as rules", async (host, expected) => {
  const { linesOf, stderr } = await exported(host, {
    'site.yml': 'redirects:\n  /café x: /docs/a#top\n  /out: https://b.test\n  /wiki: https://b.test/Help:tea',
    'docs/a.md': post('aliases: [/old.html]'),
  });
  expect(linesOf('_redirects').sort()).toEqual(expected);
  expect(stderr).toBe('');
});

test('no rule stands at another spelling of a page, where a host would loop', async () => {
  const { linesOf } = await exported('netlify', { 'site.yml': 'addressStyle: html', ...MOVED });
  expect(linesOf('_redirects').filter((line) => !line.startsWith('/ '))).toEqual(['/old /new.html 301!']);
});

test('rules follow a sub-path, a language and an older version', async () => {
  const content = releases(
    { 'v1.0': { 'docs/a.md': post('aliases: [/docs/first]') } },
    {
      'site.yml': 'versions: {tags: v*}\nlanguages: [en, fr]',
      'docs/a.md': 'A.',
      'docs/a.fr.md': post('aliases: [/fr/vieux]'),
    },
  );
  const { linesOf, stderr } = await exported('netlify', content, 'https://a.test/kb');
  expect(linesOf('_redirects')).toEqual(
    expect.arrayContaining(['/kb/fr/vieux /kb/fr/docs/a 301!', '/kb/docs/1.0/first /kb/docs/1.0/a 301!']),
  );
  expect(linesOf('_headers')[0]).toBe('/kb/*');
  expect(stderr).toContain('reads this file only at the top');
});

test.each(['netlify', 'cloudflare'])('the rules for %s name nothing hidden or unlisted', async (host) => {
  const { read } = await exported(host, {
    'site.yml': 'redirects:\n  /a: /posts/zebra_unlisted/zebra.svg\n  /b: /posts/zebra_unlisted#top',
    ...MOVED,
    'drafts/zebra_draft.md': post('aliases: [/zebra-1]'),
    'posts/2999-01-01_zebra_later.md': post('aliases: [/zebra-2]'),
    'posts/2025-01-01_zebra_unlisted/index.md': post('unlisted: true\naliases: [/zebra-3]', '![A](zebra.svg)'),
    'posts/2025-01-01_zebra_unlisted/zebra.svg': SVG,
    'docs/zebra é.md': post('unlisted: true\nid: zebra'),
  });
  expect(read('_redirects')).toContain('/old /new 301');
  expect(read('_redirects') + read('_headers')).not.toMatch(/zebra/i);
  expect(read('zebra-3/index.html')).toContain('/posts/zebra_unlisted');
});

test('pages and SVG files get the headers that the server sends', async () => {
  const { content, headerRules } = await exported('cloudflare', {
    'site.yml': 'allowHosts: [stats.test]\ninject: {head: "<script>window.a = 1</script>"}',
    'docs/a.md': '![A](a.SVG)',
    'docs/a.SVG': SVG,
  });
  const { get } = await serveFolder(content);
  const [[path, ...lines], ofPictures] = headerRules();
  const ours = Object.fromEntries(
    lines.map((line) => line.split(': ')).map(([name, value]) => [name.toLowerCase(), value]),
  );
  const { headers } = await get('/docs/a');
  expect(path).toBe('/*');
  for (const name of ['x-content-type-options', 'x-frame-options', 'referrer-policy'])
    expect(ours[name]).toBe(headers[name]);
  const sourcesOf = (policy: string) => policy.split(/;? /);
  const [served, written] = [headers, ours].map((all) => sourcesOf(all['content-security-policy']));
  const beyondServed = written.filter((source) => !served.includes(source));
  // That of a redirect's page.
  expect(beyondServed).toEqual([expect.stringMatching(/^'sha256-/)]);
  expect(written.filter((source) => source !== beyondServed[0])).toEqual(served);
  const picturePolicy = (await get('/docs/a.SVG')).headers['content-security-policy'];
  expect(ofPictures).toEqual(['/*.SVG', `Content-Security-Policy: ${picturePolicy}`]);
});

browserTest('under those headers a redirect page keeps the anchor, and search works', async () => {
  const { out, headerRules } = await exported('netlify', { ...MOVED, 'docs/a.md': '# Oolong\n\nA tea.' });
  const [[, ...lines]] = headerRules();
  const setHeaders = (response) => response.set(Object.fromEntries(lines.map((line) => line.split(': '))));
  const { origin } = await listenTo(express().use(express.static(out, { extensions: ['html'], setHeaders })));
  const page = await openPage(`${origin}/old/#part`);
  await page.waitForURL(/\/new\/?#part$/);
  await page.goto(`${origin}/search/?q=oolong`);
  await page.locator('main a[href^="/docs/a"]').first().waitFor();
});

test.each([
  ['cloudflare', ['/demo'], ['! Content-Security-Policy']],
  ['netlify', ['/demo.html', '/demo'], []],
])("on %s the owner's own HTML file may still run its scripts", async (host, paths, removals) => {
  const { headerRules } = await exported(host, {
    'site.yml': 'public: static',
    'static/demo.html': '<script>1</script>',
    ...MOVED,
  });
  const policy = "Content-Security-Policy: object-src 'none'; base-uri 'self'; frame-ancestors 'self'";
  expect(headerRules().slice(1)).toEqual(paths.map((path) => [path, ...removals, policy]));
});

test("the owner's rules in `public` win, and an export without --host has them as they were", async () => {
  const owners = {
    _redirects: '/old/ /mine 302\n/shop/* https://b.test/:splat\n',
    _headers: '/*\n  x-frame-options: DENY\n  ! Referrer-Policy\n/fonts/*\n  Access-Control-Allow-Origin: *\n',
  };
  const { linesOf, headerRules, run, out } = await exported('cloudflare', {
    'site.yml': 'public: static\nhome: pages/home.md',
    'pages/home.md': 'Home.',
    'static/_redirects': owners._redirects,
    'static/_headers': owners._headers,
    'pages/new.md': post('aliases: [/old, /older.html]'),
  });
  expect(linesOf('_redirects').filter((line) => !line.startsWith('/home'))).toEqual([
    '/old/ /mine 302',
    '/older.html /new 301',
    '/shop/* https://b.test/:splat',
  ]);
  expect(headerRules()).toEqual([
    [
      '/*',
      'X-Content-Type-Options: nosniff',
      expect.stringMatching(/^Content-Security-Policy: /),
      'x-frame-options: DENY',
      '! Referrer-Policy',
    ],
    ['/fonts/*', 'Access-Control-Allow-Origin: *'],
  ]);
  const first = treeOf(out);
  await run();
  expect(treeOf(out)).toEqual(first);
  await run([]);
  expect(treeOf(out)).toMatchObject(owners);
});

test("the rules for single files follow the owner's rule for the whole site, which would undo them", async () => {
  const { headerRules } = await exported('cloudflare', {
    'site.yml': 'public: static',
    'static/_headers': '/*\n  X-Frame-Options: DENY\n/docs/*\n  X-Mine: 1\n',
    'static/demo.html': 'A',
    'docs/a.md': '![A](a.svg)',
    'docs/a.svg': SVG,
  });
  expect(headerRules().map(([path]) => path)).toEqual(['/*', '/*.svg', '/demo', '/docs/*']);
});

test("the owner's rules in the output folder outlast every export, and ours go with their page", async () => {
  const { content, out, run, read } = await exported('netlify', { ...MOVED, 'docs/a.md': 'A.' });
  await run([]);
  expect(existsSync(`${out}/_redirects`)).toBe(false);
  const owners = Buffer.from('# caf\xE9\r\n/mine /docs/a\r\n', 'latin1');
  writeFileSync(`${out}/_redirects`, owners);
  await run();
  expect(read('_redirects')).toMatch(/\/mine \/docs\/a.*\/old \/new 301!/s);
  writeFiles(content, { 'pages/new.md': post('draft: true\naliases: [/old]') });
  await run();
  expect(read('_redirects')).not.toContain('/new');
  await run([]);
  expect(readFileSync(`${out}/_redirects`)).toEqual(owners);
});

test("past Cloudflare's limits on redirects the rest stay pages, and the owner's keep their room", async () => {
  const { linesOf, stderr, read } = await exported('cloudflare', {
    'site.yml': `public: static\nhome: pages/home.md\n${redirectsSetting(2000)}  /long: https://b.test/${'a'.repeat(1000)}`,
    'static/_redirects': '/mine /new',
    'pages/home.md': 'Home.',
    'pages/new.md': 'New.',
  });
  const lines = linesOf('_redirects');
  expect(lines).toHaveLength(2000);
  expect(lines[0]).toBe('/mine /new');
  expect(lines.filter((line) => line.length > 1000)).toEqual([]);
  expect(stderr).toMatch(/_redirects:1: warning: \d redirects would pass the limits of Cloudflare Pages/);
  expect(read('gone-1999/index.html')).toContain('url=/new');
});

test("past Cloudflare's limits on headers and on a file's size, the export stays within them or warns", async () => {
  const hosts = Array.from({ length: 30 }, (_, i) => `host-${i}.example.test`);
  const pages = Object.fromEntries(Array.from({ length: 101 }, (_, i) => [`static/${i}.html`, 'A']));
  const content = makeFolder({
    'site.yml': `public: static\nallowHosts: [${hosts}]`,
    ...MOVED,
    ...pages,
    'static/big.zip': '',
  });
  truncateSync(`${content}/static/big.zip`, 25 * 1024 * 1024 + 1);
  const { linesOf, headerRules, stderr } = await exported('cloudflare', content);
  expect(headerRules()).toHaveLength(100);
  expect(linesOf('_headers').filter((line) => line.length > 2000)).toEqual([]);
  expect(stderr).toContain('takes 100 header rules, so this lacks 2 rules');
  expect(stderr).toContain('longer than the 2000 characters');
  expect(stderr).toContain('static/big.zip:1: warning: this file is larger than the 25 MiB');
});

test.each([
  ['cloudflare', 20_000, 'the export has 20001 files, and Cloudflare Pages takes 20000'],
  ['netlify', 54_000, 'this folder has 54001 files, and Netlify takes 54000 in one'],
])('%s takes %d files, and one more is a warning', (host, most, message) => {
  const problemsWith = (length: number) => {
    const files = Array.from({ length }, (_, i) => `/posts/${i}.html`);
    return fileCountProblems(files, 'site', RULE_HOSTS[host], parseSettings({}));
  };
  expect(problemsWith(most)).toEqual([]);
  expect(problemsWith(most + 1)).toMatchObject([{ message, hint: expect.stringContaining('addressStyle: slash') }]);
});
