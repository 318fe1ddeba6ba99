// Tells whether a page would come out as it did, without rendering its Markdown or running its templates.
//
// The page's own route is run with stand-ins for those two, which gives all that it takes from the rest of the site:
// its neighbours, the sidebar, a list's posts. So no second list of a page's inputs has to be kept in step with the first.

import { hash } from 'node:crypto';
import { ARCHIVE, HOME, TAGS, urlOf } from '../../../base/addresses.ts';
import { memoise } from '../../../base/memo.ts';
import type { Problem } from '../../../base/problem.ts';
import { isSettled } from '../../../content/read.ts';
import type { Body } from '../../../markdown/pipeline.ts';
import { pictureStateOf } from '../../../output/pages/pictures/index.ts';
import type { BodySource, Lookup } from '../../../output/rendering/bodies.ts';
import { withRendering } from '../../../output/rendering/bodies.ts';
import type { Context } from '../../../output/rendering/context.ts';
import { wholeBodyOf } from '../../../output/rendering/resource.ts';
import { locationOf } from '../../../output/rendering/route.ts';
import { sourceOptions, textOptions, type Variant } from '../../../output/rendering/text-options.ts';
import { mayIncludeFiles } from '../../../output/search/corpus.ts';
import { possibleLinksOf } from '../../../site/facts.ts';
import type { Article } from '../../../site/model.ts';
import { type PlannedFile, routeOf } from '../plan.ts';

/** What only a real render can tell of a page's inputs. */
export interface Dependencies {
  /** What each of its bodies asked of the site, by `bodyName`. */
  lookups?: Record<string, [Lookup, string][]>;
  /** The `src` of each picture. */
  pictures?: string[];
}

/** The fingerprint of a file whose name holds a hash of its content. */
export const IMMUTABLE = 'immutable';

const BLANK_BODY: Body = {
  html: '',
  toc: [],
  links: [],
  problems: [],
  ids: new Set(),
  failed: false,
  readsFiles: false,
  isTransient: false,
  titleId: undefined,
};

const DATA_AS_JSON = { render: (template: string, data: object): string => template + JSON.stringify(data) };

/** The addresses that our templates spell by themselves, with `it.link`. */
const LINKED_BY_TEMPLATES = [HOME, ARCHIVE, TAGS];

export function digestOf(text: string): string {
  return hash('sha256', text, 'base64url').slice(0, 22);
}

function bodyName({ address }: Article, variant: Variant): string {
  return `${variant} ${address}`;
}

/** All that a body, its problems and its entry in search take from the article itself. */
const textDigestOf = memoise((article: Article): string => {
  const { path, title, header, split, sourceLines, isUnsearched } = article.entry;
  const ofBody = [path, title, header.data, split.header, split.bodyLine, sourceLines];
  const ofSearch = [article.title, header.tags, header.description, isUnsearched, article.isListed];
  return digestOf(JSON.stringify([ofBody, ofSearch])) + digestOf(split.body);
});

/** For making one page in earnest. It notes what the page's bodies ask. */
export class Recorder {
  readonly context: Context;
  lookups: Dependencies['lookups'];
  readonly problems: Problem[] = [];
  /** False where a body reads further files, or may come out better the next time. */
  isRepeatable = true;

  constructor(context: Context) {
    const { bodies } = context;
    const render: BodySource['render'] = async (article, linkContext, variant) => {
      const { body, answers } = await bodies.renderWithAnswers(article, linkContext, variant);
      const asked = [...answers.values()].map(({ lookup, argument }): [Lookup, string] => [lookup, argument]);
      if (asked.length > 0) this.lookups = { ...this.lookups, [bodyName(article, variant)]: asked };
      if (body.readsFiles || body.isTransient) this.isRepeatable = false;
      if (variant === 'page' && !context.older?.storedIn) this.problems.push(...body.problems);
      return body;
    };
    this.context = { ...context, bodies: withRendering(bodies, { render }) };
  }
}

/** Equal for two exports under the same settings only where the file is. `undefined` where there is no telling. */
export async function fingerprintOf(
  planned: PlannedFile,
  context: Context,
  { lookups, pictures = [] }: Dependencies = {},
): Promise<string | undefined> {
  const inputs: unknown[] = [planned];
  const bodies = withRendering(context.bodies, {
    async render(article, linkContext, variant) {
      inputs.push(textDigestOf(article));
      const asked = lookups?.[bodyName(article, variant)];
      const options = asked && textOptions(article, linkContext, variant);
      for (const [lookup, argument] of asked ?? []) inputs.push(options?.[lookup]?.(argument));
      return BLANK_BODY;
    },
    glanceAt: (article) => ({ minutes: 0, description: textDigestOf(article) }),
    async source(article, linkContext) {
      if (mayIncludeFiles(article)) return context.bodies.source(article, linkContext);
      const { resolve, wikiTarget } = sourceOptions(article, linkContext);
      const targets = possibleLinksOf(article.entry).map(({ href, isWiki }) => (isWiki ? wikiTarget?.(href) : href));
      inputs.push(
        textDigestOf(article),
        targets.map((target) => target && resolve?.(target)),
      );
      return '';
    },
  });
  const route = routeOf(planned, { ...context, bodies, templates: DATA_AS_JSON });
  if (!route) return undefined;
  if (route.kind === 'redirect') return digestOf(`redirect ${locationOf(route, context.baseUrl)}`);
  if (route.kind === 'asset') {
    const { real, stamp, storedIn } = route.file;
    return storedIn || isSettled(route.file) ? digestOf(`asset ${real} ${stamp}`) : undefined;
  }
  const body = wholeBodyOf(await route.make());
  for (const address of [planned.address, ...LINKED_BY_TEMPLATES]) inputs.push(urlOf(address, context.baseUrl));
  for (const src of pictures) inputs.push(await pictureStateOf(src, context));
  return digestOf(`${JSON.stringify(inputs)}${body}`);
}
