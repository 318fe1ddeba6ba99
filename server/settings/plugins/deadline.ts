// A plugin may wait for something that never comes. Lists and feeds must not wait for it with the page.

import { LIMITS } from '../../base/limits.ts';

/** For a call that has passed its deadline before, and has not answered since. */
const SECOND_CHANCE_MS = 250;
const stalled = new Set<string>();

/** What a plugin has returned; a promise rejects at the deadline. `call` is the same text each time that this call is made. */
export function withDeadline<Value>(result: Value | Promise<Value>, call: string): Value | Promise<Value> {
  if (typeof (result as Promise<Value> | undefined)?.then !== 'function') return result;
  return new Promise((resolve, reject) => {
    const giveUp = (): void => {
      stalled.add(call);
      reject(new Error(`it gave no answer within ${LIMITS.pluginMs / 1000} seconds`));
    };
    const timer = setTimeout(giveUp, stalled.has(call) ? SECOND_CHANCE_MS : LIMITS.pluginMs);
    // Even a late answer shows that the call was only slow, and so earns it the full time again.
    void Promise.resolve(result)
      .then(resolve, reject)
      .finally(() => {
        clearTimeout(timer);
        stalled.delete(call);
      });
  });
}
