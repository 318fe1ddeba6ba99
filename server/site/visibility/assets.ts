// A picture may lie anywhere and still belong to a draft. It is hidden for as long as only hidden files use it.

import { baseUrlOf } from '../../base/addresses.ts';
import { isServedType } from '../../base/file-names.ts';
import { groupBy } from '../../base/group-by.ts';
import { lazy, memoise } from '../../base/memo.ts';
import type { Problem } from '../../base/problem.ts';
import { escapeRegExp } from '../../base/text/escape.ts';
import type { Entry } from '../../content/entry.ts';
import type { Content } from '../../content/read.ts';
import { lockedFoldersOf } from '../../content/read.ts';
import type { FoundLink } from '../../markdown/facts/reader.ts';
import { fromSiteUrl } from '../../markdown/features/inline/siteurl.ts';
import { runSync } from '../../markdown/task.ts';
import { untranslatedNameOf } from '../../markdown/translated-names.ts';
import { holdsEntries } from '../../settings/sources.ts';
import type { IndexConfig } from '../config.ts';
import type { LinkFacts } from '../facts.ts';
import { linkFactsOf, readerOf } from '../facts.ts';
import { headerValuesOf } from '../header-links.ts';
import { withOriginalsHeader } from '../languages/inherit.ts';
import { fileLanguageOf } from '../languages/text-language.ts';
import type { Article, Asset, EntryWithStatus, SiteIndex } from '../model.ts';
import { targetOfLink } from '../wiki-links.ts';
import { includeOptions, mayInclude } from './includes.ts';
import { endingsOf, Mentions } from './mentions.ts';
import { isOwnersText, leadsToAsset, mentionsOfOwnersFile, mentionsOfSettings } from './owners-files.ts';
import type { MentionScope } from './possible-users.ts';
import { byMentionedFile, mayLeadTo, mentionsOf, mentionsOfFile, mentionsOfUnread } from './possible-users.ts';
import type { Visible } from './visibility.ts';
import { isExcludedFile } from './visibility.ts';

/** Browsers, crawlers and hosts ask for these with no link. */
const ASKED_FOR_BY_NAME =
  /^\/((favicon|apple-touch-icon)[^/]*|robots\.txt|CNAME|_headers|_redirects|\.well-known\/.*)$/;
