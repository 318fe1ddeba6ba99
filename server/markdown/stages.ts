// The two halves of a render: from a text to tokens, and from tokens to HTML. Pages and facts both go through them.

import type { Token } from 'marked';
import { extensionOf } from '../base/file-names.ts';
import { LIMITS } from '../base/limits.ts';
import { withUnixLineEnds } from '../base/text/lines.ts';
import { tooLarge } from '../content/entry.ts';
import type { Plugin } from '../settings/plugins/plugin.ts';
import { bareExtension } from '../settings/plugins/plugin.ts';
import { withTornCommentsEmptied } from './comments/comments.ts';
import type { MarkdownConfig, MarkdownEnv } from './env.ts';
import type { Feature, FeatureHooks } from './feature.ts';
import { builtInPlugins, listFeatures } from './features/index.ts';
import type { LexerOptions } from './parser/lexer.ts';
import { markedOptions, tokensToHtml } from './parser/marked-options.ts';
import { walk } from './parser/walk.ts';
import type { Task } from './task.ts';

/** What is the same for every text under one set of settings. */
export interface Grammar {
  /** With the built-in plugins. */
  config: MarkdownConfig;
  features: Feature[];
  syntax: LexerOptions;
}

export interface ParsedText {
  tokens: Token[];
  /** What each feature does in this render. */
  steps: FeatureHooks[];
}

export function createGrammar(given: MarkdownConfig): Grammar {
  // The built-in ones come last among equals, so that a plugin can take over their names.
  const plugins = [...given.plugins, ...builtInPlugins(given)].sort((a, b) => (a.priority ?? 0) - (b.priority ?? 0));
  const config = { ...given, plugins };
  const features = listFeatures(config);
  return { config, features, syntax: markedOptions(features, config.markdown.breaks) };
}

export function* parseText(given: string, features: Feature[], env: MarkdownEnv): Task<ParsedText> {
  if (Buffer.byteLength(given) > LIMITS.fileBytes) throw tooLarge(Buffer.byteLength(given));
  env.countInput(given.length);
  const steps = features.flatMap((feature) => feature.begin?.(env) ?? []);
  let text = withUnixLineEnds(given)
    .replace(/^\uFEFF/, '')
    .replaceAll('\0', '\uFFFD')
    .toWellFormed();
  const ofOtherFormat = yield* renderOtherFormat(text, env);
  if (ofOtherFormat) return { tokens: ofOtherFormat, steps };
  for (const step of steps) if (step.text) text = yield* step.text(text);
  for (const plugin of env.config.plugins)
    if (plugin.before) text = (yield* env.call(plugin, (context) => plugin.before?.(text, context))) ?? text;
  if (env.options.dropsComments) text = yield* withTornCommentsEmptied(text, env);
  env.source = text;
  return { tokens: yield* env.lex(text, env.options.excerpt), steps };
}

/** Lets each feature turn its tokens into HTML. Gives the HTML that follows the last block, such as the footnotes. */
export function* applyFeatures({ tokens, steps }: ParsedText, env: MarkdownEnv): Task<string> {
  yield* visitTokens(tokens, steps, env);
  for (const step of steps) if (step.resolve) yield* step.resolve();
  return steps.map((step) => step.finish?.((part) => tokensToHtml(part, env.syntax)) ?? '').join('');
}

/** A plugin's renderer for the file's extension gives HTML, which is treated like raw HTML in Markdown. */
function* renderOtherFormat(text: string, env: MarkdownEnv): Task<Token[] | undefined> {
  const extension = extensionOf(env.options.file ?? '');
  const rendererOf = (plugin: Plugin) =>
    Object.entries(plugin.renderers ?? {}).find(([key]) => bareExtension(key) === extension)?.[1];
  const html = yield* env.firstAnswer(
    (plugin, context) => rendererOf(plugin)?.(text, context),
    (plugin) => rendererOf(plugin) !== undefined,
  );
  env.source = html ?? '';
  return html === undefined ? undefined : [{ type: 'html', raw: html, text: html, block: true, fromPlugin: true }];
}

function* visitTokens(tokens: Token[], steps: FeatureHooks[], env: MarkdownEnv): Task {
  const byType = new Map<string, NonNullable<FeatureHooks['tokens']>[string][]>();
  for (const [type, visit] of steps.flatMap((step) => Object.entries(step.tokens ?? {})))
    byType.set(type, [...(byType.get(type) ?? []), visit]);
  let visited = 0;
  for (const [token, line] of walk(tokens)) {
    const { type } = token;
    env.line = line;
    if (token.warning) env.report('warning', token.warning.message, token.warning.hint);
    for (const visit of byType.get(type) ?? []) {
      // A step that has changed the token's type has dealt with it.
      const task = token.type === type ? visit(token) : undefined;
      if (task) yield* task;
    }
    if (++visited % 64 === 0) yield;
  }
}
