// `flatleaf serve --repo`. Nothing in this folder is loaded without it.

import path from 'node:path';
import { baseUrlOf, HEALTH, PULL } from '../../base/addresses.ts';
import type { Logger } from '../../base/log.ts';
import { isInside } from '../../base/paths.ts';
import { InputError } from '../../base/problem.ts';
import { withoutCredentials } from '../../content/git/run.ts';
import type { LiveSite } from '../../live/live-site.ts';
import type { SiteOptions } from '../../live/options.ts';
import type { Interceptor } from '../server.ts';
import { Clone, type Remote } from './clone.ts';
import { cloneFolderFor, markClone, newerCloneFolder } from './clone-folders.ts';
import { firstCheckout } from './first-checkout.ts';
import { Follower, type OptionsAt } from './follower.ts';
import { checkWebhook } from './webhook.ts';

export interface FollowOptions extends Remote {
  /** 0 for webhooks alone. */
  everySeconds: number;
  /** Tells this server's clone from that of a replica on the same machine. */
  instance: string;
  /** They count from the top of the repository. */
  folders: { content?: string; posts?: string; drafts?: string; docs?: string[] };
  siteUrl: string | undefined;
  from: SiteOptions['from'];
}

export interface Following {
  siteOptions: SiteOptions;
  /** Begins to fetch, and gives what the server must ask before the site. */
  start: (site: LiveSite) => Interceptor;
  stop: () => void;
}

function optionsFor({ folders: { content, posts, drafts, docs }, siteUrl, from }: FollowOptions): OptionsAt {
  return (top) => {
    const inside = (name: string): string => {
      const place = path.join(top, name);
      if (!isInside(top, place)) throw new InputError(`${name} lies outside the repository`, 'Count it from the top.');
      return place;
    };
    const usual = posts || drafts || docs ? undefined : 'content';
    const own = content ?? (from ? '.' : usual);
    return {
      content: own && inside(own),
      posts: posts && inside(posts),
      drafts: drafts && inside(drafts),
      docs: docs?.map(inside),
      url: siteUrl,
      from,
    };
  };
}

function interceptorFor(follower: Follower, site: LiveSite): Interceptor {
  const secret = process.env.FLATLEAF_PULL_SECRET;
  const isAt = (path: string, address: string): boolean =>
    path.endsWith(address) && [address, baseUrlOf(site.current().config.settings.url).base + address].includes(path);
  return (request, response, answer) => {
    const [path = ''] = (request.url ?? '').split('?');
    if (secret && isAt(path, PULL)) {
      const reply = (status: number): void => {
        if (status === 202) void follower.pull(site);
        // The rest of a body that is too large is not waited for.
        const headers = { 'Cache-Control': 'no-store', Allow: 'POST', ...(status === 413 && { Connection: 'close' }) };
        response.writeHead(status, headers).end();
      };
      checkWebhook(request, secret).then(reply, () => response.destroy());
      return;
    }
    follower.gate.pass(response, () => {
      if (isAt(path, HEALTH)) response.setHeader('Flatleaf-Commit', follower.served.commit);
      answer();
    });
  };
}

export async function follow(options: FollowOptions, logger: Logger): Promise<Following> {
  const stopping = new AbortController();
  // git runs in a session of its own, which a signal to ours does not reach.
  process.once('exit', () => stopping.abort());
  const folder = cloneFolderFor(options, options.instance);
  const clone = new Clone(folder, options, stopping.signal);
  const newer = newerCloneFolder(folder, options);
  const optionsAt = optionsFor(options);
  const first = await firstCheckout(clone, newer ? new Clone(newer, options, stopping.signal) : undefined, optionsAt);
  markClone(folder, options);
  const follower = new Follower(clone, optionsAt, (event) => stopping.signal.aborted || logger(event), first);
  logger({
    event: 'notice',
    message: `Following ${withoutCredentials(options.url)}, at commit ${follower.served.commit.slice(0, 10)}`,
  });
  return {
    siteOptions: optionsAt(clone.current),
    start(site) {
      const pull = (): void => void follower.pull(site);
      void site.readHistory().then(pull);
      if (options.everySeconds > 0) setInterval(pull, options.everySeconds * 1000).unref();
      return interceptorFor(follower, site);
    },
    stop: () => stopping.abort(),
  };
}
