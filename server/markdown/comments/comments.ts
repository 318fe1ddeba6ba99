// A comment is the writer's note. A site sends it nowhere: not in a page, its Markdown, a feed or a search result.

import { countNewlines } from '../../base/text/lines.ts';
import type { Span } from '../../base/text/spans.ts';
import { replaceSpans } from '../../base/text/spans.ts';
import type { MarkdownEnv, Origin } from '../env.ts';
import { matchesOutsideCode } from '../parser/markers.ts';
import type { Task } from '../task.ts';
import { findDefinitionComments, findUnusedDefinitions, mayHoldDefinitionComments } from './definitions.ts';

/** An end is an empty match, so that the marker goes before it and leaves it whole. */
const COMMENT_MARKS = /(?<!\\)<!--(?!-?>)|(?=--!?>)/g;

const IN_HTML = /<(script|style|textarea)\b[\s\S]*?(?:<\/\1|$)|<!--(?:-?>|[\s\S]*?(?:--!?>|$))/gi;

const RUNS_ON = 'this comment runs on past its paragraph, and all of it is left out';

export function mayHoldComments(text: string): boolean {
  return text.includes('<!--') || mayHoldDefinitionComments(text);
}

function startsLine(text: string, at: number): boolean {
  return /(^|\n)[ \t>]*((?:[-*+]|\d+[.)]) +)?$/.test(text.slice(Math.max(0, at - 200), at));
}

function* findComments(text: string, env: MarkdownEnv): Task<Span[]> {
  if (!text.includes('<!--')) return [];
  const spans: Span[] = [];
  let open: number | undefined;
  for (const { 0: mark, index } of yield* matchesOutsideCode(text, COMMENT_MARKS, env)) {
    if (mark === '') {
      if (open !== undefined) spans.push({ from: open, to: text.indexOf('>', index) + 1 });
      open = undefined;
    } else if (open === undefined) open = index;
    // A `<!--` that a sentence merely names must not take the end of a later comment for its own.
    else if (!startsLine(text, open) && /\n\s*\n/.test(text.slice(open, Math.min(index, open + 5000)))) open = index;
  }
  if (open !== undefined && startsLine(text, open)) spans.push({ from: open, to: text.length });
  return spans;
}

/** The Markdown as written, but for its comments. */
export function* withoutComments(given: string, env: MarkdownEnv): Task<string> {
  let text = given;
  for (const find of [findComments, findDefinitionComments, findUnusedDefinitions])
    text = replaceSpans(text, yield* find(text, env), () => '');
  return text;
}

/** Their lines stay, empty, so that problems name the right lines. */
function* withDefinitionCommentsEmptied(text: string, env: MarkdownEnv): Task<string> {
  return replaceSpans(text, yield* findDefinitionComments(text, env), ({ from, to }) => {
    const comment = text.slice(from, to);
    if (/\n\s*\n/.test(comment)) {
      const hint = 'If that is not meant, close its parenthesis earlier.';
      env.report('warning', RUNS_ON, hint, env.origin(countNewlines(text.slice(0, from))));
    }
    return comment.replace(/[^\n]+/g, '');
  });
}

function warnIfUnmeant(text: string, { from, to }: Span, env: MarkdownEnv, origin: Origin): void {
  const comment = text.slice(from, to);
  if (comment === '') return;
  if (!/--!?>$/.test(comment)) {
    env.report(
      'warning',
      'this comment is never closed, so the rest of the file is left out',
      'End it with `-->`.',
      origin,
    );
  } else if (!startsLine(text, from) && /\n\s*\n/.test(comment)) {
    const hint = 'If that is meant, start the comment on a line of its own. To show `<!--`, put it in backticks.';
    env.report('warning', RUNS_ON, hint, origin);
  }
}

/**
 * Empties the comments that the parser would tear apart and then show: those that an empty line, a container's end or a
 * table's pipe may cut. The others stay for now, since plugins and `<!-- more -->` use them as marks.
 */
export function* withTornCommentsEmptied(given: string, env: MarkdownEnv): Task<string> {
  const text = yield* withDefinitionCommentsEmptied(given, env);
  if (!/<!--(?![^\n|]{0,500}?-->)/.test(text)) return text;
  const spans = (yield* findComments(text, env)).filter(
    ({ from, to }) => /[\n|]|(?<!-->)$/.test(text.slice(from, to)) || to - from > 500,
  );
  const origins: Origin[] = [env.origin(0)];
  let line = 0;
  let at = 0;
  for (const { from, to } of [...spans, { from: text.length, to: text.length }]) {
    for (let left = countNewlines(text.slice(at, from)); left > 0; left--) origins.push(env.origin(++line));
    warnIfUnmeant(text, { from, to }, env, env.origin(line));
    line += countNewlines(text.slice(from, to));
    at = to;
  }
  env.origins = origins;
  return replaceSpans(text, spans, () => '<!-- -->');
}

/** For HTML that no sanitiser has seen. */
export function withoutHtmlComments(html: string): string {
  return html.includes('<!--') ? html.replace(IN_HTML, (whole, element) => (element ? whole : '')) : html;
}
