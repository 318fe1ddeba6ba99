import path from 'node:path';
import { extensionOf, isNeverRead } from '../base/file-names.ts';
import { formatBytes } from '../base/limits.ts';
import { isInside, labelOf } from '../base/paths.ts';
import { InputError } from '../base/problem.ts';
import type { MarkdownEnv } from './env.ts';
import { translatedNamesOf } from './translated-names.ts';

export interface Lookup {
  kind: 'include' | 'data file';
  folders: readonly string[];
  extensions: readonly string[];
  maxSize: number;
  /** Its translations stand in for their originals. */
  language?: string;
  /** The file that holds the name. */
  namedIn?: string;
}

export interface SupportFile {
  path: string;
  real: string;
  text: string;
}

interface FoundSupportFile {
  path: string;
  real: string;
  size: number;
}

function placesOf({ folders }: Lookup, env: MarkdownEnv): string {
  const labels = folders.map((folder) => `${labelOf(folder, env.config.contentFolder)}/`);
  return labels.join(', ') || 'no folder, since the site has no content folder';
}

function leadsOut(written: string, lookup: Lookup, env: MarkdownEnv): InputError {
  return new InputError(
    `the ${lookup.kind} \`${written}\` leads out of ${placesOf(lookup, env)}`,
    'Move the file there, and name it by its path from that folder.',
  );
}

/** The first of `names` that is there, in the first folder that has one. */
function findSupportFile(
  written: string,
  names: string[],
  lookup: Lookup,
  env: MarkdownEnv,
): FoundSupportFile | undefined {
  const { findFile } = env.options;
  const isAllowed = (file: string): boolean => lookup.extensions.includes(extensionOf(file));
  const spellings = names.filter(isAllowed).flatMap((file) => [file.normalize('NFC'), file.normalize('NFD')]);
  for (const folder of lookup.folders) {
    const root = findFile?.(folder)?.real;
    if (!root) continue;
    for (const file of spellings.map((name) => path.join(folder, name))) {
      const found = findFile?.(file);
      if (found?.type !== 'file') continue;
      const { real, size } = found;
      if (!isInside(root, real)) throw leadsOut(written, lookup, env);
      // A dotfile is as absent here as it is to a reader.
      const isAbsent = !isAllowed(real) || path.relative(root, real).split(path.sep).some(isNeverRead);
      if (!isAbsent) return { path: file, real, size };
    }
  }
  return undefined;
}

/** As with pages, a hidden translation is as if it were not there, and that of a hidden original is hidden too. */
function findTranslationOrOriginal(
  written: string,
  names: string[],
  lookup: Lookup,
  env: MarkdownEnv,
): FoundSupportFile | undefined {
  const original = findSupportFile(written, names, lookup, env);
  const translatedNames = names.flatMap((name) => translatedNamesOf(name, lookup.language));
  const translation = translatedNames.length > 0 ? findSupportFile(written, translatedNames, lookup, env) : undefined;
  // A translation may include its own original.
  if (!translation || translation.path === lookup.namedIn) return original;
  const isHidden = (file: FoundSupportFile | undefined): boolean =>
    file !== undefined && env.options.readIncluded?.(file.real).kind === 'hidden';
  return isHidden(translation) || isHidden(original) ? original : translation;
}

function notFound(written: string, lookup: Lookup, env: MarkdownEnv): InputError {
  const { kind, extensions } = lookup;
  const extension = extensionOf(written.replaceAll('\\', '/'));
  if (kind === 'include' && extension && !extensions.includes(extension))
    return new InputError(
      `\`${written}\` is not of a kind that may be included (${extensions.join(', ')})`,
      `Add \`${extension}\` to \`extensions\` under \`includes:\`.`,
    );
  return new InputError(
    `there is no ${kind} \`${written}\``,
    `Check the name. It was looked for in ${placesOf(lookup, env)}.`,
  );
}

/** Reads an include or a data file that a text names. The name is not trusted. Throws an InputError. */
export function readSupportFile(written: string, lookup: Lookup, env: MarkdownEnv): SupportFile {
  const { kind, extensions, maxSize } = lookup;
  env.readsFiles = true;
  const name = written.replaceAll('\\', '/');
  if (path.isAbsolute(name) || /^\.\.(\/|$)/.test(path.posix.normalize(name))) throw leadsOut(written, lookup, env);

  const names = [name, ...extensions.map((extension) => `${name}.${extension}`)];
  const found = findTranslationOrOriginal(written, names, lookup, env);
  if (!found) throw notFound(written, lookup, env);
  const { path: file, real, size } = found;
  if (size > maxSize) {
    const hint =
      kind === 'include' ? 'Shorten it, or raise `maxSize` under `includes:`.' : 'Split it into several files.';
    throw new InputError(
      `the ${kind} \`${written}\` is ${formatBytes(size)}, over the limit of ${formatBytes(maxSize)}`,
      hint,
    );
  }
  env.countInput(size);
  const contents = env.options.readIncluded?.(real) ?? { kind: 'hidden' };
  if (contents.kind === 'hidden')
    throw new InputError(
      `the ${kind} \`${written}\` is hidden from readers, so it is left out`,
      'Publish it first, or remove this line. A private file can go only into a page that is as private, and the settings into none.',
    );
  if (contents.kind === 'failure') throw new InputError(`${written}: ${contents.message}`, contents.hint);
  if (contents.doubt)
    env.report('warning', contents.doubt.message, contents.doubt.hint, { file, line: contents.doubt.line });
  return { path: file, real, text: contents.text };
}
