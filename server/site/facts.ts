// What an entry holds, read at first need and cached for as long as the entry lives. A change of the settings makes new entries.

import { memoise } from '../base/memo.ts';
import { shorten } from '../base/text/shorten.ts';
import type { Entry } from '../content/entry.ts';
import { linkCandidatesIn } from '../markdown/facts/link-candidates.ts';
import type { Facts, FactsConfig } from '../markdown/facts/reader.ts';
import { FactsReader } from '../markdown/facts/reader.ts';
import type { Task } from '../markdown/task.ts';
import { withTypography } from '../markdown/typography/punctuation.ts';
import type { IndexConfig } from './config.ts';
import { textLanguageOf } from './languages/text-language.ts';

const DESCRIPTION_LENGTH = 160;

export type FactsSource = Pick<IndexConfig, 'settings' | 'sources' | 'pluginSyntax'>;
/** The words are left out, since the search index keeps those. */
export type LinkFacts = Pick<Facts, 'links' | 'opaque' | 'failed'>;

export function factsConfigOf({ settings, sources, pluginSyntax }: FactsSource): Required<FactsConfig> {
  const paths = sources.filter(({ kind }) => kind === 'include').map(({ path }) => path);
  return { markdown: settings.markdown, includes: { ...settings.includes, paths }, pluginSyntax };
}

export const readerOf = memoise((config: FactsSource) => new FactsReader(factsConfigOf(config)));

/** The language whose punctuation an entry's title and description get; `undefined` where they stay as typed. */
function typographyFor(entry: Entry, { settings }: FactsSource): string | undefined {
  return settings.markdown.typography ? textLanguageOf(entry, settings) : undefined;
}

const statedTitleOf = memoise((entry: Entry, config: FactsSource) => {
  // A dialect asks for the title before it knows the page's language, and keeps it.
  const language = config.settings.from ? undefined : typographyFor(entry, config);
  if (entry.title !== undefined) return withTypography(entry.title, language);
  return readerOf(config).titleOf(entry.split.body, language)?.text;
}, typographyFor);

/** The front matter's title, else the first h1, else the slug. */
export function entryTitleOf(entry: Entry, config: FactsSource): string {
  if (entry.title !== undefined && !config.settings.markdown.typography) return entry.title;
  return statedTitleOf(entry, config) ?? entry.slug;
}

/** The front matter's description, as readers get it. */
export function descriptionOf(entry: Entry, config: FactsSource): string | undefined {
  const { description } = entry.header;
  return description && withTypography(description, typographyFor(entry, config));
}

export function siteDescriptionOf({ description, markdown, locale }: FactsSource['settings']): string | undefined {
  return description && withTypography(description, markdown.typography ? locale : undefined);
}

/** A line or two of plain text for a card: the front matter's description, else the opening. */
export const shortDescriptionOf = memoise((entry: Entry, config: FactsSource) => {
  const language = typographyFor(entry, config);
  const stated = entry.header.description?.replace(/\s+/g, ' ');
  const words =
    stated === undefined ? readerOf(config).openingOf(entry.split.body, language) : withTypography(stated, language);
  return words && shorten(words, DESCRIPTION_LENGTH);
}, typographyFor);

const cacheOf = memoise((_entry: Entry): { facts?: LinkFacts } => ({}));

/** The links of an entry's own text. It is a task, so that a caller which reads many can let requests through. */
export function* linkFactsOf(entry: Entry, config: FactsSource): Task<LinkFacts> {
  const cache = cacheOf(entry);
  if (cache.facts) return cache.facts;
  const { links, opaque, failed } = yield* readerOf(config).read(entry.split.body, { file: entry.path });
  cache.facts = { links, opaque, failed };
  return cache.facts;
}

/** What may be a link in an entry's text. This takes no parse, so it can choose the entries that are worth one. */
export const possibleLinksOf = memoise((entry: Entry) => linkCandidatesIn(entry.split.body));
