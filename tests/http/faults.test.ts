// A fault never looks like an edit, and never takes more than its own page down.
import { execFileSync } from 'node:child_process';
import { chmodSync, renameSync, truncateSync } from 'node:fs';
import { asOrdinaryUser, flatleaf, startServer } from '../support/command.ts';
import { eventually, makeFolder, post, writeFiles } from '../support/files.ts';
import { brief, serve } from '../support/site.ts';

const FOOTER = 'views/partials/footer.eta';
const SITE = {
  'site.yml': 'views: views',
  [FOOTER]: 'Good footer',
  'posts/2025-01-01_a.md': 'Alpha.',
  'docs/b.md': 'Beta.',
};
const logs = (server, words: string) => eventually(() => expect(server.output.stdout).toContain(words));
const shows = (server, address: string, words: string) =>
  eventually(async () => expect((await server.get(address)).text).toContain(words));

test.each([
  [FOOTER, '<footer>\n<%= it.sit.title %>\n</footer>', 2, "reading 'title'"],
  [FOOTER, 'a\n\n<% if ( %>\nb', 3, 'Unexpected'],
  [FOOTER, 'a\n<%= it.site.title', 2, 'unclosed tag'],
  [FOOTER, "\n<%~ include('partials/absent') %>", 2, 'there is no template partials/absent.eta'],
  ['views/404.eta', '<%= it.a.b %>', 1, "reading 'b'"],
  ['views/post.eta', '\n\n<%= it.post.image.url %>', 3, "reading 'url'"],
])('check fails for %s with %j, at line %i', async (file, text, line, words) => {
  const folder = makeFolder({ ...SITE, [file]: text });
  const { code, stdout } = await flatleaf(['check', folder, '--json']);
  expect([code, JSON.parse(stdout)]).toMatchObject([1, [{ file, line, message: expect.stringContaining(words) }]]);
});

test('a template that fails every page stops a start and an export, with its line', async () => {
  const folder = makeFolder({ ...SITE, [FOOTER]: '\n<%= it.sit.title %>' });
  for (const args of [
    ['serve', '--port', '0'],
    ['export', '--out', makeFolder()],
  ])
    expect(await flatleaf([...args, folder])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(`${FOOTER}:2`),
    });
});

test('a saved template that fails is held back, while texts still go live', async () => {
  const site = await serve(SITE);
  site.write({ [FOOTER]: '<%= it.sit.title %>' });
  await eventually(() => expect(brief(site.site.problems())).toEqual([`${FOOTER}:1 error`]));
  site.write({ 'docs/b.md': 'Gamma.' });
  await shows(site, '/docs/b', 'Gamma.');
  expect(await site.text('/posts/a')).toContain('Good footer');
  site.write({ [FOOTER]: 'Better footer' });
  await shows(site, '/posts/a', 'Better footer');
  await eventually(() => expect(site.site.problems()).toEqual([]));
});

test.each([
  { 'site.yml': 'views: other', 'other/doc.eta': '<%= it.a.b %>' },
  {
    'site.yml': 'views: views\nplugins: p.mjs',
    'p.mjs': "export default { name: 'p', before() { throw new Error('no') } }",
  },
])('settings that make pages fail are held back (%#)', async (files) => {
  const site = await serve(SITE);
  site.write(Object.fromEntries(Object.entries(files).reverse()));
  await eventually(() => expect(site.site.problems()[0].hint).toContain('last good'));
  expect(await site.text('/docs/b')).toMatch(/Beta.*Good footer/s);
});

const PLUGIN = `export default { name: 'shaky', commands: {
  async late() { for (const end = Date.now() + 20; Date.now() < end; ); throw new Error('too late'); },
  stray() { Promise.reject(new Error('forgotten')); setTimeout(() => { throw new Error('in a timer'); }); return 'Fine'; },
  never: () => new Promise(() => {}),
} }`;

test("a plugin's late failure fails its page, and its stray errors are logged", async () => {
  const files = { 'site.yml': 'plugins: p.mjs', 'p.mjs': PLUGIN, 'docs/stray.md': '{stray: a}' };
  const server = await startServer(['serve', makeFolder({ ...files, 'docs/late.md': '{late: a}' })]);
  expect((await server.get('/docs/late')).status).toBe(500);
  await shows(server, '/docs/stray', 'Fine');
  for (const words of ['the plugin shaky failed: too late', 'forgotten, at', 'in a timer']) await logs(server, words);
  expect((await server.get('/docs/stray')).status).toBe(200);
  const exported = await flatleaf(['export', makeFolder(files), '--out', makeFolder()]);
  expect(exported).toMatchObject({ code: 0, stderr: expect.stringContaining('forgotten') });
});

test('a command that never answers fails only its page, and is named', async () => {
  const folder = makeFolder({
    'site.yml': 'plugins: p.mjs',
    'p.mjs': PLUGIN,
    'posts/2025-01-01_a.md': 'Alpha.',
    'posts/2025-01-02_b.md': 'Words {never: a}.',
    'docs/long.md': `${'Long words.\n\n'.repeat(3000)}{never: a}`,
  });
  const server = await startServer(['serve', folder]);
  const exporting = flatleaf(['export', folder, '--out', makeFolder()]);
  const answers = await Promise.all(
    ['/', '/feed.xml', '/posts/a', '/posts/b', '/docs/long'].map((address) => server.get(address)),
  );
  expect(answers.map(({ status }) => status)).toEqual([200, 200, 200, 500, 500]);
  await logs(server, 'the plugin shaky failed: it gave no answer within 20 seconds');
  expect(await exporting).toMatchObject({ code: 1, stderr: expect.stringContaining('the plugin shaky failed') });
});

