import { setImmediate as nextTurn } from 'node:timers/promises';

/**
 * Rendering is written once, as a generator, and run in two ways: pages wait for plugins and grammars, while
 * `site.posts()` must have its excerpts at once. A step yields a promise to wait for, or nothing to offer a pause.
 */
export type Task<Result = void> = Generator<Promise<unknown> | undefined, Result, unknown>;

/** The value, once it is there; `undefined` in a run that cannot wait. */
export function* waitFor<Value>(value: Value | Promise<Value>): Task<Value | undefined> {
  const pending = typeof (value as Promise<Value> | undefined)?.then === 'function';
  return (pending ? yield Promise.resolve(value) : value) as Value | undefined;
}

const TURN_MS = 8;

/** Runs to the end, and lets other requests through every few milliseconds. */
export async function runAsync<Result>(task: Task<Result>): Promise<Result> {
  let turnStart = performance.now();
  let step = task.next();
  while (!step.done) {
    // Handled at once, since Node ends the process for a promise that rejects during the pause with no handler.
    step.value?.catch(() => {});
    if (performance.now() - turnStart > TURN_MS) {
      await nextTurn();
      turnStart = performance.now();
    }
    step = step.value
      ? await step.value.then(
          (value) => task.next(value),
          (error) => task.throw(error),
        )
      : task.next();
  }
  return step.value;
}

/** Runs to the end without waiting: a step that would wait is passed over. */
export function runSync<Result>(task: Task<Result>): Result {
  let step = task.next();
  for (; !step.done; step = task.next()) step.value?.catch(() => {});
  return step.value;
}
