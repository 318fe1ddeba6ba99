// What a text holds, by the parser and the features that make its page. Nothing is coloured, and no plugin is run.

import { decodeHTMLStrict } from 'entities';
import { extensionOf } from '../../base/file-names.ts';
import { throwIfTransient } from '../../content/read-faults.ts';
import type { Plugin } from '../../settings/plugins/plugin.ts';
import { withoutHtmlComments } from '../comments/comments.ts';
import type { MarkdownConfig, TextOptions } from '../env.ts';
import { MarkdownEnv, TooLongForThisThread } from '../env.ts';
import { readHeading, titleHeadingOf } from '../features/blocks/headings.ts';
import { curlLine } from '../features/inline/typography.ts';
import { runsOf } from '../parser/bounds.ts';
import { isShown } from '../parser/containers.ts';
import { DocumentLexer } from '../parser/lexer.ts';
import { tokensToHtml } from '../parser/marked-options.ts';
import type { AnyToken } from '../parser/walk.ts';
import { walk } from '../parser/walk.ts';
import type { Grammar } from '../stages.ts';
import { applyFeatures, createGrammar, parseText } from '../stages.ts';
import type { Task } from '../task.ts';
import { runSync } from '../task.ts';
import type { LinkCandidate } from './link-candidates.ts';
import { confirmedAmong, linkCandidatesIn } from './link-candidates.ts';
import type { Section } from './section.ts';
import { ShownHtml } from './shown-html.ts';
import type { PluginSyntax } from './stand-ins.ts';
import { pluginSyntaxOf, shortcodeStandIns, standInFor } from './stand-ins.ts';
import { startOfText } from './text-start.ts';

/** Plain data, which can be sent to another thread. With only `markdown`, no include is followed. */
export type FactsConfig = Pick<MarkdownConfig, 'markdown'> &
  Partial<Pick<MarkdownConfig, 'includes'>> & { pluginSyntax?: PluginSyntax };

export interface FoundLink {
  /** As written, with its escapes read. */
  href: string;
  /** Then `href` is a page's name. */
  isWiki: boolean;
  /** False for one that readers do not get: in an unused definition or footnote, or in HTML that is removed. */
  isShown: boolean;
}

export interface Facts {
  sections: Section[];
  /** The first paragraph that has words, outside any quote, list or container. */
  opening: string | undefined;
  /** Pictures and other files too. */
  links: FoundLink[];
  /** What only a plugin or a script reads. It may name files in ways of its own. */
  opaque: string[];
  /** The text cannot be rendered, so it shows nothing. */
  failed: boolean;
}

export interface Title {
  text: string;
  /** Nothing that shows stands above it. */
  isAtTop: boolean;
  isInContainer: boolean;
}

