// What a page of a site in several languages says of the others.
import { absoluteUrlOf, urlOf } from '../../base/addresses.ts';
import { attributesHtml, escapeHtml } from '../../base/text/escape.ts';
import { directionOf } from '../../base/text/locale.ts';
import { translator } from '../../settings/locales/translator.ts';
import { alternatesOf, switchTarget } from '../../site/languages/alternates.ts';
import { counterpartOf, firstEdition } from '../../site/languages/editions.ts';
import { outdatedSince } from '../../site/languages/outdated.ts';
import type { Article, SiteIndex } from '../../site/model.ts';
import { baseUrlFor } from '../../site/page-addresses.ts';
import type { Context } from '../rendering/context.ts';

export interface LanguageLink {
  lang: string;
  title: string;
  url: string;
  current: boolean;
}

/** Those that ship are written out, since loading each language's data would delay the first page. */
const names = new Map(
  Object.entries({
    ar: 'العربية',
    de: 'Deutsch',
    en: 'English',
    es: 'Español',
    fr: 'Français',
    ja: '日本語',
    ko: '한국어',
    pt: 'Português',
    ru: 'Русский',
    zh: '中文',
  }),
);

/** What a language calls itself. */
function nameOf(lang: string): string {
  const known = names.get(lang);
  if (known) return known;
  const name = new Intl.DisplayNames([lang, 'en'], { type: 'language' }).of(lang) ?? lang;
  names.set(lang, name.charAt(0).toLocaleUpperCase(lang) + name.slice(1));
  return nameOf(lang);
}

function urlIn(edition: SiteIndex, address: string, { config, baseUrl }: Context): string {
  return urlOf(address, baseUrlFor(edition, config, baseUrl));
}

/** For the switcher. */
export function languageLinks(address: string | undefined, context: Context): LanguageLink[] {
  const { index, config } = context;
  return index.editions.map((edition, i) => {
    const { lang = '', label } = config.settings.languages[i] ?? {};
    const url = urlIn(edition, switchTarget(index, address, edition), context);
    return { lang, title: label ?? nameOf(lang), url, current: edition === index };
  });
}

/** For `hreflang`, in a page and in the sitemap. */
export function alternateLinks(
  address: string,
  context: Context,
  isAbsolute: boolean,
): { lang: string; url: string }[] {
  if (context.index.editions.length === 0) return [];
  const origin = isAbsolute ? context.baseUrl.origin : '';
  const alternates = alternatesOf(context.index, address);
  const links = alternates.map(({ edition, address: own }) => ({
    lang: edition.lang ?? '',
    url: origin + urlIn(edition, own, context),
  }));
  const [first] = links;
  return first && alternates[0]?.edition === firstEdition(context.index)
    ? [...links, { ...first, lang: 'x-default' }]
    : links;
}

/** That of an original which stands in for a translation is the original's own. */
export function canonicalUrl(address: string, { index, config, baseUrl }: Context): string {
  const article = index.articles.get(address);
  const first = firstEdition(index);
  const original = article?.isFallback ? counterpartOf(article, first) : undefined;
  return original
    ? absoluteUrlOf(original.address, baseUrlFor(first, config, baseUrl))
    : absoluteUrlOf(address, baseUrl);
}

/** The language of an article's own text, where it is not the page's. */
export function fallbackLanguage(
  { isFallback, entry }: Article,
  context: Context,
): { lang: string; dir: string } | undefined {
  const lang = isFallback ? (entry.header.lang ?? firstEdition(context.index).lang) : undefined;
  return lang ? { lang, dir: directionOf(lang) } : undefined;
}

/** It goes before the text, so that it shows in any template. Empty for an article that needs none. */
export function translationNotice(article: Article, context: Context): string {
  const { index, config, commitDays } = context;
  const first = firstEdition(index);
  // Nothing may tell of an original that is hidden or unlisted.
  const original = outdatedSince(article, commitDays) ? counterpartOf(article, first) : undefined;
  if (!article.isFallback && !original) return '';
  const t = translator(config.settings);
  const { locale } = config.settings;
  const link = original && attributesHtml({ href: urlIn(first, original.address, context), hreflang: first.lang });
  const words = link
    ? `${escapeHtml(t('outdated'))} <a${link}>${escapeHtml(t('readOriginal'))}</a>`
    : escapeHtml(t('notTranslated'));
  return `<p${attributesHtml({ class: 'translation-notice', role: 'note', lang: locale, dir: directionOf(locale) })}>${words}</p>\n`;
}
