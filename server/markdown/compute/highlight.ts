import { readFile } from 'node:fs/promises';
import { Script } from 'node:vm';
import { INITIAL } from '@shikijs/vscode-textmate';
import { LRUCache } from 'lru-cache';
import { createHighlighterCore, type Grammar, type RegexEngine } from 'shiki/core';
import { bundledLanguagesInfo } from 'shiki/langs';
import { libraryPath } from '../../base/package.ts';
import { escapeHtml } from '../../base/text/escape.ts';
import { Palette } from './palette.ts';

// Its types come with the DOM's, which the server is compiled without.
declare const WebAssembly: {
  instantiate(bytes: Buffer, imports: unknown): Promise<{ instance: { exports: Record<string, unknown> } }>;
};

export interface Code {
  lines: string[];
  language: string;
  themes: Record<'light' | 'dark', string>;
}

type Language = (typeof bundledLanguagesInfo)[number];
type EngineName = keyof typeof ENGINES;

const MOST_INNER_LANGUAGES = 8;

/** JavaScript's own patterns are faster, but can backtrack without end. Oniguruma bounds that, and so takes over. */
const ENGINES = {
  javascript: {
    deadlineMs: 3000,
    load: async () => (await import('shiki/engine/javascript')).createJavaScriptRegexEngine(),
  },
  oniguruma: {
    deadlineMs: 30_000,
    load: async () =>
      (await import('shiki/engine/oniguruma')).createOnigurumaEngine({
        instantiator: async (imports) =>
          WebAssembly.instantiate(await readFile(libraryPath('shiki/onig.wasm')), imports),
      }),
  },
};

const engines: Partial<Record<EngineName, Promise<RegexEngine>>> = {};
const grammars = new LRUCache<string, Promise<Grammar>>({ max: 64 });
const palettes = new Map<string, Promise<Palette>>();

function languageNamed(name: string): Language | undefined {
  return bundledLanguagesInfo.find(({ id, aliases }) => id === name || aliases?.includes(name));
}

/** The languages that code names for its parts: in a fence, in a `lang` attribute, or by opening with a header. */
async function innerLanguages(language: Language, code: string): Promise<Language[]> {
  // A grammar names the languages that it can hold, but loads only those that it always needs.
  const mayHold = (await language.import()).default.flatMap(({ embeddedLangsLazy = [] }) => embeddedLangsLazy);
  if (mayHold.length === 0) return [];
  const named = code.matchAll(/(?:```|~~~) ?([\w#+-]+)|\blang=["']?([\w-]+)|^\[source, ?(\w+)|\{minted\}\{(\w+)/gm);
  const names = [...named].map((found) => found.slice(1).join('').toLowerCase());
  if (code.startsWith('---\n')) names.push('yaml');
  const held = [...new Set(names.flatMap((name) => languageNamed(name) ?? []))].filter(({ id }) =>
    mayHold.includes(id),
  );
  return held.slice(0, MOST_INNER_LANGUAGES).sort((a, b) => (a.id < b.id ? -1 : 1));
}

/**
 * Grammars inject themselves into others that are loaded beside them. Each set of languages gets a highlighter of its
 * own, so that a page's colours never depend on which pages were read before it.
 */
async function loadGrammar(engineName: EngineName, language: Language, inner: Language[]): Promise<Grammar> {
  engines[engineName] ??= ENGINES[engineName].load();
  const langs = [...inner, language].map((item) => item.import);
  const highlighter = await createHighlighterCore({ engine: engines[engineName], themes: [], langs, warnings: false });
  return highlighter.getLanguage(language.id);
}

/** Neighbours of one colour share a span, and spaces need none of their own. */
function colourLines(lines: string[], grammar: Grammar, palette: Palette): string[] {
  let state = INITIAL;
  return lines.map((line) => {
    if (line === '') return '';
    // With no time limit of its own, which would make the result depend on the machine's load.
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state, 0);
    state = ruleStack;
    let html = '';
    let openStyle = '';
    for (const { startIndex, endIndex, scopes } of tokens) {
      const text = line.slice(startIndex, endIndex);
      const style = text.trim() ? palette.styleOf(scopes) : openStyle;
      if (style !== openStyle) html += `${openStyle && '</span>'}<span style="${style}">`;
      html += escapeHtml(text);
      openStyle = style;
    }
    return html + (openStyle && '</span>');
  });
}

const CALL = new Script('action()');
const sandbox = { action: (): unknown => undefined };

/** Only `vm` can stop a pattern in the middle of a match without ending the thread. Throws at the deadline. */
function withDeadline<Result>(timeout: number, action: () => Result): Result {
  sandbox.action = action;
  return CALL.runInNewContext(sandbox, { timeout });
}

/** The HTML of each line; `null` for an unknown language; `undefined` where neither engine finishes in time. */
type Coloured = string[] | null | undefined;

/** One engine's try at one block. */
interface Attempt {
  deadlineMs: number;
  /** Loads what it needs, and gives the work itself, which waits for nothing. */
  prepare: () => Promise<() => string[]>;
  /** After a stop half way, which may leave the grammar and the engine in any state. */
  discard: () => void;
}

/** In the order in which they are to be tried; none for an unknown language. */
async function attemptsAt({ lines, language: name, themes }: Code): Promise<Attempt[]> {
  const language = languageNamed(name);
  if (!language) return [];
  const code = lines.join('\n');
  const inner = await innerLanguages(language, code);
  const themesKey = `${themes.light} ${themes.dark}`;
  const loadingPalette = palettes.get(themesKey) ?? Palette.load(themes);
  palettes.set(themesKey, loadingPalette);
  const palette = await loadingPalette;

  // The JavaScript engine takes only ASCII letters for parts of a word.
  const order: EngineName[] = /[^\P{L}A-Za-z]/u.test(code) ? ['oniguruma'] : ['javascript', 'oniguruma'];
  return order.map((engine) => {
    const key = [engine, language.id, ...inner.map(({ id }) => id)].join();
    return {
      deadlineMs: ENGINES[engine].deadlineMs,
      async prepare() {
        const loading = grammars.get(key) ?? loadGrammar(engine, language, inner);
        grammars.set(key, loading);
        const grammar = await loading;
        return () => colourLines(lines, grammar, palette);
      },
      discard() {
        grammars.delete(key);
        delete engines[engine];
      },
    };
  });
}

async function colourAlone(attempts: Attempt[]): Promise<Coloured> {
  for (const { deadlineMs, prepare, discard } of attempts) {
    try {
      return withDeadline(deadlineMs, await prepare());
    } catch {
      discard();
    }
  }
  return attempts.length === 0 ? null : undefined;
}

/** A deadline starts a thread, which takes longer than most blocks do. So the blocks share one, unless it passes. */
export async function highlight(blocks: Code[]): Promise<Coloured[]> {
  const all: Attempt[][] = [];
  for (const block of blocks) all.push(await attemptsAt(block));
  const firsts = all.map(([first]) => first);
  if (blocks.length > 1) {
    try {
      const works = await Promise.all(firsts.map((attempt) => attempt?.prepare()));
      return withDeadline(ENGINES.javascript.deadlineMs, () => works.map((work) => work?.() ?? null));
    } catch {
      for (const attempt of firsts) attempt?.discard();
    }
  }
  const results: Coloured[] = [];
  for (const attempts of all) results.push(await colourAlone(attempts));
  return results;
}
