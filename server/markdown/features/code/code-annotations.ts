import type { Token } from 'marked';
import { escapeHtml } from '../../../base/text/escape.ts';
import { withAttributes } from '../../../base/text/html-tags.ts';
import { shorten } from '../../../base/text/shorten.ts';
import type { MarkdownEnv } from '../../env.ts';
import { type AnyToken, decorate, type Feature } from '../../feature.ts';
import { walk } from '../../parser/walk.ts';
import { inlineText } from '../../plain-text.ts';
import { type CodeLine, takeNotes } from './code-notes.ts';

const SEARCHED_LENGTH = 200;
const TOOLTIP_LENGTH = 200;
const MARKS_AT_END = /(?<![^\s#/;%*-])((?:\([1-9]\d?\)!? ?){1,5})\s*(-->|\*\/\}?)?$/;
// `;` and `%` are also operators, so they count only before a mark with its `!`.
const COMMENT = /(?:^|\s)(?:#|\/\/|--|<!--|\{?\/\*)/;
const EMPTY_COMMENT = /(?:#+|\/\/+|<!--|--|;+|%+|\{?\/\*+)$/;

/** A line without the `(1)!` marks that end its comment, and their numbers. A comment that held nothing else goes too. */
export function takeMarks(line: string): { text: string; numbers: number[] } | undefined {
  const tail = line.trimEnd().slice(-SEARCHED_LENGTH);
  const found = tail.includes(')') ? MARKS_AT_END.exec(tail) : null;
  if (!found) return undefined;
  const [whole, marks = '', commentEnd = ''] = found;
  const before = line.trimEnd().slice(0, -whole.length).trimEnd();
  if (!COMMENT.test(before) && !(marks.includes('!') && /[;%#]|\/\//.test(before))) return undefined;
  const opening = EMPTY_COMMENT.exec(before.slice(-SEARCHED_LENGTH))?.[0];
  const text = opening ? before.slice(0, -opening.length) : `${before} ${commentEnd}`;
  return { text: text.trimEnd(), numbers: (marks.match(/\d+/g) ?? []).map(Number) };
}

function hasMarks(lines: CodeLine[]): boolean {
  return lines.some(({ text }) => takeMarks(text));
}

/** The numbered list right below `blocks[at]`, if that is code with marks. */
export function notesBelow(blocks: AnyToken[], at: number): AnyToken | undefined {
  const code = blocks[at];
  const list = blocks[at + 1]?.type === 'space' ? blocks[at + 2] : blocks[at + 1];
  if (code?.type !== 'code' || list?.type !== 'list' || !list.ordered) return undefined;
  // An included file is not there yet, and may hold marks.
  return code.text.includes('include-file') || hasMarks(takeNotes(code.text.split('\n'), '')) ? list : undefined;
}

/** Ties the marks in one block of code to the items of its list. `block` counts such blocks in the page. */
function annotate(lines: CodeLine[], list: AnyToken, block: number, env: MarkdownEnv): CodeLine[] {
  if (!hasMarks(lines)) return lines;
  const items: AnyToken[] = list.items;
  // As the list shows them.
  const first = Number(list.start || 1);
  const unused = new Set(items);
  // A heading's id never holds a colon. Excerpts stand side by side in a list, where their ids could clash.
  const idOf = (number: number): string | undefined => (env.options.excerpt ? undefined : `note:${block}:${number}`);
  const tooltips = items.slice(0, 99).map((item) => {
    const words = inlineText((item.tokens?.[0] as AnyToken | undefined)?.tokens ?? []);
    return escapeHtml(shorten(words.replace(/\s+/g, ' '), TOOLTIP_LENGTH));
  });
  const markHtml = (number: number): string => {
    const id = idOf(number);
    const link = id ? ` href="#${id}"` : '';
    const html = `<a class="code-mark"${link} title="${tooltips[number - first]}" data-number="${number}"> (${number})</a>`;
    env.countOutput(html.length);
    return html;
  };

  const annotated = lines.map((line) => {
    const marked = takeMarks(line.text);
    if (!marked) return line;
    const missing = marked.numbers.find((number) => !items[number - first]);
    if (missing !== undefined) {
      const hint = 'Add it to the numbered list below the code, or remove the mark.';
      env.report('warning', `the mark (${missing}) in this code has no note`, hint);
      return line;
    }
    for (const number of marked.numbers) unused.delete(items[number - first] as AnyToken);
    return { ...line, text: marked.text, after: marked.numbers.map(markHtml).join('') };
  });

  decorate(list, (html) => withAttributes(html, [['class', 'code-annotations']]));
  for (const [i, item] of items.entries()) {
    const id = idOf(first + i);
    if (unused.has(item))
      env.report('warning', `note ${first + i} below this code has no mark`, `End a comment with \`(${first + i})!\`.`);
    else if (id) {
      env.ids.add(id);
      decorate(item, (html) => withAttributes(html, [['id', id]]));
    }
  }
  return annotated;
}

/** `# (1)!` in code and a numbered list below it, as in Material for MkDocs. The list always shows, so it needs no script. */
export const codeAnnotations: Feature = {
  begin(env) {
    let count = 0;
    const pair = (blocks: AnyToken[]): void => {
      for (const [at, code] of blocks.entries()) {
        const list = notesBelow(blocks, at);
        if (!list) continue;
        const block = ++count;
        list.annotates = true;
        code.annotate = (lines: CodeLine[]) => annotate(lines, list, block, env);
      }
    };
    return {
      tree(tokens: Token[]) {
        if (!/\(\d\d?\)|include-file/.test(env.source)) return;
        pair(tokens);
        for (const [token] of walk(tokens)) pair(token.tokens ?? []);
      },
      tokens: {
        code(token) {
          // A sample of Markdown may well show the syntax itself.
          if (token.annotate || /^(?:md|markdown)\b/.test(token.lang ?? '') || !/\(\d\d?\)!/.test(token.text)) return;
          if (token.text.split('\n').some((line: string) => /\)!/.test(line) && takeMarks(line)))
            env.report(
              'warning',
              'this code has marks such as `(1)!` and no notes',
              'Put a numbered list right below it.',
            );
        },
      },
    };
  },
};
