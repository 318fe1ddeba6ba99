// `shortcodes/<name>.eta` in the views folder. Together they are one plugin, with a command for each.

import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { isNeverRead } from '../../base/file-names.ts';
import { labelOf, statOf } from '../../base/paths.ts';
import { InputError, messageOf } from '../../base/problem.ts';
import { decode } from '../../base/text/decode.ts';
import { createEta } from '../../base/text/templates.ts';
import type { Settings } from '../schema.ts';
import type { Plugin } from './plugin.ts';

export const SHORTCODES_FOLDER = 'shortcodes';
/** The names of two plugins. Content that no template prints must reach neither the page nor search. */
export const SHORTCODES = { withContent: 'shortcodes', withoutContent: 'shortcodes with no content' };
/** What a template gets as `it.inner`. The content is rendered with the rest of the page, and then takes its place. */
export const INNER_MARKER = '<flatleaf-inner>';

/** `PriceTag`, `price_tag` and `embed/price-tag` are the commands price-tag and embed-price-tag. */
export function commandNameOf(name: string): string {
  return name.replace(/(?<=[a-z\d])(?=[A-Z])|[^A-Za-z\d]+/g, '-').toLowerCase();
}

/** Each file's path with its text, in order. */
export function readShortcodes({ views, locale }: Settings): [file: string, text: string][] {
  const folder = views && path.join(views, SHORTCODES_FOLDER);
  if (!folder || !statOf(folder)?.isDirectory()) return [];
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const templates = names.filter((name) => name.endsWith('.eta') && !name.split(path.sep).some(isNeverRead));
  const files = templates.sort().map((name) => path.join(folder, name));
  return files.filter((file) => statOf(file)?.isFile()).map((file) => [file, decode(readFileSync(file), locale).text]);
}

function commandOf(text: string, label: string): NonNullable<Plugin['commands']>[string] {
  const eta = createEta();
  let template: ReturnType<typeof eta.compile>;
  try {
    template = eta.compile(text);
  } catch (error) {
    throw new InputError(
      `the template is not valid: ${messageOf(error).split('\n').find(Boolean)}`,
      'Check that each <% has its %>, and each { its }.',
      1,
      label,
    );
  }
  return ({ value, attributes: { inner, ...attributes } }, { url }) => {
    try {
      const given = {
        value,
        attributes,
        inner: inner ? INNER_MARKER : '',
        url: (href?: string) => (href ? url(String(href)) : undefined),
      };
      return eta.render(template, given).trim();
    } catch (error) {
      throw new Error(`${label}: ${messageOf(error)}`);
    }
  };
}

/** Throws an InputError that names a template which is wrong. */
export function shortcodePlugins(
  templates: [file: string, text: string][],
  { views = '' }: Settings,
  content: string | undefined,
): Plugin[] {
  const plugins = new Map<string, Plugin & Required<Pick<Plugin, 'commands'>>>();
  for (const [file, text] of templates) {
    const label = labelOf(file, content);
    const command = commandNameOf(path.relative(path.join(views, SHORTCODES_FOLDER), file).slice(0, -'.eta'.length));
    if (!/^[a-z]([a-z\d-]*[a-z\d])?$/.test(command))
      throw new InputError(
        'a shortcode cannot have this name',
        'Start it with a letter from a to z, and end it with a letter or a digit.',
        1,
        label,
      );
    const name = /\binner\b/.test(text) ? SHORTCODES.withContent : SHORTCODES.withoutContent;
    const plugin = plugins.get(name) ?? { name, commands: {} };
    plugin.commands[command] = commandOf(text, label);
    plugins.set(name, plugin);
  }
  return [...plugins.values()];
}

/** The commands of the plugin of this name. */
export function commandsOf(plugins: Plugin[], name: string): string[] {
  return plugins.flatMap((plugin) => (plugin.name === name ? Object.keys(plugin.commands ?? {}) : []));
}

export function shortcodeNamesOf(plugins: Plugin[]): string[] {
  return Object.values(SHORTCODES).flatMap((name) => commandsOf(plugins, name));
}
