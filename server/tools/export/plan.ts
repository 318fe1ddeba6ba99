// Decides which file each address becomes before any is written, so that no order of writing can decide it.
import path from 'node:path';
import { foldAddress, listOfFeed, parseAddress, pathOf } from '../../base/addresses.ts';
import type { Problem } from '../../base/problem.ts';
import { portablePath } from '../../base/text/portable-path.ts';
import { headerLineOf } from '../../content/header/header.ts';
import { SITE_FEEDS } from '../../output/feeds/feeds.ts';
import { type Context, everyLanguage } from '../../output/rendering/context.ts';
import type { Route } from '../../output/rendering/route.ts';
import { findRoute, findRouteByPath } from '../../output/routes.ts';
import { settingProblem } from '../../site/config.ts';
import { exportedAddresses } from './addresses.ts';
import { isHostFile } from './host-files.ts';

export interface PlannedFile {
  /** What the site is asked for. */
  address: string;
  /** Its place in `languages`; none for the first. */
  language?: number;
  /** From the top of the export, with a slash first. */
  file: string;
  /** Holds a page that has its own file too. */
  isCopy?: boolean;
  /** A further name for the same bytes. */
  secondName?: string;
  /** Holds a redirect, to which `address` is a path as a browser would ask for it. */
  isRedirect?: boolean;
}

export const NOT_FOUND_FILE = '/404.html';

/** `edition` is the site's, or an older version's. */
export function contextOf({ language = 0 }: PlannedFile, edition: Context): Context {
  return edition.inEdition(edition.index.editions[language]);
}

export function routeOf({ address, isRedirect }: PlannedFile, context: Context): Route | undefined {
  return isRedirect ? findRouteByPath(context, address) : findRoute(context, address);
}

/** Every static host serves a folder's index.html; only some add `.html` to a name. */
function pageFile(address: string): string {
  return portablePath(/\.html?$/i.test(address) ? address : path.posix.join(address, 'index.html'));
}

function foldersOf(file: string): string[] {
  const folder = path.posix.dirname(file);
  return folder === '/' ? [] : [folder, ...foldersOf(folder)];
}

/** The files so far, compared as a host that ignores letter case does. */
export class Plan {
  files: PlannedFile[] = [];
  private readonly byFile = new Map<string, PlannedFile>();
  private readonly byFolder = new Map<string, PlannedFile>();

  add(planned: PlannedFile): void {
    const file = planned.file.toLowerCase();
    this.files.push(planned);
    this.byFile.set(file, planned);
    for (const folder of foldersOf(file)) this.byFolder.set(folder, planned);
  }

  /** Gives a page a second file, where nothing else needs that name. */
  addSecondName(planned: PlannedFile, file: string): void {
    if (file.endsWith(NOT_FOUND_FILE) || this.inTheWayOf(file)) return;
    planned.secondName = file;
    this.byFile.set(file.toLowerCase(), planned);
  }

  at(file: string): PlannedFile | undefined {
    return this.byFile.get(file.toLowerCase());
  }

  /** What already needs this name, as a file or as a folder, or is a file where this needs a folder. */
  inTheWayOf(file: string): PlannedFile | undefined {
    const fileAbove = foldersOf(file).map((folder) => this.at(folder));
    return this.at(file) ?? this.byFolder.get(file.toLowerCase()) ?? fileAbove.find(Boolean);
  }
}

function warnOfAlias(context: Context, alias: string, target: string, holder: string): Problem[] {
  const entry = context.index.articles.get(target)?.entry;
  const message = `on a static host ${alias} would take the place of ${holder}, so an export leaves that redirect out`;
  const isSetting = Object.keys(context.config.settings.redirects).some((from) => parseAddress(from) === alias);
  if (isSetting)
    return [settingProblem(context.config, 'warning', ['redirects', alias], message, 'Have the host redirect it.')];
  // The addresses that every post has were not the writer's wish.
  if (!entry || !context.index.redirects.has(foldAddress(alias))) return [];
  return [
    {
      file: entry.label,
      line: headerLineOf(entry.split, 'aliases'),
      severity: 'warning',
      message,
      hint: 'Remove it from the front matter, or have the host redirect it.',
    },
  ];
}

