import { createRequire } from 'node:module';
import path from 'node:path';

const require = createRequire(import.meta.url);
// Found by the package's own name, since this file lies deeper as source than it does as built.
const PACKAGE_FOLDER = path.dirname(require.resolve('flatleaf/package.json'));

/** A path inside the installed package. */
export function packagePath(relative: string): string {
  return path.join(PACKAGE_FOLDER, relative);
}

export function libraryPath(name: string): string {
  return require.resolve(name);
}

/** Loads a library at its first use, so that a site that never needs it starts without it. */
export function loadLibrary<Library>(name: string): Library {
  return require(name);
}

export function packageInfo(): Record<'version' | 'description', string> {
  return require('flatleaf/package.json');
}
