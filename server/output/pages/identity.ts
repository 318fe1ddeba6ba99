// What the settings say about who the site and its authors are, as templates get it.

import { AUTHORS, termAddress } from '../../base/addresses.ts';
import { slugify } from '../../base/file-names.ts';
import { memoise } from '../../base/memo.ts';
import { MarkdownRunner } from '../../markdown/threads/runner.ts';
import { translator } from '../../settings/locales/translator.ts';
import type { Config } from '../../site/config.ts';
import type { Context } from '../rendering/context.ts';
import { markdownConfigOf } from '../rendering/text-options.ts';
import { settingUrl } from './site-links.ts';
import { type SocialLink, socialLink } from './social.ts';

export interface Identity {
  logo: Record<'light' | 'dark', string> | undefined;
  social: SocialLink[];
  /** HTML. */
  banner: string | undefined;
  footer: string | undefined;
}

export interface AuthorProfile {
  name: string;
  /** HTML. */
  bio: string | undefined;
  avatar: string | undefined;
  url: string | undefined;
}

/** The settings are the owner's, so HTML in them is not sanitised. */
const runnerFor = memoise((config: Config) => {
  const base = markdownConfigOf(config);
  const markdown = { ...base.markdown, html: 'trust', includeFiles: false } as const;
  return new MarkdownRunner({ ...base, markdown, plugins: [] }, { cacheFolder: undefined, usesThreads: false });
});

export function renderSettingLine(text: string, context: Context): { html: string; hrefs: string[] } {
  const { html, links } = runnerFor(context.config).renderSync(text, {
    resolve: (href) => settingUrl(href, context),
    dropsComments: true,
  });
  const inline = html
    .trim()
    .replace(/^<p>|<\/p>$/g, '')
    .replaceAll('</p>\n<p>', '<br>');
  return { html: inline, hrefs: links.map(({ href }) => href) };
}

function lineHtml(text: string | undefined, context: Context): string | undefined {
  return text && renderSettingLine(text, context).html;
}

export function identityOf(context: Context): Identity {
  const { logo, social, banner, footer } = context.config.settings;
  return {
    logo: logo && { light: settingUrl(logo.light, context), dark: settingUrl(logo.dark ?? logo.light, context) },
    social: social.map((url) => socialLink(settingUrl(url, context), translator(context.config.settings)('feed'))),
    banner: lineHtml(banner, context),
    footer: lineHtml(footer, context),
  };
}

function settingsOfAuthor(name: string, { config }: Context): Config['settings']['authors'][string] | undefined {
  const address = termAddress(AUTHORS, slugify(name));
  return Object.entries(config.settings.authors).find(([key]) => termAddress(AUTHORS, slugify(key)) === address)?.[1];
}

export function avatarOf(name: string, context: Context): string | undefined {
  const avatar = settingsOfAuthor(name, context)?.avatar;
  return avatar && settingUrl(avatar, context);
}

export function authorProfile(name: string, context: Context): AuthorProfile {
  const { bio, url } = settingsOfAuthor(name, context) ?? {};
  return { name, bio: lineHtml(bio, context), avatar: avatarOf(name, context), url: url && settingUrl(url, context) };
}
