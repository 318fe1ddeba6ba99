// Turndown escapes what CommonMark would read as markup. This adds what our other features would.
import { BRACKET_FORMULA } from '../bracket-math-syntax.ts';

/** Signs that mean something only in pairs, and so can stay bare in a text that has none. */
const PAIRED: [pair: RegExp, sign: RegExp][] = [
  [/\$(?=\S)[^$]*(?<=\S)\$(?!\d)|\$\$/, /\$/g],
  [/~[^~]*~/, /~/g],
  [/\^[^\s^]+\^/, /\^/g],
  [/==.*==/s, /=(?==)|(?<==)=/g],
  [/\+\+.*\+\+/s, /\+(?=\+)|(?<=\+)\+/g],
  [/\|\s*:?-|-:?\s*\|/, /\|/g],
];

const ALWAYS = [
  // A tag, or an entity.
  /<(?=[A-Za-z/!?])|&(?=#?\w+;)/,
  // An emoji or an icon.
  /:(?=[\w+\\-]+:)(?<!\d:)/,
  // A command, or attributes.
  /\{(?=:| *[.#]| *[A-Za-z][\w\\-]*[:=])/,
  // With a link after it, a picture.
  /!$/,
  // A container, a definition, a callout, or a list.
  /^:(?=::|\s|$)|^!(?=!!)|^\?(?=\?\?)|(?<=^\d+)\)(?=\s|$)|(?<=^\d+)\.$|^[#+](?=#*$)/,
];
const EVERYWHERE = new RegExp(ALWAYS.map(({ source }) => source).join('|'), 'g');

/** Gives a function for each piece of `whole`, once Turndown has escaped that. */
export function syntaxEscaperFor(whole: string): (text: string) => string {
  const signs = PAIRED.filter(([pair]) => pair.test(whole)).map(([, sign]) => sign.source);
  const pattern = new RegExp(`(\\\\.)|${[EVERYWHERE.source, ...signs].join('|')}`, 'g');
  return (text) =>
    text
      .replace(pattern, (found, escaped) => escaped ?? `\\${found}`)
      // An underscore inside a word needs none.
      .replace(/(?<=[A-Za-z\d])\\_(?=[A-Za-z\d])/g, '_');
}

/** Nothing is escaped in code. An escaped backslash or backtick starts none. */
const CODE = /```[\s\S]*?```|\\[\\`]|`[^`]*`/;
const CODE_OR_FORMULA = new RegExp(`${CODE.source}|${BRACKET_FORMULA.source}`, 'g');
const CODE_OR_NEEDLESS_ESCAPE = new RegExp(`${CODE.source}|${/(?<=[*~`)>])\\:(?=\s|$)|\\!(?![![])/.source}`, 'g');

/**
 * Each piece is escaped as if it began a line and a link followed it. A colon after a mark, as in `**Note**: …`, turns
 * out not to need that, and nor do most exclamation marks.
 */
export function withoutNeedlessEscapes(markdown: string): string {
  return markdown.replace(CODE_OR_NEEDLESS_ESCAPE, (found) => (/^\\[:!]$/.test(found) ? found.slice(1) : found));
}

/** Turndown escapes brackets, and `\[a=b\]` is a formula where `bracketMath` is on. With its end as an entity it is text anywhere. */
export function withoutBracketFormulas(markdown: string): string {
  return markdown.replace(CODE_OR_FORMULA, (found) => (found.startsWith('\\[') ? `${found.slice(0, -2)}&#93;` : found));
}
