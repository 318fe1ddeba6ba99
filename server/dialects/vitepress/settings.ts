// Turns a VitePress config into our settings.

import { HOME } from '../../base/addresses.ts';
import type { SettingsInput } from '../../settings/schema.ts';
import type { Navigation } from '../project/dialect.ts';
import type { Page } from '../project/page.ts';
import { markdownLine, plainWords, safeUrl, siteUrl, socialLinks } from '../project/settings.ts';
import { Values } from '../reading/values.ts';
import type { Locale, VitePressConfig } from './config.ts';
import { navIn, sidebarIn } from './nav.ts';

function logoOf(logo: Values): { light: string; dark?: string } | undefined {
  const urlOf = (image: Values): string | undefined =>
    safeUrl(image.text() ?? image.at('src').text())?.replace(/^(?!\/|https?:)/, '/');
  const light = urlOf(logo.at('light')) ?? urlOf(logo);
  return light ? { light, dark: urlOf(logo.at('dark')) } : undefined;
}

function footerOf(footer: Values): string | undefined {
  return markdownLine(['message', 'copyright'].flatMap((key) => footer.at(key).texts()).join(' · '));
}

export function settingsOf({ values, rootLanguage, rootLocale, translations }: VitePressConfig): SettingsInput {
  const { theme } = rootLocale;
  const markdown = values.at('markdown');
  const textAt = (key: string): string | undefined =>
    plainWords(rootLocale.values.at(key).text() ?? values.at(key).text());
  const hostname = values.at('sitemap', 'hostname').text();
  const social = theme('socialLinks').list();
  return {
    title: plainWords(theme('siteTitle').text()) ?? textAt('title'),
    description: textAt('description'),
    locale: rootLanguage,
    url: siteUrl(hostname?.replace(/^(https?:\/\/[^/]+).*/, '$1'), values.at('base').text()),
    logo: logoOf(theme('logo')),
    theme: /dark$/.test(values.at('appearance').text() ?? '') ? 'dark' : undefined,
    social: socialLinks(social.map((item) => new Values(item.raw()).at('link').text())),
    footer: footerOf(values.with({ footer: theme('footer').raw() }, 'themeConfig').at('footer')),
    editUrl: theme('editLink').at('pattern').text()?.replace(':path', ':doc'),
    docsPath: HOME,
    addressStyle: values.at('cleanUrls').flag() ? 'plain' : 'html',
    languages: translations.length > 0 ? [rootLanguage, ...translations.map(({ key }) => key)] : undefined,
    markdown: {
      attributes: true,
      badges: true,
      math: markdown.at('math').exists(),
      lineNumbers: markdown.at('lineNumbers').flag(),
      breaks: markdown.at('breaks').flag(),
    },
  };
}

/** The menus and sidebars, which name pages. */
export function navigationOf(pages: Page[], { rootLanguage, rootLocale, translations }: VitePressConfig): Navigation {
  const menusOf = ({ key, theme }: Locale) => {
    const nav = theme('nav');
    return { nav: navIn(nav, pages), ...sidebarIn(theme('sidebar'), nav, pages, key || undefined) };
  };
  const first = menusOf(rootLocale);
  const others = translations.map((locale) => ({ ...locale, ...menusOf(locale) }));
  const languages = [
    { lang: rootLanguage, label: rootLocale.values.at('label').text() },
    ...others.map(({ key, values, nav }) => {
      values.ignore('lang dir link');
      return {
        lang: key,
        nav,
        label: values.at('label').text(),
        title: plainWords(values.at('title').text()),
        description: plainWords(values.at('description').text()),
      };
    }),
  ];
  return {
    sidebar: first.items,
    sidebars: Object.fromEntries(others.flatMap(({ key, items }) => (items ? [[key, items]] : []))),
    settings: { nav: first.nav, sidebarTabs: first.hasSeveral, ...(others.length > 0 && { languages }) },
  };
}
