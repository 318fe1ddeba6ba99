// Facts are read at moments when no plugin may run: they must come at once, and be the same on every thread. So each
// plugin is replaced by a stand-in, which shows what the plugin would have been given.

import { extensionOf } from '../../base/file-names.ts';
import { attributesHtml, escapeHtml } from '../../base/text/escape.ts';
import type { Command, Plugin, PluginContext } from '../../settings/plugins/plugin.ts';
import { renderedExtensions } from '../../settings/plugins/plugin.ts';
import { commandsOf, INNER_MARKER, SHORTCODES } from '../../settings/plugins/shortcodes.ts';
import { textOf } from '../command-syntax.ts';
import type { MarkdownConfig } from '../env.ts';
import { builtInPlugins } from '../features/index.ts';
import { LATEST_POSTS } from '../features/latest-posts.ts';

/** The syntax that a site's plugins take over, as plain data. */
export interface PluginSyntax {
  commands: string[];
  /** Those of the commands that are shortcodes, by the name of their plugin. */
  shortcodes: Record<string, string[]>;
  fences: string[];
  /** File extensions. */
  formats: string[];
  /** Some plugin sees every text whole, and may make anything of it. */
  seesAllText: boolean;
}

/** The attribute in which a stand-in shows a command's arguments. */
export const ARGUMENTS_ATTRIBUTE = 'data-arguments';
const ADDRESS_ARGUMENTS = ['src', 'href', 'link', 'poster'];

export function pluginSyntaxOf(plugins: Plugin[]): PluginSyntax {
  const components = plugins.flatMap((plugin) => Object.values(plugin.dataTypes ?? {})).map((type) => type.components);
  return {
    commands: [...plugins.map(({ commands }) => commands), ...components].flatMap((table) => Object.keys(table ?? {})),
    shortcodes: Object.fromEntries(Object.values(SHORTCODES).map((name) => [name, commandsOf(plugins, name)])),
    fences: plugins.flatMap(({ fences }) => Object.keys(fences ?? {})),
    formats: renderedExtensions(plugins),
    seesAllText: plugins.some(({ before, after }) => before ?? after),
  };
}

function showCommand(command: Command, context: PluginContext): string {
  const { value = '', attributes } = command;
  const fileName = extensionOf(value) ? value : undefined;
  const addresses = [fileName, ...ADDRESS_ARGUMENTS.map((name) => textOf(command, name))];
  const links = addresses.map((href) => (href ? `<a${attributesHtml({ href: context.url(href) })}></a>` : ''));
  const texts = [value, ...Object.values(attributes)].filter((text) => text !== true);
  return `<span${attributesHtml({ [ARGUMENTS_ATTRIBUTE]: texts.join(' ') })}>${links.join('')}</span>`;
}

function showFence(code: string): string {
  return `<pre${attributesHtml({ 'data-source': code })}>${escapeHtml(code)}</pre>`;
}

/** They have the real plugins' names, by which the parser knows a shortcode's container. */
export function shortcodeStandIns({ shortcodes }: PluginSyntax): Plugin[] {
  return Object.entries(shortcodes).map(([name, commands]) => {
    const content = name === SHORTCODES.withContent ? INNER_MARKER : '';
    const show = (command: Command, context: PluginContext): string => showCommand(command, context) + content;
    return { name, commands: Object.fromEntries(commands.map((command) => [command, show])) };
  });
}

/** Also for diagrams and previews, whose source may name a picture. */
export function standInFor({ commands, fences }: PluginSyntax, config: MarkdownConfig): Plugin {
  const standIn: Plugin & Required<Pick<Plugin, 'commands' | 'fences'>> = {
    name: 'stand-in',
    commands: {},
    fences: {},
  };
  for (const [language, draw] of builtInPlugins(config).flatMap((plugin) => Object.entries(plugin.fences ?? {})))
    standIn.fences[language] = (code, fence, context) => (draw(code, fence, context) ? showFence(code) : undefined);
  for (const language of fences) standIn.fences[language] = showFence;
  // What these two show is other files' text.
  if (config.markdown.includeFiles) standIn.commands['include-file'] = () => '';
  if (config.markdown.latestPosts) standIn.commands[LATEST_POSTS] = () => '';
  for (const name of commands) standIn.commands[name] = showCommand;
  return standIn;
}
