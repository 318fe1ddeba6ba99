// A front page, from `hero` and `features` in a header. They are a writer's text, so nothing in them is trusted.

import { isServedType } from '../../base/file-names.ts';
import { iconSvg } from '../../base/icons.ts';
import { isRecord } from '../../base/problem.ts';
import { attributesHtml, escapeHtml } from '../../base/text/escape.ts';
import { runsScript } from '../../markdown/html/policy.ts';
import { descriptionOf } from '../../site/facts.ts';
import type { Article } from '../../site/model.ts';
import type { Context } from '../rendering/context.ts';
import type { Resource } from '../rendering/resource.ts';
import { linkResolver, textOptions } from '../rendering/text-options.ts';
import { articleData, articleMeta } from './article.ts';
import { cardsIfEmpty } from './docs.ts';
import { failurePage } from './errors.ts';
import { renderPage } from './layout.ts';

type Fields = Record<string, unknown>;
type UrlOf = (written: unknown, kind: 'link' | 'media') => string | undefined;

function groupsIn(value: unknown): Fields[] {
  return Array.isArray(value) ? value.filter(isRecord) : [];
}

function textOf(value: unknown): string | undefined {
  return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
}

/** Other tools use these two keys for a picture's name or a list of words, which make no landing page. */
export function isLandingPage({ entry, kind }: Article): boolean {
  const { hero, features } = entry.header.yaml;
  const hasHero = isRecord(hero) && ['name', 'text', 'tagline', 'actions'].some((key) => hero[key]);
  return (
    kind !== 'post' && (hasHero || groupsIn(features).some(({ title, details, link }) => title && (details || link)))
  );
}

function heroOf(hero: Fields, urlOf: UrlOf) {
  const image = isRecord(hero.image) ? hero.image : { src: hero.image };
  const light = urlOf(image.light ?? image.src, 'media');
  const actions = groupsIn(hero.actions).flatMap(({ text, link, url: otherLink, theme }, i) => {
    const url = urlOf(link ?? otherLink, 'link');
    return url && textOf(text)?.trim() !== ''
      ? [{ text: textOf(text) ?? textOf(link), url, primary: theme ? theme === 'brand' : i === 0 }]
      : [];
  });
  return {
    name: textOf(hero.name),
    text: textOf(hero.text),
    tagline: textOf(hero.tagline),
    image: light && { light, dark: urlOf(image.dark, 'media') ?? light, alt: textOf(image.alt) ?? '' },
    actions,
  };
}

/** A name from the icon sets, a picture, or an emoji. */
function iconHtml(icon: unknown, urlOf: UrlOf): string | undefined {
  const written = textOf(isRecord(icon) ? (icon.src ?? icon.light) : icon);
  if (written === undefined) return undefined;
  if (isServedType(written))
    return `<img${attributesHtml({ src: urlOf(written, 'media'), alt: '', width: 24, height: 24, sizes: '24px' })}>`;
  const name = /^:?([a-z][a-z\d-]*):?$/.exec(written)?.[1];
  return name ? (iconSvg(name) ?? iconSvg(`lucide-${name}`)) : escapeHtml(written);
}

/** A line of Markdown, which is sanitised as the body is. */
function lineHtml(text: string | undefined, article: Article, context: Context): string | undefined {
  if (text === undefined) return undefined;
  const options = { ...textOptions(article, context, 'page'), title: undefined, data: undefined };
  const { html } = context.bodies.runner.renderSync(text.replace(/\s+/g, ' '), options);
  return /^<p>(.*)<\/p>\n$/.exec(html)?.[1] ?? escapeHtml(text);
}

/** `onLink` hears of each address as written. */
export function landingData(
  article: Article,
  context: Context,
  onLink?: (href: string, kind: 'link' | 'media') => void,
) {
  const { hero, features } = article.entry.header.yaml;
  const resolve = linkResolver(article, context, 'page');
  const urlOf: UrlOf = (written, kind) => {
    const href = textOf(written);
    if (href === undefined || runsScript(href, kind)) return undefined;
    onLink?.(href, kind);
    return resolve(href);
  };
  return {
    hero: isRecord(hero) ? heroOf(hero, urlOf) : undefined,
    features: groupsIn(features).map(({ title, details, link, url, icon }) => ({
      title: textOf(title),
      details: textOf(details),
      detailsHtml: lineHtml(textOf(details), article, context),
      url: urlOf(link ?? url, 'link'),
      icon: iconHtml(icon, urlOf),
      /** As written, where no icon has that name. */
      unknownIcon: iconHtml(icon, () => '') === undefined ? textOf(icon) : undefined,
    })),
  };
}

export async function landingPage(article: Article, context: Context): Promise<Resource> {
  const body = await context.bodies.render(article, context, 'page');
  if (body.failed) return failurePage(context);
  let hasLinks = false;
  const landing = landingData(article, context, (_, kind) => {
    hasLinks ||= kind === 'link';
  });
  const { hero } = article.entry.header.yaml;
  const meta = articleMeta(article, body, context, {});
  const tagline = isRecord(hero) ? textOf(hero.tagline ?? hero.text) : undefined;
  const description = descriptionOf(article.entry, context.config) ?? tagline ?? meta.description;
  const children = hasLinks ? [] : cardsIfEmpty(article, body, context);
  return renderPage(
    context,
    'landing',
    { ...meta, description, linkedData: undefined },
    { ...(await articleData(article, body, context)), ...landing, children },
  );
}
