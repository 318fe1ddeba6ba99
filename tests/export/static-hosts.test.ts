import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { flatleaf } from '../support/command.ts';
import { type Files, makeFolder, PNG, post, writeFiles } from '../support/files.ts';
import { nginxTest, startNginx } from '../support/nginx.ts';
import { hrefsIn, serveFolder } from '../support/site.ts';

async function exported(files: Files) {
  const content = makeFolder(files);
  const out = `${makeFolder()}/site`;
  const run = () => flatleaf(['export', content, '--out', out, '--url', 'https://a.test']);
  const { code, stderr } = await run();
  expect(code).toBe(0);
  return { content, out, run, stderr };
}

/** The heading of the page at which a browser would come to rest. */
async function landing(get, start: string) {
  let address = start;
  for (let hops = 0; hops < 5; hops++) {
    const { headers, text } = await get(address);
    const next = headers.location ?? /http-equiv="refresh" content="0; url=([^"]+)/.exec(text)?.[1];
    if (!next) return /<h1[^>]*>(.*?)</.exec(text)?.[1];
    address = next.replace(/^http:\/\/[^/]+/, '');
  }
  return 'a loop';
}

nginxTest('no redirect replaces or shadows a page, whichever file the host tries first', async () => {
  const { out, stderr } = await exported({
    'site.yml': 'title: Home',
    'pages/about.md': post('title: About\nredirect_from: [/about/index.html, /about.html, /old, /old/index.html]'),
    'pages/team.md': post('title: Team'),
    'pages/thief.md': post(
      'title: Thief\naliases: [/team.html, /Team/Index.html, /index.html, /404.html, /team.md/x, /CNAME]',
    ),
  });
  for (const rules of ['', 'try_files $uri $uri.html $uri/ =404;', 'try_files $uri.html $uri $uri/ =404;']) {
    const { get } = await startNginx(out, rules);
    const addresses = [
      '/about',
      '/about/',
      '/about.html',
      '/about/index.html',
      '/old',
      '/team',
      '/team/',
      '/',
      '/404.html',
    ];
    expect(await Promise.all(addresses.map((address) => landing(get, address)))).toEqual([
      ...Array(5).fill('About'),
      ...['Team', 'Team', 'Home', 'Page not found'],
    ]);
  }
  expect(stderr.match(/^pages\/\w+\.md:\d+: warning/gm)).toEqual(Array(6).fill('pages/thief.md:3: warning'));
});

nginxTest('an export has only names that Windows and every host accept, and its links follow', async () => {
  const { out, content } = await exported({
    'site.yml': 'nav: {title: Sharp, url: /tags/c%23}',
    'posts/2025-01-01_aux/index.md': post(
      'tags: [C#, "a:b", aux, "why?", "a*", etc., a.html]\nauthor: \'A "B" <c>\'',
      '![](./a:b.png) [t](/tags/C%23)',
    ),
    'posts/2025-01-01_aux/a:b.png': PNG,
    'docs/con/nul.md': 'Nothing.',
  });
  for (const name of readdirSync(out, { recursive: true }))
    expect(name).not.toMatch(/[#?:*"<>|\\]|[. ](\/|$)|(^|\/)(aux|con|nul)(\.|\/|$)/);
  const { get } = await startNginx(out, 'try_files $uri $uri/index.html =404;');
  const addresses = new Set(['/']);
  for (const file of ['/sitemap.xml', '/llms.txt', '/feed.xml', '/_flatleaf/search.json'])
    for (const [, address] of (await get(file)).text.matchAll(/(?:https:\/\/a\.test|"id":")(\/[^"<)&]*)/g))
      addresses.add(address);
  for (const address of addresses) {
    const { status, text } = await get(address);
    expect([address, status]).toEqual([address, 200]);
    for (const url of hrefsIn(text)) if (url.startsWith('/')) addresses.add(url);
  }
  expect([...addresses]).toEqual(expect.arrayContaining(['/tags/c~23', '/posts/aux~/a~3ab.png', '/docs/con~/nul~.md']));
  expect(await (await serveFolder(content)).status('/tags/c%23')).toBe(200);
});

test("a second export keeps the host's files, and removes those that it wrote itself", async () => {
  const { content, out, run } = await exported({
    'site.yml': 'public: static',
    'static/_redirects': 'a',
    'static/b': 'b',
    'docs/a.md': 'A.',
  });
  const hosts = {
    CNAME: 'a.test',
    '.github/workflows/a.yml': 'a',
    '.well-known/a': 'a',
    _headers: 'a',
    'google1a.html': 'a',
    'wrangler.jsonc': 'a',
    'mine.html': 'a',
    'docs/a/mine.txt': 'a',
  };
  writeFiles(out, hosts);
  rmSync(`${content}/static/_redirects`);
  expect((await run()).code).toBe(0);
  for (const [name, text] of Object.entries(hosts)) expect(readFileSync(`${out}/${name}`, 'utf8')).toBe(text);
  expect(existsSync(`${out}/_redirects`)).toBe(false);
  writeFiles(content, { 'static/CNAME': 'b.test' });
  expect((await run()).code).toBe(0);
  expect(readFileSync(`${out}/CNAME`, 'utf8')).toBe('b.test');
});
