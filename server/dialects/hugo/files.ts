// Sorts the files of Hugo's mounts into pages, their resources, and static files.

import { isServedType } from '../../base/file-names.ts';
import type { AssetPlan, SideFiles } from '../project/dialect.ts';
import type { SourceFile } from '../reading/source-file.ts';
import type { Values } from '../reading/values.ts';
import type { Language, Mount } from './config.ts';
import { type ContentFile, contentFileOf, PAGE_ENDING } from './content.ts';

const OTHER_FORMAT = /\.(adoc|asciidoc|ad|org|rst|pdc|pandoc|gotmpl)$/i;

export interface FileRules {
  config: Values;
  languages: [Language, ...Language[]];
  /** The keys of the languages that are switched off. */
  disabled: string[];
  mounts: Mount[];
  /** From `ignoreFiles`. */
  ignored: RegExp[];
}

interface SortedFiles {
  pageFiles: ContentFile[];
  /** The other files among the content. */
  resources: ContentFile[];
  /** Content that `ignoreFiles` names. A folder whose `index.md` is among it still is a bundle. */
  ignoredFiles: ContentFile[];
  assets: AssetPlan[];
}

function isIgnored(file: SourceFile, patterns: RegExp[]): boolean {
  const isEditors = /(^|\/)#/.test(file.relative);
  return (
    isEditors ||
    patterns.some((pattern) => pattern.test(pattern.source.startsWith('^') ? file.path : `/${file.scanned.label}`))
  );
}

function isPage({ file, relative }: ContentFile): boolean {
  return PAGE_ENDING.test(relative) && (!file.extension.startsWith('htm') || /^\s*(---|\+\+\+)/.test(file.text()));
}

export function sortFiles(
  found: SourceFile[],
  side: SideFiles,
  { languages, disabled, mounts, ignored }: FileRules,
): SortedFiles {
  const sorted: SortedFiles = { pageFiles: [], resources: [], ignoredFiles: [], assets: [] };
  const enabled = languages.map(({ key }) => key);

  for (const file of found) {
    const mount = mounts.find((candidate) => candidate.path === file.folder);
    if (mount?.takes?.(file.relative) === false) continue;
    if (isIgnored(file, ignored)) {
      if (mount?.role === 'content') sorted.ignoredFiles.push(contentFileOf(file, mount, [...enabled, ...disabled]));
      continue;
    }
    if (mount?.role === 'static' || (mount?.role === 'assets' && isServedType(file.relative)))
      sorted.assets.push({
        file,
        path: mount.prefix + file.relative,
        onlyIfUsed: mount.role === 'assets',
        isStatic: true,
      });
    if (mount?.role !== 'content') continue;
    const content = contentFileOf(file, mount, [...enabled, ...disabled]);
    if (!enabled.includes(content.language)) continue;
    if (OTHER_FORMAT.test(content.relative))
      side.findings.unknown(`a page in .${file.extension}`, { file: file.scanned.label, line: 1 });
    else (isPage(content) ? sorted.pageFiles : sorted.resources).push(content);
  }
  return sorted;
}
