// Jekyll's own Liquid tags and filters.
import path from 'node:path';
import { marked } from 'marked';
import { isExternal } from '../../base/addresses.ts';
import { tableOf } from '../project/lookup.ts';
import type { Page } from '../project/page.ts';
import { dedent } from '../syntax/blocks.ts';
import { withoutHeader } from '../syntax/excerpts.ts';
import { fenceLines } from '../syntax/fences.ts';
import { LiquidEngine, type TagHandler } from '../syntax/liquid.ts';

const PARAMETER = /([\w-]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'|([\w.[\]-]+))/g;

const byFile = tableOf<Page>(({ facts, file, kind }) => [
  String(facts?.relative),
  file.relative,
  ...(kind === 'post' ? [`post ${path.posix.basename(file.stem)}`] : []),
]);

/** An attribute that a condition leaves out leaves an empty line, which would end the tag for Markdown. */
function withTagsWhole(html: string): string {
  return html.replace(/<[a-z][\w-]*\s[^<>]{1,2000}>/gi, (tag) =>
    tag.includes('=') ? tag.replace(/\n\s*\n\s*/g, ' ') : tag,
  );
}

/** Ruby divides whole numbers to a whole number. JavaScript cannot tell 2.0 from 2, so the expression is asked. */
function dividedBy(this: { token: { input: string; end: number } }, value: unknown, divisor: unknown): number {
  const expression =
    this.token.input
      .slice(0, this.token.end)
      .split(/\{[{%]/)
      .at(-1) ?? '';
  const numbers = [Number(value), Number(divisor)] as const;
  const isWhole = numbers.every(Number.isInteger) && !/\b\d+\.\d/.test(expression);
  return isWhole ? Math.floor(numbers[0] / numbers[1]) : numbers[0] / numbers[1];
}

/** `folderOf` is given the file in which the tag stands. */
function includeFrom(folderOf: (file: string) => string, isThemes: boolean): TagHandler {
  return ({ args, run, scope }) => {
    const { translation } = run;
    const [, written = '', rest = ''] = /^((?:\{\{.*?\}\}|\S)*)(.*)$/s.exec(args) ?? [];
    const name = written.includes('{{') ? run.render(written, {}, scope).trim() : written;
    const file = path.join(folderOf(translation.file), name);
    // A theme's gem may hold it, and no gem is read.
    const stem = name.replace(/\.\w+$/, '');
    if (isThemes && (translation.hasShortcode(stem) || (!name.includes('..') && !translation.find(file))))
      return run.foreign("the theme's include", stem, rest);
    const pairs = [...rest.matchAll(PARAMETER)].map(([, key, double, single, variable = '']) => [
      key,
      (double ?? single)?.replace(/\\(["'])/g, '$1') ?? run.evaluate(variable, scope),
    ]);
    return translation.include([file], name, (text) =>
      withTagsWhole(run.render(withoutHeader(text, file), { include: Object.fromEntries(pairs) }, scope)),
    );
  };
}

/** One that names no visible page gives what was written, which `check` then reports as a dead link. */
function linkBy(keyOf: (name: string) => string): TagHandler {
  return ({ args, run, scope }) => {
    const name = run
      .render(args, {}, scope)
      .trim()
      .replace(/^["']?\/?|["']$/g, '');
    const [page] = byFile(run.translation.pages()).get(keyOf(name)) ?? [];
    run.translation.understood('link and post_url');
    return encodeURI(page?.path ?? `/${name.replace(/^_/, '')}`);
  };
}

const highlight: TagHandler = ({ args, inner, run }) => {
  const [language = ''] = args.split(/\s/);
  const marks = /mark_lines="([\d ]+)"/.exec(args)?.[1]?.trim().replace(/ +/g, ',');
  const info = `${language}${/\blinenos\b/.test(args) ? ':line-numbers' : ''} ${marks ? `{${marks}}` : ''}`;
  run.translation.understood('highlight');
  return `${CODE_START}${fenceLines(info, dedent(inner)).join('\n')}${CODE_END}`;
};

/** Around a block of code, whose indentation can be told only once the text around it is there. */
export const CODE_START = '\uE0F0';
export const CODE_END = '\uE0F1';

export function createLiquid(includesFolder: string, siteUrl: string, timezone: string): LiquidEngine {
  const relativeUrl = (url: unknown): string =>
    isExternal(String(url ?? '')) ? String(url) : String(url ?? '').replace(/^\/?/, '/');
  const include = includeFrom(() => includesFolder, true);
  return new LiquidEngine({
    timezone,
    tags: {
      include,
      include_cached: include,
      include_relative: includeFrom(path.dirname, false),
      link: linkBy((name) => name),
      post_url: linkBy((name) => `post ${path.posix.basename(name)}`),
      gist: ({ args }) => `<https://gist.github.com/${encodeURI(args.split(/\s/)[0] ?? '')}>`,
    },
    blocks: { highlight },
    filters: {
      divided_by: dividedBy,
      relative_url: relativeUrl,
      absolute_url: (url: unknown) => (isExternal(String(url ?? '')) ? url : siteUrl + relativeUrl(url)),
      markdownify: (text: unknown) => marked.parse(String(text ?? '').slice(0, 20_000), { async: false }),
    },
  });
}
