import { randomUUID } from 'node:crypto';
import path from 'node:path';
import type { MarkedOptions, Token } from 'marked';
import { isExternal } from '../base/addresses.ts';
import { formatBytes, LIMITS } from '../base/limits.ts';
import { labelOf, relativePosix } from '../base/paths.ts';
import { InputError, messageOf, type Problem } from '../base/problem.ts';
import type { Decoded } from '../base/text/decode.ts';
import { escapeHtml, pathAsLink } from '../base/text/escape.ts';
import type { FoundFile } from '../content/file-system.ts';
import { withDeadline } from '../settings/plugins/deadline.ts';
import type { Plugin, PluginContext } from '../settings/plugins/plugin.ts';
import type { MarkdownSettings, Settings } from '../settings/schema.ts';
import type { Compute } from './compute/compute.ts';
import { excerptSource } from './excerpt.ts';
import { fromSiteUrl } from './features/inline/siteurl.ts';
import { runsScript } from './html/policy.ts';
import { DocumentLexer } from './parser/lexer.ts';
import { type Task, waitFor } from './task.ts';

/** What a renderer is made from. It is the same for every text. */
export interface MarkdownConfig {
  markdown: MarkdownSettings;
  includes: Omit<Settings['includes'], 'paths'> & { paths: string[] };
  dataFolder: string | undefined;
  /** The language of the callouts' own titles. */
  locale: string;
  /** The owner's wording of them. */
  strings?: Settings['strings'];

  /** In the order in which they run. */
  plugins: Plugin[];
  /** Problems name a file from here. */
  contentFolder: string | undefined;
  compute: Compute;
  /** For reading a text's facts: formulas stay as their source, and callouts get no title of ours. */
  wordsOnly?: boolean;
}

/** What became of an attempt to read an include or a data file. It is plain data, which can be sent to a thread. */
export type IncludedText =
  | ({ kind: 'text' } & Pick<Decoded, 'text' | 'doubt'>)
  | { kind: 'hidden' }
  | { kind: 'failure'; message: string; hint: string };

/** What differs from one text to the next. */
export interface TextOptions {
  file?: string;
  /** The line of the file on which the text starts. */
  firstLine?: number;
  /** For a text that differs from its file: the file's line for each of its own. */
  sourceLines?: number[];
  /** The header's `data:`, and its line. */
  data?: unknown;
  dataLine?: number;
  /** An h1 with this text is left out, because the page shows it as its title. */
  title?: string;
  /** The text's language, for `typography`. The default is the `locale`. */
  language?: string;
  /** On a site with `languages`: the one whose translations stand in for includes. */
  includeLanguage?: string;
  /** What `siteurl` stands for, with no slash at the end. */
  siteUrl?: string;
  /** Turns an address as written into the one to link to. */
  resolve?: (href: string) => string;
  /** Whether an address as written leads to a file. */
  fileExists?: (href: string) => boolean;
  /** The path for what stands in a wiki link's brackets. */
  wikiTarget?: (target: string) => string | undefined;
  /** The newest posts for a query, both as JSON. */
  findPosts?: (query: string) => string;
  /** Leaves comments out of the HTML, whatever becomes of other raw HTML. */
  dropsComments?: boolean;
  /** These two give includes and data files. The second takes a real path, and refuses what readers may not see. */
  findFile?: (file: string) => FoundFile | undefined;
  readIncluded?: (real: string) => IncludedText;
  /** Gives each heading a link to itself. */
  anchors?: boolean;
  /** Marks each block with its lines, for the editor. */
  blocks?: boolean;
  /** Renders only the start of the text. */
  excerpt?: boolean;
  /** The render will not wait for anything, so it asks nothing of the pool. */
  sync?: boolean;
  /** With its includes and data, a text longer than this stops with `TooLongForThisThread`. */
  longestHere?: number;
}

export interface Heading {
  depth: number;
  id: string;
  text: string;
}

