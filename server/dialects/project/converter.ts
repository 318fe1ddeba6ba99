// Turns the scanned files of another tool's project into our content. What has not changed keeps its identity, since
// rendered bodies, pictures and the search index are kept by it.

import { isMarkdownName } from '../../base/file-names.ts';
import { formatBytes, LIMITS } from '../../base/limits.ts';
import { memoise } from '../../base/memo.ts';
import { relativePosix } from '../../base/paths.ts';
import { InputError, messageOf } from '../../base/problem.ts';
import type { Decoded } from '../../base/text/decode.ts';
import type { Entry } from '../../content/entry.ts';
import type { FileSystem } from '../../content/file-system.ts';
import { isLfsPointer } from '../../content/git/lfs.ts';
import type { Content, ContentFile } from '../../content/read.ts';
import { throwIfTransient } from '../../content/read-faults.ts';
import type { RulePaths } from '../../settings/access.ts';
import { isExcludedName } from '../../settings/exclude.ts';
import { commandsOf, SHORTCODES, shortcodeNamesOf } from '../../settings/plugins/shortcodes.ts';
import type { Source, SourceKind } from '../../settings/sources.ts';
import type { Config } from '../../site/config.ts';
import { AccessRules, mayAllRead, NO_RULES } from '../../site/visibility/access.ts';
import { selectVisible } from '../../site/visibility/visibility.ts';
import { ProjectFiles } from '../reading/files.ts';
import type { Findings } from '../reading/findings.ts';
import { type Reading, SourceFile } from '../reading/source-file.ts';
import { assetsOf, folderPagesAmong, replacesOurs, visibilityOfLists } from './assets.ts';
import type { Navigation, OldSite } from './dialect.ts';
import { type EntryFile, entryFileOf, withBody } from './entries.ts';
import type { Page } from './page.ts';
import { type PlacedPlan, placePages } from './places.ts';
import { sideFilesOf } from './side-files.ts';
import { type Surroundings, Translation } from './translation.ts';

export interface Conversion {
  content: Content;
  /** Those that the content's files belong to. */
  sources: Source[];
  navigation: Navigation;
  pages: Page[];
  assetCount: number;
  findings: Findings[];
}

interface ConverterOptions {
  disk: FileSystem;
  settingsFiles: ProjectFiles;
  ownKeys: string[];
  isVersion: boolean;
  silencedCalls?: string[];
  todaysDocs?: string[];
}

/** What is kept of a page from one conversion to the next. */
interface KeptPage {
  plan: PlacedPlan;
  planKey: string;
  /** With its body as written. */
  file: EntryFile;
  page?: Page;
  translated?: { file: EntryFile; findings: Findings; madeFor: Page; around: Surroundings | undefined };
}

function isSameList<Item>(a: Item[], b: Item[]): boolean {
  return a.length === b.length && a.every((item, i) => item === b[i]);
}

export class Converter {
  includes: ProjectFiles;
  private readonly oldSite: OldSite;
  private readonly config: Config;
  private readonly options: ConverterOptions;
  private readonly sourceFileOf = memoise((scanned: ContentFile) => new SourceFile(scanned, this.reading()));
  private readonly assetFilesOf = memoise((file: SourceFile) =>
    memoise(
      (address: string, onlyIfUsed: boolean, isStatic: boolean): ContentFile => {
        const source = this.sourceFor(replacesOurs(address) ? 'public' : 'page', file.folder);
        return {
          ...file.scanned,
          source,
          role: 'asset',
          address,
          onlyIfUsed,
          isStatic,
          isLfsPointer: isLfsPointer(file.scanned),
        };
      },
      (_address, onlyIfUsed, _isStatic) => onlyIfUsed,
    ),
  );
  private readonly sources = new Map<string, Source>();
  private kept = new Map<string, KeptPage>();
  private around: Surroundings | undefined;
  private last: { scanned: Content; from: number; until: number; conversion: Conversion } | undefined;

  constructor(oldSite: OldSite, config: Config, options: ConverterOptions) {
    this.oldSite = oldSite;
    this.config = config;
    this.options = options;
    this.includes = new ProjectFiles(options.settingsFiles.folder, options.disk);
  }

