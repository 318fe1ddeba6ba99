import { BRACKET_FORMULA, IN_BRACKETS } from '../bracket-math-syntax.ts';
import type { AnyToken, Feature } from '../feature.ts';

const INLINE = new RegExp(`^(?:${BRACKET_FORMULA.source})`);
const BLOCK = String.raw`${IN_BRACKETS}[ \t]*(?=\n|$)`;
const AT_BLOCK = new RegExp(`^ *${BLOCK}`);

const ENVIRONMENT_NAMES = String.raw`equation\*? align\*? alignat\*? gather\*? multline\*? eqnarray\*? displaymath
  aligned alignedat gathered split [dr]?cases d?array [pbBvV]?matrix\*? CD`.split(/\s+/);

/** As in LaTeX it holds no empty line. It stops at the next of its name, so that many which are never closed take linear time. */
function environmentNamed(name: string): string {
  return String.raw`${name}\}(?:(?!\\begin\{${name}\})[^\n\`]|\n(?![ \t]*\n)){1,20000}?\\end\{${name}\}`;
}

const ENVIRONMENT = String.raw`\\begin\{(?:${ENVIRONMENT_NAMES.map(environmentNamed).join('|')})`;
const AT_ENVIRONMENT = new RegExp(`^ *${ENVIRONMENT}`);

/** Lines that each define a macro, as at the top of a file for Pandoc. */
const DEFINITION_LINE = String.raw`\\(?:(?:re)?newcommand|DeclareMathOperator)\*?\{?\\[A-Za-z].*\}[ \t]*(?=\n|$)`;
const AT_DEFINITIONS = new RegExp(String.raw`^ *${DEFINITION_LINE}(?:\n *${DEFINITION_LINE})*`);

function blockOf(raw: string | undefined): AnyToken | undefined {
  return raw ? { type: 'math', raw, tex: raw.trim(), display: true, block: true } : undefined;
}

/** `\(…\)`, `\[…\]` and a bare `\begin{equation}`, as in LaTeX and MathJax. The feature `math` sets them. */
export const bracketMath: Feature = {
  block: [
    {
      starts: BLOCK.replace('((?:', '(?:(?:'),
      read(source) {
        const [raw, tex = ''] = AT_BLOCK.exec(source) ?? [];
        return raw ? { type: 'math', raw, tex, display: true, block: true } : undefined;
      },
    },
    {
      starts: String.raw`${ENVIRONMENT}[ \t]*(?=\n|$)`,
      // Else a line with a lone `=` would make a heading of the text above it.
      isContainer: true,
      read(source) {
        const [environment = ''] = AT_ENVIRONMENT.exec(source) ?? [];
        const [space] = /^[ \t]*(?=\n|$)/.exec(source.slice(environment.length)) ?? [];
        return space === undefined ? undefined : blockOf(environment + space);
      },
    },
    { starts: DEFINITION_LINE, needsOwnBlock: true, read: (source) => blockOf(AT_DEFINITIONS.exec(source)?.[0]) },
  ],
  inline: [
    {
      starts: String.raw`\\begin\{`,
      masksEscaped: new RegExp(ENVIRONMENT),
      read(source, { state }) {
        const [raw] = AT_ENVIRONMENT.exec(source) ?? [];
        return raw && !state.inRawBlock ? { type: 'math', raw, tex: raw, text: raw, display: true } : undefined;
      },
    },
    {
      starts: String.raw`\\[([]`,
      masksEscaped: BRACKET_FORMULA,
      read(source, { state }) {
        const [raw, inLine, display] = INLINE.exec(source) ?? [];
        const tex = (inLine ?? display)?.trim();
        // A link's text cannot hold a bracket without a backslash.
        if (!raw || !tex || state.inRawBlock || (display && state.inLink)) return undefined;
        return { type: 'math', raw, tex, text: tex, display: display !== undefined };
      },
    },
  ],
};