/** Front matter may hold a line of Markdown, as a landing page's `details` do. */
const MAY_HOLD_LINK = /\]\(|\[\[|<[a-z]/i;

/** Decides which assets readers get. Each answer is worked out when it is first asked for. */
export class AssetRule {
  private readonly index: SiteIndex;
  private readonly visible: Visible;
  private readonly content: Content;
  private readonly config: IndexConfig;

  /** `index` still has every asset. */
  constructor(index: SiteIndex, visible: Visible, content: Content, config: IndexConfig) {
    this.index = index;
    this.visible = visible;
    this.content = content;
    this.config = config;
  }

  readonly isServed = memoise((asset: Asset): boolean => {
    if (asset.file.onlyIfUsed) return this.isUsedByVisiblePage(asset);
    return !this.needsVisibleUser(asset) || this.isNamedByOwner(asset) || this.isUsedByVisiblePage(asset);
  });

  private needsVisibleUser(asset: Asset): boolean {
    if (this.visible.showsEverything || ASKED_FOR_BY_NAME.test(asset.address)) return false;
    const { source, isStatic } = asset.file;
    const isUnwanted = this.config.settings.unusedFiles === 'hide' && holdsEntries(source) && !isStatic;
    return (
      isUnwanted || this.hasUnknownUsers() || this.hiddenUserOf(asset) !== undefined || this.isInHiddenInclude(asset)
    );
  }

  /** Its paths may count from any page, so the name is enough. A visible page passes over such a translation. */
  private isInHiddenInclude(asset: Asset): boolean {
    const { hiddenIncludes } = this.visible;
    if (hiddenIncludes.length === 0 || !isServedType(asset.file.path)) return false;
    const mentions = hiddenIncludes.map((file) => mentionsOfFile(file, this.scope()));
    return this.namesakesOf(asset).some(({ file }) => mentions.some((text) => !text.pathsTo(file.path).next().done));
  }

  /** Where a folder or a page cannot be read, any file may be a draft's. */
  private readonly hasUnknownUsers = lazy(() => {
    const isLocked = lockedFoldersOf(this.content, this.config.settings).some(
      ({ source }) => holdsEntries(source) || ['include', 'project'].includes(source.kind),
    );
    return (
      isLocked ||
      this.visible.hiddenEntries.some(({ entry, file }) => entry.isUnread && !mentionsOfUnread(file, this.scope()))
    );
  });

  /** Other sites may link to a file in `public`, so its owner is told when it goes. */
  problemsOf(assets: Asset[]): Problem[] {
    const withdrawn = assets.filter(
      (asset) =>
        asset.file.source.kind === 'public' &&
        !asset.file.onlyIfUsed &&
        this.hiddenUserOf(asset) &&
        !this.isServed(asset),
    );
    return withdrawn.map((asset) => ({
      file: asset.file.label,
      line: 1,
      severity: 'warning',
      message: `this file is hidden, because only ${this.hiddenUserOf(asset)?.entry.label} uses it, which is hidden`,
      hint: "To serve it now, link to it from a visible page. Otherwise move it into that file's own folder.",
    }));
  }

  private readonly scope = lazy(
    (): MentionScope => ({
      endings: endingsOf(this.visible.assets.map((file) => file.path)),
      includable: this.content.files.filter(({ source }) => source.kind === 'include'),
      locale: this.config.settings.locale,
      hasLanguages: this.index.editions.length > 0,
    }),
  );

  /** The `public` folder may serve a second time what lies among the posts. A use of either is a use of both. */
  private readonly assetsByFile = lazy(() => groupBy(new Set(this.index.assets.values()), ({ file }) => file.real));

  private readonly hiddenByFile = lazy(() =>
    byMentionedFile(this.visible.hiddenEntries.map(withOriginalsHeader), this.scope()),
  );

  private readonly pagesByFile = lazy(() => {
    const editions = this.index.editions.length > 0 ? this.index.editions : [this.index];
    return new Map(editions.map((edition) => [edition, byMentionedFile([...edition.articles.values()], this.scope())]));
  });

  /** Each with the asset that it is served as, if any. */
  private readonly ownersTexts = lazy(() => {
    const { content, config } = this;
    const files = content.files.filter(
      (file) => isOwnersText(file) && !isExcludedFile(file, config.settings) && !this.visible.isHidden(file.real),
    );
    const texts = files.flatMap((file) => {
      const own = this.assetsByFile()
        .get(file.real)
        ?.find((asset) => asset.file === file);
      return file.role === 'asset' && !own ? [] : { mentions: mentionsOfOwnersFile(file, this.scope()), own };
    });
    return [{ mentions: mentionsOfSettings(config, this.scope()), own: undefined }, ...texts];
  });

  private twinsOf(asset: Asset): Asset[] {
    return [...new Set([asset, ...(this.assetsByFile().get(asset.file.real) ?? [])])];
  }

  /** The asset under each name by which a text may use it: `shot.png` also leads to `shot.fr.png`. */
  private namesakesOf(asset: Asset): Asset[] {
    return this.twinsOf(asset).flatMap((twin) => {
      const path = untranslatedNameOf(twin.file.path);
      if (!this.scope().hasLanguages || path === twin.file.path) return twin;
      return [twin, { ...twin, address: untranslatedNameOf(twin.address), file: { ...twin.file, path } }];
    });
  }

  private readonly hiddenUserOf = memoise((asset: Asset): EntryWithStatus | undefined => {
    if (this.visible.hiddenEntries.length === 0 || ASKED_FOR_BY_NAME.test(asset.address)) return undefined;
    for (const twin of this.namesakesOf(asset))
      for (const from of this.hiddenByFile().get(Mentions.keyOf(twin.file.path)) ?? [])
        for (const mentions of this.mentionsThatHide(from, twin))
          for (const written of mentions.pathsTo(twin.file.path))
            if (mayLeadTo({ written, folder: mentions.folder }, from, twin, this.config)) return from;
    return undefined;
  });

  /**
   * A draft about the site may well name `ads.txt` or `sw.js`, which others ask for with no link. So such a file needs a
   * real link to be hidden, where the mere name is enough for a picture or a download.
   */
  private mentionsThatHide(from: EntryWithStatus, { file }: Asset): Mentions[] {
    const all = mentionsOf(from, this.scope());
    if (isServedType(file.path) || from.entry.isUnread) return all;
    const [, ...ofIncludes] = all;
    const { links, opaque, failed } = runSync(linkFactsOf(from.entry, this.config));
    const paths = [...links.map(({ href }) => href), ...opaque, ...headerPathsOf(from.entry)];
    return failed ? all : [new Mentions(paths.join('\n'), this.scope().endings), ...ofIncludes];
  }

  /** A stylesheet or a page that is hidden itself names nothing. `passed` ends a circle of them. */
  private isNamedByOwner(asset: Asset, passed = new Set([asset])): boolean {
    if (asset.file.source.kind === 'image') return true;
    const isShown = (text: Asset): boolean =>
      !this.needsVisibleUser(text) || this.isUsedByVisiblePage(text) || this.isNamedByOwner(text, passed.add(text));
    return this.ownersTexts().some(({ mentions, own }) => {
      const isNamed = this.twinsOf(asset).some((twin) =>
        [...mentions.pathsTo(twin.file.path)].some((written) => leadsToAsset(written, own?.address, twin, this.config)),
      );
      return isNamed && (own === undefined || (!passed.has(own) && isShown(own)));
    });
  }

  private isUsedByVisiblePage(asset: Asset): boolean {
    for (const { file } of this.namesakesOf(asset))
      for (const [edition, pages] of this.pagesByFile())
        for (const page of pages.get(Mentions.keyOf(file.path)) ?? [])
          if (this.filesUsedBy(page, edition).has(file.real)) return true;
    return false;
  }

  /** By their real paths. */
  private readonly filesUsedBy = memoise((page: Article, edition: SiteIndex): Set<string> => {
    const facts = this.factsOf(page, edition);
    const opaque = new Mentions(facts.flatMap((part) => part.opaque).join('\n'), this.scope().endings);
    const links = [
      ...facts.flatMap((part) => part.links).filter(({ isShown }) => isShown),
      ...[...headerPathsOf(page.entry), ...opaque.paths()].map((href) => ({ href, isWiki: false })),
    ];
    return new Set(links.flatMap((link) => this.targetOf(link, page, edition)?.file.real ?? []));
  });

  private factsOf(page: Article, edition: SiteIndex): LinkFacts[] {
    const { entry } = page;
    const { config, index, content } = this;
    const reader = readerOf(config);
    const lines = headerValuesOf(entry.header.yaml).filter(({ value }) => MAY_HOLD_LINK.test(value));
    const ofHeader = lines.map(({ value }) => runSync(reader.read(value)));
    if (!entry.split.body.includes('include-file')) return [runSync(linkFactsOf(entry, config)), ...ofHeader];
    const files = content.storedIn;
    const scope = {
      files,
      settings: config.settings,
      now: index.now,
      mayInclude: (file: string) =>
        mayInclude(file, { config, index, dev: false }, files) && index.mayShowIn(file, page),
    };
    const fileExists = (href: string): boolean => this.targetOf({ href, isWiki: false }, page, edition) !== undefined;
    const includeLanguage = fileLanguageOf(entry, config.settings);
    const options = { file: entry.path, includeLanguage, fileExists, ...includeOptions(scope) };
    return [runSync(reader.read(entry.split.body, options)), ...ofHeader];
  }

  /** Also follows a link that is written with the site's whole URL, or with a base that only a mount gives it. */
  private targetOf(
    { href, isWiki }: Pick<FoundLink, 'href' | 'isWiki'>,
    page: Article,
    edition: SiteIndex,
  ): Article | Asset | undefined {
    const { origin, base } = baseUrlOf(this.config.settings.url);
    const own =
      fromSiteUrl(href, base) ??
      href.replace(new RegExp(`^(https?:)?//${escapeRegExp(new URL(origin).host)}(?=/)`, 'i'), '');
    const target = targetOfLink(edition, page, { href: own, isWiki }, base);
    const withoutFirstFolder = base === '' && !isWiki ? /^\/[^/]+(\/.+)/.exec(own)?.[1] : undefined;
    return (
      target ?? (withoutFirstFolder ? this.targetOf({ href: withoutFirstFolder, isWiki }, page, edition) : undefined)
    );
  }
}

/** An owner's template may use any key, so each value counts that is a path, or a list of paths. */
function headerPathsOf({ header }: Entry): string[] {
  const own = headerValuesOf(header.yaml)
    .filter(({ key }) => !/^(title|description)$/i.test(key))
    .flatMap(({ value }) => [value, ...value.split(',')]);
  // A translation may have its cover from its original.
  return header.image ? [...own, header.image] : own;
}
