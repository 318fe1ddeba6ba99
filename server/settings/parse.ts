import * as v from 'valibot';
import { groupBy } from '../base/group-by.ts';
import { InputError, isRecord, type Report } from '../base/problem.ts';
import { didYouMean } from '../base/text/nearest.ts';
import { lineOfKey } from '../base/text/yaml.ts';
import { KEY_GROUPS, type Settings, settingsSchema } from './schema.ts';
import { reportUnusedStrings } from './strings.ts';

/** Their keys are names of the owner's choice. */
const NAMED_GROUPS = ['authors', 'blogs'];
const TITLES_A_PAGE = 100;

/** The defaults that depend on another setting, and the one kind of key that means something with nothing after it. */
function completed(values: unknown): unknown {
  const filled = withoutBlanks(values);
  if (!isRecord(values) || !isRecord(filled)) return filled;
  if (String(filled.blogLayout).toLowerCase() === 'titles') filled.perPage ??= TITLES_A_PAGE;
  if (isRecord(values.blogs))
    filled.blogs = Object.fromEntries(
      Object.keys(values.blogs).map((folder) => [folder, (filled.blogs as Record<string, unknown>)[folder] ?? {}]),
    );
  return filled;
}

/** Checks values against the schema. `text` is the file that they came from, for line numbers. */
export function parseSettings(values: unknown, text = ''): Settings {
  const result = v.safeParse(settingsSchema, completed(values));
  if (result.success) return result.output;
  // One value may fail several checks, of which the first says it best.
  const bySetting = groupBy(result.issues, (issue) => v.getDotPath(issue) ?? '');
  const [first, ...others] = [...bySetting.values()].flatMap(([issue]) => (issue ? errorOf(issue, text) : []));
  throw Object.assign(first as InputError, { others });
}

function errorOf(issue: v.BaseIssue<unknown>, text: string): InputError {
  const keys = (issue.path ?? []).flatMap(({ key }) => (typeof key === 'string' ? [key] : []));
  const given = issue.path?.at(-1)?.value ?? issue.input;
  const fault = given === undefined ? 'is missing' : `cannot be ${JSON.stringify(given)}`;
  return new InputError(`\`${keys.join('.')}\` ${fault}`, `Give ${issue.message}.`, lineOfKey(text, ...keys));
}

/** A key with nothing after it means the same as no key. */
export function withoutBlanks(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutBlanks);
  if (!isRecord(value)) return value;
  const filled = Object.entries(value).filter(
    ([, item]) => !['', '~', 'null', null, undefined].includes(item as string),
  );
  return Object.fromEntries(filled.map(([key, item]) => [key, withoutBlanks(item)]));
}

export function reportUnknownKeys(values: unknown, text: string, report: Report, place: string[] = []): void {
  const group = place
    .join('.')
    .replace(/^sidebar(\.items)+$/, 'sidebar')
    .replace(/^languages\.(nav|sidebar)(\.items)+$/, '$1');
  if (group === 'strings') reportUnusedStrings(values, text, report);
  if (NAMED_GROUPS.includes(group) && isRecord(values))
    for (const [name, own] of Object.entries(values)) reportUnknownKeys(own, text, report, [group, name]);
  const known = KEY_GROUPS[NAMED_GROUPS.includes(place[0] ?? '') && place.length > 1 ? `${place[0]}.*` : group];
  if (!known) return;
  for (const [key, value] of [values].flat().filter(isRecord).flatMap(Object.entries)) {
    const keys = [...place, key];
    if (known.includes(key)) reportUnknownKeys(value, text, report, keys);
    else {
      const home =
        group === '' ? ['markdown', 'images', 'inject'].find((name) => KEY_GROUPS[name]?.includes(key)) : undefined;
      const hint = home
        ? `Move it under \`${home}:\`.`
        : didYouMean(key, known, `Remove it. The known keys here are ${known.join(', ')}.`);
      report('warning', lineOfKey(text, ...keys), `\`${keys.join('.')}\` is not a setting`, hint);
    }
  }
}
