// Hugo's view of the content: sections, bundles, languages, and the header that a page has once `cascade` is applied.

import path from 'node:path';
import { memoise } from '../../base/memo.ts';
import type { SourceFile } from '../reading/source-file.ts';
import { Values } from '../reading/values.ts';
import type { Language, Mount } from './config.ts';
import { hugoGlob } from './config.ts';

export interface ContentFile {
  file: SourceFile;
  language: string;
  /** From the top of the content, without the language. */
  relative: string;
  /** The same without an ending, and for a bundle its folder. The home page's is empty. */
  logical: string;
  bundle: 'leaf' | 'branch' | undefined;
  /** The top folder that it lies in; empty for a page at the top. */
  section: string;
}

export interface ContentPage extends ContentFile {
  /** With what it inherits. */
  header: Values;
  inherited: Record<string, unknown>;
  /** A section above it is hidden, or has a header that cannot be read. */
  isBelowHidden: boolean;
}

export const PAGE_ENDING = /\.(md|markdown|mdown|html?)$/i;

const globFor = memoise(hugoGlob);

export function contentFileOf(file: SourceFile, mount: Mount, languageKeys: string[]): ContentFile {
  const [, before = '', mark = '', ending = ''] = /^(.*)\.([^./]+)(\.\w+)$/.exec(file.relative) ?? [];
  const isMarked = languageKeys.includes(mark.toLowerCase());
  const relative = mount.prefix + (isMarked ? before + ending : file.relative);
  const stem = relative.replace(PAGE_ENDING, '');
  const name = path.posix.basename(stem);
  const folder = stem.slice(0, Math.max(0, stem.length - name.length - 1));
  const kinds: Record<string, ContentFile['bundle']> = { index: folder === '' ? 'branch' : 'leaf', _index: 'branch' };
  const bundle = Object.hasOwn(kinds, name) ? kinds[name] : undefined;
  const logical = bundle ? folder : stem;
  const section = bundle === 'branch' || logical.includes('/') ? (logical.split('/')[0] ?? '') : '';
  return {
    file,
    relative,
    logical,
    bundle,
    section,
    language: isMarked ? mark.toLowerCase() : (mount.language ?? languageKeys[0] ?? ''),
  };
}

/** The folders that hold a place, the nearest first and the top last. */
export function foldersAbove(logical: string): string[] {
  const names = logical.split('/').filter(Boolean);
  return names.map((_, i) => names.slice(0, names.length - 1 - i).join('/'));
}

export function hugoKindOf({ logical, bundle }: ContentFile): 'home' | 'section' | 'page' {
  if (bundle !== 'branch') return 'page';
  return logical === '' ? 'home' : 'section';
}

function matchesLanguage(globs: string[], language: string): boolean {
  const verdict = globs.find((glob) => globFor(glob.replace(/^! /, ''))(language));
  return verdict === undefined ? globs.every((glob) => glob.startsWith('! ')) : !verdict.startsWith('! ');
}

/** Whether a rule of `cascade` or of `permalinks` is meant for a page. */
export function isTarget(rule: Values, page: ContentFile, languages: Pick<Language, 'key'>[]): boolean {
  const target = rule.either('target', '_target');
  const facts = {
    path: `/${page.logical.replaceAll(' ', '-')}`,
    kind: hugoKindOf(page),
    lang: page.language,
    environment: 'production',
  };
  const globs = target.at('sites', 'matrix', 'languages').texts();
  const matched = languages.filter(({ key }) => matchesLanguage(globs, key));
  // Where a rule names none of the site's languages, Hugo applies it all the same.
  const isInLanguage = matched.length === 0 || matched.some(({ key }) => key === page.language);
  return (
    isInLanguage &&
    Object.entries(facts).every(([key, fact]) => {
      const glob = target.at(key).text();
      return !glob || (glob.startsWith('! ') ? !globFor(glob.slice(2))(fact) : globFor(glob)(fact));
    })
  );
}

/** What `cascade` gives a page. `headers` are its own and those of the sections above it, the nearest first. */
export function cascadeFor(
  page: ContentFile,
  headers: Values[],
  config: Values,
  languages: Language[],
): [string, unknown][] {
  const ofLanguage = languages.filter(({ key }) => key === page.language).map(({ own }) => own);
  return [...headers, ...ofLanguage, config]
    .flatMap((group) => group.at('cascade').list())
    .filter((rule) => isTarget(rule, page, languages))
    .toReversed()
    .flatMap((rule) => Object.entries(rule.record()))
    .filter(([key]) => !/^_?target$/i.test(key));
}

/** Only a bundle's own file is a page. Other Markdown in a leaf bundle is its material. */
export function pagesAmong(
  files: ContentFile[],
  ignored: ContentFile[],
  config: Values,
  languages: Language[],
): ContentPage[] {
  const leaves = new Set(
    [...files, ...ignored].filter(({ bundle }) => bundle === 'leaf').map(({ logical }) => logical),
  );
  const branches = new Map(
    files.filter(({ bundle }) => bundle === 'branch').map((item) => [`${item.language} ${item.logical}`, item.file]),
  );
  const pages = files.filter(({ logical }) => !foldersAbove(logical).some((folder) => leaves.has(folder)));
  return pages.map((page) => {
    const { file, language, logical } = page;
    const above = foldersAbove(logical).flatMap((folder) => branches.get(`${language} ${folder}`) ?? []);
    const headers = [file, ...above].map(({ header }) => header);
    const pairs = cascadeFor(page, headers, config, languages);
    const inherited = Object.fromEntries(pairs.filter(([key]) => !file.header.at(key).exists()));
    const isBelowHidden = above.some(
      (branch) =>
        branch.hasBrokenHeader() || (branch.relative.includes('/') && branch.header.at('draft').flag() === true),
    );
    return { ...page, inherited, isBelowHidden, header: new Values({ ...inherited, ...file.header.record() }) };
  });
}
