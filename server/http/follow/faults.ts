// Why a commit cannot be served. Each gives `undefined` where it can.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { labelOf, statOf } from '../../base/paths.ts';
import { InputError, messageOf } from '../../base/problem.ts';
import { decode } from '../../base/text/decode.ts';
import { createEta } from '../../base/text/templates.ts';
import { loadConfig } from '../../live/load-config.ts';
import { checkOptions, type SiteOptions } from '../../live/options.ts';
import { SETTINGS_FILE } from '../../settings/sources.ts';
import type { Config } from '../../site/config.ts';

/** With `current`, settings whose text is the same are not loaded again, and nor are their plugins. */
export async function settingsFault(top: string, options: SiteOptions, current?: Config): Promise<string | undefined> {
  const fromTop = (text: string): string =>
    text.replaceAll(top + path.sep, '').replaceAll(`${labelOf(top, undefined)}/`, '');
  let isFound = false;
  try {
    const given = checkOptions(options);
    isFound = true;
    await loadConfig(given, current);
    return undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (!isFound)
      return fromTop(`${error.message}. Folders count from the top of the repository, which is \`.\` itself.`);
    return fromTop(`${error.file ?? SETTINGS_FILE}:${error.line}: ${error.message}. ${error.hint}`);
  }
}

/** One template that cannot be compiled fails every page that uses it. `names` count from the top. */
export function templateFault(top: string, names: string[]): string | undefined {
  for (const name of names.filter((file) => file.endsWith('.eta') && statOf(path.join(top, file))?.isFile())) {
    try {
      createEta().compile(decode(readFileSync(path.join(top, name))).text);
    } catch (error) {
      return `${name} cannot be compiled: ${messageOf(error).split('\n').filter(Boolean).slice(0, 2).join(': ')}`;
    }
  }
  return undefined;
}