function planRedirects(addresses: string[], plan: Plan, context: Context, language: number): Problem[] {
  const problems: Problem[] = [];
  const { prefix = '' } = context.index.sections;
  const pageAt = new Map(plan.files.map(({ address, file }) => [file.toLowerCase(), address]));
  for (const address of addresses) {
    const route = findRouteByPath(context, address);
    // Under another name a redirect would catch no old link.
    if (route?.kind !== 'redirect' || portablePath(address) !== address) continue;
    // A feed reader follows no page that only refreshes.
    if ((SITE_FEEDS.has(route.to) || listOfFeed(route.to)) && /\.(xml|json|rss|atom)$/.test(address)) {
      if (!plan.inTheWayOf(prefix + address))
        plan.add({ address: route.to, language, file: prefix + address, isCopy: true });
      continue;
    }
    const file = pageFile(prefix + address);
    const isHostsOwn = file === prefix + NOT_FOUND_FILE || isHostFile(file.split('/')[1] ?? '');
    const holder = isHostsOwn ? "one of the host's own files" : plan.inTheWayOf(file)?.address;
    // Many hosts answer /about with about.html before they look for about/index.html.
    const shadowed = pageAt.get(file.toLowerCase().replace(/\.html?$/, '/index.html'));
    const rival = holder ?? shadowed;
    if (rival === undefined) plan.add({ address, language, file, isRedirect: true });
    else if (holder === undefined && shadowed === route.to)
      plan.add({ address: route.to, language, file, isCopy: true });
    else if (rival !== route.to && !leadsTo(context, rival, route.to))
      problems.push(...warnOfAlias(context, address, route.to, rival));
  }
  return problems;
}

function leadsTo(context: Context, address: string, target: string): boolean {
  const route = findRouteByPath(context, address);
  return route?.kind === 'redirect' && route.to === target;
}

function planLanguage(plan: Plan, context: Context, language: number): Problem[] {
  const { pages, files, redirects } = exportedAddresses(context.snapshot);
  const { baseUrl } = context;
  const problems: Problem[] = [];
  const isAsset = (address: string): boolean =>
    language === 0 && context.index.assets.get(address)?.file.source.kind === 'public';
  const pageFiles = pages
    .filter((address) => !isAsset(address))
    .map((address): PlannedFile => ({ address, language, file: pageFile(pathOf(address, baseUrl)) }));
  // Files go first: as on the server, one in the owner's `public` folder replaces a page.
  const wanted = [
    ...files.map((address) => ({ address, language, file: portablePath(pathOf(address, baseUrl)) })),
    ...pageFiles,
  ];
  for (const planned of wanted) {
    const twin = plan.at(planned.file);
    if (twin?.file !== planned.file) plan.add(planned);
    if (!twin || (twin.file === planned.file && isAsset(twin.address))) continue;
    const { index } = context;
    problems.push({
      file: (index.assets.get(planned.address) ?? index.articles.get(planned.address))?.file.label ?? planned.address,
      line: 1,
      severity: 'warning',
      message: `${planned.address} and ${twin.address} are one file on Windows, on a Mac and on some static hosts`,
      hint: 'Rename one of them.',
    });
  }
  // A host answers /a with no redirect from a.html, while older links and simpler hosts need a/index.html.
  for (const planned of context.config.settings.addressStyle === 'plain' ? pageFiles : []) {
    const { address, file } = planned;
    if (
      !/\/$|\.html$/.test(pathOf(address, { spell: baseUrl.spell })) &&
      file.endsWith('/index.html') &&
      plan.at(file) === planned
    )
      plan.addSecondName(planned, `${portablePath(pathOf(address, baseUrl))}.html`);
  }
  return [...problems, ...planRedirects(redirects, plan, context, language)];
}

/** The files of today's site, or of one version. What is in `plan` already keeps its place. */
export function planExport(context: Context, plan: Plan): { files: PlannedFile[]; problems: Problem[] } {
  plan.files = [];
  const problems = everyLanguage(context).flatMap((own, language) => planLanguage(plan, own, language));
  return { files: plan.files, problems };
}
