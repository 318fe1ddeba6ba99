// The settings that a project has today, by its own config and the owner's site.yml, for the new folder.

import path from 'node:path';
import { isExternal, urlOf } from '../../../base/addresses.ts';
import { isInside, relativePosix, statOf } from '../../../base/paths.ts';
import { UNKNOWN_ORIGIN } from '../../../dialects/project/settings.ts';
import { type Context, everyLanguage } from '../../../output/rendering/context.ts';
import type { SidebarInput } from '../../../settings/appearance.ts';
import type { SettingsInput } from '../../../settings/schema.ts';
import { resolveSettingLink, urlOfDestination } from '../../../site/links.ts';
import type { DocNode } from '../../../site/model.ts';
import { listFiles } from '../../check/against/old-build.ts';
import { docsFolderOf } from '../folder/names.ts';
import { markLink } from '../link-marks.ts';

const VIEWS_FOLDER = 'views';

function urlFromRoot(url: string, { baseUrl }: Context): string {
  return url.slice(baseUrl.base.length) || '/';
}

/** The tree as it stands, so that the order no longer depends on the old names of the files. */
function sidebarOf(context: Context): SidebarInput[] | undefined {
  const entryOf = ({ address, title, href, badge, collapsed, children }: DocNode): SidebarInput => {
    const article = href ? undefined : context.index.articles.get(address);
    const page =
      article &&
      markLink(urlFromRoot(urlOf(address, (article.isFallback ? context.inEdition() : context).baseUrl), context));
    const details = {
      title: article?.title === title ? undefined : title,
      url: href,
      badge,
      collapsed: collapsed || undefined,
      items: children.length > 0 ? children.map(entryOf) : undefined,
    };
    return page && Object.values(details).every((value) => value === undefined) ? page : { page, ...details };
  };
  const [root] = context.index.sidebar;
  if (!root) return undefined;
  const entries = root.children.filter(({ title }) => title).map(entryOf);
  return root.doc && !context.config.settings.sidebar
    ? [entryOf({ ...root, title: root.doc.title, children: [] }), ...entries]
    : entries;
}

/** A link to a file of the project becomes that file's URL. */
function linkOf(href: string, context: Context): string {
  if (isExternal(href) || href.startsWith('#')) return href;
  return urlFromRoot(urlOfDestination(resolveSettingLink(context.index, context.config, href), context), context);
}

function navOf(context: Context): SettingsInput['nav'] {
  return context.config.settings.nav?.map(({ title, url, items }) => ({
    title,
    url: url && linkOf(url, context),
    items: items?.map((item) => ({ ...item, url: linkOf(item.url, context) })),
  }));
}

/** By their paths in the new folder: the logo, the stylesheets, the templates and the plugins. */
export function ownersFilesOf({ config }: Context): Map<string, string> {
  const { sources, settings, content = '.' } = config;
  const named = [
    ...sources.filter(({ kind }) => kind === 'image').map((source) => source.path),
    ...settings.plugins.map((name) => path.resolve(content, name)),
  ];
  const views = settings.views && statOf(settings.views) ? listFiles(settings.views) : [];
  return new Map([
    ...named.filter((file) => statOf(file)?.isFile()).map((file) => [ownersPlaceOf(file, content), file] as const),
    ...views.map((name) => [VIEWS_FOLDER + name, settings.views + name] as const),
  ]);
}

/** They keep their paths among each other, since a stylesheet names its fonts by those. */
function ownersPlaceOf(file: string, content: string): string {
  return `theme/${isInside(content, file) ? relativePosix(content, file) : path.basename(file)}`;
}

/** `older` are the versions. */
export function settingsOf(today: Context, older: Context[]): SettingsInput {
  const { settings, siteTitle, content = '.' } = today.config;
  const {
    from,
    exclude,
    posts,
    drafts,
    docs,
    home,
    includes,
    cache,
    editUrl,
    redirects,
    public: _public,
    permalink,
    ...kept
  } = settings;
  const owners = <Name extends string | undefined>(name: Name): Name | string => {
    const file = name && !isExternal(name) ? path.resolve(content, name) : undefined;
    return file && statOf(file)?.isFile() ? `./${ownersPlaceOf(file, content)}` : name;
  };
  const editions = everyLanguage(today);
  const languages = settings.languages.map((language, i) => {
    const edition = editions[i] ?? today;
    const own = { ...language, nav: language.nav && navOf(edition), sidebar: language.sidebar && sidebarOf(edition) };
    return Object.values(own).filter(Boolean).length === 1 ? language.lang : own;
  });
  const versions = older.map((context) => {
    const name = context.older?.version.name ?? '';
    return { name, path: docsFolderOf(name), sidebar: sidebarOf(context) };
  });
  return {
    ...kept,
    title: siteTitle,
    url: settings.url?.startsWith(UNKNOWN_ORIGIN) && new URL(settings.url).pathname === '/' ? undefined : settings.url,
    docsPath: today.index.docs.length > 0 ? today.index.sections.docs : undefined,
    languages,
    versions,
    blogs:
      settings.blogs &&
      Object.fromEntries(
        Object.entries(settings.blogs).map(([folder, blog]) => [
          folder,
          { ...blog, separate: blog.separate || undefined },
        ]),
      ),
    nav: navOf(today),
    sidebar: sidebarOf(today),
    logo:
      settings.logo &&
      (settings.logo.dark
        ? { light: owners(settings.logo.light), dark: owners(settings.logo.dark) }
        : owners(settings.logo.light)),
    authors: Object.fromEntries(
      Object.entries(settings.authors).map(([name, about]) => [name, { ...about, avatar: owners(about.avatar) }]),
    ),
    css: settings.css.map(owners),
    plugins: settings.plugins.map(owners),
    views: settings.views && VIEWS_FOLDER,
  };
}
