import { type ResourceLimits, Worker } from 'node:worker_threads';
import { packagePath } from '../package.ts';

/** For a server's threads. By default V8 lets each keep 48 MB for new objects, which buys our work no speed. */
export const SMALL_NURSERY: ResourceLimits = { maxYoungGenerationSizeMb: 6 };

/** A worker thread that answers each request with one message, in order. It keeps the process alive only while asked. */
export class Thread<Request, Answer> {
  private readonly worker: Worker;
  private readonly waiting: { resolve: (answer: Answer) => void; reject: (error: unknown) => void }[] = [];
  /** Why it has ended. */
  failure: unknown;

  /** `script` is a path in dist/. */
  constructor(script: string, workerData?: unknown, resourceLimits?: ResourceLimits) {
    // The flags of the program that embeds us may not suit a worker.
    this.worker = new Worker(packagePath(`dist/${script}`), { execArgv: [], workerData, resourceLimits });
    this.worker.on('message', (answer: Answer) => {
      this.waiting.shift()?.resolve(answer);
      if (this.waiting.length === 0) this.worker.unref();
    });
    const fail = (error: unknown): void => {
      this.failure ??= error;
      for (const { reject } of this.waiting.splice(0)) reject(this.failure);
    };
    this.worker.on('error', fail).on('exit', () => fail(new Error('the thread has ended')));
    this.worker.unref();
  }

  ask(request: Request): Promise<Answer> {
    if (this.failure) return Promise.reject(this.failure);
    this.worker.ref();
    this.worker.postMessage(request);
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
  }

  async close(): Promise<void> {
    await this.worker.terminate();
  }
}
