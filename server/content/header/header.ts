import { groupBy } from '../../base/group-by.ts';
import { isRecord, type Report } from '../../base/problem.ts';
import { lineOfKey } from '../../base/text/yaml.ts';
import type { FrontMatterSplit, HeaderValues } from './front-matter.ts';
import type { StatedKey } from './key-types.ts';
import type { Header } from './keys.ts';
import { HEADER_KEYS, isTextKey, KEY_NAMES, spellingsOfKey } from './keys.ts';
import type { Field } from './publication.ts';
import { plainValue } from './stray-header.ts';

const NAMES_BY_SPELLING = groupBy(KEY_NAMES, (name) => spellingsOfKey(name).map((spelling) => spelling.toLowerCase()));
const EMPTY_HEADER = { ...Object.fromEntries(KEY_NAMES.map((name) => [name, HEADER_KEYS[name].type([])])), yaml: {} };

/** The line of the file on which a key stands, in any of its spellings. */
export function headerLineOf({ header, headerLine }: FrontMatterSplit, key: string): number {
  const lines = spellingsOfKey(key).map((spelling) => lineOfKey(header, spelling));
  return headerLine - 1 + (lines.find((line) => line > 1) ?? 1);
}

function filledKeys({ typed, written }: HeaderValues): string[] {
  return Object.keys(written).filter((key) => typed[key] !== null && written[key] !== '');
}

/** All that the header says: also what a repeated key overrides, and a `draft` that has slipped under `tags:` or `params:`. */
export function fieldsOf(values: HeaderValues): Field[] {
  const fields = filledKeys(values).map((key): Field => [key, values.written[key]]);
  for (const [key, value] of [...fields]) {
    if (!isTextKey(key) && !/^(params|extra)$/i.test(key)) continue;
    for (const item of [value].flat()) if (isRecord(item) && item.draft) fields.push(['draft', item.draft]);
  }
  for (const { key, overridden } of values.repeats ?? []) if (overridden) fields.push([key, plainValue(overridden)]);
  return fields;
}

/** A key that starts with `_` is the writer's own note, at any depth. */
function withoutPrivateKeys(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutPrivateKeys);
  if (!isRecord(value)) return value;
  const entries = Object.entries(value).filter(([key]) => !key.startsWith('_'));
  return Object.fromEntries(entries.map(([key, inner]) => [key, withoutPrivateKeys(inner)]));
}

export function readHeader(values: HeaderValues, split: FrontMatterSplit, report: Report): Header {
  const { typed, written } = values;
  const statedKeyOf = (key: string): StatedKey => ({
    written: written[key],
    typed: typed[key],
    misread(expected) {
      const line = split.headerLine - 1 + lineOfKey(split.header, key);
      report(
        'warning',
        line,
        `\`${key}\` is not ${expected}, so it was left out`,
        `Write \`${key}:\` and then ${expected}.`,
      );
      return undefined;
    },
  });
  const bySpelling = groupBy(filledKeys(values), (key) => key.toLowerCase());
  const header: Record<string, unknown> = { ...EMPTY_HEADER };
  // Most keys are absent from most files, and a start reads them all.
  for (const name of new Set([...bySpelling.keys()].flatMap((spelling) => NAMES_BY_SPELLING.get(spelling) ?? []))) {
    const { spellings, type } = HEADER_KEYS[name];
    header[name] = type(spellings.flatMap((spelling) => bySpelling.get(spelling.toLowerCase()) ?? []).map(statedKeyOf));
  }
  // MkDocs gives `updated` inside the date.
  const dateGroup = written[bySpelling.get('date')?.[0] ?? 'date'];
  if (isRecord(dateGroup) && typeof dateGroup.updated === 'string') header.updated ??= dateGroup.updated;
  const spelled = Object.entries(typed).map(([key, value]) => [
    key,
    isTextKey(key) && value !== null ? written[key] : value,
  ]);
  header.yaml = withoutPrivateKeys(Object.fromEntries(spelled));
  return header as Header;
}
