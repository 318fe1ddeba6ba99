// Ctrl+C and the like, for a command that has something to tidy up first.
import { constants } from 'node:os';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** `stop` is given the exit code that shells expect after that signal. A second Ctrl+C ends the process at once. */
export function onStopSignal(stop: (exitCode: number) => void): void {
  for (const signal of STOP_SIGNALS) process.once(signal, () => stop(128 + constants.signals[signal]));
}
