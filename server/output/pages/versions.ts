// What a page of the docs says of their other versions.

import { intoVersion, SEARCH, spellPage, splitPageAddress, urlOf, versionRoot } from '../../base/addresses.ts';
import { attributesHtml, escapeHtml } from '../../base/text/escape.ts';
import { directionOf } from '../../base/text/locale.ts';
import { translator } from '../../settings/locales/translator.ts';
import type { Article, SiteIndex } from '../../site/model.ts';
import { landingsOf, nearestLanding, SWITCH_PARAMETER, type Version } from '../../site/versions/version.ts';
import type { Context } from '../rendering/context.ts';
import { mayIncludeFiles } from '../search/corpus.ts';

export interface VersionLink {
  title: string;
  url: string;
  current: boolean;
  /** False for today's docs. */
  isOlder: boolean;
}

/** A page that has changed its address is still known by its file. */
function todaysUrl(address: string, context: Context): string {
  const { index, baseUrl } = context.today ?? context;
  if (address === SEARCH) return urlOf(SEARCH, baseUrl);
  const landings = landingsOf(index);
  const sameFile = index.byPath.get(context.index.articles.get(address)?.file.path.normalize('NFC') ?? '')?.address;
  const known = sameFile !== undefined && landings.has(sameFile) ? sameFile : address;
  return urlOf(nearestLanding(landings, known, index.sections.docs), baseUrl);
}

/** The version is not loaded for this. A server looks for the nearest page once the link is followed. */
function olderUrl({ name, landings }: Version, address: string, context: Context): string {
  const { index, config, baseUrl } = context.today ?? context;
  const { sections } = index;
  const known = landings?.[Math.max(0, index.editions.indexOf(index))];
  const landing = known && address !== SEARCH ? nearestLanding(known, address, sections.docs) : address;
  const path = intoVersion(landing, { ...sections, version: versionRoot(sections, name) });
  const url = urlOf((sections.prefix ?? '') + spellPage(path, config.settings.addressStyle), {
    base: baseUrl.base,
    isStatic: baseUrl.isStatic,
  });
  return known || address === SEARCH ? url : `${url}?${SWITCH_PARAMETER}`;
}

/** For the switcher. Empty outside the docs and search. */
export function versionLinks(pageAddress: string | undefined, context: Context): VersionLink[] {
  const { index, config, versions, older, baseUrl } = context;
  if (versions.length === 0) return [];
  const address = pageAddress ?? index.sections.docs;
  const isDocs = index.articles.get(address)?.kind === 'doc' || index.docsByAddress.has(splitPageAddress(address).list);
  if (!older && !(pageAddress && (isDocs || address === SEARCH))) return [];
  const ownUrl = urlOf(address, baseUrl);
  const latest = translator(config.settings)('latestVersion');
  return [
    { title: latest, url: older ? todaysUrl(address, context) : ownUrl, current: !older, isOlder: false },
    ...versions.map((version) => {
      const current = version.name === older?.version.name;
      return {
        title: version.name,
        url: current ? ownUrl : olderUrl(version, address, context),
        current,
        isOlder: true,
      };
    }),
  ];
}

function docsOf({ listed }: SiteIndex): Article[] {
  return [...listed.values()].filter(({ kind }) => kind === 'doc');
}

/** What a doc includes may have changed though its own text has not, so such a doc counts as changed. */
function hasTodaysDocs(older: SiteIndex, today: SiteIndex): boolean {
  const docs = docsOf(older);
  const isSame = (doc: Article): boolean =>
    today.listed.get(doc.address)?.entry.text === doc.entry.text && !mayIncludeFiles(doc);
  return docs.every(isSame) && docs.length === docsOf(today).length;
}

/** It goes before the text, so that it shows in any template. Empty in today's docs, and in a newest release that equals them. */
export function versionNotice(address: string, context: Context): string {
  if (!context.older) return '';
  const isNewest = context.older.version.name === context.versions[0]?.name;
  if (isNewest && context.today && hasTodaysDocs(context.index, context.today.index)) return '';
  const t = translator(context.config.settings);
  const { locale } = context.config.settings;
  const link = `<a${attributesHtml({ href: todaysUrl(address, context) })}>${escapeHtml(t('readLatest'))}</a>`;
  const attributes = attributesHtml({ class: 'version-notice', role: 'note', lang: locale, dir: directionOf(locale) });
  return `<p${attributes}>${escapeHtml(t('olderVersion', context.older.version.name))} ${link}</p>\n`;
}
