// The index holds letters and digits only, so to it `C++` is `c`. The pages that it finds are read again for the signs,
// which costs no memory, and no time in a query that has none.
import { escapeRegExp } from '../../base/text/escape.ts';

/** A word of a query whose signs are part of its name: `c++`, `f#`, `.net`, `node.js`, `--force`. */
export interface Spelling {
  /** In lower case. */
  text: string;
  pattern: RegExp;
}

const WORD_WITH_SIGNS = /(?:(?<![a-z\d.-])(?:[.@$#]|--))?[a-z\d]+(?:[.&/][a-z\d]+)*[+#]*/g;
const MOST_SPELLINGS = 4;

function patternOf(text: string): RegExp {
  const literal = escapeRegExp(text);
  const anyCase = literal.replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);
  // ASP.NET says .NET, while example.net does not.
  const asSuffix = text.startsWith('.') ? `|${literal.toUpperCase()}` : '';
  // A version may follow a sign, as in C++17.
  const goesOn = /[+#]$/.test(text) ? '[A-Za-z+#]' : '[A-Za-z\\d]';
  return new RegExp(`(?:(?<![A-Za-z\\d])${anyCase}${asSuffix})(?!${goesOn})`);
}

/** The stretches between spaces that have a sign at all. Few do, so this halves the time for a whole site's text. */
function stretchesWithSigns(text: string): string[] {
  const sign = /[.&/@$#-][a-z\d]|[a-z\d][+#]/gi;
  const stretches: string[] = [];
  for (let found = sign.exec(text); found; found = sign.exec(text)) {
    sign.lastIndex = text.indexOf(' ', found.index) + 1 || text.length;
    stretches.push(text.slice(text.lastIndexOf(' ', found.index) + 1, sign.lastIndex));
  }
  return stretches;
}

export function wordsWithSigns(text: string): string[] {
  const words = new Set(stretchesWithSigns(text).join('').toLowerCase().match(WORD_WITH_SIGNS));
  return [...words].filter((word) => /[^a-z\d]/.test(word));
}

export function spellingsOf(query: string): Spelling[] {
  return wordsWithSigns(query)
    .slice(0, MOST_SPELLINGS)
    .map((text) => ({ text, pattern: patternOf(text) }));
}
