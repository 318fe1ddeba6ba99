import * as v from 'valibot';
import { parseSwitch } from '../base/text/yaml.ts';

// site.yml is read with every value as typed, so each field takes its value both as text and as code would pass it.
export const text = v.string('text');
export const lowerCase = v.pipe(text, v.toLowerCase());
export const toggle = v.pipe(
  v.union([v.boolean(), v.string()], 'true or false'),
  v.transform((value) => (typeof value === 'string' ? parseSwitch(value) : value)),
  v.boolean('true or false'),
);
const WHOLE = 'a whole number from 1 up';
export const count = v.pipe(
  v.union([v.number(), v.string()], WHOLE),
  v.transform(Number),
  v.number(WHOLE),
  v.integer(WHOLE),
  v.minValue(1, WHOLE),
);
const SIZE = 'a size such as 256 KB';
export const size = v.pipe(
  v.union([v.number(), v.string()], SIZE),
  v.transform(toBytes),
  v.number(SIZE),
  v.minValue(1, SIZE),
);
export const on = v.optional(toggle, true);
export const off = v.optional(toggle, false);

function toBytes(value: string | number): number {
  const [, amount, unit = ''] = /^([\d.]+)\s*([km]?)i?b?$/i.exec(String(value)) ?? [];
  return Number(amount) * 1024 ** ['', 'k', 'm'].indexOf(unit.toLowerCase());
}

export function oneOf<const Choices extends string[]>(...choices: Choices) {
  const expected = `one of ${choices.join(', ')}`;
  return v.pipe(v.string(expected), v.trim(), v.toLowerCase(), v.picklist(choices, expected));
}

/** A list, or its one item written alone. */
export function listOf<Item extends v.GenericSchema>(item: Item) {
  return v.pipe(
    v.custom<v.InferInput<Item> | v.InferInput<Item>[]>(() => true),
    v.transform((value): v.InferInput<Item>[] => (Array.isArray(value) ? value : [value])),
    v.array(item),
  );
}

export function acceptedBy(attempt: (value: string) => unknown, expected: string) {
  const accepts = (value: string): boolean => {
    try {
      return attempt(value) !== false;
    } catch {
      return false;
    }
  };
  return v.pipe(v.string(expected), v.trim(), v.check(accepts, expected));
}

export const languageTag = v.pipe(
  text,
  v.transform((tag) => tag.replaceAll('_', '-')),
  acceptedBy((tag) => new Intl.Locale(tag), 'a language tag such as en-US'),
);

/** A group, or its one main field written alone. */
export function groupOr<Group extends v.GenericSchema>(toGroup: (written: string) => object, group: Group) {
  return v.pipe(
    v.custom<string | v.InferInput<Group>>(() => true),
    v.transform((item) => (typeof item === 'string' ? toGroup(item) : item) as v.InferInput<Group>),
    group,
  );
}

/** Values by names of the owner's choice. */
export function recordOf<Value extends v.GenericSchema>(value: Value, expected: string) {
  return v.pipe(
    v.custom<Record<string, v.InferInput<Value>>>((given) => !Array.isArray(given), expected),
    v.record(v.string(), value, expected),
  );
}

const SITE_PATH = 'a path such as /guide';
export const sitePath = v.pipe(
  text,
  v.regex(/^[^?#:\\]*$/, SITE_PATH),
  v.check((path) => !path.split('/').includes('..'), SITE_PATH),
);
