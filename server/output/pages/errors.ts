import { nearest } from '../../base/text/nearest.ts';
import { translator } from '../../settings/locales/translator.ts';
import type { Article } from '../../site/model.ts';
import type { Context } from '../rendering/context.ts';
import type { Resource } from '../rendering/resource.ts';
import { renderPage } from './layout.ts';
import { withPictures } from './pictures/index.ts';
import { signInUrl } from './session.ts';
import { linkToArticle } from './summary.ts';

const SUGGESTIONS = 3;

function lastSegment(address: string): string {
  return address.slice(address.lastIndexOf('/') + 1);
}

/** Compares last segments, which also finds a page that has moved to another folder. */
export function nearArticles(address: string, articles: Iterable<Article>): Article[] {
  const wanted = lastSegment(address.replace(/(\/index)?(\.html?|\.md)?\/?$/i, '')).slice(0, 100);
  if (wanted.length < 3) return [];
  const all = [...articles];
  const names = nearest(wanted, new Set(all.map((article) => lastSegment(article.address))), SUGGESTIONS);
  const near = names.flatMap((name) => all.filter((article) => lastSegment(article.address) === name));
  // An address that was cut short, as mail programs do.
  const longer =
    wanted.length > 4 ? all.filter((article) => lastSegment(article.address).startsWith(wanted.toLowerCase())) : [];
  return [...new Set([...near, ...longer])].slice(0, SUGGESTIONS);
}

/** A hidden page's 404 says nothing that an absent one's does not. Signing in leads back to the URL `asked`. */
export function notFoundPage(context: Context, address: string, asked?: string): Promise<Resource> {
  const suggestions = nearArticles(address, context.index.listed.values()).map((article) =>
    linkToArticle(article, context),
  );
  const title = translator(context.config.settings)('notFound');
  // A link that names a private page's file stays as written for those who may not see it. They want the page.
  const url = asked?.replace(/(?<=[^/])(\/index)?\.md$/, '');
  const data = { suggestions, signInUrl: context.audience && url !== undefined ? signInUrl(url, context) : undefined };
  return withPictures(renderPage(context, '404', { title, status: 404, backTo: url }, data), context);
}

/** `detail` is shown in dev mode only. */
export function failurePage(context: Context, detail?: string): Resource {
  const title = translator(context.config.settings)('failed');
  return renderPage(context, '500', { title, status: 500 }, { detail: context.dev ? detail : undefined });
}
