// Helps a dialect turn the other tool's settings into ours.
import { decodeHTML } from 'entities/decode';
import { InputError } from '../../base/problem.ts';
import { htmlToText } from '../../markdown/plain-text.ts';
import { type DialectName, SETTINGS_FILES, TOOL_TITLES } from '../../settings/dialect-names.ts';
import { parseSettings } from '../../settings/parse.ts';
import type { SettingsInput } from '../../settings/schema.ts';
import { detectDialect } from '../detect.ts';
import type { Findings } from '../reading/findings.ts';
import type { Opening } from './dialect.ts';

/** The old site showed these players, and the dialects write them. */
const VIDEO_HOSTS = ['www.youtube.com', 'www.youtube-nocookie.com', 'player.vimeo.com'];

/** The tool's file of settings. Throws where there is none. */
export function settingsFileOf(dialect: DialectName, { files, folder }: Opening): string {
  const names = SETTINGS_FILES[dialect];
  const file = files.find(...names);
  if (file) return file;
  const other = detectDialect(folder);
  const below = files.list('.').find((name) => files.find(...names.map((own) => `${name}/${own}`)));
  const hints = [
    other && other !== dialect && `This looks like a project of ${TOOL_TITLES[other]}: give --from ${other}.`,
    below && `There is one in ${below}/: give that folder.`,
  ];
  const hint = hints.find(Boolean) || `Give the folder in which ${TOOL_TITLES[dialect]} is run.`;
  throw new InputError('there is no such file, under any of its names', hint, 1, names[0]);
}

/** Leaves out, with a warning, each value that our schema refuses. */
export function validSettings(given: SettingsInput, findings: Findings, file: string): SettingsInput {
  const valid = Object.entries(given).filter(([key, value]) => {
    try {
      return value !== undefined && parseSettings({ [key]: value });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const message = `what this file says cannot be used: ${error.message.slice(0, 200)}`;
      findings.warn(message, `Fix it, or set \`${key}\` in site.yml.`, { file, line: 1 });
      return false;
    }
  });
  return Object.fromEntries(valid);
}

export function withVideoHosts(settings: SettingsInput): SettingsInput {
  return { ...settings, markdown: { frameHosts: VIDEO_HOSTS, ...settings.markdown } };
}

/** `undefined` for an address that could run script. Links in our own settings are trusted, and these are not. */
export function safeUrl(url: string | undefined): string | undefined {
  const written = url?.trim();
  return written && /^(https?:|mailto:|tel:|[^:&\\]*$|\/)/i.test(written) ? written : undefined;
}

export function socialLinks(urls: (string | undefined)[]): string[] {
  return [
    ...new Set(
      urls.filter((url): url is string => /^(https?:\/\/|mailto:)\S+$/i.test(url ?? '') && URL.canParse(url ?? '')),
    ),
  ];
}

/** The words of a title or a description, which other tools let hold HTML. */
export function plainWords(html: string | undefined): string | undefined {
  return html && (htmlToText(html).replace(/\s+/g, ' ').trim() || undefined);
}

const LINK = /<a\s[^<>]*?href=["']([^"'<>]*)["'][^<>]*>(.{0,300}?)<\/a>|\[([^[\]]{1,300})\]\(([^()\s]{1,500})\)/gis;

/** A line of HTML or Markdown as a `footer` or a `banner`: its words and its links, and nothing that could run. */
export function markdownLine(written: string | undefined): string | undefined {
  const words = (html: string): string =>
    htmlToText(html.replace(/<(script|style)\b.*?<\/\1>|<br\s*\/?>/gis, ' ')).replace(/[\\<>[\]&*_`{$~]/g, '\\$&');
  const text = written?.slice(0, 5000) ?? '';
  let line = '';
  let at = 0;
  for (const { 0: whole, 1: href, 2: label, 3: otherLabel, 4: otherHref, index } of text.matchAll(LINK)) {
    const url = safeUrl(decodeHTML(href ?? otherHref ?? ''));
    const shown = words(label ?? otherLabel ?? '');
    line +=
      words(text.slice(at, index)) + (url ? `[${shown}](<${url.replace(/[<>\\\s]/g, encodeURIComponent)}>)` : shown);
    at = index + whole.length;
  }
  return (line + words(text.slice(at))).replace(/\s+/g, ' ').trim() || undefined;
}

export interface NavLink {
  title: string | undefined;
  url: string | undefined;
  items?: NavLink[];
}

/** Our menus have two levels, so deeper ones are spread out. */
export function navOf(links: NavLink[]): SettingsInput['nav'] {
  const flat = ({ title, url, items = [] }: NavLink): { title: string; url: string }[] => {
    const [words, safe] = [plainWords(title), safeUrl(url)];
    return [...(words && safe ? [{ title: words, url: safe }] : []), ...items.flatMap(flat)];
  };
  const nav = links.flatMap((link): { title: string; url?: string; items?: { title: string; url: string }[] }[] => {
    const items = (link.items ?? []).flatMap(flat);
    const title = plainWords(link.title);
    return title && items.length > 0 ? [{ title, items: flat(link).filter(({ url }) => url !== '#') }] : flat(link);
  });
  return nav.length > 0 ? nav : undefined;
}

/** Our `url`. A tool that knows only the path leaves the host to be given. */
export function siteUrl(origin: string | undefined, base = ''): string | undefined {
  const path = `/${base}/`.replace(/\/+/g, '/').replace('/./', '/');
  const whole = origin?.trim().replace(/^\/\//, 'https://');
  if (whole && /^https?:\/\/[^/]/i.test(whole) && URL.canParse(whole)) return whole.replace(/\/+$/, '') + path;
  return path === '/' ? undefined : `${UNKNOWN_ORIGIN}${path}`;
}

export const UNKNOWN_ORIGIN = 'http://localhost:3000';

export function isLanguageTag(tag: string | undefined): tag is string {
  try {
    return /^[a-z]{2,3}([-_]\w+)*$/i.test(tag ?? '') && Boolean(new Intl.Locale((tag ?? '').replaceAll('_', '-')));
  } catch {
    return false;
  }
}
