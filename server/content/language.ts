// A translation is `setup.fr.md` beside `setup.md`, or has the same path under `fr/`.

import { ownFolderOf } from '../base/file-names.ts';
import { normalTag } from '../base/text/locale.ts';
import type { Settings } from '../settings/schema.ts';
import type { ScannedFile } from './scan.ts';

export interface FileLanguage {
  /** As the settings spell it; `undefined` where the path names none. */
  language: string | undefined;
  /** The file's `path` and `relative`, without the language. */
  basePath: string;
  baseRelative: string;
  ownFolder: string;
}

type Languages = Settings['languages'];

function languageNamed(name: string, languages: Languages): string | undefined {
  const tag = normalTag(name);
  return languages.find(({ lang }) => lang.toLowerCase() === tag)?.lang;
}

/** The languages that a path names: as its first folder, and before its ending. */
function marksOf(
  { path: file, source, relative }: ScannedFile,
  languages: Languages,
): { folder?: string; suffix?: string } {
  if (languages.length === 0 || file === source.path) return {};
  const slash = relative.indexOf('/');
  const suffix = /[^/]\.([^./]+)\.[^./]+$/.exec(relative)?.[1];
  return {
    folder: slash === -1 ? undefined : languageNamed(relative.slice(0, slash), languages),
    suffix: suffix && languageNamed(suffix, languages),
  };
}

export function languageOfFile(file: ScannedFile, languages: Languages): FileLanguage {
  const { source, relative } = file;
  const { folder, suffix } = marksOf(file, languages);
  const withoutSuffix = (name: string): string => (suffix ? name.replace(/\.[^.]+(\.[^.]+)$/, '$1') : name);
  const folderLength = folder ? folder.length + 1 : 0;
  const ownPath = withoutSuffix(file.path);
  const top = ownPath.slice(0, source.path.length + folderLength);
  return {
    language: suffix ?? folder,
    basePath: folder ? source.path + ownPath.slice(top.length) : ownPath,
    baseRelative: withoutSuffix(relative).slice(folderLength),
    ownFolder: ownFolderOf(ownPath, top),
  };
}

/** For a file in an old code page. */
export function localeOfFile(file: ScannedFile, { locale, languages }: Pick<Settings, 'locale' | 'languages'>): string {
  const { folder, suffix } = marksOf(file, languages);
  return suffix ?? folder ?? locale;
}
