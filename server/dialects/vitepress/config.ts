// Finds and reads a VitePress config, with its locales.

import path from 'node:path';
import { SETTINGS_FILES } from '../../settings/dialect-names.ts';
import type { Opening } from '../project/dialect.ts';
import { isLanguageTag } from '../project/settings.ts';
import type { ProjectFiles } from '../reading/files.ts';
import { Values, withPlacesOf } from '../reading/values.ts';
import { mergeConfigs, readScript, unwrapped } from '../script/modules.ts';
import { isPlain } from '../script/scope.ts';

export interface Locale {
  /** The name of its folder. */
  key: string;
  values: Values;
  /** A setting of the default theme. A locale's own beat the shared ones, key by key. */
  theme: (key: string) => Values;
}

export interface VitePressConfig {
  file: string | undefined;
  /** The folder that holds `.vitepress`, and the one that holds the pages. */
  root: string;
  source: string;
  values: Values;
  rootLanguage: string;
  rootLocale: Locale;
  translations: Locale[];
}

/** VitePress is often run from above, as `vitepress dev docs`. */
function findConfig(files: ProjectFiles): string | undefined {
  const inFolder = (folder: string): string | undefined =>
    files.find(...SETTINGS_FILES.vitepress.map((name) => path.join(folder, name)));
  return inFolder('.') ?? inFolder('docs') ?? files.list('.').map(inFolder).find(Boolean);
}

/** A `config.ts` among the pages adds to the settings of its folder, and so of the locale that the folder holds. */
function configAmongPages(folder: string, files: ProjectFiles): unknown {
  const file = files.find(...['ts', 'mts', 'js', 'mjs'].map((ending) => path.join(folder, `config.${ending}`)));
  return file && files.liesIn(file) && files.read(file).includes('themeConfig') ? readScript(files, file) : {};
}

/** `extends` names a config that lies beneath this one. */
function withExtended(config: unknown, depth = 0): unknown {
  if (!isPlain(config) || !config.extends || depth > 10) return config;
  const { extends: base, ...own } = config;
  return mergeConfigs(withExtended(unwrapped(base), depth + 1), withPlacesOf([config], own));
}

export function readConfig({ files, findings, docsFolder }: Opening): VitePressConfig {
  const file = findConfig(files);
  const root = file?.slice(0, file.lastIndexOf(`${path.sep}.vitepress`)) ?? files.folder;
  const config = Values.tracked(
    file ? withExtended(readScript(files, file)) : {},
    findings,
    files.labelOf(file ?? '.'),
  );
  const source = docsFolder ?? path.resolve(root, config.hiding('srcDir').text() ?? '.');
  const localeOf = (key: string, values: Values): Locale => {
    const groups = [config.with(configAmongPages(path.join(source, key), files), 'config'), values, config];
    const theme = (name: string): Values =>
      groups.map((group) => group.at('themeConfig', name)).find((found) => found.exists()) ?? config.with(undefined);
    return { key, values, theme };
  };
  const isTranslation = ([key, values]: [string, Values]): boolean =>
    key !== 'root' &&
    isLanguageTag(key) &&
    !/^https?:/.test(values.at('link').text() ?? '') &&
    files.typeOf(path.join(source, key)) === 'folder';
  const locales = config.at('locales').entries();
  const rootLocale = localeOf('', locales.find(([key]) => key === 'root')?.[1] ?? config.with({}));
  const translations = locales.filter(isTranslation).map(([key, values]) => localeOf(key, values));
  const rootLanguage = [rootLocale.values.at('lang').text(), config.at('lang').text()].find(isLanguageTag) ?? 'en-US';
  return { file, root, source, values: config, rootLanguage, rootLocale, translations };
}
