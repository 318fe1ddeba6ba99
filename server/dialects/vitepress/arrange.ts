// Says which files of a VitePress project are pages and assets, and where each stood.

import path from 'node:path';
import { isServedType } from '../../base/file-names.ts';
import { isInside, relativePosix } from '../../base/paths.ts';
import type { OldSite } from '../project/dialect.ts';
import type { PagePlan } from '../project/page.ts';
import { globMatcher } from '../reading/patterns.ts';
import type { SourceFile } from '../reading/source-file.ts';
import type { Values } from '../reading/values.ts';
import type { VitePressConfig } from './config.ts';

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

function isDynamicRoute({ relative }: SourceFile): boolean {
  return /\[\w+\]/.test(relative);
}

export function arrangerOf({ values, source, translations }: VitePressConfig): OldSite['arrange'] {
  const globs = values
    .hiding('srcExclude')
    .texts()
    .map((glob) => (path.isAbsolute(glob) && isInside(source, glob) ? relativePosix(source, glob) : glob));
  const isExcluded = globMatcher(['**/dist/**', ...globs]);
  const rewrite = rewriterOf(values.at('rewrites'));
  const ending = values.at('cleanUrls').flag() ? '' : '.html';
  const publicDir = values.at('vite').isGroup() ? values.at('vite').hiding('publicDir') : values.with(undefined);
  const publicPrefix = `${relativePosix(source, path.resolve(source, publicDir.text() ?? 'public'))}/`;
  const isPublic = ({ relative, folder }: SourceFile): boolean =>
    folder === source && publicDir.raw() !== false && relative.startsWith(publicPrefix);

  /** `written` has each file's path by what it is rewritten to. */
  const planOf = (file: SourceFile, written: Map<string, string>): PagePlan => {
    const relative = rewrite(file.relative);
    const language = translations.find(({ key }) => relative.startsWith(`${key}/`))?.key;
    const own = language ? relative.slice(language.length + 1) : relative;
    const stem = `/${own.replace(/\.md$/, '')}`;
    const original = language ? { language, folder: source, relative: written.get(own) ?? own } : undefined;
    return {
      file,
      kind: 'doc',
      path: stem.endsWith('/index') ? stem.slice(0, -'index'.length) : stem + ending,
      original,
    };
  };

  return (found, side) => {
    const notes = found.filter(
      (file) => file.extension === 'md' && file.folder === source && !isPublic(file) && !isExcluded(file.relative),
    );
    const written = new Map(notes.map(({ relative }) => [rewrite(relative), relative]));
    for (const { scanned } of notes.filter(isDynamicRoute))
      side.findings.unknown('a dynamic route', { file: scanned.label, line: 1 });
    return {
      pages: notes
        .filter((file) => !isDynamicRoute(file) && file.relative !== '404.md')
        .map((file) => planOf(file, written)),
      assets: found
        .filter((file) => isPublic(file) || isServedType(file.relative))
        .map((file) => ({
          file,
          path: isPublic(file) ? file.relative.slice(publicPrefix.length) : file.relative,
          onlyIfUsed: !isPublic(file),
          isStatic: true,
        })),
    };
  };
}
