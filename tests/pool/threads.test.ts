import { startServer } from '../support/command.ts';
import { eventually, makeFolder, PNG, post } from '../support/files.ts';
import { serve } from '../support/site.ts';

const FILLER = `\n\n${'Plain words. '.repeat(3000)}`;

/** A server that logs each thread's start and end, and ends the first `deaths` threads of its pools. */
function serverWithThreads(files, deaths = 0) {
  const watcher = `let left = ${deaths};
    const threads = require('worker_threads');
    if (threads.isMainThread) process.on('worker', (worker) => {
      console.log('thread started');
      worker.on('exit', () => console.log('thread ended'));
      if (left-- > 0) worker.once('online', () => worker.terminate());
    });`;
  const folder = makeFolder({ ...files, 'watch.cjs': watcher });
  return startServer(['serve', folder], {
    env: { NODE_OPTIONS: `--require ${folder}/watch.cjs`, FLATLEAF_CACHE: 'false' },
  });
}

const count = (text: string, words: string) => text.split(words).length - 1;

test('a thread starts at the first code, not before, and stays when that for a long text ends', async () => {
  const { get, output } = await serverWithThreads({
    'docs/plain.md': 'Plain.',
    'docs/code.md': '```js\nlet a\n```',
    'docs/more.md': '```js\nlet b\n```',
    'docs/long.md': FILLER,
  });
  await get('/api/search?q=plain');
  await get('/docs/plain');
  // The one thread so far is search's.
  await eventually(() => expect(count(output.stdout, 'thread started')).toBe(1));
  expect((await get('/docs/code')).text).toContain('--shiki-dark');
  await get('/docs/long');
  await eventually(() => expect(count(output.stdout, 'ended')).toBe(1));
  expect((await get('/docs/more')).text).toContain('--shiki-dark');
  expect(count(output.stdout, 'started')).toBe(3);
});

test.each([
  ['short', ''],
  ['long', FILLER],
])('when a thread dies, a %s page still comes out whole', async (_, filler) => {
  const { get, output } = await serverWithThreads({ 'docs/a.md': `\`\`\`js\nlet a\n\`\`\`${filler}` }, 1);
  expect(await get('/docs/a')).toMatchObject({ status: 200, text: expect.stringContaining('--shiki-dark') });
  expect(output.stdout).toContain('thread ended');
});

test('while threads keep dying the code is plain, with a warning, and that is not remembered', async () => {
  const { get, output } = await serverWithThreads({ 'docs/a.md': '```js\nlet a\n```' }, 4);
  const first = await get('/docs/a');
  expect([first.status, first.text.includes('let a'), first.text.includes('--shiki-dark')]).toEqual([200, true, false]);
  await eventually(async () => expect((await get('/docs/a')).text).toContain('--shiki-dark'));
  expect(output.stdout).toContain('syntax highlighting did not finish');
});

