import {
  chmodSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';

export type Files = Record<string, string | Buffer>;

const cleanups: (() => unknown)[] = [];

/** Runs after the test, last in first out. */
export function afterTest(cleanup: () => unknown) {
  cleanups.push(cleanup);
}

afterEach(async () => {
  const failures = [];
  for (const cleanup of cleanups.splice(0).reverse())
    await Promise.resolve()
      .then(cleanup)
      .catch((error) => failures.push(error));
  if (failures.length > 0) throw failures[0];
});

export function writeFiles(folder: string, files: Files) {
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), contents);
  }
}

/** Each has the same name, which a site with no title is called by. */
export function makeFolder(files: Files = {}) {
  const parent = realpathSync(mkdtempSync(path.join(tmpdir(), 'flatleaf-')));
  afterTest(() => rmSync(parent, { recursive: true, force: true }));
  // Some tests read the folder as another user.
  chmodSync(parent, 0o755);
  const folder = path.join(parent, 'field-notes');
  mkdirSync(folder);
  writeFiles(folder, files);
  return folder;
}

export function post(header: string, body = 'Text.') {
  return `---\n${header}\n---\n${body}\n`;
}

/** Tries until the assertions in `check` hold. */
export async function eventually<Result>(check: () => Result, limit = 60_000): Promise<Awaited<Result>> {
  const deadline = Date.now() + limit;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await pause(15);
    }
  }
}

export const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
);

/** Every file below a folder, by its path from there. */
export function treeOf(folder: string, read = (file: string): unknown => readFileSync(file, 'utf8')) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => statSync(`${folder}/${name}`).isFile());
  return Object.fromEntries(names.map((name) => [name, read(`${folder}/${name}`)]));
}
