// The files of llmstxt.org: a title, a summary and lists of links to Markdown; and all the docs in one text.

import { LLMS, LLMS_FULL } from '../../base/addresses.ts';
import { groupBy } from '../../base/group-by.ts';
import { memoise } from '../../base/memo.ts';
import { translator } from '../../settings/locales/translator.ts';
import type { Article } from '../../site/model.ts';
import { chaptersOf, docsIn } from '../../site/reading-order.ts';
import type { Snapshot } from '../../site/snapshot.ts';
import type { Context } from '../rendering/context.ts';
import { text } from '../rendering/resource.ts';
import { cachedRoute, type Route } from '../rendering/route.ts';
import { articleItem, asText, fullUrlOf, listItem, ownAddressOf } from './links.ts';
import { titledMarkdownOf } from './markdown.ts';

/** In characters. Agents cut a text short from about 50,000. */
const LONGEST_LIST = 40_000;
/** For the marks and the site's URL in each line. It is a constant, so that all mounts have the same parts. */
const LINE_ALLOWANCE = 60;
const PART = /\/llms-[1-9]\d*\.txt$/;

interface Section {
  title: string;
  articles: Article[];
}

function lengthOf({ title, address, entry }: Article): number {
  return title.length + encodeURI(address).length + (entry.header.description?.length ?? 0) + LINE_ALLOWANCE;
}

export function listedSectionsOf({ index, config }: Snapshot): Section[] {
  const t = translator(config.settings);
  const sections = [
    { title: t('docs'), articles: chaptersOf(index).flatMap(docsIn) },
    { title: t('otherPages'), articles: index.pages },
    { title: t('posts'), articles: index.posts },
  ];
  return sections.filter(({ articles }) => articles.length > 0);
}

function inPortions({ title, articles }: Section): Section[] {
  const portions: Article[][] = [];
  let length = Number.POSITIVE_INFINITY;
  for (const article of articles) {
    length += lengthOf(article);
    if (length > LONGEST_LIST) {
      portions.push([]);
      length = lengthOf(article);
    }
    portions.at(-1)?.push(article);
  }
  return portions.map((portion, i) => ({
    title: portions.length > 1 ? `${title} (${i + 1})` : title,
    articles: portion,
  }));
}

/** By address. None while `llms.txt` can list every page. Else each group of the sidebar has its own, and each year of posts. */
const partsOf = memoise((snapshot: Snapshot): Map<string, Section> => {
  const { index, config } = snapshot;
  const all = listedSectionsOf(snapshot).flatMap(({ articles }) => articles);
  if (inPortions({ title: '', articles: all }).length <= 1) return new Map();
  const t = translator(config.settings);
  const chapters = chaptersOf(index);
  const groups = chapters.filter(({ children }) => children.length > 0);
  const sections = [
    { title: t('docs'), articles: chapters.filter(({ children }) => children.length === 0).flatMap(docsIn) },
    ...groups.map((group) => ({ title: `${t('docs')}: ${group.title}`, articles: docsIn(group) })),
    { title: t('otherPages'), articles: index.pages },
    ...Array.from(
      groupBy(index.posts, ({ date }) => date.day.slice(0, 4)),
      ([year, articles]) => ({ title: `${t('posts')}: ${year}`, articles }),
    ),
  ];
  return new Map(sections.flatMap(inPortions).map((part, i) => [ownAddressOf(`/llms-${i + 1}.txt`, snapshot), part]));
});

function headOf({ config }: Context): string {
  const { description } = config.settings;
  return `# ${asText(config.siteTitle)}\n${description ? `\n> ${asText(description)}\n` : ''}`;
}

function listOf({ title, articles }: Section, context: Context): string {
  return `\n## ${asText(title)}\n\n${articles.map((article) => articleItem(article, context)).join('')}`;
}

function llms(context: Context): string {
  const parts = [...partsOf(context.snapshot)];
  const links = parts.map(([address, { title, articles }]) =>
    listItem(title, address, context, [...new Set([articles[0]?.title, articles.at(-1)?.title])].join(' … ')),
  );
  const lists =
    parts.length > 0
      ? [`\n## Sections\n\n${links.join('')}`]
      : listedSectionsOf(context.snapshot).map((section) => listOf(section, context));
  return headOf(context) + lists.join('');
}

async function llmsFull(context: Context): Promise<string> {
  const texts = [headOf(context)];
  for (const doc of chaptersOf(context.index).flatMap(docsIn))
    texts.push(`---\n\nURL: ${fullUrlOf(doc.address, context)}\n\n${(await titledMarkdownOf(doc, context)).trim()}\n`);
  return texts.join('\n');
}

export function llmsAddresses(snapshot: Snapshot): string[] {
  const files = snapshot.index.docs.length > 0 ? [LLMS, LLMS_FULL] : [LLMS];
  return [...files.map((file) => ownAddressOf(file, snapshot)), ...partsOf(snapshot).keys()];
}

export function llmsRoute(context: Context, address: string): Route | undefined {
  const routeOf = (make: () => string | Promise<string>): Route =>
    cachedRoute(async () => ({ ...text('text/plain', await make()), noindex: context.older !== undefined }));
  if (address === ownAddressOf(LLMS, context)) return routeOf(() => llms(context));
  if (address === ownAddressOf(LLMS_FULL, context) && context.index.docs.length > 0)
    return routeOf(() => llmsFull(context));
  const part = PART.test(address) ? partsOf(context.snapshot).get(address) : undefined;
  return part && routeOf(() => headOf(context) + listOf(part, context));
}
