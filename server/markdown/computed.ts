import type { InputOf, Operation, OutputOf } from './compute/operations.ts';
import type { MarkdownEnv } from './env.ts';
import type { Task } from './task.ts';
import { waitFor } from './task.ts';

// Each batch is one message to a thread. Other pages' batches get their turn between two of this page's.
const BATCH_ITEMS = 64;
const BATCH_LENGTH = 32_000;

interface Pending<Name extends Operation> {
  input: InputOf<Name>;
  length: number;
  line: number;
  /** Puts the output into the page, and gives the HTML that this added. */
  use: (output: OutputOf<Name>) => string;
}

/** What one feature asks of the pool in one render. It is gathered first, and then sent in batches. */
export class PendingResults<Name extends Operation> {
  private readonly operation: Name;
  private readonly env: MarkdownEnv;
  private readonly batches: Pending<Name>[][] = [];
  private lastBatchLength = 0;

  constructor(operation: Name, env: MarkdownEnv) {
    this.operation = operation;
    this.env = env;
  }

  add(input: InputOf<Name>, length: number, use: Pending<Name>['use']): void {
    const last = this.batches.at(-1);
    const fits = last && last.length < BATCH_ITEMS && this.lastBatchLength + length <= BATCH_LENGTH;
    const pending = { input, length, line: this.env.line, use };
    if (fits) last.push(pending);
    else this.batches.push([pending]);
    this.lastBatchLength = (fits ? this.lastBatchLength : 0) + length;
  }

  *resolve(): Task {
    const { env } = this;
    for (const batch of this.batches) {
      const outputs = yield* waitFor(
        env.config.compute(
          this.operation,
          batch.map(({ input }) => input),
        ),
      );
      for (const [i, { line, use }] of batch.entries()) {
        env.line = line;
        if (outputs?.[i] === undefined) env.isTransient = true;
        env.countOutput(use(outputs?.[i]).length);
      }
    }
  }
}
