// A folder of results by hash. It is disposable: whatever goes wrong here is a miss, and changes only the speed.
import { createHash, randomUUID } from 'node:crypto';
import {
  accessSync,
  constants,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statfsSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { LIMITS } from '../limits.ts';
import { statOf } from '../paths.ts';

/** With its dot it is never served or watched, even inside the site, and trimming touches nothing of the owner's. */
const OWN_FOLDER = '.flatleaf-cache';
/** Each of the 256 sub-folders is trimmed by itself, so that no process ever has to list the whole cache. */
const SHARD_BYTES = LIMITS.diskCacheBytes / 2 / 256;
/** A few large results would empty a shard, so they share one sub-folder, which has the other half of the room. */
const LARGE = { name: 'large', from: SHARD_BYTES / 8, bytes: LIMITS.diskCacheBytes / 2 };
const LARGEST_BYTES = LARGE.bytes / 16;
const BLOCK_BYTES = 4096;
const CHECKSUM_BYTES = 32;

/** What this thread has written to each shard since it last trimmed it. */
const writtenSinceTrim = new Map<string, number>();

/** Where programs keep their caches on this system; `undefined` for a user with no home. */
function usersCacheFolder(): string | undefined {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  try {
    if (XDG_CACHE_HOME) return path.join(XDG_CACHE_HOME, 'flatleaf');
    if (process.platform === 'win32' && LOCALAPPDATA) return path.join(LOCALAPPDATA, 'flatleaf', 'Cache');
    return path.join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache', 'flatleaf');
  } catch {
    return undefined;
  }
}

/** The folder that the setting `cache` stands for. */
export function cacheFolderOf(setting: string | boolean): string | undefined {
  if (typeof setting === 'string') return path.resolve(setting);
  return setting ? usersCacheFolder() : undefined;
}

/** Why nothing can be written there, as far as that shows without trying. */
export function cacheFault(folder: string): string | undefined {
  const stats = statOf(folder);
  const parent = path.dirname(folder);
  if (!stats) return parent === folder ? undefined : cacheFault(parent);
  if (!stats.isDirectory()) return `${folder} is a file`;
  try {
    accessSync(folder, constants.W_OK);
    return statfsSync(folder).bavail === 0 ? `the disk of ${folder} is full` : undefined;
  } catch {
    return `${folder} is read-only`;
  }
}

function fileOf(folder: string, key: string, isLarge: boolean): string {
  return path.join(folder, OWN_FOLDER, ...(isLarge ? [LARGE.name, key] : [key.slice(0, 2), key.slice(2)]));
}

function checksumOf(key: string, bytes: Buffer): Buffer {
  return createHash('sha256').update(key).update(bytes).digest();
}

function ignoringFailure(action: () => void): void {
  try {
    action();
  } catch {
    // The folder is read-only or full, or another process has been quicker.
  }
}

/** `key` is a hash in hex. */
export function readCached(folder: string, key: string): Buffer | undefined {
  return readChecked(fileOf(folder, key, false), key) ?? readChecked(fileOf(folder, key, true), key);
}

function readChecked(file: string, key: string): Buffer | undefined {
  const stats = statOf(file);
  if (!stats?.isFile() || stats.size > LARGEST_BYTES) return undefined;
  let stored = Buffer.alloc(0);
  ignoringFailure(() => {
    stored = readFileSync(file);
    // Trimming goes by this time, and so removes what has gone unused the longest.
    utimesSync(file, new Date(), new Date());
  });
  const bytes = stored.subarray(CHECKSUM_BYTES);
  return checksumOf(key, bytes).equals(stored.subarray(0, CHECKSUM_BYTES)) ? bytes : undefined;
}

function sizeOnDisk(bytes: number): number {
  return Math.ceil(bytes / BLOCK_BYTES) * BLOCK_BYTES;
}

/** Removes the oldest files, until the rest leave a quarter of the shard free. */
function trim(shard: string, room: number): void {
  const files = readdirSync(shard).flatMap((name) => {
    const stats = statOf(path.join(shard, name));
    return stats ? [{ name, stats }] : [];
  });
  let total = 0;
  for (const { name, stats } of files.sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs)) {
    total += sizeOnDisk(stats.size);
    if (total > room * 0.75) rmSync(path.join(shard, name), { force: true, recursive: true });
  }
}

/** A rename makes the file appear whole, so several processes can share the folder with no lock. */
export function writeCached(folder: string, key: string, bytes: Buffer): void {
  const size = sizeOnDisk(CHECKSUM_BYTES + bytes.length);
  if (size > LARGEST_BYTES) return;
  const isLarge = size > LARGE.from;
  const room = isLarge ? LARGE.bytes : SHARD_BYTES;
  const file = fileOf(folder, key, isLarge);
  const shard = path.dirname(file);
  const temporary = path.join(shard, `${randomUUID()}.tmp`);
  ignoringFailure(() => {
    // It holds the code and formulas of drafts too.
    mkdirSync(shard, { recursive: true, mode: 0o700 });
    const ignoreFile = path.join(folder, OWN_FOLDER, '.gitignore');
    if (!statOf(ignoreFile)) writeFileSync(ignoreFile, '*\n');
    try {
      writeFileSync(temporary, Buffer.concat([checksumOf(key, bytes), bytes]), { mode: 0o600 });
      renameSync(temporary, file);
    } catch (error) {
      rmSync(temporary, { force: true });
      throw error;
    }
    const written = (writtenSinceTrim.get(shard) ?? Number.POSITIVE_INFINITY) + size;
    const isDue = written > room / 4;
    writtenSinceTrim.set(shard, isDue ? 0 : written);
    if (isDue) trim(shard, room);
  });
}
