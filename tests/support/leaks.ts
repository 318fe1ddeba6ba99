// Everything private in a test's site holds the word zebra, and no response or exported file may.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { flatleaf } from './command.ts';
import { makeFolder } from './files.ts';
import { hrefsIn } from './site.ts';

const UNLINKED = [
  '/api/posts',
  '/rss.xml',
  '/feed.json',
  '/sitemap.xml',
  '/llms.txt',
  '/llms-full.txt',
  '/api/search?q=zebr',
  '/api/search?q=zebras+xylophone',
  '/api/search?q=zebr&kind=post',
  '/zebrr',
];

/** The addresses whose answers hold the word, among all that links lead to. */
export async function leaksOf({ get }, more: string[] = []) {
  const leaks = [];
  // A Set's loop also visits what is added during it.
  const addresses = new Set(['/', ...UNLINKED, ...more]);
  for (const address of addresses) {
    const { text, headers } = await get(address);
    const asMarkdown = headers.vary?.split(', ').includes('Accept')
      ? await get(address, { Accept: 'text/markdown' })
      : {};
    if (/zebra/i.test(text + asMarkdown.text + JSON.stringify(headers))) leaks.push(address);
    for (const url of hrefsIn(text)) if (/^\/(?!_flatleaf)/.test(url)) addresses.add(url);
  }
  return leaks;
}

export async function exportedLeaksOf(folder: string) {
  const out = `${makeFolder()}/site`;
  expect((await flatleaf(['export', folder, '--out', out])).code).toBe(0);
  const files = readdirSync(out, { recursive: true }).filter((name) => statSync(`${out}/${name}`).isFile());
  return files.filter((name) => /zebra/i.test(name + readFileSync(`${out}/${name}`, 'utf8'))).sort();
}
