// Parts of included files.
import path from 'node:path';
import { decodeAddress } from '../../base/addresses.ts';
import { isMarkdownName } from '../../base/file-names.ts';
import { splitIncluded } from '../../content/header/included-header.ts';
import type { Translation } from '../project/translation.ts';

export function withoutHeader(text: string, file: string): string {
  return (isMarkdownName(file) ? splitIncluded(text)?.body : undefined) ?? text;
}

/** A file's lines. A part of Markdown may start inside a comment, so those of several lines are emptied first. */
export function linesOfFile(text: string, file: string): string[] {
  const emptied = (comment: string): string => (comment.includes('\n') ? comment.replace(/[^\n]+/g, '') : comment);
  const safe = isMarkdownName(file) ? text.replace(/<!--[\s\S]*?(?:-->|$)/g, emptied) : text;
  return safe.replace(/\n$/, '').split('\n');
}

/** From 1, with both ends. An end that is left out is the file's own. */
export function lineRange(lines: string[], from: string | undefined, to: string | undefined): string[] {
  return lines.slice(Math.max(0, Number(from || 1) - 1), to ? Number(to) : undefined);
}

/** The lines between two marks; `undefined` where the first is missing. */
export function between(
  lines: string[],
  isStart: (line: string) => boolean,
  isEnd: (line: string) => boolean,
): string[] | undefined {
  const start = lines.findIndex(isStart);
  const end = lines.findIndex((line, i) => i > start && isEnd(line));
  return start === -1 ? undefined : lines.slice(start + 1, end === -1 ? undefined : end);
}

export function missingPart(translation: Translation, part: string, written: string): string[] {
  translation.warn(
    `the include \`${written}\` has no part \`${part}\``,
    'Check its name against the marks in that file.',
    written,
    'error',
  );
  return [];
}

/** Links to files, written in an included file, as they must be in the page. */
export function withLinksFrom(file: string, text: string, translation: Translation): string {
  return text.replace(/(?<=\]\()(?![a-z]+:|[/#<])([^\s()#?]{1,500}\.\w{2,5})(?=[\s)#?])/gi, (written) => {
    const decoded = decodeAddress(written) ?? written;
    return translation.linkTo(path.resolve(path.dirname(file), decoded));
  });
}
