import path from 'node:path';
import { EXPORT_MARKER } from '../../base/file-names.ts';
import { InputError } from '../../base/problem.ts';
import type { Decoded } from '../../base/text/decode.ts';
import type { Entry } from '../../content/entry.ts';
import type { FileSystem } from '../../content/file-system.ts';
import type { Content, ContentFile } from '../../content/read.ts';
import { type DialectName, TOOL_TITLES } from '../../settings/dialect-names.ts';
import { isExcludedName } from '../../settings/exclude.ts';
import { withoutBlanks } from '../../settings/parse.ts';
import { mergeSettings, valuesIn } from '../../settings/read.ts';
import type { SettingsInput } from '../../settings/schema.ts';
import { listSources, type Source } from '../../settings/sources.ts';
import type { Config, Project } from '../../site/config.ts';
import { withLanguages } from '../../site/languages/config.ts';
import { ProjectFiles } from '../reading/files.ts';
import { Findings } from '../reading/findings.ts';
import { type Conversion, Converter } from './converter.ts';
import type { Dialect, Folder, Navigation, Opening } from './dialect.ts';
import { reportOf } from './report.ts';
import { UNKNOWN_ORIGIN, validSettings, withVideoHosts } from './settings.ts';
import { sidebarSetting } from './sidebar.ts';

export interface ProjectOptions {
  overrides: SettingsInput;
  disk: FileSystem;
  docsFolder?: string;
  /** Then only the docs are wanted. */
  isVersion?: boolean;
  /** Then a doubt about what the other tool hides is thrown, and else it is a problem. */
  isForReaders: boolean;
  silencedCalls?: string[];
  todaysDocs?: string[];
}

