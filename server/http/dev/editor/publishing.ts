import { encodeAddress } from '../../../base/addresses.ts';
import { type Problem, tidyProblems } from '../../../base/problem.ts';
import type { LiveSite } from '../../../live/live-site.ts';
import type { Context } from '../../../output/rendering/context.ts';
import { resolveLink } from '../../../site/links.ts';
import type { Article, Post } from '../../../site/model.ts';
import { snakeCase } from '../../../tools/authoring/new-post.ts';
import { plannedDateOf, planPublishing } from '../../../tools/authoring/publish.ts';
import type { RelocationPlan } from '../../../tools/authoring/relocate.ts';
import { checkerFor } from '../../../tools/check/checker.ts';
import { hiddenTarget } from '../../../tools/check/faults.ts';
import type { PublishChoice, PublishPlan } from './protocol.ts';
import { Refusal } from './refusal.ts';

function asDraft(article: Article): Post {
  if (article.kind === 'post' && article.status === 'draft') return article;
  throw new Refusal(400, `${article.entry.label} is not a draft post`, 'Reload the editor.');
}

/** The title may have changed since the draft got its name. */
function choiceFor(draft: Post, given: Partial<PublishChoice>, now: number): PublishChoice {
  const {
    title,
    entry: { name },
  } = draft;
  const typed = given.name?.split('-').map(snakeCase).filter(Boolean).join('-');
  return { name: typed || snakeCase(title) || name, at: given.at ?? plannedDateOf(draft, now) ?? '' };
}

export function publishingOf(article: Article, given: Partial<PublishChoice>, site: LiveSite): RelocationPlan {
  const draft = asDraft(article);
  return planPublishing(draft, site.workspace(), site.clock(), choiceFor(draft, given, site.clock()));
}

/** Beside those that the draft has: its links to other drafts, which readers could not follow. */
async function problemsOf(draft: Post, context: Context, site: LiveSite): Promise<Problem[]> {
  const { links } = await context.bodies.render(draft, context, 'page');
  const toHidden = links.flatMap((link) => {
    const target = context.index.articles.get(resolveLink(context.index, draft, link.href, '')?.address ?? '');
    const isHidden = target && target.entry !== draft.entry && target.status !== 'published';
    return isHidden ? [{ ...hiddenTarget(link, target), file: link.file, line: link.line }] : [];
  });
  return tidyProblems([
    ...draft.entry.problems,
    ...(await checkerFor(site, context).checkFile(draft.entry.path)),
    ...toHidden,
  ]);
}

/** What publishing would do. Nothing is written. */
export async function publishPlanOf(
  article: Article,
  given: Partial<PublishChoice>,
  context: Context,
  site: LiveSite,
): Promise<PublishPlan> {
  const draft = asDraft(article);
  const { after, path } = publishingOf(draft, given, site);
  const { origin, base } = context.baseUrl;
  return {
    ...choiceFor(draft, given, site.clock()),
    url: (context.config.settings.url ? origin : '') + base + decodeURI(encodeAddress(path)),
    day: after.article.entry.date?.day ?? '',
    isScheduled: after.article.status === 'scheduled',
    problems: await problemsOf(draft, context, site),
  };
}
