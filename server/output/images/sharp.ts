import type sharp from 'sharp';
import { loadLibrary } from '../../base/package.ts';
import { messageOf } from '../../base/problem.ts';

export type Sharp = typeof sharp;

/** libvips works on threads of its own, which stop at this deadline. */
export const DEADLINE = { seconds: 60 };

let loaded: { sharp?: Sharp; failure?: string } | undefined;

/** At first need. It is native code, which not every machine can run. */
export function loadSharp(): { sharp?: Sharp; failure?: string } {
  if (loaded) return loaded;
  try {
    const library = loadLibrary<Sharp>('sharp');
    // Results are kept in our own cache, so its cache would only hold memory and files.
    library.cache(false);
    loaded = { sharp: library };
  } catch (error) {
    loaded = { failure: messageOf(error).trim().split('\n')[0] };
  }
  return loaded;
}
