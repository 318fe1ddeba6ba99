// Makes an entry of a planned page, in two steps: the header says who may see it, and only then is the body translated.

import path from 'node:path';
import { encodeAddress, HOME, unspellPage } from '../../base/addresses.ts';
import type { Problem } from '../../base/problem.ts';
import { type Entry, toEntry } from '../../content/entry.ts';
import type { HeaderValues } from '../../content/header/front-matter.ts';
import { spellingsOfKey } from '../../content/header/keys.ts';
import type { ContentFile } from '../../content/read.ts';
import type { Source } from '../../settings/sources.ts';
import type { Config } from '../../site/config.ts';
import { entryTitleOf, readerOf } from '../../site/facts.ts';
import { Values } from '../reading/values.ts';
import type { OldSite } from './dialect.ts';
import type { Page, PagePlan } from './page.ts';
import { type PlacedPlan, tidyPath } from './places.ts';
import { sourceLinesOf } from './source-lines.ts';

export type EntryFile = ContentFile & { entry: Page['entry'] };

/** Ours would move the page or give it further addresses, and a dialect has had its say on those. */
const ADDRESS_KEYS = ['permalink', 'aliases', 'id', 'data'].flatMap(spellingsOfKey);

function asWritten(value: unknown): unknown {
  return JSON.parse(JSON.stringify(value), (_, inner) => (typeof inner === 'object' ? inner : String(inner)));
}

function withHeaderOf(plan: PlacedPlan, values: HeaderValues): HeaderValues {
  const aliases = (plan.aliases ?? [])
    .map((alias) => tidyPath(alias).replace(/\/index\.html$/, ''))
    .filter((alias) => unspellPage(alias) !== plan.place?.address && alias !== '');
  const given = {
    ...plan.header,
    aliases: aliases.length > 0 ? [...new Set(aliases)].map(encodeAddress) : undefined,
    permalink: plan.place?.address === HOME ? HOME : undefined,
  };
  const replaced = [...ADDRESS_KEYS, ...Object.keys(given)].map((key) => key.toLowerCase());
  const kept = (group: object): object =>
    Object.fromEntries(Object.entries(group).filter(([key]) => !replaced.includes(key.toLowerCase())));
  const added: object = JSON.parse(JSON.stringify(given));
  return {
    ...values,
    typed: { ...kept(values.typed), ...added },
    written: { ...kept(values.written), ...(asWritten(added) as object) },
  };
}

/** With its body as written. */
export function entryFileOf(plan: PlacedPlan, source: Source, config: Config): EntryFile {
  const { file, original, place } = plan;
  const scanned: ContentFile = { ...file.scanned, source, role: 'entry' };
  const entry = toEntry(scanned, file.contents(), config.settings, (values) => withHeaderOf(plan, values));
  // The dialect alone says what is a translation.
  const baseRelative = original?.relative ?? file.relative;
  const basePath = path.join(original?.folder ?? file.folder, baseRelative);
  const search = new Values(entry.header.yaml).at('search');
  const isUnsearched = search.flag() === false || search.at('exclude').flag() === true;
  return {
    ...scanned,
    entry: {
      ...entry,
      title: entryTitleOf(entry, config),
      place,
      isUnsearched,
      language: original?.language,
      baseRelative,
      basePath,
    },
  };
}

function titleOf(entry: Entry, body: string, plan: PagePlan, from: OldSite['titleFrom'], config: Config): string {
  const stated = entry.header.title;
  if (from === 'header' && stated !== undefined) return stated;
  const heading = readerOf(config).titleOf(body);
  if (from !== 'header' && heading?.isAtTop) return heading.text;
  return stated ?? (from === 'name' ? undefined : heading?.text) ?? plan.title ?? entry.slug;
}

export function withBody(
  file: EntryFile,
  { body, problems }: { body: string; problems: Problem[] },
  plan: PagePlan,
  titleFrom: OldSite['titleFrom'],
  config: Config,
): EntryFile {
  const { entry } = file;
  const { split } = entry;
  return {
    ...file,
    entry: {
      ...entry,
      title: titleOf(entry, body, plan, titleFrom, config),
      split: { ...split, body },
      sourceLines: body === split.body ? undefined : sourceLinesOf(split.body, body, split.bodyLine),
      problems: [...entry.problems, ...problems],
    },
  };
}
