// `_redirects` and `_headers` hold the owner's lines and ours. Ours stand between two comments, so that the next export
// can take them out again. Texts are read as Latin-1, which keeps the owner's bytes in any encoding; ours are ASCII.

import { readFileSync } from 'node:fs';
import { statOf } from '../../../base/paths.ts';
import { replaceFile } from '../../../content/write.ts';

export const REDIRECTS_FILE = '/_redirects';
export const HEADERS_FILE = '/_headers';

const START = '# flatleaf export: start of the lines that it rewrites';
const END = '# flatleaf export: end';
/** It holds no second start, so that a lost end takes none of the owner's lines along. */
const OUR_BLOCK = new RegExp(`^${START}\\r?\\n(?:(?!${START}).*\\r?\\n)*?${END}(?:\\r?\\n|$)`, 'gm');
const BYTE_ORDER_MARK = /^\xEF\xBB\xBF/;

/** Tells of a rule that the host would not take. */
export type Warn = (message: string, hint: string) => void;

export function isRuleFile(file: string): boolean {
  return file === REDIRECTS_FILE || file === HEADERS_FILE;
}

export function markedAsOurs(lines: string[]): string[] {
  return lines.length > 0 ? [START, ...lines, END] : [];
}

export function ownersLinesIn(bytes: Buffer): string[] {
  const text = bytes.toString('latin1').replace(BYTE_ORDER_MARK, '').replace(OUR_BLOCK, '');
  return text === '' ? [] : text.replace(/\n$/, '').split('\n');
}

export function bytesOfLines(lines: string[]): Buffer {
  return Buffer.from(lines.map((line) => `${line}\n`).join(''), 'latin1');
}

/**
 * For the files that the owner keeps in the output folder itself. They are changed in place, and never listed as the
 * export's, which a later one could delete. With no `merged` text they lose our lines, which may name withdrawn pages.
 */
export function updateOwnersRuleFiles(
  out: string,
  isExported: (file: string) => boolean,
  merged = new Map<string, Buffer>(),
): void {
  for (const name of [REDIRECTS_FILE, HEADERS_FILE]) {
    if (isExported(name) || !statOf(out + name)?.isFile()) continue;
    const current = readFileSync(out + name);
    const wanted = merged.get(name) ?? (current.includes(START) ? bytesOfLines(ownersLinesIn(current)) : current);
    if (!wanted.equals(current)) replaceFile(out + name, wanted);
  }
}
