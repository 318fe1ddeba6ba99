import { fenceTracker } from '../base/text/lines.ts';
import { markdownToText } from './plain-text.ts';

const SEARCHED_LENGTH = 4000;
/** Lines of headings, tables, lists, quotes, containers, HTML, commands and link definitions. */
const NOT_PROSE =
  /^(?:\s{4}|\t|\s*(?:[#>|<{]|[-*+] |\d+[.)] |[:!?$]{2}|==[= ]|\[\[|\[[^\]]*\]:|\[toc\]|[-*_]{3}|import .* from ))/i;

/** The text up to `length` characters, cut after a sentence or else between words. */
export function shorten(text: string, length: number): string {
  const characters = [...text];
  if (characters.length <= length) return text;
  const start = characters.slice(0, length).join('');
  const sentences = /^.*(?:[.!?](?= \P{Ll})|[。！？])/su.exec(start)?.[0] ?? '';
  if (sentences.length > length / 2) return sentences;
  return `${start.replace(/[\s,;:]+\S{0,30}$/, '')}…`;
}

/** The words of the first paragraph, found without rendering. `toPlainMarkdown` takes out the optional syntax. */
export function openingWords(markdown: string, toPlainMarkdown: (line: string) => string): string | undefined {
  const opening = markdown
    .slice(0, SEARCHED_LENGTH)
    .replace(/<!--[\s\S]*?(?:-->|$)|<(script|style)\b[\s\S]*?(?:<\/\1>|$)/gi, '');
  const inCode = fenceTracker();
  const prose = opening.split('\n').map((line) => (inCode(line) ? '' : line));
  let containers = 0;
  for (const block of prose.join('\n').split(/\n\s*\n/)) {
    const wasInside = containers > 0;
    containers += (block.match(/^:{3,} *\w/gm)?.length ?? 0) - (block.match(/^:{3,}\s*$/gm)?.length ?? 0);
    const lines = block.replace(/^\n*(?:#{1,6} .*\n)*/, '').split('\n');
    const end = lines.findIndex((line) => NOT_PROSE.test(line));
    if (wasInside || /^(=+|-+)\s*$/.test(lines[1] ?? '')) continue;
    const source = (end === -1 ? lines : lines.slice(0, end)).join(' ');
    const plain = toPlainMarkdown(source)
      .replace(/\[\^[^\]]*\]|(?<=\])\[[^[\]]*\]|\{[a-z-]+:[^{}]*\}/g, '')
      .replace(/\[\[(?:[^[\]|]*\|)?([^[\]]*)\]\]|(?<!!)\[([^[\]]*)\](?!\()/g, '$1$2');
    const words = markdownToText(plain).replace(/\s+/g, ' ');
    if (words) return words;
  }
  return undefined;
}
