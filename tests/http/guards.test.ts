import { createHmac } from 'node:crypto';
import { once } from 'node:events';
import { request } from 'node:http';
import { LIMITS } from '../../server/base/limits.ts';
import { flatleaf, startServer } from '../support/command.ts';
import { afterTest, eventually, makeFolder, post } from '../support/files.ts';
import { startRemote } from '../support/git-server.ts';
import { releases } from '../support/releases.ts';
import { ask, serve, serveFolder } from '../support/site.ts';

test('an SVG from a git tag is sandboxed, whether it is sent whole, in part or not at all', async () => {
  const svg = '<svg xmlns="http://www.w3.org/2000/svg"><script>alert(1)</script></svg>';
  const { get } = await serveFolder(
    releases(
      { v1: { 'docs/a.md': '![Cup](cup.svg)', 'docs/cup.svg': svg } },
      { 'site.yml': "versions: {tags: 'v*', each: major}", 'docs/cup.svg': null },
    ),
  );
  const headers = {
    'content-security-policy': "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; sandbox",
    'x-content-type-options': 'nosniff',
  };
  const whole = await get('/docs/1/cup.svg');
  expect(whole).toMatchObject({ status: 200, text: svg, headers: { ...headers, 'content-type': 'image/svg+xml' } });
  expect(await get('/docs/1/cup.svg', { Range: 'bytes=1-3' })).toMatchObject({
    status: 206,
    text: 'svg',
    headers: { ...headers, 'content-range': `bytes 1-3/${svg.length}` },
  });
  expect(await get('/docs/1/cup.svg', { 'If-None-Match': whole.headers.etag })).toMatchObject({
    status: 304,
    text: '',
    headers,
  });
});

test('front matter over the size limit hides its file', async () => {
  // The limit counts bytes, and the line end too.
  const ofSize = (bytes: number) => post(`title: é\n# ${'a'.repeat(bytes - 13)}`);
  const { site, status } = await serve({
    'docs/fits.md': ofSize(LIMITS.headerBytes),
    'docs/over.md': ofSize(LIMITS.headerBytes + 1),
  });
  expect(await status('/docs/fits')).toBe(200);
  expect(await status('/docs/over')).toBe(404);
  expect(site.problems()).toMatchObject([
    { file: 'docs/over.md', line: 2, severity: 'error', message: 'the front matter is larger than 64 KB' },
  ]);
});

const KEY = Buffer.from('00ff80fe7f01c328', 'hex');
const SECRET = `whsec_${KEY.toString('base64')}`;

async function followerWith(secret: string) {
  const remote = await startRemote({ 'content/docs/a.md': 'Old.' });
  const server = await startServer(['serve', '--every', '0'], {
    env: { FLATLEAF_REPO: remote.url, FLATLEAF_CACHE: makeFolder(), FLATLEAF_PULL_SECRET: secret },
  });
  return { ...server, remote };
}

test.each([
  ['the bytes that a `whsec_` secret spells in base64', SECRET, KEY, SECRET],
  ['any other secret as it is written', 'c2VjcmV0', 'c2VjcmV0', 'secret'],
])('a Standard Webhooks signature is keyed by %s', async (_, secret, key, wrongKey) => {
  const { port, get, remote } = await followerWith(secret);
  const statusFor = async (signingKey: string | Buffer, timestamp = '1') => {
    const signature = createHmac('sha256', signingKey).update('id.1.{}').digest('base64');
    const headers = { 'webhook-id': 'id', 'webhook-timestamp': timestamp, 'webhook-signature': `v1,${signature}` };
    return (await ask(port, '/_flatleaf/pull', { method: 'POST', headers, body: '{}' })).status;
  };
  remote.push({ 'content/docs/a.md': 'New.' });
  expect(await statusFor(wrongKey)).toBe(401);
  expect(await statusFor(key, '2')).toBe(401);
  expect(await statusFor(key)).toBe(202);
  await eventually(async () => expect((await get('/docs/a')).text).toContain('New.'));
});

test('a chunked webhook over the size limit is refused before it ends', async () => {
  const { origin, get } = await followerWith(SECRET);
  const sending = request(`${origin}/_flatleaf/pull`, {
    method: 'POST',
    agent: false,
    headers: { 'X-Gitlab-Token': SECRET, 'Transfer-Encoding': 'chunked', Connection: 'keep-alive' },
  });
  afterTest(() => sending.destroy());
  sending.write(Buffer.alloc(LIMITS.webhookBytes + 1));
  const [response] = await once(sending, 'response');
  expect(response.statusCode).toBe(413);
  expect(response.headers.connection).toBe('close');
  expect((await get('/docs/a')).status).toBe(200);
});

test.each(['../other', '--posts ../other', '--drafts ../other', '--docs content/../../other'])(
  '`serve --repo` refuses a folder outside the repository: %s',
  async (folder) => {
    const { url } = await startRemote({ 'content/docs/a.md': 'A.' });
    const args = folder.split(' ');
    expect(
      await flatleaf(['serve', '--repo', url, '--port', '0', ...args], { env: { FLATLEAF_CACHE: makeFolder() } }),
    ).toMatchObject({
      code: 1,
      stderr: `flatleaf: ${args.at(-1)} lies outside the repository. Count it from the top.\n`,
    });
  },
);
