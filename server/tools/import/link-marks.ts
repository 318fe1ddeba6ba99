// A link can only be written once every file has its name. Until then it stands in the text as a mark, which holds
// its path from the old site's root, or its whole URL if it leaves the site.

import { baseUrlOf, decodeAddress, encodeAddress } from '../../base/addresses.ts';
import { isRecord } from '../../base/problem.ts';

export type LinkUse = 'link' | 'media';

export interface MarkedLink {
  use: LinkUse;
  /** Encoded, with its query and its fragment. */
  url: string;
}

/** Unicode keeps these three characters for a program's own use. */
const OPENINGS: Record<LinkUse, string> = { link: '\uFDD0', media: '\uFDD1' };
const CLOSING = '\uFDD2';
const MARK = /([\uFDD0\uFDD1])([^\uFDD0-\uFDD2]*)\uFDD2/g;
/** Stands in for a site whose host is not known. */
const NO_ORIGIN = 'https://old-site.invalid';

/** So that it can stand in a Markdown link, in a table and in an attribute alike. */
export function safeInMarkdown(url: string): string {
  return url.replace(/[\s"'()<>\\`|]/g, (sign) => encodeURIComponent(sign).replace(/^['()]$/, percentEncoded));
}

function percentEncoded(sign: string): string {
  return `%${sign.charCodeAt(0).toString(16).toUpperCase()}`;
}

export function markLink(url: string, use: LinkUse = 'link'): string {
  return OPENINGS[use] + safeInMarkdown(withoutMarkSigns(url)) + CLOSING;
}

export function withoutMarkSigns(text: string): string {
  return text.replace(/[\uFDD0-\uFDD2]/g, '');
}

/** In a text, or in all the texts of a list or a group. */
export function replaceMarks<Value>(value: Value, replacementOf: (link: MarkedLink) => string): Value {
  const replace = (inner: unknown): unknown => {
    if (Array.isArray(inner)) return inner.map(replace);
    if (isRecord(inner)) return Object.fromEntries(Object.entries(inner).map(([key, item]) => [key, replace(item)]));
    if (typeof inner !== 'string') return inner;
    return inner.replace(MARK, (_, opening: string, url: string) =>
      replacementOf({ use: opening === OPENINGS.link ? 'link' : 'media', url }),
    );
  };
  return replace(value) as Value;
}

export function marksIn(value: unknown): MarkedLink[] {
  const links: MarkedLink[] = [];
  replaceMarks(value, (link) => String(links.push(link)));
  return links;
}

/** A URL from the site's root as its decoded path, and its query and fragment. */
export function splitUrl(url: string): { path: string; suffix: string } {
  const [, written = '', suffix = ''] = /^([^?#]*)(.*)$/s.exec(url) ?? [];
  return { path: decodeAddress(written) ?? written, suffix };
}

/** Tells the old site's own URLs from others. */
export class OldUrls {
  private readonly origin: string;
  private readonly base: string;

  constructor(siteUrl: string | undefined) {
    ({ origin: this.origin, base: this.base } = baseUrlOf(siteUrl ?? NO_ORIGIN));
  }

  /** From the site's root if it is the site's own, and else whole. `from` is the path of the page that has the link. */
  resolve(href: string, from = '/'): string | undefined {
    const url = URL.parse(href.trim(), this.origin + this.base + encodeAddress(from));
    if (!url) return undefined;
    const bareHostOf = ({ host }: URL): string => host.replace(/^www\./, '');
    const isSameHost = /^https?:$/.test(url.protocol) && bareHostOf(url) === bareHostOf(new URL(this.origin));
    if (!isSameHost || !`${url.pathname}/`.startsWith(`${this.base}/`)) return url.href;
    return url.pathname.slice(this.base.length).replace(/^\/*/, '/') + url.search + url.hash;
  }

  /** `undefined` for a link to another site. */
  pathOf(href: string, from?: string): string | undefined {
    const url = this.resolve(href, from);
    return url?.startsWith('/') ? splitUrl(url).path : undefined;
  }

  /** A link within its own page, or to anything but a web address, stays as it is. */
  mark(href: string, use: LinkUse, from?: string): string {
    const url = href.trim().startsWith('#') ? undefined : this.resolve(href, from);
    return url && /^(\/|https?:)/.test(url) ? markLink(url, use) : safeInMarkdown(href.trim());
  }
}

/** By its ending, a file and no page. */
export function namesAFile(path: string): boolean {
  return /\.(?!html?$|php$|aspx?$|xml$)[a-z][a-z\d]{1,4}$|\.7z$/i.test(path);
}
