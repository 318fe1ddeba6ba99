import type { Token } from 'marked';
import { extensionOf } from '../base/file-names.ts';
import { LIMITS } from '../base/limits.ts';
import { InputError, messageOf, type Problem, tidyProblems } from '../base/problem.ts';
import { withUnixLineEnds } from '../base/text/lines.ts';
import { tooLarge } from '../content/entry.ts';
import { bareExtension, type Plugin } from '../settings/plugins/plugin.ts';
import { mayHoldComments, withoutComments, withoutHtmlComments, withTornCommentsEmptied } from './comments.ts';
import { withBlockMarkers } from './editor-markers.ts';
import {
  type Heading,
  type Link,
  type MarkdownConfig,
  MarkdownEnv,
  type TextOptions,
  TooLongForThisThread,
  tooLargeRendered,
} from './env.ts';
import type { Feature, FeatureHooks } from './feature.ts';
import { expandedSource } from './features/include-files.ts';
import { builtInPlugins, listFeatures } from './features/index.ts';
import { assemble, findRawHtml } from './html/assemble.ts';
import { markedOptions, tokensToHtml } from './parser/marked-options.ts';
import { walk } from './parser/walk.ts';
import type { Task } from './task.ts';

export interface Rendered {
  html: string;
  toc: Heading[];
  links: Link[];
  problems: Problem[];
}

export interface Body extends Rendered, Pick<MarkdownEnv, 'ids' | 'readsFiles' | 'titleId' | 'isTransient'> {
  /** Nothing could be rendered; `problems` says why. */
  failed: boolean;
  /** From a thread, `html` in parts. The first look into `html` itself copies it whole, which for megabytes is slow. */
  htmlParts?: string[];
}

export interface Pipeline {
  /** Turns one text into HTML. A text that cannot be rendered gives a failed body. */
  render(text: string, options: TextOptions): Task<Body>;
  /** The Markdown without its comments. Empty for a text that cannot be parsed, whose comments cannot be found. */
  source(text: string, options: TextOptions & { withIncludes: boolean }): Task<string>;
}

export function createPipeline(given: MarkdownConfig): Pipeline {
  // The built-in ones come last among equals, so that a plugin can take over their names.
  const plugins = [...given.plugins, ...builtInPlugins(given)].sort((a, b) => (a.priority ?? 0) - (b.priority ?? 0));
  const config = { ...given, plugins };
  const features = listFeatures(config);
  const syntax = markedOptions(features, config.markdown.breaks);

  function* source(given: string, options: TextOptions & { withIncludes: boolean }): Task<string> {
    const env = new MarkdownEnv(config, syntax, options);
    const text = given.replaceAll('\0', '\uFFFD');
    const { commands, includeFiles } = config.markdown;
    const expands = options.withIncludes && commands && includeFiles && text.includes('include-file');
    if (!expands && !mayHoldComments(text)) return text;
    try {
      env.countInput(text.length);
      return yield* expands ? expandedSource(text, env) : withoutComments(text, env);
    } catch (error) {
      if (error instanceof InputError) return '';
      throw error;
    }
  }

  function* render(text: string, options: TextOptions): Task<Body> {
    const env = new MarkdownEnv(config, syntax, options);
    let html: string | undefined;
    try {
      html = yield* renderText(text, env, features);
    } catch (error) {
      if (error instanceof TooLongForThisThread) throw error;
      const hint = error instanceof InputError ? error.hint : 'Look for unusual syntax at this line.';
      env.report(
        'error',
        error instanceof InputError ? error.message : `the text cannot be rendered: ${messageOf(error)}`,
        hint,
      );
    }
    const { toc, links, ids, readsFiles, titleId, isTransient } = env;
    return {
      html: html ?? '',
      failed: html === undefined,
      problems: firstProblems(tidyProblems(env.problems)),
      toc,
      links,
      ids,
      readsFiles,
      titleId,
      isTransient,
    };
  }

  return { render, source };
}

/** Errors first, so that leaving the rest out never lets `check` pass. */
function firstProblems(problems: Problem[]): Problem[] {
  if (problems.length <= LIMITS.problemsAPage) return problems;
  const errorsFirst = problems.toSorted((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
  return tidyProblems(errorsFirst.slice(0, LIMITS.problemsAPage));
}

function* renderText(given: string, env: MarkdownEnv, features: Feature[]): Task<string> {
  const { syntax } = env;
  if (Buffer.byteLength(given) > LIMITS.fileBytes) throw tooLarge(Buffer.byteLength(given));
  env.countInput(given.length);
  const { plugins, markdown } = env.config;
  const steps = features.flatMap((feature) => feature.begin?.(env) ?? []);
  let text = withUnixLineEnds(given)
    .replace(/^\uFEFF/, '')
    .replaceAll('\0', '\uFFFD')
    .toWellFormed();

  let tokens = yield* renderOtherFormat(text, env);
  if (!tokens) {
    for (const step of steps) if (step.text) text = yield* step.text(text);
    for (const plugin of plugins)
      if (plugin.before) text = (yield* env.call(plugin, (context) => plugin.before?.(text, context))) ?? text;
    if (env.options.dropsComments) text = yield* withTornCommentsEmptied(text, env);
    env.source = text;
    tokens = yield* env.lex(text, env.options.excerpt);
  }

  const raw = findRawHtml(tokens, env);
  env.sanitizing = raw.size > 0 && markdown.html !== 'trust';
  for (const step of steps) step.tree?.(tokens);
  if (env.options.blocks) tokens = withBlockMarkers(tokens, given, env);
  yield* visitTokens(tokens, steps, env);
  for (const step of steps) if (step.resolve) yield* step.resolve();
  const ending = steps.map((step) => step.finish?.((part) => tokensToHtml(part, syntax)) ?? '').join('');
  let html = yield* assemble(tokens, ending, raw, env);
  env.line = 0;
  for (const plugin of plugins)
    if (plugin.after) html = (yield* env.call(plugin, (context) => plugin.after?.(html, context))) ?? html;
  if (html.length > LIMITS.renderedBytes) throw tooLargeRendered();
  return env.options.dropsComments && markdown.html === 'trust' ? withoutHtmlComments(html) : html;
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
