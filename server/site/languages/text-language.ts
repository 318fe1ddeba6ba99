import type { Entry } from '../../content/entry.ts';
import type { Settings } from '../../settings/schema.ts';

/** The language that an entry's path gives it. An original keeps its own where it stands in for a translation. */
export function fileLanguageOf({ language }: Entry, { languages }: Settings): string | undefined {
  return language ?? languages[0]?.lang;
}

/** The language that an entry is written in. */
export function textLanguageOf(entry: Entry, settings: Settings): string {
  const ofFile = fileLanguageOf(entry, settings);
  // `locale: de-CH` says more than `de` does.
  const isRefined = ofFile === undefined || settings.locale.toLowerCase().startsWith(`${ofFile.toLowerCase()}-`);
  return entry.header.lang ?? (isRefined ? settings.locale : ofFile);
}
