// What the tools answer. All of it comes from the reader's own context, as the site's pages do.

import { articlesOfMarkdown, decodeAddress, HOME, LLMS } from '../../base/addresses.ts';
import { LIMITS } from '../../base/limits.ts';
import { InputError, messageOf } from '../../base/problem.ts';
import { htmlToText } from '../../markdown/plain-text.ts';
import { asText, listItem } from '../../output/agents/links.ts';
import { listedSectionsOf } from '../../output/agents/llms.ts';
import { markdownMakerOf, titledMarkdownOf } from '../../output/agents/markdown.ts';
import { search } from '../../output/api/search.ts';
import { type Context, enterLanguage } from '../../output/rendering/context.ts';
import { chooseEdition, type EditionNames } from '../../output/rendering/editions.ts';
import type { Publisher } from '../../output/rendering/publisher.ts';
import { addressOfRequest, findRoute } from '../../output/routes.ts';
import { RESULTS_A_PAGE } from '../../output/search/query/results.ts';
import { versionAtPath } from '../../site/versions/version.ts';

export interface Choice extends EditionNames {
  /** Of a long answer, from 1. */
  page?: number;
}

function wayToNext(page: number): string {
  return `\n\n(There is more. Ask again with page: ${page + 1}.)`;
}

/** One part of a long text. Each but the last ends with a line, where one ends near enough. */
function partOf(text: string, { page = 1 }: Choice): string {
  const startOf = (part: number): number => {
    const at = (part - 1) * LIMITS.mcpAnswerLength;
    const lineStart = text.lastIndexOf('\n', at - 1) + 1;
    return at < text.length && at - lineStart < 1000 ? Math.min(lineStart, at) : at;
  };
  if (page > 1 && startOf(page) >= text.length)
    throw new InputError(`there is no page ${page} of this answer`, 'Ask for an earlier one.');
  const end = startOf(page + 1);
  return text.slice(startOf(page), end).toWellFormed() + (end < text.length ? wayToNext(page) : '');
}

export class Library {
  private readonly context: Context;
  private readonly publisher: Publisher;

  constructor(context: Context, publisher: Publisher) {
    this.context = context;
    this.publisher = publisher;
  }

  get title(): string {
    return this.context.config.siteTitle;
  }

  get hasSearch(): boolean {
    return this.context.config.settings.search;
  }

  describe(): string {
    const { config, index, versions } = this.context;
    const lines = [
      [this.title, config.settings.description].filter(Boolean).join(': '),
      index.editions.length > 0 && `Languages: ${index.editions.map(({ lang }) => lang).join(', ')}`,
      versions.length > 0 && `Older versions: ${versions.map(({ name }) => name).join(', ')}`,
    ];
    return lines.filter(Boolean).join('\n');
  }

  logFailure(error: unknown): void {
    this.publisher.site.logger({ event: 'failure', message: `A tool of /mcp has failed: ${messageOf(error)}` });
  }

  async search(query: string, choice: Choice): Promise<string> {
    const context = await this.chosen(choice);
    const { page = 1 } = choice;
    const { results, total, partial } = await search(context, { query, page, kind: undefined, refusal: undefined });
    if (results.length === 0) return 'No page matches. Try other words, or list the pages.';
    const origin = context.config.settings.url ? context.baseUrl.origin : '';
    const lines = results.map(
      ({ title, url, snippet }) => `- [${asText(title)}](${origin}${url}): ${htmlToText(snippet).replace(/\s+/g, ' ')}`,
    );
    return (
      (partial ? 'No page has all the words. These have some:\n' : '') +
      lines.join('\n') +
      (total > page * RESULTS_A_PAGE ? wayToNext(page) : '')
    );
  }

  async list(choice: Choice): Promise<string> {
    const context = await this.chosen(choice);
    const lists = listedSectionsOf(context.snapshot).map(({ title, articles }) => {
      const items = articles.map((article) =>
        listItem(article.title, article.address, context, article.entry.header.description),
      );
      return `## ${title}\n\n${items.join('')}`;
    });
    return partOf(lists.join('\n') || 'The site has no pages.', choice);
  }

  /** `lang` and `version` beat those that the URL has. */
  async read(url: string, choice: Choice): Promise<string> {
    const { origin, base } = this.context.baseUrl;
    const whole = decodeAddress(URL.parse(url, origin)?.pathname ?? '') ?? '';
    const { context: today, path } = enterLanguage(
      this.context.inEdition(),
      `${whole}/`.startsWith(`${base}/`) ? whole.slice(base.length) || HOME : whole,
    );
    const ownVersion = versionAtPath(today, path);
    const own = ownVersion ? await this.publisher.enterVersion(ownVersion, today) : today;
    const context = await this.chosen({ lang: today.index.lang, version: ownVersion?.name, ...choice });
    const asked = addressOfRequest(own, path);
    if (asked.endsWith(LLMS))
      return this.list({ ...choice, lang: context.index.lang, version: choice.version ?? ownVersion?.name });
    for (const address of [...articlesOfMarkdown(asked), asked]) {
      const route = findRoute(context, address);
      const target = route?.kind === 'redirect' ? route.to : address;
      const article = context.index.articles.get(target);
      if (article) return partOf(await titledMarkdownOf(article, context), choice);
      const make = route && markdownMakerOf(target, context);
      if (make) return partOf(String((await make()).body), choice);
    }
    throw new InputError('there is no page at that URL', 'Find it with search or list.');
  }

  private chosen(names: EditionNames): Promise<Context> {
    return chooseEdition(this.context, names, this.publisher);
  }
}
