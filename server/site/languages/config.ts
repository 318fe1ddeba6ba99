// Each language has the site's config, with its own settings laid over it.
import { memoise } from '../../base/memo.ts';
import type { LanguageSettings } from '../../settings/languages.ts';
import { DEFAULT_LOCALE, type Settings } from '../../settings/schema.ts';

interface LanguageConfig {
  settings: Settings;
  siteTitle: string;
}

/** The first language's config is the site's own. */
export interface WithLanguages extends LanguageConfig {
  /** For each language after the first. */
  translations: LanguageConfig[];
}

function configOf(site: LanguageConfig, { lang, label: _label, ...own }: LanguageSettings): LanguageConfig {
  const { locale } = site.settings;
  // `locale: en-GB` says more than `en` does.
  const isRefined = locale !== DEFAULT_LOCALE && locale.toLowerCase().startsWith(`${lang.toLowerCase()}-`);
  return {
    settings: { ...site.settings, ...own, locale: isRefined ? locale : lang },
    siteTitle: own.title ?? site.siteTitle,
  };
}

export function withLanguages(site: LanguageConfig): WithLanguages {
  const [first = site, ...translations] = site.settings.languages.map((language) => configOf(site, language));
  return { ...first, translations };
}

const configsOf = memoise((config: WithLanguages) => [
  config,
  ...config.translations.map((own) => ({ ...config, ...own })),
]);

/** In the order of `languages`. They are the same objects each time, since caches are kept by them. */
export function configsByLanguage<Config extends WithLanguages>(config: Config): Config[] {
  return configsOf(config) as Config[];
}
