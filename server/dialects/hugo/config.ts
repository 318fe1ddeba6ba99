// Hugo's settings: one file, a folder of them, or both.

import path from 'node:path';
import picomatch from 'picomatch';
import { SETTINGS_FILES } from '../../settings/dialect-names.ts';
import type { SettingsInput } from '../../settings/schema.ts';
import type { Opening } from '../project/dialect.ts';
import { isLanguageTag, markdownLine, plainWords, settingsFileOf, siteUrl, socialLinks } from '../project/settings.ts';
import { mergeDeeply, readSettings } from '../reading/data.ts';
import type { ProjectFiles } from '../reading/files.ts';
import type { Matcher } from '../reading/patterns.ts';
import { Values } from '../reading/values.ts';

export interface Language {
  key: string;
  /** Its own settings, and behind them the site's. */
  at: (...keys: string[]) => Values;
  own: Values;
}

/** A folder of the project, and where Hugo sees it. */
export interface Mount {
  path: string;
  role: 'content' | 'static' | 'assets';
  /** Below the role's top; empty, or ending in a slash. */
  prefix: string;
  language?: string;
  /** Given a file's path from the folder. With none, it takes them all. */
  takes?: Matcher;
}

/** Stands for `**` while a pattern is translated. */
const ANY_TEXT = '\uE000';

/** `params.toml` holds `params`, and `menus.fr.toml` holds that language's `menus`. */
function placed(name: string, values: Record<string, unknown>): unknown {
  const [key = '', language] = name.replace(/\.\w+$/, '').split('.');
  const isTop = ['hugo', 'config'].includes(key) || (key === 'languages' && language !== undefined);
  const isWrapped = Object.keys(values).length === 1 && Object.hasOwn(values, key);
  const group = isTop || isWrapped ? values : { [key]: values };
  return language === undefined ? group : { languages: { [language]: group } };
}

export function readConfig(opening: Opening): { config: Values; settingsFile: string } {
  const { files, findings } = opening;
  const top = files.find(...SETTINGS_FILES.hugo.filter((name) => !name.includes('/')));
  const inFolders = ['config/_default', 'config/production'].flatMap((folder) =>
    files
      .list(folder)
      .filter((name) => /^[^.].*\.(toml|ya?ml|json)$/.test(name))
      .map((name) => files.pathOf(`${folder}/${name}`)),
  );
  const settingsFile = top ?? files.find(...SETTINGS_FILES.hugo) ?? inFolders[0] ?? settingsFileOf('hugo', opening);
  const parts = [
    top ? readSettings(files, top) : {},
    ...inFolders.map((file) => placed(path.basename(file), readSettings(files, file))),
  ];
  return { settingsFile, config: Values.tracked(parts.reduce(mergeDeeply), findings, files.labelOf(settingsFile)) };
}

/** The default one first. `disabled` has the keys of those that are not built. */
export function languagesOf(config: Values): { languages: [Language, ...Language[]]; disabled: string[] } {
  const first = (config.at('defaultContentLanguage').text() ?? 'en').toLowerCase();
  const languageOf = (key: string, own: Values): Language => ({
    key: key.toLowerCase(),
    own: own.with(own.raw(), 'languages.*'),
    at: (...keys) =>
      [own.with(own.raw(), 'languages.*').at(...keys), config.at(...keys)].find((found) => found.exists()) ??
      config.with(undefined),
  });
  const all = config
    .at('languages')
    .entries()
    .map(([key, own]) => languageOf(key, own));
  for (const { own } of all) own.ignore('weight languageDirection direction');
  const named = config
    .at('disableLanguages')
    .texts()
    .map((key) => key.toLowerCase());
  const isOff = ({ key, own }: Language): boolean =>
    own.at('disabled').flag() === true || named.includes(key) || !isLanguageTag(key);
  const weightOf = ({ own }: Language): number => own.at('weight').number() || Number.MAX_SAFE_INTEGER;
  const others = all
    .filter((language) => language.key !== first && !isOff(language))
    .sort((a, b) => weightOf(a) - weightOf(b));
  return {
    languages: [all.find(({ key }) => key === first) ?? languageOf(first, config.with({})), ...others],
    disabled: all.filter((language) => language.key !== first && isOff(language)).map(({ key }) => key),
  };
}

/** Hugo's patterns ignore letter case, and their `**` crosses slashes wherever it stands. */
export function hugoGlob(glob: string): Matcher {
  const pattern = picomatch.makeRe(glob.replaceAll('**', ANY_TEXT), {
    nocase: true,
    dot: true,
    noextglob: true,
    nonegate: true,
  });
  const whole = new RegExp(pattern.source.replaceAll(ANY_TEXT, '.*'), 'i');
  return (text) => whole.test(text);
}

