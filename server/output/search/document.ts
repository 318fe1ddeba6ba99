import { decodeHTMLStrict } from 'entities/decode';
import { joinsWithoutSpace } from '../../base/text/cjk.ts';
import { fenceTracker } from '../../base/text/lines.ts';
import { takeMarks } from '../../markdown/features/code/code-annotations.ts';
import { HeadingIds } from '../../markdown/heading-ids.ts';
import { markdownToText } from '../../markdown/plain-text.ts';
import { badgeWords, wordsOfHeading, wordsOfInline, wordsOfOpening } from '../../markdown/syntax-words.ts';
import type { MarkdownSettings } from '../../settings/schema.ts';
import type { SearchDocument } from './fields.ts';
import type { Section } from './snippet.ts';

/** An article as the index is given it. */
export interface SearchSource extends Omit<SearchDocument, 'sections'> {
  markdown: string;
  syntax: MarkdownSettings;
}

const MARKS = /^[ \t>]*(?:(?:[-*+]|\d{1,9}[.)]) +(?:\[[ xX]\] )?)?/;
const NO_WORDS =
  /^(?:[-=*_|: \t]*$|\[[^\]^]+\]:\s|\[\[?toc\]\]?$|::: ?code-group|\{(?:include-file|latest-posts)[:}])/i;
const CALLOUT = /^(?::{3,} *\w+|\[!\w+\]|(?:!!!|\?{3}\+?) +\w+|\[\^[^\]]+\]:)/;
const STARTS_BLOCK = /^[ \t>]*(?:(?:[-*+]|\d{1,9}[.)]) |\||<(?:p|li|div|t[dhr]|h\d)\b)/;
const CALLOUT_TITLE = /^(?::::|\[!\w+\]|!!!|\?{3})/;
const HARD_BREAK = /(?: {2}|\\|<br ?\/?>)$/;
/** A tab or a callout whose text is indented. */
const INDENTS_ITS_TEXT = /^(?:===[+!]{0,2} +"|(?:!!!|\?{3}\+?) +[A-Za-z])/;
// A code span comes first, so that nothing inside one is taken for syntax.
const INLINE =
  /`([^`]{1,500})`|\]\([^()]{0,500}\)|\]\[[^[\]]{0,200}\]|\[\^[^\s[\]]{1,100}\]|<\/?[a-z][\w-]*(?:\s[^<>]{0,500})?\/?>|\\([!-~])|!?\[|[\]`|]|\*+(?=\S)|(?<=\S)\*+|~~|\b_+|_\b/g;

