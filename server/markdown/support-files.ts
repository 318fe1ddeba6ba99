import path from 'node:path';
import { extensionOf, isNeverRead } from '../base/file-names.ts';
import { formatBytes } from '../base/limits.ts';
import { isInside, labelOf } from '../base/paths.ts';
import { InputError } from '../base/problem.ts';
import type { MarkdownEnv } from './env.ts';

export interface Lookup {
  kind: 'include' | 'data file';
  folders: readonly string[];
  extensions: readonly string[];
  maxSize: number;
}

export interface SupportFile {
  path: string;
  real: string;
  text: string;
}

/** Reads an include or a data file that a text names. The name is not trusted. Throws an InputError. */
export function readSupportFile(
  written: string,
  { kind, folders, extensions, maxSize }: Lookup,
  env: MarkdownEnv,
): SupportFile {
  env.readsFiles = true;
  const { findFile, readIncluded } = env.options;
  const name = written.replaceAll('\\', '/');
  const places =
    folders.map((folder) => `${labelOf(folder, env.config.contentFolder)}/`).join(', ') ||
    'no folder, since the site has no content folder';
  const leaves = (): InputError =>
    new InputError(
      `the ${kind} \`${written}\` leads out of ${places}`,
      'Move the file there, and name it by its path from that folder.',
    );

  if (path.isAbsolute(name) || /^\.\.(\/|$)/.test(path.posix.normalize(name))) throw leaves();

  const isAllowed = (file: string): boolean => extensions.includes(extensionOf(file));
  const names = [name, ...extensions.map((extension) => `${name}.${extension}`)].flatMap((file) => [
    file.normalize('NFC'),
    file.normalize('NFD'),
  ]);
  for (const folder of folders) {
    const root = findFile?.(folder)?.real;
    for (const file of root ? names.filter(isAllowed).map((candidate) => path.join(folder, candidate)) : []) {
      const found = findFile?.(file);
      if (!root || found?.type !== 'file') continue;
      const { real, size } = found;
      if (!isInside(root, real)) throw leaves();
      // A dotfile is as absent here as it is to a reader.
      if (!isAllowed(real) || path.relative(root, real).split(path.sep).some(isNeverRead)) continue;

      if (size > maxSize) {
        const hint =
          kind === 'include' ? 'Shorten it, or raise `maxSize` under `includes:`.' : 'Split it into several files.';
        throw new InputError(
          `the ${kind} \`${written}\` is ${formatBytes(size)}, over the limit of ${formatBytes(maxSize)}`,
          hint,
        );
      }
      env.countInput(size);
      const contents = readIncluded?.(real) ?? { kind: 'hidden' };
      if (contents.kind === 'hidden')
        throw new InputError(
          `the ${kind} \`${written}\` is hidden from readers, so it is left out`,
          'Publish it first, or remove this line. The settings can never be included.',
        );
      if (contents.kind === 'failure') throw new InputError(`${written}: ${contents.message}`, contents.hint);
      if (contents.doubt)
        env.report('warning', contents.doubt.message, contents.doubt.hint, { file, line: contents.doubt.line });
      return { path: file, real, text: contents.text };
    }
  }
  if (kind === 'include' && extensionOf(name) && !isAllowed(name)) {
    throw new InputError(
      `\`${written}\` is not of a kind that may be included (${extensions.join(', ')})`,
      `Add \`${extensionOf(name)}\` to \`extensions\` under \`includes:\`.`,
    );
  }
  throw new InputError(`there is no ${kind} \`${written}\``, `Check the name. It was looked for in ${places}.`);
}
