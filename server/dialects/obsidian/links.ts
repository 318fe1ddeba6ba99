// In a vault a link names a file, with as much of its path as it takes.

import path from 'node:path';
import { isServedType } from '../../base/file-names.ts';
import { foldPath } from '../../base/paths.ts';
import { tableOf } from '../project/lookup.ts';
import type { Page } from '../project/page.ts';
import type { Translation } from '../project/translation.ts';
import type { SourceFile } from '../reading/source-file.ts';

const notesByName = tableOf<Page>(({ file }) => [foldPath(path.posix.basename(file.stem))]);
const notesByAlias = tableOf<Page>(({ file }) => file.header.either('aliases', 'alias').texts().map(foldPath));
const attachmentsByName = tableOf<SourceFile>(({ relative }) =>
  isServedType(relative) ? [foldPath(path.posix.basename(relative))] : [],
);

/** The one beside the note, else the one at that very path, else the one nearest to the top. */
function bestOf(files: SourceFile[], wanted: string, from: SourceFile): SourceFile | undefined {
  const nameOf = (file: SourceFile): string => foldPath(file.extension === 'md' ? file.stem : file.relative);
  const beside = path.posix.join(path.posix.dirname(foldPath(from.relative)), wanted);
  const fromTop = wanted.replace(/^(\.{0,2}\/)+/, '');
  const ending = files.filter((file) => `/${nameOf(file)}`.endsWith(`/${fromTop}`));
  const [shortest] = ending.toSorted((a, b) => a.relative.split('/').length - b.relative.split('/').length);
  return files.find((file) => nameOf(file) === beside) ?? shortest;
}

/** An unlisted note is not found, since a link would give its address away. */
export function findFile(written: string, from: SourceFile, translation: Translation): SourceFile | undefined {
  const wanted = foldPath(written.trim()).replace(/\.md$/, '');
  if (wanted === '') return from;
  const name = path.posix.basename(wanted);
  const pages = translation.pages();
  const filesOf = (found: Page[] = []): SourceFile[] =>
    found.filter((page) => page.isListed || !page.isPublished).map(({ file }) => file);
  return (
    bestOf(filesOf(notesByName(pages).get(name)), wanted, from) ??
    bestOf(attachmentsByName(translation.files()).get(name) ?? [], wanted, from) ??
    filesOf(notesByAlias(pages).get(wanted))[0]
  );
}
