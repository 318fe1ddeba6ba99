// What a reader sees of the optional syntax, one line at a time. Search reads texts this way, as a parse takes too long.
import type { MarkdownSettings } from '../settings/schema.ts';
import { BRACES, RESERVED_ID, readAttributes } from './attribute-syntax.ts';
import { BRACKET_FORMULA } from './bracket-math-syntax.ts';
import { cardOptions } from './features/blocks/cards.ts';
import { DEFINITION_MARK } from './features/blocks/definition-lists.ts';
import { INDENTED_TAB_LINE, TAB_LINE } from './features/blocks/tabs.ts';
import { ABBREVIATION } from './features/inline/abbreviations.ts';
import { BADGE, readBadge } from './features/inline/badges.ts';
import { ICON } from './features/inline/icons.ts';
import { KEYS, keyLabels } from './features/inline/keys.ts';
import { MARKED, opensMark } from './features/inline/mark.ts';
import { SUBSCRIPT, SUPERSCRIPT } from './features/inline/sub-and-superscript.ts';
import { splitOpening } from './parser/containers.ts';
import { splitHeadingLine } from './plain-text.ts';

type Words = (found: RegExpExecArray, line: string) => string | undefined;

/** Code comes first, so that nothing inside it is taken for syntax. */
const outsideCode = (source: string): RegExp => new RegExp(`\`[^\`]{1,500}\`|(?<!\\\\)(?:${source})`, 'g');

/** Each with its switch, a sign without which a line cannot hold it, and its words. */
const INLINE: [keyof MarkdownSettings, string, RegExp, Words][] = [
  ['bracketMath', '\\', outsideCode(BRACKET_FORMULA.source), ([, inLine, display]) => (inLine ?? display)?.trim()],
  ['badges', '<Badge', outsideCode(BADGE.source), ([, attributes = '', inner]) => readBadge(attributes, inner).label],
  ['icons', ':', outsideCode(ICON.source), () => ''],
  ['keys', '++', outsideCode(KEYS.source), ([, written = '']) => keyLabels(written)?.join('+')],
  [
    'mark',
    '==',
    outsideCode(MARKED.source),
    ({ 1: inner = '', index }, line) => (opensMark(line.charAt(index - 1), inner) ? inner : undefined),
  ],
  ['subscript', '~', outsideCode(SUBSCRIPT.source), ([, inner]) => inner?.replaceAll('\\ ', ' ')],
  // With no sign, 2^10^ would read as 210.
  [
    'superscript',
    '^',
    outsideCode(SUPERSCRIPT.source),
    ({ 1: inner = '', index }, line) =>
      `${/^\d[-\d]/.test(line.charAt(index - 1) + inner) ? '^' : ''}${inner.replaceAll('\\ ', ' ')}`,
  ],
  [
    'attributes',
    '{',
    outsideCode(String.raw`(?:(?<!\])\[([^[\]]{0,1000})\])?(${BRACES})`),
    ([, span = '', braces = '']) => (readAttributes(braces) ? span : undefined),
  ],
  // An image's title is its caption.
  ['figures', '![', /^!\[([^[\]]*)\]\(\S+ +"([^"]*)"\)/g, ([, alt, caption]) => `${alt} ${caption}`],
];
const BADGES = outsideCode(BADGE.source);

function replaced(line: string, pattern: RegExp, words: Words): string {
  let result = '';
  let at = 0;
  for (const found of line.matchAll(pattern)) {
    const shown = found[0].startsWith('`') ? undefined : words(found, line);
    if (shown === undefined) continue;
    result += line.slice(at, found.index) + shown;
    at = found.index + found[0].length;
  }
  return result + line.slice(at);
}

/** The line with each piece of inline syntax that is switched on replaced by its words. Plain Markdown stays. */
export function wordsOfInline(line: string, on: MarkdownSettings): string {
  let words = line;
  for (const [name, sign, pattern, wordsOf] of INLINE)
    if (on[name] && words.includes(sign)) words = replaced(words, pattern, wordsOf);
  return words;
}

/** The words of a line that opens a container, a tab, a definition or a formula; `undefined` for any other line. */
export function wordsOfOpening(line: string, on: MarkdownSettings, inTabs: boolean): string | undefined {
  if (line.startsWith(':::')) {
    const [, name = '', rest = ''] = /^:+ *([\w-]*)(.*)/.exec(line) ?? [];
    if (name === 'card') return cardOptions(rest.trim())?.get('title') ?? splitOpening(rest.trim()).title;
    return /^(?:tabs|steps|card(?:s|-grid|-group))$/.test(name) ? '' : splitOpening(rest.trim()).title;
  }
  if (on.bracketMath && /^\\[[\]]\s*$/.test(line)) return '';
  const abbreviation = on.abbreviations ? ABBREVIATION.exec(line) : null;
  if (abbreviation) return `${abbreviation[1]} ${abbreviation[2]}`;
  if (on.definitionLists && DEFINITION_MARK.test(line)) return line.replace(DEFINITION_MARK, '');
  return (
    (on.indentedTabs ? INDENTED_TAB_LINE.exec(line)?.[2] : undefined) ?? (inTabs ? TAB_LINE.exec(line)?.[2] : undefined)
  );
}

/** What follows a heading's `#`, as the Markdown from which its id is made, and the id that it chooses. */
export function wordsOfHeading(source: string, on: MarkdownSettings): { text: string; id?: string } {
  const line = source
    .slice(0, 1000)
    .replace(/\s#+\s*$/, '')
    .trimEnd();
  const at = on.attributes ? line.search(/(?<!\\)\{[^{}]*\}$/) : -1;
  const list = at === -1 ? undefined : readAttributes(line.slice(at))?.list;
  const chosen = list?.findLast(([name, value]) => name === 'id' && !RESERVED_ID.test(value))?.[1];
  const { text, id } = list ? { text: line, id: chosen } : splitHeadingLine(source);
  return { text: wordsOfInline(on.badges ? replaced(text, BADGES, () => '') : text, on), id };
}

/** The words of a heading's badges, which are no part of the heading's own. */
export function badgeWords(heading: string): string {
  const badges = [...heading.matchAll(BADGES)].filter(([found]) => !found.startsWith('`'));
  return badges.map(([, attributes = '', inner]) => readBadge(attributes, inner).label).join(' ');
}
