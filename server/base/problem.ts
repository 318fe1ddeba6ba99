import { compareCodeUnits } from './text/locale.ts';

/** A fault in one file, told so that its writer can mend it. */
export interface Problem {
  file: string;
  line: number;
  severity: 'error' | 'warning';
  message: string;
  hint: string;
}

/** Advice from `check`. It is no fault, so it fails nothing. */
export interface Note extends Omit<Problem, 'severity'> {
  severity: 'note';
}

/** Records a problem in a file that the caller already knows. */
export type Report = (severity: Problem['severity'], line: number, message: string, hint: string) => void;

/** A fault in what the user gave us. It is shown as a sentence, never with a stack. */
export class InputError extends Error {
  readonly hint: string;
  readonly line: number;
  /** Where the caller cannot know which file it is in. */
  readonly file: string | undefined;
  /** Further faults that were found in the same reading. */
  others: InputError[] = [];

  constructor(message: string, hint: string, line = 1, file?: string) {
    super(message);
    this.hint = hint;
    this.line = line;
    this.file = file;
  }
}

export function reporterFor(file: string, problems: Problem[]): Report {
  return (severity, line, message, hint) => problems.push({ file, line, severity, message, hint });
}

export function formatProblem({ file, line, severity, message, hint }: Problem | Note): string {
  return `${file}:${line}: ${severity}: ${message}\n  ${hint}`;
}

/** Drops repeats, and orders by file and line. */
export function tidyProblems<Item extends Problem | Note>(problems: Item[]): Item[] {
  const unique = new Map(problems.map((problem) => [formatProblem(problem), problem]));
  return [...unique.values()].sort((a, b) => compareCodeUnits(a.file, b.file) || a.line - b.line);
}

export function messageOf(thrown: unknown): string {
  return isRecord(thrown) && typeof thrown.message === 'string' ? thrown.message : String(thrown);
}

/** The code of a system error, such as `ENOENT`. */
export function codeOf(thrown: unknown): string | undefined {
  return isRecord(thrown) && typeof thrown.code === 'string' ? thrown.code : undefined;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** One for the error, and one for each of its `others`. `file` is for those that name none. */
export function problemsIn(error: InputError, file: string): Problem[] {
  return [error, ...error.others].map(({ line, message, hint, file: own = file }) => ({
    file: own,
    line,
    severity: 'error',
    message,
    hint,
  }));
}
