// Finds the file and the line of a template's fault. Pages are made with no such bookkeeping, so this runs it again.

import { Script } from 'node:vm';
import type { Eta } from 'eta';
import { InputError, isRecord, messageOf, type Problem } from '../../base/problem.ts';
import { countNewlines } from '../../base/text/lines.ts';

interface Fault {
  file: string;
  line: number;
  reason: string;
}

export class TemplateError extends InputError {
  readonly problem: Problem;

  constructor(file: string, line: number, reason: string) {
    const hint = 'Fix this line. Themes, in the manual, lists what each template is given.';
    super(`${file}:${line}: the template fails: ${reason}`, hint, line, file);
    this.problem = { file, line, severity: 'error', message: `the template fails: ${reason}`, hint };
  }
}

function reasonOf(error: unknown): string {
  const cause = isRecord(error) && error.cause ? error.cause : error;
  const [reason = ''] = messageOf(cause)
    .replace(/^Bad template syntax\s+/, '')
    .split('\n');
  return reason
    .replace(/ at line \d+ col \d+:$/, '')
    .replace(/^ENOENT.*[/\\]views[/\\](.*)'$/, 'there is no template $1');
}

/** Why a template's text cannot be compiled; `undefined` where it can. */
export function syntaxFaultOf(eta: Eta, text: string): Omit<Fault, 'file'> | undefined {
  let code = '';
  try {
    code = eta.withConfig({ debug: true }).compileToString(text);
    new Script(`(function () {${code}\n})`, { filename: 'template' });
    return undefined;
  } catch (error) {
    const inText = /at line (\d+) col/.exec(messageOf(error))?.[1];
    const inCode = Number(/^template:(\d+)/.exec(isRecord(error) ? String(error.stack) : '')?.[1]);
    // With `debug`, the code says before each tag on which line that stands.
    const [, ofTag = 1] =
      [
        ...code
          .split('\n', inCode)
          .join('\n')
          .matchAll(/__eta\.line=(\d+)/g),
      ].at(-1) ?? [];
    return { line: Math.min(Number(inText ?? ofTag), countNewlines(text) + 1), reason: reasonOf(error) };
  }
}

/** `eta` must have compiled nothing yet. */
export function locateFault(eta: Eta, name: string, data: object, error: unknown): Fault {
  const render = eta.render.bind(eta);
  let innermost: Fault | undefined;
  eta.configure({ debug: true });
  // Includes and layouts come through here too, and the first to fail is the innermost.
  eta.render = (template, ...rest) => {
    const file = eta.resolvePath?.(String(template)) ?? name;
    const text = eta.readFile?.(file) ?? '';
    try {
      return render(template, ...rest);
    } catch (thrown) {
      const line = Number(/:(\d+)\n/.exec(messageOf(thrown))?.[1] ?? 1);
      innermost ??= { file, ...(syntaxFaultOf(eta, text) ?? { line, reason: reasonOf(error) }) };
      throw thrown;
    }
  };
  try {
    eta.render(name, data);
  } catch {
    // It is in `innermost` by now.
  }
  return innermost ?? { file: eta.resolvePath?.(name) ?? name, line: 1, reason: reasonOf(error) };
}
