// mkdocs.yml, with what it inherits.

import path from 'node:path';
import { HOME } from '../../base/addresses.ts';
import { InputError } from '../../base/problem.ts';
import type { SettingsInput } from '../../settings/schema.ts';
import { isLanguageTag, markdownLine, plainWords, siteUrl, socialLinks } from '../project/settings.ts';
import type { FromEnvironment } from '../reading/data.ts';
import { mergeDeeply, readSettings } from '../reading/data.ts';
import type { ProjectFiles } from '../reading/files.ts';
import { notePlaceFinder, Values } from '../reading/values.ts';

/** Material's names. Black, white and grey are no accent. */
const COLOURS: Record<string, string> = {
  red: '#ef5552',
  pink: '#e92063',
  purple: '#ab47bd',
  'deep-purple': '#7e56c2',
  indigo: '#4051b5',
  blue: '#2094f3',
  'light-blue': '#02a6f2',
  cyan: '#00bdd6',
  teal: '#009485',
  green: '#4cae4f',
  'light-green': '#8bc34b',
  lime: '#cbdc38',
  yellow: '#ffec3d',
  amber: '#ffc105',
  orange: '#ffa724',
  'deep-orange': '#ff6e42',
  brown: '#795649',
  'blue-grey': '#546d78',
};

/** What these do, we do anyway. */
const BUILT_IN_EXTENSIONS = `admonition attr_list tables fenced_code footnotes md_in_html meta sane_lists codehilite details
  highlight superfences tabbed tasklist inlinehilite betterem magiclink mdx_truly_sane_lists blocks.admonition blocks.details
  blocks.tab blocks.caption`;
const BUILT_IN_PLUGINS =
  'search minify tags section-index glightbox mermaid2 git-revision-date git-revision-date-localized';

export function readConfig(
  files: ProjectFiles,
  file: string,
  fromEnvironment?: FromEnvironment,
  children: string[] = [],
): unknown {
  const own = readSettings(files, file, fromEnvironment);
  const parentName = own.INHERIT;
  if (typeof parentName !== 'string') return own;
  const parent = path.resolve(path.dirname(file), parentName);
  // The parent may say what is hidden, so the site cannot be served without it.
  if (!/\.ya?ml$/.test(parent) || !files.find(parent) || children.includes(parent))
    throw new InputError(
      `\`INHERIT\` names ${parentName}, which is no YAML file, or leads back here`,
      'Fix its path.',
      1,
      files.labelOf(file),
    );
  return mergeDeeply(readConfig(files, parent, fromEnvironment, [...children, file]), own);
}

/** Plugins and extensions come as a list or as a group, under longer names too, and inside Material's `group`. */
export function enabledIn(given: Values): [shortName: string, options: unknown][] {
  const pairs = given
    .list()
    .flatMap((item): [string, unknown][] =>
      item.isGroup() ? Object.entries(item.record()) : [[item.text() ?? '', {}]],
    );
  return pairs
    .filter(([, options]) => new Values(options).at('enabled').flag() !== false)
    .flatMap(([written, options]): [string, unknown][] => {
      const name = written.replace(/^(material\/|markdown\.extensions\.|pymdownx\.)/, '');
      return name === 'group' ? enabledIn(new Values(options).at('plugins')) : [[name, options ?? {}]];
    });
}

/** A group by short names. */
export function byShortName(config: Values, key: string): Values {
  const given = config.at(key);
  const group = given.with(Object.fromEntries(enabledIn(given)));
  notePlaceFinder(group.record(), () => config.placeOf(key));
  group.ignore(key === 'plugins' ? BUILT_IN_PLUGINS : BUILT_IN_EXTENSIONS);
  return group;
}

function editUrlOf(config: Values): string | undefined {
  const repository = config.at('repo_url').text()?.replace(/\/?$/, '/');
  const usual = /^https:\/\/git(hub|lab)\.com\//.test(repository ?? '') ? 'edit/master/docs/' : '';
  const folder = config.at('edit_uri').text() ?? usual;
  const template =
    config
      .at('edit_uri_template')
      .text()
      ?.replace(/\{path(!q)?\}/, ':doc') ??
    (folder && `${folder.replace(/\/$/, '')}/:doc`);
  if (/^https?:/.test(template)) return template;
  return template && repository ? repository + template.replace(/^\//, '') : undefined;
}

function switchesOf(config: Values, extensions: Values): SettingsInput['markdown'] {
  const has = (...names: string[]): boolean => extensions.either(...names).exists();
  const hasMath =
    has('arithmatex', 'mdx_math') || /mathjax|katex/i.test(JSON.stringify(config.record().extra_javascript ?? ''));
  return {
    attributes: true,
    indentedTabs: true,
    codeAnnotations: true,
    icons: true,
    emoji: has('emoji'),
    math: hasMath,
    bracketMath: hasMath,
    abbreviations: has('abbr', 'extra'),
    definitionLists: has('def_list', 'extra'),
    keys: has('keys'),
    mark: has('mark'),
    superscript: has('caret'),
    subscript: has('tilde'),
    breaks: has('nl2br'),
  };
}

export function settingsOf(config: Values, extensions: Values): SettingsInput {
  const theme = config.at('theme');
  const palettes = theme.at('palette').list();
  const colours = ['primary', 'accent'].flatMap((key) =>
    palettes.map((palette) => palette.at(key).text()?.replaceAll(' ', '-') ?? ''),
  );
  const schemes = palettes.map((palette) => palette.at('scheme').text());
  for (const palette of palettes) palette.ignore('media toggle');
  const language = theme.either('language', 'locale').text();
  const logo = theme.at('logo').text();
  const links = config
    .at('extra', 'social')
    .list()
    .map((item) => new Values(item.raw()).at('link').text());
  theme.ignore('name');
  config.ignore('INHERIT site_dir repo_name dev_addr watch strict validation remote_branch remote_name not_in_nav');
  return {
    title: plainWords(config.at('site_name').text()),
    description: plainWords(config.at('site_description').text()),
    author: config.at('site_author').text(),
    url: siteUrl(config.at('site_url').text()),
    footer: markdownLine(config.at('copyright').text()),
    locale: isLanguageTag(language) ? language : undefined,
    logo: logo && (/^https?:/.test(logo) ? logo : path.posix.join(HOME, logo)),
    accent: colours.filter((name) => Object.hasOwn(COLOURS, name)).map((name) => COLOURS[name])[0],
    theme: schemes.length === 1 && schemes[0] === 'slate' ? 'dark' : undefined,
    social: socialLinks([config.at('repo_url').text(), ...links]),
    editUrl: editUrlOf(config),
    docsPath: HOME,
    addressStyle: config.at('use_directory_urls').flag() === false ? 'html' : 'slash',
    sidebarTabs: theme.at('features').texts().includes('navigation.tabs'),
    markdown: switchesOf(config, extensions),
  };
}