export interface Link {
  /** As written. */
  href: string;
  /** As it stands in the HTML. */
  url: string;
  /** A `listed` link is not the writer's: `{latest-posts}` chose it among the posts that this reader may see. */
  kind: 'link' | 'media' | 'listed';
  file: string;
  line: number;
}

export interface Origin {
  file: string | undefined;
  line: number;
}

export const SLOT_TAG = 'flatleaf-slot';
const SLOT = new RegExp(`<${SLOT_TAG} id="([\\w-]{36})(\\d+)"></${SLOT_TAG}>`, 'g');

export class TooLongForThisThread extends Error {}

export function tooLargeRendered(): InputError {
  return new InputError(
    `the page would be more than ${formatBytes(LIMITS.renderedBytes)} of HTML`,
    'Split it into several files. A formula takes up to a few KB, and coloured code ten times its length.',
  );
}

/** The state of one render: where it is, and what it has found. */
export class MarkdownEnv {
  readonly config: MarkdownConfig;
  readonly syntax: MarkedOptions;
  readonly options: TextOptions;
  readonly problems: Problem[] = [];
  readonly links: Link[] = [];
  readonly toc: Heading[] = [];
  readonly ids = new Set<string>();

  /** Whether includes or data files were looked at, so that a change to them outdates the result. */
  readsFiles = false;
  /** The id of the h1 that was left out as the title. */
  titleId: string | undefined;
  /** The text that is parsed: with its includes put in, and after the plugins' `before` steps. */
  source = '';
  /** The line of `source` that is being rendered, from 0. */
  line = 0;
  /** Where each of those lines was written; empty where nothing was included. */
  origins: Origin[] = [];
  /** Whether the HTML will go through the sanitiser. */
  sanitizing = false;
  /** Something failed that may work the next time, so the result must not be kept. */
  isTransient = false;
  private inputLength = 0;
  private outputLength = 0;
  private readonly labels = new Map<string | undefined, string>();
  private readonly slots: string[] = [];
  private readonly secret = randomUUID();

  constructor(config: MarkdownConfig, syntax: MarkedOptions, options: TextOptions) {
    this.syntax = syntax;
    this.config = config;
    this.options = options;
  }

  *lex(text: string, excerpt = false): Task<Token[]> {
    const lexer = new DocumentLexer(this.syntax);
    const tokens = yield* lexer.readBlocks(excerpt ? yield* excerptSource(text, lexer) : text);
    yield* lexer.readInline();
    return tokens;
  }

  /** Quicker, where only the surroundings of a mark matter: the other blocks get no inline tokens. */
  *lexAround(mark: string, text: string): Task<Token[]> {
    const lexer = new DocumentLexer(this.syntax);
    const tokens = yield* lexer.readBlocks(text);
    yield* lexer.readInline(mark);
    return tokens;
  }

  /** Call before taking in more text. */
  countInput(length: number): void {
    this.inputLength += length;
    if (this.inputLength > (this.options.longestHere ?? Number.POSITIVE_INFINITY)) throw new TooLongForThisThread();
  }

  /** Stops a render as soon as its parts alone are over the limit. */
  countOutput(length: number): void {
    this.outputLength += length;
    if (this.outputLength > LIMITS.renderedBytes) throw tooLargeRendered();
  }

  origin(line = this.line): Origin {
    const { file, firstLine = 1, sourceLines } = this.options;
    return this.origins[line] ?? { file, line: sourceLines?.[line] ?? firstLine + line };
  }

  private locate({ file, line }: Origin): Pick<Problem, 'file' | 'line'> {
    const label = this.labels.get(file) ?? (file === undefined ? '(text)' : labelOf(file, this.config.contentFolder));
    this.labels.set(file, label);
    return { file: label, line };
  }

  report(severity: Problem['severity'], message: string, hint: string, origin = this.origin()): void {
    this.problems.push({ ...this.locate(origin), severity, message, hint });
  }

