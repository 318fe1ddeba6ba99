import type { Problem } from '../base/problem.ts';
import type { Decoded } from '../base/text/decode.ts';
import { lineOfKey } from '../base/text/yaml.ts';
import type { Entry } from '../content/entry.ts';
import type { Content, ContentFile } from '../content/read.ts';
import type { PluginSyntax } from '../markdown/facts/stand-ins.ts';
import type { Plugin } from '../settings/plugins/plugin.ts';
import type { Settings, SettingsInput } from '../settings/schema.ts';
import { SETTINGS_FILE, type Source } from '../settings/sources.ts';
import type { WithLanguages } from './languages/config.ts';

/** What the owner gave when the site was opened. */
export interface SiteInput {
  /** The content folder; none where only single folders were named. */
  content: string | undefined;
  overrides: SettingsInput;
  plugins: Plugin[];
  /** Those without which the site does not start. While one is gone, it has not been emptied. */
  requiredFolders: string[];
  /** The site goes to readers, so a setting of another tool's that may hide pages must be understood. */
  isForReaders: boolean;
  /** A server of ours must let readers sign in. An export, and a host's app with `identify`, need no `login`. */
  needsLogin: boolean;
  /** Another tool's shortcodes that showed nothing of their content, by their names as commands. */
  silencedCalls?: string[];
}

/** The settings in force, and what follows from them. */
export interface Config extends WithLanguages {
  content: string | undefined;
  /** The text of site.yml. */
  text: string;
  /** The paths and texts of the shortcodes' templates, by which a change is noticed. */
  shortcodes: string;
  settings: Settings;
  /** The `title`, or else a folder's name. */
  siteTitle: string;
  sources: Source[];
  plugins: Plugin[];
  pluginSyntax: PluginSyntax;
  problems: Problem[];
  /** Of an older version of the docs, such as `/docs/1.2`. */
  versionRoot?: string;
  /** Of an older version: today's folders of docs, whose rules of `access` it has too. */
  todaysDocs?: string[];
  /** With `from`: the other tool's project, which turns its files into ours. */
  project?: Project;
  /** The other tool's settings file, and which keys site.yml has beside it. */
  inherited?: { file: string; text: string; ownKeys: string[] };
}

/** Another tool's project, for as long as its settings stay the same. */
export interface Project {
  /** The scanned files as a site of ours, with the settings that follow from its pages. */
  translate(scanned: Content, now: number): { config: Config; content: Content };
  /** The entry that a file would be with another text. */
  entryWith(file: ContentFile, contents: Decoded): Entry | undefined;
  hasNewSettings(): boolean;
  hasNewIncludes(): boolean;
  /** Differs after a change to any file that no watched folder need hold. */
  stamp(): string;
  /** The lines with which `check` ends. */
  report(): string[];
  /** One line for a start, where something was not understood. */
  summary(): string | undefined;
}

/** All of it that can be sent to another thread, which is all that the index depends on. */
export type IndexConfig = Omit<Config, 'plugins' | 'project'>;

/** The first line that has the words as its key; else one that ends with them; else one that holds them. */
function offsetOfWords(lines: string[], words: string): number {
  const bare = lines.map((line) => line.replace(/["']/g, '').trim());
  const offsets = [
    bare.findIndex((line) => line.startsWith(`${words}:`)),
    bare.findIndex((line) => line.endsWith(` ${words}`)),
    lines.findIndex((line) => line.includes(words)),
  ];
  return offsets.find((offset) => offset !== -1) ?? 0;
}

/** A problem at these keys of site.yml, or at the first line from there on that holds `words`. */
export function settingProblem(
  { text, inherited }: Pick<Config, 'text' | 'inherited'>,
  severity: Problem['severity'],
  [key = '', words]: [key: string, words?: string],
  message: string,
  hint: string,
): Problem {
  if (inherited && !inherited.ownKeys.includes(key)) {
    const line = 1 + (words ? offsetOfWords(inherited.text.split('\n'), words) : 0);
    // The other tool may have had a page there that no file stands for.
    return { file: inherited.file, line, severity: 'warning', message, hint: `${hint} Or set \`${key}\` in site.yml.` };
  }
  const keyLine = lineOfKey(text, key);
  const offset = words ? offsetOfWords(text.split('\n').slice(keyLine - 1), words) : 0;
  return { file: SETTINGS_FILE, line: keyLine + offset, severity, message, hint };
}