/** The site is read as if no variable were set. A second reading finds the hiding settings that one could change. */
function doubtEnvironment(dialect: Dialect, opening: Opening, disk: FileSystem): void {
  const findings = new Findings();
  const files = Object.assign(new ProjectFiles(opening.folder, disk), { doubtsEnvironment: true });
  try {
    dialect({ ...opening, files, findings });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  for (const { what, reason, ...place } of findings.doubts.values()) opening.findings.doubt(what, reason, place);
}

export class OpenProject implements Project {
  /** Its sources are the folders to scan. What is found there goes through `translate`. */
  readonly config: Config;
  private readonly tool: string;
  private readonly own: Config;
  private readonly overrides: SettingsInput;
  private readonly files: ProjectFiles;
  private readonly findings = new Findings();
  private readonly inherited: Required<Config>['inherited'];
  private readonly settings: SettingsInput;
  private readonly converter: Converter;
  private last: { conversion: Conversion; key: string; config: Config } | undefined;

  /** `own` is what site.yml and the caller say. Throws an InputError where the tool's settings cannot be read. */
  constructor(dialect: Dialect, name: DialectName, folder: string, own: Config, options: ProjectOptions) {
    const { overrides, disk, isVersion = false } = options;
    const { findings } = this;
    const files = new ProjectFiles(folder, disk);
    const ownKeys = [valuesIn(own.text, () => {}), overrides].flatMap((given) =>
      Object.keys(withoutBlanks(given) as object),
    );
    const docsFolder = options.docsFolder ?? (ownKeys.includes('docs') ? own.settings.docs?.[0]?.path : undefined);
    const opening = {
      folder,
      files,
      findings,
      docsFolder,
      isExcluded: (name: string) => isExcludedName(files.labelOf(name), own.settings),
    };
    const oldSite = dialect(opening);
    if (files.hasRead('process.env')) doubtEnvironment(dialect, opening, disk);
    const file = files.labelOf(oldSite.settingsFile);
    this.tool = TOOL_TITLES[name];
    this.own = own;
    this.overrides = overrides;
    this.files = files;
    this.inherited = { file, text: files.find(file) ? files.read(file) : '', ownKeys };
    this.settings = validSettings(
      withVideoHosts({ ...oldSite.settings, docs: oldSite.folders[0]?.path }),
      findings,
      file,
    );
    if (this.settings.url?.startsWith(UNKNOWN_ORIGIN) && !ownKeys.includes('url'))
      findings.warn(
        "this gives the site's path but not its host, so feeds link to localhost",
        'Give the whole URL with --url.',
        { file, line: 1 },
      );

    if (own.settings.exclude === undefined) this.raiseDoubts(options.isForReaders);
    const config = this.configWith({});
    const scanned = oldSite.folders.map((inner) => this.sourceOf(inner, config));
    this.config = { ...config, sources: [...config.sources, ...scanned], project: this };
    this.converter = new Converter(oldSite, this.config, { ...options, settingsFiles: files, ownKeys, isVersion });
  }

  translate(scanned: Content, now: number): { config: Config; content: Content } {
    const conversion = this.converter.convert(scanned, now);
    if (conversion !== this.last?.conversion) {
      const further = this.settingsFor(conversion.navigation, conversion.sources);
      const key = JSON.stringify([further, conversion.sources, this.findings.problems]);
      // A new config drops every rendered body.
      const config = key === this.last?.key ? this.last.config : this.configFor(further, conversion.sources);
      this.last = { conversion, key, config };
    }
    return { config: this.last.config, content: conversion.content };
  }

  entryWith(file: ContentFile, contents: Decoded): Entry | undefined {
    return this.converter.entryWith(file, contents);
  }

  hasNewSettings(): boolean {
    return this.files.hasChanged();
  }

  hasNewIncludes(): boolean {
    return this.converter.includes.hasChanged();
  }

  stamp(): string {
    return this.files.stamp() + this.converter.includes.stamp();
  }

  report(): string[] {
    const { pages = [], assetCount = 0 } = this.last?.conversion ?? {};
    return reportOf(this.tool, pages, assetCount, this.allFindings());
  }

  summary(): string | undefined {
    const { size } = this.allFindings().unknowns;
    return size > 0 ? `Some of what ${this.tool} reads is left out. \`flatleaf check\` lists it.` : undefined;
  }

  /** An owner who has written `exclude`, even an empty one, has taken the matter in hand. */
  private raiseDoubts(isForReaders: boolean): void {
    const hint = `In site.yml, list what must not be published under \`exclude\`, or write \`exclude: []\` if ${this.tool} publishes everything. Until then \`serve\` and \`export\` refuse to run.`;
    const [first, ...others] = [...this.findings.doubts.values()].map(
      ({ what, reason, file, line }) => new InputError(`${what} ${reason}, and may hide pages`, hint, line, file),
    );
    if (first && isForReaders) throw Object.assign(first, { others });
    for (const { message, file = '', line } of first ? [first, ...others] : [])
      this.findings.warn(message, hint, { file, line }, 'error');
  }

  private allFindings(): Findings {
    return Findings.of([this.findings, ...(this.last?.conversion.findings ?? [])]);
  }

  private sourceOf({ path: folder, skips = [] }: Folder, { content, settings }: Config): Source {
    const exports =
      folder === content ? this.files.list('.').filter((name) => this.files.find(`${name}/${EXPORT_MARKER}`)) : [];
    const privateFiles = ['site.yml', 'site.yaml', ...settings.plugins].map((name) => this.files.pathOf(name));
    return {
      kind: 'project',
      path: folder,
      label: path.relative(this.files.folder, folder).split(path.sep).join('/') || '.',
      recursive: true,
      extensions: [],
      content,
      privateFiles: [...privateFiles, ...this.files.realPaths()],
      skips: [...skips, ...exports],
    };
  }

  private settingsFor({ sidebar, sidebars = {}, settings = {} }: Navigation, sources: Source[]): SettingsInput {
    const docsFolder = sources.find(({ kind }) => kind === 'doc')?.path ?? this.files.folder;
    const languages = [settings.languages ?? this.settings.languages ?? []].flat().map((given) => {
      const language = typeof given === 'string' ? { lang: given } : given;
      const items = this.inherited.ownKeys.includes('sidebar') ? undefined : sidebars[language.lang];
      return items ? { ...language, sidebar: sidebarSetting(items, docsFolder) } : language;
    });
    return { ...settings, languages, sidebar: sidebar && sidebarSetting(sidebar, docsFolder) };
  }

  private configFor(further: SettingsInput, sources: Source[]): Config {
    const config = this.configWith(validSettings(further, this.findings, this.inherited.file));
    return { ...config, sources: [...config.sources, ...sources], project: this };
  }

  /** Its sources are only those that the owner has named, or that a setting needs. */
  private configWith(further: SettingsInput): Config {
    const { own, inherited } = this;
    const beneath = { ...this.settings, ...further };
    const settings = mergeSettings(own.text, own.content, this.overrides, () => {}, { beneath });
    const isOwners = ({ kind, setting }: Source): boolean =>
      kind === 'image' || kind === 'version' || (setting !== undefined && kind !== 'doc');
    const nameless = /^(docs?|site|website|www|[a-z]{2})$/i.test(path.basename(this.files.folder));
    const siteTitle = settings.title ?? path.basename(nameless ? path.dirname(this.files.folder) : this.files.folder);
    return {
      ...own,
      ...withLanguages({ settings, siteTitle }),
      inherited,
      problems: [...own.problems, ...this.findings.problems],
      sources: listSources(settings, own.content, []).filter(isOwners),
    };
  }
}
