// Formulas are cached by their input and set on any thread. So a macro lasts for a page by going along with each later formula.

import { formatBytes, LIMITS } from '../base/limits.ts';
import { DEFINING_COMMAND } from './compute/formula.ts';
import type { MarkdownEnv } from './env.ts';

/** The formulas of one render that define macros. */
export class MathPreamble {
  /** Replaced and never changed, since formulas that wait for their turn hold earlier ones. */
  formulas: string[] | undefined;
  private readonly env: MarkdownEnv;

  constructor(env: MarkdownEnv) {
    this.env = env;
  }

  add(tex: string): void {
    if (!DEFINING_COMMAND.test(tex)) return;
    const formulas = [...(this.formulas ?? []), tex];
    if (formulas.join('').length <= LIMITS.formulaBytes) this.formulas = formulas;
    else
      this.env.report(
        'warning',
        `the formulas that define macros are over ${formatBytes(LIMITS.formulaBytes)}, so later ones cannot use this one's`,
        'Define each macro once, in a formula of its own.',
      );
  }
}