  convert(scanned: Content, now: number): Conversion {
    const { last, oldSite, config, options } = this;
    if (this.includes.hasChanged()) this.includes = new ProjectFiles(this.includes.folder, options.disk);
    else if (last?.scanned === scanned && last.from <= now && now < last.until) return last.conversion;

    const side = sideFilesOf(this.includes, oldSite.folders);
    const found = scanned.files
      .filter(({ source }) => source.kind === 'project')
      .map((file) => this.sourceFileOf(file));
    const owners = scanned.files.filter(({ source }) => source.kind !== 'project');
    const arrangement = oldSite.arrange(found, side);
    const oldDocsPath = arrangement.sections?.docsPath ?? oldSite.settings.docsPath;
    const docsPath = options.ownKeys.includes('docsPath') ? config.settings.docsPath : oldDocsPath;
    const rules = { settings: { ...config.settings, docsPath }, ownKeys: options.ownKeys, oldDocsPath };
    const plans = placePages(arrangement.pages, rules).filter(({ kind }) => kind === 'doc' || !options.isVersion);
    const kept = this.keepPages(plans.filter(({ kind }) => kind !== 'list'));

    const visible = selectVisible([...kept.map(({ file }) => file), ...owners], config.settings, now, false);
    const shown = new Map(visible.entries.map((item) => [item.entry, item]));
    for (const item of kept) {
      const status = shown.get(item.file.entry);
      const state = { isPublished: status !== undefined, isListed: status?.isListed === true };
      if (item.page?.isPublished !== state.isPublished || item.page.isListed !== state.isListed)
        item.page = { ...item.plan, entry: item.file.entry, ...state };
    }
    const around = this.surroundingsOf(kept, found, visible.isHidden, now);
    const translated = kept.map((item) => this.translatedOf(item, around));
    const pages = translated.map(({ madeFor, file }) => ({ ...madeFor, entry: file.entry }));
    const lists = plans.filter(({ kind }) => kind === 'list');
    const ofLists = visibilityOfLists(
      lists,
      (plan) => entryFileOf(plan, this.sourceFor('page', plan.file.folder), config).entry,
      now,
    );
    const nextChange = Math.min(visible.nextChange, ofLists.nextChange);
    const hidden = [...pages.filter(({ isPublished }) => !isPublished), ...ofLists.hidden];
    const assets = assetsOf(arrangement, hidden, options.isVersion).map(({ file, address, onlyIfUsed, isStatic }) =>
      this.assetFilesOf(file)(address, onlyIfUsed, isStatic),
    );
    const { settings: further, ...navigated } = oldSite.navigate(pages, side, ofLists.hidden);
    const navigation = { ...navigated, settings: { ...arrangement.sections, ...further } };

    for (const { file } of lists)
      if (/^[^#{<\s]/m.test(file.body()) && !file.body().includes('{%'))
        side.findings.unknown('the text of a page that one of our lists replaces', {
          file: file.scanned.label,
          line: 1,
        });
    const entryFiles = translated.map(({ file }) => file);
    const content: Content = {
      files: [...entryFiles, ...assets, ...owners],
      problems: [...scanned.problems, ...side.findings.problems],
      lockedFolders: scanned.lockedFolders,
      nextChange,
      movedAddresses: { ...folderPagesAmong(assets), ...navigation.moved },
      replacedFiles: new Map(lists.flatMap(({ file, place }) => (place ? [[file.path, place.address]] : []))),
    };
    const order = (source: Source): number => oldSite.folders.findIndex((folder) => folder.path === source.path);
    const sources = [...new Set(entryFiles.map(({ source }) => source))].sort((a, b) => order(a) - order(b));
    const findings = [side.findings, ...translated.map((item) => item.findings)];
    const conversion = {
      content,
      sources,
      navigation,
      pages,
      assetCount: assets.filter(({ onlyIfUsed }) => !onlyIfUsed).length,
      findings,
    };
    this.last = { scanned, from: now, until: nextChange, conversion };
    return conversion;
  }

  entryWith({ path: file, source }: ContentFile, contents: Decoded): Entry | undefined {
    const { plan, page } = [...this.kept.values()].find((item) => item.file.path === file) ?? {};
    if (!plan || !page || !this.around) return undefined;
    const unsaved = { ...plan, file: new SourceFile(plan.file.scanned, this.reading(), contents) };
    const written = entryFileOf(unsaved, source, this.config);
    return this.translate(written, { ...page, ...unsaved, entry: written.entry }, this.around).file.entry;
  }

  private reading(): Reading {
    return { locale: this.config.settings.locale, withYamlHeader: this.oldSite.withYamlHeader };
  }

  /** The rest of the site tells a file's kind by its source. */
  private sourceFor(kind: SourceKind, folder: string): Source {
    const { content } = this.config;
    const key = `${kind} ${folder}`;
    const label = this.includes.labelOf(folder);
    const source = this.sources.get(key) ?? {
      kind,
      path: folder,
      label,
      recursive: true,
      extensions: [],
      content,
      privateFiles: [],
    };
    this.sources.set(key, source);
    return source;
  }

  private keepPages(plans: PlacedPlan[]): KeptPage[] {
    const before = this.kept;
    this.kept = new Map();
    return plans.map((plan) => {
      const planKey = JSON.stringify({ ...plan, file: undefined });
      const known = before.get(plan.file.path);
      const source = this.sourceFor(plan.kind as SourceKind, plan.original?.folder ?? plan.file.folder);
      const isSame = known?.planKey === planKey && known.plan.file === plan.file;
      const item = isSame ? known : { plan, planKey, file: entryFileOf(plan, source, this.config) };
      this.kept.set(plan.file.path, item);
      return item;
    });
  }

  /** The same object for as long as no page could come out otherwise. */
  private surroundingsOf(
    kept: KeptPage[],
    files: SourceFile[],
    isHidden: (real: string) => boolean,
    now: number,
  ): Surroundings {
    const { around, includes, config } = this;
    const pages = kept.flatMap(({ page }) => page ?? []);
    if (around?.includes === includes && isSameList(around.pages, pages) && isSameList(around.files, files))
      return around;
    const settingsFiles = new Set([
      // A book's summary is among them, and says nothing that its sidebar does not.
      ...this.options.settingsFiles.realPaths().filter((file) => !isMarkdownName(file)),
      ...['site.yml', 'site.yaml'].map((name) => includes.realPathOf(name)),
    ]);
    const ownersDrafts = config.sources.filter(({ kind }) => kind === 'draft').map((source) => source.path);
    const access = this.accessRulesFor(kept, files);
    const rulesOf = ({ file }: Page): RulePaths => access?.ofPlace(file.scanned.real) ?? NO_RULES;
    const publishedUnder = memoise((rules: string) =>
      pages.filter(
        (other) => other.isPublished && mayAllRead(JSON.parse(rules), rulesOf(other), config.settings.access),
      ),
    );
    this.around = {
      pages,
      published: (page) => publishedUnder(JSON.stringify(rulesOf(page))),
      mayShow: (real, page) => access?.mayShow(real, rulesOf(page)) ?? true,
      files,
      includes,
      roots: [
        includes.folder,
        ...this.oldSite.folders.map((folder) => folder.path),
        ...(config.settings.includes.paths ?? []),
      ],
      isPrivate: (real) =>
        settingsFiles.has(real) ||
        isHidden(real) ||
        includes.liesIn(real, ownersDrafts) ||
        isExcludedName(relativePosix(includes.realPathOf('.') ?? includes.folder, real), config.settings),
      commands: new Set(config.plugins.flatMap((plugin) => Object.keys(plugin.commands ?? {}))),
      shortcodes: new Set(shortcodeNamesOf(config.plugins)),
      contentless: new Set(commandsOf(config.plugins, SHORTCODES.withoutContent)),
      silenced: this.options.silencedCalls ?? [],
      timezone: config.settings.timezone,
      now,
    };
    return this.around;
  }

  private accessRulesFor(kept: KeptPage[], files: SourceFile[]): AccessRules | undefined {
    const { config, options } = this;
    const { access } = config.settings;
    if (!access) return undefined;
    const docs = this.sourceFor('doc', this.oldSite.folders[0]?.path ?? '');
    const content = {
      files: [...kept.map(({ file }) => file), ...files.map(({ scanned }) => scanned)],
      storedIn: options.disk,
    };
    return new AccessRules(access, { ...config, sources: [docs], todaysDocs: options.todaysDocs }, content);
  }

  private translatedOf(item: KeptPage, around: Surroundings): NonNullable<KeptPage['translated']> {
    const { translated: known } = item;
    const page = item.page as Page;
    if (known?.madeFor === page && (known.around ?? around) === around) return known;
    const fresh = this.translate(item.file, page, around);
    const outcome = ({ entry }: EntryFile): string => entry.split.body + JSON.stringify(entry.problems);
    item.translated = known && outcome(known.file) === outcome(fresh.file) ? { ...fresh, file: known.file } : fresh;
    return item.translated;
  }

  private translate(written: EntryFile, page: Page, around: Surroundings): NonNullable<KeptPage['translated']> {
    const { oldSite, config } = this;
    const translation = new Translation(page, around);
    const { findings, masks } = translation;
    let body = '';
    try {
      body = masks.restore(oldSite.translate(written.entry.split.body.replaceAll('\0', '\uFFFD'), translation));
      if (body.length > LIMITS.fileBytes)
        throw new InputError(`with its includes it is over ${formatBytes(LIMITS.fileBytes)}`, 'Include less.');
    } catch (error) {
      throwIfTransient(error);
      // As written, the body could hold what the other tool would have left out.
      body = '';
      const hint = error instanceof InputError ? error.hint : 'Look for unusual syntax in it.';
      const line = written.entry.split.bodyLine + (error instanceof InputError ? error.line - 1 : 0);
      findings.warn(`the page's text is left out: ${messageOf(error)}`, hint, { file: written.label, line }, 'error');
    }
    const file = withBody(written, { body, problems: findings.problems }, page, oldSite.titleFrom, config);
    return { file, findings, madeFor: page, around: translation.dependsOnOthers ? around : undefined };
  }
}
