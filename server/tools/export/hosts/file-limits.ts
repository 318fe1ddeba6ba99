// A host refuses a whole deployment that passes one of these limits, and does so only after the upload.

import path from 'node:path';
import { groupBy } from '../../../base/group-by.ts';
import type { Problem } from '../../../base/problem.ts';
import type { ContentFile } from '../../../content/read.ts';
import type { Settings } from '../../../settings/schema.ts';
import type { RuleHost } from './limits.ts';

const MIB = 1024 * 1024;

function warning(file: string, message: string, hint: string): Problem {
  return { file, line: 1, severity: 'warning', message, hint };
}

function waysToFewerFiles({ addressStyle, images, search }: Settings): string {
  const ways = [
    addressStyle === 'plain' && '`addressStyle: slash` writes each page once',
    images.widths.length > 1 && 'fewer `images.widths` make fewer sizes of each picture',
    search && '`search: false` saves a file a page',
  ];
  const inSettings = ways.filter(Boolean).join('; ');
  return `Choose a plan or a host that takes more.${inSettings && ` Or, in site.yml: ${inSettings}.`}`;
}

/** `files` are paths from the top of the export, and `label` names its folder. */
export function fileCountProblems(files: string[], label: string, host: RuleHost, settings: Settings): Problem[] {
  const { title, most } = host;
  const hint = waysToFewerFiles(settings);
  const problems: Problem[] = [];
  if (files.length > most.files)
    problems.push(warning(label, `the export has ${files.length} files, and ${title} takes ${most.files}`, hint));
  for (const [folder, { length }] of groupBy(files, (file) => path.posix.dirname(file))) {
    if (length <= most.filesInFolder) continue;
    const message = `this folder has ${length} files, and ${title} takes ${most.filesInFolder} in one`;
    problems.push(warning(path.posix.join(label, folder), message, hint));
  }
  return problems;
}

export function fileSizeProblems({ label, size }: ContentFile, { title, most }: RuleHost): Problem[] {
  if (size <= most.fileBytes) return [];
  const message = `this file is larger than the ${most.fileBytes / MIB} MiB that ${title} takes`;
  return [warning(label, message, 'Make it smaller, or keep it elsewhere and link to it.')];
}
