// docusaurus.config.js: which plugins make content, and what stands around it.

import path from 'node:path';
import type { SettingsInput } from '../../settings/schema.ts';
import { isLanguageTag, markdownLine, plainWords, safeUrl, siteUrl, socialLinks } from '../project/settings.ts';
import type { ProjectFiles } from '../reading/files.ts';
import { globMatcher, orderedGlobMatcher } from '../reading/patterns.ts';
import type { SourceFile } from '../reading/source-file.ts';
import type { Values } from '../reading/values.ts';
import { DOCUSAURUS_EXCLUDES } from '../script/scope.ts';

export type PluginKind = 'docs' | 'blog' | 'pages';

/** One instance of a content plugin. */
export interface ContentPlugin {
  kind: PluginKind;
  id: string;
  options: Values;
  folder: string;
  /** From the site's root. */
  route: string;
  takes: (file: SourceFile) => boolean;
}

const USUAL_FOLDERS = { docs: 'docs', blog: 'blog', pages: 'src/pages' };
/** They choose among the versions or the posts. */
const CHOOSING_OPTIONS =
  'onlyIncludeVersions includeCurrentVersion lastVersion disableVersioning processBlogPosts'.split(' ');

/** A plugin is its name, or a list of its name and its options. */
export function namedPlugins(list: Values): [string, Values][] {
  return list.list().map((item) => {
    const [name, options] = item.list();
    const short = name?.isComputed()
      ? ''
      : (name?.text() ?? '').replace(/^(@docusaurus\/|docusaurus-)?((plugin|preset|theme)-)?/, '');
    return [short, options?.named(short) ?? list.with({}, short)];
  });
}

function contentPlugin(kind: PluginKind, options: Values, files: ProjectFiles): ContentPlugin {
  const [include, exclude] = [options.hiding('include'), options.hiding('exclude')];
  const isIncluded = orderedGlobMatcher(include.exists() ? include.texts() : ['**']);
  // A list that code has added to is taken to keep the usual ones, since they hide partials.
  const isPlain = exclude.isList() && !exclude.list().some((item) => item.isComputed());
  const isExcluded = globMatcher([...exclude.texts(), ...(isPlain ? [] : DOCUSAURUS_EXCLUDES)], {
    starNamesFolders: false,
  });
  for (const key of CHOOSING_OPTIONS) options.hiding(key);
  options.ignore('showLastUpdateTime showReadingTime');
  return {
    kind,
    options,
    id: options.at('id').text() ?? 'default',
    folder: files.pathOf(options.hiding('path').text() ?? USUAL_FOLDERS[kind]),
    route: path.posix.join('/', options.at('routeBasePath').text() ?? (kind === 'pages' ? '' : kind)),
    takes: ({ relative, extension }) => /^mdx?$/.test(extension) && isIncluded(relative) && !isExcluded(relative),
  };
}

export function contentPluginsOf(config: Values, files: ProjectFiles): ContentPlugin[] {
  const kinds = Object.keys(USUAL_FOLDERS) as PluginKind[];
  const presets = namedPlugins(config.hiding('presets'));
  const [, classic] = presets.find(([name]) => name.includes('classic')) ?? presets[0] ?? [];
  const own = namedPlugins(config.at('plugins')).flatMap(([name, options]) => {
    const kind = kinds.find((known) => name === `content-${known}`);
    return kind ? [contentPlugin(kind, options, files)] : [];
  });
  if (config.at('plugins').isComputed()) config.hiding('plugins');
  // It may mark any page as a draft.
  if (config.at('markdown').isGroup()) config.at('markdown').hiding('parseFrontMatter');
  // With a config that cannot be followed, the usual folders are the best guess.
  const preset = classic ?? (own.length === 0 ? config.with({}) : undefined);
  const wanted = kinds.filter((kind) => preset && preset.hiding(kind).flag() !== false);
  return [
    ...wanted.map((kind) => contentPlugin(kind, preset?.at(kind).named(kind) ?? config.with({}, kind), files)),
    ...own,
  ];
}

/** A file in `static`, or on another host. */
export function staticUrl(written: string | undefined): string | undefined {
  return safeUrl(written)?.replace(/^(?!\/|https?:)/, '/');
}

export function settingsOf(config: Values): SettingsInput {
  const theme = config.at('themeConfig');
  const logo = theme.at('navbar', 'logo');
  const light = staticUrl(logo.at('src').text());
  const locale = config.at('i18n', 'defaultLocale').text();
  const mode = theme.at('colorMode');
  const links = theme
    .at('navbar', 'items')
    .list()
    .filter((item) => !item.at('label').exists())
    .map((item) => item.at('href').text());
  const usesMath = /math|katex/.test(
    JSON.stringify([config.record().stylesheets, config.record().presets], (key, value) =>
      key === 'scope' || key === 'node' ? undefined : value,
    ),
  );
  config.ignore(
    'organizationName projectName deploymentBranch onBrokenLinks onBrokenMarkdownLinks onBrokenAnchors future titleDelimiter',
  );
  logo.ignore('alt');
  return {
    title: plainWords([theme.at('navbar', 'title').text(), config.at('title').text()].find(Boolean)),
    description: plainWords(config.at('tagline').text()),
    url: siteUrl(config.at('url').text(), config.at('baseUrl').text()),
    locale: isLanguageTag(locale) ? locale : undefined,
    logo: light && { light, dark: staticUrl(logo.at('srcDark').text()) },
    theme:
      mode.at('defaultMode').text() === 'dark' && !mode.at('respectPrefersColorScheme').flag() ? 'dark' : undefined,
    banner: markdownLine(theme.at('announcementBar', 'content').text()),
    footer: theme.at('footer', 'copyright').isComputed()
      ? undefined
      : markdownLine(theme.at('footer', 'copyright').text()),
    social: socialLinks(links),
    addressStyle: config.at('trailingSlash').flag() ? 'slash' : 'plain',
    markdown: { math: usesMath },
  };
}
