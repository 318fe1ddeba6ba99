import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { packagePath } from '../../base/package.ts';
import type { Language } from './text/language.ts';

/** The file that scripts/search-languages.mjs has built for a language, if there is one. */
export function moduleFileOf(code: string): string | undefined {
  const file = packagePath(`dist/search-languages/${code}.js`);
  return existsSync(file) ? file : undefined;
}

/** A language with no module is searched all the same, with no stems and no stop words. */
export async function loadLanguage(code: string): Promise<Language> {
  const file = moduleFileOf(code);
  return file ? import(pathToFileURL(file).href) : {};
}
