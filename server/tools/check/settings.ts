// What the settings name, and the site does not have.

import path from 'node:path';
import { isExternal } from '../../base/addresses.ts';
import type { Problem } from '../../base/problem.ts';
import { renderSettingLine } from '../../output/pages/identity.ts';
import type { Context } from '../../output/rendering/context.ts';
import { findRoute } from '../../output/routes.ts';
import type { SidebarEntry } from '../../settings/appearance.ts';
import { isStyleFile } from '../../settings/stylesheets.ts';
import { settingProblem } from '../../site/config.ts';
import { resolveSettingLink } from '../../site/links.ts';
import { inSameLanguage, versionAtPath } from '../../site/versions/version.ts';
import { isShutOut } from '../../site/visibility/audience.ts';

const LOADING_TAG =
  /<(?:script|iframe|form|link(?=[^>]*stylesheet))\b[^>]*?\s(?:src|href|action)=["']?((?:https?:)?\/\/[^\s"'>/]+)/gi;

function urlsIn(entries: SidebarEntry[] = []): (string | undefined)[] {
  return entries.flatMap(({ url, items }) => [url, ...urlsIn(items)]);
}

type LinksByKey = Record<string, (string | undefined)[]>;

/** The links in lines of Markdown, which every reader gets as they are. A menu leaves out what its reader may not see. */
function linksInText(context: Context): LinksByKey {
  const { banner, footer, authors } = context.config.settings;
  const hrefsIn = (text: string | undefined): string[] => (text ? renderSettingLine(text, context).hrefs : []);
  return {
    banner: hrefsIn(banner),
    footer: hrefsIn(footer),
    authors: Object.values(authors).flatMap(({ avatar, url, bio }) => [avatar, url, ...hrefsIn(bio)]),
  };
}

function leadsNowhere(href: string | undefined, context: Context): href is string {
  const { index, config } = context;
  if (href === undefined || isExternal(href) || href.startsWith('#')) return false;
  const { address, edition = index } = resolveSettingLink(index, config, href);
  if (versionAtPath(context, address)) return false;
  return !index.assets.has(address) && !findRoute(context.inEdition(edition), address);
}

/** `anonymous` is one language of the public's site, and `readers` has the private pages too. */
export function privateLinkProblems(anonymous: Context, readers: Context): Problem[] {
  if (isShutOut(anonymous.snapshot)) return [];
  const signedIn = readers.inEdition(inSameLanguage(anonymous.index, readers.index));
  const isPrivate = (href: string | undefined): href is string =>
    leadsNowhere(href, anonymous) && !leadsNowhere(href, signedIn);
  return Object.entries(linksInText(anonymous)).flatMap(([key, hrefs]) =>
    hrefs.filter(isPrivate).map((href) => {
      const message = `\`${href}\` under \`${key}\` is private, and every reader sees the link`;
      const hint = 'Move the link to `nav`, which shows it only to those who may read the page.';
      return settingProblem(anonymous.config, 'warning', [key, href], message, hint);
    }),
  );
}

function linkProblems(context: Context): Problem[] {
  const { config } = context;
  const { nav, sidebar, logo, css, social } = config.settings;
  const written: LinksByKey = {
    nav: urlsIn(nav),
    sidebar: urlsIn(sidebar),
    logo: [logo?.light, logo?.dark],
    css,
    social,
    ...linksInText(context),
  };
  return Object.entries(written).flatMap(([key, hrefs]) =>
    hrefs
      .filter((href) => leadsNowhere(href, context))
      .map((href) => {
        const message = `\`${href}\` under \`${key}\` leads to nothing that readers can see`;
        const hint = isStyleFile(href)
          ? 'Give the path of a file that exists, from site.yml, or a full URL.'
          : "Give a published page's path on the site, a file's path from site.yml, or a full URL.";
        // A link in the bar may be meant for another program on the same host.
        return settingProblem(config, key === 'nav' ? 'warning' : 'error', [key, href], message, hint);
      }),
  );
}

function blockedHostProblems({ config }: Context): Problem[] {
  const { inject, allowHosts, markdown, url } = config.settings;
  if (markdown.html === 'trust') return [];
  const allowed = [...allowHosts, ...(url ? [new URL(url).origin] : [])];
  const covers = (allowedOrigin: string, origin: string): boolean => {
    const [scheme = '', domain] = allowedOrigin.split('*');
    return domain === undefined ? allowedOrigin === origin : origin.startsWith(scheme) && origin.endsWith(domain);
  };
  return [...Object.values(inject).join('\n').matchAll(LOADING_TAG)].flatMap(([, written = '']) => {
    const origin = written.toLowerCase().replace(/^\/\//, 'https://');
    if (allowed.some((allowedOrigin) => covers(allowedOrigin, origin))) return [];
    return settingProblem(
      config,
      'warning',
      ['inject', written],
      `the Content Security Policy blocks what \`inject\` loads from ${origin}`,
      `Add ${origin} to \`allowHosts\`.`,
    );
  });
}

/** The fonts, pictures and imports that the owner's stylesheets name. */
function styleFileProblems({ index, config }: Context): Problem[] {
  const listed = config.settings.css.map((name) => path.resolve(config.content ?? '.', name));
  const named = config.sources.filter((source) => source.stylePath && !listed.includes(source.path));
  return named
    .filter((source) => !index.ownersImages.has(source.path))
    .map(({ label }) => {
      const message = `a stylesheet under \`css\` names ${label}, which does not exist or is in a draft's folder`;
      return settingProblem(
        config,
        'warning',
        ['css'],
        message,
        'Fix the path in the stylesheet. It is relative to the stylesheet.',
      );
    });
}

export function checkSettings(context: Context): Problem[] {
  return [...linkProblems(context), ...styleFileProblems(context), ...blockedHostProblems(context)];
}
