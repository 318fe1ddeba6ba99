// Put into the finished page, so that it works with any template that the owner has overridden.

import { isExternal } from '../../base/addresses.ts';
import { memoise } from '../../base/memo.ts';
import { readableForm } from '../../base/text/colour.ts';
import { attributesHtml } from '../../base/text/escape.ts';
import type { Settings } from '../../settings/schema.ts';
import type { Context } from '../rendering/context.ts';
import { settingUrl } from './site-links.ts';

const accentStyle = memoise(({ accent }: Settings): string => {
  if (accent === undefined) return '';
  // `:root` is doubled, so that the rule beats a skin's own accent.
  return `<style>:root:root{--fl-accent:light-dark(${readableForm(accent, 'light')},${readableForm(accent, 'dark')})}</style>\n`;
});

function stylesheetLinks(context: Context, mayAskOtherHosts: boolean): string {
  const names = context.config.settings.css.filter((name) => mayAskOtherHosts || !isExternal(name));
  return names
    .map((name) => `<link${attributesHtml({ rel: 'stylesheet', href: settingUrl(name, context) })}>\n`)
    .join('');
}

function insertBefore(html: string, at: number, addition: string | undefined): string {
  if (!addition) return html;
  return at === -1 ? html + addition : html.slice(0, at) + addition + html.slice(at);
}

/** `injects` is false for a page that no other host may hear of. */
export function withOwnersHtml(
  page: string,
  context: Context,
  { injects, isPost }: { injects: boolean; isPost: boolean },
): string {
  const { settings } = context.config;
  const { head = '', afterPost, bodyEnd } = injects ? settings.inject : {};
  const forHead = accentStyle(settings) + stylesheetLinks(context, injects) + head;
  let html = page;
  // From the end backwards, so that nothing is looked for in what was just put in.
  const bodyEndAt = bodyEnd || afterPost ? html.lastIndexOf('</body>') : -1;
  const mainEndAt = isPost && afterPost ? html.lastIndexOf('</main>') : -1;
  const headEndAt = forHead ? html.indexOf('</head>') : -1;
  html = insertBefore(html, bodyEndAt, bodyEnd);
  if (isPost) html = insertBefore(html, mainEndAt === -1 ? bodyEndAt : mainEndAt, afterPost);
  return insertBefore(html, headEndAt, forHead);
}
