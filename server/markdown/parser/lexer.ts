// The files in this folder extend marked's lexer through members that it does not document.
// So package.json pins its exact version: raise it by hand, and run the tests.

import type { MarkedOptions, Token, TokensList } from 'marked';
import { LIMITS } from '../../base/limits.ts';
import { InputError } from '../../base/problem.ts';
import { hasCjk } from '../../base/text/cjk.ts';
import type { Task } from '../task.ts';
import { BlockTokenizer, type ContainerRules } from './block-tokenizer.ts';
import { runsOf } from './bounds.ts';
import { AmendedLexer } from './inline-tokenizer.ts';
import { joinLines } from './line-joins.ts';

const TURN_LENGTH = 16_000;
const QUOTE_MARKS = new RegExp(`^(?:> ?){1,${LIMITS.nesting + 1}}`);

export function tooDeep(): InputError {
  return new InputError(
    `quotes, lists, containers or HTML are nested more than ${LIMITS.nesting} deep`,
    'Flatten them, and close every tag that is opened.',
  );
}

export interface LexerOptions extends MarkedOptions {
  containers?: ContainerRules;
  /** Matches a line that starts with inline syntax which looks like a tag. */
  inlineTags?: RegExp;
}

/** marked's lexer for one text, with a limit on depth and with pauses between blocks. */
export class DocumentLexer extends AmendedLexer {
  /** The labels of the footnotes that the text defines. */
  readonly footnotes = new Set<string>();
  private readonly hooks: MarkedOptions['hooks'];
  private depth = 0;
  /** The inline text being read. */
  run = '';
  /** A turn at reading blocks ends when no more than this is left. */
  private turnEnd = 0;

  constructor(options: LexerOptions) {
    const tokenizer = new BlockTokenizer();
    super(options, tokenizer);
    if (options.containers) tokenizer.endBlocksAt(options.containers);
    tokenizer.inlineTags = options.inlineTags;
    this.hooks = options.hooks;
  }

  private nested<Result>(lex: () => Result): Result {
    if (this.depth++ > LIMITS.nesting) throw tooDeep();
    const result = lex();
    this.depth--;
    return result;
  }

  override blockTokens(source: string, tokens?: Token[], clipped?: boolean): TokensList {
    // Each level copies all the text, so a run of marks is refused before the first.
    const quotes = QUOTE_MARKS.exec(source)?.[0].replaceAll(' ', '').length ?? 0;
    if (this.depth + quotes > LIMITS.nesting) throw tooDeep();
    return this.nested(() => super.blockTokens(source, tokens, clipped) as TokensList);
  }

  override inlineTokens(source: string, tokens?: Token[]): Token[] {
    const outer = this.run;
    this.run = source;
    // With a hook marked prepares every run for emphasis, needed or not.
    this.options.hooks = /[*_~]/.test(source) ? this.hooks : undefined;
    const result = this.nested(() => super.inlineTokens(source, tokens));
    this.run = outer;
    return result;
  }

  /** Up to `length` characters before `rest`, which is what an inline syntax is given. */
  textBefore(rest: string, length: number): string {
    const end = this.run.length - rest.length;
    return this.run.slice(Math.max(0, end - length), end);
  }

  /** Whether a container that is switched on starts with this line. */
  startsContainer(line: string): boolean {
    const { containers }: LexerOptions = this.options;
    if (!containers) return false;
    containers.start.lastIndex = 0;
    return containers.start.test(line);
  }

  /** The blocks inside a container, where text is a paragraph even if the container stands in a list. */
  innerBlocks(source: string): Token[] {
    const { top } = this.state;
    this.state.top = true;
    const tokens = this.blockTokens(source);
    this.state.top = top;
    return tokens;
  }

  /** marked cannot be paused, but it can be told that all the rest is one block, and then be started on that. */
  pauseAt(rest: string, before: Token[]): Token | undefined {
    const isDue = this.depth === 1 && rest.length < this.turnEnd;
    return isDue && before.at(-1)?.type !== 'paragraph' ? { type: 'pause', raw: rest } : undefined;
  }

  *readBlocks(text: string): Task<Token[]> {
    const tokens: Token[] = [];
    for (let rest = text; ; rest = tokens.pop()?.raw ?? '') {
      this.turnEnd = rest.length - TURN_LENGTH;
      if (this.blockTokens(rest, tokens).at(-1)?.type !== 'pause') return tokens;
      yield;
    }
  }

  /** Fills in the inline tokens of the blocks read so far; with `mark`, only of those that hold it. */
  *readInline(mark = ''): Task {
    let length = 0;
    for (const { src, tokens } of this.inlineQueue.splice(0)) {
      if (!src.includes(mark)) continue;
      this.state.inRawBlock = false;
      this.state.inLink = false;
      for (const run of runsOf(src)) {
        this.inlineTokens(run, tokens);
        length += run.length;
        if (length < LIMITS.inlineRun / 2) continue;
        length = 0;
        yield;
      }
      if (src.includes('\n') && hasCjk(src)) joinLines(tokens);
    }
  }
}
