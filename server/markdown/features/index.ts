import type { MarkdownSettings } from '../../settings/schema.ts';
import type { Feature } from '../feature.ts';
import type { Setup } from '../job.ts';
import type { Plugin } from '../plugin.ts';
import { code } from './code.ts';
import { headings } from './headings.ts';
import { links } from './links.ts';
import { rawHtml } from './raw-html.ts';
import { tables } from './tables.ts';

export function listFeatures(setup: Setup): Feature[] {
  return [code(setup), headings, links, tables, rawHtml];
}

export function builtInPlugins(_markdown: MarkdownSettings): Plugin[] {
  return [];
}
