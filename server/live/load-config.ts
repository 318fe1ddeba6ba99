// Reads site.yml, and loads what it names.

import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { labelOf, realPathOf, statOf } from '../base/paths.ts';
import {
  InputError,
  isRecord,
  messageOf,
  type Problem,
  problemsIn,
  reporterFor,
  tidyProblems,
} from '../base/problem.ts';
import { didYouMean } from '../base/text/nearest.ts';
import { lineOfKey } from '../base/text/yaml.ts';
import { pluginSyntaxOf } from '../markdown/facts/stand-ins.ts';
import { parseSettings } from '../settings/parse.ts';
import { withDeadline } from '../settings/plugins/deadline.ts';
import { checkPlugin, type Plugin, renderedExtensions } from '../settings/plugins/plugin.ts';
import { readShortcodes, shortcodePlugins } from '../settings/plugins/shortcodes.ts';
import { mergeSettings, readSettingsText, valuesIn } from '../settings/read.ts';
import type { Settings } from '../settings/schema.ts';
import { listSources, SETTINGS_FILE } from '../settings/sources.ts';
import { styleFilesOf } from '../settings/stylesheets.ts';
import type { Config, SiteInput } from '../site/config.ts';
import { withLanguages } from '../site/languages/config.ts';
import { guardAccess } from './access-guard.ts';

const NAMELESS_FOLDER = /^[._]?(content|docs?|posts|drafts|pages|src|source|current|index)$/i;

/** `tea-notes/content` is called tea-notes. */
function titleFromFolder(content: string | undefined, { posts, drafts, docs, url }: Settings): string {
  const names = (content ?? docs?.[0]?.path ?? posts ?? drafts ?? process.cwd()).split(path.sep);
  const name = names.findLast((item) => item !== '' && !NAMELESS_FOLDER.test(item) && !/\.(md|markdown)$/i.test(item));
  return name ?? (url ? new URL(url).hostname : 'Flatleaf');
}

/** The files that the owner's stylesheets name are sources, so a stylesheet that names another needs a new config. */
function hasSameStyleFiles({ settings, content, sources }: Config): boolean {
  const known = sources.filter(({ stylePath }) => stylePath).map((source) => source.path);
  return styleFilesOf(settings.css, content).join() === known.join();
}

function hasSameShortcodes({ settings, shortcodes }: Config): boolean {
  return readShortcodes(settings).join() === shortcodes;
}

/** Gives `current` back where no settings file has changed. Throws an InputError for a broken one. */
export async function loadConfig(given: SiteInput, current?: Config): Promise<Config> {
  const { content, overrides, plugins: fromCode } = given;
  const problems: Problem[] = [];
  const report = reporterFor(SETTINGS_FILE, problems);
  const text = readSettingsText(content, report);
  if (
    text === current?.text &&
    !current.project?.hasNewSettings() &&
    hasSameStyleFiles(current) &&
    hasSameShortcodes(current)
  )
    return current;
  const settings = mergeSettings(text, content, overrides, report);
  await checkCodeThemes(settings, text);
  const shortcodes = readShortcodes(settings);
  const plugins = [...(await importPlugins({ content, text, settings }, shortcodes)), ...fromCode];
  const config: Config = {
    content,
    text,
    shortcodes: shortcodes.join(),
    ...withLanguages({ settings, siteTitle: settings.title ?? titleFromFolder(content, settings) }),
    plugins,
    pluginSyntax: pluginSyntaxOf(plugins),
    problems,
    sources: listSources(settings, content, renderedExtensions(plugins)),
  };
  return settings.from ? (await import('../dialects/index.ts')).withProject(config, given) : config;
}

/** Stops a start, where the error itself must name the file and the line. */
export class BrokenSettings extends InputError {
  readonly problems: Problem[];

  constructor(problems: Problem[], content: string) {
    const errors = problems.filter(({ severity }) => severity === 'error');
    const told = errors.map(
      ({ file, line, message }) => `${labelOf(path.resolve(content, file), undefined)}:${line}: ${message}`,
    );
    const [first = '', ...others] = told;
    super(first, [errors[0]?.hint, ...others.map((text, i) => `${text}. ${errors[i + 1]?.hint}`)].join('\n'));
    this.problems = problems;
  }
}
export async function openConfig(given: SiteInput): Promise<Config> {
  try {
    const config = await loadConfig(given);
    guardAccess(config, given);
    return config;
  } catch (error) {
    if (!(error instanceof InputError) || !given.content) throw error;
    throw new BrokenSettings(
      tidyProblems([...problemsIn(error, SETTINGS_FILE), ...(await furtherProblems(given.content))]),
      given.content,
    );
  }
}

