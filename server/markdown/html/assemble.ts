// Markdown alone cannot make unsafe or unbalanced HTML, so only the parts that hold the writer's own go through a parser.
import type { Token } from 'marked';
import type { Job } from '../job.ts';
import { tokensToHtml } from '../marked-options.ts';
import { walk } from '../walk.ts';
import type { Work } from '../work.ts';
import { sanitize } from './sanitize.ts';
import { balance } from './tree.ts';

/** The top-level blocks that hold raw HTML. A tag in a sentence ends with its block; one that is a block may enclose later ones. */
export type RawHtml = Map<Token, 'inline' | 'block'>;

const BLOCKS_A_TURN = 100;
const ONE_COMMENT = /^\s*<!--(?!-?>)(?:(?!--!?>).)*-->\s*$/s;

export function findRawHtml(blocks: Token[], job: Job): RawHtml {
  const found: RawHtml = new Map();
  for (const block of blocks) {
    for (const [token] of walk([block])) {
      if (token.type !== 'html' || (job.setup.markdown.html === 'escape' && !token.fromPlugin)) continue;
      const mayEnclose = token.block
        ? !(token.raw.length < 2000 && ONE_COMMENT.test(token.raw))
        : /^<(details|div|script|style|template)\b/i.test(token.raw);
      found.set(block, mayEnclose ? 'block' : (found.get(block) ?? 'inline'));
    }
  }
  return found;
}

function* plainHtml(blocks: Token[], job: Job): Work<string> {
  let html = '';
  for (let at = 0; at < blocks.length; at += BLOCKS_A_TURN) {
    html += tokensToHtml(blocks.slice(at, at + BLOCKS_A_TURN), job.syntax);
    yield;
  }
  return html;
}

/** The HTML of the blocks, followed by `ending`, which may repeat what any of them holds. */
export function* assemble(blocks: Token[], ending: string, raw: RawHtml, job: Job): Work<string> {
  if (!job.sanitizing) {
    const html = (yield* plainHtml(blocks, job)) + ending;
    return raw.size > 0 && job.options.excerpt ? yield* balance(html) : html;
  }
  let [html, from] = ['', 0];
  for (const [at, block] of blocks.entries()) {
    if (!raw.has(block)) continue;
    html += yield* plainHtml(blocks.slice(from, at), job);
    if (raw.get(block) === 'block')
      return job.restore(html + (yield* sanitize((yield* plainHtml(blocks.slice(at), job)) + ending, job)));
    html += yield* sanitize(tokensToHtml([block], job.syntax), job);
    from = at + 1;
  }
  html += yield* plainHtml(blocks.slice(from), job);
  return job.restore(html + (ending && (yield* sanitize(ending, job))));
}
