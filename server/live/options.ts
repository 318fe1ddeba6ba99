import path from 'node:path';
import type { Request } from 'express';
import type { Logger } from '../base/log.ts';
import { labelOf, statOf } from '../base/paths.ts';
import { InputError } from '../base/problem.ts';
import { suggestDialect } from '../dialects/detect.ts';
import { refuseAccessSlips } from '../settings/access.ts';
import { parseSettings } from '../settings/parse.ts';
import { checkPlugin, type Plugin } from '../settings/plugins/plugin.ts';
import type { SettingsInput } from '../settings/schema.ts';
import type { SiteInput } from '../site/config.ts';
import type { Reader } from '../site/visibility/audience.ts';

/** Any setting of site.yml may be given too, and beats the file. Paths count from the working directory. */
export interface SiteOptions extends Omit<SettingsInput, 'plugins'> {
  /** The default is `./content`, unless `posts`, `drafts` or `docs` is given: then only those are read. With `from` it is `.`. */
  content?: string;
  /** Shows drafts and scheduled posts, reloads browsers, and offers the editor. */
  dev?: boolean;
  plugins?: Plugin[];
  /** Looks at the disk twice a second, for volumes that give no file events. */
  poll?: boolean;
  /** Milliseconds since 1970. The default is `Date.now`. */
  clock?: () => number;
  /** Says who is asking, in place of `login`; `undefined` for a reader who has not signed in. */
  identify?: (request: Request) => Reader | undefined | Promise<Reader | undefined>;
  /** Hears of problems and reloads. The default is silent. */
  logger?: Logger;
}

/** Checks what was given before anything is read, so that a wrong path or plugin stops the start. */
export function checkOptions(options: SiteOptions): SiteInput {
  const {
    content: named,
    dev,
    plugins = [],
    poll: _poll,
    clock: _clock,
    logger: _logger,
    identify,
    ...overrides
  } = options;
  const { posts, drafts, docs, views, public: publicFolder, from } = parseSettings(overrides);
  const usual = posts || drafts || docs ? undefined : 'content';
  const content = named ?? (from ? '.' : usual);
  const isFolder = (name: string): boolean | undefined => statOf(name)?.isDirectory();
  const label = (name: string): string => (path.isAbsolute(name) ? name : labelOf(path.resolve(name), undefined));
  if (content !== undefined && !isFolder(content)) {
    throw new InputError(
      `there is no content folder at ${label(content)}`,
      suggestDialect(path.dirname(content)) ?? 'Give its path, or make one with `flatleaf init`.',
    );
  }
  const missing =
    [posts, drafts, views, publicFolder].find((name) => name !== undefined && !isFolder(name)) ??
    docs?.find((item) => !statOf(item.path))?.path;
  if (missing !== undefined)
    throw new InputError(
      `there is no folder at ${label(missing)}`,
      'Check the path, which is relative to the working directory.',
    );
  refuseAccessSlips(Object.fromEntries(Object.entries(overrides).filter(([, value]) => value !== undefined)), '');
  if (identify !== undefined && typeof identify !== 'function')
    throw new InputError('`identify` is not a function', 'Give one that takes the request.');
  if (!Array.isArray(plugins)) throw new InputError('`plugins` is not a list', 'Expected a list of plugin objects.');
  return {
    content: content && path.resolve(content),
    overrides: { ...overrides, cache: overrides.cache ?? process.env.FLATLEAF_CACHE },
    plugins: plugins.map((plugin, i) => checkPlugin(plugin, `plugins[${i}]`)),
    // git keeps no empty folder, so the drafts may well go with the last of them.
    requiredFolders: [content, posts, views, publicFolder, ...(docs ?? []).map((item) => item.path)].flatMap((name) =>
      name ? path.resolve(name) : [],
    ),
    isForReaders: dev !== true,
    needsLogin: identify === undefined,
  };
}
