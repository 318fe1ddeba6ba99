import { isIPv6 } from 'node:net';
import { EDITOR } from '../base/addresses.ts';
import { counted, createLogger, type Logger } from '../base/log.ts';
import { InputError, tidyProblems } from '../base/problem.ts';
import { surviveStrayErrors } from '../base/work/stray-errors.ts';
import { adviceOnMovingIn } from '../dialects/detect.ts';
import { openSite } from '../http/create-site.ts';
import type { Following } from '../http/follow/index.ts';
import type { Listening } from '../http/server.ts';
import { listen } from '../http/server.ts';
import { tryPages } from '../output/trial.ts';
import type { Snapshot } from '../site/snapshot.ts';
import { type SiteFlags, siteOptions } from './flags.ts';
import { tuneForServing } from './v8-flags.ts';

export interface ServeFlags extends SiteFlags {
  port: number;
  host: string;
  poll?: boolean;
  accessLog?: boolean;
  keepAlive: number;
  repo?: string;
  branch?: string;
  every?: number;
}

const USUAL_SECONDS = 60;
const STOP_SIGNALS = ['SIGTERM', 'SIGINT'] as const;
const NO_URL = 'No `url` is set, so feeds and the sitemap link to localhost';
const HOW_TO_DEPLOY = 'To put the site online, run `flatleaf init --host github` (or netlify, cloudflare, docker)';

async function followRepository(
  content: string | undefined,
  flags: ServeFlags,
  logger: Logger,
): Promise<Following | undefined> {
  const { repo, branch, every, posts, drafts, docs, url, host, port, from } = flags;
  if (!repo && (branch || every !== undefined))
    throw new InputError('--branch and --every need a repository', 'Name one with --repo.');
  if (!repo) return undefined;
  // An exit, unlike a death by the signal, also ends a first clone that is under way.
  const leave = (): never => process.exit(0);
  for (const signal of STOP_SIGNALS) process.once(signal, leave);
  const { follow } = await import('../http/follow/index.ts');
  const remote = { url: repo, branch: branch || undefined, everySeconds: every ?? USUAL_SECONDS };
  const following = await follow(
    { ...remote, instance: `${host}:${port}`, folders: { content, posts, drafts, docs }, siteUrl: url, from },
    logger,
  );
  for (const signal of STOP_SIGNALS) process.off(signal, leave);
  return following;
}

/** With no last good templates to serve instead, only a fault that fails every page stops the start. */
async function tryTemplates(snapshot: Snapshot, logger: Logger): Promise<void> {
  if (snapshot.views.size === 0) return;
  const { faults, failsEverywhere } = await tryPages(snapshot);
  const problems = tidyProblems([...faults.values()]);
  const [first] = problems;
  if (first && failsEverywhere) throw new InputError(`${first.file}:${first.line}: ${first.message}`, first.hint);
  for (const problem of problems) logger({ event: 'problem', ...problem });
}

/** The editor answers only at a loopback address, so a server that listens on all addresses is named by that one. */
function editorUrlOf(siteUrl: string): string {
  const url = new URL(siteUrl.replace(/\/$/, '') + EDITOR);
  if (url.hostname === '0.0.0.0' || url.hostname === '[::]') url.hostname = 'localhost';
  return url.href;
}

export async function serve(content: string | undefined, flags: ServeFlags, dev: boolean): Promise<void> {
  const logger = createLogger(process.stdout);

  surviveStrayErrors((message) => logger({ event: 'failure', message }));
  const following = await followRepository(content, flags, logger);
  const options = { ...(following?.siteOptions ?? siteOptions(content, flags)), dev, poll: flags.poll, logger };
  const { site, publisher } = await openSite(options, { watches: !following, warmsUp: true });
  const host = flags.host || '127.0.0.1';
  const start = async (): Promise<Listening> => {
    if (!dev) await tryTemplates(publisher.site.snapshotFor('readers'), logger);
    return listen(site.app, host, flags.port, {
      accessLog: flags.accessLog ? logger : undefined,
      intercept: following?.start(publisher.site),
      keepAliveSeconds: flags.keepAlive,
    });
  };
  const server = await start().catch(async (error) => {
    following?.stop();
    await site.close();
    throw error;
  });

  for (const signal of STOP_SIGNALS) {
    process.once(signal, async () => {
      logger({ event: 'notice', message: 'Stopping once the requests under way are answered' });
      following?.stop();
      await Promise.all([server.stop(), publisher.site.close(), dev && site.close()]);
      await site.close();
      // A plugin may hold a timer or a connection of its own.
      process.exit(0);
    });
  }

  tuneForServing();

  const { index, baseUrl, config } = publisher.ownersContext();
  const url = `http://${isIPv6(host) ? `[${host}]` : host}:${server.port}${baseUrl.base}`;
  const docs = index.docs.filter((node) => node.doc).length;
  const counts = `${counted(index.posts.length, 'post')} and ${counted(docs, 'doc')}`;
  logger({
    event: 'listening',
    url,
    message: `Serving ${counts} at ${url} ${dev ? '(dev mode: drafts are shown)' : ''}`.trim(),
  });
  if (dev) logger({ event: 'notice', message: `The editor is at ${editorUrlOf(url)}` });
  if (!config.settings.url) logger({ event: 'notice', message: dev ? HOW_TO_DEPLOY : NO_URL });
  const advice = adviceOnMovingIn(config);
  if (advice) logger({ event: 'notice', message: advice });
  publisher.logProblems();
}
