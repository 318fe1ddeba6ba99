import express from 'express';
import { PROXY } from '../support/access.ts';
import { afterTest, post } from '../support/files.ts';
import { releases } from '../support/releases.ts';
import { ask, listenTo, serve, serveFolder } from '../support/site.ts';

const { Client, StreamableHTTPClientTransport } = globalThis.requireOutsideSandbox('@modelcontextprotocol/client');
const LONG = Array.from({ length: 9000 }, (_, i) => `Line ${i}.`).join('\n');

function project() {
  return releases(
    { v1: { 'docs/setup.md': '# Setup\n\nOolong.', 'docs/team/a.md': 'Zebra' } },
    {
      'site.yml': `mcp: true\nlanguages: [en, fr]\nversions: [{name: old, ref: v1}]\n${PROXY}\naccess: {docs/team: signed-in}`,
      'docs/setup.md': post('aliases: [/install]', '# Setup\n\nSencha. <!-- zebra -->'),
      'docs/setup.fr.md': '# Installation\n\nThé vert.',
      'docs/draft.md': post('draft: true', 'Zebra giraffe'),
      'pages/long.md': LONG,
    },
  );
}

async function connect(url: string, mode, headers = {}) {
  const client = new Client({ name: 'test', version: '1' }, { versionNegotiation: { mode } });
  await client.connect(new StreamableHTTPClientTransport(new URL(url), { requestInit: { headers } }));
  afterTest(() => client.close());
  const call = async (name: string, given = {}) => {
    const { content, isError } = await client.callTool({ name, arguments: given });
    return (isError ? 'Error: ' : '') + content[0].text;
  };
  return { client, call };
}

describe.each([
  ['2025-11-25', 'legacy'],
  ['2026-07-28', { pin: '2026-07-28' }],
])('the official client, in %s', (revision, mode) => {
  test('searches, lists and reads, by language and version, under a mount', async () => {
    const host = await listenTo(
      express()
        .use(express.json())
        .use('/kb', (await serveFolder(project())).site.app),
    );
    const { client, call } = await connect(`${host.origin}/kb/mcp`, mode);
    expect(client.getNegotiatedProtocolVersion()).toBe(revision);
    const { tools } = await client.listTools();
    expect(tools.map(({ name, annotations }) => `${name} ${annotations.readOnlyHint}`).join()).toBe(
      'search true,read true,list true',
    );
    expect(await call('search', { query: 'sencha' })).toMatch(/^- \[Setup\]\(\/kb\/docs\/setup\): .*Sencha\.$/);
    expect(await call('search', { query: 'vert', lang: 'fr' })).toContain('(/kb/fr/docs/setup)');
    expect(await call('search', { query: 'oolong', version: 'old' })).toContain('(/kb/docs/old/setup)');
    expect(await call('list', { lang: 'fr' })).toContain('- [Installation](/kb/fr/docs/setup)');
    for (const [given, words] of [
      [{ url: `${host.origin}/kb/docs/setup#x` }, 'Sencha'],
      [{ url: 'docs/setup.md' }, 'Sencha'],
      [{ url: '/kb/install' }, 'Sencha'],
      [{ url: '/kb/fr/docs/setup' }, 'Thé vert'],
      [{ url: '/kb/docs/setup', lang: 'fr' }, 'Thé vert'],
      [{ url: '/kb/docs/old/setup.md' }, 'Oolong'],
      [{ url: '/kb/docs/setup', version: 'old' }, 'Oolong'],
      [{ url: '/kb/docs/setup', lang: 'de' }, 'Error: the site has no language de. Give one of en, fr'],
      [{ url: '/kb/../site.yml' }, 'Error: there is no page'],
    ])
      expect([given, await call('read', given)]).toEqual([given, expect.stringContaining(words)]);
    const parts = await Promise.all([1, 2, 3].map((page) => call('read', { url: '/long', page })));
    expect(Math.max(...parts.map(({ length }) => length))).toBeLessThan(41_100);
    expect(parts.join('').replace(/\n\n\(There is more.*?\)/g, '')).toBe(`# long\n\n${LONG}`);
  });

  test('gets only what its reader may see', async () => {
    const site = await serveFolder(project());
    const allOf = async (headers) => {
      const { call } = await connect(`${site.origin}/mcp`, mode, headers);
      const asked = [
        ['search', { query: 'zebr' }],
        ['read', { url: '/docs/team/a' }],
        ['list', {}],
        ['read', { url: '/docs/draft' }],
        ['read', { url: '/docs/setup' }],
      ];
      return Promise.all(
        [{}, { version: 'old' }].flatMap((more) => asked.map(([name, given]) => call(name, { ...given, ...more }))),
      );
    };
    const ofMember = await allOf({ 'X-User': 'a' });
    expect(ofMember.filter((text) => /Zebra|team/.test(text))).toHaveLength(6);
    expect(ofMember.join()).not.toContain('giraffe');
    expect((await allOf({})).join()).not.toMatch(/zebra|team/i);
  });
});

test('requests are bounded, and other sites and methods are turned away', async () => {
  const [site, plain] = [await serve({ 'site.yml': 'mcp: true' }), await serve({ 'docs/a.md': 'A' })];
  const ping = '{"jsonrpc":"2.0","id":1,"method":"ping"}';
  const statusOf = async (body: string, headers = {}, { port } = site) =>
    (
      await ask(port, '/mcp', {
        method: 'POST',
        body,
        headers: { 'Content-Type': 'application/json', Accept: 'application/json, text/event-stream', ...headers },
      })
    ).status;
  expect([
    await statusOf(ping),
    await statusOf(ping + ' '.repeat(70_000)),
    await statusOf(`[${ping}]`),
    await statusOf('{'),
    await statusOf(ping, { Origin: 'https://other.test' }),
    await statusOf(ping, { 'Content-Type': 'text/plain' }),
    await site.status('/mcp'),
    await statusOf(ping, {}, plain),
  ]).toEqual([200, 413, 400, 400, 403, 415, 405, 404]);
});
