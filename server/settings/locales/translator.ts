import type { Settings } from '../schema.ts';
import type { Strings } from './keys.ts';
import { lookupFor } from './lookup.ts';

export type { Strings };

/** Gives the interface text for a key, with `{0}` filled in if a value is given. A number chooses the plural form. */
export function translator(
  settings: Pick<Settings, 'locale' | 'strings'>,
): (key: keyof Strings, value?: string | number) => string {
  const lookup = lookupFor(settings);
  // English has every key. Only an owner's template can ask for another.
  return (key, value) => lookup(key, value) as string;
}
