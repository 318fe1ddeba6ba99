import { execFile, execFileSync } from 'node:child_process';
import { chmodSync, existsSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { createSite } from '../../server/index.ts';
import { startServer } from '../support/command.ts';
import { eventually, makeFolder, PNG, post, treeOf, writeFiles } from '../support/files.ts';
import { picture } from '../support/pictures.ts';
import { releases } from '../support/releases.ts';
import { brief, listenTo, serve, serveFolder } from '../support/site.ts';

const FILE = 'posts/2025-01-01_tea.md';
const shows = (site, address: string, words: string) =>
  eventually(async () => expect(await site.text(address)).toContain(words));

/** Reads an address over and over while `change` runs, until it shows `last`. Gives every answer. */
async function answersDuring(get, address: string, change: () => Promise<unknown>, last: string) {
  const answers = [];
  const changing = change();
  await eventually(async () => {
    answers.push(await get(address));
    expect(answers.at(-1).text).toContain(last);
  });
  await changing;
  return answers;
}

// The pauses in these tests are the input: they are how editors space their writes.
test('two writes 10 ms apart, and three renames over the file, leave the last text', async () => {
  const site = await serve({ [FILE]: 'Zero.' });
  site.write({ [FILE]: 'One.' });
  await pause(10);
  site.write({ [FILE]: 'Two.' });
  await shows(site, '/posts/tea', 'Two.');
  for (const text of ['Aaa.', 'Bbb.', 'Ccc.']) {
    site.write({ 'posts/.next': text });
    renameSync(`${site.folder}/posts/.next`, `${site.folder}/${FILE}`);
  }
  await shows(site, '/posts/tea', 'Ccc.');
});

test.each([
  ['truncated', (file) => writeFileSync(file, '')],
  ['unlinked', rmSync],
])('no reader misses a post that is %s and written again 50 ms later', async (_, remove) => {
  const site = await serve({ [FILE]: 'Text zero.' });
  site.write({ [FILE]: 'Text one.' });
  await shows(site, '/posts/tea', 'one');
  const save = async () => {
    remove(`${site.folder}/${FILE}`);
    await pause(50);
    site.write({ [FILE]: 'Text two.' });
  };
  for (const answer of await answersDuring(site.get, '/posts/tea', save, 'two'))
    expect(answer).toMatchObject({ status: 200, text: expect.stringContaining('<p>Text') });
});

test('a folder that is made again, or first appears, is served and watched', async () => {
  const site = await serve({ [FILE]: 'One.' });
  rmSync(`${site.folder}/posts`, { recursive: true });
  for (const text of ['Two.', 'Three.']) {
    site.write({ [FILE]: text, 'docs/deep/a.md': text });
    await shows(site, '/posts/tea', text);
    await shows(site, '/docs/deep/a', text);
  }
});

test('a content link that is repointed gives the new tree, which is watched', async () => {
  const root = makeFolder({ [`one/${FILE}`]: 'One.', [`two/${FILE}`]: 'Two.', 'two/site.yml': 'title: Second' });
  symlinkSync('one', `${root}/current`);
  const site = await serveFolder(`${root}/current`);
  symlinkSync('two', `${root}/next`);
  renameSync(`${root}/next`, `${root}/current`);
  rmSync(`${root}/one`, { recursive: true });
  await shows(site, '/posts/tea', 'Second');
  expect(await site.text('/posts/tea')).toContain('Two.');
  writeFiles(root, { [`two/${FILE}`]: 'Three.' });
  await shows(site, '/posts/tea', 'Three.');
});

/** The server on a system whose `fs.watch` is as given, which is the one part that a test cannot set up for real. */
async function serverWhoseWatch(does: string, flags: string[]) {
  const folder = makeFolder({
    [FILE]: 'One.',
    'system.cjs': `require('fs').watch = () => { ${does} }; require('module').syncBuiltinESMExports();`,
  });
  const server = await startServer(['serve', folder, ...flags], {
    env: { NODE_OPTIONS: `--require ${folder}/system.cjs` },
  });
  // The scans that follow a start may find the first two by chance.
  for (const text of ['Two.', 'Three.', 'Four.']) {
    writeFiles(folder, { [FILE]: text });
    await eventually(async () => expect((await server.get('/posts/tea')).text).toContain(text));
  }
  return server.output.stdout;
}

test.each([[['--poll']], [[]]])('with no file events and the flags %j, a change is found', async (flags) => {
  expect(await serverWhoseWatch("return Object.assign(new (require('events'))(), { close() {} })", flags)).toContain(
    '"event":"reload"',
  );
});

test('out of watches, the server says so and polls', async () => {
  expect(await serverWhoseWatch("throw Object.assign(new Error('limit'), { code: 'ENOSPC' })", [])).toContain(
    'out of file watches',
  );
});

test('a dangling link is passed over, and a loop and an unreadable file are problems', async () => {
  const folder = makeFolder({ 'docs/a.md': 'A.', 'docs/locked.md': 'B.' });
  symlinkSync('nobody@nowhere', `${folder}/docs/.#a.md`);
  symlinkSync('gone.md', `${folder}/docs/dangling.md`);
  symlinkSync('.', `${folder}/docs/loop`);
  chmodSync(folder, 0o755);
  chmodSync(`${folder}/docs/locked.md`, 0);
  // Root may read anything, so the site is opened by another user once the code is loaded.
  const program = `const { createSite } = await import('./dist/index.js');
    await (await createSite({ content: process.argv[1] })).close();
    if (process.getuid() === 0) process.seteuid(65534);
    console.log(JSON.stringify((await createSite({ content: process.argv[1] })).problems()));
    process.exit();`;
  const problems = JSON.parse(
    execFileSync(process.execPath, ['--input-type=module', '-e', program, folder], { encoding: 'utf8' }),
  );
  expect(brief(problems)).toEqual(['docs/locked.md:1 error', 'docs/loop:1 warning']);
});

test('a checkout of 1,000 files is one batch, with no failed request', async () => {
  const version = (text: string) =>
    Object.fromEntries(Array.from({ length: 1000 }, (_, i) => [`posts/2025-01-01_p${i}.md`, `${text} ${i}`]));
  const folder = makeFolder(version('Old'));
  const git = (...args: string[]) =>
    promisify(execFile)('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.test', ...args], {
      cwd: folder,
    });
  await git('init', '-q');
  for (const text of ['New', 'Old']) {
    writeFiles(folder, version(text));
    await git('add', '.');
    await git('commit', '-qm', text);
  }
  const { get, output, child } = await startServer(['serve', folder]);
  // On a busy machine git may pause for longer than a batch waits, so here the server sleeps until git is done.
  child.kill('SIGSTOP');
  await git('checkout', '-q', 'HEAD~');
  child.kill('SIGCONT');
  await eventually(() => expect(output.stdout.match(/Reloaded [^"]+/g)).toEqual(['Reloaded 1000 files']));
  const answers = await answersDuring(get, '/posts/p999', () => git('checkout', '-q', '-'), 'Old 999');
  expect(new Set(answers.map(({ status }) => status))).toEqual(new Set([200]));
});

test.each([20261221, 20261222, 20261223])(
  'after random writes, renames, deletions and folder moves the site equals a fresh start (seed %i)',
  async (seed) => {
    const folders = fc.constantFrom(
      'posts',
      'posts/a',
      'posts/2025-01-02_b',
      'drafts',
      'drafts/a',
      'docs',
      'docs/a',
      'docs/a/b',
      'docs/fr',
      'old',
      'pages',
    );
    const files = fc
      .tuple(
        folders,
        fc.constantFrom(
          '2025-01-01_a.md',
          '2025-01-02_b.md',
          '2024-01-01_a.md',
          'index.md',
          'index.fr.md',
          '2025-01-01_a.fr.md',
          'p.png',
        ),
      )
      .map((parts) => parts.join('/'));
    const texts = fc.constantFrom(
      'Tea [a](2025-01-01_a.md) ![](p.png)',
      '# Cake',
      post('draft: true'),
      post('tags: x\nslug: b', 'Tea'),
      '---\nbroken',
      post('draft: true', '![](p.png) ![](../p.png)'),
      post('unlisted: true\ntags: x', 'Tea ![](p.png)'),
      'Cake <!-- tea ![](p.png) --> {include-file: part}',
      post('series: s\npinned: true\ntags: x\nimage: p.png', '[[a]] [[index]] ![[p.png]]'),
      post('permalink: /b\nhero: {name: A, image: p.png}', '{latest-posts: 2}'),
      post('title: First\nseries: s', '[[Second]] [//]: # (p.png) `p.png`'),
      post('title: Second\nseries: s\ndescription: D', '[[First]] <a href=index.md>a</a>'),
      '# First :tea:\n\n[[Cake]]',
      '',
      PNG,
      await picture(9, 6).png().toBuffer(),
    );
    const versions = 'versions: [{name: kept, path: old}, {name: tagged, ref: v1, path: manual}]';
    const pageName = fc.constantFrom(
      'index.md',
      'a/',
      'a/index.md',
      '../posts/2025-01-01_a.md',
      '../posts/2025-01-02_b.md',
      '../pages/index.md',
    );
    const link = fc.constantFrom('docs/index.md', 'posts/2025-01-01_a.md', '/posts/b', '/docs/a', '/');
    const menuItem = fc.record({ title: fc.constantFrom('One', 'Two'), url: link });
    const sidebar = fc.array(
      fc.oneof(
        pageName,
        menuItem,
        fc.record({ title: fc.constant('Group'), items: fc.array(pageName, { minLength: 1, maxLength: 2 }) }),
      ),
      { minLength: 1, maxLength: 4 },
    );
    const settings = fc
      .tuple(
        fc.constantFrom(
          'perPage: 2',
          'permalink: /:section/:year/:slug',
          'home: pages/index.md\naddressStyle: slash\nlogo: docs/p.png',
          'docsPath: /\nredirects: {/old: docs/index.md}',
          'unusedFiles: hide',
          'blogLayout: grid\nblogs: {a: {separate: true}, b: Notes}',
          'exclude: [docs/a/, index.fr.md, 2024-*]',
        ),
        fc.record(
          {
            sidebar,
            nav: fc.array(menuItem, { maxLength: 3 }),
            languages: fc.constantFrom(['en', 'fr'], ['fr', 'en']),
          },
          { requiredKeys: [] },
        ),
      )
      .map(([lines, menus]) =>
        [
          lines,
          ...Object.entries(menus).map(([key, value]) => `${key}: ${JSON.stringify(value)}`),
          'markdown: {wikiLinks: true}',
          versions,
        ].join('\n'),
      );
    const steps = fc.oneof(
      { weight: 3, arbitrary: fc.tuple(fc.constant('write'), files, texts) },
      fc.tuple(fc.constant('move'), files, files),
      fc.tuple(fc.constant('move'), folders, folders),
      fc.tuple(fc.constant('remove'), fc.oneof(files, folders)),
      fc.tuple(fc.constant('write'), fc.constantFrom('includes/part.md', 'includes/p.png'), texts),
      fc.tuple(fc.constant('write'), fc.constant('site.yml'), fc.oneof(settings, settings, fc.constant('perPage: 2'))),
    );
    const url = 'https://a.test';
    const first = {
      'site.yml': `sidebar: [index.md, ../posts/2025-01-01_a.md]\nmarkdown: {wikiLinks: true}\n${versions}`,
      'docs/index.md': '[[a]]',
      'posts/2025-01-01_a.md': '# Tea',
      'old/index.md': 'Tea {include-file: part}',
    };
    const live = await serveFolder(releases({ v1: { 'manual/index.md': 'Tea [b](/b)' } }, first), { url });
    const everything = async ({ get, text }) => {
      const pages = [...(await text('/sitemap.xml')).matchAll(/<loc>https:\/\/a\.test([^<]+)/g)].map(
        ([, address]) => address,
      );
      const addresses = [
        ...pages,
        ...pages.map((page) => `${page}/p.png`),
        '/posts/p.png',
        '/posts/a/p.png',
        '/llms-full.txt',
        '/_flatleaf/includes/1/p.png',
        '/old',
        '/fr/docs',
        ...['/docs/kept', '/fr/docs/kept', '/docs/kept/p.png', '/kept', '/docs/tagged', '/tagged'],
        '/api/search?q=tea&version=kept',
        '/api/search?q=tea&lang=fr',
        '/feed.xml',
        '/a/feed.xml',
        '/api/posts',
        '/api/search?q=tea',
        '/api/search?q=teas+xylophone&kind=doc',
      ];
      return Promise.all(addresses.map(async (address) => [address, (await get(address)).headers.etag]));
    };
    const expectFresh = async () => {
      const fresh = await createSite({ content: live.folder, url });
      const expected = await everything(await listenTo(fresh.app));
      await fresh.close();
      await eventually(async () => expect(await everything(live)).toEqual(expected));
    };
    // Each round starts from the last one's files and caches, which is where stale state would show.
    for (const round of fc.sample(fc.array(steps, { minLength: 6, maxLength: 14 }), { seed, numRuns: 4 })) {
      for (const [action, name, other] of round) {
        const [from, to] = [`${live.folder}/${name}`, `${live.folder}/${other}`];
        if (action === 'write') live.write({ [name]: other });
        else if (action === 'remove') rmSync(from, { recursive: true, force: true });
        else if (
          existsSync(from) &&
          existsSync(to.replace(/\/[^/]+$/, '')) &&
          !to.startsWith(from) &&
          (name.includes('.') || !existsSync(to))
        )
          renameSync(from, to);
        await live.get('/');
      }
      await expectFresh();
      // A lone save is applied before any scan, which is where a second way to update the index would show.
      const [name, text] =
        Object.entries(treeOf(live.folder)).findLast(
          ([file, own]) => /^posts.*md$/.test(file) && /title: |^# /.test(own),
        ) ?? [];
      if (name) live.write({ [name]: text.replace(/title: |^# /, '$&New ') });
      await expectFresh();
    }
  },
);
