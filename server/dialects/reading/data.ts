// Reads YAML, TOML and JSON. No tag is ever run.

import { defineMappingTag, defineScalarTag, defineSequenceTag, type TagDefinition } from 'js-yaml';
import { extensionOf } from '../../base/file-names.ts';
import { LIMITS } from '../../base/limits.ts';
import { InputError, isRecord } from '../../base/problem.ts';
import { tomlAsJson } from '../../base/text/toml.ts';
import { lineOfKey, parseYamlWithTags, withPlainSpaces, withTabsAsSpaces } from '../../base/text/yaml.ts';
import type { ProjectFiles } from './files.ts';
import { Computed, notePlaces, withPlacesOf } from './values.ts';

export type FromEnvironment = (usual: unknown) => unknown;

const unwritten = { matchByTagPrefix: true, identify: () => false };

/**
 * `!ENV [NAME, default]` gives what `fromEnvironment` makes of its default, since the environment may hold secrets. Any other tag gives its own
 * name, or what it stands before.
 */
const inertTags = (fromEnvironment: FromEnvironment): TagDefinition[] =>
  ['!', 'tag:yaml.org,2002:python/'].flatMap((prefix) => [
    defineScalarTag(prefix, {
      ...unwritten,
      resolve: (source, _, tag) => (tag === '!ENV' ? fromEnvironment(null) : source || tag),
    }),
    defineSequenceTag<{ tag: string; items: unknown[] }, unknown>(prefix, {
      ...unwritten,
      create: (tag) => ({ tag, items: [] }),
      addItem: ({ items }, item) => void items.push(item),
      finalize: ({ tag, items }) => (tag === '!ENV' ? fromEnvironment(items.slice(1).at(-1) ?? null) : items),
    }),
    defineMappingTag<Map<unknown, unknown>, Record<string, unknown>>(prefix, {
      ...unwritten,
      create: () => new Map(),
      addPair: (pairs, key, value) => pairs.set(key, value) && '',
      has: (pairs, key) => pairs.has(key),
      keys: (result) => Object.keys(result),
      get: (result, key) => result[String(key)],
      finalize: (pairs) => Object.fromEntries(pairs),
    }),
  ]);

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // As YAML, a comma too many is forgiven, and a real fault gets its line.
    return parseYamlWithTags(text.replaceAll('\t', ' '), LIMITS.fileBytes, []);
  }
}

export function parseData(text: string, format: string, fromEnvironment: FromEnvironment = (usual) => usual): unknown {
  if (format === 'toml') return JSON.parse(tomlAsJson(text));
  if (format === 'json') return parseJson(text);
  return parseYamlWithTags(withTabsAsSpaces(withPlainSpaces(text)), LIMITS.fileBytes, inertTags(fromEnvironment));
}

/** By its ending. Throws an InputError that names the file. */
export function readData(files: ProjectFiles, name: string, fromEnvironment?: FromEnvironment): unknown {
  const text = files.read(name);
  const file = files.labelOf(name);
  try {
    const data = parseData(text, extensionOf(name), fromEnvironment);
    notePlaces(data, (keys) => ({ file, line: lineOfKey(text.replace(/^ *\[+(?:[\w.-]*\.)?|\]+ *$/gm, ''), ...keys) }));
    return data;
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, error.hint, error.line, file) : error;
  }
}

/** The same for a file of settings, which must be a group of them or empty. */
export function readSettings(
  files: ProjectFiles,
  name: string,
  fromEnvironment?: FromEnvironment,
): Record<string, unknown> {
  const data = readData(files, name, fromEnvironment) ?? {};
  if (isRecord(data)) return data;
  throw new InputError('the file is not a list of settings', 'Give each a name and a value.', 1, files.labelOf(name));
}

/** Groups are merged at every depth. Anything else in `over` replaces what `under` has. */
export function mergeDeeply(under: unknown, over: unknown): unknown {
  if (!isRecord(under) || !isRecord(over) || under instanceof Computed || over instanceof Computed)
    return over === undefined ? under : over;
  const keys = [...new Set([...Object.keys(under), ...Object.keys(over)])];
  const own = (group: Record<string, unknown>, key: string): unknown =>
    Object.hasOwn(group, key) ? group[key] : undefined;
  return withPlacesOf(
    [over, under],
    Object.fromEntries(keys.map((key) => [key, mergeDeeply(own(under, key), own(over, key))])),
  );
}
