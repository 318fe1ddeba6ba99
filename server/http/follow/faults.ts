// Why a commit cannot be served.

import { readFileSync } from 'node:fs';
import path from 'node:path';
import { labelOf, statOf } from '../../base/paths.ts';
import { InputError, type Problem } from '../../base/problem.ts';
import { decode } from '../../base/text/decode.ts';
import { createEta } from '../../base/text/templates.ts';
import { guardAccess } from '../../live/access-guard.ts';
import { LiveSite } from '../../live/live-site.ts';
import { loadConfig } from '../../live/load-config.ts';
import { checkOptions, type SiteOptions } from '../../live/options.ts';
import { syntaxFaultOf } from '../../output/rendering/template-faults.ts';
import { newFaults, tryPages } from '../../output/trial.ts';
import { mergeSettings } from '../../settings/read.ts';
import { listSources, SETTINGS_FILE } from '../../settings/sources.ts';
import type { Config, SiteInput } from '../../site/config.ts';
import type { Snapshot } from '../../site/snapshot.ts';

interface Served {
  snapshot: Snapshot;
  /** Then settings whose text is the same are not loaded again, and nor are their plugins. */
  keepsPlugins: boolean;
}

/** A kind of page that the commit cannot make, and the served one can. With nothing served, only all kinds count. */
async function pageFault(options: SiteOptions, served: Served | undefined): Promise<Problem | undefined> {
  const snapshot = (await LiveSite.open(options)).snapshotFor('readers');
  if (served) return (await newFaults(snapshot, served.snapshot))[0];
  const { faults, failsEverywhere } = await tryPages(snapshot);
  return failsEverywhere ? [...faults.values()][0] : undefined;
}

function movedTo(config: Config, { content, overrides }: SiteInput): Config {
  const settings = mergeSettings(config.text, content, overrides, () => {});
  return { ...config, content, settings, sources: listSources(settings, content, []) };
}

/** `undefined` where the checkout at `top` can be served. */
export async function commitFault(top: string, options: SiteOptions, served?: Served): Promise<string | undefined> {
  const fromTop = (text: string): string =>
    text.replaceAll(top + path.sep, '').replaceAll(`${labelOf(top, undefined)}/`, '');
  const told = ({ file = SETTINGS_FILE, line, message, hint }: Problem | InputError): string =>
    fromTop(`${file}:${line}: ${message}. ${hint}`);
  let isFound = false;
  try {
    const given = checkOptions(options);
    isFound = true;
    // Another tool's settings lie in the checkout, where the served ones know nothing of a change.
    const current = served?.keepsPlugins && !served.snapshot.config.project ? served.snapshot.config : undefined;
    const config = await loadConfig(given, current);
    // Settings that are the same still count their paths from the served checkout.
    if (config.settings.access || config.settings.login)
      guardAccess(config === current ? movedTo(config, given) : config, given);
    const runsOwnCode = config.settings.views !== undefined || (config !== current && config.plugins.length > 0);
    const fault = runsOwnCode ? await pageFault(options, served) : undefined;
    return fault && told(fault);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return isFound
      ? told(error)
      : fromTop(`${error.message}. Folders count from the top of the repository, which is \`.\` itself.`);
  }
}

/** Also of a template that no page uses yet. `names` count from the top. */
export function syntaxFault(top: string, names: string[]): string | undefined {
  for (const name of names.filter((file) => file.endsWith('.eta') && statOf(path.join(top, file))?.isFile())) {
    const fault = syntaxFaultOf(createEta(), decode(readFileSync(path.join(top, name))).text);
    if (fault) return `${name} cannot be compiled, at line ${fault.line}: ${fault.reason}`;
  }
  return undefined;
}
