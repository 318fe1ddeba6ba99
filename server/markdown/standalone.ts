// A page's Markdown for a reader who has nothing else: its includes are in it, and its links lead somewhere.

import { isServedType } from '../base/file-names.ts';
import { groupBy } from '../base/group-by.ts';
import { countNewlines } from '../base/text/lines.ts';
import { replaceSpans, type Span } from '../base/text/spans.ts';
import { mayHoldComments, withoutComments } from './comments/comments.ts';
import type { MarkdownEnv } from './env.ts';
import { type LinkCandidate, linkCandidatesIn } from './facts/link-candidates.ts';
import type { FactsReader } from './facts/reader.ts';
import { Includes } from './features/include-files.ts';
import { wikiLabelOf } from './features/wiki-links.ts';
import { markersInside, matchesOutsideCode } from './parser/markers.ts';
import type { AnyToken } from './parser/walk.ts';
import type { Task } from './task.ts';

/** The marks of the quotes around a line, and the rest of it. */
const INCLUDING_LINE = /^((?:[ \t]*>)*)([ \t]*\\?(?:\{include-file:|\[\[ ?include-file\s).*)$/gm;

/** Up to the end of its label. A colon after it makes it a definition. */
const FOOTNOTE_LABEL = /\[\^([^\s[\]]{1,100})(?=\](:)?)/g;

type Replacement = Span & { text: string };

function applied(text: string, replacements: Replacement[]): string {
  return replaceSpans(
    text,
    replacements.toSorted((a, b) => a.from - b.from),
    (span) => span.text,
  );
}

/** The URL that stands in for what is written; `undefined` where that can stay. */
function urlFor({ href, isWiki }: LinkCandidate, { options, config }: MarkdownEnv): string | undefined {
  const target = isWiki ? config.markdown.wikiLinks && options.wikiTarget?.(href) : !href.startsWith('#') && href;
  const url = target ? options.resolve?.(target) : undefined;
  return !url || url === href ? undefined : url.replaceAll('(', '%28').replaceAll(')', '%29').replaceAll(' ', '%20');
}

/** Few other programs know a wiki link, so it becomes a usual one. */
function asUsualLink({ from, to, href }: LinkCandidate, url: string, text: string): Replacement {
  const [start, end] = [text.lastIndexOf('[[', from), text.indexOf(']]', to)];
  const label =
    text
      .slice(to, end)
      .replace(/^\s*\\?\|/, '')
      .trim() || wikiLabelOf(href);
  const isSize = text[start - 1] === '!' && /^\d+(x\d+)?$/.test(label);
  const embedsPage = text[start - 1] === '!' && !isServedType(href);
  return { from: start - Number(embedsPage), to: end + ']]'.length, text: `[${isSize ? '' : label}](${url})` };
}

interface Rewriting {
  env: MarkdownEnv;
  reader: () => FactsReader;
}

/** `urlOf` gives what stands in for a link's target, or `undefined` where that stays. */
function* withLinksChanged(
  text: string,
  urlOf: (link: LinkCandidate) => string | undefined,
  { env, reader }: Rewriting,
): Task<string> {
  // Most texts have no link that would change, and need no parse.
  if (!linkCandidatesIn(text).some(urlOf)) return text;
  env.countInput(text.length);
  const { links } = yield* reader().read(text);
  const replacements = reader()
    .placeLinks(text, links)
    .flatMap((link) => {
      const url = urlOf(link);
      if (url === undefined) return [];
      return link.isWiki ? asUsualLink(link, url, text) : { from: link.from, to: link.to, text: url };
    });
  return applied(text, replacements);
}

/** For any offset of a text: the number of its line, from 0. It counts on from the last one, since they come in order. */
function lineFinderFor(text: string): (offset: number) => number {
  let [at, line] = [0, 0];
  return (offset) => {
    if (offset < at) [at, line] = [0, 0];
    line += countNewlines(text.slice(at, offset));
    at = offset;
    return line;
  };
}

/** A page and its includes may each have a note with one label, which in one text must differ. */
function* withFootnotesApart(text: string, env: MarkdownEnv): Task<string> {
  const lineAt = lineFinderFor(text);
  const marks = (yield* matchesOutsideCode(text, FOOTNOTE_LABEL, env)).map(
    ({ index, 0: start, 1: label = '', 2: colon }) => ({
      end: index + start.length,
      label: label.toLowerCase(),
      file: env.origin(lineAt(index)).file,
      defines: colon !== undefined,
    }),
  );
  const definitions = groupBy(
    marks.filter(({ defines }) => defines),
    ({ label }) => label,
  );
  const suffixes = marks.flatMap(({ end, label, file }) => {
    const files = [...new Set(definitions.get(label)?.map((definition) => definition.file))];
    const isRenamed = files.length > 1 && files.includes(file) && file !== env.options.file;
    return isRenamed ? { from: end, to: end, text: `-included-${files.indexOf(file) + 1}` } : [];
  });
  return applied(text, suffixes);
}

function* withIncludes(page: string, includes: Includes, rewriting: Rewriting): Task<string> {
  const { env } = rewriting;
  const { text: expanded, origins } = yield* includes.expandPage(page);
  env.origins = origins;
  const text = yield* withFootnotesApart(expanded, env);
  const lineAt = lineFinderFor(text);
  const asFromPage = ({ from, href, isWiki }: LinkCandidate): string | undefined => {
    env.line = lineAt(from);
    const path = isWiki ? href : env.asFromPage(href);
    return path === href ? undefined : path.replaceAll(' ', '%20');
  };
  return yield* withLinksChanged(text, asFromPage, rewriting);
}

/** Code with a fence of its own would close the one around `line`, unless that gets longer. */
function longerFences(text: string, line: Span, { raw }: AnyToken, code: string): Replacement[] {
  const fence = /`{3,}|~{3,}/.exec(raw)?.[0] ?? '```';
  const runs = new RegExp(`${fence}${fence[0]}*`, 'g');
  const longest = (code.match(runs) ?? []).reduce((most, run) => (run.length > most.length ? run : most), '');
  if (longest === '') return [];
  const fenceLines = new RegExp(String.raw`(?<=^[ \t>*+\d.)-]*)${runs.source}`, 'gm');
  const found = Array.from(text.matchAll(fenceLines), ({ index, 0: run }) => ({
    from: index,
    to: index + run.length,
    text: longest + fence[0],
  }));
  return [found.findLast(({ to }) => to < line.from) ?? [], found.find(({ from }) => from > line.to) ?? []].flat();
}

function* withFencesFilled(text: string, includes: Includes, env: MarkdownEnv): Task<string> {
  const lines = [...text.matchAll(INCLUDING_LINE)];
  const isFenced = ({ type, codeBlockStyle }: AnyToken): boolean => type === 'code' && codeBlockStyle !== 'indented';
  const fences = yield* markersInside(
    text,
    lines.map(({ index, 0: line }) => index + line.length),
    env,
    isFenced,
  );
  const replacements: Replacement[] = [];
  for (const [i, { index, 0: whole, 1: quotes = '', 2: command = '' }] of lines.entries()) {
    const fence = fences.get(i);
    if (!fence) continue;
    const code = yield* includes.fill(command);
    const line = { from: index, to: index + whole.length, text: code.replace(/^/gm, quotes) };
    replacements.push(line, ...longerFences(text, line, fence, code));
  }
  // Where two includes share a fence, the longer of its two new forms must come first.
  return applied(
    text,
    replacements.sort((a, b) => b.text.length - a.text.length),
  );
}

/** Comments are left out, and all else stays as written. Throws an InputError for a text that cannot be parsed. */
export function* standaloneMarkdown(given: string, env: MarkdownEnv, reader: () => FactsReader): Task<string> {
  let text = given.replaceAll('\0', '\uFFFD');
  const includes = text.includes('include-file') ? new Includes(env) : undefined;
  if (includes || mayHoldComments(text)) env.countInput(text.length);
  if (includes) text = yield* withIncludes(text, includes, { env, reader });
  if (mayHoldComments(text)) text = yield* withoutComments(text, env);
  text = yield* withLinksChanged(text, (link) => urlFor(link, env), { env, reader });
  // Last, since what looks like a comment or a link in code is none.
  return includes ? yield* withFencesFilled(text, includes, env) : text;
}
