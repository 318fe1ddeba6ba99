// What Liquid can see: `site` and `page`. Lists hold only what is listed, and are made when a template asks for them.

import { groupBy } from '../../base/group-by.ts';
import { lazy, memoise } from '../../base/memo.ts';
import { escapeHtml } from '../../base/text/escape.ts';
import { FactsReader } from '../../markdown/facts/reader.ts';
import { parseSettings } from '../../settings/parse.ts';
import { listedPosts } from '../project/lookup.ts';
import type { Page } from '../project/page.ts';
import type { Translation } from '../project/translation.ts';
import type { Document, Rules } from './documents.ts';

type Variables = Record<string, unknown>;

const TEMPLATE_SYNTAX =
  /\{%-?\s*comment[\s\S]*?(?:endcomment\s*-?%\}|$)|\{::comment\}[\s\S]*?(?:\{:\/\w*\}|$)|\{%[\s\S]*?(?:%\}|$)|\{\{[\s\S]*?(?:\}\}|$)/g;

function lazily(target: Variables, makers: Record<string, () => unknown>): Variables {
  for (const [name, get] of Object.entries(makers))
    Object.defineProperty(target, name, { get, enumerable: true, configurable: true });
  return target;
}

/** Another page's own tags are not run again. With a condition in it, nothing says what readers may see. */
function contentOf(body: string): string {
  return /\{%-?\s*(if|unless|case|capture)\b/.test(body) ? '' : body.replace(TEMPLATE_SYNTAX, '');
}

const excerptReader = lazy(
  () => new FactsReader({ markdown: parseSettings({ markdown: { attributes: true } }).markdown }),
);

export function pageVariables({ entry, path, facts, file }: Page): Variables {
  const { header, date, title } = entry;
  const own = {
    ...header.yaml,
    title,
    url: encodeURI(path),
    id: path.replace(/\.html$|\/$/, ''),
    path: facts?.relative,
    collection: facts?.type,
  };
  const terms = { categories: facts?.categories, tags: facts?.tags };
  return lazily(
    { ...own, ...terms, name: file.relative.split('/').at(-1), date: date && new Date(date.time) },
    {
      content: () => contentOf(file.body()),
      excerpt: () => escapeHtml(header.description ?? excerptReader().openingOf(contentOf(file.body())) ?? ''),
    },
  );
}

const listsAmong = memoise((pages: Page[]) =>
  memoise((type: string): Variables[] => {
    const own =
      type === 'posts' ? listedPosts(pages) : pages.filter(({ facts, isListed }) => isListed && facts?.type === type);
    return own.map(pageVariables);
  }),
);

function listOf(type: string, translation: Translation): Variables[] {
  return listsAmong(translation.pages())(type);
}

function groupedBy(key: string, posts: Variables[]): Record<string, Variables[]> {
  return Object.fromEntries(groupBy(posts, (post) => post[key] as string[]));
}

export function siteVariables(
  { config, collections }: Rules,
  data: object,
  unwritten: () => Document[],
  translation: Translation,
): Variables {
  const posts = (): Variables[] => listOf('posts', translation);
  const documentsOf = (name: string): Variables[] => {
    translation.files();
    const read = unwritten().filter(({ type, file }) => type === name && translation.isPublished(file));
    const shown = read.map(({ file, header }) => ({
      ...Object.fromEntries(Object.entries(header.record()).filter(([key]) => !key.startsWith('_'))),
      content: contentOf(file.body()),
    }));
    return [...listOf(name, translation), ...shown];
  };
  // Each link gets the base when it is rendered, so a template adds none.
  return lazily(
    { ...config.record(), baseurl: '', data },
    {
      ...Object.fromEntries(collections.map(({ name }) => [name, () => documentsOf(name)])),
      collections: () =>
        collections.map(({ name, options }) => ({ ...options.record(), label: name, docs: documentsOf(name) })),
      posts,
      pages: () => listOf('pages', translation),
      html_pages: () => listOf('pages', translation),
      categories: () => groupedBy('categories', posts()),
      tags: () => groupedBy('tags', posts()),
      // The time of the newest post, since a page must come out the same whenever it is made.
      time: () => posts()[0]?.date,
    },
  );
}
