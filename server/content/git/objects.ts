// Reads many of git's objects with one process. Their names go in by standard input, where none can be an option.
import { gitBytes } from './run.ts';

export interface GitObject {
  id: string;
  type: string;
  /** Empty where only the object's existence was asked for. */
  bytes: Buffer;
}

const HEADING = /^([\da-f]{40,64}) (\w+) (\d+)$/;

/** One answer for each name, such as `v1.0:docs`; `undefined` for one that names nothing. */
export async function readObjects(
  top: string,
  names: string[],
  what: 'existence' | 'contents',
): Promise<(GitObject | undefined)[]> {
  if (names.length === 0) return [];
  const input = names.map((name) => `${name.replace(/[\r\n\0]/g, ' ')}\n`).join('');
  const output = await gitBytes(['-C', top, 'cat-file', what === 'contents' ? '--batch' : '--batch-check'], { input });
  let at = 0;
  return names.map(() => {
    const lineEnd = output.indexOf('\n', at);
    const [, id, type, size] = HEADING.exec(output.toString('latin1', at, lineEnd)) ?? [];
    at = lineEnd + 1;
    if (!id || !type) return undefined;
    if (what === 'existence') return { id, type, bytes: Buffer.alloc(0) };
    // A copy, so that keeping one object does not keep the whole output.
    const bytes = Buffer.from(output.subarray(at, at + Number(size)));
    at += bytes.length + 1;
    return { id, type, bytes };
  });
}
