import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import type { Request, Response } from 'express';
import { extensionOf } from '../base/file-names.ts';
import { memoise } from '../base/memo.ts';
import { realPathOf } from '../base/paths.ts';
import { isRecord } from '../base/problem.ts';
import type { ContentFile } from '../content/read.ts';
import { throwIfTransient } from '../content/read-faults.ts';
import type { Snapshot } from '../site/snapshot.ts';
import { assetHeaders, withHostHeaders } from './headers.ts';

/** Reading more than this before the first byte goes out would keep a video from starting. */
const LARGEST_HASHED = 16 * 1024 * 1024;

/** From the bytes where that is quick, since the file's times differ between replicas. */
const etagOf = memoise(async (file: ContentFile): Promise<string> => {
  const hash = createHash('sha256');
  if (file.size > LARGEST_HASHED) hash.update(file.stamp);
  else for await (const chunk of createReadStream(file.real)) hash.update(chunk);
  return `"${hash.digest('base64url').slice(0, 27)}"`;
});

/** Sends a file, with ranges. Resolves to false where it is no longer the file that the scan found. */
export async function sendAsset(
  file: ContentFile,
  snapshot: Snapshot,
  request: Request,
  response: Response,
): Promise<boolean> {
  // It may have been swapped for a link since the scan.
  if (realPathOf(file.real) !== file.real) return false;
  const etag = await etagOf(file).catch(throwIfTransient);
  if (!etag) return false;

  const headers = withHostHeaders(response, assetHeaders(file, etag, snapshot));
  response.type(extensionOf(file.path) || 'txt');
  // The scan has already passed over dotfiles; a dot in the path above the content folder is no reason to refuse.
  const options = { headers, dotfiles: 'allow', etag: false, lastModified: false, cacheControl: false } as const;
  const error = await new Promise<unknown>((resolve) => response.sendFile(file.real, options, resolve));
  if (!error || response.headersSent || request.socket.destroyed) return true;
  throwIfTransient(error);
  const status = isRecord(error) ? error.status : undefined;
  if (status === 416 || status === 412) response.status(status).type('txt').end();
  return response.headersSent;
}
