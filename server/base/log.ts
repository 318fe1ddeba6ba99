import { formatProblem, type Problem } from './problem.ts';

export interface SearchMiss {
  query: string;
  /** The kind of page that the search was narrowed to. */
  kind?: string;
  /** How many pages have some of the words. */
  total: number;
}

export type LogEvent =
  | ({ event: 'problem' } & Problem)
  | { event: 'listening'; message: string; url: string }
  | { event: 'reload'; message: string; files: number }
  | { event: 'request'; message: string; method: string; path: string; status: number; ms: number }
  | ({ event: 'no-results' | 'partial-results'; message: string } & SearchMiss)
  | { event: 'notice' | 'failure'; message: string };

export type Logger = (event: LogEvent) => void;

function levelOf(event: LogEvent): 'info' | 'warning' | 'error' {
  if (event.event === 'problem') return event.severity;
  return event.event === 'failure' ? 'error' : 'info';
}

/** Sentences for a terminal, JSON lines for anything else. */
export function createLogger(stream: NodeJS.WriteStream): Logger {
  return (event) => {
    const time = new Date();
    if (stream.isTTY) {
      const text = event.event === 'problem' ? formatProblem(event) : event.message;
      stream.write(`${time.toTimeString().slice(0, 8)} ${printable(text)}\n`);
    } else {
      stream.write(`${JSON.stringify({ time: time.toISOString(), level: levelOf(event), ...event })}\n`);
    }
  };
}

/** A file's name or text may hold escape codes, which a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
