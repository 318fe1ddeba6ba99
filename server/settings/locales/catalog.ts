import { readFileSync } from 'node:fs';
import { packagePath } from '../../base/package.ts';

/** Text, or its forms by the plural categories of CLDR: `one`, `few`, `other`… */
export type Message = string | Record<string, string>;
export type Catalog = ReadonlyMap<string, Message>;

/** Each has a file beside this one. */
export const SHIPPED_LANGUAGES = ['ar', 'de', 'en', 'es', 'fr', 'ja', 'ko', 'pt', 'ru', 'zh-Hans', 'zh-Hant'];

const loaded = new Map<string, Catalog>();

/** The text of one of the shipped languages, read at its first use. */
export function catalogOf(language: string): Catalog {
  let catalog = loaded.get(language);
  if (!catalog) {
    const json = readFileSync(packagePath(`dist/locales/${language}.json`), 'utf8');
    catalog = new Map(Object.entries<Message>(JSON.parse(json)));
    loaded.set(language, catalog);
  }
  return catalog;
}

export function messageKeys(): string[] {
  return [...catalogOf('en').keys()];
}
