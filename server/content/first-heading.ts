import { fenceTracker } from '../base/text/lines.ts';
import { markdownToText } from '../markdown/plain-text.ts';
import { wordsOfHeading } from '../markdown/syntax-words.ts';
import type { MarkdownSettings } from '../settings/schema.ts';

/** The text of the first h1, found without parsing the whole body. */
export function firstHeading(body: string, syntax: MarkdownSettings): string | undefined {
  const inCode = fenceTracker();
  let previous = '';
  let inComment = false;
  const lastCommentEnd = body.lastIndexOf('-->');
  for (const { 0: whole, index } of body.matchAll(/^.*$/gm)) {
    if (!inComment && inCode(whole)) {
      previous = '';
      continue;
    }
    const closesComment: boolean = inComment && whole.includes('-->');
    if (inComment && !closesComment) continue;
    const opening: number = closesComment ? whole.indexOf('<!--', whole.lastIndexOf('-->')) : openCommentIn(whole);
    const startsWithComment = /^ {0,3}<!--/.test(whole);
    inComment = opening !== -1 && (startsWithComment || index < lastCommentEnd);
    if (closesComment || startsWithComment) continue;
    const line = inComment ? whole.slice(0, opening) : whole;
    const underlined = /^ {0,3}=+\s*$/.test(line) ? previous.trim() : '';
    const source = /^ {0,3}#[ \t]+(\S.*)$/.exec(line)?.[1] ?? underlined;
    if (source) return markdownToText(wordsOfHeading(source, syntax).text) || undefined;
    previous = line;
  }
  return undefined;
}

/** Where a comment starts that this line does not close; -1 for none. */
function openCommentIn(line: string): number {
  if (!line.includes('<!--')) return -1;
  const prose = line.replace(/`[^`]*`/g, (code) => ' '.repeat(code.length));
  return prose.indexOf('<!--', prose.lastIndexOf('-->'));
}