const NO_PLUGINS = pluginSyntaxOf([]);
const NO_FACTS: Facts = { sections: [], opening: undefined, links: [], opaque: [], failed: true };
/** Stands before a wiki link's target, so that it is told from a path. No text holds U+0000. */
const WIKI = '\0';
/** Each link gets a numbered URL, which shows in the HTML whether readers get that link. */
const NUMBERED_URL = /flatleaf-link:(\d+)/g;
const CODE_ELEMENT = /<code\b.*?<\/code>/gs;
const DESCRIBING_ATTRIBUTES = /^(alt|title|aria-.*)$/;
const BREAKING_SPACES = /[^\S\u00A0]+/g;
/** An h1 in either spelling. */
const MAY_BE_TITLE = /^ {0,3}(?:#[ \t].*|=+[ \t]*)$/gm;
/** How much of a text is searched for its opening: first a little, which is nearly always enough. */
const OPENING_LENGTHS = [40, 1000, 24_000];

/** A line of Markdown is enough for a title, and a few paragraphs for an opening, so those two read only the start. */
export class FactsReader {
  private readonly grammar: Grammar;
  private readonly pluginSyntax: PluginSyntax;

  /** Of `plugins` only the include filters run, since they may take out what readers must not see. */
  constructor({ markdown, includes, pluginSyntax = NO_PLUGINS }: FactsConfig, plugins: Plugin[] = []) {
    const config: MarkdownConfig = {
      markdown: { ...markdown, highlight: false, siteurl: false },
      includes: includes ?? { paths: [], extensions: [], maxSize: 0 },
      locale: 'en',
      dataFolder: undefined,
      contentFolder: undefined,
      plugins: plugins.map(({ name, priority, includeFilters }) => ({ name, priority, includeFilters })),
      compute: async () => [],
      wordsOnly: true,
    };
    this.pluginSyntax = pluginSyntax;
    this.grammar = createGrammar({
      ...config,
      plugins: [...config.plugins, ...shortcodeStandIns(pluginSyntax), standInFor(pluginSyntax, config)],
    });
  }

  /** Includes are followed where `options` says how to read them. */
  *read(
    text: string,
    { file, language, includeLanguage, findFile, readIncluded, longestHere, fileExists = () => true }: TextOptions = {},
  ): Task<Facts> {
    const links: FoundLink[] = [];
    const numbered = (href: string): string => {
      const link = { href: href.replace(WIKI, ''), isWiki: href.startsWith(WIKI), isShown: false };
      return `flatleaf-link:${links.push(link) - 1}`;
    };
    // Whether a link leads anywhere is not a fact of the text, so unless the caller knows, each is taken to.
    const lookups = { resolve: numbered, wikiTarget: (target: string) => WIKI + target, fileExists };
    const env = this.envFor({ file, language, includeLanguage, findFile, readIncluded, longestHere, ...lookups });
    try {
      const parsed = yield* parseText(text, this.grammar.features, env);
      const { tokens } = parsed;
      if (text.includes(']:'))
        for (const [token] of walk(tokens)) if (token.type === 'def') numbered(decodeHTMLStrict(token.href));
      for (const step of parsed.steps) step.tree?.(tokens);
      const ending = yield* applyFeatures(parsed, env);
      const html = tokensToHtml(tokens, env.syntax) + ending;
      const shown = new ShownHtml(html, env.config.markdown);
      for (const [, value] of shown.attributes)
        for (const [, number] of value.matchAll(NUMBERED_URL))
          Object.assign(links[Number(number)] ?? {}, { isShown: true });
      const opaque = this.pluginSyntax.formats.includes(extensionOf(file ?? ''))
        ? [text]
        : this.opaquePartsOf(html, shown);
      return { sections: shown.sections(), opening: this.openingAmong(tokens), links, opaque, failed: false };
    } catch (error) {
      if (error instanceof TooLongForThisThread) throw error;
      throwIfTransient(error);
      return NO_FACTS;
    }
  }

  /** The links within the site, each with its place. `links` are what `read` gave for this text. */
  placeLinks(text: string, links: FoundLink[]): LinkCandidate[] {
    const hrefs = new Set(links.map(({ href }) => href));
    // A marker could change the meaning of what is no link.
    const candidates = linkCandidatesIn(text).filter(({ href }) => hrefs.has(href));
    return confirmedAmong(candidates, text, (marked) => runSync(this.read(marked)).links);
  }

  /** The source of each block at the top of a text. */
  blocksOf(text: string): string[] {
    const blocks = runSync(new DocumentLexer(this.grammar.syntax).readBlocks(text));
    return blocks.map(({ raw }) => raw.replace(/^\n+|\s+$/g, '')).filter(Boolean);
  }

  /** Given a `language`, this and a title have its typography. */
  openingOf(text: string, language?: string): string | undefined {
    for (const length of OPENING_LENGTHS) {
      const { opening } = runSync(this.read(this.startOf(text, length), { language }));
      if (opening !== undefined || length >= text.length) return opening;
    }
    return undefined;
  }

  titleOf(text: string, language?: string): Title | undefined {
    const first = text.search(MAY_BE_TITLE);
    if (first === -1) return undefined;
    const title = this.titleBefore(text, first, language);
    if (title && !title.isInContainer) return title;
    // The first candidate was in a container, or no heading at all, such as a comment in a block of code.
    const last = [...text.matchAll(MAY_BE_TITLE)].at(-1)?.index ?? first;
    return last === first ? title : this.titleBefore(text, last, language);
  }

  private envFor(options: TextOptions = {}): MarkdownEnv {
    return new MarkdownEnv(this.grammar.config, this.grammar.syntax, { dropsComments: true, ...options });
  }

  private titleBefore(text: string, offset: number, language: string | undefined): Title | undefined {
    const lexer = new DocumentLexer(this.grammar.syntax);
    try {
      const blocks: AnyToken[] = runSync(lexer.readBlocks(this.startOf(text, offset)));
      const heading = titleHeadingOf(blocks);
      const [source = ''] = runsOf(heading?.text ?? '');
      const tokens = lexer.inlineTokens(source);
      if (language) curlLine(tokens, language);
      const words = readHeading(tokens, this.grammar.config.markdown).text.replace(BREAKING_SPACES, ' ');
      if (!heading || !words) return undefined;
      return { text: words, isAtTop: blocks.find(isShown) === heading, isInContainer: !blocks.includes(heading) };
    } catch {
      // The page's own render reports why.
      return undefined;
    }
  }

  private startOf(text: string, offset: number): string {
    return runSync(startOfText(text, offset, this.envFor()));
  }

  private openingAmong(blocks: AnyToken[]): string | undefined {
    const { config, syntax } = this.grammar;
    for (const block of blocks) {
      const words = block.type === 'paragraph' && new ShownHtml(tokensToHtml([block], syntax), config.markdown).words();
      if (words) return words;
    }
    return undefined;
  }

  private opaquePartsOf(html: string, { attributes, scripts }: ShownHtml): string[] {
    const isTrusted = this.grammar.config.markdown.html === 'trust';
    const read = attributes.filter(([name]) =>
      isTrusted ? !DESCRIBING_ATTRIBUTES.test(name) : name.startsWith('data-'),
    );
    const prose = this.pluginSyntax.seesAllText ? [withoutHtmlComments(html).replace(CODE_ELEMENT, '')] : [];
    return [...read.map(([, value]) => value), ...scripts, ...prose];
  }
}
