import path from 'node:path';
import picomatch from 'picomatch';
import { HOME } from '../../base/addresses.ts';
import { isServedType } from '../../base/file-names.ts';
import { SETTINGS_FILES } from '../../settings/dialect-names.ts';
import type { Dialect } from '../project/dialect.ts';
import type { PagePlan } from '../project/page.ts';
import { isLanguageTag, markdownLine, plainWords, safeUrl, siteUrl, socialLinks } from '../project/settings.ts';
import type { ProjectFiles } from '../reading/files.ts';
import type { SourceFile } from '../reading/source-file.ts';
import { Values } from '../reading/values.ts';
import { Closure } from '../script/evaluate.ts';
import { readScript } from '../script/modules.ts';
import { navIn, sidebarIn } from './nav.ts';
import { translate } from './syntax.ts';

/** VitePress is often run from above, as `vitepress dev docs`. */
function findConfig(files: ProjectFiles): string | undefined {
  const inFolder = (folder: string): string | undefined =>
    files.find(...SETTINGS_FILES.vitepress.map((name) => path.join(folder, name)));
  return inFolder('.') ?? inFolder('docs') ?? files.list('.').map(inFolder).find(Boolean);
}

/** `rewrites`, with the parameters that are in common use: `:name`, `:name*` and `(.*)`. */
function rewriterOf(rewrites: Values): (relative: string) => string {
  const parameter = /:\w+(?:\(\.[*+]\)|[*+])?|\(\.\*\)/g;
  const nameOf = (written: string): string => /\w+/.exec(written)?.[0] ?? 'rest';
  const rules = rewrites.entries().map(([from, to]) => {
    const names = [...from.matchAll(parameter)].map(([written]) => written);
    const literals = from.split(parameter).map((part) => part.replace(/[^\w/-]/g, '\\$&'));
    const captures = names.map((name) => (/[*+]/.test(name) ? '(.*)' : '([^/]+)'));
    const source = literals.map((part, i) => part + (captures[i] ?? '')).join('');
    return { pattern: new RegExp(`^${source}$`), names: names.map(nameOf), to: to.text() ?? from };
  });
  return (relative) => {
    const rule = rules.find(({ pattern }) => pattern.test(relative));
    const values = rule?.pattern.exec(relative)?.slice(1) ?? [];
    return rule?.to.replace(parameter, (written) => values[rule.names.indexOf(nameOf(written))] ?? '') ?? relative;
  };
}

const withoutComments = (key: string, value: unknown): unknown => (/Comments$|^loc$/.test(key) ? undefined : value);

function logoOf(logo: Values): { light: string; dark?: string } | undefined {
  const urlOf = (image: Values): string | undefined =>
    safeUrl(image.text() ?? image.at('src').text())?.replace(/^(?!\/|https?:)/, '/');
  const light = urlOf(logo.at('light')) ?? urlOf(logo);
  return light ? { light, dark: urlOf(logo.at('dark')) } : undefined;
}

function footerOf(theme: Values): string | undefined {
  return markdownLine(['message', 'copyright'].flatMap((key) => theme.at('footer', key).texts()).join(' · '));
}

