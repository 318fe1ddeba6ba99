import path from 'node:path';
import { ARCHIVE, ATOM_FEED, AUTHORS, HOME, JSON_FEED, RSS_FEED, TAGS, termAddress } from '../../base/addresses.ts';
import { isServedType, slugify } from '../../base/file-names.ts';
import type { SettingsInput } from '../../settings/schema.ts';
import type { AssetPlan, Dialect, Navigation, SideFiles } from '../project/dialect.ts';
import { docsPathOf, frontPage, movedListPages, movedTags, pageAt } from '../project/lookup.ts';
import type { Page, PagePlan } from '../project/page.ts';
import { isLanguageTag, markdownLine, type NavLink, navOf, safeUrl, settingsFileOf } from '../project/settings.ts';
import { pagesIn, titleFromName } from '../project/sidebar.ts';
import { doubtHidingPlugins } from '../reading/hiding-plugins.ts';
import type { SourceFile } from '../reading/source-file.ts';
import { Values } from '../reading/values.ts';
import { readScript } from '../script/modules.ts';
import { type ContentPlugin, contentPluginsOf, namedPlugins, settingsOf, staticUrl } from './config.ts';
import { translate } from './mdx.ts';
import { docPlan, pagePlan, postPlan } from './pages.ts';
import { Sidebars } from './sidebars.ts';
import { releaseIn, sidebarsOf, versionsOf } from './versions.ts';

/** A folder of one plugin's content, in one language. */
interface ContentFolder {
  path: string;
  plugin: ContentPlugin;
  language?: string;
}

function translatedFolderOf({ kind, id, folder }: ContentPlugin, language: string): string {
  const name = `docusaurus-plugin-content-${kind}${id === 'default' ? '' : `-${id}`}`;
  return path.join('i18n', language, name, kind === 'docs' ? (releaseIn(folder) ?? 'current') : '');
}

function authorsOf({ folder, options }: ContentPlugin, side: SideFiles): Values {
  return side.data(path.resolve(folder, options.at('authorsMapPath').text() ?? 'authors.yml')).values;
}

function kebabCase(words: string): string {
  return (words.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+|\d+/gu) ?? []).join('-').toLowerCase();
}

function blogNavigation(blog: ContentPlugin, pages: Page[], side: SideFiles): Navigation {
  const at = (name: string): string => path.posix.join(blog.route, name);
  const perPage = blog.options.at('postsPerPage').number() ?? 10;
  const people = authorsOf(blog, side)
    .entries()
    .map(([key, person]) => ({ key, person, name: person.at('name').text() ?? key }));
  const profiles = people.map(({ name, person }) => {
    const avatar = staticUrl(person.either('image_url', 'imageURL').text());
    return [
      name,
      {
        avatar,
        bio: markdownLine(person.either('description', 'title').text()),
        url: safeUrl(person.at('url').text()),
      },
    ];
  });
  return {
    settings: { authors: Object.fromEntries(profiles), perPage, blogPath: blog.route },
    moved: {
      ...Object.fromEntries(
        people.map(({ key, name }) => [at(`authors/${kebabCase(key)}`), termAddress(AUTHORS, slugify(name))]),
      ),
      ...movedTags(pages, (tag) => [at(`tags/${kebabCase(tag)}`)]),
      ...movedListPages(pages, perPage, blog.route, (page) => at(`page/${page}`)),
      ...{ [at('tags')]: TAGS, [at('archive')]: ARCHIVE, [at('authors')]: blog.route },
      ...{ [at('rss.xml')]: RSS_FEED, [at('atom.xml')]: ATOM_FEED, [at('feed.json')]: JSON_FEED },
    },
  };
}

function navLinks(items: Values, pages: Page[], sidebars: Map<string, Sidebars>): NavLink[] {
  return items.list().flatMap((item): NavLink[] => {
    item.ignore('position className aria-label activeBasePath activeBaseRegex target');
    const own = sidebars.get(item.at('docsPluginId').text() ?? 'default');
    const inSidebar = pagesIn(own?.byName.get(item.at('sidebarId').text() ?? '') ?? []).find(
      ({ isListed }) => isListed,
    );
    const written = item.at('type').text()?.endsWith('Dropdown')
      ? undefined
      : staticUrl(item.either('to', 'href').text());
    const page = own?.docWithId(item.at('docId').text()) ?? inSidebar ?? (written ? pageAt(pages, written) : undefined);
    if (page?.isPublished === false || (page?.isListed === false && item.at('docId').exists())) return [];
    return [
      {
        title: item.at('label').text(),
        url: page ? encodeURI(page.path) : written,
        items: navLinks(item.at('items'), pages, sidebars),
      },
    ];
  });
}

