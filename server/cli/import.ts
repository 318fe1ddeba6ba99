import { setImmediate as nextTurn } from 'node:timers/promises';
import { printable } from '../base/log.ts';
import { Staging } from '../tools/import/folder/staging.ts';
import { type ImportOptions, importSite } from '../tools/import/index.ts';
import { ProgressLine } from './progress.ts';
import { onStopSignal } from './stop-signals.ts';

export async function importCommand(source: string, flags: ImportOptions): Promise<void> {
  const sources = [source, flags.against, flags.media].filter((folder) => folder !== undefined);
  const staging = new Staging(flags.out, sources);
  const line = new ProgressLine();
  onStopSignal((exitCode) => {
    line.clear();
    staging.tidy();
    console.error('Stopped, and nothing was imported');
    process.exit(exitCode);
  });
  try {
    const { report, publishesMore } = await importSite(source, flags, staging, async (what, done, total) => {
      line.show(`${what}: ${done} of ${total}`);
      await nextTurn();
    });
    line.clear();
    for (const text of report) console.log(printable(text));
    process.exitCode = publishesMore ? 1 : 0;
  } finally {
    line.clear();
    staging.tidy();
  }
}
