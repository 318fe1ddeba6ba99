import type { ServerResponse } from 'node:http';
import { extensionOf, isServedType } from '../base/file-names.ts';
import type { ContentFile } from '../content/read.ts';
import type { Snapshot } from '../site/snapshot.ts';

/** Readers and CDNs may keep a response, but must ask whether it is still right: a saved file is live at once. */
export const REVALIDATE = 'public, max-age=0, must-revalidate';
export const IMMUTABLE = 'public, max-age=31536000, immutable';

/** On a site with `access`, what stands at a URL depends on who asks. So no cache but the reader's own may keep it. */
export const PRIVATE_HEADERS = { 'Cache-Control': 'private, max-age=0, must-revalidate', Vary: 'Cookie' };

export const BASIC_HEADERS = {
  'X-Content-Type-Options': 'nosniff',
  'X-Frame-Options': 'SAMEORIGIN',
  'Referrer-Policy': 'strict-origin-when-cross-origin',
};

/** For a file beside content: an SVG that is opened by itself runs no script. */
const ASSET_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; sandbox";
/** A finished HTML page among another tool's static files keeps its styles and pictures, and runs no script. */
const STATIC_PAGE_POLICY = "script-src 'none'; sandbox";

type Headers = Record<string, string>;

function listOf(...values: string[]): string {
  const items = values.flatMap((value) => value.split(',')).map((item) => item.trim());
  return [...new Map(items.map((item) => [item.toLowerCase(), item])).values()].join(', ');
}

/** Where the app that mounts us has set the same header, how the two are joined. Any other header is ours alone. */
const JOINS: Record<string, (hosts: string, ours: string) => string> = {
  Vary: (hosts, ours) => (hosts.includes('*') ? '*' : listOf(hosts, ours)),
  // No word of the host's may put a draft, a failure or a private page into a cache.
  'Cache-Control': (hosts, ours) => {
    if (ours.startsWith('private') && !/no-store/i.test(hosts)) return ours;
    if (ours !== 'no-store' || /no-store/i.test(hosts)) return hosts;
    return /private/i.test(hosts) ? 'private, no-store' : ours;
  },
  // Browsers enforce every policy in a list.
  'Content-Security-Policy': (hosts, ours) => `${hosts}, ${ours}`,
  'X-Frame-Options': (hosts) => hosts,
  'Referrer-Policy': (hosts) => hosts,
  'X-Robots-Tag': listOf,
};
const JOINED_NAMES = Object.keys(JOINS);

/** Our headers, joined with those that the response already has. */
export function withHostHeaders(response: ServerResponse, ours: Headers): Headers {
  if (response.getHeaderNames().length === 0) return ours;
  // A CDN obeys these before `Cache-Control`.
  if (ours['Cache-Control']?.startsWith('private'))
    for (const name of response.getHeaderNames())
      if (/cdn-cache-control$|^surrogate-control$/.test(name)) response.removeHeader(name);
  const joined = { ...ours };
  for (const name of JOINED_NAMES) {
    const hosts = response.getHeader(name);
    const own = ours[name];
    if (hosts !== undefined && own !== undefined) joined[name] = JOINS[name]?.([hosts].flat().join(', '), own) ?? own;
  }
  return joined;
}

/** What a browser shows without running anything. Another tool's static files may be of any kind. */
function isInert(file: string): boolean {
  return isServedType(file) && extensionOf(file) !== 'svg';
}

/** The headers of a file, however it is sent. Only today's `public` folder is the owner's own, and may run script. */
export function assetHeaders(
  file: ContentFile,
  etag: string,
  { dev, audience }: Pick<Snapshot, 'dev' | 'audience'>,
): Headers {
  const caching = audience && !dev ? PRIVATE_HEADERS : { 'Cache-Control': dev ? 'no-store' : REVALIDATE };
  const headers = { ...BASIC_HEADERS, ETag: etag, ...caching };
  const isOwners = file.source.kind === 'public' && !file.storedIn;
  if (isOwners || isInert(file.path)) return headers;
  const isPage = /^html?$/.test(extensionOf(file.path));
  return { ...headers, 'Content-Security-Policy': isPage ? STATIC_PAGE_POLICY : ASSET_POLICY };
}
