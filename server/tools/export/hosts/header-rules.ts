// The server's security headers, as rules for a host.

import { extensionOf } from '../../../base/file-names.ts';
import type { ContentFile } from '../../../content/read.ts';
import type { Settings } from '../../../settings/schema.ts';
import { redirectPage } from '../writer.ts';
import { type HeaderRule, headerLine } from './headers-file.ts';
import type { RuleHost } from './limits.ts';
import type { Warn } from './rule-files.ts';

const POLICY = 'Content-Security-Policy';

/** What the server sends. The caller gives it, since `http/` is a later layer. */
export interface ServerHeaders {
  basic: Record<string, string>;
  pagePolicy: (settings: Settings) => string;
  filePolicy: (file: ContentFile) => string | undefined;
}

export class HeaderRules {
  private readonly server: ServerHeaders;
  private readonly host: RuleHost;
  private readonly settings: Settings;
  private readonly base: string;
  /** By path. The two are kept apart so that, past a host's limit, the few wildcards are not the ones left out. */
  private readonly ofPictures = new Map<string, string[]>();
  private readonly ofHtmlFiles = new Map<string, string[]>();

  constructor(server: ServerHeaders, host: RuleHost, settings: Settings, base: string) {
    this.server = server;
    this.host = host;
    this.settings = settings;
    this.base = base;
  }

  /** An SVG file runs no script. Its rule is a wildcard, and so names no file of an unlisted page. */
  addPicture(path: string, file: ContentFile): void {
    const policy = extensionOf(path) === 'svg' && this.server.filePolicy(file);
    if (policy) this.ofPictures.set(`${this.base}/*${path.slice(-'.svg'.length)}`, [`${POLICY}: ${policy}`]);
  }

  /** A finished HTML file does not get the policy of our pages: the owner's own may run script, and any other none. */
  addHtmlFile(path: string, file: ContentFile): void {
    const policy = `${POLICY}: ${this.server.filePolicy(file) ?? this.policyWithoutSources()}`;
    const shortPath = path.replace(/(?<=\/)index\.html$|\.html$/, '');
    // Cloudflare redirects to the short path, and Netlify answers at both.
    if (this.host.joinsHeaders) this.ofHtmlFiles.set(shortPath, [`! ${POLICY}`, policy]);
    else for (const spelling of [path, shortPath]) this.ofHtmlFiles.set(spelling, [policy]);
  }

  list(warn: Warn): HeaderRule[] {
    const basic = Object.entries(this.server.basic).map(([name, value]) => `${name}: ${value}`);
    return [
      { path: `${this.base}/*`, headers: [...basic, `${POLICY}: ${this.policyOfPages(warn)}`] },
      ...[...this.ofPictures, ...this.ofHtmlFiles].map(([path, headers]) => ({ path, headers })),
    ];
  }

  private policyOfPages(warn: Warn): string {
    const { settings, host } = this;
    // The script of a redirect's page is allowed by its hash, as the owner's inline scripts are.
    const inject = { ...settings.inject, bodyEnd: redirectPage('') + (settings.inject.bodyEnd ?? '') };
    const policy = this.server.pagePolicy({ ...settings, inject });
    if (headerLine(`${POLICY}: ${policy}`).length <= host.most.headerLength) return policy;
    warn(
      `the content security policy is longer than the ${host.most.headerLength} characters that ${host.title} takes, so pages get one that allows every source`,
      'Shorten `allowHosts` with wildcards such as *.example.com, or move the scripts of `inject` into a file.',
    );
    return this.policyWithoutSources();
  }

  /** The policy of a site that trusts its HTML. It still forbids plugins, and framing by other sites. */
  private policyWithoutSources(): string {
    return this.server.pagePolicy({ ...this.settings, markdown: { ...this.settings.markdown, html: 'trust' } });
  }
}
