// Compares the site with the folder that the owner's old tool built, page by page.

import { readFileSync } from 'node:fs';
import { decodeAddress, encodeAddress, isBuiltInList, isExternal, isReserved } from '../../../base/addresses.ts';
import { groupBy } from '../../../base/group-by.ts';
import { statOf } from '../../../base/paths.ts';
import { decode } from '../../../base/text/decode.ts';
import { escapeHtml } from '../../../base/text/escape.ts';
import { splitFrontMatter } from '../../../content/header/front-matter.ts';
import { coverOf } from '../../../output/pages/summary.ts';
import type { Context } from '../../../output/rendering/context.ts';
import { wordsIn } from '../../../output/search/text/words.ts';
import { assetAtUrl } from '../../../site/assets.ts';
import { headerValuesOf } from '../../../site/header-links.ts';
import { articlesOfAllEditions } from '../../../site/languages/editions.ts';
import type { Article, Asset } from '../../../site/model.ts';
import type { Checker } from '../checker.ts';
import { lossesOf, type OurPage } from './losses.ts';
import { mediaNameOf } from './media.ts';
import { type BuiltPages, LIST_PATH, pathOfPage } from './old-build.ts';
import { type PageParts, partsOf } from './parts.ts';
import type { RevealingCall } from './revealed.ts';
import { revealingCalls } from './revealed.ts';
import { Source } from './source.ts';
import type { Loss } from './tracer.ts';
import { runsOf } from './words.ts';

/** What this share of the pages has, and at least this many, is part of the theme. */
const FURNITURE = { share: 0.2, pages: 3 };

const FEED_NAMES = ['/feed.xml', '/index.xml', '/atom.xml', '/rss.xml', '/feed.json'];

/** Long loops wait for it, which lets a signal be heard. */
export type Progress = (what: string, done: number, total: number) => Promise<void>;

export interface ComparedPage {
  /** Its file, as problems name it. */
  file: string;
  /** Its file in the old build. */
  oldName: string;
  losses: Loss[];
  /** They show what the old page did not. */
  revealing: RevealingCall[];
  /** Its old URL does not answer. */
  hasMoved: boolean;
}

/** An old URL at which we have nothing. */
export interface Unanswered {
  path: string;
  /** `taken` is a page at a URL that Flatleaf keeps for itself, such as /search. */
  kind: 'page' | 'list' | 'redirect' | 'file' | 'taken';
  /** Where we have the page with its title. */
  movedTo?: string;
}

export interface Comparison {
  /** What we would publish and the old build lacks. */
  added: { file: string; address: string }[];

  unanswered: Unanswered[];
  pages: ComparedPage[];
}

function kindOfPage(path: string, isRedirect: boolean): Unanswered['kind'] {
  if (LIST_PATH.test(path)) return 'list';
  return isRedirect ? 'redirect' : 'page';
}

function sourceOf({ file }: Article, { config }: Context): Source {
  // A dialect may have made the page up, as it does a front page that was code.
  const text = file.storedIn || !statOf(file.real) ? '' : decode(readFileSync(file.real), config.settings.locale).text;
  return new Source(text, splitFrontMatter(text).bodyLine);
}

/**
 * A theme's own part, such as a call to subscribe, may stand in the middle of the text. It is the same on many pages,
 * also where their source has no shortcode that could have made it.
 */
function withoutFurniture(pages: ComparedPage[]): ComparedPage[] {
  const pagesWith = groupBy(pages, ({ losses }) => losses.filter(({ call }) => !call).map(({ what }) => what));
  const many = Math.max(FURNITURE.pages, FURNITURE.share * pages.length);
  const isFurniture = ({ what, mayBeFurniture }: Loss): boolean =>
    mayBeFurniture && (pagesWith.get(what)?.length ?? 0) >= many;
  return pages.map((page) => ({ ...page, losses: page.losses.filter((loss) => !isFurniture(loss)) }));
}

class Comparer {
  private readonly checker: Checker;
  private readonly build: BuiltPages;
  private readonly unanswered: Comparison['unanswered'] = [];
  private readonly pages: ComparedPage[] = [];
  /** The files, by their labels, that the old build has a page for or shows in one. */
  private readonly known = new Set<string>();
  /** The old build's files that its articles link to. */
  private readonly linked = new Set<string>();
  /** The old pages at whose URLs we have one of our own. */
  private readonly taken = new Set<string>();

  constructor(checker: Checker, build: BuiltPages) {
    this.checker = checker;
    this.build = build;
  }

  async run(progress?: Progress): Promise<Comparison> {
    const strays: string[] = [];
    const { pages } = this.build;
    for (const [i, name] of pages.entries()) {
      await progress?.('Comparing', i + 1, pages.length);
      const target = await this.checker.find(pathOfPage(name));
      if (!target?.found) strays.push(name);
      else if (target.article) await this.comparePage(name, target.article, target.context);
      // A list of ours may stand where the old site had a page that we hide.
      else if (await this.checker.hidesPageAt(pathOfPage(name))) strays.push(name);
      else if (isReserved(target.address, target.context.index.sections) || isBuiltInList(target.address))
        this.taken.add(name);
    }
    await this.compareStrays([...strays, ...this.taken]);
    for (const path of [...FEED_NAMES.filter((name) => this.build.has(name)), ...this.linked])
      if (!(await this.checker.find(path))?.found) this.unanswered.push({ path, kind: 'file' });
    return { added: await this.added(), unanswered: this.unanswered, pages: withoutFurniture(this.pages) };
  }