/** A pattern that leaves out a folder leaves out all that is in it. */
function filterOf(mount: Values): Matcher {
  const matcherOf = (glob: string): Matcher => hugoGlob(path.posix.join('/', glob.trim()).replace(/(?<=.)\/$/, ''));
  const rules = [
    ...mount
      .at('excludeFiles')
      .texts()
      .map((glob) => ({ takes: false, matches: matcherOf(glob) })),
    ...mount
      .at('files')
      .texts()
      .map((glob) => ({ takes: !glob.startsWith('! '), matches: matcherOf(glob.replace(/^! /, '')) })),
    ...mount
      .at('includeFiles')
      .texts()
      .map((glob) => ({ takes: true, matches: matcherOf(glob) })),
  ];
  const verdictOn = (place: string): boolean | undefined => rules.find(({ matches }) => matches(place))?.takes;
  const takesTheRest = !rules.some(({ takes }) => takes);
  return (relative) => {
    const folders = relative
      .split('/')
      .slice(0, -1)
      .map((_, i, names) => `/${names.slice(0, i + 1).join('/')}`);
    return !folders.some((folder) => verdictOn(folder) === false) && (verdictOn(`/${relative}`) ?? takesTheRest);
  };
}

export function mountsOf(
  config: Values,
  languages: Language[],
  files: ProjectFiles,
  docsFolder: string | undefined,
): Mount[] {
  const written = config
    .at('module', 'mounts')
    .list()
    .flatMap((mount): Mount[] => {
      const [role, ...below] = (mount.at('target').text() ?? '').split('/').filter(Boolean);
      const folder = files.pathOf(mount.at('source').text() ?? '');
      const language = (mount.at('lang').text() ?? mount.at('sites', 'matrix', 'languages').texts()[0])?.toLowerCase();
      if ((role !== 'content' && role !== 'static' && role !== 'assets') || files.typeOf(folder) !== 'folder')
        return [];
      return [
        { path: folder, role, language, takes: filterOf(mount), prefix: below.map((name) => `${name}/`).join('') },
      ];
    });
  const mount = (role: Mount['role'], name: string, language?: string): Mount => ({
    role,
    path: files.pathOf(name),
    prefix: '',
    language,
  });
  const shared = docsFolder ?? config.at('contentDir').text() ?? 'content';
  const ownFolders = languages.map(({ own }) => own.at('contentDir').text());
  const statics = config.at('staticDir').texts();
  const themes = config
    .at('theme')
    .texts()
    .map((name) => path.join(config.at('themesDir').text() ?? 'themes', name, 'static'));
  const usual = [
    ...languages.map(({ key }, i) => mount('content', ownFolders[i] ?? shared, ownFolders[i] && key)),
    ...(statics.length > 0 ? statics : ['static']).map((name) => mount('static', name)),
    mount('assets', config.at('assetDir').text() ?? 'assets'),
  ].filter(({ role }) => !written.some((other) => other.role === role));
  const all = [
    ...written,
    ...usual,
    ...themes.map((name) => mount('static', name)).filter((theme) => files.liesIn(theme.path)),
  ];
  const unique = all.filter((item, i) => all.findIndex((other) => other.path === item.path) === i);
  return unique.sort((a, b) => Number(b.role === 'content') - Number(a.role === 'content'));
}

export function settingsOf(config: Values, languages: [Language, ...Language[]]): SettingsInput {
  const [first] = languages;
  const descriptionOf = (language: Language): string | undefined =>
    plainWords(language.at('params', 'description').text());
  const author = [first.at('params', 'author'), config.at('author')].flatMap(
    (given) => given.texts()[0] ?? given.at('name').text() ?? [],
  );
  const locale = [
    first.own.either('locale', 'languageCode').text(),
    config.either('locale', 'languageCode').text(),
    first.key,
  ].find(isLanguageTag);
  const base = config.at('baseURL').text() ?? '';
  const social = [...first.at('params', 'socialIcons').list(), ...first.at('params', 'social').list()];
  const hasPassthrough = config.at('markup', 'goldmark', 'extensions', 'passthrough', 'enable').flag() === true;
  config.ignore('enableRobotsTXT enableGitInfo minify build security hasCJKLanguage pygmentsUseClasses publishDir');
  config.at('markup', 'goldmark', 'renderer').ignore('unsafe');
  return {
    title: plainWords(first.at('title').text()),
    description: descriptionOf(first),
    author: author[0],
    url: base.startsWith('/') && !base.startsWith('//') ? siteUrl(undefined, base) : siteUrl(base),
    locale,
    timezone: config.at('timeZone').text(),
    footer: markdownLine(first.at('copyright').text()),
    social: socialLinks(social.map((item) => new Values(item.raw()).at('url').text())),
    perPage: config.at('pagination', 'pagerSize').number() ?? config.at('paginate').number(),
    addressStyle: config.at('uglyURLs').flag() ? 'html' : 'slash',
    languages:
      languages.length > 1
        ? languages.map((language) => ({
            lang: language.key,
            label: language.own.either('label', 'languageName').text(),
            title: plainWords(language.at('title').text()),
            description: descriptionOf(language),
          }))
        : undefined,
    markdown: {
      attributes: true,
      definitionLists: true,
      emoji: config.at('enableEmoji').flag() === true,
      bracketMath: hasPassthrough,
      breaks: config.at('markup', 'goldmark', 'renderer', 'hardWraps').flag(),
    },
  };
}
