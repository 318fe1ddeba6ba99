import { escapeHtml } from '../../base/text/escape.ts';
import { withoutHtmlComments } from '../comments/comments.ts';
import {
  DEFINING_COMMAND,
  type Formula,
  renderFormula,
  STARTS_WITH_DEFINITION,
  type TypesetFormula,
} from '../compute/formula.ts';
import { PendingResults } from '../computed.ts';
import type { MarkdownEnv } from '../env.ts';
import { isProse } from '../excerpt.ts';
import { type AnyToken, type Feature, replace } from '../feature.ts';
import { parseFenceInfo } from '../fence-info.ts';
import { MathPreamble } from '../math-preamble.ts';
import { walk } from '../parser/walk.ts';
import type { Task } from '../task.ts';
import { offerToPlugins } from './code/code.ts';

const TEX = /((?:[^$\\`]|\\[\s\S]){1,4000})/.source;
const PRICE_IN_PROSE = /\d[\d.,]*[kKM]?[;:)*]* +[([*_"]{0,2}[A-Za-z]{2}/.source;
// As in Pandoc, no space stands just inside a single `$` and no digit after the second, which leaves prices alone.
// What else may not follow it tells `$HOME/$USER`, `$a:$b` and `$(pwd)/$(name)` from formulas.
const SINGLE = String.raw`(?<![A-Za-z\d$])\$(?!\s|${PRICE_IN_PROSE})${TEX}(?<!\s)\$(?![\dA-Z{$]|_[A-Za-z]|(?<=[/:=,.(-]\$)[a-z(])`;
// `$$` is also a price range and the shell's process id. What stands between two of those has none of TeX's signs, and
// either starts with the punctuation that follows a word, or reads like a sentence.
const NO_TEX_SIGNS = /(?=[^$\\^_{}=+]{1,4000}=?\$\$)/.source;
const AFTER_A_WORD = /[,;)"'?”，。、；）]|[.:]\s/.source;
const IN_A_SENTENCE = /\s(?:and|or|to|vs\.?|is|the|for|of|(?:[A-Za-zÀ-ӿ]{2,},? ){2}[A-Za-zÀ-ӿ]{2,})\s|[，。]/.source;
const LABEL_OR_CJK = /\s*[A-Za-z]{3,}[\w ]*: \$\$|[\u3040-\u9FFF]+\$\$/.source;
const PROSE = String.raw`${NO_TEX_SIGNS}(?:${AFTER_A_WORD}|${LABEL_OR_CJK}|(?= +\S)[^$]*?(?:${IN_A_SENTENCE}))`;
const DOUBLE_OPENING = String.raw`\$\$(?!\$|${PROSE})`;
const DOUBLE = String.raw`(?<!\$)${DOUBLE_OPENING}${TEX}\$\$(?!\$)`;
const FORMULA = new RegExp(String.raw`${DOUBLE}|\$\`([^\`]{1,4000})\`\$|${SINGLE}`);
const AT_START = new RegExp(`^(?:${FORMULA.source})`);
const BLOCK = new RegExp(String.raw`${DOUBLE_OPENING}(?:[^$\n]|\$(?!\$)|\n(?![ \t]*\n)){1,20000}\$\$[ \t]*(?=\n|$)`);

function formulaHtml(tex: string, typeset: TypesetFormula | undefined, env: MarkdownEnv): string {
  if (typeset && 'html' in typeset) return typeset.html;
  const reason = typeset?.fault ?? 'the thread that renders formulas failed';
  env.report('warning', `the formula cannot be typeset: ${reason}`, 'Fix it, or write `\\$` for a dollar sign.');
  return `<span class="render-error"><code>${escapeHtml(tex.trim())}</code> ${escapeHtml(reason)}</span>`;
}

// A formula that scrolls sideways must be reachable by keyboard.
const asBlock = (html: string): string => `<div class="math" tabindex="0">${html}</div>`;

/** An excerpt may start at the first paragraph, and needs the macros that are defined above it. */
function* formulasAboveProse(text: string, env: MarkdownEnv): Task<string[]> {
  const formulas: string[] = [];
  for (const block of yield* env.lex(text)) {
    if (isProse(block)) break;
    for (const [token] of walk([block])) {
      if (token.type === 'math') formulas.push(texOf(token, env));
      else if (token.type === 'code' && parseFenceInfo(token.lang ?? '').language === 'math') formulas.push(token.text);
    }
  }
  return formulas;
}

function texOf({ tex }: AnyToken, env: MarkdownEnv): string {
  return env.options.dropsComments ? withoutHtmlComments(tex) : tex;
}

/** `$…$`, `$$…$$` and the `math` fence. */
export const math: Feature = {
  block: [
    {
      starts: BLOCK.source,
      read(source) {
        const raw = source.slice(0, source.indexOf('$')) + BLOCK.exec(source)?.[0];
        return { type: 'math', raw, tex: raw.trim().slice(2, -2), display: true, block: true };
      },
    },
  ],
  inline: [
    {
      starts: String.raw`\$`,
      masks: FORMULA,
      read(source, lexer) {
        const [raw, display, quoted, bare] = AT_START.exec(source) ?? [];
        if (!raw || lexer.state.inRawBlock) return undefined;
        const before = lexer.textBefore(source, 1);
        if ((display && before === '$') || (bare && /[A-Za-z\d$]/.test(before))) return undefined;
        return {
          type: 'math',
          raw,
          tex: display ?? quoted ?? bare,
          text: display ?? quoted ?? bare,
          display: display !== undefined,
        };
      },
    },
  ],
  begin(env) {
    const pending = new PendingResults('formula', env);
    const preamble = new MathPreamble(env);
    const typeset = (token: AnyToken, written: Formula, isBlock: boolean): void => {
      const formula = { ...written, preamble: preamble.formulas };
      preamble.add(formula.tex);
      const use = (result: TypesetFormula | undefined): string => {
        const html = formulaHtml(formula.tex, result, env);
        if (html !== '') replace(token, isBlock ? `${env.trustHtml(asBlock(html))}\n` : env.trustHtml(html));
        return html;
      };
      replace(token, '');
      if (env.config.wordsOnly)
        use({ html: STARTS_WITH_DEFINITION.test(formula.tex) ? '' : escapeHtml(formula.tex.trim()) });
      else if (env.options.sync) env.countOutput(use(renderFormula(formula)).length);
      else pending.add(formula, formula.tex.length, use);
    };
    return {
      *text(text) {
        if (env.options.excerpt && DEFINING_COMMAND.test(text))
          for (const tex of yield* formulasAboveProse(text, env)) preamble.add(tex);
        return text;
      },
      tokens: {
        math(token) {
          typeset(token, { tex: texOf(token, env), display: token.display }, token.block === true);
        },
        *code(token) {
          const fence = parseFenceInfo(token.lang ?? '');
          if (fence.language !== 'math' || (yield* offerToPlugins(token, fence, env))) return;
          typeset(token, { tex: token.text, display: true }, true);
        },
      },
      resolve: () => pending.resolve(),
    };
  },
};

/** For mail. Without its stylesheet KaTeX's layout is a jumble, while its MathML stands by itself. */
export function withMathMlOnly(html: string): string {
  const [head = '', ...parts] = html.split('<span class="katex-html" aria-hidden="true">');
  const afterLayout = (part: string): string => {
    let depth = 1;
    for (const tag of part.matchAll(/<span\b|<\/span>/g)) {
      depth += tag[0] === '</span>' ? -1 : 1;
      if (depth === 0) return part.slice(tag.index + tag[0].length);
    }
    return part;
  };
  return head + parts.map(afterLayout).join('');
}
