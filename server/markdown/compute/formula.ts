import type { KatexOptions } from 'katex';
import { formatBytes, LIMITS } from '../../base/limits.ts';
import { loadLibrary } from '../../base/package.ts';
import { isRecord, messageOf } from '../../base/problem.ts';
import { withWidthNoted } from './formula-width.ts';

export interface Formula {
  tex: string;
  display: boolean;
  /** The page's earlier formulas that define macros. */
  preamble?: string[];
}

/** `html` is empty for a formula that only defines macros. */
export type TypesetFormula = { html: string } | { fault: string };

type Macros = NonNullable<KatexOptions['macros']>;

/** `\newcommand`, `\def` and the like. KaTeX has the last word on what they define. */
export const DEFINING_COMMAND =
  /\\(?:(?:new|renew|provide)command|DeclareMathOperator|[gex]?def|let|global)(?![A-Za-z])/;

/** `$\newcommand{\R}{\mathbb{R}}$`, which has no words for a description or an excerpt. */
export const STARTS_WITH_DEFINITION = new RegExp(String.raw`^\s*${DEFINING_COMMAND.source}`);

/** The page keeps a formula's source, which would split the page's text into more lines. After `\` a break is a space, and stays. */
const OUTER_LINE_BREAKS = /^\n|(?<!\\)\n$/g;

const IGNORES_ARGUMENT = String.raw`\@firstoftwo{}`;

const OWN_MACROS: Macros = {
  // These would write a writer's text into the server's log.
  '\\message': IGNORES_ARGUMENT,
  '\\errmessage': IGNORES_ARGUMENT,
  '\\show': '',
  // It may define a name again: KaTeX has `\R` and `\N`, which LaTeX lacks, and writers repeat a definition.
  '\\newcommand': String.raw`\@ifstar\@define\@define`,
  '\\@define': String.raw`\providecommand{#1}{}\renewcommand{#1}`,
  '\\DeclareMathOperator': String.raw`\@ifstar\@defineWithLimits\@defineOperator`,
  '\\@defineOperator': String.raw`\@define{#1}{\operatorname{#2}}`,
  '\\@defineWithLimits': String.raw`\@define{#1}{\operatorname*{#2}}`,
  '\\label': IGNORES_ARGUMENT,
};

/** KaTeX's own limit on expansions, and what our macros add to it for one definition. */
const EXPANSIONS = { usual: 1000, aDefinition: 12 };

/** `\begin{multline}` and `\end{eqnarray*}`, which KaTeX lacks. */
const LACKING_ENVIRONMENT = /\\(begin|end)\{(multline|eqnarray|displaymath)(\*?)\}/g;

function withKnownEnvironments(tex: string): string {
  return tex.replace(LACKING_ENVIRONMENT, (_, side, name, star) => {
    if (name === 'displaymath') return `\\${side}{equation*}`;
    const [inner, columns] = name === 'multline' ? ['gathered', ''] : ['darray', '{rcl}'];
    const outer = `\\${side}{equation${star}}`;
    return side === 'begin' ? `${outer}\\begin{${inner}}${columns}` : `\\end{${inner}}${outer}`;
  });
}

/** What the formula defines is added to `macros`. */
function typeset(tex: string, displayMode: boolean, macros: Macros): string {
  const definitions = tex.split(DEFINING_COMMAND).length - 1;
  return loadLibrary<typeof import('katex')>('katex').renderToString(withKnownEnvironments(tex), {
    displayMode,
    strict: 'ignore',
    maxSize: 50,
    maxExpand: EXPANSIONS.usual + definitions * EXPANSIONS.aDefinition,
    globalGroup: true,
    macros,
  });
}

/** A page's formulas come in a row, each with the preamble of the one before it or a longer one. */
let last: { preamble: string[]; macros: Macros } = { preamble: [], macros: OWN_MACROS };

function macrosOf(preamble: string[]): Macros {
  const goesOn = last.preamble.every((tex, i) => tex === preamble[i]);
  const macros = { ...(goesOn ? last.macros : OWN_MACROS) };
  for (const tex of preamble.slice(goesOn ? last.preamble.length : 0)) {
    try {
      typeset(tex, true, macros);
    } catch {
      // That formula shows its own fault, and what it defined before the fault stays.
    }
  }
  last = { preamble, macros };
  return { ...macros };
}

export function renderFormula({ tex, display, preamble = [] }: Formula): TypesetFormula {
  if (tex.length > LIMITS.formulaBytes) return { fault: `it is longer than ${formatBytes(LIMITS.formulaBytes)}` };
  try {
    const html = typeset(tex.replace(OUTER_LINE_BREAKS, ''), display, macrosOf(preamble));
    if (DEFINING_COMMAND.test(tex) && html.includes('<semantics><mrow></mrow><annotation')) return { html: '' };
    // A few macros can stand for megabytes.
    if (html.length > LIMITS.formulaHtmlBytes) return { fault: 'it expands to too much' };
    return { html: display ? withWidthNoted(html) : html };
  } catch (error) {
    return { fault: isRecord(error) && typeof error.rawMessage === 'string' ? error.rawMessage : messageOf(error) };
  }
}
