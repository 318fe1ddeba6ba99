// The two ways in which work is spared: a result is cached, or callers share work that is under way.

/**
 * Caches `compute` by its first argument. An object is held weakly, so its result goes when it does; a string is held
 * for good. The other arguments must follow from the first, unless `stampOf` gives a value that changes with them.
 * A promise that rejects is forgotten, so that the next call tries again.
 *
 *     const wordsOf = memoise((entry: Entry) => entry.text.split(' '));
 */
export function memoise<Given extends [key: object | string, ...rest: unknown[]], Result>(
  compute: (...given: Given) => Result,
  stampOf?: (...given: NoInfer<Given>) => unknown,
): (...given: Given) => Result {
  type Cached = { result: Result; stamp: unknown };
  const byObject = new WeakMap<object, Cached>();
  const byString = new Map<string, Cached>();
  return (...given) => {
    const [key] = given;
    const table = (typeof key === 'string' ? byString : byObject) as Map<typeof key, Cached>;
    const stamp = stampOf?.(...given);
    const cached = table.get(key);
    if (cached && cached.stamp === stamp) return cached.result;
    const result = compute(...given);
    table.set(key, { result, stamp });
    if (result instanceof Promise) result.catch(() => table.delete(key));
    return result;
  };
}

/** Lets callers that want the same thing at the same time wait for one run. Nothing is kept once that has ended. */
export class SharedWork<Result> {
  private readonly running = new Map<string, Promise<Result>>();

  isRunning(key: string): boolean {
    return this.running.has(key);
  }

  run(key: string, start: () => Promise<Result>): Promise<Result> {
    const work = this.running.get(key) ?? start().finally(() => this.running.delete(key));
    this.running.set(key, work);
    return work;
  }
}

/** A value that is made at its first use. */
export function lazy<Value>(make: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}
