// Reads a version's files, by the code that reads today's.

import { isServedType } from '../../base/file-names.ts';
import { LIMITS } from '../../base/limits.ts';
import { CommitFiles } from '../../content/git/commit-files.ts';
import { mayHaveHeader } from '../../content/header/included-header.ts';
import { languageOfFile } from '../../content/language.ts';
import { type Content, readScanned } from '../../content/read.ts';
import { emptyReport, type ScannedFile, scan } from '../../content/scan.ts';
import type { Settings } from '../../settings/schema.ts';
import type { SourceKind } from '../../settings/sources.ts';
import type { Config } from '../../site/config.ts';
import type { Version } from '../../site/versions/version.ts';

/** The drafts are read for the pictures that they keep hidden. */
const KINDS_READ: SourceKind[] = ['doc', 'draft', 'include', 'data', 'public'];

function isNeeded({ role, path: file, size, storedIn }: ScannedFile): boolean {
  return role !== 'asset' || (isServedType(file) && !(storedIn && size > LIMITS.versionFileBytes));
}

/** Such a translation would pass for an original, and show although its own original is a draft. */
function isInDroppedLanguage(file: ScannedFile, then: Settings['languages'], today: Settings['languages']): boolean {
  const language = file.role === 'entry' ? languageOfFile(file, then).language : undefined;
  return language !== undefined && ![then[0], ...today].some((known) => known?.lang === language);
}

function isIncludedText({ source, path: file }: ScannedFile): boolean {
  return source.kind === 'include' && mayHaveHeader(file);
}

/** Of the `public` folder a version serves only what its docs use. The rest was the site's, not theirs. */
function asPartOfVersion(file: ScannedFile): ScannedFile {
  return file.source.kind === 'public' ? { ...file, onlyIfUsed: true } : file;
}

/** `previous` spares a folder's unchanged files a second reading. */
export async function readVersion(
  { commit, formerLanguages = [] }: Version,
  { sources, settings }: Config,
  previous?: Content,
): Promise<Content> {
  const places = sources.filter(({ kind }) => KINDS_READ.includes(kind)).map((source) => source.path);
  const storedIn = commit && (await CommitFiles.open(commit.anchor, commit.id, places));
  const report = emptyReport();
  const scanned = [...scan(sources, report, storedIn, KINDS_READ)].filter(
    (file) => isNeeded(file) && !isInDroppedLanguage(file, formerLanguages, settings.languages),
  );
  const texts = scanned.filter(
    (file) => (file.role === 'entry' || isIncludedText(file)) && file.size <= LIMITS.fileBytes,
  );
  await storedIn?.load(texts.map(({ real }) => real));
  const files = await readScanned(scanned.map(asPartOfVersion), settings, { previous });
  // The entries hold their text now, and the includes are read again at each render.
  storedIn?.keepOnly(texts.filter(isIncludedText).map(({ real }) => real));
  return { ...report, files, storedIn };
}
