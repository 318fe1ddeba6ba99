import { tidyProblems } from '../../base/problem.ts';
import type { LiveSite } from '../../live/live-site.ts';
import { editorUrlOf } from '../../output/pages/article.ts';
import type { Context } from '../../output/rendering/context.ts';
import { HTML, type Resource } from '../../output/rendering/resource.ts';
import { translator } from '../../settings/locales/translator.ts';
import { articlesOfAllEditions } from '../../site/languages/editions.ts';
import { checkerFor } from '../../tools/check/checker.ts';
import { viewAsBar } from './view-as.ts';

const MOST_SHOWN = 50;

/** Shows a page's problems on it. This adds to the finished HTML, and so works with any layout. */
export async function withOverlay(
  site: LiveSite,
  resource: Resource,
  context: Context,
  address: string,
  url: string,
): Promise<Resource> {
  if (resource.type !== HTML) return resource;
  // As one audience has it, the site lacks pages that its settings rightly name.
  const problems = context.older || context.ofPublic ? '' : await problemsOverlay(site, context, address);
  const overlay = viewAsBar(url, context) + problems;
  if (overlay === '') return resource;
  return { ...resource, body: String(resource.body).replace(/(<\/body>\s*(<\/html>\s*)?)?$/, (end) => overlay + end) };
}

async function problemsOverlay(site: LiveSite, context: Context, address: string): Promise<string> {
  const { articles } = context.index;
  const entry = articles.get(address)?.entry;
  // The problems of site.yml, and of files that have no page of their own, show on every page.
  const withPages = new Set([...articlesOfAllEditions(context.index)].map(({ article }) => article.entry.label));
  const known = context.problems.filter(({ file }) => file === entry?.label || !withPages.has(file));
  const checker = checkerFor(site, context);
  const all = tidyProblems([
    ...known,
    ...checker.checkSettings(),
    ...(entry ? await checker.checkFile(entry.path) : []),
  ]);
  if (all.length === 0) return '';

  const problems = all.slice(0, MOST_SHOWN).map((problem) => ({
    ...problem,
    url: withPages.has(problem.file) && `${editorUrlOf(problem.file, context)}&line=${problem.line}`,
  }));
  return context.templates.render('dev/problems', {
    problems,
    total: all.length,
    t: translator(context.config.settings),
  });
}
