import { tidyProblems } from '../../base/problem.ts';
import type { LiveSite } from '../../live/live-site.ts';
import { editorUrlOf } from '../../output/pages/article.ts';
import type { Context } from '../../output/rendering/context.ts';
import { HTML, type Resource } from '../../output/rendering/resource.ts';
import { translator } from '../../settings/locales/translator.ts';
import { articlesOfAllEditions } from '../../site/languages/editions.ts';
import { checkerFor } from '../../tools/check/checker.ts';

const MOST_SHOWN = 50;

/** Shows a page's problems on it. This adds to the finished HTML, and so works with any layout. */
export async function withOverlay(
  site: LiveSite,
  resource: Resource,
  context: Context,
  address: string,
): Promise<Resource> {
  if (resource.type !== HTML || context.older) return resource;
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
  if (all.length === 0) return resource;

  const problems = all.slice(0, MOST_SHOWN).map((problem) => ({
    ...problem,
    url: withPages.has(problem.file) && `${editorUrlOf(problem.file, context)}&line=${problem.line}`,
  }));
  const overlay = context.templates.render('dev/problems', {
    problems,
    total: all.length,
    t: translator(context.config.settings),
  });
  return { ...resource, body: String(resource.body).replace(/(<\/body>\s*(<\/html>\s*)?)?$/, (end) => overlay + end) };
}
