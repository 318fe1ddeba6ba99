import { readFileSync } from 'node:fs';
import { memoise } from '../../base/memo.ts';
import { packagePath } from '../../base/package.ts';

/** Text, or its forms by the plural categories of CLDR: `one`, `few`, `other`… */
export type Message = string | Record<string, string>;
export type Catalog = ReadonlyMap<string, Message>;

/** Each has a file beside this one. */
export const SHIPPED_LANGUAGES = ['ar', 'de', 'en', 'es', 'fr', 'ja', 'ko', 'pt', 'ru', 'zh-Hans', 'zh-Hant'];

/** The text of one of the shipped languages, read at its first use. */
export const catalogOf = memoise((language: string): Catalog => {
  const json = readFileSync(packagePath(`dist/locales/${language}.json`), 'utf8');
  return new Map(Object.entries<Message>(JSON.parse(json)));
});

export function messageKeys(): string[] {
  return [...catalogOf('en').keys()];
}
