import { messageKeys } from '../../../settings/locales/catalog.ts';
import type { EditorStrings } from '../../../settings/locales/keys.ts';
import { lookupFor } from '../../../settings/locales/lookup.ts';
import type { Settings } from '../../../settings/schema.ts';

const PREFIX = 'editor.';

export type { EditorStrings };

export function editorStrings(settings: Pick<Settings, 'locale' | 'strings'>): EditorStrings {
  const lookup = lookupFor(settings);
  const keys = messageKeys().filter((key) => key.startsWith(PREFIX));
  return Object.fromEntries(keys.map((key) => [key.slice(PREFIX.length), lookup(key)])) as EditorStrings;
}