  /** Every address goes through here. Gives `undefined` for one that must not be linked to. */
  link(href: string, kind: Link['kind']): string | undefined {
    if (this.config.markdown.html !== 'trust' && runsScript(href, kind === 'media' ? kind : 'link')) {
      this.report(
        'warning',
        `the URL \`${href.trim().slice(0, 40)}\` could run script, so it was removed`,
        'Link to a page or a file instead.',
      );
      return undefined;
    }
    const own = this.config.markdown.siteurl ? fromSiteUrl(href, this.options.siteUrl) : undefined;
    const url = own ?? this.options.resolve?.(this.asFromPage(href)) ?? href;
    // One long address that is cited many times could make a small file a huge page.
    this.countOutput(url.length);
    this.links.push({ href, url, kind, ...this.locate(this.origin()) });
    return url;
  }

  /** A path in an included file counts from the page. Where that leads nowhere, it counts from the file's own folder. */
  asFromPage(href: string): string {
    const { file, fileExists } = this.options;
    const included = this.origin().file;
    if (
      !file ||
      !included ||
      included === file ||
      /^([/#?]|$)/.test(href) ||
      isExternal(href) ||
      fileExists?.(href) !== false
    )
      return href;
    const fromIncluded = `${pathAsLink(relativePosix(path.dirname(file), path.dirname(included)) || '.')}/${href}`;
    return fileExists(fromIncluded) ? fromIncluded : href;
  }

  /** Carries HTML that we or a plugin wrote past the sanitiser, as an empty element that no text can forge. */
  trustHtml(html: string): string {
    return this.sanitizing ? `<${SLOT_TAG} id="${this.secret}${this.slots.push(html) - 1}"></${SLOT_TAG}>` : html;
  }

  /** Changes a piece of HTML, or the trusted HTML that it stands for. */
  editHtml(html: string, change: (html: string) => string): string {
    const start = `<${SLOT_TAG} id="${this.secret}`;
    if (!html.startsWith(start)) return change(html);
    const slot = Number.parseInt(html.slice(start.length), 10);
    this.slots[slot] = change(this.slots[slot] ?? '');
    return html;
  }

  restoreTrustedHtml(html: string): string {
    return html
      .replace(SLOT, (_, secret, n) => (secret === this.secret && this.slots[Number(n)]) || '')
      .replaceAll(this.secret, '');
  }

  pluginContext(pluginName: string): PluginContext {
    return {
      file: this.options.file,
      escape: (text) => escapeHtml(String(text)),
      url: (href) => this.link(href, 'media'),
      warn: (message, hint = `See the plugin ${pluginName}.`) => this.report('warning', message, hint),
      error: (message, hint = `See the plugin ${pluginName}.`) => this.report('error', message, hint),
    };
  }

  /** Calls a plugin's hook. If it throws, the page fails with the plugin's name. */
  *call(plugin: Plugin, hook: (context: PluginContext) => unknown): Task<string | undefined> {
    const context = this.pluginContext(plugin.name);
    try {
      const answer = hook(context);
      const awaited = this.options.sync
        ? answer
        : withDeadline(answer, `${plugin.name} ${this.options.file} ${this.line}`);
      const result = (yield* waitFor(awaited)) ?? undefined;
      if (result === undefined || typeof result === 'string') return result;
      throw new Error(`it returned ${typeof result}, where text or nothing was expected`);
    } catch (error) {
      this.isTransient = true;
      throw new InputError(
        `the plugin ${plugin.name} failed: ${messageOf(error)}`,
        'Fix the plugin, or what this line gives it.',
      );
    }
  }

  /** Asks each plugin that has a hook for the case, until one answers. */
  *firstAnswer(
    ask: (plugin: Plugin, context: PluginContext) => unknown,
    has: (plugin: Plugin) => boolean,
  ): Task<string | undefined> {
    for (const plugin of this.config.plugins.filter(has)) {
      const answer = yield* this.call(plugin, (context) => ask(plugin, context));
      if (answer !== undefined) return answer;
    }
    return undefined;
  }
}
