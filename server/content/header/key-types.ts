// How the values of front matter keys are read. Other tools give some keys other shapes, and most of those are accepted.

import { isRecord } from '../../base/problem.ts';
import { parseSwitch } from '../../base/text/yaml.ts';

/** One key of a file's front matter. */
export interface StatedKey {
  /** With every scalar as it was spelled. */
  written: unknown;
  /** With numbers and booleans as such. */
  typed: unknown;
  /** Warns that the value is not what `expected` describes. */
  misread: (expected: string) => undefined;
}

/** Is given each spelling of a key that the file has, in the order of the spellings. */
export type KeyType<Value> = (stated: StatedKey[]) => Value;

const COMMA = /[,，]/;
const LANGUAGE_TAG = /^[a-z]{2,3}(-[a-z\d]{2,8})*$/i;

/** For a key of which only the first spelling counts. */
function single<Value>(read: (stated: StatedKey) => Value | undefined): KeyType<Value | undefined> {
  return ([first]) => first && read(first);
}

function trimmed(value: unknown): string | undefined {
  return typeof value === 'string' ? value.trim() || undefined : undefined;
}

function textIn(value: unknown, { misread }: StatedKey): string | undefined {
  // Jekyll and Docusaurus give an author or an image as a group.
  const inner = isRecord(value) ? (value.name ?? value.path ?? value.src ?? value.url ?? value.label) : value;
  return typeof inner === 'string' ? trimmed(inner) : misread('text (in quotes, if it holds brackets)');
}

function dateIn(value: unknown): string | undefined {
  return typeof value === 'string' ? trimmed(value) : JSON.stringify(value);
}

export const text = single((stated) => textIn(stated.written, stated));

export const oneLine: KeyType<string | undefined> = (stated) => text(stated)?.replace(/\s*\n\s*/g, ' ');

/** Any other shape is ignored with no warning. */
export const textIfAny = single(({ written }) => trimmed([written].flat()[0]));

export const textOrName = single(({ written }) => trimmed(isRecord(written) ? written.name : [written].flat()[0]));

export const list: KeyType<string[]> = (all) =>
  all.flatMap((stated) => [stated.written].flat().flatMap((item) => textIn(item, stated) ?? []));

export const listOrCommas: KeyType<string[]> = (all) =>
  list(
    all.map((stated) =>
      typeof stated.written === 'string' ? { ...stated, written: stated.written.split(COMMA) } : stated,
    ),
  );

export const firstOfList = single((stated) => listOrCommas([stated])[0]);

/** MkDocs gives a group of `created` and `updated`. */
export const date = single(({ written }) => dateIn(isRecord(written) ? (written.created ?? written) : written));

export const number = single(({ written, misread }) =>
  Number.isFinite(Number(written)) ? Number(written) : misread('a number'),
);

export const onOrOff = single(({ written }) => parseSwitch(String(written)));

export const languageTag = single((stated) => {
  const tag = text([stated])?.replaceAll('_', '-');
  return tag === undefined || LANGUAGE_TAG.test(tag) ? tag : stated.misread('a language tag such as en-US');
});

export const anything = single(({ typed }) => typed);
