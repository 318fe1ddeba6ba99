import { absoluteUrlOf, joinAddress, markdownAddress, urlOf } from '../../base/addresses.ts';
import { translator } from '../../settings/locales/translator.ts';
import type { Article } from '../../site/model.ts';
import { isMarkedPrivate } from '../../site/visibility/access.ts';
import type { Context } from '../rendering/context.ts';

/** Words that stay words in Markdown. */
export function asText(words: string): string {
  return words.replace(/\s+/g, ' ').replace(/[\\[\]<>`*]/g, '\\$&');
}

/** With its origin, where the site knows that. */
export function fullUrlOf(address: string, { config, baseUrl }: Context): string {
  const url = (config.settings.url ? absoluteUrlOf : urlOf)(address, baseUrl);
  return url.replaceAll('(', '%28').replaceAll(')', '%29');
}

/** An older version has its own `llms.txt`, among its docs. */
export function ownAddressOf(file: string, { older, index }: Pick<Context, 'older' | 'index'>): string {
  return older ? joinAddress(index.sections.docs, file.slice(1)) : file;
}

export function listItem(title: string, address: string, context: Context, description?: string): string {
  return `- [${asText(title)}](${fullUrlOf(address, context)})${description ? `: ${asText(description)}` : ''}\n`;
}

export function articleItem(article: Article, context: Context): string {
  const { title, address, entry } = article;
  const mark = isMarkedPrivate(article) ? ` · ${translator(context.config.settings)('private')}` : '';
  return listItem(title + mark, markdownAddress(address), context, entry.header.description);
}
