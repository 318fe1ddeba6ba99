import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { get } from 'node:http';
import { flatleaf, startServer } from '../support/command.ts';
import { crawl, notOk } from '../support/crawl.ts';
import { eventually, makeFolder, PNG, post, writeFiles } from '../support/files.ts';
import { serve, serveFolder } from '../support/site.ts';

test('--help lists the commands, and --version gives the version', async () => {
  const { stdout } = await flatleaf(['--help']);
  for (const name of ['serve', 'dev', 'new', 'publish', 'check', 'export', 'init'])
    expect(stdout).toContain(`  ${name} `);
  expect((await flatleaf(['--version'])).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
});

test.each([[['srve']], [['serve', '--port', 'x']], [['serve', '--url', 'example.com']], [['new']], [[]]])(
  'wrong usage %j exits 2',
  async (args) => {
    expect((await flatleaf(args)).code).toBe(2);
  },
);

test('a missing folder, a busy port and a broken site.yml each give one line and exit 1', async () => {
  const { port, folder } = await serve({ 'docs/a.md': 'A.' });
  for (const [args, message] of [
    [['nowhere'], 'no content folder at nowhere'],
    [['--docs', 'nowhere'], 'no folder at nowhere'],
    [[folder, '--port', String(port)], `port ${port} is already in use`],
    [[makeFolder({ 'site.yml': 'perPage: 0' })], 'site.yml:1: `perPage` cannot be "0"'],
  ]) {
    const { code, stderr } = await flatleaf(['serve', ...args]);
    expect([code, stderr.trim().split('\n')]).toEqual([1, [expect.stringContaining(message)]]);
  }
});

test('--docs alone reads nothing else', async () => {
  const cwd = makeFolder({ 'manual/a.md': 'A.', 'content/posts/2025-01-01_b.md': 'B.' });
  const { get } = await startServer(['serve', '--docs', 'manual'], { cwd });
  expect([(await get('/docs/a')).status, (await get('/posts/b')).status]).toEqual([200, 404]);
});

test('a flag beats the environment, which beats site.yml', async () => {
  const folder = makeFolder({ 'site.yml': 'url: https://a.test/file', 'docs/a.md': 'A.' });
  const env = { FLATLEAF_URL: 'https://a.test/env' };
  expect((await (await startServer(['serve', folder], { env })).get('/env/docs/a')).status).toBe(200);
  expect(
    (await (await startServer(['serve', folder, '--url', 'https://a.test/flag'], { env })).get('/flag/docs/a')).status,
  ).toBe(200);
});

test('SIGTERM finishes the request under way, and exits 0', async () => {
  const plugin = `export default { name: 'slow', after(html) {
    console.log('rendering');
    return new Promise((resolve) => process.once('SIGTERM', () => setImmediate(resolve, html)));
  } }`;
  const server = await startServer([
    'serve',
    makeFolder({ 'site.yml': 'plugins: slow.mjs', 'slow.mjs': plugin, 'docs/a.md': 'Slow.' }),
  ]);
  const answer = server.get('/docs/a');
  await eventually(() => expect(server.output.stdout).toContain('rendering'));
  server.child.kill('SIGTERM');
  expect(await answer).toMatchObject({ status: 200, text: expect.stringContaining('Slow.') });
  expect((await server.ended).code).toBe(0);
});

test('SIGTERM lets a slow reader have all of a large answer', async () => {
  const text = 'Many words. '.repeat(1_000_000);
  const folder = makeFolder({ 'site.yml': 'views: views', 'views/page.eta': text, 'pages/a.md': 'A.' });
  const { origin, child, output, ended } = await startServer(['serve', folder]);
  const [response] = await once(get(`${origin}/a`), 'response');
  child.kill('SIGTERM');
  await eventually(() => expect(output.stdout).toContain('Stopping'));
  expect(Buffer.concat(await response.toArray()).length).toBe(text.length);
  expect((await ended).code).toBe(0);
});

test.each([
  [[], [200, 200, 404]],
  [
    ['--kind', 'blog'],
    [200, 404, 404],
  ],
  [
    ['--kind', 'docs'],
    [404, 404, 200],
  ],
])('init %j makes a site with no problems, and never overwrites one', async (flags, statuses) => {
  const cwd = makeFolder();
  expect((await flatleaf(['init', ...flags], { cwd })).code).toBe(0);
  const { site, status, get } = await serveFolder(`${cwd}/content`);
  expect(await Promise.all(['/posts/hello_world', '/docs', '/guide/first-page'].map(status))).toEqual(statuses);
  expect([notOk(await crawl(get, ['/'])), site.problems()]).toEqual([[], []]);
  expect((await flatleaf(['init'], { cwd })).code).toBe(1);
});

test("new writes today's post, and never overwrites", async () => {
  const cwd = makeFolder({ 'content/site.yml': 'author: Kim' });
  const file = (await flatleaf(['new', 'Tea: a "guide"'], { cwd })).stdout.trim();
  expect(file).toMatch(/^content\/posts\/\d{4}-\d\d-\d\d_tea_a_guide\.md$/);
  expect((await serveFolder(`${cwd}/content`)).site.posts()[0].yaml).toEqual({
    title: 'Tea: a "guide"',
    author: 'Kim',
    date: expect.stringMatching(/^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d \+00:00$/),
  });
  writeFiles(cwd, { [file]: 'Mine.' });
  expect((await flatleaf(['new', 'tea_a_guide'], { cwd })).code).toBe(1);
  expect(readFileSync(`${cwd}/${file}`, 'utf8')).toBe('Mine.');
  expect((await flatleaf(['new', 'x', '--draft'], { cwd })).stdout).toMatch(/^content\/drafts\//);
});

test('publish moves a draft with its folder, and takes out what would hide it', async () => {
  const folder = makeFolder({
    'drafts/tea/index.md': '---\r\ntitle: Tea # hot\r\ndraft: true\r\n---\r\n![](cup.png)\r\n',
    'drafts/tea/cup.png': PNG,
  });
  expect((await flatleaf(['publish', 'tea', '--content', folder])).code).toBe(0);
  const [name] = readdirSync(`${folder}/posts`);
  expect(name).toMatch(/^\d{4}-\d\d-\d\d_tea$/);
  expect(readFileSync(`${folder}/posts/${name}/index.md`, 'utf8')).toBe(
    '---\r\ntitle: Tea # hot\r\n---\r\n![](cup.png)\r\n',
  );
  expect(existsSync(`${folder}/drafts/tea`)).toBe(false);
  expect(await (await serveFolder(folder)).status('/posts/tea/cup.png')).toBe(200);
});

test('publish takes along an image that lay loose among the drafts', async () => {
  const folder = makeFolder({ 'drafts/tea.md': post('title: Tea', '![](cup.png)'), 'drafts/cup.png': PNG });
  await flatleaf(['publish', 'tea.md', '--content', folder]);
  const { article, status } = await serveFolder(folder);
  expect(await article('/posts/tea')).toContain('src="/posts/tea/cup.png"');
  expect(await status('/posts/tea/cup.png')).toBe(200);
});

test('publish names the nearest draft', async () => {
  const result = await flatleaf(['publish', 'tae', '--content', makeFolder({ 'drafts/tea.md': 'Tea.' })]);
  expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining('Did you mean `tea`?') });
});
