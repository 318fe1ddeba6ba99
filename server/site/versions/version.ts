// What every site knows of versions. `live/versions/` finds and reads them, and is loaded only by a site that has some.

import { foldAddress, outOfVersion, pathBelow, versionRoot } from '../../base/addresses.ts';
import { memoise } from '../../base/memo.ts';
import type { Anchor } from '../../content/git/commit-files.ts';
import type { Settings } from '../../settings/schema.ts';
import type { IndexConfig } from '../config.ts';
import type { SiteIndex } from '../model.ts';

/** An older version of the docs, loaded or not. It is plain data, which can be sent to another thread. */
export interface Version {
  name: string;
  /** Today's, with what its own site.yml says of its docs. */
  settings: Settings;
  /** Those of its own site.yml. */
  formerLanguages?: Settings['languages'];
  /** None for a folder on the disk. */
  commit?: { ref: string; id: string; anchor: Anchor };
  /** For each language, in an export, where no server can say where the switcher should lead. */
  landings?: Landings[];
}

/** In a link, asks for the nearest page where the version lacks this one. */
export const SWITCH_PARAMETER = 'switch';

/** Where each address that an edition knows leads. */
export type Landings = Map<string, string>;

/** A switcher must not lead to what is unlisted. */
export const landingsOf = memoise((index: SiteIndex): Landings => {
  const landings: Landings = new Map(index.docs.map(({ address, linkAddress }) => [address, linkAddress]));
  for (const doc of index.listed.values()) if (doc.kind === 'doc') landings.set(doc.address, doc.address);
  for (const [address, { to }] of index.redirects)
    if (landings.has(to) && !landings.has(address)) landings.set(address, to);
  const [root] = index.docs;
  if (root && !landings.has(index.sections.docs)) landings.set(index.sections.docs, root.linkAddress);
  return landings;
});

/** The same page, or else the nearest folder above it, or else the docs' first page. */
export function nearestLanding(landings: Landings, address: string, docs: string): string {
  for (let place = address; pathBelow(docs, place); place = place.slice(0, place.lastIndexOf('/'))) {
    const landing = landings.get(place);
    if (landing !== undefined) return landing;
  }
  return landings.get(address) ?? landings.get(docs) ?? docs;
}

/** The version that a path lies in. Today's own page or file at that very path comes first. */
export function versionAtPath(
  { index, versions }: { index: SiteIndex; versions: Version[] },
  path: string,
): Version | undefined {
  const { sections } = index;
  const version = versions.find(({ name }) =>
    outOfVersion(path, { ...sections, version: versionRoot(sections, name) }),
  );
  if (!version) return undefined;
  const folded = foldAddress(path);
  const isTodays =
    index.assets.has(folded) ||
    [folded, folded.replace(/\.(md|html)$/, '')].some((address) => index.articles.has(address));
  return isTodays ? undefined : version;
}

/** By the settings alone, for what is decided before git has been asked. */
export function mayBeInVersion(
  address: string,
  { sections }: SiteIndex,
  { settings: { versions } }: IndexConfig,
): boolean {
  const [name = ''] = pathBelow(sections.docs, foldAddress(address))?.split('/') ?? [];
  if (!Array.isArray(versions)) return versions !== undefined && /^\d+(\.\d+)*$/.test(name);
  return versions.some((version) => version.name.toLowerCase() === name);
}

/** The edition of another snapshot that has this one's language. */
export function inSameLanguage(index: SiteIndex, other: SiteIndex): SiteIndex {
  return other.editions[index.editions.indexOf(index)] ?? other;
}
