import path from 'node:path';
import { HOME, isExternal } from '../../base/addresses.ts';
import type { Dialect, SideFiles } from '../project/dialect.ts';
import type { PagePlan } from '../project/page.ts';
import { isLanguageTag, settingsFileOf } from '../project/settings.ts';
import type { SourceFile } from '../reading/source-file.ts';
import { Values } from '../reading/values.ts';
import { blogsOf, navigateBlogs, settingsOfBlogs } from './blogs.ts';
import { byShortName, readConfig, settingsOf } from './config.ts';
import { readHidingRules } from './hidden.ts';
import { NavReader, titleOfName } from './nav.ts';
import { createTranslator } from './syntax.ts';

const MARKDOWN = /\.(md|markdown|mdown|mkdn?)$/i;
const OLD_STYLE_HEADER = /^(?: {0,3}[\w-]+:(?!\/\/).*\n(?: {4,}\S.*\n)*)+(?=\n|$)/;

/** MkDocs also takes `Key: value` lines with no fences around them. */
function withYamlHeader(text: string): string {
  const [header] = OLD_STYLE_HEADER.exec(text) ?? [];
  if (!header) return text;
  const fields = header
    .replace(/\n {4,}/g, ' ')
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/:(.*)/));
  const lines = fields.map(([key = '', value = '']) => `${key.toLowerCase()}: ${JSON.stringify(value.trim())}`);
  return `---\n${lines.join('\n')}\n---${text.slice(header.length)}`;
}

/** By mkdocs-static-i18n, with the default language first. */
function languagesOf(i18n: Values): { lang: string; label?: string; title?: string }[] {
  const languages = i18n
    .at('languages')
    .list()
    .filter((item) => item.at('build').flag() !== false || item.at('default').flag());
  const isDefault = (item: Values): number => Number(item.at('default').flag() === true);
  return languages
    .toSorted((a, b) => isDefault(b) - isDefault(a))
    .map((item) => ({
      lang: item.at('locale').text() ?? '',
      label: item.at('name').text(),
      title: item.at('site_name').text(),
    }))
    .filter(({ lang }) => isLanguageTag(lang));
}

export const open: Dialect = (opening) => {
  const { files, findings } = opening;
  const settingsFile = settingsFileOf('mkdocs', opening);
  const config = Values.tracked(readConfig(files, settingsFile), findings, files.labelOf(settingsFile));
  const [plugins, extensions] = [byShortName(config, 'plugins'), byShortName(config, 'markdown_extensions')];
  const docsFolder = opening.docsFolder ?? files.pathOf(config.at('docs_dir').text() ?? 'docs');
  const settings = settingsOf(config, extensions);
  const pathOf = (relative: string): string => {
    const stem = `/${relative.replace(MARKDOWN, '')}`.replace(/\/README$/, '/index');
    return settings.addressStyle === 'html' ? `${stem}.html` : `${stem.replace(/\/index$/, '')}/`;
  };
  const { isExcluded, isDraft, headerOf } = readHidingRules(opening, settingsFile);
  config.ignore('exclude_docs draft_docs');
  plugins.ignore('exclude meta encryptcontent');
  const blogs = blogsOf(config, plugins, docsFolder, pathOf);
  const languages = languagesOf(plugins.at('i18n'));
  const hasLanguageFolders = plugins.at('i18n', 'docs_structure').text() === 'folder';
  const nav = new NavReader(config, plugins, docsFolder);
  const redirects = plugins
    .at('redirects', 'redirect_maps')
    .entries()
    .map(([from, to]): [string, string] => {
      const [, file = '', fragment = ''] = /^([^#]*)(.*)$/s.exec(to.text() ?? '') ?? [];
      return [pathOf(from), (isExternal(file) ? file : encodeURI(pathOf(file))) + fragment];
    });

  /** A file's language, and its path without that. */
  const languageOf = ({ relative }: SourceFile): { language?: string; relative: string } => {
    const [, before = '', mark, after = ''] =
      (hasLanguageFolders ? /^()([^/]+)\/(.*)$/ : /^(.*)\.([^./]+)(\.\w+)$/).exec(relative) ?? [];
    const position = languages.findIndex(({ lang }) => lang === mark);
    return position === -1 ? { relative } : { language: position > 0 ? mark : undefined, relative: before + after };
  };

  const planOf = (file: SourceFile, side: SideFiles, folders: string[]): PagePlan => {
    const { language, relative } = languageOf(file);
    const header = headerOf(file, side, folders);
    const name = relative.replace(MARKDOWN, '').replace(/(^|\/)(index|README)$/, '');
    const original =
      language === undefined
        ? undefined
        : {
            language,
            folder: docsFolder,
            relative: hasLanguageFolders ? `${languages[0]?.lang}/${relative}` : relative,
          };
    const title = nav.titleOf(relative) ?? titleOfName(path.posix.basename(name) || 'home');
    const plan: PagePlan = { file, kind: 'doc', path: pathOf(relative), header, title, original, facts: { relative } };
    return blogs.map((blog) => blog.adapt(plan, relative, side)).find(Boolean) ?? plan;
  };

  return {
    settingsFile,
    settings: { ...settings, ...settingsOfBlogs(blogs), languages: languages.length > 1 ? languages : undefined },
    folders: [{ path: docsFolder, skips: docsFolder === files.folder ? [config.at('site_dir').text() ?? 'site'] : [] }],
    titleFrom: 'heading',
    withYamlHeader,
    arrange(found, side) {
      const kept = found.filter(({ relative }) => !isExcluded(relative));
      const folders = [...new Set(found.map((file) => path.dirname(file.path)))];
      const names = new Set(kept.map(({ relative }) => relative));
      const yieldsToIndex = (name: string): boolean =>
        /(^|\/)README\.md$/.test(name) && names.has(name.replace(/README\.md$/, 'index.md'));
      const pages = kept.filter(
        ({ relative }) => MARKDOWN.test(relative) && !yieldsToIndex(relative) && !nav.isNavFile(relative),
      );
      const assets = kept.filter(({ relative }) => !isDraft(relative) && !relative.endsWith('.py'));
      return {
        pages: pages.map((file) => planOf(file, side, folders)),
        assets: [
          ...kept
            .filter(({ relative }) => isDraft(relative))
            .map((file) => ({ file, path: file.relative, onlyIfUsed: true })),
          ...assets.map((file) => ({
            file,
            path: blogs.map((blog) => blog.pathOfAsset(file.relative)).find(Boolean) ?? file.relative,
          })),
        ],
      };
    },
    translate: createTranslator({ config, plugins, extensions, files, docsFolder }),
    navigate(pages, side) {
      const sidebar = nav.sidebarOf(
        pages.filter(({ kind, original }) => kind === 'doc' && !original),
        side,
        new Map(blogs.map((blog) => [blog.indexFile, blog.path])),
      );
      const blogsOwn = navigateBlogs(blogs, pages, side);
      const hasFront = pages.some((page) => page.path === HOME || page.path === '/index.html');
      const moved = { ...blogsOwn.moved, ...Object.fromEntries(redirects) };
      // With the docs at the root, "Docs" in the bar would only repeat the site's name.
      return { sidebar, moved, settings: { ...blogsOwn.settings, ...(blogs.length === 0 && hasFront && { nav: [] }) } };
    },
  };
};
