import { readFileSync } from 'node:fs';
import path from 'node:path';
import { LIMITS } from '../base/limits.ts';
import { statOf } from '../base/paths.ts';
import { codeOf, InputError, isRecord, type Report } from '../base/problem.ts';
import { decode } from '../base/text/decode.ts';
import { parseYamlAsWritten, reportRepeatedKey, withPlainSpaces, withTabsAsSpaces } from '../base/text/yaml.ts';
import type { RepeatedKey } from '../base/text/yaml-repair.ts';
import { mayHoldAccess, refuseAccessSlips } from './access.ts';
import { withMisspeltExclude } from './exclude.ts';
import { parseSettings, reportUnknownKeys, withoutBlanks } from './parse.ts';
import type { Settings, SettingsInput } from './schema.ts';
import { resolvePaths, SETTINGS_FILE } from './sources.ts';

/** The text of site.yml; empty where there is none. */
export function readSettingsText(content: string | undefined, report: Report): string {
  if (!content) return '';
  try {
    const { text, doubt } = decode(readFileSync(path.join(content, SETTINGS_FILE)));
    if (doubt) report('warning', doubt.line, doubt.message, doubt.hint);
    return text;
  } catch (error) {
    if (codeOf(error) !== 'ENOENT')
      throw new InputError(`the file cannot be read (${codeOf(error)})`, 'Check its permissions.');
    const misnamed = path.join(content, 'site.yaml');
    if (!statOf(misnamed)?.isFile()) return '';
    if (mayHoldAccess(decode(readFileSync(misnamed)).text))
      throw new InputError(
        'site.yaml is not read, so its `access` would keep nothing private',
        'Rename it to site.yml.',
      );
    report('warning', 1, 'site.yaml is not read', 'Rename it to site.yml.');
    return '';
  }
}

/** What site.yml says, not yet checked against the schema. */
export function valuesIn(text: string, report: Report): Record<string, unknown> {
  const spaced = withTabsAsSpaces(withPlainSpaces(text));
  const repeats: RepeatedKey[] = [];
  const onRepeat = (repeat: RepeatedKey): number => repeats.push(repeat);
  const values = parseYamlAsWritten(spaced, LIMITS.fileBytes, onRepeat) ?? {};
  const rules = isRecord(values) && isRecord(values.access) ? Object.keys(values.access) : [];
  // With only the last one counting, what the first one names would be published.
  const hiding = repeats.find(({ key }) => ['exclude', 'access', ...rules].includes(key));
  if (hiding)
    throw new InputError(
      `\`${hiding.key}\` stands twice`,
      hiding.key === 'exclude' ? 'Put all the patterns into one list.' : 'Write it once.',
      hiding.line,
    );
  for (const repeat of repeats) reportRepeatedKey(repeat, report);
  if (!isRecord(values))
    throw new InputError('the file is not a list of settings', 'Write one `name: value` on each line.');
  refuseAccessSlips(values, text);
  reportUnknownKeys(values, text, report);
  if (/^accent: +#[\da-f]{3,8}\s*$/im.test(spaced)) {
    // To YAML the colour is a comment, but nobody means it so.
    values.accent = /^accent: +(#\w+)/im.exec(spaced)?.[1];
  }
  return withMisspeltExclude(values);
}

/**
 * The settings in `text`, whose paths start at the content folder, under `overrides`, whose paths start here.
 * `beneath` counts only where neither of them speaks. With `only`, the file's other keys are not looked at.
 */
export function mergeSettings(
  text: string,
  content: string | undefined,
  overrides: SettingsInput,
  report: Report,
  { beneath, only }: { beneath?: SettingsInput; only?: string[] } = {},
): Settings {
  const own = valuesIn(text, report);
  const values = beneath ? laidOver(beneath, withoutBlanks(own) as typeof own) : own;
  const wanted = only ? Object.fromEntries(only.map((key) => [key, values[key]])) : values;
  const stored = resolvePaths(parseSettings(wanted, text), content ?? '.');
  return overlay(stored, resolvePaths(parseSettings(overrides), '.'), withoutBlanks(overrides)) as Settings;
}

/** A key of `own` replaces the whole of that setting, but in the groups that are tables of single choices. */
function laidOver(beneath: Record<string, unknown>, own: Record<string, unknown>): Record<string, unknown> {
  const groups = ['markdown', 'authors'].flatMap((key) =>
    isRecord(beneath[key]) && isRecord(own[key]) ? [[key, { ...beneath[key], ...own[key] }]] : [],
  );
  return { ...beneath, ...own, ...Object.fromEntries(groups) };
}

/** Takes from `parsed` only what was `given`, so that its defaults do not hide the stored values. */
function overlay(stored: unknown, parsed: unknown, given: unknown): unknown {
  if (!isRecord(stored) || !isRecord(parsed) || !isRecord(given)) return parsed;
  const replaced = Object.keys(given).map((key) => [key, overlay(stored[key], parsed[key], given[key])]);
  return { ...stored, ...Object.fromEntries(replaced) };
}