  /** An old page whose URL does not answer may stand at another. Then it is neither lost nor newly published. */
  private async compareStrays(names: string[]): Promise<void> {
    const [today] = names.length > 0 ? await this.checker.everyVersion() : [];
    if (!today) return;
    const titleKeyOf = (title: string): string => wordsIn(title.toLowerCase()).join(' ');
    const unmatched = [...articlesOfAllEditions(today.index)].filter(
      ({ article }) => !this.known.has(article.entry.label),
    );
    const byTitle = groupBy(unmatched, ({ article }) => titleKeyOf(article.title));
    for (const name of names) {
      const path = pathOfPage(name);
      const { parts, isRedirect } = partsOf(this.build.read(name));
      const titles = parts.filter(({ element }) => element.tagName === 'h1').map(({ text }) => titleKeyOf(text));
      const kind = this.taken.has(name) ? 'taken' : kindOfPage(path, isRedirect);
      const [match, another] =
        kind === 'list' || isRedirect ? [] : (titles.map((title) => byTitle.get(title)).find(Boolean) ?? []);
      const moved = another ? undefined : match;
      if (moved) await this.comparePage(name, moved.article, today.inEdition(moved.edition), true);
      const movedTo = moved && (moved.edition.sections.prefix ?? '') + moved.article.address;
      if (movedTo || kind !== 'taken') this.unanswered.push({ path, kind, movedTo });
    }
  }

  private async comparePage(name: string, article: Article, context: Context, hasMoved = false): Promise<void> {
    const path = pathOfPage(name);
    const old = partsOf(this.build.read(name));
    if (!old.isRedirect && article.isFallback) return this.compareFallback(old, path, article, context);
    if (old.isRedirect || this.known.has(article.entry.label)) return;
    this.known.add(article.entry.label);
    const ours = await this.ourPage(article, context, old);
    const source = sourceOf(article, context);
    const { losses, article: oldArticle } = lossesOf(old, ours, source, this.build.holdsOnlyArticles);
    this.pages.push({
      file: article.entry.label,
      oldName: name,
      losses,
      revealing: revealingCalls(old, ours, source),
      hasMoved,
    });
    for (const { href, element } of old.links) if (oldArticle.isInBody(element)) this.noteLink(href, path, context);
  }

  /** We show the original there. So did the old site, with a notice, unless it had a translation that we lack. */
  private async compareFallback(old: PageParts, path: string, original: Article, context: Context): Promise<void> {
    const ours = await this.ourPage(original, context, old);
    const runs = new Set(runsOf(ours.parts.flatMap(({ words }) => words)));
    const oldRuns = new Set(runsOf(old.parts.flatMap(({ words }) => words)));
    const shared = [...runs].filter((run) => oldRuns.has(run));
    if (2 * shared.length < runs.size) this.unanswered.push({ path, kind: 'page' });
  }

  private noteLink(href: string, from: string, { baseUrl: { origin, base } }: Context): void {
    const url = URL.parse(href, origin + base + encodeAddress(from));
    const name = url?.origin === origin ? decodeAddress(url.pathname.slice(base.length)) : undefined;
    if (name && !/\.html?$/i.test(name) && this.build.has(name)) this.linked.add(name);
  }

  private async ourPage(article: Article, context: Context, old: PageParts): Promise<OurPage> {
    const { html, ids } = await context.bodies.render(article, context, 'page');
    const { parts, ...rest } = partsOf(html);
    const oldNames = new Set(old.parts.filter(({ kind }) => kind !== 'text').map(({ text }) => mediaNameOf(text)));
    const working = parts.filter(({ kind, text }) => {
      if (kind === 'text' || kind === 'code' || kind === 'embed' || isExternal(text)) return true;
      const asset = assetAtUrl(context.index, text, context.baseUrl);
      // The old tool may have published only a smaller copy of it.
      if (asset && oldNames.has(mediaNameOf(text))) this.known.add(asset.file.label);
      // One that neither tool has is a broken link, which is reported as that.
      return asset !== undefined || !this.build.has(decodeAddress(text.slice(context.baseUrl.base.length)) ?? '');
    });
    const cover = article.kind === 'post' && coverOf(article, context);
    if (cover)
      working.push(
        ...partsOf(`<img src="${escapeHtml(cover.url)}">`).parts.map((part) => ({ ...part, isCover: true })),
      );
    const values = headerValuesOf(article.entry.header.yaml).map(({ value }) => value);
    return { ...rest, parts: working, ids, frontMatter: [article.title, ...values].join('\n') };
  }

  private isInOldBuild({ address, file }: Asset): boolean {
    return this.build.has(address) || this.known.has(file.label) || (!file.storedIn && this.build.hasCopyOf(file.real));
  }

  private async added(): Promise<Comparison['added']> {
    const added = new Map<string, string>();
    for (const { index } of await this.checker.everyVersion()) {
      for (const { article } of articlesOfAllEditions(index))
        if (!this.known.has(article.entry.label)) added.set(article.entry.label, article.address);
      // What the owner names in our own settings, such as a logo, is meant to be new.
      const assets = [...index.assets.values()].filter(
        ({ file }) => file.source.setting === undefined && file.source.kind !== 'image',
      );
      for (const asset of assets) if (!this.isInOldBuild(asset)) added.set(asset.file.label, asset.address);
    }
    return Array.from(added, ([file, address]) => ({ file, address }));
  }
}

export function compareWithOldBuild(checker: Checker, build: BuiltPages, progress?: Progress): Promise<Comparison> {
  return new Comparer(checker, build).run(progress);
}