function proseOf(line: string): string {
  if (!/[`\][<\\|*~_&]/.test(line)) return line;
  const text = line.replace(INLINE, (_, code?: string, escaped?: string) => code ?? escaped ?? '');
  return text.includes('&') ? decodeHTMLStrict(text) : text;
}

function codeOf(line: string, syntax: MarkdownSettings): string {
  const code = line.endsWith(']') ? line.replace(/\S* ?\[!code [^\]]{1,20}\]$/, '') : line;
  return (syntax.codeAnnotations && code.includes(')!') ? takeMarks(code)?.text : undefined) ?? code;
}

/** The lines without the indent that puts them in a tab or a callout, so that a heading there is not taken for code. */
function outdented(lines: string[], syntax: MarkdownSettings): string[] {
  let depth = 0;
  return lines.map((line) => {
    if (depth === 0 && !INDENTS_ITS_TEXT.test(line)) return line;
    const indents = /^(?: {4}|\t)*/.exec(line)?.[0].match(/ {4}|\t/g) ?? [];
    if (line.trim() !== '') depth = Math.min(depth, indents.length);
    const own = line.slice(indents.slice(0, depth).join('').length);
    const isOn = own.startsWith('=') ? syntax.indentedTabs : syntax.callouts;
    if (isOn && INDENTS_ITS_TEXT.test(own)) depth++;
    return own;
  });
}

function headingOf(source: string, ids: HeadingIds, syntax: MarkdownSettings): Section {
  const { text, id } = wordsOfHeading(source, syntax);
  const heading = markdownToText(text.replace(/\[\^[^\]]*\]|(?<=\])\[[^\]]*\]/g, ''));
  return { id: ids.next(heading, id), heading, text: '' };
}

/** Reads the words and the headings line by line. A full parse would take longer than the indexing itself. */
export function toSearchDocument({ markdown, syntax, title, keywords, id }: SearchSource): SearchDocument {
  const ids = new HeadingIds();
  const inCode = fenceTracker();
  const sections: Section[] = [];
  let section: Section = { id: '', heading: '', text: '' };
  let parts: string[] = [];
  const start = (next: Section): void => {
    const text = parts
      .join('')
      .replace(/\s{2,}/g, ' ')
      .trim()
      .normalize('NFKC');
    if (text || section.heading) sections.push({ id: section.id, heading: section.heading.normalize('NFKC'), text });
    [section, parts] = [next.heading === title ? { ...next, id: '', heading: '' } : next, []];
  };

  const lines = outdented(markdown.split('\n'), syntax);
  // What the page does not show must not be found.
  let hiddenUntil = '';
  /** The words of the last line, if the next may carry its paragraph on. */
  let openLine = '';
  /** For each container that is open, whether it holds tabs. */
  const containers: boolean[] = [];
  for (const [i, whole] of lines.entries()) {
    const lineAbove = openLine;
    openLine = '';
    if (!hiddenUntil && inCode(whole)) {
      if (!/^[\s>]*(```|~~~)/.test(whole)) parts.push(' ', codeOf(whole, syntax));
      continue;
    }
    if (whole === '') continue;
    let shown = whole;
    if (hiddenUntil || whole.includes('<')) [shown, hiddenUntil] = visiblePart(whole, hiddenUntil);
    const line = shown.replace(MARKS, '');
    if (/^:{3,} *[a-z{]/i.test(line)) containers.push(syntax.tabs && /^:+ *tabs(?![\w-])/.test(line));
    else if (/^:{3,}\s*$/.test(line)) containers.pop();
    const inTabs = containers.at(-1) === true;
    const underlined = /^ {0,3}(=+|-{2,})\s*$/.test(lines[i + 1] ?? '') && /^[^\s<|>*+-]/.test(shown);
    const heading = /^#{1,6}[ \t]+(.*)/.exec(line)?.[1] ?? (underlined ? line : undefined);
    if (heading !== undefined && !/^( {4}|\t)/.test(shown)) {
      start(headingOf(heading, ids, syntax));
      if (syntax.badges) parts.push(badgeWords(heading));
    } else if (!NO_WORDS.test(line)) {
      const opening = wordsOfOpening(line, syntax, inTabs);
      const words = proseOf(wordsOfInline(opening ?? line.replace(CALLOUT, ''), syntax)).trim();
      const startsBlock = opening !== undefined || STARTS_BLOCK.test(shown) || CALLOUT.test(line);
      parts.push(joinsWithoutSpace(lineAbove, words) && !startsBlock ? '' : ' ', words);
      if (opening === undefined && !CALLOUT_TITLE.test(line) && !HARD_BREAK.test(line)) openLine = words;
    }
  }
  start(section);
  return { id, title: title.normalize('NFKC'), keywords: keywords.normalize('NFKC'), sections };
}

/** A line without its comments, scripts and styles, and the end tag that the next line is still waiting for. */
function visiblePart(line: string, waitingFor: string): [shown: string, waitingFor: string] {
  const opening = /`[^`]*`|(<!--)|^ {0,3}<(script|style)\b/gi;
  let shown = '';
  let at = 0;
  let end = waitingFor;
  for (;;) {
    if (end) {
      const closed = line.indexOf(end, at);
      if (closed === -1) return [shown, end];
      at = closed + end.length;
    }
    opening.lastIndex = at;
    let found = opening.exec(line);
    while (found && !found[1] && !found[2]) found = opening.exec(line);
    if (!found) return [shown + line.slice(at), ''];
    shown += line.slice(at, found.index);
    [at, end] = [opening.lastIndex, found[1] ? '-->' : `</${found[2]}>`];
  }
}
