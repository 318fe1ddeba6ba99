// Where emphasis, strikethrough and bare links begin and end. Pages, titles and search all read them this way.
// These amend marked's own tokenizers. The extension marked-cjk-friendly replaces them, and so loses their later fixes.

import { Lexer, type MarkedOptions, Tokenizer, type Tokens } from 'marked';
import { merged } from '../../base/merged.ts';
import { CJK, characterAt, characterUpTo, FULL_WIDTH_PUNCTUATION, hasCjk } from '../../base/text/cjk.ts';

/** CommonMark's CJK-friendly amendment comes to this: marks that touch CJK text and no space can both open and close. */
function opensAndCloses(text: string, from: number, to: number): boolean {
  const sides = [characterUpTo(text, from), characterAt(text, to)];
  return sides.some(hasCjk) && sides.every((side) => /\S/.test(side));
}

// What stands on each side of the tilde in a range.
const ENDS_A_VALUE = /[\p{L}\p{N}\p{M}\p{Pe}\p{Sc}\p{So}%％‰]/u;
const STARTS_A_VALUE = /^(?:[*_]*[\p{L}\p{N}]|[\p{Sc}（「『]|[-+−.]\d)/u;

/** marked's pattern for the next run of marks. Its groups 1 and 2 hold one that closes, 3 and 4 one that opens, 5 and 6 either. */
class DelimiterPattern extends RegExp {
  override exec(text: string): RegExpExecArray | null {
    const found = super.exec(text);
    const marks = found?.slice(1).find(Boolean);
    if (!found || !marks) return found;
    const end = this.lastIndex;
    if (marks === '~') {
      const mayClose = !found[3] && !found[4];
      if (mayClose && STARTS_A_VALUE.test(text.slice(end, end + 5))) found.fill('', 1);
    } else if (opensAndCloses(text, end - marks.length, end)) {
      found.fill('', 1);
      found[5] = marks;
    }
    return found;
  }
}

const SENTENCE_GOES_ON = new RegExp(`[${FULL_WIDTH_PUNCTUATION}“”‘…،؛؟۔।]|——`);
// A path may hold any letters, but no top-level domain or port goes on in another script.
const HOST_BEFORE_CJK = new RegExp(
  String.raw`^(?:\w+://)?[\w.-]+(?:\.[A-Za-z]{2,}|:\d+)(?=[${CJK}])(?![${CJK}]+\.[A-Za-z])`,
  'u',
);

/** marked's pattern for how much of the text up to the next space belongs to a bare link. */
class LinkExtentPattern extends RegExp {
  override exec(text: string): RegExpExecArray | null {
    const [link = ''] = text.split(SENTENCE_GOES_ON, 1);
    return super.exec(HOST_BEFORE_CJK.exec(link)?.[0] ?? link);
  }
}

const { emStrongRDelimAst, delRDelim, _backpedal } = Lexer.rules.inline.gfm;
const AMENDED_RULES = {
  emStrongRDelimAst: new DelimiterPattern(emStrongRDelimAst),
  delRDelim: new DelimiterPattern(delRDelim),
  _backpedal: new LinkExtentPattern(_backpedal),
};

/** marked lets marks open before punctuation only if more of it comes first, so that is what it is told. */
function openingContext(source: string, masked: string, previous: string): string {
  const [marks] = /^(?:\*+|~~)/.exec(source) ?? [];
  if (!marks || marks.startsWith(previous)) return previous;
  const at = masked.length - source.length;
  return opensAndCloses(masked, at, at + marks.length) ? '.' : previous;
}

export class InlineTokenizer extends Tokenizer {
  override emStrong(source: string, masked: string, previous = ''): Tokens.Em | Tokens.Strong | undefined {
    if (!source.startsWith('*') && !source.startsWith('_')) return undefined;
    return super.emStrong(source, masked, openingContext(source, masked, previous));
  }

  /** Single tildes strike only whole words: others are ranges (`2~3`), subscripts (`H~2~O`) or paths (`~/a`). */
  override del(source: string, masked: string, previous = ''): Tokens.Del | undefined {
    if (!source.startsWith('~')) return undefined;
    if (source.startsWith('~~')) return super.del(source, masked, openingContext(source, masked, previous));
    // In the masked text a code span ends with a bracket.
    const isBetweenCode = source.startsWith('~`') && masked.charAt(masked.length - source.length - 1) === ']';
    if (isBetweenCode || source.startsWith('~/') || ENDS_A_VALUE.test(previous)) return undefined;
    return super.del(source, masked, previous);
  }
}

export class AmendedLexer extends Lexer {
  constructor(options: MarkedOptions, tokenizer = new InlineTokenizer()) {
    super(merged(options, { tokenizer }));
    tokenizer.rules.inline = { ...tokenizer.rules.inline, ...AMENDED_RULES };
  }
}
