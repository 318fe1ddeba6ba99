import { urlOf } from '../../../base/addresses.ts';
import { tidyProblems } from '../../../base/problem.ts';
import { attributesHtml } from '../../../base/text/escape.ts';
import { directionOf } from '../../../base/text/locale.ts';
import { toEntry } from '../../../content/entry.ts';
import { inlineStyles } from '../../../markdown/html/inline-styles.ts';
import { bundlesFor } from '../../../output/pages/layout.ts';
import { withPictures } from '../../../output/pages/pictures/index.ts';
import { markContentImages } from '../../../output/pages/pictures/marks.ts';
import { coverOf } from '../../../output/pages/summary.ts';
import type { Context } from '../../../output/rendering/context.ts';
import { HTML } from '../../../output/rendering/resource.ts';
import { textOptions } from '../../../output/rendering/text-options.ts';
import { entryTitleOf } from '../../../site/facts.ts';
import type { Article, Post } from '../../../site/model.ts';
import type { Checker } from '../../../tools/check/checker.ts';
import type { Preview } from './protocol.ts';

/** How far into its HTML a text counts as opening with a picture. */
const OPENING_LENGTH = 400;

/** The article as it would be with this text in its file. */
function withText(article: Article, text: string, { config }: Context): Article {
  const contents = { text, raw: text, encoding: 'utf-8' };
  const entry = config.project?.entryWith(article.file, contents) ?? toEntry(article.file, contents, config.settings);
  return { ...article, title: entryTitleOf(entry, config), entry };
}

/** With the sizes and the galleries that a finished page gets. */
async function withPicturesIn(html: string, context: Context): Promise<string> {
  return String((await withPictures({ status: 200, type: HTML, body: html }, context)).body);
}

/** As views/post.eta shows it, which leaves out a cover that the text opens with. */
async function coverHtmlOf(post: Post, bodyHtml: string, context: Context): Promise<string | undefined> {
  const image = coverOf(post, context);
  if (!image || bodyHtml.slice(0, OPENING_LENGTH).includes(` src="${image.url}"`)) return undefined;
  const attributes = { class: 'post-cover', src: image.url, alt: image.alt, sizes: '(min-width: 704px) 704px, 100vw' };
  return withPicturesIn(`<img${attributesHtml(attributes)}>`, context);
}

/** What stands between a post's title and its text. A translation with no cover has its original's. */
async function postHeadOf(
  post: Post,
  bodyHtml: string,
  context: Context,
): Promise<Pick<Preview, 'description' | 'coverHtml' | 'lacksCover'>> {
  const { entry, original } = post;
  const image = entry.header.image ?? original?.entry.header.image;
  const withCover = { ...post, entry: { ...entry, header: { ...entry.header, image } } };
  return {
    description: entry.header.yaml.description ? entry.header.description : undefined,
    coverHtml: await coverHtmlOf(withCover, bodyHtml, context),
    lacksCover: image === undefined,
  };
}

export async function previewOf(saved: Article, text: string, context: Context, checker: Checker): Promise<Preview> {
  const article = withText(saved, text, context);
  const { header, split, problems } = article.entry;
  // Typing in a translated body could not be led back to the file.
  const blocks = article.entry.sourceLines === undefined;
  const options = { ...textOptions(article, context, 'page'), title: header.title, anchors: false, blocks };
  const body = await context.bodies.runner.render(split.body, options);
  const isHeaderOpen =
    split.format === 'none' && problems.some(({ severity }) => severity === 'error') && /^\s*(---|\+\+\+)/.test(text);
  const { styles = [], scripts = [] } = bundlesFor([body.html]);
  const url = (name: string): string => urlOf(context.bundles.addressOf(name), context.baseUrl);
  const lang = header.lang ?? context.config.settings.locale;
  return {
    html: body.failed || isHeaderOpen ? undefined : await withPicturesIn(markContentImages(body.html), context),
    title: header.title,
    ...(article.kind === 'post' ? await postHeadOf(article, body.html, context) : { lacksCover: false }),
    lang,
    dir: directionOf(lang),
    problems: tidyProblems([...problems, ...(await checker.checkUnsaved(article, body))]),
    styles: styles.map(url),
    scripts: scripts.map(url),
  };
}

/** HTML for a mail: absolute links, and the styles written in. */
export async function richTextOf(saved: Article, text: string, context: Context): Promise<{ html: string }> {
  const article = withText(saved, text, context);
  const body = await context.bodies.runner.render(article.entry.split.body, {
    ...textOptions(article, context, 'feed'),
    title: undefined,
  });
  return { html: inlineStyles(body.html) };
}
