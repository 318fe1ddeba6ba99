import { chmodSync, existsSync, readFileSync, rmSync, statSync } from 'node:fs';
import express from 'express';
import { browserTest, openPage } from '../support/browser.ts';
import { flatleaf } from '../support/command.ts';
import { makeFolder, post, treeOf, writeFiles } from '../support/files.ts';
import { listenTo } from '../support/site.ts';

const exportTo = (content: string, out: string) =>
  flatleaf(['export', content, '--out', out, '--url', 'https://a.test']);
const SITE = {
  'site.yml': 'public: static',
  'static/.well-known/security.txt': 'Ours.',
  'docs/a.md': 'A.',
  'docs/deep/zebra.md': post('unlisted: true'),
};
const OWNERS = {
  'wrangler.jsonc': '{}',
  '.well-known/keybase.txt': 'Mine.',
  'docs/deep/zebra/mine.txt': 'Mine.',
  'functions/a.js': 'Mine.',
};

test('an export deletes all that it wrote and nothing else, and its marker names no page', async () => {
  const [content, out] = [makeFolder(SITE), makeFolder({ '.well-known/keybase.txt': 'Mine.' })];
  await exportTo(content, out);
  expect(readFileSync(`${out}/.flatleaf-export`, 'utf8')).not.toContain('zebra');
  writeFiles(out, OWNERS);
  rmSync(`${content}/docs/deep`, { recursive: true });
  rmSync(`${content}/static/.well-known`, { recursive: true });
  const fresh = makeFolder();
  await Promise.all([exportTo(content, out), exportTo(content, fresh)]);
  expect(treeOf(out)).toEqual({ ...treeOf(fresh), ...OWNERS });
});

test("an export over one in the first format withdraws its pages, and keeps the host's files", async () => {
  const out = makeFolder({
    '.flatleaf-export': 'flatleaf export replaces the contents of this folder.\n.well-known\n_redirects\n',
    'posts/withdrawn/index.html': 'zebra',
    _redirects: 'zebra',
    'wrangler.jsonc': '{}',
    '.well-known/keybase.txt': 'Mine.',
  });
  expect((await exportTo(makeFolder(SITE), out)).code).toBe(0);
  const names = ['posts', '_redirects', 'wrangler.jsonc', '.well-known/keybase.txt', '.well-known/security.txt'];
  expect(names.map((name) => existsSync(`${out}/${name}`))).toEqual([false, false, true, true, true]);
});

test("an owner's file that stands where the site needs a folder stops the export", async () => {
  const [content, out] = [makeFolder(SITE), makeFolder()];
  await exportTo(content, out);
  writeFiles(out, { about: 'Mine.' });
  writeFiles(content, { 'pages/about.md': 'About.' });
  const before = treeOf(out);
  expect(await exportTo(content, out)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('about is not from an export'),
  });
  expect(treeOf(out)).toEqual(before);
});

test('a file that only its owner may read is exported as readable as a page', async () => {
  const [content, out] = [makeFolder({ ...SITE, 'static/a.pdf': 'A.' }), makeFolder()];
  chmodSync(`${content}/static/a.pdf`, 0o600);
  for (const _ of ['first', 'over one that is unreadable']) {
    await exportTo(content, out);
    expect(statSync(`${out}/a.pdf`).mode).toBe(statSync(`${out}/docs/a.html`).mode);
    chmodSync(`${out}/a.pdf`, 0o600);
  }
});

browserTest('an exported redirect keeps the query and the anchor, unless it has its own', async () => {
  const out = makeFolder();
  await exportTo(
    makeFolder({
      'site.yml': 'addressStyle: slash\nredirects: {/part: /docs/a#own}',
      'docs/a.md': post('aliases: /old'),
    }),
    out,
  );
  const { origin } = await listenTo(express().use(express.static(out)));
  for (const [from, to] of [
    ['/old/?q=1#b', '/docs/a/?q=1#b'],
    ['/part/?q=1#b', '/docs/a/?q=1#own'],
  ]) {
    const page = await openPage(origin + from);
    await page.waitForURL(/docs/);
    expect(page.url()).toBe(origin + to);
  }
});
