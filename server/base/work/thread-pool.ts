import { availableParallelism } from 'node:os';
import { setTimeout as pause } from 'node:timers/promises';
import type { TransferListItem } from 'node:worker_threads';
import type { Piscina } from 'piscina';
import { loadLibrary, packagePath } from '../package.ts';
import { SMALL_NURSERY } from './dedicated-thread.ts';

const IDLE_MS = 10_000;
const DEADLINE_MS = 120_000;
/** A further thread takes longer than this to load, and some 30 MB. */
const PATIENCE_MS = 150;
const MOST_THREADS = 4;
const HEAP_MB = 2048;

export interface PoolTask<Input> {
  input: Input;
  transferList?: TransferListItem[];
}

/** Threads that start at first need, end when idle, and keep no process alive. */
export class ThreadPool<Input, Output> {
  private readonly script: string;
  private readonly keptThreads: number;
  private piscina: Piscina | undefined;
  private readonly running = new Set<Promise<unknown>>();

  /** `script` is a path in dist/. Its default export does the work. `keptThreads` stay once the pool has been used. */
  constructor(script: string, keptThreads = 0) {
    this.keptThreads = keptThreads;
    this.script = script;
  }

  /** Where the thread dies, the task is made anew and tried once more on another. Rejects past the deadline. */
  async run(makeTask: () => PoolTask<Input>): Promise<Output> {
    const signal = AbortSignal.timeout(DEADLINE_MS);
    const attempt = async (): Promise<Output> => {
      this.piscina ??= this.start();
      const { piscina } = this;
      const patience = performance.now() + PATIENCE_MS;
      while (this.isBusy(piscina) && performance.now() < patience)
        await Promise.race([...this.running, pause(patience - performance.now())]);
      const { input, transferList } = makeTask();
      const result = piscina.run(input, { signal, transferList: transferList as undefined });
      const ended: Promise<unknown> = result.catch(() => {}).then(() => this.running.delete(ended));
      this.running.add(ended);
      return result;
    };
    try {
      return await attempt();
    } catch (error) {
      if (signal.aborted) throw error;
      return attempt();
    }
  }

  private isBusy({ threads }: Piscina): boolean {
    return this.running.size >= Math.max(1, threads.length);
  }

  private start(): Piscina {
    // An import would take many turns, and each would wait for a turn of reading the site.
    const { Piscina } = loadLibrary<typeof import('piscina')>('piscina');
    const piscina = new Piscina({
      filename: packagePath(`dist/${this.script}`),
      minThreads: this.keptThreads,
      // With one thread, a slow task would hold up every quick one.
      maxThreads: Math.min(Math.max(2, availableParallelism() - 1), MOST_THREADS),
      idleTimeout: IDLE_MS,
      resourceLimits: { ...SMALL_NURSERY, maxOldGenerationSizeMb: HEAP_MB },
      // The flags of the program that embeds us may not suit a worker.
      execArgv: [],
      recordTiming: false,
    });
    // A thread that dies while idle has failed no task, and must not end the process.
    piscina.on('error', () => {});
    // Piscina leaves its queue waiting when its last thread dies. Ending it rejects those tasks, which are tried again.
    const endIfStranded = (): void => {
      if (piscina.threads.length > 0 || piscina.queueSize === 0) return;
      this.piscina = undefined;
      void piscina.destroy();
    };
    piscina.on('workerDestroy', () => setImmediate(endIfStranded));
    return piscina;
  }
}
