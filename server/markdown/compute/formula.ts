import { formatBytes, LIMITS } from '../../base/limits.ts';
import { loadLibrary } from '../../base/package.ts';
import { isRecord, messageOf } from '../../base/problem.ts';

export interface Formula {
  tex: string;
  display: boolean;
}

export type TypesetFormula = { html: string } | { fault: string };

export function renderFormula({ tex, display }: Formula): TypesetFormula {
  if (tex.length > LIMITS.formulaBytes) return { fault: `it is longer than ${formatBytes(LIMITS.formulaBytes)}` };
  const katex = loadLibrary<typeof import('katex')>('katex');
  try {
    const html = katex.renderToString(tex, {
      displayMode: display,
      strict: 'ignore',
      maxSize: 50,
      // These would write a writer's text into the server's log.
      macros: { '\\message': '\\@firstoftwo{}', '\\errmessage': '\\@firstoftwo{}', '\\show': '' },
    });
    // A few macros can stand for megabytes.
    return html.length > LIMITS.formulaHtmlBytes ? { fault: 'it expands to too much' } : { html };
  } catch (error) {
    return { fault: isRecord(error) && typeof error.rawMessage === 'string' ? error.rawMessage : messageOf(error) };
  }
}
