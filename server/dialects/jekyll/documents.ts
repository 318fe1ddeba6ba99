// What Jekyll makes of each file, and the header that it has once `defaults` are applied.

import path from 'node:path';
import { isMarkdownName, isServedType } from '../../base/file-names.ts';
import { globMatcher } from '../reading/patterns.ts';
import type { SourceFile } from '../reading/source-file.ts';
import { Values } from '../reading/values.ts';
import type { Collection, Filters } from './config.ts';

export interface Document {
  file: SourceFile;
  /** `posts`, `drafts`, `pages`, or a collection's name. */
  type: string;
  /** From the top, without `collections_dir`. */
  relative: string;
  /** From its collection's folder. */
  inner: string;
  /** The folders above `_posts`, which are categories. */
  above: string[];
  /** The keys that its own front matter lacks, or that Jekyll reads otherwise. */
  defaults: Record<string, unknown>;
  header: Values;
}

export interface Rules extends Filters {
  config: Values;
  collections: Collection[];
  timezone: string;
}

/** GitHub Pages makes a page of any Markdown, but for these. */
const ABOUT_THE_PROJECT =
  /^(readme|license|licence|copying|code_of_conduct|contributing|issue_template|pull_request_template)\.\w+$/i;
const BINARY = /\.(woff2?|ttf|otf|eot|wasm|exe|dmg|docx?|xlsx?|pptx?|psd)$/i;

export function hasHeader(file: SourceFile): boolean {
  return !isServedType(file.relative) && !BINARY.test(file.relative) && /^\s*---[ \t]*\n/.test(file.text());
}

export function isPageLike(file: SourceFile): boolean {
  return isMarkdownName(file.relative) || /^html?$/.test(file.extension);
}

function collectionsFolderOf(config: Values): string {
  return path.posix.join(config.at('collections_dir').text() ?? '', '/').replace(/^\.?\//, '');
}

function withoutCollectionsFolder(relative: string, config: Values): string {
  const top = collectionsFolderOf(config);
  return relative.startsWith(top) ? relative.slice(top.length) : relative;
}

/** The rule with the longer path wins, then one with a type, then the later. */
function defaultsFor(relative: string, type: string, config: Values): Record<string, unknown> {
  const rules = config
    .at('defaults')
    .list()
    .map((rule) => ({
      folder: withoutCollectionsFolder((rule.at('scope', 'path').text() ?? '').replace(/^\.?\/+/, ''), config),
      type: rule
        .at('scope', 'type')
        .text()
        ?.replace(/^(post|page|draft)$/, '$1s'),
      values: rule.at('values').record(),
    }));
  // To Jekyll a path is only the start of a name, so `_posts/2019` covers `_posts/2019-01-31-tea.md`.
  const covers = (folder: string): boolean =>
    folder.includes('*') ? globMatcher([folder])(relative) : folder === '.' || relative.startsWith(folder);
  const fitting = rules.filter(
    (rule) => covers(rule.folder) && (!rule.type || rule.type === type || (type === 'drafts' && rule.type === 'posts')),
  );
  fitting.sort((a, b) => a.folder.length - b.folder.length || Number(Boolean(a.type)) - Number(Boolean(b.type)));
  return Object.fromEntries(fitting.flatMap(({ values }) => Object.entries(values)));
}

/** The keys that mean something else to Jekyll than to us. */
function asRubyReads(file: SourceFile, own: Values): Record<string, unknown> {
  const date = own.at('date').text();
  // Without quotes it is YAML's own timestamp, which is in UTC whatever the site's zone.
  const isInUtc =
    /^\d{4}-\d\d-\d\d[ T]\d\d?:\d\d:\d\d$/.test(date ?? '') && new RegExp(`^date: +${date}`, 'm').test(file.text());
  return { ...(isInUtc && { date: `${date}Z` }), ...(own.record().published === null && { published: false }) };
}

/** `undefined` for a file that Jekyll never looks at. */
export function documentOf(
  file: SourceFile,
  { config, collections, isExcluded, isIncluded }: Rules,
): Document | undefined {
  const inCollections = withoutCollectionsFolder(file.relative, config);
  const isCollected = file.relative.startsWith(collectionsFolderOf(config)) && /(^|\/)_/.test(inCollections);
  const relative = isCollected ? inCollections : file.relative;
  const names = relative.split('/');
  const postsAt = names.findIndex((name) => name === '_posts' || name === '_drafts');
  const isInCollection = collections.some(({ name }) => `_${name}` === names[0]) && names.length > 1;
  const innermost = postsAt === -1 && isInCollection ? 0 : postsAt;
  // With `collections_dir`, a `_posts` anywhere else is a name with an underscore like any other.
  const at = isCollected ? innermost : -1;
  const isSpecial = (name: string, i: number): boolean => /^[_#~]|\.$/.test(name) && i !== at && !isIncluded(name);
  if (isExcluded(file.relative) || isExcluded(relative) || names.some(isSpecial)) return undefined;
  const type = names[at]?.slice(1) ?? 'pages';
  const own = isPageLike(file) || hasHeader(file) ? file.header : new Values({});
  const defaults = Object.fromEntries(
    Object.entries(defaultsFor(inCollections, type, config)).filter(([key]) => !Object.hasOwn(own.record(), key)),
  );
  const corrected = asRubyReads(file, own);
  const header = new Values({ ...defaults, ...own.record(), ...corrected });
  return {
    file,
    type,
    relative,
    inner: names.slice(at + 1).join('/'),
    above: names.slice(0, Math.max(0, at)),
    defaults: { ...defaults, ...corrected },
    header,
  };
}

/** Whether a file outside `_posts` is a page. `names` holds every file's path. */
export function isPage({ file, relative, type }: Document, names: Set<string>): boolean {
  if (!isPageLike(file)) return false;
  if (hasHeader(file)) return true;
  if (!isMarkdownName(relative) || type !== 'pages') return false;
  const name = path.posix.basename(relative);
  const hasIndex = ['md', 'markdown', 'html'].some((ending) =>
    names.has(path.posix.join(path.posix.dirname(relative), `index.${ending}`)),
  );
  return /^readme\./i.test(name) ? !hasIndex && !relative.includes('/') : !ABOUT_THE_PROJECT.test(name);
}

/** `tags: a b` is two, and so is `categories: a b`. `tag: a b` is one. */
export function termsOf(header: Values, one: string, several: string): string[] {
  const listed = header.at(several);
  return [...header.at(one).texts(), ...(listed.text()?.split(/[\s,]+/) ?? listed.texts())].filter(Boolean);
}
