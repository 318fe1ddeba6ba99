// What pages show of signing in. They are shared by a whole audience, so none names its reader.

import { LOGIN, LOGOUT } from '../../base/addresses.ts';
import { lazy } from '../../base/memo.ts';
import { directionOf } from '../../base/text/locale.ts';
import { type Strings, translator } from '../../settings/locales/translator.ts';
import { isSignedIn } from '../../site/visibility/audience.ts';
import type { Context } from '../rendering/context.ts';
import { HTML, type Resource } from '../rendering/resource.ts';
import { Templates } from '../rendering/templates.ts';
import { settingUrl } from './site-links.ts';

/** `to` is the URL to come back to. */
export function signInUrl(to: string, { baseUrl }: Pick<Context, 'baseUrl'>): string {
  return `${baseUrl.base}${LOGIN}?to=${encodeURIComponent(to)}`;
}

/** For the top bar of the page at the URL `to`. */
export function sessionLinkOf(to: string, context: Context): { title: string; url: string } | undefined {
  const { audience, baseUrl, config } = context;
  const t = translator(config.settings);
  if (!isSignedIn(audience)) return { title: t('signIn'), url: signInUrl(to, context) };
  const { proxy } = config.settings.login ?? {};
  return proxy && !proxy.signOut ? undefined : { title: t('signOut'), url: baseUrl.base + LOGOUT };
}

export interface SignInPage {
  status: number;
  message?: keyof Strings;
  /** The URL to come back to. */
  to: string;
  offers: 'password' | 'sign-in' | 'sign-out' | 'nothing';
}

const ownTemplates = lazy(() => new Templates());

/** It shows nothing of the site but its name and its logo, so the owner's templates have no part in it. */
export function signInPage({ status, message, to, offers }: SignInPage, context: Context): Resource {
  const { config, baseUrl, bundles } = context;
  const { locale, theme, skin, logo } = config.settings;
  const t = translator(config.settings);
  const bundle = (name: string): string => baseUrl.base + bundles.addressOf(name);
  const links = {
    'sign-in': { title: t('signIn'), url: signInUrl(to, context) },
    'sign-out': { title: t('signOut'), url: baseUrl.base + LOGOUT },
  };
  const body = ownTemplates().render('sign-in', {
    t,
    site: { title: config.siteTitle, lang: locale, dir: directionOf(locale), theme, skin },
    logo: logo && settingUrl(logo.light, context),
    icon: bundle('icon.svg'),
    earlyScript: bundle('early.js'),
    styles: ['site.css', 'sign-in.css'].map(bundle),
    message: message && t(message),
    form: offers === 'password' ? { action: baseUrl.base + LOGIN, to } : undefined,
    link: offers === 'sign-in' || offers === 'sign-out' ? links[offers] : undefined,
  });
  return { status, type: HTML, body, noindex: true };
}
