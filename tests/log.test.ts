import { createLogger } from '../server/base/log.ts';
import { startServer } from './support/command.ts';
import { eventually, makeFolder, writeFiles } from './support/files.ts';

test('away from a terminal, problems, reloads and requests are JSON lines', async () => {
  const folder = makeFolder({ 'site.yml': 'url: https://a.test', 'docs/a.md': 'A.' });
  const { get, output } = await startServer(['serve', folder, '--access-log']);
  await get('/docs/a');
  writeFiles(folder, { 'docs/a.md': '---\ntitle: A' });
  await eventually(() =>
    expect(
      output.stdout
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).toMatchObject([
      { level: 'info', event: 'listening' },
      { event: 'request', path: '/docs/a', status: 200 },
      { event: 'reload', message: 'Reloaded docs/a.md' },
      { level: 'error', event: 'problem', file: 'docs/a.md', line: 1, hint: expect.any(String) },
    ]),
  );
});

test('a formula cannot write into the log', async () => {
  const server = await startServer([
    'serve',
    makeFolder({ 'docs/a.md': '$\\message{zebra} \\errmessage{zebra} \\show\\pi$' }),
  ]);
  expect((await server.get('/docs/a')).text).toContain('class="katex"');
  server.child.kill();
  const { stdout, stderr } = await server.ended;
  expect(stdout + stderr).not.toMatch(/zebra|Token/);
});

test("on a terminal a problem is a sentence and a hint, with no file's escape codes", () => {
  let shown = '';
  const write = (text: string) => {
    shown += text;
  };
  createLogger({ isTTY: true, write })({
    event: 'problem',
    file: 'a\x1B[2J.md',
    line: 2,
    severity: 'error',
    message: 'it is wrong',
    hint: 'Mend it.',
  });
  expect(shown).toMatch(/^[\d:]+ a\uFFFD\[2J\.md:2: error: it is wrong\n {2}Mend it\.\n$/);
});
