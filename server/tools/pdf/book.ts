// The docs as one page of HTML, for a browser to print. public/scripts/book.ts finishes it there.

import path from 'node:path';
import { HOME, urlOf } from '../../base/addresses.ts';
import { isInside } from '../../base/paths.ts';
import { InputError, type Problem } from '../../base/problem.ts';
import { directionOf } from '../../base/text/locale.ts';
import { dayAt } from '../../content/header/dates.ts';
import { bundlesFor } from '../../output/pages/layout.ts';
import { withPictures } from '../../output/pages/pictures/index.ts';
import { markContentImages } from '../../output/pages/pictures/marks.ts';
import { settingUrl } from '../../output/pages/site-links.ts';
import type { Context } from '../../output/rendering/context.ts';
import { showDay } from '../../output/rendering/dates.ts';
import { HTML, type Resource } from '../../output/rendering/resource.ts';
import { translator } from '../../settings/locales/translator.ts';
import { siteDescriptionOf } from '../../site/facts.ts';
import { textLanguageOf } from '../../site/languages/text-language.ts';
import type { Doc } from '../../site/model.ts';
import { type Chapter, chaptersOf, docsIn } from '../../site/reading-order.ts';

export interface BookOptions {
  /** A file or a folder, from the content folder, the docs or here. */
  only?: string;
  paper: string;
  /** The name of an older version, for the cover. */
  version?: string;
}

function chosenChapters({ index, config }: Context, only: string | undefined): Chapter[] {
  const tops = [
    config.content ?? '.',
    '.',
    ...config.sources.filter(({ kind }) => kind === 'doc').map((source) => source.path),
  ];
  const places = only === undefined ? undefined : tops.map((top) => path.resolve(top, only));
  const isChosen = ({ entry }: Doc): boolean =>
    [entry.path, entry.basePath].some(
      (file) => places?.some((place) => isInside(place, file) || file.replace(/\.\w+$/, '') === place) ?? true,
    );
  let chapters = chaptersOf(index, isChosen);
  // A group around all that is left says nothing.
  while (chapters.length === 1 && !chapters[0]?.doc) chapters = chapters[0]?.children ?? [];
  if (chapters.length > 0) return chapters;
  throw only === undefined
    ? new InputError(
        'the site has no public docs to make a book of',
        'Put Markdown files into the folder docs, or name another with --docs.',
      )
    : new InputError(`there are no public docs at ${only}`, 'Give a file or a folder of the docs, such as docs/guide.');
}

function withDepths(chapters: Chapter[], depth = 1): (Chapter & { depth: number })[] {
  return chapters.flatMap((chapter) => [{ ...chapter, depth }, ...withDepths(chapter.children, depth + 1)]);
}

/** No character of the owner's can end it, nor the element around it. */
function asCssString(text: string): string {
  return `"${text.replace(/[^\p{L}\p{N}]/gu, (character) => `\\${character.codePointAt(0)?.toString(16)} `)}"`;
}

export async function bookOf(
  context: Context,
  { only, paper, version }: BookOptions,
  onProgress: (done: number, total: number) => void,
): Promise<{ book: Resource; docCount: number; problems: Problem[] }> {
  const { today = context, config, bundles, baseUrl } = context;
  const { settings, siteTitle } = today.config;
  const tree = chosenChapters(context, only);
  const docCount = tree.flatMap(docsIn).length;
  const problems: Problem[] = [];
  const chapters = [];
  let done = 0;
  for (const { title, doc, depth } of withDepths(tree)) {
    const body = doc && (await context.bodies.render(doc, context, 'page'));
    if (doc) onProgress(++done, docCount);
    problems.push(...(body?.problems ?? []));
    if (body?.failed)
      throw new InputError(
        `${doc?.entry.label} cannot be rendered, so no book was made`,
        'Run `flatleaf check`, and fix that file.',
      );
    const lang = doc ? textLanguageOf(doc.entry, config.settings) : settings.locale;
    const ofDoc = doc && { url: urlOf(doc.address, baseUrl), file: doc.entry.label, titleId: body?.titleId };
    const heading = doc?.title ?? title;
    chapters.push({
      ...ofDoc,
      title: heading,
      inContents: title || heading,
      runningHead: asCssString(heading),
      depth,
      lang,
      dir: directionOf(lang),
      html: markContentImages(body?.html ?? ''),
    });
  }
  const { styles = [], scripts = [] } = bundlesFor(chapters.map(({ html }) => html));
  const bundle = (name: string): string => baseUrl.base + bundles.addressOf(name);
  const body = context.templates.render('book', {
    t: translator(settings),
    site: {
      title: siteTitle,
      runningHead: asCssString(siteTitle),
      description: siteDescriptionOf(settings),
      lang: settings.locale,
      dir: directionOf(settings.locale),
      skin: settings.skin,
    },
    logo: settings.logo && settingUrl(settings.logo.light, today),
    version,
    date: showDay(dayAt(today.index.now, settings.timezone), today.config).text,
    publicUrl: settings.url && baseUrl.origin + urlOf(HOME, today.baseUrl),
    paper,
    chapters,
    styles: ['site.css', ...styles, 'book.css'].map(bundle),
    scripts: ['book.js', ...scripts.filter((name) => name !== 'pictures.js')].map(bundle),
  });
  return { book: await withPictures({ status: 200, type: HTML, body }, context), docCount, problems };
}
