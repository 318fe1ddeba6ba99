/** A reading of the disk that has not been shown to readers yet. */
export interface PendingUpdate {
  /** How many files differ from what is being served. */
  changes: number;
  withdraws: boolean;
  /** False where another reading was applied meanwhile, which may be the newer. */
  apply: () => boolean;
}

export interface Batcher {
  hint: (file?: string) => void;
  stop: () => Promise<void>;
}

const SAVE_QUIET_MS = 5;
const BURST_QUIET_MS = 150;
const BURST_SIZE = 3;
// Editors save by truncating or unlinking and then writing, so a post gets a second look before it is withdrawn.
const SECOND_LOOK_MS = 250;
// A folder that never goes quiet must still be served.
const LONGEST_WAIT_MS = 5000;

/**
 * Gathers hints into batches. `read` looks at the given files, or with none at everything. A lone save is applied at
 * once; a burst is applied whole, from a scan during which nothing moved.
 */
export function createBatcher(
  read: (files?: Set<string>) => Promise<PendingUpdate>,
  onFailure: (error: unknown) => void,
): Batcher {
  let files = new Set<string>();
  let scanWanted = false;
  let events = 0;
  let lastEvent = Number.NEGATIVE_INFINITY;
  let running: Promise<void> | undefined;
  let stopped = false;
  let wake = (): void => {};

  const sleep = (ms: number): Promise<void> =>
    new Promise((resolve) => {
      const timer = setTimeout(resolve, ms);
      wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });

  async function settle(): Promise<void> {
    const deadline = performance.now() + LONGEST_WAIT_MS;
    const overdue = (): boolean => performance.now() > deadline;
    let withdrawalSeen = false;
    while (!stopped) {
      const isSave = !withdrawalSeen && files.size > 0 && files.size <= BURST_SIZE;
      const wait = lastEvent + (isSave ? SAVE_QUIET_MS : BURST_QUIET_MS) - performance.now();
      if (wait > 0 && !overdue()) {
        await sleep(wait);
        continue;
      }
      const eventsBefore = events;
      if (isSave) {
        // Where this fails, the scan below says why, or finds the new settings that put it right.
        const saved = await read(files).catch(() => undefined);
        if (saved && saved.changes > 0 && !saved.withdraws) saved.apply();
        // The scan that confirms a save waits, so that it does not delay the request that follows the save.
        await sleep(BURST_QUIET_MS);
        if (events !== eventsBefore && !overdue()) continue;
      }
      scanWanted = false;
      const candidate = await read();
      if (stopped) return;
      if (events !== eventsBefore && !overdue()) continue;
      if (candidate.withdraws && !withdrawalSeen) {
        withdrawalSeen = true;
        const until = performance.now() + SECOND_LOOK_MS;
        while (!stopped && performance.now() < until) await sleep(until - performance.now());
        continue;
      }
      files = new Set();
      if (!candidate.apply() || events !== eventsBefore) scanWanted = true;
      return;
    }
  }

  function run(): void {
    running = settle()
      .catch(onFailure)
      .then(() => {
        running = undefined;
        if (scanWanted && !stopped) run();
      });
  }

  return {
    hint(file) {
      if (stopped) return;
      if (file === undefined) scanWanted = true;
      else {
        files.add(file);
        events++;
        lastEvent = performance.now();
        wake();
      }
      if (!running) run();
    },
    async stop() {
      stopped = true;
      wake();
      await running;
    },
  };
}
