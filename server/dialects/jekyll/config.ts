// _config.yml, which a site need not have, and the files in _data.

import path from 'node:path';
import picomatch from 'picomatch';
import { InputError } from '../../base/problem.ts';
import type { SettingsInput } from '../../settings/schema.ts';
import type { Opening } from '../project/dialect.ts';
import { isLanguageTag, plainWords, siteUrl } from '../project/settings.ts';
import { readData } from '../reading/data.ts';
import type { ProjectFiles } from '../reading/files.ts';
import { doubtHidingPlugins } from '../reading/hiding-plugins.ts';
import type { Values } from '../reading/values.ts';

/** Jekyll's own list, and the files by which a project is built. */
const ALWAYS_EXCLUDED = `gemfiles Gemfile Gemfile.lock Rakefile *.gemspec node_modules package.json package-lock.json
  vendor/bundle vendor/cache vendor/gems vendor/ruby`.split(/\s+/);

export interface Collection {
  name: string;
  options: Values;
}

export function collectionsOf(config: Values): Collection[] {
  const given = config.at('collections');
  const pairs = given.isGroup() ? given.entries() : given.texts().map((name) => [name, config.with({})] as const);
  return pairs.map(([name, options]) => ({ name, options }));
}

function matcherOf(patterns: string[]): (relative: string) => boolean {
  const names = patterns.map((pattern) => pattern.replace(/^\.?\/+/, '')).filter(Boolean);
  // There, `*` crosses slashes, and a name also covers whatever starts with it.
  const matches = picomatch(names, { bash: true, dot: true });
  return (relative) => names.some((name) => relative.startsWith(name)) || (names.length > 0 && matches(relative));
}

export interface Filters {
  isExcluded: (relative: string) => boolean;
  /** Whether `include` takes a name that starts with `_`. */
  isIncluded: (name: string) => boolean;
  /** Folders that need no scan. */
  skips: string[];
}

export function filtersOf(config: Values): Filters {
  const excluded = [...config.at('exclude').texts(), ...ALWAYS_EXCLUDED];
  const included = config
    .at('include')
    .texts()
    .map((name) => name.replace(/^\.?\/+|\/$/g, ''));
  const matches = matcherOf(excluded.filter((name) => !included.includes(name)));
  const output = path.posix.normalize(config.at('destination').text() ?? '_site').replace(/\/$/, '');
  const isExcluded = (relative: string): boolean =>
    !included.includes(relative) && relative.split('/').some((_, i, names) => matches(names.slice(0, i + 1).join('/')));
  const skips = excluded
    .map((name) => name.replace(/^\.?\/+|\/$/g, ''))
    .filter((name) => !included.some((kept) => kept.startsWith(name)));
  return { isExcluded, isIncluded: (name) => included.includes(name), skips: [...skips, output, '_site'] };
}

function rowsOf(text: string, separator: string): Record<string, string>[] {
  const cell = new RegExp(`(?:"((?:[^"]|"")*)"|([^${separator}\\n]*))(${separator}|\\n|$)`, 'g');
  const rows: string[][] = [[]];
  for (const [whole, quoted, bare = '', end] of text.trimEnd().matchAll(cell)) {
    if (whole !== '') rows.at(-1)?.push(quoted?.replaceAll('""', '"') ?? bare);
    if (end === '\n') rows.push([]);
  }
  const [names = [], ...records] = rows;
  return records.map((row) => Object.fromEntries(names.map((name, i) => [name, row[i] ?? ''])));
}

/** `site.data`. A file that cannot be read is left out, with an error. */
export function readDataFolder(opening: Opening, folder: string, depth = 0): Record<string, unknown> {
  const { files, findings } = opening;
  const pairs = files.list(folder).flatMap((name) => {
    const file = path.join(folder, name);
    const [, key = name, format = ''] = /^(.*)\.(ya?ml|json|[ct]sv)$/.exec(name) ?? [];
    if (name.startsWith('.') || !files.liesIn(file) || opening.isExcluded(file) || depth > 5) return [];
    if (files.typeOf(file) === 'folder') return [[name, readDataFolder(opening, file, depth + 1)]];
    try {
      if (format.endsWith('sv')) return [[key, rowsOf(files.read(file), format === 'csv' ? ',' : '\t')]];
      return format ? [[key.replace(/\s+/g, '_'), readData(files, file)]] : [];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      findings.warn(error.message, error.hint, { file: files.labelOf(file), line: error.line }, 'error');
      return [];
    }
  });
  return Object.fromEntries(pairs);
}

export function settingsOf(config: Values): SettingsInput {
  const locale = config.either('lang', 'locale').text();
  const author = config.at('author');
  const base = config.at('baseurl').text() ?? '';
  config.ignore('markdown highlighter encoding sass strict_front_matter');
  return {
    title: plainWords(config.either('title', 'name').text()),
    description: plainWords(config.either('description', 'tagline').text()),
    author: author.text() ?? author.at('name').text(),
    url: /^https?:/.test(base) ? siteUrl(base) : siteUrl(config.at('url').text(), base),
    locale: isLanguageTag(locale) ? locale : undefined,
    timezone: config.at('timezone').text(),
    perPage: config.at('paginate').number() ?? config.at('pagination', 'per_page').number(),
    // Only for our own lists, since each page keeps its own spelling.
    addressStyle: 'slash',
    markdown: {
      attributes: true,
      definitionLists: true,
      abbreviations: true,
      breaks: config.at('kramdown', 'hard_wrap').flag(),
    },
  };
}

/** Ruby that takes pages or posts out of the site. */
const REMOVES_PAGES =
  /\b(docs|pages|posts|static_files|documents)\s*(\.(reject!|select!|filter!|delete|keep_if|clear)|-=)|published['"]\]\s*=[^=]/;

export function doubtHidingSettings(config: Values, files: ProjectFiles, source: string): void {
  if (config.at('limit_posts').number()) config.doubt('limit_posts', 'is not followed');
  doubtHidingPlugins(config, 'plugins', config.either('plugins', 'gems').texts());
  const folder = path.join(source, config.at('plugins_dir').text() ?? '_plugins');
  for (const file of files
    .list(folder)
    .filter((name) => name.endsWith('.rb'))
    .map((name) => path.join(folder, name)))
    if (files.liesIn(file) && REMOVES_PAGES.test(files.read(file)))
      config.doubt('plugins_dir', `has ${files.labelOf(file)}, which is never run`);
}
