import { decodeHTMLStrict } from 'entities/decode';
import { escapeHtml } from '../../../base/text/escape.ts';
import { didYouMean } from '../../../base/text/nearest.ts';
import { readItems } from '../../attribute-syntax.ts';
import { type Feature, replace } from '../../feature.ts';

export const BADGE = /<Badge\b((?:"[^"\n]{0,200}"|'[^'\n]{0,200}'|[^<>"']){0,200}?)(?:\/>|>([^<>\n]{0,200})<\/Badge>)/;
const AT_START = new RegExp(`^${BADGE.source}`);

/** Our colours, by the names that VitePress and Starlight have for theirs. */
const LOOKS = new Map([
  ['default', 'accent'],
  ['info', 'info'],
  ['note', 'note'],
  ['tip', 'tip'],
  ['success', 'tip'],
  ['important', 'important'],
  ['warning', 'warning'],
  ['caution', 'warning'],
  ['danger', 'danger'],
]);

/** From the two groups of `BADGE`. */
export function readBadge(attributes: string, inner = ''): { label: string; kind: string } {
  const items = new Map(readItems(attributes));
  const label = decodeHTMLStrict(inner.trim() || (items.get('text') ?? ''));
  return { label, kind: items.get('type') ?? items.get('variant') ?? 'default' };
}

/** `<Badge text="New" type="tip" />`, as in VitePress, VuePress and Starlight. Its words are no part of a heading's id. */
export const badges: Feature = {
  inline: [
    {
      starts: String.raw`<Badge\b`,
      isTag: true,
      read(source, lexer) {
        const [raw, attributes = '', inner] = AT_START.exec(source) ?? [];
        if (lexer.state.inRawBlock) return undefined;
        return raw
          ? { type: 'badge', raw, ...readBadge(attributes, inner) }
          : { type: 'badge', raw: '<Badge', label: '' };
      },
    },
  ],
  begin: (env) => ({
    tokens: {
      badge(token) {
        const { raw, label, kind } = token;
        if (!label) {
          env.report(
            'warning',
            'this badge has no text or no end, so it shows as plain text',
            'Write `<Badge text="New" />`.',
          );
          return replace(token, escapeHtml(raw));
        }
        if (!LOOKS.has(kind)) {
          const all = `The types are ${[...LOOKS.keys()].join(', ')}.`;
          env.report('warning', `a badge has no type \`${kind}\``, didYouMean(kind, LOOKS.keys(), all));
        }
        return replace(
          token,
          `<span class="inline-badge badge-${LOOKS.get(kind) ?? 'accent'}">${escapeHtml(label)}</span>`,
        );
      },
    },
  }),
};
