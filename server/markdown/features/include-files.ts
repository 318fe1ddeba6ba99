import { extensionOf, isMarkdownName } from '../../base/file-names.ts';
import { formatBytes, LIMITS } from '../../base/limits.ts';
import { realPathOf } from '../../base/paths.ts';
import { InputError } from '../../base/problem.ts';
import { countNewlines } from '../../base/text/lines.ts';
import { splitIncluded } from '../../content/header/included-header.ts';
import { bareExtension } from '../../settings/plugins/plugin.ts';
import { readCommand, subjectOf, textOf, type WrittenCommand } from '../command-syntax.ts';
import type { MarkdownEnv, Origin } from '../env.ts';
import type { Feature } from '../feature.ts';
import { markersInside, matchesOutsideCode } from '../parser/markers.ts';
import type { AnyToken } from '../parser/walk.ts';
import { readSupportFile, type SupportFile } from '../support-files.ts';
import type { Task } from '../task.ts';

const START = /(?<!\\)(?:\{include-file:|\[\[ ?include-file\s)/g;
const IN_FENCE = /^([ \t]*)(\\?)((?:\{include-file:|\[\[ ?include-file\s).*)$/;
const LINK_DEFINITION = /^ {0,3}\[([^[\]^\n]{1,200})\]: *(?=(?!#\s|<>)(\S+))/gm;
const BLOCK_MARKS = /^(?:[ \t>]|(?:[-*+]|\d{1,9}[.)])(?=[ \t]))*/;

interface ExpandedText {
  text: string;
  /** One for each line. */
  origins: Origin[];
}

function isLiteral({ type, raw, escaped }: AnyToken): boolean {
  return (
    ['code', 'codespan', 'math'].includes(type) || escaped || (type === 'html' && /^\s*<(!--|pre|code)/i.test(raw))
  );
}

/** The includes of one render. */
export class Includes {
  private readonly env: MarkdownEnv;
  // Ten files that each name the next ten times would otherwise be read ten billion times.
  private readonly expanded = new Map<string, ExpandedText>();
  private fencedLength = 0;

  constructor(env: MarkdownEnv) {
    this.env = env;
  }

  expandPage(text: string): Task<ExpandedText> {
    const { file } = this.env.options;
    return this.expand(text, this.env.origin(), [(file && realPathOf(file)) ?? '']);
  }

  /** `trail` holds the real path of each file on the way here, the page first. */
  private *expand(text: string, start: Origin, trail: string[]): Task<ExpandedText> {
    const origins: Origin[] = [start];
    let result = '';
    let from = 0;
    let line = start.line;
    const copyTo = (end: number): void => {
      for (let left = countNewlines(text.slice(from, end)); left > 0; left--)
        origins.push({ file: start.file, line: ++line });
      result += text.slice(from, end);
      from = end;
    };
    for (const { at, command } of yield* this.commandsInProse(text)) {
      copyTo(at);
      const piece = yield* this.pieceFor(command, { file: start.file, line }, trail);
      yield;
      if (!piece) continue;
      // Inside a quote or a list item, every included line must stay inside it.
      const marks = BLOCK_MARKS.exec(text.slice(text.lastIndexOf('\n', at) + 1, at))?.[0].replace(/[^\s>]/g, ' ') ?? '';
      checkLength(result.length + piece.text.length + marks.length * piece.origins.length);
      result += marks ? piece.text.replaceAll('\n', `\n${marks}`) : piece.text;
      origins.pop();
      for (const origin of piece.origins) origins.push(origin);
      from += command.raw.length;
      line += countNewlines(command.raw);
    }
    copyTo(text.length);
    checkLength(Buffer.byteLength(result));
    return { text: result, origins };
  }

  /** In a fence the file goes in as it is, after parsing, so that backticks in it cannot close the fence. */
  *fill(code: string): Task<string> {
    const lines = code.split('\n');
    const first = this.env.line + 1;
    for (const [i, line] of lines.entries()) {
      const [, indent = '', backslash, written = ''] = IN_FENCE.exec(line) ?? [];
      const command = readCommand(written);
      if (!command || command.raw !== written.trimEnd()) continue;
      const text = backslash ? written : (yield* this.read(command, this.env.origin(first + i), false))?.text;
      if (text === undefined) continue;
      lines[i] = text.replace(/^(?=.)/gm, indent);
      this.fencedLength += Buffer.byteLength(text);
      checkLength(this.env.source.length + this.fencedLength);
    }
    return lines.join('\n');
  }

  private *commandsInProse(text: string): Task<{ at: number; command: WrittenCommand }[]> {
    const found: { at: number; command: WrittenCommand }[] = [];
    let end = 0;
    for (const { index: at } of text.matchAll(START)) {
      const command = at < end ? undefined : readCommand(text.slice(at));
      if (!command) continue;
      found.push({ at, command });
      end = at + command.raw.length;
    }
    const inCode = yield* markersInside(
      text,
      found.map(({ at }) => at),
      this.env,
      isLiteral,
    );
    return found.filter((_, i) => !inCode.has(i));
  }

  private *pieceFor(command: WrittenCommand, origin: Origin, trail: string[]): Task<ExpandedText | undefined> {
    const key = `${trail.length} ${origin.file} ${command.raw}`;
    const known = this.expanded.get(key);
    if (known) {
      this.env.countInput(known.text.length);
      return known;
    }
    const file = yield* this.read(command, origin, true);
    let piece: ExpandedText | undefined;
    if (file && trail.includes(file.real)) {
      const cycle = [...trail.slice(trail.indexOf(file.real)), file.real].map((real) => real.replace(/.*[/\\]/, ''));
      this.env.report('error', `the includes form a cycle: ${cycle.join(' → ')}`, 'Remove this one.', origin);
    } else if (file && trail.length > LIMITS.includeDepth) {
      this.env.report(
        'error',
        `includes are nested more than ${LIMITS.includeDepth} deep`,
        'Include this file from higher up.',
        origin,
      );
    } else if (file) piece = yield* this.expand(file.text, { file: file.path, line: file.line }, [...trail, file.real]);
    // A failure is not kept, so that each line which has it is told.
    if (piece) this.expanded.set(key, piece);
    return piece;
  }

  /** The lines asked for, filtered. Where they cannot be had, reports why. */
  private *read(
    command: WrittenCommand,
    origin: Origin,
    asMarkdown: boolean,
  ): Task<(SupportFile & { line: number }) | undefined> {
    const { env } = this;
    const { paths, extensions, maxSize } = env.config.includes;
    let file: SupportFile & { line: number };
    try {
      const name = subjectOf(command);
      if (!name) throw new InputError('`include-file` names no file', 'Write {include-file: name.md}.');
      const whole = readSupportFile(
        name,
        {
          kind: 'include',
          folders: paths,
          extensions: ['md', 'txt', ...extensions],
          maxSize,
          language: env.options.includeLanguage,
          namedIn: origin.file,
        },
        env,
      );
      file = { ...whole, ...partOf(whole, textOf(command, 'lines'), asMarkdown) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      env.report('error', error.message, error.hint, origin);
      return undefined;
    }
    for (const plugin of env.config.plugins) {
      for (const filter of plugin.includeFilters ?? []) {
        if (filter.extensions?.map(bareExtension).includes(extensionOf(file.path)) === false) continue;
        const applies = (): boolean => filter.test?.(file.path, origin.file) ?? true;
        file.text =
          (yield* env.call(plugin, (context) => (applies() ? filter.filter(file.text, context) : undefined))) ??
          file.text;
      }
    }
    return { ...file, text: file.text.replace(/\n$/, '').replaceAll('\0', '\uFFFD') };
  }
}

function checkLength(bytes: number): void {
  if (bytes > LIMITS.fileBytes)
    throw new InputError(
      `with its includes the file is over the limit of ${formatBytes(LIMITS.fileBytes)}`,
      'Include less.',
    );
}

function partOf(
  { path, text }: SupportFile,
  range: string | undefined,
  asMarkdown: boolean,
): { text: string; line: number } {
  if (range === undefined) {
    const split = asMarkdown && isMarkdownName(path) ? splitIncluded(text) : undefined;
    return { text: split?.body ?? text, line: split?.bodyLine ?? 1 };
  }
  const lines = text.replace(/\n$/, '').split('\n');
  const [, from, dash, to] = /^\s*(\d*)\s*([-–]?)\s*(\d*)\s*$/.exec(range) ?? [];
  const first = Number(from || 1);
  const last = dash ? Number(to || lines.length) : first;
  if (!(from || to) || first < 1 || first > last || first > lines.length) {
    throw new InputError(
      `\`lines="${range}"\` is not a range of this include, which has ${lines.length} lines`,
      'Write it as lines="3-9", counting from 1.',
    );
  }
  const part = lines.slice(first - 1, last).join('\n');
  if (!asMarkdown) return { text: part, line: first };
  // A range may start or end inside a comment, which must stay one.
  const opening = endsInComment(lines.slice(0, first - 1).join('\n')) ? '<!-- ' : '';
  return { text: opening + part + (endsInComment(opening + part) ? ' -->' : ''), line: first };
}

function endsInComment(markdown: string): boolean {
  const prose = markdown.replace(/`[^`\n]*`/g, '');
  return prose.lastIndexOf('<!--') > prose.lastIndexOf('-->');
}

/** A page and its includes are one text to the parser, in which the first definition of a link's label wins. */
function* warnOfSharedLabels(text: string, env: MarkdownEnv): Task {
  const firsts = new Map<string, { file: string | undefined; href: string }>();
  let [at, line] = [0, 0];
  for (const { 1: label = '', 2: href = '', index } of yield* matchesOutsideCode(text, LINK_DEFINITION, env)) {
    line += countNewlines(text.slice(at, index));
    at = index;
    const origin = env.origin(line);
    const first = firsts.get(label.toLowerCase()) ?? { file: origin.file, href };
    firsts.set(label.toLowerCase(), first);
    if (first.file !== origin.file && first.href !== href)
      env.report(
        'warning',
        `another file of this page defines \`[${label}]\` too, so these links lead to ${first.href}`,
        'Give it another label.',
        origin,
      );
  }
}

/** `{include-file: name}` */
export const includeFiles: Feature = {
  begin(env) {
    const includes = new Includes(env);
    return {
      *text(text) {
        if (!text.includes('include-file')) return text;
        const piece = yield* includes.expandPage(text);
        env.origins = piece.origins;
        yield* warnOfSharedLabels(piece.text, env);
        return piece.text;
      },
      tokens: {
        *code(token) {
          if (token.codeBlockStyle !== 'indented' && token.text.includes('include-file'))
            token.text = yield* includes.fill(token.text);
        },
      },
    };
  },
};
