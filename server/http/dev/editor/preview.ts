import { urlOf } from '../../../base/addresses.ts';
import { tidyProblems } from '../../../base/problem.ts';
import { directionOf } from '../../../base/text/locale.ts';
import { toEntry } from '../../../content/entry.ts';
import { inlineStyles } from '../../../markdown/html/inline-styles.ts';
import { bundlesFor } from '../../../output/pages/layout.ts';
import type { Context } from '../../../output/rendering/context.ts';
import { textOptions } from '../../../output/rendering/text-options.ts';
import { entryTitleOf } from '../../../site/facts.ts';
import type { Article } from '../../../site/model.ts';
import type { Checker } from '../../../tools/check/checker.ts';
import type { Preview } from './protocol.ts';

/** The article as it would be with this text in its file. */
function withText(article: Article, text: string, { config }: Context): Article {
  const contents = { text, raw: text, encoding: 'utf-8' };
  const entry = config.project?.entryWith(article.file, contents) ?? toEntry(article.file, contents, config.settings);
  return { ...article, title: entryTitleOf(entry, config), entry };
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
    html: body.failed || isHeaderOpen ? undefined : body.html,
    title: header.title,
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
