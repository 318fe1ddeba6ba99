import { Hooks, type MarkedOptions, Parser, type Token, type TokenizerExtensionFunction } from 'marked';
import { merged } from '../../base/merged.ts';
import type { Feature, Syntax } from '../feature.ts';
import { containerRules } from './block-tokenizer.ts';
import { DecoratingRenderer, decorated } from './decorating-renderer.ts';
import type { DocumentLexer, LexerOptions } from './lexer.ts';

// marked asks where the next extension might start before every run of text. An answer that looked through all the
// remaining text would make long paragraphs quadratic, so a run also ends at a word's start after this many characters.
const LOOKAHEAD = 400;
const UP_TO_LAST_WORD = /^.*\S (?=\S)/s;
// In text with no spaces, a cut between two characters beyond ASCII splits no link and no emoji's name.
const UP_TO_LAST_WIDE_PAIR = /^.*\P{ASCII}(?=\P{ASCII})/su;

function anyStart(syntaxes: Syntax[]): string {
  return syntaxes.map((syntax) => `(?:${syntax.starts})`).join('|') || '(?!)';
}

/** Joins several syntaxes into one pattern for their starts, and one reader that asks those which match. */
function combine(syntaxes: Syntax[], lead: string): { starts: string; read: TokenizerExtensionFunction } {
  const starts = anyStart(syntaxes);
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

/** Hides from marked the signs of emphasis that stand inside other syntax. */
function maskingHooks(inlines: Syntax[]): Hooks {
  const anyOf = (patterns: (RegExp | undefined)[]): RegExp =>
    new RegExp(patterns.flatMap((pattern) => pattern?.source ?? []).join('|') || '(?!)', 'g');
  const plain = anyOf(inlines.map(({ masks }) => masks));
  const escaped = anyOf(inlines.map(({ masksEscaped }) => masksEscaped));
  const mask = (span: string): string => span.replace(/[*_~]/g, 'a');
  const hooks = new Hooks();
  hooks.emStrongMask = function (this: { lexer: DocumentLexer }, source: string) {
    let masked = '';
    // marked's own masks keep every character in its place.
    for (const { 0: span, index } of this.lexer.run.matchAll(escaped))
      masked += source.slice(masked.length, index) + mask(source.slice(index, index + span.length));
    return (masked + source.slice(masked.length)).replace(plain, mask);
  };
  return hooks;
}

/** The options that teach marked the features' syntax. */
export function markedOptions(features: Feature[], breaks: boolean): LexerOptions {
  const inlines = features.flatMap((feature) => feature.inline ?? []);
  const blocks = features.flatMap((feature) => feature.block ?? []);
  const block = combine(blocks, ' {0,3}');
  const inline = combine(inlines, '');
  const inlineStart = new RegExp(inline.starts);
  const interrupts = anyStart(blocks.filter(({ needsOwnBlock }) => !needsOwnBlock));
  // Stops at the paragraph's end for the same reason.
  const nextBlock = new RegExp(`\\n(?: {0,3}(${interrupts})|[ \\t]*\\n| {0,3}(?:#{1,6} |\`\`\`|[-*+>] ))`);

  return {
    gfm: true,
    breaks,
    hooks: maskingHooks(inlines),
    inlineTags: new RegExp(`^ {0,3}(?:${anyStart(inlines.filter(({ isTag }) => isTag))})`),
    containers: containerRules(anyStart(blocks.filter(({ isContainer }) => isContainer))),
    extensions: {
      childTokens: {},
      block: [
        function (source, before) {
          return (this.lexer as DocumentLexer).pauseAt(source, before) ?? block.read.call(this, source, before);
        },
      ],
      inline: [inline.read],
      startBlock: [
        function (source) {
          // A list's item is read line by line, and marked would not use the answer.
          const found = this.lexer.state.top ? nextBlock.exec(source) : null;
          return found?.[1] === undefined ? undefined : found.index + 1;
        },
      ],
      startInline: [
        (source) => {
          const near = source.slice(0, LOOKAHEAD);
          const at = near.search(inlineStart);
          if (at !== -1 || source.length <= LOOKAHEAD) return at;
          return (UP_TO_LAST_WORD.exec(near) ?? UP_TO_LAST_WIDE_PAIR.exec(near))?.[0].length ?? LOOKAHEAD;
        },
      ],
      renderers: {
        markup(token) {
          const { html, tokens, children, close = '' } = token;
          if (!tokens || !children) return decorated(token, html);
          const inner = children === 'block' ? this.parser.parse(tokens) : this.parser.parseInline(tokens);
          return decorated(token, html + inner + close);
        },
      },
    },
  };
}

export function tokensToHtml(tokens: Token[], options: MarkedOptions): string {
  return new Parser(merged(options, { renderer: new DecoratingRenderer() })).parse(tokens);
}
