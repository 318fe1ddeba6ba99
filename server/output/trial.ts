// Tries a snapshot on each kind of page, before it goes live or in `check`. Only the owner's own code can fail them all.

import path from 'node:path';
import { ARCHIVE, baseUrlOf, HOME, SEARCH, TAGS } from '../base/addresses.ts';
import { groupBy } from '../base/group-by.ts';
import { labelOf } from '../base/paths.ts';
import type { Problem } from '../base/problem.ts';
import { tidyProblems } from '../base/problem.ts';
import { createEta } from '../base/text/templates.ts';
import type { Body } from '../markdown/pipeline.ts';
import { SHORTCODES_FOLDER } from '../settings/plugins/shortcodes.ts';
import type { Article, SiteIndex } from '../site/model.ts';
import type { Snapshot } from '../site/snapshot.ts';
import { failurePage, notFoundPage } from './pages/errors.ts';
import { isLandingPage } from './pages/landing.ts';
import { withRendering } from './rendering/bodies.ts';
import { type Context, everyLanguage } from './rendering/context.ts';
import { standaloneContext } from './rendering/standalone-context.ts';
import { syntaxFaultOf, TemplateError } from './rendering/template-faults.ts';
import { textOptions } from './rendering/text-options.ts';
import { findRoute } from './routes.ts';

/** The start of a text gives a template all the kinds of things that the whole would. */
const TRIED_LENGTH = 10_000;

export interface TrialResult {
  /** By the kind of page that fails. */
  faults: Map<string, Problem>;
  /** No address that was tried has given a page. */
  failsEverywhere: boolean;
}

function kindOf(article: Article): string {
  const { image, series, tags, authors } = article.entry.header;
  const has = [image, series, tags?.[0], authors?.[0]].map((value) => value !== undefined);
  return [article.kind, isLandingPage(article), ...has].join();
}

/** The addresses to try, by the kind of their page. */
function addressesByKind(index: SiteIndex, triesEveryArticle: boolean): [kind: string, address: string | undefined][] {
  const articles = groupBy(index.articles.values(), triesEveryArticle ? ({ address }) => address : kindOf);
  const [tag] = index.tags.keys();
  const [blog] = index.blogs.keys();
  const [author] = index.authors.keys();
  const folder = index.docs.find(({ doc }) => !doc)?.address;
  return [
    ...Object.entries({ home: HOME, list: index.sections.blog, tags: TAGS, archive: ARCHIVE, search: SEARCH }),
    ...Object.entries({ tag, blog, author, folder }),
    ...[...articles].map(([kind, [first]]): [string, string | undefined] => [kind, first?.address]),
  ];
}

/** It waits for no plugin and colours no code. `bodies` gets each text that it renders. */
function withQuickBodies(context: Context, bodies: Body[]): Context {
  const quick = withRendering(context.bodies, {
    async render(article, links, variant) {
      const start = article.entry.split.body.slice(0, TRIED_LENGTH);
      const body = context.bodies.runner.renderSync(start, textOptions(article, links, variant));
      bodies.push({ ...body, html: '' });
      return body;
    },
  });
  return { ...context, bodies: quick };
}

function syntaxFaults({ views, config }: Snapshot): [string, Problem][] {
  // Shortcodes are compiled, and their faults reported, with the settings.
  const shortcodes = path.join(config.settings.views ?? '', SHORTCODES_FOLDER, path.sep);
  const templates = [...views].filter(([file]) => !file.startsWith(shortcodes));
  return templates.flatMap(([file, text]): [string, Problem][] => {
    const fault = syntaxFaultOf(createEta(), text);
    const label = labelOf(file, config.content);
    return fault ? [[label, new TemplateError(label, fault.line, fault.reason).problem]] : [];
  });
}

export async function tryPages(snapshot: Snapshot, { triesEveryArticle = false } = {}): Promise<TrialResult> {
  if (snapshot.views.size === 0 && snapshot.config.plugins.length === 0)
    return { faults: new Map(), failsEverywhere: false };
  const faults = new Map(syntaxFaults(snapshot));
  const bodies: Body[] = [];
  let made = 0;
  const attempt = async (kind: string, make: () => unknown): Promise<boolean> => {
    try {
      await make();
      return true;
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error;
      faults.set(kind, error.problem);
      return false;
    }
  };
  const first = standaloneContext(snapshot, baseUrlOf(snapshot.config.settings.url), { usesThreads: false });
  for (const context of everyLanguage(first).map((own) => withQuickBodies(own, bodies))) {
    const { lang } = context.index;
    for (const [kind, address] of addressesByKind(context.index, triesEveryArticle)) {
      const route = address === undefined ? undefined : findRoute(context, address);
      if (route?.kind === 'document' && (await attempt(`${lang} ${kind}`, route.make))) made++;
    }
    await attempt(`${lang} 404`, () => notFoundPage(context, ''));
    await attempt(`${lang} 500`, () => failurePage(context));
  }
  // Only a plugin's failure is transient here. One that fails a single text is that page's own affair.
  const failsEveryText = bodies.every(({ failed, isTransient }) => failed && isTransient);
  const pluginFault = bodies[0]?.problems.find(({ severity }) => severity === 'error');
  if (failsEveryText && pluginFault) faults.set('texts', pluginFault);
  return { faults, failsEverywhere: made === 0 };
}

/** A page that fails already is no reason to refuse a change, which may well fix another. */
export async function newFaults(next: Snapshot, current: Snapshot): Promise<Problem[]> {
  const { faults } = await tryPages(next);
  const known = faults.size > 0 ? (await tryPages(current)).faults : faults;
  return tidyProblems([...faults].filter(([kind]) => !known.has(kind)).map(([, problem]) => problem));
}
