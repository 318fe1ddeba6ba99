// What a landing page's header holds, and the page cannot show.

import { iconNames } from '../../base/icons.ts';
import { isRecord, type Problem } from '../../base/problem.ts';
import { didYouMean } from '../../base/text/nearest.ts';
import { headerLineOf } from '../../content/header/header.ts';
import { isLandingPage, landingData } from '../../output/pages/landing.ts';
import type { Context } from '../../output/rendering/context.ts';
import type { Article } from '../../site/model.ts';

type Fault = [key: string, message: string, hint: string];

/** With those of VitePress that change only the look, and are passed over. */
const KEYS = {
  hero: ['name', 'text', 'tagline', 'image', 'actions'],
  action: ['text', 'link', 'url', 'theme', 'target', 'rel'],
  feature: ['title', 'details', 'icon', 'link', 'url', 'linkText', 'target', 'rel'],
};

function groupFaults(group: unknown, kind: keyof typeof KEYS, key: string): Fault[] {
  const known = KEYS[kind];
  const hint = `The keys here are ${known
    .slice(0, kind === 'action' ? 2 : 5)
    .filter((name) => name !== 'url')
    .join(', ')}.`;
  if (!isRecord(group)) return [[key, `this ${kind} is not a group of \`name: value\` lines, so it is left out`, hint]];
  const unknown = Object.keys(group).filter((name) => !known.includes(name));
  return unknown.map((name) => [
    key,
    `\`${name}\` is not part of the ${kind}, so it is left out`,
    didYouMean(name, known, hint),
  ]);
}

function iconFaults(article: Article, context: Context): Fault[] {
  return landingData(article, context).features.flatMap(({ unknownIcon }): Fault[] => {
    if (unknownIcon === undefined) return [];
    const names = iconNames().map((name) => name.replace(/^lucide-/, ''));
    const hint = didYouMean(unknownIcon, names, 'Give an emoji, an image, or the name of a Lucide icon.');
    return [['features', `there is no icon \`${unknownIcon}\``, hint]];
  });
}

export function landingProblems(article: Article, context: Context): Problem[] {
  if (!isLandingPage(article)) return [];
  const { label, split, header } = article.entry;
  const { hero, features } = header.yaml;
  const listOf = (value: unknown): unknown[] => (value ? [value].flat() : []);
  const faults = [
    ...listOf(hero).flatMap((group) => groupFaults(group, 'hero', 'hero')),
    ...listOf(isRecord(hero) && hero.actions).flatMap((action) => groupFaults(action, 'action', 'hero')),
    ...listOf(features).flatMap((feature) => groupFaults(feature, 'feature', 'features')),
    ...iconFaults(article, context),
  ];
  return faults.map(([key, message, hint]) => ({
    file: label,
    line: headerLineOf(split, key),
    severity: 'warning',
    message,
    hint,
  }));
}
