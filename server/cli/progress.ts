const LOG_EVERY_MS = 5000;

/** One line that changes on a terminal. A log gets a line now and then, so that a long run does not look stuck. */
export class ProgressLine {
  private lastLogged = Date.now();

  show(line: string): void {
    if (process.stderr.isTTY) process.stderr.write(`\r${line}\x1B[K`);
    else if (Date.now() - this.lastLogged > LOG_EVERY_MS) {
      console.error(line);
      this.lastLogged = Date.now();
    }
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write('\r\x1B[K');
  }
}
