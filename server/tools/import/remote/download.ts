// `--download`: fetches one file, within limits.

import { lookup } from 'node:dns/promises';
import { createWriteStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { extensionOf, isServedType } from '../../../base/file-names.ts';
import { formatBytes } from '../../../base/limits.ts';
import { inNetworks } from '../../../base/networks.ts';
import { namesAFile } from '../link-marks.ts';

export interface DownloadLimits {
  bytes: number;
  milliseconds: number;
}

export const DOWNLOAD_LIMITS: DownloadLimits = { bytes: 50 * 1024 * 1024, milliseconds: 30_000 };
const MOST_REDIRECTS = 5;
const ENDINGS: Record<string, string> = { jpeg: 'jpg', 'svg+xml': 'svg', mpeg: 'mp3', quicktime: 'mov' };

const isPrivate = inNetworks([
  ...['0.0.0.0/8', '10.0.0.0/8', '100.64.0.0/10', '127.0.0.0/8', '169.254.0.0/16', '172.16.0.0/12', '192.168.0.0/16'],
  ...['::/127', 'fc00::/7', 'fe80::/10'],
]);

/** Any writer could have named a picture inside the owner's network, which the new site would then publish. */
async function refusePrivateHost({ hostname }: URL): Promise<void> {
  const addresses = await lookup(hostname.replace(/^\[|\]$/g, ''), { all: true });
  if (addresses.some(({ address }) => isPrivate(address)))
    throw new Error("it is on a private network, and not on the old site's host");
}

async function answerTo(first: URL, ownHost: string | undefined, signal: AbortSignal): Promise<Response> {
  let url = first;
  for (let hops = 0; hops <= MOST_REDIRECTS; hops++) {
    if (url.host !== ownHost) await refusePrivateHost(url);
    const response = await fetch(url, { signal, redirect: 'manual' });
    const next = response.headers.get('location');
    if (response.ok) return response;
    await response.body?.cancel();
    if (!next) throw new Error(`the host answered ${response.status}`);
    url = new URL(next, url);
  }
  throw new Error('it redirects too often');
}

/** The URL's own, unless it has none that we serve. Throws for a page, which is how many hosts say "not found". */
function endingOf(url: URL, { headers }: Response): string {
  const [kind = '', format = ''] = (headers.get('content-type') ?? '').toLowerCase().split(/[/;]/);
  const ending = namesAFile(url.pathname) ? extensionOf(url.pathname) : (ENDINGS[format] ?? format);
  const isPage = format === 'html' || (kind === 'text' && isServedType(url.pathname));
  if (isPage || !(namesAFile(url.pathname) || isServedType(`a.${ending}`)))
    throw new Error('the answer is no picture or download');
  return ending;
}

/** Writes the file at `stem` with its ending, and gives that path. Throws the reason where it cannot. */
export async function download(
  url: URL,
  stem: string,
  ownHost: string | undefined,
  limits = DOWNLOAD_LIMITS,
): Promise<string> {
  const controller = new AbortController();
  const tooSlow = new Error(`it took over ${limits.milliseconds / 1000} seconds`);
  const timer = setTimeout(() => controller.abort(tooSlow), limits.milliseconds);
  let file: string | undefined;
  try {
    const response = await answerTo(url, ownHost, controller.signal);
    file = `${stem}.${endingOf(url, response)}`;
    await pipeline(withinSize(response, limits.bytes), createWriteStream(file));
    return file;
  } catch (error) {
    if (file) await rm(file, { force: true });
    throw error;
  } finally {
    clearTimeout(timer);
    controller.abort();
  }
}

async function* withinSize({ body, headers }: Response, most: number): AsyncGenerator<Uint8Array> {
  const tooLarge = new Error(`it is over ${formatBytes(most)}`);
  if (Number(headers.get('content-length')) > most) throw tooLarge;
  let size = 0;
  for await (const chunk of body ?? []) {
    size += chunk.length;
    if (size > most) throw tooLarge;
    yield chunk;
  }
  if (size === 0) throw new Error('the answer is empty');
}
