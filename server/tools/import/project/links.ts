// Marks the links of a project's pages, by where the site takes each of them today.

import { isExternal } from '../../../base/addresses.ts';
import { isRecord } from '../../../base/problem.ts';
import { replaceSpans } from '../../../base/text/spans.ts';
import { confirmedAmong, type LinkCandidate } from '../../../markdown/facts/link-candidates.ts';
import { runSync } from '../../../markdown/task.ts';
import type { Context } from '../../../output/rendering/context.ts';
import { linkResolver } from '../../../output/rendering/text-options.ts';
import { readerOf } from '../../../site/facts.ts';
import { isLink } from '../../../site/header-links.ts';
import { leadsToFile, resolveLink } from '../../../site/links.ts';
import type { Article } from '../../../site/model.ts';
import { markLink, withoutMarkSigns } from '../link-marks.ts';

const REMOTE_PICTURE = /^https?:\/\/[^?#]+\.(png|jpe?g|gif|webp|avif|svg)([?#]|$)/i;

function placesOf(text: string, href: string): LinkCandidate[] {
  const places: LinkCandidate[] = [];
  for (let from = text.indexOf(href); from !== -1; from = text.indexOf(href, from + 1))
    places.push({ from, to: from + href.length, href, isWiki: false });
  return places;
}

export class PageLinks {
  private readonly article: Article;
  private readonly context: Context;

  constructor(article: Article, context: Context) {
    this.article = article;
    this.context = context;
  }

  markedBody(): string {
    const body = withoutMarkSigns(this.article.entry.split.body);
    const reader = readerOf(this.context.config);
    const { links } = runSync(reader.read(body));
    const pictures = new Set(links.map(({ href }) => href).filter((href) => REMOTE_PICTURE.test(href)));
    const remote = [...pictures].flatMap((href) => placesOf(body, href)).sort((a, b) => a.from - b.from);
    const places = [
      ...reader.placeLinks(body, links).filter(({ isWiki }) => !isWiki),
      ...confirmedAmong(remote, body, (marked) => runSync(reader.read(marked)).links),
    ];
    places.sort((a, b) => a.from - b.from);
    return replaceSpans(body, places, ({ href, from, to }) => this.markOf(href) ?? body.slice(from, to));
  }

  /** A value that leads to nothing may be no link, and stays. */
  markedValues<Value>(value: Value, key = ''): Value {
    if (Array.isArray(value)) return value.map((item) => this.markedValues(item, key)) as Value;
    if (isRecord(value))
      return Object.fromEntries(
        Object.entries(value).map(([name, inner]) => [name, this.markedValues(inner, name)]),
      ) as Value;
    if (typeof value !== 'string') return value;
    const { index, baseUrl } = this.context;
    const isKnown = isLink({ key, value }) && leadsToFile(index, resolveLink(index, this.article, value, baseUrl.base));
    return (((isKnown || (key === 'image' && isExternal(value))) && this.markOf(value)) ||
      withoutMarkSigns(value)) as Value;
  }

  private markOf(href: string): string | undefined {
    if (REMOTE_PICTURE.test(href)) return markLink(href, 'media');
    if (/^(#|siteurl(?![^/?#]))/.test(href)) return undefined;
    const { base } = this.context.baseUrl;
    const url = linkResolver(this.article, this.context, 'page')(href);
    return `${url}/`.startsWith(`${base}/`) && !isExternal(url) ? markLink(url.slice(base.length) || '/') : undefined;
  }
}
