// A thread that renders a long text calls back for what only the main thread has: the site's links, the plugins'
// functions and the cache. It blocks until the answer comes, so the pipeline runs there unchanged.
import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { messageOf } from '../../base/problem.ts';

export interface CallLine {
  port: MessagePort;
  /** Set to 1 once an answer waits at the port. */
  answered: Int32Array;
}

type Functions = Record<string, (...values: never[]) => unknown>;

/** The same functions as the other thread sees them: their answers are there at once. */
export type Blocking<Served extends Functions> = <Name extends keyof Served>(
  name: Name,
  ...values: Parameters<Served[Name]>
) => Awaited<ReturnType<Served[Name]>>;

/** On the main thread. Gives the end of the line that is sent to the worker. */
export function serveCalls(functions: Functions): { line: CallLine; close: () => void } {
  const { port1: here, port2: port } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  here.on('message', async ({ name, values }: { name: string; values: never[] }) => {
    try {
      here.postMessage({ result: await functions[name]?.(...values) });
    } catch (error) {
      here.postMessage({ failure: messageOf(error) });
    }
    Atomics.store(answered, 0, 1);
    Atomics.notify(answered, 0);
  });
  return { line: { port, answered }, close: () => here.close() };
}

/** On the worker. */
export function callerFor<Served extends Functions>({ port, answered }: CallLine): Blocking<Served> {
  return (name, ...values) => {
    Atomics.store(answered, 0, 0);
    port.postMessage({ name, values });
    while (Atomics.load(answered, 0) === 0) Atomics.wait(answered, 0, 0);
    const { result, failure } = receiveMessageOnPort(port)?.message ?? {};
    if (failure !== undefined) throw new Error(failure);
    return result;
  };
}
