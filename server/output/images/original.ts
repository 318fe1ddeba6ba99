// A picture's own file, as readers get it.

import { closeSync, openSync, readSync } from 'node:fs';
import { extensionOf } from '../../base/file-names.ts';
import { memoise } from '../../base/memo.ts';
import { InputError } from '../../base/problem.ts';
import type { OpenFile } from '../../content/open-file.ts';
import type { ContentFile } from '../../content/read.ts';
import { readText } from '../../content/read.ts';
import { throwIfTransient } from '../../content/read-faults.ts';
import type { Settings } from '../../settings/schema.ts';
import { isRaster } from './examine.ts';
import { lengthOf, type Piece } from './metadata/edit.ts';
import { startsLikePhoto } from './metadata/index.ts';
import { mayHoldMetadata } from './metadata/svg.ts';

function firstBytesOf(file: string): string {
  const start = Buffer.alloc(12);
  try {
    const descriptor = openSync(file, 'r');
    readSync(descriptor, start);
    closeSync(descriptor);
  } catch (error) {
    throwIfTransient(error);
    // Sending it will fail too, and say so.
  }
  return start.toString('latin1');
}

/** Inkscape and Illustrator write a drawing's author into it. */
function isSvgWithMetadata(file: ContentFile): boolean {
  if (extensionOf(file.path) !== 'svg') return false;
  const contents = readText(file.real, file.size, 'en');
  return contents instanceof InputError || mayHoldMetadata(contents.text);
}

const isPhoto = memoise(
  (file: ContentFile) => isRaster(file.path) || startsLikePhoto(firstBytesOf(file.real)) || isSvgWithMetadata(file),
);

/** The `public` folder serves any name, such as `a.jpe` or `a.jpg_original`, so the bytes decide too. */
export function losesMetadata(file: ContentFile, { images }: Settings): boolean {
  if (images.keepMetadata) return false;
  // A commit's file is read whole anyway.
  return file.storedIn !== undefined || isPhoto(file);
}

const CHUNK_BYTES = 64 * 1024;

/** The bytes of the pieces from `from` up to `to`, a little at a time. */
export async function* readPieces(
  handle: OpenFile,
  pieces: Piece[],
  from = 0,
  to = Number.POSITIVE_INFINITY,
): AsyncGenerator<Buffer> {
  let pieceStart = 0;
  for (const piece of pieces) {
    const last = Math.min(to - pieceStart, lengthOf(piece));
    for (let at = Math.max(from - pieceStart, 0); at < last; at += CHUNK_BYTES) {
      const length = Math.min(CHUNK_BYTES, last - at);
      if (Buffer.isBuffer(piece)) yield piece.subarray(at, at + length);
      else yield await handle.read(piece.start + at, length);
    }
    pieceStart += lengthOf(piece);
  }
}