/** Loading stops at the first step that fails. This takes each step by itself, so that one fault hides no other. */
async function furtherProblems(content: string): Promise<Problem[]> {
  const problems: Problem[] = [];
  const report = reporterFor(SETTINGS_FILE, problems);
  const attempt = async (step: () => unknown): Promise<void> => {
    try {
      await step();
    } catch (error) {
      if (error instanceof InputError) problems.push(...problemsIn(error, SETTINGS_FILE));
    }
  };
  await attempt(async () => {
    const text = readSettingsText(content, report);
    const { markdown, plugins } = valuesIn(text, report);
    const codeThemes = isRecord(markdown) ? markdown.codeThemes : undefined;
    await attempt(() => checkCodeThemes(parseSettings({ markdown: { codeThemes } }, text), text));
    for (const name of parseSettings({ plugins }, text).plugins)
      await attempt(() => importPlugin(name, content, lineOfKey(text, 'plugins')));
  });
  return problems;
}

async function checkCodeThemes({ markdown }: Settings, text: string): Promise<void> {
  const { bundledThemes } = await import('shiki/themes');
  const unknown = Object.values(markdown.codeThemes).find((name) => !Object.hasOwn(bundledThemes, name));
  if (unknown === undefined) return;
  const hint = didYouMean(unknown, Object.keys(bundledThemes), 'Name a theme of Shiki, such as `nord`.');
  throw new InputError(`there is no code theme \`${unknown}\``, hint, lineOfKey(text, 'markdown', 'codeThemes'));
}

/** Those that the settings name, and the shortcodes in the views folder. */
export async function importPlugins(
  { content, text, settings }: Pick<Config, 'content' | 'text' | 'settings'>,
  shortcodes = readShortcodes(settings),
): Promise<Plugin[]> {
  const modules = settings.plugins.map((name) =>
    importPlugin(name, content ?? process.cwd(), lineOfKey(text, 'plugins')),
  );
  return [...(await Promise.all(modules)), ...shortcodePlugins(shortcodes, settings, content)];
}

/** As an `import` in the file `from` would find it, which Node 20 can do only for the running module. */
async function resolvePackage(name: string, from: string): Promise<string> {
  const { moduleResolve } = await import('import-meta-resolve');
  try {
    return moduleResolve(name, pathToFileURL(from), new Set(['node', 'import'])).href;
  } catch {
    // A package may offer only `require`, and a path in it may leave out the extension.
    return pathToFileURL(createRequire(from).resolve(name)).href;
  }
}

const firstTexts = new Map<string, string>();

/** Node keeps a module by its URL for good, even one that failed, so a file that has changed since needs another. */
function moduleUrlOf(file: string): string {
  const real = realPathOf(file) ?? file;
  const hash = createHash('sha256').update(readFileSync(real)).digest('hex');
  if (!firstTexts.has(real)) firstTexts.set(real, hash);
  return pathToFileURL(real).href + (firstTexts.get(real) === hash ? '' : `?${hash}`);
}

async function importPlugin(name: string, folder: string, line: number): Promise<Plugin> {
  const local = path.resolve(folder, name);
  const isFile = statOf(local)?.isFile();
  try {
    if (!isFile && /^[./]/.test(name)) throw new Error(`there is no file ${labelOf(local, undefined)}`);
    const url = isFile ? moduleUrlOf(local) : await resolvePackage(name, path.join(folder, SETTINGS_FILE));
    const module: { default?: unknown } = await withDeadline(import(url), url);
    return checkPlugin(module.default, `the default export of the plugin ${name}`);
  } catch (error) {
    if (error instanceof InputError) throw new InputError(error.message, error.hint, line);
    const hint = 'Name an installed package, or a JavaScript module by its path from site.yml.';
    throw new InputError(`the plugin ${name} cannot be loaded: ${messageOf(error).split('\n')[0]}`, hint, line);
  }
}
