// Sends the files that `sendFile` cannot: a picture with parts cut out, and a file that lies in git.

import { pipeline } from 'node:stream/promises';
import type { Request, Response } from 'express';
import { extensionOf } from '../base/file-names.ts';
import { withFile } from '../content/open-file.ts';
import type { ContentFile } from '../content/read.ts';
import { throwIfTransient } from '../content/read-faults.ts';
import { examine } from '../output/images/examine.ts';
import { lengthOf, piecesOf } from '../output/images/metadata/edit.ts';
import { losesMetadata, readPieces } from '../output/images/original.ts';
import type { Context } from '../output/rendering/context.ts';
import { assetHeaders, withHostHeaders } from './headers.ts';

/** `undefined` for all of it: where none is asked for, or several, or one of an older version. */
function rangeOf(request: Request, length: number, etag: string): { from: number; to: number } | 'outside' | undefined {
  const isCurrent = (request.get('If-Range') ?? etag) === etag;
  const ranges = isCurrent ? request.range(length, { combine: true }) : undefined;
  if (ranges === -1) return 'outside';
  const [range, another] = Array.isArray(ranges) ? ranges : [];
  return range && !another ? { from: range.start, to: range.end + 1 } : undefined;
}

/** A picture loses its position and camera data. Resolves to false where the file is gone. */
export function sendInPieces(
  file: ContentFile,
  context: Context,
  request: Request,
  response: Response,
): Promise<boolean> {
  const sending = withFile(file, async (handle) => {
    const { hash, edits, bytes } = losesMetadata(file, context.config.settings)
      ? await examine(handle, file.real, context.images.cacheFolder)
      : { hash: file.stamp, edits: [], bytes: file.size };
    const pieces = piecesOf(edits, bytes);
    const length = pieces.reduce((sum, piece) => sum + lengthOf(piece), 0);
    const etag = `"${hash}"`;
    response.set(withHostHeaders(response, { ...assetHeaders(file, etag, context), 'Accept-Ranges': 'bytes' }));
    if (request.fresh) return void response.status(304).end();
    const range = rangeOf(request, length, etag);
    if (range === 'outside') return void response.status(416).set('Content-Range', `bytes */${length}`).end();
    const { from, to } = range ?? { from: 0, to: length };
    if (range) response.status(206).set('Content-Range', `bytes ${from}-${to - 1}/${length}`);
    response.type(extensionOf(file.path) || 'bin').set('Content-Length', String(to - from));
    await pipeline(request.method === 'HEAD' ? [] : readPieces(handle, pieces, from, to), response);
  });
  // A reader who leaves in the middle is no failure.
  return sending.then(
    () => true,
    (error) => {
      if (!response.headersSent) throwIfTransient(error);
      return response.headersSent || response.destroyed;
    },
  );
}
