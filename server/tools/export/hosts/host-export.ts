// What `export --host` adds: it gathers rules from each edition as that is written, and merges them with the owner's.

import { readFileSync } from 'node:fs';
import { unspellPage, urlOf } from '../../../base/addresses.ts';
import { labelOf, statOf } from '../../../base/paths.ts';
import type { Problem } from '../../../base/problem.ts';
import { type Context, everyLanguage } from '../../../output/rendering/context.ts';
import { locationOf } from '../../../output/rendering/route.ts';
import type { Listing } from '../folder.ts';
import { contextOf, type PlannedFile, routeOf } from '../plan.ts';
import type { ExportRun } from '../run.ts';
import { fileCountProblems, fileSizeProblems } from './file-limits.ts';
import { HeaderRules, type ServerHeaders } from './header-rules.ts';
import { headersFile } from './headers-file.ts';
import { RULE_HOSTS, type RuleHost, type RuleHostName } from './limits.ts';
import { type RedirectRule, redirectsFile } from './redirects-file.ts';
import { bytesOfLines, HEADERS_FILE, ownersLinesIn, REDIRECTS_FILE, type Warn } from './rule-files.ts';

export interface ExportHost {
  name: RuleHostName;
  serverHeaders: ServerHeaders;
}

/** `:title` in `/wiki/Help:title`, which a host would take for a placeholder. */
const PLACEHOLDER = /:[a-z]/i;

function unlistedUrlsOf(edition: Context): string[] {
  return everyLanguage(edition).flatMap(({ index, baseUrl }) =>
    [...index.articles.values()].filter(({ isListed }) => !isListed).map(({ address }) => urlOf(address, baseUrl)),
  );
}

export class HostExport {
  readonly problems: Problem[] = [];
  private readonly host: RuleHost;
  private readonly today: Context;
  private readonly redirects: RedirectRule[] = [];
  private readonly headers: HeaderRules;
  /** The rule files are plain files on any other host, so they name no unlisted page, nor a file of one. */
  private readonly unlisted = new Set<string>();

  constructor({ name, serverHeaders }: ExportHost, today: Context) {
    this.host = RULE_HOSTS[name];
    this.today = today;
    this.headers = new HeaderRules(serverHeaders, this.host, today.config.settings, today.baseUrl.base);
  }

  /** Today's site, or an older version. */
  addEdition(files: PlannedFile[], edition: Context): void {
    for (const url of unlistedUrlsOf(edition)) this.unlisted.add(unspellPage(url));
    const redirects: { file: string; to: string; isPermanent: boolean }[] = [];
    const served = new Set<string>();
    for (const planned of files) {
      const { file } = planned;
      const context = contextOf(planned, edition);
      const route = routeOf(planned, context);
      if (route?.kind === 'redirect')
        redirects.push({ file, to: locationOf(route, context.baseUrl), isPermanent: route.permanent });
      else served.add(unspellPage(file));
      if (route?.kind !== 'asset') continue;
      const path = this.urlOfFile(file);
      this.problems.push(...fileSizeProblems(route.file, this.host));
      if (!/\.html?$/i.test(file)) this.headers.addPicture(path, route.file);
      else if (!this.isUnlisted(path)) this.headers.addHtmlFile(path, route.file);
    }
    for (const { file, to, isPermanent } of redirects) {
      // Hosts take `/a`, `/a/` and `/a.html` for one page, so a rule for one of them could hide that page, or loop.
      if (served.has(unspellPage(file)) || this.isUnlisted(to) || PLACEHOLDER.test(to)) continue;
      const url = this.urlOfFile(file);
      const folder = url.replace(/\/index\.html$/, '');
      const isFolder = folder !== url && folder !== '';
      this.redirects.push({ from: folder || '/', isFolder, to, status: isPermanent ? 301 : 302 });
    }
  }

  /** Writes both files, but gives back the text of one that the owner keeps in `out` itself. */
  async writeRuleFiles(run: ExportRun, out: string, listing: Listing): Promise<Map<string, Buffer>> {
    const merges: Record<string, (owners: string[], warn: Warn) => string[]> = {
      [REDIRECTS_FILE]: (owners, warn) => redirectsFile(this.redirects, owners, this.host, warn),
      [HEADERS_FILE]: (owners, warn) => headersFile(this.headers.list(warn), owners, this.host, warn),
    };
    const keptInOut = new Map<string, Buffer>();
    for (const [name, merge] of Object.entries(merges)) {
      const warn: Warn = (message, hint) =>
        this.problems.push({ file: labelOf(out + name, undefined), line: 1, severity: 'warning', message, hint });
      const ofSite = await this.readFromSite(name);
      const isKeptInOut = !ofSite && !listing.files.has(name) && statOf(out + name)?.isFile();
      const owners = isKeptInOut ? readFileSync(out + name) : ofSite;
      const merged = bytesOfLines(merge(owners ? ownersLinesIn(owners) : [], warn));
      if (isKeptInOut) keptInOut.set(name, merged);
      else run.writeFile(name, merged);
      const { base } = this.today.baseUrl;
      if (base)
        warn(
          `${this.host.title} reads this file only at the top of what it publishes, and the site is under ${base}`,
          `Its rules start with ${base}. Move it to the top when you put the export in place.`,
        );
    }
    return keptInOut;
  }

  checkFileCount(files: string[], out: string): void {
    this.problems.push(...fileCountProblems(files, labelOf(out, undefined), this.host, this.today.config.settings));
  }

  private async readFromSite(name: string): Promise<Buffer | undefined> {
    const file = this.today.index.assets.get(name)?.file;
    return file && (file.storedIn ? file.storedIn.read(file.real) : readFileSync(file.real));
  }

  /** As a browser asks for it, which leaves such signs as `+` and `,` as they are. */
  private urlOfFile(file: string): string {
    return this.today.baseUrl.base + encodeURI(file.toWellFormed());
  }

  private isUnlisted(url: string): boolean {
    const { origin } = this.today.baseUrl;
    const path = (url.startsWith(`${origin}/`) ? url.slice(origin.length) : url).replace(/(\.md)?([?#].*)?$/s, '');
    const segments = unspellPage(path).split('/');
    return segments.some((_, i) => this.unlisted.has(segments.slice(0, i + 1).join('/')));
  }
}
