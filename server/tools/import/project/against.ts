// `import --against`: the old build decides what is public, and supplies what the project's Markdown does not hold.

import { DEFAULT_DOCS, HOME, isReserved, parseAddress, pathBelow, unspellPage } from '../../../base/addresses.ts';
import type { FactsReader } from '../../../markdown/facts/reader.ts';
import type { Comparison } from '../../check/against/compare.ts';
import { mediaNameOf } from '../../check/against/media.ts';
import { pathOfPage } from '../../check/against/old-build.ts';
import type { Loss } from '../../check/against/tracer.ts';
import type { BuiltSite } from '../built/index.ts';
import { marksIn } from '../link-marks.ts';
import type { OldContent, OldFile, OldPage, Reading } from '../model.ts';
import { graft } from './graft.ts';

export interface Judging {
  built: BuiltSite;
  comparison: Comparison;
  /** The pages and files by the labels that the comparison has for them. */
  byLabel: Map<string, (OldPage | OldFile)[]>;
  reader: FactsReader;
}

function hideAdded({ comparison, byLabel }: Judging, { notes }: Reading): void {
  for (const { file } of comparison.added)
    for (const item of byLabel.get(file) ?? []) {
      item.status = 'kind' in item ? 'draft' : 'hidden';
      notes.add('Pages and files that the old build does not have, which are hidden', file);
    }
}

async function fillLosses(
  { built, comparison, byLabel, reader }: Judging,
  { notes, progress }: Reading,
): Promise<void> {
  const feedIds = new Map(built.articles.map(({ name, feedEntry }) => [name, feedEntry?.id]));
  for (const [i, { file, oldName, losses, hasMoved }] of comparison.pages.entries()) {
    await progress('Filling in from the old build', i + 1, comparison.pages.length);
    const [page] = byLabel.get(file) ?? [];
    if (!page || !('kind' in page)) continue;
    if (hasMoved && !isReserved(unspellPage(oldName), { docs: DEFAULT_DOCS, blog: HOME }))
      moveBack(page, pathOfPage(oldName));
    if (page.kind === 'post') page.header.feedId = feedIds.get(oldName) ?? page.header.feedId;
    if (losses.length === 0) continue;
    const { body } = page;
    page.body = graft(body, built.bodyOf(oldName), losses, reader);
    addCover(page, losses, (src) => built.markPicture(src, oldName));
    if (page.body !== body) notes.add('Pages with parts that were taken from the old build', file);
  }
}

/** A lost picture that is not in the built article either stood above it, where the theme had put it. */
function addCover(page: OldPage, losses: Loss[], mark: (src: string) => string): void {
  const shown = new Set(marksIn(page.body).map(({ url }) => mediaNameOf(url)));
  const cover = losses.find(({ kind, what }) => kind === 'picture' && !shown.has(mediaNameOf(what)));
  if (!cover || page.kind !== 'post') return;
  if (!page.header.image) page.header.image = mark(cover.what);
  else page.body = `![](${mark(cover.what)})\n\n${page.body}`;
}

/** To where the old tool really had it. The other pages' links still name the place that we had worked out. */
function moveBack(page: OldPage, oldPath: string): void {
  const prefix = page.language ? `/${page.language}` : '';
  if (page.version !== undefined || !oldPath.toLowerCase().startsWith(prefix.toLowerCase())) return;
  page.linkedAs = [page.path];
  page.path = oldPath;
  page.address = unspellPage(oldPath.slice(prefix.length));
}

/** Those that a plugin or a program made, so that no Markdown stands for them. */
function pagesOnlyBuilt(
  { pages, settings }: OldContent,
  { built, comparison }: Judging,
  { notes }: Reading,
): OldPage[] {
  const unanswered = new Set(comparison.unanswered.filter(({ movedTo }) => !movedTo).map(({ path }) => path));
  // One that the project hides stays hidden, though the build has it.
  const known = new Set(pages.map(({ path }) => unspellPage(path)));
  const docs = parseAddress(settings.docsPath ?? '/docs');
  const languages = [settings.languages ?? []]
    .flat()
    .map((language) => (typeof language === 'string' ? language : language.lang));
  return built.articles
    .filter(({ path }) => unanswered.has(path) && !known.has(unspellPage(path)))
    .map((article) => {
      notes.add('Pages that only the old build has, which were converted from it', article.path);
      const page = built.pageOf(article);
      const language = languages.find((lang) => lang.toLowerCase() === page.language?.toLowerCase());
      const address = language ? page.address : unspellPage(page.path);
      // The project holds the posts, so what only shows a date is likely a list of them.
      const isAsSorted =
        page.kind === 'post' ? article.feedEntry !== undefined : pathBelow(docs, address) !== undefined;
      return { ...page, language, address, kind: isAsSorted ? page.kind : 'page' };
    });
}

export async function judgedByOldBuild(content: OldContent, judging: Judging, reading: Reading): Promise<OldContent> {
  const { built } = judging;
  hideAdded(judging, reading);
  await fillLosses(judging, reading);
  const pages = [...content.pages, ...pagesOnlyBuilt(content, judging, reading)];
  const held = new Set(content.files.map(({ path }) => path));
  const { settings } = content;
  return {
    ...content,
    pages,
    settings: { ...settings, markdown: built.converter.needs.addedTo(settings.markdown) },
    files: [...content.files, ...built.files().filter(({ path }) => !held.has(path))],
    redirects: new Map([...built.redirects(pages, settings.blogPath), ...content.redirects]),
  };
}
