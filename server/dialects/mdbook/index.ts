import path from 'node:path';
import { HOME, isExternal } from '../../base/addresses.ts';
import { InputError } from '../../base/problem.ts';
import type { Dialect, SidebarItem } from '../project/dialect.ts';
import { frontPage } from '../project/lookup.ts';
import type { Page, PagePlan } from '../project/page.ts';
import { isLanguageTag, settingsFileOf, siteUrl, socialLinks } from '../project/settings.ts';
import { readSettings } from '../reading/data.ts';
import { doubtHidingPlugins } from '../reading/hiding-plugins.ts';
import { Values } from '../reading/values.ts';
import { type ListedLink, readLinkList } from '../syntax/link-list.ts';
import { translate } from './syntax.ts';

const relativeOf = (target: string): string => path.posix.normalize(target.normalize('NFC')).replace(/^\//, '');

function pathOf(relative: string): string {
  return `/${relative.replace(/(^|\/)readme\.md$/i, '$1index.md').replace(/\.md$/i, '.html')}`;
}

function allLinks(links: ListedLink[]): ListedLink[] {
  return links.flatMap((link) => [link, ...allLinks(link.items)]);
}

/** A first heading is the summary's own title. Each further one starts a part. */
function readSummary(text: string): ListedLink[] {
  const [first, ...rest] = readLinkList(text);
  return first?.isHeading ? [...first.items, ...rest] : [...(first ? [first] : []), ...rest];
}

function sidebarOf(links: ListedLink[], pages: Map<string, Page>, folds: boolean): SidebarItem[] {
  return links.map(({ title, target, isHeading, items }) => ({
    title,
    page: target ? pages.get(relativeOf(target)) : undefined,
    url: target && isExternal(target) ? target : undefined,
    collapsed: folds && !isHeading,
    items: sidebarOf(items, pages, folds),
  }));
}

/** A target counts from the old page's own folder. */
function redirectsOf(redirects: Values): Record<string, string> {
  const pairs = redirects.entries().flatMap(([from, to]) => {
    const target = to.text() ?? '';
    if (from.includes('#')) return [];
    return [[from, isExternal(target) ? target : path.posix.resolve('/', path.posix.dirname(from), target)]];
  });
  return Object.fromEntries(pairs);
}

export const open: Dialect = (opening) => {
  const { files, findings } = opening;
  const settingsFile = files.find('book.toml') ?? files.find('src/SUMMARY.md') ?? settingsFileOf('mdbook', opening);
  const config = Values.tracked(
    settingsFile.endsWith('.toml') ? readSettings(files, settingsFile) : {},
    findings,
    'book.toml',
  );
  const [book, html] = [config.at('book'), config.at('output', 'html')];
  const source = opening.docsFolder ?? files.pathOf(book.at('src').text() ?? 'src');
  const summaryFile = path.join(source, 'SUMMARY.md');
  if (!files.find(summaryFile))
    throw new InputError('there is no such file', 'Check `src` in book.toml.', 1, files.labelOf(summaryFile));
  const summary = readSummary(files.read(summaryFile));
  const chapters = allLinks(summary).filter(({ target }) => target && !isExternal(target));
  const titles = new Map(chapters.map(({ target = '', title }) => [relativeOf(target), title]));
  const [first] = titles;
  const [title, description, language] = ['title', 'description', 'language'].map((key) => book.at(key).text());
  const front =
    first &&
    frontPage(files.folder, {
      name: title ?? first[1],
      tagline: description,
      actions: [{ text: first[1], link: encodeURI(pathOf(first[0])) }],
    });
  const hasMath = html.at('mathjax-support').flag() === true;
  const preprocessors = Object.keys(config.at('preprocessor').record());
  doubtHidingPlugins(config, 'preprocessor', preprocessors);
  config.at('preprocessor').ignore('links index admonish mermaid katex');
  const hiddenLines = new Map(
    html
      .at('code', 'hidelines')
      .entries()
      .map(([name, prefix]) => [name, prefix.text() ?? '']),
  );
  const cname = html.at('cname').text();
  const folds = html.at('fold', 'enable').flag() === true;
  const moved = { '/print.html': HOME, ...redirectsOf(html.at('redirect')) };

  return {
    settingsFile,
    folders: [
      {
        path: source,
        skips: source === files.folder ? [config.at('build', 'build-dir').text() ?? 'book', 'theme', 'target'] : [],
      },
    ],
    titleFrom: 'heading',
    settings: {
      title,
      description,
      author: book.at('authors').texts().join(', ') || undefined,
      locale: isLanguageTag(language) ? language : undefined,
      url: siteUrl(
        cname && `https://${cname}`,
        html
          .at('site-url')
          .text()
          ?.replace(/^https?:\/\/[^/]+/, ''),
      ),
      social: socialLinks([html.at('git-repository-url').text()]),
      editUrl: html.at('edit-url-template').text()?.replace('{path}', ':path'),
      docsPath: HOME,
      addressStyle: 'html',
      markdown: {
        attributes: true,
        definitionLists: true,
        bracketMath: hasMath,
        math: hasMath || preprocessors.includes('katex'),
        emoji: false,
      },
    },
    arrange(found) {
      // A file that the summary leaves out is no part of the book.
      const pages = found.flatMap((file): PagePlan[] =>
        titles.has(file.relative)
          ? [{ file, kind: 'doc', path: pathOf(file.relative), title: titles.get(file.relative) }]
          : [],
      );
      const hasFront = pages.some((page) => page.path === '/index.html');
      return {
        pages: hasFront || !front ? pages : [...pages, front],
        assets: found.map((file) => ({ file, path: file.relative })),
      };
    },
    translate: (body, translation) =>
      translate(body, translation, { hasMath, hiddenLines, hasPreprocessors: preprocessors.length > 0 }),
    navigate(pages) {
      const docs = pages.filter(({ kind }) => kind === 'doc');
      return { sidebar: sidebarOf(summary, new Map(docs.map((page) => [page.file.relative, page])), folds), moved };
    },
  };
};
