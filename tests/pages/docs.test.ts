import { execFileSync } from 'node:child_process';
import { renameSync } from 'node:fs';
import { eventually, makeFolder, post } from '../support/files.ts';
import { hrefsIn, serve, serveFolder } from '../support/site.ts';

const part = (page: string, name: string) => new RegExp(`<nav class="${name}".*?</nav>`, 's').exec(page)?.[0] ?? '';

test('the sidebar goes by order, then prefixes, then titles, with breadcrumbs and neighbours', async () => {
  const { text } = await serve({
    'site.yml': 'editUrl: https://git.test/edit/:path',
    'docs/z.md': post('order: 1'),
    'docs/10-late.md': 'Late.',
    'docs/02-guide/x y.md': post('updated: 2025-03-04', '## One\n## Two'),
    'docs/a.md': '# Zebra',
    'docs/b.md': '# Apple',
  });
  const page = await text('/docs/guide/x-y');
  expect(hrefsIn(part(page, 'sidebar'))).toEqual([
    '/docs',
    '/docs/z',
    '/docs/guide',
    '/docs/guide/x-y',
    '/docs/late',
    '/docs/b',
    '/docs/a',
  ]);
  expect(hrefsIn(part(page, 'breadcrumbs'))).toEqual(['/docs', '/docs/guide']);
  expect(hrefsIn(part(page, 'neighbours'))).toEqual(['/docs/z', '/docs/late']);
  expect(hrefsIn(part(page, 'outline'))).toEqual(['#one', '#two']);
  expect(page).toContain('href="https://git.test/edit/docs/02-guide/x%20y.md"');
  expect(page).toContain('Last updated <time datetime="2025-03-04">');
});

test('several folders and single files make one tree', async () => {
  const { article, status, text } = await serve({
    'site.yml':
      'docs:\n  - manual\n  - {path: api, title: Reference, recursive: false}\n  - {path: README.md, title: Read me, id: start}',
    'manual/a.md': '[api](../api/b.md) [readme](../README.md)',
    'api/b.md': 'B.',
    'api/deep/c.md': 'C.',
    'README.md': 'Hello.',
  });
  expect(hrefsIn(await article('/docs/a'))).toEqual(['/docs/api/b', '/docs/start']);
  expect(part(await text('/docs/a'), 'sidebar')).toMatch(/Read me.*Reference/s);
  expect(await status('/docs/api/deep/c')).toBe(404);
});

test('an id survives a move', async () => {
  const { folder, get } = await serve({ 'docs/a.md': post('id: setup') });
  renameSync(`${folder}/docs/a.md`, `${folder}/docs/b.md`);
  await eventually(async () => expect((await get('/docs/-/setup')).headers.location).toBe('/docs/b'));
});

test('"last updated" comes from git, but not from a shallow clone', async () => {
  const folder = makeFolder({ 'docs/a.md': 'A.' });
  const git = (...args: string[]) =>
    execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.test', ...args], {
      cwd: folder,
      stdio: 'pipe',
      env: { ...process.env, GIT_COMMITTER_DATE: '2024-05-06T12:00:00Z' },
    });
  git('init');
  git('add', '.');
  git('commit', '-m', 'Add a page');
  const shallow = makeFolder();
  git('clone', '--depth', '1', `file://${folder}`, shallow);
  const [cut, full] = [await serveFolder(shallow), await serveFolder(folder)];
  await eventually(async () => expect(await full.text('/docs/a')).toContain('<time datetime="2024-05-06">'));
  expect(await cut.text('/docs/a')).not.toContain('Last updated');
});

test.each([1, 40])('with 2,000 docs in %i folders a page stays under 100 KB', async (folders) => {
  const files = Array.from({ length: 2000 }, (_, i) => [
    `docs/section-${i % folders}/a-page-with-a-long-name-${i}.md`,
    `# A page with a rather long title, number ${i}`,
  ]);
  const { get } = await serve(Object.fromEntries(files));
  for (const address of ['/docs', '/docs/section-0', '/docs/section-0/a-page-with-a-long-name-1000']) {
    const { status, bytes } = await get(address);
    expect([status, bytes.length < 100_000]).toEqual([200, true]);
  }
});
