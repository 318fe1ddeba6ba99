import { counted, printable } from '../base/log.ts';
import { InputError } from '../base/problem.ts';
import { runTwoSlowTasksAtOnce } from '../base/work/compute-bytes.ts';
import { surviveStrayErrors } from '../base/work/stray-errors.ts';
import { adviceOnMovingIn } from '../dialects/detect.ts';
import { assetHeaders, BASIC_HEADERS } from '../http/headers.ts';
import { pagePolicy } from '../http/policy.ts';
import { LiveSite } from '../live/live-site.ts';
import { exportSite } from '../tools/export/export.ts';
import type { ServerHeaders } from '../tools/export/hosts/header-rules.ts';
import type { RuleHostName } from '../tools/export/hosts/limits.ts';
import { countPrivatePages } from '../tools/export/private-pages.ts';
import type { Progress } from '../tools/export/run.ts';
import { type SiteFlags, siteOptions } from './flags.ts';
import { printProblems } from './print.ts';
import { ProgressLine } from './progress.ts';
import { onStopSignal } from './stop-signals.ts';
import { tuneForExport } from './v8-flags.ts';

const SERVER_HEADERS: ServerHeaders = {
  basic: BASIC_HEADERS,
  pagePolicy,
  filePolicy: (file) => assetHeaders(file, '', { dev: false })['Content-Security-Policy'],
};

interface ExportFlags extends SiteFlags {
  out: string;
  host?: RuleHostName;
}

export async function exportCommand(content: string | undefined, flags: ExportFlags): Promise<void> {
  tuneForExport();
  runTwoSlowTasksAtOnce();
  surviveStrayErrors((message) => console.error(printable(message)));
  const site = await LiveSite.open(
    {
      ...siteOptions(content, flags),
      logger: (event) => event.event === 'notice' && console.error(printable(event.message)),
    },
    { needsLogin: false },
  );
  const leftOut = countPrivatePages(site);
  const advice = adviceOnMovingIn(site.current().config);
  if (advice) console.error(printable(advice));
  await site.readHistory();
  const line = new ProgressLine();
  let stopCode: number | undefined;
  onStopSignal((exitCode) => {
    stopCode = exitCode;
  });
  const showProgress: Progress = (what, done, total) => {
    if (stopCode) throw new Error('stopped');
    // In a log, only resizing takes long enough to need a line.
    if (process.stderr.isTTY || what !== 'files') line.show(`Exporting ${what}: ${done} of ${total}`);
  };
  const host = flags.host && { name: flags.host, serverHeaders: SERVER_HEADERS };
  const { files, update, failed, problems } = await exportSite(site, flags.out, showProgress, host)
    .finally(() => line.clear())
    .catch((error) => {
      if (!stopCode) throw error;
      console.error(printable(`Stopped, and ${flags.out} is as it was`));
      return process.exit(stopCode);
    });
  printProblems(problems, console.error);
  if (failed.length > 0)
    throw new InputError(
      `${failed.slice(0, 3).join(', ')} cannot be rendered, so nothing was exported`,
      'Fix the errors above.',
    );

  const { url, perPageOptions } = site.current().config.settings;
  if (!url) console.error('No `url` is set, so feeds and the sitemap link to localhost. Give one with --url.');
  if (perPageOptions.length > 0)
    console.error('The selector that `perPageOptions` adds needs a server. On a static host it has no effect.');
  console.log(printable(`Exported ${counted(files, 'file')} to ${flags.out}`));
  if (leftOut !== undefined) console.log(`Left out ${counted(leftOut, 'private page')}`);
  if (update) console.log(`Of those, ${update.written} had to be written. URLs rendered again: ${update.made}`);
}
