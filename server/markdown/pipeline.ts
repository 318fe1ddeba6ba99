import { LIMITS } from '../base/limits.ts';
import { lazy } from '../base/memo.ts';
import { InputError, messageOf, type Problem, tidyProblems } from '../base/problem.ts';
import { withoutHtmlComments } from './comments/comments.ts';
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
import { FactsReader } from './facts/reader.ts';
import type { Section } from './facts/section.ts';
import { pluginSyntaxOf } from './facts/stand-ins.ts';
import type { Feature } from './feature.ts';
import { assemble, findRawHtml } from './html/assemble.ts';
import { applyFeatures, createGrammar, parseText } from './stages.ts';
import { standaloneMarkdown } from './standalone.ts';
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
  /** The Markdown with its includes, its links resolved and no comments. Empty for a text that cannot be parsed. */
  standalone(text: string, options: TextOptions): Task<string>;
  /** The words of a text and of all that it includes, after the plugins' include filters. */
  sections(text: string, options: TextOptions): Task<Section[]>;
}

export function createPipeline(given: MarkdownConfig): Pipeline {
  const { config, features, syntax } = createGrammar(given);
  const reader = lazy(() => new FactsReader({ ...given, pluginSyntax: pluginSyntaxOf(given.plugins) }, given.plugins));

  function* standalone(text: string, options: TextOptions): Task<string> {
    try {
      return yield* standaloneMarkdown(text, new MarkdownEnv(config, syntax, options), reader);
    } catch (error) {
      if (error instanceof InputError) return '';
      throw error;
    }
  }

  function* sections(text: string, options: TextOptions): Task<Section[]> {
    // With no language the words stay as typed, as search has those of every other page.
    return (yield* reader().read(text, { ...options, language: undefined })).sections;
  }

  function* render(text: string, options: TextOptions): Task<Body> {
    const env = new MarkdownEnv(config, syntax, options);
    let html: string | undefined;
    try {
      html = yield* renderText(text, env, features);
    } catch (error) {
      if (error instanceof TooLongForThisThread) throw error;
      // Only a fault in the text is sure to come again.
      env.isTransient ||= !(error instanceof InputError || error instanceof RangeError);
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

  return { render, standalone, sections };
}

/** Errors first, so that leaving the rest out never lets `check` pass. */
function firstProblems(problems: Problem[]): Problem[] {
  if (problems.length <= LIMITS.problemsAPage) return problems;
  const errorsFirst = problems.toSorted((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
  return tidyProblems(errorsFirst.slice(0, LIMITS.problemsAPage));
}

function* renderText(given: string, env: MarkdownEnv, features: Feature[]): Task<string> {
  const { plugins, markdown } = env.config;
  const { tokens: parsed, steps } = yield* parseText(given, features, env);
  const raw = findRawHtml(parsed, env);
  env.sanitizing = raw.size > 0 && markdown.html !== 'trust';
  for (const step of steps) step.tree?.(parsed);
  const tokens = env.options.blocks ? withBlockMarkers(parsed, given, env) : parsed;
  const ending = yield* applyFeatures({ tokens, steps }, env);
  let html = yield* assemble(tokens, ending, raw, env);
  env.line = 0;
  for (const plugin of plugins)
    if (plugin.after) html = (yield* env.call(plugin, (context) => plugin.after?.(html, context))) ?? html;
  if (html.length > LIMITS.renderedBytes) throw tooLargeRendered();
  return env.options.dropsComments && markdown.html === 'trust' ? withoutHtmlComments(html) : html;
}