test('a long text comes out as a short one does, with links, includes and every kind of hook', async () => {
  const plugin = {
    name: 'all',
    before: async (text) => text.replace('BEFORE', 'before'),
    after: (html) => html.replace('AFTER', 'after'),
    commands: {
      pic({ value }, context) {
        context.warn('a warning');
        return `<img src="${context.escape(context.url(value))}">`;
      },
    },
    fences: { shout: (code) => `<p>${code.toUpperCase()}</p>` },
    includeFilters: [{ test: (file) => file.endsWith('part.md'), filter: (text) => `${text}!` }],
    dataTypes: { cups: { schema: { type: 'object' }, components: { 'cup-count': '<%= it.records.length %> cups' } } },
  };
  const body =
    '## Top\n\nBEFORE AFTER [b](b.md) ![](my pic.png) $x$ <!-- a\nnote -->\n\n{pic: "my pic.png"}\n\n[[cup-count]]\n\n' +
    '{include-file: part} {include-file: draft}\n\n```shout\ntea\n```\n\n```js\nlet a\n```\n\n## End';
  const header = 'title: A\ndata: {cups: [{}, {}]}';
  const { site, text } = await serve(
    {
      'posts/2025-01-01_short.md': post(header, body),
      'posts/2025-01-01_long.md': post(header, body + FILLER),
      'posts/b.md': post('date: 2024-01-01'),
      'posts/my pic.png': PNG,
      'includes/part.md': 'Part',
      'includes/draft.md': post('draft: true'),
    },
    { plugins: [plugin] },
  );
  const [short, long] = [(await site.post('short')).content, (await site.post('long')).content];
  expect(short).toMatch(/before after.*\/posts\/b".*my%20pic.*katex.*2 cups.*Part!.*TEA.*shiki/s);
  expect(long.slice(0, short.length)).toBe(short);
  const problemsOf = (name: string) =>
    site.problems().flatMap(({ file, ...rest }) => (file.includes(name) ? rest : []));
  expect([problemsOf('long'), problemsOf('long').length]).toEqual([problemsOf('short'), 2]);
  expect(await text('/posts/long')).toContain('<a href="#end">End</a>');
  expect(await text('/posts/long.md')).not.toContain('note');
});

test('a plugin that throws in a long text fails that page, by its name', async () => {
  const plugins = [{ name: 'moody', before: () => Promise.reject(new Error('not today')) }];
  const { site, status } = await serve({ 'docs/a.md': FILLER }, { plugins });
  expect(await status('/docs/a')).toBe(500);
  expect(site.problems()).toMatchObject([{ message: 'the plugin moody failed: not today' }]);
});

test('requests that come together render a page once', async () => {
  let renders = 0;
  const plugins = [{ name: 'counter', after: () => void renders++ }];
  const { status } = await serve({ 'posts/2025-01-01_a.md': post('description: A', FILLER) }, { plugins });
  const addresses = ['/posts/a', '/posts/a?from=mail', '/api/posts/a'].flatMap((address) => Array(4).fill(address));
  expect(new Set(await Promise.all(addresses.map(status)))).toEqual(new Set([200]));
  expect(renders).toBe(1);
});

test.each([
  ['formulas', '$\\frac{a_1}{b^2} + \\sqrt{x}$\n\n'.repeat(8000)],
  ['links', `[a]: https://a.test/${'a'.repeat(10_000)}\n\n${'[a] '.repeat(2000)}`],
])('a page whose %s would make over 16 MB of HTML is refused, once', async (_, text) => {
  let renders = 0;
  const plugins = [{ name: 'counter', before: () => void renders++ }];
  const { site, status, write } = await serve({ 'docs/a.md': text }, { plugins });
  expect([await status('/docs/a'), await status('/docs/a')]).toEqual([500, 500]);
  expect(site.problems()).toMatchObject([{ file: 'docs/a.md', message: expect.stringContaining('more than 16 MB') }]);
  expect(renders).toBe(1);
  write({ 'docs/a.md': 'Short.' });
  await eventually(async () => expect(await status('/docs/a')).toBe(200));
});

test('`site.posts()` has the formulas of its excerpts at once', async () => {
  const { site } = await serve({ 'posts/2025-01-01_a.md': '$x$\n\n```math\ny\n```\n\n<!-- more -->' });
  expect(count(site.posts()[0].excerpt, 'class="katex"')).toBe(2);
});

test('all languages are searched on one thread', async () => {
  const { get, output } = await serverWithThreads({
    'site.yml': 'languages: [en, fr, de]',
    'docs/a.md': 'Tea.',
    'docs/a.fr.md': 'Thé.',
    'docs/a.de.md': 'Tee.',
  });
  for (const [lang, word] of Object.entries({ en: 'Tea', fr: 'Thé', de: 'Tee' }))
    expect((await get(`/api/search?lang=${lang}&q=${encodeURIComponent(word)}`)).text).toContain(
      `<mark>${word}</mark>`,
    );
  await eventually(() => expect(count(output.stdout, 'thread started')).toBe(1));
});
