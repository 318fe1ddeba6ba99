import { open } from 'node:fs/promises';
import { realPathOf } from '../base/paths.ts';
import { stampOf } from './file-system.ts';
import type { ScannedFile } from './scan.ts';

/** One state of a file, whatever becomes of its name meanwhile. */
export interface OpenFile {
  stamp(): Promise<string>;
  readAll(): Promise<Buffer>;
  read(position: number, length: number): Promise<Buffer>;
}

/** Rejects where the file is gone, or has been swapped for a link since the scan. */
export async function withFile<Result>(
  { real, stamp, storedIn }: ScannedFile,
  use: (file: OpenFile) => Promise<Result>,
): Promise<Result> {
  if (storedIn) {
    let bytes: Promise<Buffer> | undefined;
    const readAll = (): Promise<Buffer> => {
      bytes ??= storedIn.read(real);
      return bytes;
    };
    const read = async (position: number, length: number): Promise<Buffer> =>
      (await readAll()).subarray(position, position + length);
    return use({ stamp: async () => stamp, readAll, read });
  }
  if (realPathOf(real) !== real) throw new Error('the file is no longer there');
  const handle = await open(real);
  try {
    return await use({
      stamp: async () => stampOf(await handle.stat()),
      readAll: () => handle.readFile(),
      read: async (position, length) => (await handle.read(Buffer.alloc(length), 0, length, position)).buffer,
    });
  } finally {
    await handle.close();
  }
}
