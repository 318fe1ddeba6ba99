import { isRecord, messageOf } from '../problem.ts';

/**
 * A plugin may forget a promise, or throw in a timer. Node would end the process for that, though no page depends on
 * it. Only the commands call this: in a library it is the host's choice.
 */
export function surviveStrayErrors(log: (message: string) => void): void {
  const tell = (error: unknown): void => {
    const place = /\n\s+at (.*)/.exec(isRecord(error) ? String(error.stack) : '')?.[1];
    log(`Ignored an unhandled error, probably from a plugin: ${messageOf(error)}${place ? `, at ${place}` : ''}`);
  };
  process.on('unhandledRejection', tell).on('uncaughtException', tell);
}
