import { setImmediate as nextTurn } from 'node:timers/promises';
import { InputError, type Problem, tidyProblems } from '../../base/problem.ts';
import { lockedFoldersOf } from '../../content/read.ts';
import type { LiveSite } from '../../live/live-site.ts';
import { type SiteCopy, snapshotFrom } from '../../live/thread-copy.ts';
import { isRaster } from '../../output/images/examine.ts';
import { Images } from '../../output/images/images.ts';
import { notFoundPage } from '../../output/pages/errors.ts';
import { type Context, everyLanguage } from '../../output/rendering/context.ts';
import type { Snapshot } from '../../site/snapshot.ts';
import { isExcludedFile } from '../../site/visibility/visibility.ts';
import { type ExportFolders, listContents, withScratch } from './folder.ts';
import type { ExportHost } from './hosts/host-export.ts';
import { isRuleFile, updateOwnersRuleFiles } from './hosts/rule-files.ts';
import { Output } from './output.ts';
import { NOT_FOUND_FILE, Plan, type PlannedFile, planExport } from './plan.ts';
import { emptyRecord, RecordStore } from './reuse/record.ts';
import { ExportRun, type Progress } from './run.ts';
import { swap } from './swap.ts';
import { Writer } from './writer.ts';

export interface ExportReport {
  files: number;
  /** Where there was an earlier export: how many addresses were made again, and how many files were written. */
  update?: { made: number; written: number };
  failed: string[];
  problems: Problem[];
}

/** Where a worker is the only thread that has loaded sharp, its end unloads code that is still in use. */
function loadSharpIfNeeded({ config, index }: Snapshot, site: LiveSite): void {
  if (!config.settings.cards && ![...index.assets.unchecked().keys()].some(isRaster)) return;
  new Images(config.settings, { onNotice: (message) => site.logger({ event: 'notice', message }) }).canDraw();
}

/** The files that can be written only once the pages are. */
async function writeExtras(run: ExportRun, today: Context, pages: PlannedFile[], onProgress: Progress): Promise<void> {
  await run.writeImages(today, onProgress);
  const bundles = ['site' as const, ...run.bundles].flatMap((group) => today.bundles.addressesOf(group));
  await run.write(
    bundles.map((address) => ({ address, file: address })),
    today,
  );
  if (run.failed.length > 0) return;
  for (const context of everyLanguage(today)) {
    const notFound = (context.index.sections.prefix ?? '') + NOT_FOUND_FILE;
    if (!pages.some(({ file }) => file === notFound)) run.writeFile(notFound, (await notFoundPage(context, '')).body);
  }
  // Without it GitHub Pages leaves out /_flatleaf.
  run.writeFile('/.nojekyll', '');
}

/** The export would lack the page, and every file that may be a draft's. */
function checkReadable({ content, config: { settings } }: SiteCopy): void {
  const lockedPages = content.files.filter((file) => file.isLocked && !isExcludedFile(file, settings));
  const [locked] = [...lockedFoldersOf(content, settings), ...lockedPages];
  if (locked)
    throw new InputError(
      `${locked.label} cannot be read, so nothing was exported`,
      'Check its permissions, or name it under `exclude`.',
    );
}

async function exportInto(
  folders: ExportFolders,
  site: LiveSite,
  onProgress: Progress,
  target?: ExportHost,
): Promise<ExportReport> {
  const copy = site.copy();
  checkReadable(copy);
  let snapshot = await snapshotFrom(copy);
  const listing = listContents(folders.out);
  const records = RecordStore.for(folders.out, snapshot.config);
  const takesFingerprints = records !== undefined;
  const output = new Output(folders, listing.files);
  const versions = copy.versions.length > 0 ? new (await import('./versions.ts')).VersionExport(copy.now) : undefined;
  if (versions) {
    copy.versions = await versions.survey(new Writer(snapshot, output, false).context);
    snapshot = { ...snapshot, versions: copy.versions };
  }
  loadSharpIfNeeded(snapshot, site);

  const writer = new Writer(snapshot, output, takesFingerprints);
  const today = writer.context;
  const run = new ExportRun(writer, output, records?.load(listing) ?? emptyRecord());
  const allPlanned = new Plan();
  const plan = planExport(today, allPlanned);
  const workerData = { copy, folders, earlierFiles: listing.files, takesFingerprints };
  const host = target && new (await import('./hosts/host-export.ts')).HostExport(target, today);
  host?.addEdition(plan.files, today);
  // The site's own `_redirects` and `_headers` are then merged, and not copied.
  const files = host ? plan.files.filter(({ file }) => !isRuleFile(file)) : plan.files;
  await run.writeEdition(files, today, { workerData, onProgress });
  await versions?.write(run, today, allPlanned, onProgress, host);
  await writeExtras(run, today, plan.files, onProgress);
  const ownersRuleFiles = await host?.writeRuleFiles(run, folders.out, listing);
  host?.checkFileCount([...run.kept, ...run.written], folders.out);
  // A last chance to be stopped. From here on nothing waits, so no signal is heard until all is in place.
  await nextTurn();
  onProgress('files', plan.files.length, plan.files.length);
  if (run.failed.length === 0) {
    swap(folders, listing, run.kept, run.written);
    records?.save(run.record, listing, run.kept, run.written);
    updateOwnersRuleFiles(folders.out, (file) => run.kept.has(file) || run.written.has(file), ownersRuleFiles);
  }
  return {
    files: run.kept.size + run.written.size,
    update: listing.files.size > 0 ? { made: run.madeCount, written: run.written.size } : undefined,
    failed: run.failed.sort(),
    problems: tidyProblems([
      ...snapshot.problems,
      ...site.versionProblems(),
      ...(versions?.problems ?? []),
      ...plan.problems,
      ...run.problems,
      ...(host?.problems ?? []),
    ]),
  };
}

/** Writes the production site to `out`. If any address has `failed`, or `onProgress` throws, `out` is left as it was. */
export function exportSite(
  site: LiveSite,
  out: string,
  onProgress: Progress,
  host?: ExportHost,
): Promise<ExportReport> {
  return withScratch(out, site.current().config, (folders) => exportInto(folders, site, onProgress, host));
}
