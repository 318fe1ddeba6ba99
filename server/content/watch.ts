import path from 'node:path';
import type { FSWatcher } from 'chokidar';
import type { Logger } from '../base/log.ts';
import { isInside, realPathOf, statOf } from '../base/paths.ts';
import { codeOf, messageOf } from '../base/problem.ts';
import type { Source } from '../settings/sources.ts';
import { stampOf } from './file-system.ts';
import { isPassedOver } from './scan.ts';

export interface WatchOptions {
  /** Asked again at every probe, since the settings may change. */
  sources: () => Source[];
  settingsFile: string | undefined;
  poll: boolean;
  logger: Logger;
  /** Something may have changed: at `file`, or with none, anywhere. */
  onHint: (file?: string) => void;
}

// Setting up the watches and scanning again would hold up the first page. What changes meanwhile is found by that scan.
const FIRST_PAGE_MS = 200;
const PROBE_MS = 100;
const POLL_MS = 500;
const RESCAN_MS = 10_000;

/** Turns file events and timers into hints. Gives a function that stops it. */
export function watchSources({ sources, settingsFile, poll, logger, onHint }: WatchOptions): () => Promise<void> {
  let polling = poll;
  let watcher: FSWatcher | undefined;
  let restarts = Promise.resolve();
  let stopped = false;
  let seenFolders: string | undefined;
  let seenFiles: string | undefined;
  let lastScan = performance.now();

  const scanSoon = (): void => {
    lastScan = performance.now();
    onHint();
  };

  const onError = (error: unknown): void => {
    // A folder that vanished or is locked shows in the scan, with its name.
    if (polling || ['ENOENT', 'ENOTDIR', 'EACCES', 'EPERM', 'ELOOP'].includes(codeOf(error) ?? '')) return;
    const outOfWatches = ['ENOSPC', 'EMFILE', 'ENFILE'].includes(codeOf(error) ?? '');
    const cause = outOfWatches
      ? `The system is out of file watches (${codeOf(error)})`
      : `Watching failed (${messageOf(error)})`;
    logger({
      event: 'notice',
      message: `${cause}, so Flatleaf polls instead. On Linux, raise fs.inotify.max_user_watches and max_user_instances.`,
    });
    polling = true;
    restart();
  };

  const restart = (): void => {
    restarts = restarts
      .then(async () => {
        await watcher?.close();
        watcher = undefined;
        if (stopped || polling) return;
        watcher = await watchFolders(sources(), onHint);
        // What changed while no watcher was ready has given no event.
        watcher.on('error', onError).on('ready', scanSoon);
      })
      .catch(onError);
  };

  // A watcher is blind to its own folder being made, replaced or repointed, so those are looked at on a timer.
  const probe = (): void => {
    let folders = '';
    let files = '';
    for (const place of [...sources().map((source) => source.path), settingsFile ?? '']) {
      const stats = statOf(place);
      if (stats?.isDirectory()) folders += `${realPathOf(place)}:${stats.ino}:${stats.birthtimeMs}\n`;
      else if (stats) files += `${stampOf(stats)}\n`;
    }
    if (folders !== seenFolders) restart();
    const moved = folders !== seenFolders || files !== seenFiles;
    if (moved || performance.now() - lastScan > (polling ? POLL_MS : RESCAN_MS)) scanSoon();
    seenFolders = folders;
    seenFiles = files;
  };
  let timer = setTimeout(() => {
    timer = setInterval(probe, PROBE_MS).unref();
  }, FIRST_PAGE_MS).unref();

  return async () => {
    stopped = true;
    clearInterval(timer);
    restart();
    await restarts;
  };
}

/**
 * Watches folders only: a folder's watch reports its files too, and a watch for each file would cost seconds at start
 * and exhaust the system's supply. That is why the hints come from `raw` events.
 */
async function watchFolders(sources: Source[], onHint: (file?: string) => void): Promise<FSWatcher> {
  const { watch } = await import('chokidar');
  const roots = sources.flatMap((source) => {
    const root = realPathOf(source.path);
    return root !== undefined && statOf(root)?.isDirectory() ? [{ root, source }] : [];
  });
  const isRead = (file: string): boolean =>
    roots.some(({ root, source }) => {
      if (!isInside(root, file)) return false;
      const names = file.slice(root.length + 1).split(path.sep);
      if (source.skips?.some((name) => isInside(path.join(root, name), file))) return false;
      return !names.some((name) => isPassedOver(name, source)) && (source.recursive || names.length === 1);
    });
  const watcher = watch([...new Set(roots.map(({ root }) => root))], {
    ignoreInitial: true,
    followSymlinks: false,
    ignored: (file, stats) => (stats !== undefined && !stats.isDirectory()) || !isRead(path.normalize(file)),
  });
  watcher.on('raw', (_event, name, details) => {
    const { watchedPath } = details as { watchedPath?: string };
    const file = watchedPath && name ? path.resolve(watchedPath, name) : undefined;
    if (file === undefined || isRead(file)) onHint(file);
  });
  // Files can land in a new folder before its watch does.
  return watcher.on('addDir', (folder) => onHint(folder));
}
