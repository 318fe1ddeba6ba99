import { iconNames, iconSvg } from '../../../base/icons.ts';
import { escapeHtml } from '../../../base/text/escape.ts';
import { didYouMean } from '../../../base/text/nearest.ts';
import type { MarkdownEnv } from '../../env.ts';
import { type AnyToken, type Feature, replace } from '../../feature.ts';

// Also `simple`, a set that we have not, so that a writer is told.
export const ICON = /:(?:lucide|fontawesome|material|octicons|simple)-[a-z\d-]{1,60}:/;
const AT_START = new RegExp(`^${ICON.source}`);
const SETS =
  'An icon’s name starts with `lucide-`, `material-`, `octicons-`, or `fontawesome-` and `brands-`, `solid-` or `regular-`.';
// Each compares the name with thousands of others.
const MOST_SUGGESTIONS = 20;

/** The icons of one render. */
export class IconWriter {
  private readonly env: MarkdownEnv;
  private suggestions = 0;

  constructor(env: MarkdownEnv) {
    this.env = env;
  }

  /** `label` is for an icon that says something by itself. An unknown name is reported. */
  html(name: string, label?: string): string | undefined {
    const svg = iconSvg(name);
    if (svg) {
      this.env.countOutput(svg.length);
      return this.env.trustHtml(label ? svg.replace('aria-hidden="true"', `role="img" aria-label="${label}"`) : svg);
    }
    const ours = name
      .replace(/^simple-/, 'fontawesome-brands-')
      .replace(/^(?!lucide-|fontawesome-|material-|octicons-)/, 'lucide-');
    const hint = this.suggestions++ < MOST_SUGGESTIONS ? didYouMean(ours, iconNames(ours), SETS) : SETS;
    this.env.report('warning', `there is no icon \`${name}\``, hint);
    return undefined;
  }
}

/** `:lucide-rocket:`, as in MkDocs. */
export const icons: Feature = {
  inline: [
    {
      starts: ICON.source,
      read(source, lexer) {
        const [raw] = AT_START.exec(source) ?? [];
        return raw && !lexer.state.inRawBlock ? { type: 'icon', raw, name: raw.slice(1, -1) } : undefined;
      },
    },
  ],
  begin(env) {
    const writer = new IconWriter(env);
    const nameLoneIcon = (parent: AnyToken): void => {
      const [only, another]: AnyToken[] = (parent.tokens ?? []).filter(({ type }) => type !== 'attributes');
      if (only?.type === 'icon' && !another) only.label = only.name.replace(/^(?:fontawesome-)?\w+-/, '');
    };
    return {
      tokens: {
        // A link of nothing but an icon would have no name for a screen reader.
        link: nameLoneIcon,
        icon: (token) => replace(token, writer.html(token.name, token.label) ?? escapeHtml(token.raw)),
      },
    };
  },
};
