// V8's defaults suit a browser. These hold for the whole process, so only the commands set them, and never the library.
import { setFlagsFromString } from 'node:v8';

/** With memory to spare, V8 lets garbage grow to several times what is in use. This slows a start, so call it afterwards. */
export function tuneForServing(): void {
  setFlagsFromString('--heap-growing-percent=25');
}

/** An export keeps every core busy, and the optimising compiler took a quarter of its time. So it is given less to do. */
export function tuneForExport(): void {
  setFlagsFromString('--no-turbo-inlining');
  // It then waits nine times as long before it optimises a function. Later versions have no such flag, and would print an error.
  if (process.versions.v8.startsWith('11.')) setFlagsFromString('--interrupt-budget=600000');
}
