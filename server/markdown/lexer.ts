import {
  Hooks,
  Lexer,
  type MarkedOptions,
  Parser,
  Renderer,
  type Token,
  type TokenizerExtensionFunction,
  type TokensList,
} from 'marked';
import { LIMITS } from '../limits.ts';
import { InputError } from '../problem.ts';
import type { Feature, Syntax } from './feature.ts';
import type { Work } from './work.ts';

export function tooDeep(): InputError {
  return new InputError(
    `quotes, lists, containers or HTML are nested more than ${LIMITS.nesting} deep`,
    'Flatten them, and close every tag that is opened.',
  );
}

/** marked's lexer for one text, with a limit on depth and with pauses between blocks. */
export class DocumentLexer extends Lexer {
  /** The labels of the footnotes that the text defines. */
  readonly footnotes = new Set<string>();
  private depth = 0;

  constructor(options: MarkedOptions) {
    // marked stores the lexer's own tokenizer in the options that it is given.
    super({ ...options });
  }

  private nested<Result>(lex: () => Result): Result {
    if (this.depth++ > LIMITS.nesting) throw tooDeep();
    const result = lex();
    this.depth--;
    return result;
  }

  override blockTokens(source: string, tokens?: Token[], clipped?: boolean): TokensList {
    return this.nested(() => super.blockTokens(source, tokens, clipped) as TokensList);
  }

  override inlineTokens(source: string, tokens?: Token[]): Token[] {
    return this.nested(() => super.inlineTokens(source, tokens));
  }

  /** The blocks inside a container, where text is a paragraph even if the container stands in a list. */
  innerBlocks(source: string): Token[] {
    const { top } = this.state;
    this.state.top = true;
    const tokens = this.blockTokens(source);
    this.state.top = top;
    return tokens;
  }

  /** Fills in the inline tokens of the blocks read so far. */
  *readInline(): Work {
    for (const { src, tokens } of this.inlineQueue.splice(0)) {
      this.state.inRawBlock = false;
      this.state.inLink = false;
      this.inlineTokens(src, tokens);
      yield;
    }
  }
}

// marked asks where the next extension might start before every run of text. An answer that looked through all the
// remaining text would make long paragraphs quadratic, so a run also ends at a word's start after this many characters.
const LOOKAHEAD = 400;

/** Joins several syntaxes into one pattern for their starts, and one reader that asks those which match. */
function combine(syntaxes: Syntax[], lead: string): { starts: string; read: TokenizerExtensionFunction } {
  const starts = syntaxes.map((syntax) => `(?:${syntax.starts})`).join('|') || '(?!)';
  const startsAny = new RegExp(`^${lead}(?:${starts})`);
  const each = syntaxes.map((syntax) => ({ syntax, start: new RegExp(`^${lead}(?:${syntax.starts})`) }));
  return {
    starts,
    read(source, before) {
      for (const { syntax, start } of startsAny.test(source) ? each : []) {
        const token = start.test(source) ? syntax.read(source, this.lexer as DocumentLexer, before) : undefined;
        if (token) return token;
      }
      return undefined;
    },
  };
}

/** The options that teach marked the features' syntax. */
export function markedOptions(features: Feature[], breaks: boolean): MarkedOptions {
  const inlines = features.flatMap((feature) => feature.inline ?? []);
  const block = combine(
    features.flatMap((feature) => feature.block ?? []),
    ' {0,3}',
  );
  const inline = combine(inlines, '');
  const inlineStart = new RegExp(inline.starts);
  // Stops at the paragraph's end for the same reason.
  const nextBlock = new RegExp(`\\n(?: {0,3}(${block.starts})|[ \\t]*\\n| {0,3}(?:#{1,6} |\`\`\`|[-*+>] ))`);
  const masked = new RegExp(inlines.flatMap(({ masks }) => masks?.source ?? []).join('|') || '(?!)', 'g');
  const hooks = new Hooks();
  hooks.emStrongMask = (source) => source.replace(masked, (span) => span.replace(/[*_~]/g, 'a'));

  return {
    gfm: true,
    breaks,
    hooks,
    extensions: {
      childTokens: {},
      block: [block.read],
      inline: [inline.read],
      startBlock: [
        (source) => {
          const found = nextBlock.exec(source);
          return found?.[1] === undefined ? undefined : found.index + 1;
        },
      ],
      startInline: [
        (source) => {
          const near = source.slice(0, LOOKAHEAD);
          const at = near.search(inlineStart);
          if (at !== -1 || source.length <= LOOKAHEAD) return at;
          return /^.*\S (?=\S)/s.exec(near)?.[0].length ?? LOOKAHEAD;
        },
      ],
      renderers: {
        markup({ html, tokens, children, close = '' }) {
          if (!tokens || !children) return html;
          return html + (children === 'block' ? this.parser.parse(tokens) : this.parser.parseInline(tokens)) + close;
        },
      },
    },
  };
}

export function tokensToHtml(tokens: Token[], options: MarkedOptions): string {
  return new Parser({ ...options, renderer: new Renderer() }).parse(tokens);
}
