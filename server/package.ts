import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

/** A path inside the installed package. This file sits one folder down both as source and as built. */
export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`../${relative}`, import.meta.url));
}

/** Loads a library at its first use, so that a site that never needs it starts without it. */
export function loadLibrary<Library>(name: string): Library {
  return createRequire(import.meta.url)(name);
}
