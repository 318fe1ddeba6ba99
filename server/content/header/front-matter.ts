import { formatBytes, LIMITS } from '../../base/limits.ts';
import { InputError, isRecord, type Report } from '../../base/problem.ts';
import { countNewlines } from '../../base/text/lines.ts';
import { tomlAsJson } from '../../base/text/toml.ts';
import {
  AliasesTooLarge,
  parseYaml,
  parseYamlAsWritten,
  reportRepeatedKey,
  withPlainSpaces,
  withTabsAsSpaces,
} from '../../base/text/yaml.ts';
import type { RepeatedKey } from '../../base/text/yaml-repair.ts';
import { readPlainHeader } from './plain-header.ts';
import { isPublicationKey } from './publication.ts';

export interface FrontMatterSplit {
  /** The text between the fences. */
  header: string;
  /** The line of the file on which `header` starts. */
  headerLine: number;
  format: 'yaml' | 'toml' | 'unopened' | 'none';
  body: string;
  bodyLine: number;
}

export interface HeaderValues {
  /** Numbers and booleans as such. */
  typed: Record<string, unknown>;
  /** Every scalar as it was spelled. */
  written: Record<string, unknown>;
  repeats?: RepeatedKey[];
}

// A licence comment may stand above the header; missing the header there would publish a draft.
const OPENING = /^\s*(?:<!--(?:(?!-->)[\s\S]){0,2000}-->\s*(?=---+\s+[\w-]+:))?(-{3,}|\+{3})[^\S\n]*(?:ya?ml)?(?:\n|$)/;
const HEADER_KEY = /^(title|authors?|date|draft|published|status|layout|tags|slug|description)[ \t]*:/im;

/** Finds the header in a text with `\n` line ends. Throws where one opens and never closes. */
export function splitFrontMatter(text: string): FrontMatterSplit {
  const opening = OPENING.exec(text);
  const start = opening?.[0].length ?? 0;
  const fencedFormat = opening?.[1] === '+++' ? 'toml' : 'yaml';
  const format = opening ? fencedFormat : 'unopened';
  const rest = text.slice(start);
  const none: FrontMatterSplit = { header: '', headerLine: 1, format: 'none', body: text, bodyLine: 1 };
  if (!opening && !/^\s*[\w-]+[ \t]*:/.test(text)) return none;

  const closing = (format === 'toml' ? /^\+{3}[^\S\n]*$\n?/m : /^(?:-{3,}|\.{3})[^\S\n]*$\n?/m).exec(rest);
  const header = rest.slice(0, closing?.index);
  if (!opening && !(closing && looksLikeHeader(header))) return none;
  const headerLine = countNewlines(text.slice(0, start)) + 1;
  if (!closing) {
    throw new InputError(
      'the front matter is never closed',
      `End it with a line of \`${format === 'toml' ? '+++' : '---'}\`.`,
      Math.max(1, headerLine - 1),
    );
  }
  const bodyLine = headerLine + countNewlines(header) + 1;
  return { header, headerLine, format, body: rest.slice(closing.index + closing[0].length), bodyLine };
}

/** `Tip: stir` above a rule is prose. Only unbroken `key: value` lines with a key that we know are a header. */
function looksLikeHeader(header: string): boolean {
  const isField = (line: string): boolean => /^(?:[\w-]+[ \t]*:|[ \t]+\S|- |#)/.test(line);
  return HEADER_KEY.test(header) && header.trimStart().split('\n').slice(0, -1).every(isField);
}

/** Throws where the header cannot be read or recovered. */
export function parseFrontMatter({ header, headerLine, format }: FrontMatterSplit, report: Report): HeaderValues {
  if (Buffer.byteLength(header) > LIMITS.headerBytes) {
    throw new InputError(
      `the front matter is larger than ${formatBytes(LIMITS.headerBytes)}`,
      'Move long data to a file in data/.',
      headerLine,
    );
  }
  if (format === 'unopened')
    report('warning', 1, 'the front matter has no opening `---`', 'Add a line of `---` above it.');
  try {
    if (format === 'toml') return readToml(header);
    const reportInHeader: Report = (severity, line, ...rest) => report(severity, headerLine + line - 1, ...rest);
    const values = readYamlWithRecovery(header, reportInHeader);
    for (const repeat of values.repeats ?? []) reportRepeatedKey(repeat, reportInHeader);
    return values;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.message, error.hint, headerLine + error.line - 1);
  }
}

function readYaml(header: string): HeaderValues {
  const plain = readPlainHeader(header);
  if (plain) return plain;
  const repeats: RepeatedKey[] = [];
  const written = parseYamlAsWritten(header, LIMITS.headerBytes, (repeat) => repeats.push(repeat)) ?? {};
  const typed = parseYaml(header, LIMITS.headerBytes) ?? {};
  if (isRecord(written) && isRecord(typed)) return { written, typed, repeats };
  throw new InputError(
    'the front matter is not a list of `key: value` lines',
    'Put a space after each colon. For a rule at the top of a page, write `***`.',
  );
}

function readYamlWithRecovery(header: string, report: Report): HeaderValues {
  const spaced = withPlainSpaces(header);
  try {
    return readYaml(spaced);
  } catch (error) {
    if (error instanceof AliasesTooLarge) throw error;
    const lines = withTabsAsSpaces(spaced).split('\n');
    const mended = lines.map((line, i) => (/^\s+\S/.test(lines[i + 1] ?? '') ? line : quoteIfNeeded(line)));
    let values: HeaderValues;
    try {
      values = readYaml(mended.join('\n'));
    } catch {
      throw error;
    }
    mended.forEach((line, i) => {
      if (line !== lines[i])
        report(
          'warning',
          i + 1,
          'this value is not valid YAML, so it was read as plain text',
          `Put it in quotes: ${line}`,
        );
    });
    return values;
  }
}

/** Mends `title: Tea: a guide`. A quote or bracket that never closes is left, since its meaning would be a guess. */
function quoteIfNeeded(line: string): string {
  const [, key, value = ''] = /^([\w-]+):[ \t]+(\S.*)$/.exec(line.trimEnd()) ?? [];
  const closer = { '"': '"', "'": "'", '[': ']', '{': '}' }[value.charAt(0)];
  const swallowsState = [...value.matchAll(/\b(\w+)\s*:/g)].some(
    ([, inner = '']) => isPublicationKey(inner) && isStateAfter(value, inner),
  );
  if (!key || swallowsState || (closer && !value.includes(closer, 1))) return line;
  try {
    parseYamlAsWritten(line, LIMITS.headerBytes);
    return line;
  } catch {
    return `${key}: ${JSON.stringify(value)}`;
  }
}

/** `title: Private: a memoir` is a title, but in `title: Tea private: true` a line end has gone missing. */
function isStateAfter(value: string, key: string): boolean {
  if (/^(draft|published|status)$/i.test(key)) return true;
  return new RegExp(String.raw`\b${key}\s*:\s*["']?(true|false|yes|no|private|unlisted|\d{4}-\d)`, 'i').test(value);
}

function readToml(header: string): HeaderValues {
  const json = tomlAsJson(header);
  return {
    typed: JSON.parse(json),
    written: JSON.parse(json, (_, value) => (typeof value === 'object' ? value : String(value))),
  };
}
