import { decodeHTMLStrict } from 'entities/decode';
import { CJK } from '../../../base/text/cjk.ts';
import { escapeHtml } from '../../../base/text/escape.ts';
import { withoutHtmlComments } from '../../comments/comments.ts';
import type { MarkdownEnv } from '../../env.ts';
import { type AnyToken, type Feature, markup, replace, wrap } from '../../feature.ts';

export const ABBREVIATION = /^ {0,3}\*\[([^[\]\n]{1,50})\] ?:(.*)/;
// Scripts with no spaces between words have a boundary at every letter.
const IN_WORD = new RegExp(String.raw`(?![${CJK}])[\p{L}\p{N}\p{M}_]`, 'u');

/** A tree of the abbreviations' letters, so that the time to find them does not grow with their number. */
interface Letters {
  next: Map<string, Letters>;
  meaning?: string;
}

function nodeFor(root: Letters, word: string): Letters {
  let node = root;
  for (const letter of word.split('')) {
    const next = node.next.get(letter) ?? { next: new Map() };
    node.next.set(letter, next);
    node = next;
  }
  return node;
}

function isInsideWord(text: string, at: number): boolean {
  // `&amp;` is one character to the reader.
  const isEntity = text.charAt(at - 1) === '&' && /^\w+;/.test(text.slice(at, at + 32));
  return isEntity || (IN_WORD.test(text.charAt(at - 1)) && IN_WORD.test(text.charAt(at)));
}

/** The longest abbreviation that starts here and ends with a word. */
function longestAt(text: string, from: number, root: Letters): { end: number; meaning: string } | undefined {
  let node = root.next.get(text.charAt(from));
  if (!node || isInsideWord(text, from)) return undefined;
  let found: { end: number; meaning: string } | undefined;
  for (let end = from + 1; node; node = node.next.get(text.charAt(end++)))
    if (node.meaning && !isInsideWord(text, end)) found = { end, meaning: node.meaning };
  return found;
}

function explain(token: AnyToken, root: Letters, env: MarkdownEnv): void {
  const text: string = token.text;
  const parts: AnyToken[] = [];
  const plain = (words: string): AnyToken => ({ type: 'text', raw: words, text: words });
  let done = 0;
  for (let at = 0; at < text.length; at = Math.max(at + 1, done)) {
    const found = longestAt(text, at, root);
    if (!found) continue;
    const html = `<abbr title="${escapeHtml(found.meaning)}">${escapeHtml(text.slice(at, found.end))}</abbr>`;
    env.countOutput(html.length);
    parts.push(plain(text.slice(done, at)), markup('', html));
    done = found.end;
  }
  if (parts.length === 0) return;
  token.tokens = [...parts, plain(text.slice(done))];
  wrap(token, '', '', 'inline');
}

/** `*[HTML]: HyperText Markup Language`, anywhere in the text, as in PHP Markdown Extra, MkDocs and markdown-it. */
export const abbreviations: Feature = {
  block: [
    {
      starts: String.raw`\*\[[^[\]\n]{1,50}\] ?:`,
      read(source) {
        const [raw = '', word = '', meaning = ''] = ABBREVIATION.exec(source) ?? [];
        return {
          type: 'abbreviation',
          raw,
          word: word.trim(),
          meaning: decodeHTMLStrict(withoutHtmlComments(meaning).trim()),
        };
      },
    },
  ],
  begin(env) {
    const root: Letters = { next: new Map() };
    const texts: AnyToken[] = [];
    return {
      tokens: {
        abbreviation(token) {
          const { word, meaning } = token;
          const node = nodeFor(root, word);
          if (!meaning)
            env.report('warning', `the abbreviation \`${word}\` has no meaning`, 'Write it after the colon.');
          else if (node.meaning && node.meaning !== meaning)
            env.report(
              'warning',
              `\`${word}\` already stands for “${node.meaning.slice(0, 80)}”`,
              'Remove one of the two.',
            );
          node.meaning ||= meaning;
          replace(token, '');
        },
        text(token) {
          // Text inside <code> or <pre> is `escaped`.
          if (!token.tokens && !token.escaped) texts.push(token);
        },
      },
      *resolve() {
        for (const token of root.next.size > 0 ? texts : []) {
          explain(token, root, env);
          yield;
        }
      },
    };
  },
};