export const open: Dialect = ({ files, findings, docsFolder }) => {
  const settingsFile = findConfig(files);
  const root = settingsFile?.slice(0, settingsFile.lastIndexOf(`${path.sep}.vitepress`)) ?? files.folder;
  const config = Values.tracked(
    settingsFile ? readScript(files, settingsFile) : {},
    findings,
    files.labelOf(settingsFile ?? '.'),
  );
  const source = docsFolder ?? path.resolve(root, config.at('srcDir').text() ?? '.');
  const isExcluded = picomatch(['**/dist/**', ...config.at('srcExclude').texts().filter(Boolean)], { dot: true });
  const rewrite = rewriterOf(config.at('rewrites'));
  const isClean = config.at('cleanUrls').flag() === true;
  const locales = config
    .at('locales')
    .entries()
    .filter(
      ([key, locale]) =>
        key === 'root' ||
        (isLanguageTag(key) &&
          !/^https?:/.test(locale.at('link').text() ?? '') &&
          files.typeOf(path.join(source, key)) === 'folder'),
    );
  const [, rootLocale = config.with({})] = locales.find(([key]) => key === 'root') ?? [];
  const translations = locales.filter(([key]) => key !== 'root');
  const rootLanguage = [rootLocale.at('lang').text(), config.at('lang').text()].find(isLanguageTag) ?? 'en-US';
  /** A `config.ts` among the pages adds to the settings of its folder, and so of the locale that the folder holds. */
  const besidePages = (folder: string): Values => {
    const file = files.find(
      ...['ts', 'mts', 'js', 'mjs'].map((ending) => path.join(source, folder, `config.${ending}`)),
    );
    return config.with(
      file && files.liesIn(file) && files.read(file).includes('themeConfig') ? readScript(files, file) : {},
      'config',
    );
  };
  const added = new Map([
    [rootLocale, besidePages('')],
    ...translations.map(([key, locale]) => [locale, besidePages(key)] as const),
  ]);
  /** A locale's own theme settings beat the shared ones, key by key. */
  const themeAt = (locale: Values, key: string): Values =>
    [added.get(locale) ?? locale, locale, config]
      .map((group) => group.at('themeConfig', key))
      .find((found) => found.exists()) ?? config.with(undefined);
  const textAt = (key: string): string | undefined => plainWords(rootLocale.at(key).text() ?? config.at(key).text());
  const markdown = config.at('markdown');
  // The owner's own function is not run. One with no word of lower case in it cannot make any, and that much we can follow.
  const slugify = markdown.at('anchor').record().slugify;
  const idsKeepCase =
    slugify instanceof Closure && !/lower|slug/i.test(JSON.stringify(slugify.node.body, withoutComments));
  markdown.at('anchor', 'slugify').exists();
  const delimiters = ['leftDelimiter', 'rightDelimiter'].map((key) => markdown.at('attrs', key).text());
  const outDir = path.resolve(root, config.at('outDir').text() ?? '.vitepress/dist');
  config.ignore('lastUpdated ignoreDeadLinks metaChunk cacheDir');
  config.at('themeConfig').ignore('search outline lastUpdated');

  /** `written` has each file's path by what it is rewritten to. */
  const planOf = (file: SourceFile, written: Map<string, string>): PagePlan => {
    const relative = rewrite(file.relative);
    const [language] = translations.find(([key]) => relative.startsWith(`${key}/`)) ?? [];
    const own = language ? relative.slice(language.length + 1) : relative;
    const stem = `/${own.replace(/\.md$/, '')}`;
    const ending = isClean ? '' : '.html';
    const original = language ? { language, folder: source, relative: written.get(own) ?? own } : undefined;
    return {
      file,
      kind: 'doc',
      path: stem.endsWith('/index') ? stem.slice(0, -'index'.length) : stem + ending,
      original,
    };
  };

  return {
    settingsFile: settingsFile ?? files.pathOf('.vitepress'),
    // A page may use a picture from anywhere in the project.
    folders: [...new Set([source, root])].map((folder) => ({
      path: folder,
      skips: ['dist', path.relative(folder, outDir)],
    })),
    titleFrom: 'heading',
    settings: {
      title: plainWords(themeAt(rootLocale, 'siteTitle').text()) ?? textAt('title'),
      description: textAt('description'),
      locale: rootLanguage,
      url: siteUrl(
        config
          .at('sitemap', 'hostname')
          .text()
          ?.replace(/^(https?:\/\/[^/]+).*/, '$1'),
        config.at('base').text(),
      ),
      logo: logoOf(themeAt(rootLocale, 'logo')),
      theme: /dark$/.test(config.at('appearance').text() ?? '') ? 'dark' : undefined,
      social: socialLinks(
        themeAt(rootLocale, 'socialLinks')
          .list()
          .map((item) => new Values(item.raw()).at('link').text()),
      ),
      footer: footerOf(config.with({ footer: themeAt(rootLocale, 'footer').raw() }, 'themeConfig')),
      editUrl: themeAt(rootLocale, 'editLink').at('pattern').text()?.replace(':path', ':doc'),
      docsPath: HOME,
      addressStyle: isClean ? 'plain' : 'html',
      languages: translations.length > 0 ? [rootLanguage, ...translations.map(([key]) => key)] : undefined,
      markdown: {
        attributes: true,
        badges: true,
        math: markdown.at('math').exists(),
        lineNumbers: markdown.at('lineNumbers').flag(),
        breaks: markdown.at('breaks').flag(),
      },
    },
    arrange(found, side) {
      const isPublic = ({ relative, folder }: SourceFile): boolean =>
        folder === source && relative.startsWith('public/');
      const notes = found.filter(
        (file) => file.extension === 'md' && file.folder === source && !isPublic(file) && !isExcluded(file.relative),
      );
      const written = new Map(notes.map(({ relative }) => [rewrite(relative), relative]));
      const isRoute = ({ relative }: SourceFile): boolean => /\[\w+\]/.test(relative);
      for (const { scanned } of notes.filter(isRoute))
        side.findings.unknown('a dynamic route', { file: scanned.label, line: 1 });
      return {
        pages: notes
          .filter((file) => !isRoute(file) && file.relative !== '404.md')
          .map((file) => planOf(file, written)),
        assets: found
          .filter((file) => isPublic(file) || isServedType(file.relative))
          .map((file) => ({ file, path: file.relative.replace(/^public\//, ''), onlyIfUsed: !isPublic(file) })),
      };
    },
    translate: (body, translation) => translate(body, translation, { source, delimiters, idsKeepCase }),
    navigate(pages) {
      const navigationOf = (locale: Values, language?: string) => {
        const nav = themeAt(locale, 'nav');
        return { nav: navIn(nav, pages), ...sidebarIn(themeAt(locale, 'sidebar'), nav, pages, language) };
      };
      const first = navigationOf(rootLocale);
      const others = translations.map(([lang, locale]) => ({ lang, locale, ...navigationOf(locale, lang) }));
      const languages = [
        { lang: rootLanguage, label: rootLocale.at('label').text() },
        ...others.map(({ lang, locale, nav }) => {
          locale.ignore('lang dir link');
          return {
            lang,
            nav,
            label: locale.at('label').text(),
            title: plainWords(locale.at('title').text()),
            description: plainWords(locale.at('description').text()),
          };
        }),
      ];
      return {
        sidebar: first.items,
        sidebars: Object.fromEntries(others.flatMap(({ lang, items }) => (items ? [[lang, items]] : []))),
        settings: { nav: first.nav, sidebarTabs: first.hasSeveral, ...(others.length > 0 && { languages }) },
      };
    },
  };
};
