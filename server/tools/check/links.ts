// Follows a link as a reader would, and says what is wrong with it.

import { decodeAddress, HEALTH, HOME } from '../../base/addresses.ts';
import type { Link } from '../../markdown/env.ts';
import type { Body } from '../../markdown/pipeline.ts';
import { type Context, enterLanguage, findArticle } from '../../output/rendering/context.ts';
import { linkResolver } from '../../output/rendering/text-options.ts';
import { addressOfRequest, findRoute } from '../../output/routes.ts';
import type { Article } from '../../site/model.ts';
import { type Version, versionAtPath } from '../../site/versions/version.ts';
import { anchorFault, hiddenTarget, type LinkProblem, missingTarget, privateTarget } from './faults.ts';

/** Where a URL leads. */
export interface Target {
  address: string;
  found: boolean;
  article?: Article;
  /** The real path of the page or the file. */
  file?: string;
  fragment: string;
  context: Context;
}

/** The site as different people have it. */
interface Views {
  writers: Context;
  /** Only on a site with `access`. */
  anonymous: Context | undefined;
  enterVersion: (version: Version, today: Context) => Promise<Context>;
}

export class LinkChecker {
  private readonly views: Views;
  /** The anchors of each page that has been rendered; `undefined` for one that cannot be. */
  private readonly ids = new WeakMap<Article, Set<string> | undefined>();

  constructor(views: Views) {
    this.views = views;
  }

  /** Spares a render when a link names one of the page's anchors. */
  noteAnchors(article: Article, body: Body): void {
    this.ids.set(article, body.failed ? undefined : body.ids);
  }

  asWritersSee({ entry }: Article): Context {
    return findArticle(this.views.writers, entry.path)?.context ?? this.views.writers;
  }

  /** What stands at a URL; `undefined` for one outside the site. */
  async follow(written: string, from: Article | undefined, context: Context): Promise<Target | undefined> {
    const { origin, base } = context.baseUrl;
    const isOwn =
      /^(\/(?!\/)|[#?])/.test(written) || (context.config.settings.url !== undefined && written.startsWith(origin));
    const url = isOwn && URL.canParse(written, origin) ? new URL(written, origin) : undefined;
    const isSamePage = /^[#?]/.test(written);
    if (url?.origin !== origin || !(isSamePage || `${url.pathname}/`.startsWith(`${base}/`))) return undefined;
    const path = (decodeAddress(url.pathname.slice(base.length)) ?? url.pathname) || HOME;
    const { context: today, path: rest } = isSamePage
      ? { context, path }
      : enterLanguage(context.today ?? context, path);
    const version = isSamePage ? undefined : versionAtPath(today, rest);
    const own = version ? await this.views.enterVersion(version, today) : today;
    const address = isSamePage && from ? from.address : addressOfRequest(own, rest);
    const route = findRoute(own, address);
    const isItself = own === context && address === from?.address;
    const article = isItself ? from : own.index.articles.get(route?.kind === 'redirect' ? route.to : address);
    return {
      context: own,
      address,
      found: route !== undefined || address === HEALTH,
      article,
      file: route?.kind === 'asset' ? route.file.real : article?.file.real,
      fragment: decodeAddress(url.hash.slice(1)) ?? url.hash.slice(1),
    };
  }

  /** Whether some who can read the page cannot follow the link. */
  private async isForFewer(link: Link, target: Target, from: Article): Promise<boolean> {
    const { anonymous } = this.views;
    if (!anonymous || from.status !== 'published' || target.article === from) return false;
    if (link.kind === 'listed') return false;
    if (target.file !== undefined && !target.context.index.mayShowIn(target.file, from)) return true;
    // A private post's own pictures, and a tag that only private posts have, are named by no rule.
    const isOfToday = from.rules.length === 0 && !target.context.older;
    return isOfToday && (await this.follow(link.url, from, anonymous))?.found === false;
  }

  async faultOf(link: Link, from: Article, context: Context): Promise<LinkProblem | undefined> {
    const target = await this.follow(link.url, from, context);
    if (!target) return undefined;
    if (!target.found) {
      const writers = this.asWritersSee(from);
      const forWriters = context.older
        ? undefined
        : await this.follow(linkResolver(from, writers, 'page')(link.href), from, writers);
      return forWriters?.found
        ? hiddenTarget(link, forWriters.article)
        : missingTarget(link, target.address, from, context.index);
    }
    if (await this.isForFewer(link, target, from)) return privateTarget(link, from);
    const { article, fragment } = target;
    // Browsers know `#top` and text fragments with no id.
    if (!article || /^(top)?$|:~:/i.test(fragment)) return undefined;
    if (!this.ids.has(article))
      this.noteAnchors(article, await target.context.bodies.render(article, target.context, 'page'));
    const ids = this.ids.get(article);
    return ids && !ids.has(fragment)
      ? anchorFault(fragment, ids, article === from ? 'this page' : article.entry.label)
      : undefined;
  }
}