test('a list that lacked an excerpt gets it once the plugin answers', async () => {
  let calls = 0;
  const commands = { flaky: async () => (calls++ === 0 ? Promise.reject(new Error('busy')) : 'Answered') };
  for (const address of ['/', '/feed.xml', '/api/posts']) {
    calls = 0;
    const site = await serve({ 'posts/2025-01-01_a.md': 'Words {flaky: a}.' }, { plugins: [{ name: 'p', commands }] });
    expect(await site.text(address)).not.toContain('Answered');
    expect(await site.text(address)).toContain('Answered');
  }
});

test('while the content folder is away the last good site stays, and then it catches up', async () => {
  const site = await serve({ ...SITE, 'site.yml': 'views: views\ntitle: Kettle' });
  renameSync(site.folder, `${site.folder}-away`);
  await eventually(() =>
    expect(site.log.at(-1)).toMatchObject({ event: 'failure', message: expect.stringContaining('is gone') }),
  );
  expect(await site.text('/posts/a')).toMatch(/Kettle.*Alpha.*Good footer/s);
  writeFiles(`${site.folder}-away`, { 'docs/b.md': 'Gamma.' });
  renameSync(`${site.folder}-away`, site.folder);
  await shows(site, '/docs/b', 'Gamma.');
});

test.each(['docs', 'docs/b.md'])('while %s is locked it keeps its last text, and other saves go live', async (name) => {
  const folder = makeFolder(SITE);
  const server = await startServer(['serve', folder, '--poll'], asOrdinaryUser());
  chmodSync(`${folder}/${name}`, 0);
  await logs(server, 'cannot be read (EACCES)');
  writeFiles(folder, { 'posts/2025-01-01_a.md': post('draft: true') });
  await eventually(async () => expect((await server.get('/posts/a')).status).toBe(404));
  const { text } = await server.get('/docs/b');
  chmodSync(`${folder}/${name}`, 0o755);
  expect(text).toContain('Beta.');
});

test('when file descriptors run out nothing is withdrawn, and nothing stays broken', async () => {
  const folder = makeFolder({ 'posts/2025-01-01_c.md': '{include-file: p}', 'includes/p.md': 'Part.' });
  const program = `import fs from 'node:fs';
    import { setTimeout as pause } from 'node:timers/promises';
    const { createSite } = await import('./dist/index.js');
    const log = [];
    const site = await createSite({ content: process.argv[1], poll: true, cache: false, logger: (event) => log.push(event.message) });
    const until = async (words) => { while (!log.some((line) => line?.includes(words))) await pause(10); };
    const held = [];
    try { for (;;) held.push(fs.openSync('/dev/null')); } catch {}
    await until('EMFILE');
    const during = site.posts().length;
    for (const descriptor of held) fs.closeSync(descriptor);
    await until('can be read again');
    console.log(JSON.stringify([during, (await site.post('c')).content, site.problems()]));
    process.exit();`;
  const script = 'ulimit -n 200; exec "$0" --input-type=module -e "$1" "$2"';
  const output = execFileSync('sh', ['-c', script, process.execPath, program, folder], { encoding: 'utf8' });
  expect(JSON.parse(output)).toEqual([1, '<p>Part.</p>\n', []]);
});

test('the start of a huge video is sent without reading the rest, and its ETag follows a change', async () => {
  const folder = makeFolder({ 'docs/a.md': 'A.', 'docs/film.mp4': 'Start' });
  // With no blocks on the disk. Reading all of it would take hours.
  truncateSync(`${folder}/docs/film.mp4`, 2 ** 40);
  const server = await startServer(['serve', folder]);
  const first = await server.get('/docs/film.mp4', { Range: 'bytes=0-4' });
  expect(first).toMatchObject({ status: 206, text: 'Start' });
  truncateSync(`${folder}/docs/film.mp4`, 2 ** 39);
  await eventually(async () =>
    expect((await server.get('/docs/film.mp4', { Range: 'bytes=0-4' })).headers.etag).not.toBe(first.headers.etag),
  );
});

test('`--keep-alive` sets how long an idle connection stays', async () => {
  const server = await startServer(['serve', makeFolder(SITE), '--keep-alive', '620']);
  expect((await server.get('/', { Connection: 'keep-alive' })).headers['keep-alive']).toBe('timeout=620');
});

test('a site.yml that goes missing does not publish what it excluded', async () => {
  const site = await serve({ 'site.yml': 'exclude: docs/b.md', 'docs/a.md': 'A.', 'docs/b.md': 'Beta.' });
  renameSync(`${site.folder}/site.yml`, `${site.folder}/site.yml~`);
  await eventually(() => expect(brief(site.site.problems())).toEqual(['site.yml:1 error']));
  expect(await site.status('/docs/b')).toBe(404);
  site.write({ 'site.yml': 'exclude: []' });
  await shows(site, '/docs/b', 'Beta.');
});

test('a broken template does not delay a new `exclude`', async () => {
  const site = await serve(SITE);
  site.write({ [FOOTER]: '<%= it.sit.title %>', 'site.yml': 'views: views\nexclude: docs/b.md' });
  await eventually(async () => expect(await site.status('/docs/b')).toBe(404));
  expect(await site.text('/posts/a')).toContain('Good footer');
});

test('a template that fails only for posts with no tags is held back', async () => {
  const site = await serve({
    ...SITE,
    'posts/2025-01-02_new.md': post('tags: tea'),
    'posts/2024-01-01_old.md': post('tags: tea'),
  });
  site.write({ [FOOTER]: '<%= it.post ? it.post.tags[0].url : "" %>' });
  await eventually(() => expect(brief(site.site.problems())).toEqual([`${FOOTER}:1 error`]));
  expect(await site.text('/posts/a')).toContain('Good footer');
});
