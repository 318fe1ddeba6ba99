import type { Token } from 'marked';
import type { MarkdownEnv, Origin } from '../../env.ts';
import { type AnyToken, type Feature, markup, replace } from '../../feature.ts';
import { isIndented, isLazyText, outdent, takeLines } from '../../parser/containers.ts';
import { walk } from '../../parser/walk.ts';

const MARK = String.raw`\[\^([^\s[\]]{1,100})\]`;
const DEFINITION = new RegExp(`^ {0,3}${MARK}:[ \\t]*(.*\\n?)`);
const REFERENCE = new RegExp(`^${MARK}`);

// A heading's id never holds a colon, so these cannot clash with one.
const noteId = (number: number): string => `fn:${number}`;
const markId = (number: number, use: number): string => `fnref:${number}${use > 0 ? `:${use + 1}` : ''}`;

function withLinksBack(tokens: Token[], number: number, uses: number): Token[] {
  const link = (use: number): string =>
    ` <a href="#${markId(number, use)}" class="footnote-back" role="doc-backlink">↩︎${use > 0 ? use + 1 : ''}</a>`;
  const links = markup('', Array.from({ length: uses }, (_, use) => link(use)).join(''));
  const last = tokens.findLast(({ type }) => type !== 'space');
  if (last?.type !== 'paragraph') return [...tokens, links];
  last.tokens?.push(links);
  return tokens;
}

interface Note extends Origin {
  token: AnyToken;
}

/** By label: the first definition in each file. */
function notesIn(tokens: Token[], env: MarkdownEnv): Map<string, Note[]> {
  const notes = new Map<string, Note[]>();
  for (const [token, line] of walk(tokens)) {
    if (token.type !== 'footnote') continue;
    const origin = env.origin(line);
    const others = notes.get(token.label) ?? [];
    const first = others.find(({ file }) => file === origin.file);
    if (!first) notes.set(token.label, [...others, { ...origin, token }]);
    else if (first.token.raw.trim() !== token.raw.trim())
      env.report(
        'warning',
        `the footnote \`[^${token.label}]\` is defined twice, so this one is left out`,
        'Give it another label.',
        origin,
      );
  }
  return notes;
}

/** `[^label]` and its `[^label]: text`, numbered in the order of first use. */
export const footnotes: Feature = {
  block: [
    {
      starts: String.raw`\[\^[^\s[\]]{1,100}\]:`,
      read(source, lexer) {
        const [opening = '', label = '', first = ''] = DEFINITION.exec(source) ?? [];
        const rest = takeLines(
          source,
          opening.length,
          (line, followsText) => isIndented(line) || (followsText && isLazyText(line)),
        );
        lexer.footnotes.add(label.toLowerCase());
        return {
          type: 'footnote',
          raw: opening + rest,
          label: label.toLowerCase(),
          tokens: lexer.innerBlocks(first + outdent(rest, 4)),
        };
      },
    },
  ],
  inline: [
    {
      starts: String.raw`\[\^`,
      read(source, lexer) {
        const [raw, label = ''] = REFERENCE.exec(source) ?? [];
        return raw && lexer.footnotes.has(label.toLowerCase())
          ? { type: 'footnoteMark', raw, label: label.toLowerCase() }
          : undefined;
      },
    },
  ],
  begin(env) {
    let notes = new Map<string, Note[]>();
    const used = new Map<Note | undefined, { number: number; uses: number }>();
    return {
      tree(tokens) {
        if (env.source.includes('[^')) notes = notesIn(tokens, env);
      },
      tokens: {
        footnote(token: AnyToken) {
          // It keeps its children, so that the other features visit them, and shows none of them here.
          Object.assign(token, { type: 'markup', html: '' });
        },
        footnoteMark(token) {
          if (env.options.excerpt) return replace(token, '');
          // A page and its includes may each have a note with one label.
          const candidates = notes.get(token.label) ?? [];
          const inFile = (wanted: string | undefined): Note | undefined =>
            candidates.find(({ file }) => file === wanted);
          const defined = inFile(env.origin().file) ?? inFile(env.options.file) ?? candidates[0];
          const note = used.get(defined) ?? { number: used.size + 1, uses: 0 };
          used.set(defined, note);
          const id = markId(note.number, note.uses++);
          env.ids.add(id).add(noteId(note.number));
          return replace(
            token,
            `<sup class="footnote-mark"><a href="#${noteId(note.number)}" id="${id}" role="doc-noteref">${note.number}</a></sup>`,
          );
        },
      },
      finish(toHtml) {
        const items = [...used].map(
          ([note, { number, uses }]) =>
            `<li id="${noteId(number)}">${toHtml(withLinksBack(note?.token.tokens ?? [], number, uses))}</li>\n`,
        );
        return items.length > 0 ? `<section class="footnotes">\n<ol>\n${items.join('')}</ol>\n</section>\n` : undefined;
      },
    };
  },
};
