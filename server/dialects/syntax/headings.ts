// Gives each heading the id that the other tool gave it, where ours would differ.
import { slug as githubSlug } from 'github-slugger';
import { RESERVED_ID, readAttributes } from '../../markdown/attribute-syntax.ts';
import { HeadingIds } from '../../markdown/heading-ids.ts';
import { markdownToText, splitHeadingId } from '../../markdown/plain-text.ts';
import type { Masks } from './masks.ts';

export interface IdRules {
  /** From the heading's words, or from its Markdown. */
  idOf: (words: string, written: string) => string;
  /** For an id that is taken; the usual is `id-1`. */
  numbered?: (id: string, count: number) => string;
}

const ATX = /^((?: {0,3}> ?)* {0,3}#{1,6}[ \t]+)(\S.*)$/;
const UNDERLINE = /^ {0,3}(?:=+|-+)[ \t]*$/;
const NOT_A_PARAGRAPH = /^(?: {4}|\s*(?:$|[-*+>|<#:]|\d+[.)] |\0\d+\0\s*$))/;
const LONGEST = 1000;

/** GitHub's rule, which many tools share. */
export const githubId = (words: string): string => githubSlug(words);

function wordsOf(written: string): string {
  const bare = written
    .replace(/<Badge\b[^<>]*\/>|<Badge\b.*?<\/Badge>|\[\^[^\]]+\]/g, '')
    .replace(/(?<=\]|\))\{[^{}]*\}|(?<=\])\[[^[\]]*\]/g, '')
    .replace(/(?<!\w):(?:material|octicons|fontawesome|simple|lucide)-[\w-]+:/g, '');
  return markdownToText(bare);
}

/** The text is masked, so that no line of code can be taken for a heading. */
export function withHeadingIds(
  text: string,
  masks: Masks,
  { idOf, numbered = (id, count) => `${id}-${count}` }: IdRules,
): string {
  const ours = new HeadingIds();
  const counts = new Map<string, number>();
  const withId = (heading: string): string => {
    const written = heading.replace(/[ \t]#+[ \t]*$/, '').trimEnd();
    const braces = readAttributes(written.slice(written.lastIndexOf('{')));
    const options =
      braces && written.endsWith(braces.raw) && !/[)\]]$/.test(written.slice(0, -braces.raw.length))
        ? braces
        : undefined;
    const source = masks.restore(options ? written.slice(0, -options.raw.length) : written).trim();
    const chosen = options?.list.find(([name]) => name === 'id')?.[1] ?? splitHeadingId(written).id;
    const words = wordsOf(source);
    const first = chosen ?? idOf(words, source);
    let id = first;
    while (chosen === undefined && (counts.has(id) || id === '')) {
      counts.set(first, (counts.get(first) ?? 0) + 1);
      id = numbered(first, counts.get(first) ?? 1);
    }
    if (!counts.has(id)) counts.set(id, 0);
    const isOurs = githubSlug(words) === id && !/[[<:]/.test(source);
    const canBeWritten = /^[^\s{}"'=*\0]+$/.test(id) && !RESERVED_ID.test(id);
    const comesOutRight = ours.next(words, isOurs || !canBeWritten ? undefined : id) === id && isOurs;
    if (chosen !== undefined || comesOutRight || !canBeWritten) return heading;
    return options ? `${written.slice(0, -1)} #${id}}` : `${written} {#${id}}`;
  };
  const lines = text.split('\n');
  const changed = lines.map((line, i) => {
    if (line.length > LONGEST) return line;
    const [, marks, heading] = ATX.exec(line) ?? [];
    if (marks && heading) return marks + withId(heading);
    const isUnderlined = UNDERLINE.test(lines[i + 1] ?? '') && !NOT_A_PARAGRAPH.test(line) && !lines[i - 1]?.trim();
    return isUnderlined ? withId(line) : line;
  });
  return changed.join('\n');
}
