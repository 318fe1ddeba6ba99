import { memoise } from '../../base/memo.ts';
import type { Entry } from '../../content/entry.ts';
import { HEADER_KEYS, KEY_NAMES } from '../../content/header/keys.ts';
import type { EntryWithStatus } from '../model.ts';

function isLeftOut(value: unknown): boolean {
  return value === undefined || (Array.isArray(value) && value.length === 0);
}

function merge(own: Entry, original: Entry): Entry {
  const { header } = own;

  // A date in the header, or another one in the name, is the translation's own.
  const hasOwnDate = header.date !== undefined || header.publishDate !== undefined || own.stem !== original.stem;
  const missing = KEY_NAMES.filter((name) => HEADER_KEYS[name].inherited && isLeftOut(header[name]));
  return {
    ...own,
    date: hasOwnDate ? own.date : (original.date ?? own.date),
    header: { ...header, ...Object.fromEntries(missing.map((name) => [name, original.header[name]])) },
  };
}

/** The same object for as long as both files stay the same, since rendered bodies are cached by it. */
const mergedEntry = memoise(merge, (_own, original) => original);

/** What a translation's header leaves out is as the original has it, unless readers may not see that. */
export function withOriginalsHeader(item: EntryWithStatus): EntryWithStatus {
  const { entry, original, status } = item;
  if (!original || (original.status !== 'published' && status === 'published')) return item;
  return { ...item, entry: mergedEntry(entry, original.entry) };
}
