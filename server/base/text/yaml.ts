import {
  CORE_SCHEMA,
  defineScalarTag,
  FAILSAFE_SCHEMA,
  loadAll,
  mergeTag,
  type Schema,
  type TagDefinition,
  YAMLException,
} from 'js-yaml';
import { formatBytes } from '../limits.ts';
import { InputError, isRecord, messageOf, type Report } from '../problem.ts';
import { findRepeatedKeys, indentContinuation, type RepeatedKey } from './yaml-repair.ts';

export class AliasesTooLarge extends InputError {}

const TYPED = CORE_SCHEMA.withTags(mergeTag);
const AS_WRITTEN = FAILSAFE_SCHEMA.withTags(
  mergeTag,
  ['int', 'float', 'bool', 'null'].map((name) =>
    defineScalarTag(`tag:yaml.org,2002:${name}`, { resolve: (source) => source, identify: () => false }),
  ),
);

// Each repair parses the text again, so a long text gets fewer.
const REPAIR_BUDGET_BYTES = 2_000_000;

type OnRepeat = (repeat: RepeatedKey) => void;

function loadDocuments(given: string, schema: Schema, onRepeat: OnRepeat | undefined): unknown[] {
  let text = given;
  let repeats: RepeatedKey[] = [];
  let firstError: unknown;
  for (let spent = 0; spent < REPAIR_BUDGET_BYTES; spent += text.length) {
    try {
      // With `json` the last of two equal keys wins.
      const documents = loadAll(text, { schema, json: repeats.length > 0 });
      for (const repeat of repeats) onRepeat?.(repeat);
      return documents;
    } catch (error) {
      if (!(error instanceof YAMLException) || !error.mark) throw error;
      const { line } = error.mark;
      if (error.reason === 'duplicated mapping key') {
        repeats = findRepeatedKeys(text);
        if (repeats.some((repeat) => repeat.line === line + 1)) continue;
        throw error;
      }
      firstError ??= error;
      const repaired = error.reason === 'deficient indentation' ? indentContinuation(text, line) : undefined;
      if (repaired === undefined) throw error;
      text = repaired;
    }
  }
  throw firstError ?? new Error('a key stands twice');
}

function parse(text: string, schema: Schema, maxBytes: number, onRepeat?: OnRepeat): unknown {
  let documents: unknown[];
  try {
    documents = loadDocuments(text, schema, onRepeat).filter((document) => document !== null && document !== '');
  } catch (error) {
    const [reason, line] = error instanceof YAMLException ? [error.reason, error.mark?.line] : [messageOf(error)];
    const hint = /duplicated|twice/.test(reason)
      ? 'Remove one of the two keys.'
      : 'Close every bracket and quote, check the indentation, and put quotes around a value that holds `:`, `#` or brackets.';
    throw new InputError(`the YAML cannot be read: ${reason}`, hint, (line ?? 0) + 1);
  }
  if (documents.length > 1) throw new InputError('the YAML holds several documents', 'Remove the `---` between them.');
  if (text.includes('*')) limitExpansion(documents[0], maxBytes);
  return documents[0];
}

function partsOf(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  return isRecord(value) ? Object.entries(value).flat() : [];
}

// A few aliases that refer to each other can stand for gigabytes, or for a value that holds itself.
function limitExpansion(root: unknown, maxBytes: number): void {
  let size = 0;
  const pending = [root];
  while (pending.length > 0) {
    const value = pending.pop();
    const parts = partsOf(value);
    for (const part of parts) pending.push(part);
    size += typeof value === 'string' ? value.length : 1 + parts.length;
    if (size > maxBytes) {
      throw new AliasesTooLarge(
        `the YAML's aliases expand to more than ${formatBytes(maxBytes)}`,
        'Use fewer aliases.',
      );
    }
  }
}

/** YAML with numbers and booleans as such. An empty document is `undefined`. */
export function parseYaml(text: string, maxBytes: number, onRepeat?: OnRepeat): unknown {
  return parse(text, TYPED, maxBytes, onRepeat);
}

/** The same for a file that may hold tags of its own. */
export function parseYamlWithTags(text: string, maxBytes: number, tags: TagDefinition[]): unknown {
  return parse(text, TYPED.withTags(tags), maxBytes);
}

/** YAML with every scalar as the text that was typed, so that `3.10` stays `3.10`. */
export function parseYamlAsWritten(text: string, maxBytes: number, onRepeat?: OnRepeat): unknown {
  return parse(text, AS_WRITTEN, maxBytes, onRepeat);
}

export function reportRepeatedKey({ key, line }: RepeatedKey, report: Report): void {
  report('warning', line, `\`${key}\` appears twice, so the last one is used`, 'Remove one of them.');
}

/** Word processors and chat programs turn the space after a colon, and indentation, into no-break spaces. */
export function withPlainSpaces(text: string): string {
  return text.replace(/^[ \u00A0-]*(?:[\w-]+:\u00A0)?/gm, (start) => start.replaceAll('\u00A0', ' '));
}

/** YAML allows no tab in indentation. */
export function withTabsAsSpaces(text: string): string {
  return text.replace(/^\t+/gm, (tabs) => '  '.repeat(tabs.length));
}

/** The words that people use for yes and no; `undefined` for any other. */
export function parseSwitch(word: string): boolean | undefined {
  if (/^(true|yes|y|on|1)$/i.test(word.trim())) return true;
  return /^(false|no|n|off|0)$/i.test(word.trim()) ? false : undefined;
}

/** The line on which a key stands, counted from 1; the first line where it is not found. */
export function lineOfKey(text: string, ...keys: string[]): number {
  const lines = text.toLowerCase().split('\n');
  let found = 0;
  for (const key of keys) {
    const name = key.toLowerCase();
    const at = lines.findIndex((line, i) => i >= found && /^[\s-]*["']?([^"':=]*)/.exec(line)?.[1]?.trim() === name);
    if (at !== -1) found = at;
  }
  return found + 1;
}
