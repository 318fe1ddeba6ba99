// For each kind of loss, its cause in a few words and what the owner can do.

import { commandNameOf } from '../../../settings/plugins/shortcodes.ts';
import type { Loss } from './tracer.ts';

const RAW_TAGS = ['iframe', 'script', 'object', 'embed'];
const CAUSES: Record<Loss['kind'], string> = {
  text: 'Other text',
  code: 'Other code',
  picture: 'Other pictures',
  video: 'Other videos',
  audio: 'Other audio',
  embed: 'Other embeds',
  anchor: 'Heading anchors',
  syntax: 'Syntax that shows',
};

export function causeOf({ kind, call }: Loss): string {
  if (call === undefined) return CAUSES[kind];
  return RAW_TAGS.includes(call) ? `\`<${call}>\`` : `\`${call}\``;
}

function hostsOf(losses: Loss[]): string {
  const hosts = losses.flatMap(
    ({ kind, what }) => (kind === 'embed' && URL.parse(what, 'https://own.invalid')?.host) || [],
  );
  return [...new Set(hosts)].filter((host) => host !== 'own.invalid').join(', ');
}

function stubFor(kind: Loss['kind'] | undefined): string {
  const src = 'src="<%= it.url(it.attributes.src ?? it.value) %>"';
  if (kind === 'picture') return `<img ${src} alt="<%= it.attributes.alt %>">`;
  if (kind === 'video' || kind === 'audio') return `<${kind} ${src} controls></${kind}>`;
  if (kind === 'embed') return `<iframe ${src} title="<%= it.attributes.title %>"></iframe>`;
  return '<div><%= it.value %> <%= it.attributes.title %> <%~ it.inner %></div>';
}

/** For losses that have one cause. The first line is a sentence, and any others are to be copied. */
export function fixFor(losses: Loss[]): string[] {
  const { kind, call } = losses[0] ?? {};
  const hosts = hostsOf(losses);
  if (call === 'iframe' && hosts) return ['Allow these frames in site.yml:', `  markdown: {frameHosts: [${hosts}]}`];
  if (RAW_TAGS.includes(call ?? ''))
    return ['Raw HTML is sanitised. If you trust every writer, set this in site.yml:', '  markdown: {html: trust}'];
  if (call && /^\w/.test(call))
    return [
      `Set \`views: _views\` in site.yml, unless it has \`views\`, and start shortcodes/${commandNameOf(call)}.eta in that folder from this:`,
      `  ${stubFor(kind)}`,
    ];
  if (kind === 'anchor') return ['Give each heading its old id, as in `## Title {#old-id}`.'];
  if (kind === 'syntax') return ['Rewrite it in Markdown, or turn on its switch under `markdown` in site.yml.'];
  return ["A plugin or a template of the old tool made it. Write it into the page's Markdown."];
}
