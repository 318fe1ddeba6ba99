import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { promisify } from 'node:util';
import { readCached, writeCached } from '../../server/base/work/disk-cache.ts';
import { mergeSettings } from '../../server/settings/read.ts';
import { ROOT, startServer } from '../support/command.ts';
import { makeFolder } from '../support/files.ts';
import { serve } from '../support/site.ts';

const TEXT = '```js\nlet tea = 1\n```\n\n$x^2$';
const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true })
    .map((name) => `${folder}/${name}`)
    .filter((file) => statSync(file).isFile() && !file.endsWith('.gitignore'));

/** Renders in a process of its own, whose memory is empty. Gives the HTML, and how many threads it took. */
async function renderWith(cache: string, limits = ':') {
  const program = `const { createRenderer } = await import('./dist/index.js');
    let threads = 0;
    process.on('worker', () => threads++);
    const { html, problems } = await createRenderer({ cache: process.argv[1] }).render(process.argv[2]);
    console.log(JSON.stringify({ html, problems, threads }));`;
  const command = [process.execPath, '--input-type=module', '-e', program, cache, TEXT];
  const { stdout } = await promisify(execFile)('sh', ['-c', `${limits}; exec "$@"`, 'sh', ...command], { cwd: ROOT });
  return JSON.parse(stdout);
}

const RIGHT = { html: expect.stringMatching(/--shiki-dark.*class="katex"/s), problems: [] };

test('processes share the cache, and a damaged one changes only the speed', async () => {
  const cache = makeFolder();
  const [first, second] = await Promise.all([renderWith(cache), renderWith(cache)]);
  expect(first.html).toBe(second.html);
  expect(first).toMatchObject(RIGHT);
  expect(filesIn(cache)).toHaveLength(2);
  expect(await renderWith(cache)).toEqual({ ...first, threads: 0 });

  const [one, other] = filesIn(cache);
  writeFileSync(one, readFileSync(one, 'latin1').replace('span', 'SPAN'), 'latin1');
  writeFileSync(other, '');
  const mending = await renderWith(cache);
  expect([mending.html, mending.threads > 0]).toEqual([first.html, true]);
  expect(await renderWith(cache)).toEqual({ ...first, threads: 0 });
});

test('a cache that is read-only, or cannot be made, changes only the speed', async () => {
  const folder = makeFolder({ file: '' });
  chmodSync(folder, 0o555);
  // Root may write anywhere, but not even root can make a folder inside a file.
  const results = await Promise.all([renderWith(folder), renderWith(`${folder}/file/cache`)]);
  chmodSync(folder, 0o755);
  expect(results).toMatchObject([RIGHT, RIGHT]);
});

test('a full cache changes only the speed, and is left with no half of a file', async () => {
  const cache = makeFolder();
  expect(await renderWith(cache, 'ulimit -f 0')).toMatchObject(RIGHT);
  expect(filesIn(cache)).toEqual([]);
});

test('the cache stays within its size, and keeps what is newest', () => {
  const cache = makeFolder({ 'mine.txt': 'Mine' });
  const keyOf = (i: number) => `00${createHash('sha256').update(String(i)).digest('hex')}`;
  for (let i = 0; i < 100; i++) writeCached(cache, keyOf(i), Buffer.alloc(100_000, i));
  const bytes = filesIn(cache).reduce((sum, file) => sum + statSync(file).size, 0);
  expect(bytes).toBeLessThanOrEqual(2 ** 30 / 256);
  expect([readCached(cache, keyOf(0)), readCached(cache, keyOf(99))?.[0]]).toEqual([undefined, 99]);
  expect(existsSync(`${cache}/mine.txt`)).toBe(true);
});

test('a large result is kept too', () => {
  const cache = makeFolder();
  writeCached(cache, 'ab12', Buffer.alloc(6_000_000, 7));
  expect(readCached(cache, 'ab12')?.length).toBe(6_000_000);
});

test('the log says when the named cache cannot be written, and `~` is the home folder', async () => {
  const { log } = await serve({ 'docs/a.md': 'A.' }, { cache: `${makeFolder({ notes: '' })}/notes/cache` });
  expect(log).toEqual([{ event: 'notice', message: expect.stringMatching(/cache, since .*notes is a file$/) }]);
  expect(mergeSettings('cache: ~/c', '/site', {}, () => {}).cache).toBe(`${homedir()}/c`);
});

test.each([
  ['cache: static', {}, 'static'],
  ['cache: static', { FLATLEAF_CACHE: 'other' }, 'other'],
  ['', {}, 'home/flatleaf'],
  ['cache: false', {}, undefined],
])(
  'with `%s` and %j, the page and the feed share one result in %s, which is not served',
  async (setting, env, where) => {
    const folder = makeFolder({
      'site.yml': `public: static\n${setting}`,
      'static/a': '',
      'posts/2025-01-01_a.md': '$x$',
    });
    const options = { cwd: folder, env: { FLATLEAF_CACHE: '', XDG_CACHE_HOME: `${folder}/home`, ...env } };
    const { get } = await startServer(['serve', folder], options);
    for (const address of ['/posts/a', '/feed.xml']) expect((await get(address)).text).toContain('katex');
    const cached = filesIn(folder).filter((file) => file.includes('.flatleaf-cache'));
    expect(cached.map((file) => file.split('/.flatleaf-cache')[0])).toEqual(where ? [`${folder}/${where}`] : []);
    for (const file of cached) expect((await get(file.slice(file.indexOf('/.flatleaf-cache')))).status).toBe(404);
  },
);
