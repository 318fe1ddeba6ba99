import { escapeHtml } from '../../../base/text/escape.ts';
import { linesOf } from '../../../base/text/lines.ts';
import { lookupFor } from '../../../settings/locales/lookup.ts';
import type { MarkdownConfig } from '../../env.ts';
import { type AnyToken, type Feature, markup, parent } from '../../feature.ts';
import { isIndented, isLazyText, outdent, readContainer, splitOpening, takeLines } from '../../parser/containers.ts';
import type { DocumentLexer } from '../../parser/lexer.ts';

const KINDS = ['note', 'info', 'tip', 'important', 'warning', 'caution', 'danger', 'details'];

/** MkDocs has more kinds than there are colours. */
const LOOKS_LIKE: Record<string, string> = {
  hint: 'tip',
  success: 'tip',
  check: 'tip',
  attention: 'warning',
  question: 'warning',
  failure: 'danger',
  error: 'danger',
  bug: 'danger',
  example: 'important',
};

const anyCase = (words: string): string => words.replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);

interface Callout {
  raw: string;
  kind: string;
  /** Empty for none, `undefined` for the kind's own. */
  title: string | undefined;
  inner: string;
  folds?: 'open' | 'closed';
  /** The `{.class #id}` on its opening line. */
  options?: string;
}

/** GitHub: `> [!NOTE]` */
function readAlert(source: string): Callout {
  const [opening = '', kind = '', title = ''] = /^ *> *\[!(\w+)\](.*)\n?/.exec(source) ?? [];
  let quoted = '';
  let followsText = true;
  for (const line of linesOf(source, opening.length)) {
    if (!/^ {0,3}>/.test(line) && !(followsText && line.trim() && isLazyText(line))) break;
    quoted += line;
    followsText = /[^\s>`~]/.test(line);
  }
  return { raw: opening + quoted, kind, title: title.trim() || undefined, inner: quoted.replace(/^ {0,3}> ?/gm, '') };
}

/** VitePress and Docusaurus: `:::tip Title`, `:::tip[Title]` */
function readColons(source: string, lexer: DocumentLexer): Callout {
  const { raw, rest, inner } = readContainer(source, lexer);
  const kind = /\w+/.exec(source)?.[0].toLowerCase() ?? '';
  const { title, options } = splitOpening(rest);
  const folds = options === '{open}' ? 'open' : 'closed';
  return { raw, kind, title: title || undefined, inner, options, folds: kind === 'details' ? folds : undefined };
}

/** MkDocs: `!!! note "Title"`, and `???` for one that folds. */
function readAdmonition(source: string): Callout {
  const [opening = '', marks, kind = '', rest = ''] = /^ *(!!!|\?{3}\+?) +([\w-]+)(.*)\n?/.exec(source) ?? [];
  const body = takeLines(source, opening.length, isIndented);
  const title = /"(.*)"/.exec(rest)?.[1] ?? (rest.replace(/^ *inline( end)?/, '').trim() || undefined);
  return {
    raw: opening + body,
    kind,
    title,
    inner: outdent(body, 4),
    folds: ({ '???': 'closed', '???+': 'open' } as const)[marks ?? ''],
  };
}

export function callouts(config: MarkdownConfig): Feature {
  const lookup = lookupFor(config);
  const ownTitle = (kind: string): string => lookup(`callout.${kind}`) ?? kind.charAt(0).toUpperCase() + kind.slice(1);
  const toToken = ({ raw, kind: written, title, inner, folds, options }: Callout, lexer: DocumentLexer): AnyToken => {
    const kind = written.toLowerCase();
    const isKnown = KINDS.includes(kind);
    const words = title ? lexer.inline(title) : [markup('', config.wordsOnly ? '' : escapeHtml(ownTitle(kind)))];
    const [box, line] = folds ? ['details', 'summary'] : ['div', 'p'];
    const heading =
      title === '' && !folds
        ? markup('\n', '')
        : parent('\n', `<${line} class="callout-title">`, `</${line}>\n`, 'inline', words);
    const nearestKind = Object.hasOwn(LOOKS_LIKE, kind) ? LOOKS_LIKE[kind] : 'note';
    const look = isKnown ? kind : nearestKind;
    const token = parent(
      raw,
      `<${box} class="callout callout-${look}"${folds === 'open' ? ' open' : ''}>\n`,
      `</${box}>\n`,
      'block',
      [heading, ...lexer.innerBlocks(inner)],
    );
    return { ...token, writtenAttributes: options };
  };
  const kinds = anyCase(KINDS.join('|'));
  return {
    block: [
      {
        starts: String.raw`> {0,3}\[!(?:${kinds})\](?![([:])`,
        read: (source, lexer) => toToken(readAlert(source), lexer),
      },
      {
        starts: String.raw`:{3,} *(?:${kinds})(?![\w-])`,
        isContainer: true,
        read: (source, lexer) => toToken(readColons(source, lexer), lexer),
      },
      // VitePress uses these to keep Vue away from the text, which is all that they do.
      {
        starts: String.raw`:{3,} *(?:raw|v-pre)[ \t]*\n`,
        isContainer: true,
        read(source, lexer) {
          const { raw, inner } = readContainer(source, lexer);
          return parent(raw, '', '', 'block', [markup('\n', ''), ...lexer.innerBlocks(inner)]);
        },
      },
      // With neither a title nor indented text, "??? what now" is a sentence.
      {
        starts: String.raw`(?:!!!|\?{3}\+?) +[A-Za-z](?:.*"|.*\n(?:[ \t]*\n)?(?: {4}|\t))`,
        isContainer: true,
        read: (source, lexer) => toToken(readAdmonition(source), lexer),
      },
    ],
  };
}
