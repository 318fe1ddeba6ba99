// Gives each page the address that the other tool gave it, unless the owner's site.yml says otherwise.
import { foldAddress, HOME, parseAddress, pathBelow, SEARCH, spellPage, unspellPage } from '../../base/addresses.ts';
import type { Entry } from '../../content/entry.ts';
import type { Settings } from '../../settings/schema.ts';
import type { PagePlan } from './page.ts';

export interface PlacedPlan extends PagePlan {
  /** None where the owner's `permalink` decides. */
  place: Entry['place'];
}

export interface PlacingRules {
  /** In force. */
  settings: Settings;
  /** The keys that site.yml or the caller has set. */
  ownKeys: string[];
  /** Where the other tool had its docs. */
  oldDocsPath: string | undefined;
}

/** Starts with one slash, and has no part that a browser would resolve or could not ask for. */
export function tidyPath(written: string): string {
  const segments = written
    .toWellFormed()
    .normalize('NFC')
    .replace(/\p{Cc}/gu, '')
    .split(/[/\\]/);
  const kept = segments.filter((segment) => !/^\.{0,2}$/.test(segment));
  return `/${kept.join('/')}${kept.length > 0 && written.endsWith('/') ? '/' : ''}`;
}

function pathUnder({ kind, path: written }: PagePlan, { settings, ownKeys, oldDocsPath = HOME }: PlacingRules): string {
  let path = tidyPath(written);
  if (kind === 'doc' && ownKeys.includes('docsPath')) {
    const below = pathBelow(parseAddress(oldDocsPath), path) ?? '';
    path = tidyPath(`${parseAddress(settings.docsPath ?? '')}${below ? `/${below}` : ''}`);
  }
  if (unspellPage(path) === HOME) return HOME;
  if (!ownKeys.includes('addressStyle')) return path;
  return spellPage(path.replace(/(\/index)?\.html$|\/$/, ''), settings.addressStyle);
}

export function placePages(plans: PagePlan[], rules: PlacingRules): PlacedPlan[] {
  const { settings, ownKeys } = rules;
  const docs = foldAddress(parseAddress(settings.docsPath ?? '/docs'));
  const wanted = plans.map((plan) => ({ plan, path: pathUnder(plan, rules) }));
  const keyOf = (plan: PagePlan, address: string): string => `${plan.original?.language} ${address}`;
  const isFileName = (path: string): boolean => /(?<!\/index)\.html$/i.test(path);
  const folderPages = new Set(
    wanted.filter(({ path }) => !isFileName(path)).map(({ plan, path }) => keyOf(plan, unspellPage(path))),
  );
  return wanted.map(({ plan, path }) => {
    // `a.html` and `a/` were two pages, and so are `search.html` and our search.
    const isTwin =
      isFileName(path) &&
      (folderPages.has(keyOf(plan, unspellPage(path))) || (unspellPage(path) === SEARCH && plan.kind === 'doc'));
    const address = isTwin ? foldAddress(path) : unspellPage(path);
    const isDisplaced = address === HOME && settings.home !== undefined && plan.kind !== 'doc';
    const isOwners = isDisplaced || (plan.kind === 'post' && ownKeys.includes('permalink'));
    const hasMoved = isOwners ? !isDisplaced : address !== unspellPage(tidyPath(plan.path)) && !isTwin;
    const isOutsideDocs = plan.kind === 'doc' && address !== docs && pathBelow(docs, address) === undefined;
    const kind = isOutsideDocs ? 'page' : plan.kind;
    return {
      ...plan,
      kind: address === SEARCH && plan.kind === 'page' ? 'list' : kind,
      aliases: [...(plan.aliases ?? []), ...(hasMoved ? [plan.path] : [])],
      place: isOwners ? undefined : { address, path, feedPath: plan.feedPath },
    };
  });
}
