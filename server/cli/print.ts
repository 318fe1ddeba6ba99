import { printable } from '../base/log.ts';
import { formatProblem, type Note, type Problem } from '../base/problem.ts';

/** The problems are in order, so an empty line after each file groups them. */
export function printProblems(problems: (Problem | Note)[], print: (text: string) => void): void {
  for (const [i, problem] of problems.entries())
    print(printable(formatProblem(problem)) + (problems[i + 1]?.file === problem.file ? '' : '\n'));
}

/** As one argument of a command that the user may paste. */
export function shellWord(text: string): string {
  return /^[\p{L}\p{N}_./-]+$/u.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
