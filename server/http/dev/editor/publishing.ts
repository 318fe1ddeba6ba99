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
import { writeMoment } from './moments.ts';
import type { PublishChoice, PublishPlan } from './protocol.ts';
import { Refusal } from './refusal.ts';

function asDraft(article: Article): Post {
  if (article.kind === 'post' && article.status === 'draft') return article;
  throw new Refusal(400, `${article.entry.label} is not a draft post`, 'Reload the editor.');
}

/** The title may have changed since the draft got its name. */
function nameFor({ title, entry }: Post, given: PublishChoice): string {
  const typed = given.name?.split('-').map(snakeCase).filter(Boolean).join('-');
  return typed || snakeCase(title) || entry.name;
}

/** `undefined` for now. */
function chosenDateOf(draft: Post, given: PublishChoice, now: number): string | undefined {
  return (given.at ?? plannedDateOf(draft, now))?.trim() || undefined;
}

export function publishingOf(article: Article, given: PublishChoice, site: LiveSite): RelocationPlan {
  const draft = asDraft(article);
  const workspace = site.workspace();
  const now = site.clock();
  // A translation with no date of its own has its original's.
  const followsOriginal =
    draft.original !== undefined && draft.entry.header.date === undefined && !plannedDateOf(draft, now);
  const writersNow = given.offset === undefined || followsOriginal ? undefined : writeMoment(now, given.offset);
  const at = chosenDateOf(draft, given, now) ?? writersNow;
  const plan = planPublishing(draft, workspace, now, { name: nameFor(draft, given), at });
  if (given.mustWait && appearanceOf(plan) <= now)
    throw new Refusal(409, 'that time has passed, so nothing was scheduled', 'Choose a later one, or publish now.');
  return plan;
}

function appearanceOf({ after }: RelocationPlan): number {
  return after.article.entry.publication.from ?? 0;
}

function outcomeOf(plan: RelocationPlan, isDateChosen: boolean, now: number): PublishPlan['outcome'] {
  const { until = Number.POSITIVE_INFINITY } = plan.after.article.entry.publication;
  if (until <= Math.max(appearanceOf(plan), now)) return 'expired';
  if (appearanceOf(plan) > now) return 'scheduled';
  return isDateChosen ? 'backdated' : 'now';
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
  given: PublishChoice,
  context: Context,
  site: LiveSite,
): Promise<PublishPlan> {
  const draft = asDraft(article);
  const plan = publishingOf(draft, given, site);
  const now = site.clock();
  const { day = '', time = now } = plan.after.article.entry.date ?? {};
  const { origin, base } = context.baseUrl;
  const { url, timezone } = context.config.settings;
  return {
    name: nameFor(draft, given),
    url: (url ? origin : '') + base + decodeURI(encodeAddress(plan.path)),
    day,
    time,
    appears: appearanceOf(plan),
    outcome: outcomeOf(plan, chosenDateOf(draft, given, now) !== undefined, now),
    now,
    siteZone: timezone,
    problems: await problemsOf(draft, context, site),
  };
}
