import { writeSync } from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import { printable } from '../../base/log.ts';
import { surviveStrayErrors } from '../../base/work/stray-errors.ts';
import { snapshotFrom } from '../../live/thread-copy.ts';
import { Output } from './output.ts';
import type { PlannedFile } from './plan.ts';
import type { WorkerData } from './threads.ts';
import { Writer } from './writer.ts';

const { copy, folders, earlierFiles, takesFingerprints } = workerData as WorkerData;
const writer = new Writer(await snapshotFrom(copy), new Output(folders, earlierFiles), takesFingerprints);
// Only now, since a thread that cannot start must end.
surviveStrayErrors((message) => writeSync(2, `${printable(message)}\n`));
let last = Promise.resolve();

parentPort?.on('message', (files: PlannedFile[]) => {
  last = last.then(async () => parentPort?.postMessage(await writer.write(files))).catch(() => process.exit(1));
});
