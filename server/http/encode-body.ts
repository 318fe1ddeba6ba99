import { createHash } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { partsOf, type Resource } from '../output/rendering/resource.ts';

/** The bytes and their hash. Many megabytes are done in turns, so that other requests are answered meanwhile. */
export async function encodeBody(resource: Resource): Promise<{ bytes: Buffer; hash: string }> {
  const parts = partsOf(resource);
  let length = 0;
  for (const part of parts) {
    if (parts.length > 1) await nextTurn();
    length += Buffer.byteLength(part);
  }
  const bytes = Buffer.allocUnsafe(length);
  const hash = createHash('sha256');
  let at = 0;
  for (const part of parts) {
    if (parts.length > 1) await nextTurn();
    const written = typeof part === 'string' ? bytes.write(part, at) : part.copy(bytes, at);
    hash.update(bytes.subarray(at, at + written));
    at += written;
  }
  return { bytes, hash: hash.digest('base64url').slice(0, 27) };
}