/** With several sidebars each is a tab, named as the link that leads into it. */
function sidebarOf(sidebars: Sidebars[], links: NavLink[], pages: Page[]): Navigation {
  const groups = sidebars
    .flatMap(({ byName }) => [...byName])
    .map(([name, items]) => {
      const held = pagesIn(items);
      const link = links.find(({ url }) => url && held.includes(pageAt(pages, url) as Page));
      return { title: link?.title ?? titleFromName(name.replace(/[_-]?sidebar$/i, '')), items };
    });
  return { sidebar: groups.length > 1 ? groups : groups[0]?.items, settings: { sidebarTabs: groups.length > 1 } };
}

function inEachLanguage(moved: [string, string][], languages: string[]): Record<string, string> {
  const prefixes = ['', ...languages.map((language) => `/${language}`)];
  return Object.fromEntries(prefixes.flatMap((prefix) => moved.map(([from, to]) => [prefix + from, prefix + to])));
}

function editUrlOf({ options, folder }: ContentPlugin, site: string): SettingsInput['editUrl'] {
  const base = options.at('editUrl').text();
  return base && URL.canParse(base)
    ? `${new URL(`${path.relative(site, folder)}/`, base.replace(/\/?$/, '/')).href}:doc`
    : undefined;
}

export const open: Dialect = (opening) => {
  const { files, findings } = opening;
  const settingsFile = settingsFileOf('docusaurus', opening);
  const config = Values.tracked(readScript(files, settingsFile), findings, files.labelOf(settingsFile));
  const configured = contentPluginsOf(config, files);
  const firstDocs = configured.find(({ kind }) => kind === 'docs');
  const versions = firstDocs && versionsOf(firstDocs, files, findings);
  const plugins = configured.map((plugin) => {
    if (plugin === firstDocs) return { ...plugin, folder: opening.docsFolder ?? versions?.shown ?? plugin.folder };
    return plugin.kind === 'docs' ? { ...plugin, folder: versionsOf(plugin, files, findings).shown } : plugin;
  });
  const docsPlugins = plugins.filter(({ kind }) => kind === 'docs');
  const [docs] = docsPlugins;
  const blog = plugins.find(({ kind, folder }) => kind === 'blog' && files.typeOf(folder));
  const sidebarFiles = new Map(
    docsPlugins.map((plugin) => [plugin, config.with(sidebarsOf(plugin, files), 'sidebars')]),
  );
  const settings = settingsOf(config);
  const locales = config
    .at('i18n', 'locales')
    .texts()
    .filter((locale) => isLanguageTag(locale) && locale !== settings.locale);
  const contentFolders = plugins.flatMap((plugin): ContentFolder[] => [
    { path: plugin.folder, plugin },
    ...locales
      .map((language) => ({ path: files.pathOf(translatedFolderOf(plugin, language)), plugin, language }))
      .filter((folder) => files.typeOf(folder.path)),
  ]);
  const languages = locales.filter((locale) => contentFolders.some(({ language }) => language === locale));
  const named = config.hiding('staticDirectories');
  const staticFolders = (named.exists() ? named.texts() : ['static']).map((name) => files.pathOf(name));
  const hasSlash = config.at('trailingSlash').flag();
  const isMdxUsual = (config.at('markdown', 'format').text() ?? 'mdx') === 'mdx';
  const redirects: Record<string, string> = {};
  for (const [name, options] of [...namedPlugins(config.at('plugins')), ...namedPlugins(config.at('themes'))]) {
    if (!/^(content-(docs|blog|pages)|client-redirects|mermaid|sitemap)$/.test(name))
      findings.unknown(name ? `the plugin ${name}` : 'a plugin written as code', config.placeOf('plugins'));
    if (name !== 'client-redirects') continue;
    options.ignore('fromExtensions');
    for (const rule of options.at('redirects').list())
      for (const from of rule.at('from').texts()) redirects[from] = rule.at('to').text() ?? HOME;
  }
  doubtHidingPlugins(
    config,
    'plugins',
    namedPlugins(config.at('plugins')).map(([name]) => name),
  );
  const actions = [docs && { text: 'Docs', link: docs.route }, blog && { text: 'Blog', link: blog.route }].filter(
    (action) => action !== undefined,
  );
  const front = frontPage(files.folder, { name: settings.title, tagline: settings.description, actions });

  const planOf = (file: SourceFile, { plugin, language }: ContentFolder, side: SideFiles): PagePlan => {
    const planners = {
      docs: () => docPlan(file, plugin),
      blog: () => postPlan(file, plugin, authorsOf(plugin, side)),
      pages: () => pagePlan(file, plugin),
    };
    const plan = planners[plugin.kind]();
    const spelled = hasSlash === undefined ? plan.path : plan.path.replace(/\/?$/, hasSlash ? '/' : '');
    return {
      ...plan,
      path: spelled,
      original: language ? { language, folder: plugin.folder, relative: file.relative } : undefined,
    };
  };

  return {
    settingsFile,
    folders: [...contentFolders.map((folder) => folder.path), ...staticFolders, files.folder]
      .filter((folder, i, all) => all.indexOf(folder) === i)
      .map((folder) => ({ path: folder, skips: folder === files.folder ? ['build', 'versioned_docs', 'i18n'] : [] })),
    titleFrom: 'heading',
    settings: {
      ...settings,
      docsPath: docs?.route,
      editUrl: docs && editUrlOf(docs, files.folder),
      versions: versions?.others.length ? versions.others : undefined,
      languages: languages.length > 0 ? [settings.locale ?? 'en', ...languages] : undefined,
    },
    arrange(found, side) {
      const folderOf = (file: SourceFile): ContentFolder | undefined =>
        contentFolders.find((folder) => folder.path === file.folder);
      const paths = new Set(found.map((file) => file.path));
      const pages = found.flatMap((file) => {
        const folder = folderOf(file);
        // Docusaurus looks for a translation only where it has found the original.
        if (folder?.language && !paths.has(path.join(folder.plugin.folder, file.scanned.relative))) return [];
        if (folder?.plugin.kind === 'pages' && /^(?!.*(^|\/)_).*\.[jt]sx?$/.test(file.relative))
          side.findings.unknown('a page written in React', { file: file.scanned.label, line: 1 });
        return folder?.plugin.takes(file) ? [planOf(file, folder, side)] : [];
      });
      const assets = found.flatMap((file): AssetPlan[] => {
        const folder = folderOf(file);
        if (staticFolders.includes(file.folder)) return [{ file, path: file.relative, isStatic: true }];
        // A page may use a picture from anywhere in the project.
        const place = path.posix.join('/', folder?.language ?? '', folder?.plugin.route ?? 'assets', file.relative);
        return isServedType(file.relative) ? [{ file, path: place, onlyIfUsed: true }] : [];
      });
      const hasFront = [docs?.route, blog?.route, ...pages.map((page) => page.path || HOME)].includes(HOME);
      // Versions stand below the docs' own address, so that must stay.
      const docsPath = docsPlugins.length > 1 && !versions?.others.length ? docsPathOf(pages) : docs?.route;
      return { pages: hasFront ? pages : [...pages, front], assets, sections: { docsPath } };
    },
    translate: (body, translation) => translate(body, translation, { site: files.folder, isMdxUsual }),
    navigate(pages, side) {
      const docsOf = ({ id }: ContentPlugin): Page[] =>
        pages.filter(({ facts, original }) => facts?.plugin === id && !original);
      const sidebars = new Map(
        [...sidebarFiles].map(([plugin, written]) => [plugin.id, new Sidebars(written, docsOf(plugin), plugin, side)]),
      );
      const links = navLinks(config.at('themeConfig', 'navbar', 'items'), pages, sidebars);
      const { sidebar, settings: tabs } = sidebarOf([...sidebars.values()], links, pages);
      const blogsOwn = blog && blogNavigation(blog, pages, side);
      const lists = [blogsOwn?.moved ?? {}, ...[...sidebars.values()].map(({ moved }) => moved)].flatMap(
        Object.entries<string>,
      );
      return {
        sidebar,
        settings: { ...tabs, ...blogsOwn?.settings, nav: navOf(links) },
        moved: { ...inEachLanguage(lists, languages), ...redirects },
      };
    },
  };
};
