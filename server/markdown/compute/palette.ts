import { Theme } from '@shikijs/vscode-textmate';
import { normalizeTheme } from 'shiki/core';
import { type BundledTheme, bundledThemes } from 'shiki/themes';

type ScopePath = NonNullable<Parameters<Theme['match']>[0]>;

interface CodeTheme {
  rules: Theme;
  colours: string[];
}

/** A token's scopes from the outermost in, with the colours that they come to. */
interface ScopeNode {
  parent: ScopeNode | null;
  scopeName: string;
  light: string;
  dark: string;
  style: string;
  children: Map<string, ScopeNode>;
}

const MOST_NODES = 50_000;

async function loadTheme(name: string): Promise<CodeTheme> {
  const theme = normalizeTheme((await bundledThemes[name as BundledTheme]()).default);
  const rules = Theme.createFromRawTheme(theme);
  const colours = rules.getColorMap().map((colour) => theme.colorReplacements?.[colour.toLowerCase()] ?? colour);
  return { rules, colours };
}

/** Colours a token for light and dark from its scopes, so that code is tokenised once for both themes. */
export class Palette {
  private readonly light: CodeTheme;
  private readonly dark: CodeTheme;
  private roots = new Map<string, ScopeNode>();
  private size = 0;

  static async load(names: Record<'light' | 'dark', string>): Promise<Palette> {
    return new Palette(await loadTheme(names.light), await loadTheme(names.dark));
  }

  private constructor(light: CodeTheme, dark: CodeTheme) {
    this.light = light;
    this.dark = dark;
  }

  styleOf(scopes: string[]): string {
    if (this.size > MOST_NODES) {
      this.roots = new Map();
      this.size = 0;
    }
    let node: ScopeNode | null = null;
    let siblings = this.roots;
    for (const scope of scopes) {
      node = siblings.get(scope) ?? this.add(node, scope);
      siblings = node.children;
    }
    return node?.style ?? '';
  }

  /** A scope that no rule colours keeps the colour of the one around it. */
  private add(parent: ScopeNode | null, scopeName: string): ScopeNode {
    // Of a path, a theme reads only these two members.
    const path = { parent, scopeName } as unknown as ScopePath;
    const colourIn = ({ rules, colours }: CodeTheme, inherited: string | undefined): string =>
      colours[rules.match(path)?.foregroundId || -1] ?? inherited ?? colours[rules.getDefaults().foregroundId] ?? '';
    const light = colourIn(this.light, parent?.light);
    const dark = colourIn(this.dark, parent?.dark);
    const node = { parent, scopeName, light, dark, style: `color:${light};--shiki-dark:${dark}`, children: new Map() };
    (parent?.children ?? this.roots).set(scopeName, node);
    this.size++;
    return node;
  }
}
