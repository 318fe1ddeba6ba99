import path from 'node:path';
import { iconSvg } from '../../base/icons.ts';
import type { OldSite } from '../project/dialect.ts';
import type { Translation } from '../project/translation.ts';
import type { ProjectFiles } from '../reading/files.ts';
import type { Values } from '../reading/values.ts';
import { foreignContent, withoutComponents } from '../syntax/components.ts';
import { withHeadingIds } from '../syntax/headings.ts';
import { withHtmlBlocksMended } from '../syntax/html-blocks.ts';
import { asCards, withFourSpaceLists, withSlashBlocks, withWordCallouts } from './blocks.ts';
import { snippet, withBracedIncludes, withCodeIncludes, withIncludeTags, withSnippets } from './includes.ts';
import { createMacros } from './macros.ts';
import { idRulesOf } from './slugs.ts';

interface Setup {
  config: Values;
  plugins: Values;
  extensions: Values;
  files: ProjectFiles;
  docsFolder: string;
}

type Step = (text: string, translation: Translation) => string;

const ICON = /:((?:material|octicons|fontawesome|simple|lucide)-[a-z\d-]{1,60}):(\{[^{}\n]{0,200}\})?/g;
const CRITIC_COMMENT = /\{>>[\s\S]*?(?:<<\}|$)/;
/** Ours show a count in the report, and need no change. */
const NATIVE: [string, RegExp][] = [
  ['admonitions', /^ *(?:!!!|\?\?\?\+?) /gm],
  ['tabs', /^ *===[+!]* "/gm],
];

/** The Simple Icons are mostly brands that Font Awesome has too. */
const withIcons: Step = (text, translation) =>
  text.replace(ICON, (whole, name: string, attributes = '') => {
    const ours = name.replace(/^simple-/, 'fontawesome-brands-');
    if (iconSvg(ours)) translation.understood('icons');
    else translation.unknown('an icon that we lack', whole);
    return iconSvg(ours) ? `:${ours}:${attributes}` : '';
  });

/** mkdocstrings and its like write a reference from a program's source. */
const withoutGeneratedReferences: Step = (text, translation) =>
  text.replace(/^ *::: ?([\w.-]+) *$(?:\n+ +\S.*)*/gm, (written, value: string) =>
    foreignContent('the generated reference of', { name: 'mkdocstrings', written, value }, translation),
  );

/** `[words][id]` with no definition was left to a plugin, such as autorefs. */
const withoutCrossReferences: Step = (text, translation) => {
  const fold = (label: string): string => translation.masks.restore(label).toLowerCase().replace(/\s+/g, ' ');
  const defined = new Set([...text.matchAll(/^[ >]*\[([^\]]{1,300})\]:/gm)].map(([, label = '']) => fold(label)));
  return text.replace(
    /(?<![\\\]\w])\[([^[\]^]{1,300})\]\[([^[\]^\s]{0,300})\]/g,
    (whole, words: string, id: string) => {
      if (defined.has(fold(id || words))) return whole;
      translation.unknown('a link that a plugin defines', whole);
      return words;
    },
  );
};

const withCriticMarks: Step = (text) =>
  text
    .replace(/\{~~([^{}]{0,2000}?)~>([^{}]{0,2000}?)~~\}/g, '<del>$1</del><ins>$2</ins>')
    .replace(/\{(--|\+\+|==)([^{}]{0,2000}?)\1\}/g, (_, marks: string, inner: string) => {
      const name = { '--': 'del', '++': 'ins', '==': 'mark' }[marks];
      return inner.includes('\n\n') ? inner : `<${name}>${inner}</${name}>`;
    });

const withSmallDifferences: Step = (text) =>
  text
    .replace(/(?<=^|\n\n)(#{1,6})(?=[\p{L}\d][^\n]{0,200}(?:\n|$))/gu, '$1 ')
    .replace(/^(#{1,6})\u00A0/gm, '$1 ')
    .replace(/\.md-button(--primary)?\b(?=[^{}\n]{0,200}\})/g, (_, primary) => (primary ? '.primary' : '.button'))
    .replace(/ ?\{:? *data-[\w-]+ *\}/g, '')
    .replace(/^\[TOC\]$/gm, '[[toc]]');

/**
 * There, a line may go on as Markdown after a comment. And hooks often turn a comment into a heading's or a term's
 * words, which would otherwise leave an empty heading, or a definition that is not read as one.
 */
const withoutLeadingComments: Step = (text, { masks }) => {
  const isComment = (mask: string): boolean => /^<!--(?!\s*more\s*-->)/.test(masks.restore(mask));
  const pattern = /^([ \t]*(?:(?:[-*+:]|\d+\.|#+) +)?)(\0\d+\0) *(\n\n? *: )?/gm;
  return text.replace(pattern, (whole, lead: string, mask: string, definition: string | undefined, at: number) => {
    const endsLine = /^\n?$/.test(text.charAt(at + whole.length));
    if (!isComment(mask) || (endsLine && lead.trim() === '')) return whole;
    if (definition) return `${lead}&nbsp;${definition}`;
    return endsLine && lead.includes('#') ? '' : lead;
  });
};

/** The steps that come before Markdown, and so reach into code. */
function preprocessorsOf({ config, plugins, extensions, files, docsFolder }: Setup): Step[] {
  const snippets = extensions.at('snippets');
  const folderOf = (name: string): string =>
    files.pathOf(name.replace(/^\$config_dir/, '.').replace(/^(\$docs_dir|!relative)/, () => docsFolder));
  const bases = snippets.at('base_path').texts().map(folderOf);
  const options = {
    bases: bases.length > 0 ? bases : [files.folder],
    dedents: snippets.at('dedent_subsections').flag() === true,
  };
  const appended = snippets.at('auto_append').texts();
  snippets.ignore('check_paths');
  const braced = extensions.either('markdown_include.include', 'mdx_include');
  const bracedBase = files.pathOf(braced.at('base_path').text() ?? '.');
  const macros = plugins.either('macros', 'markdownextradata');
  const withAppended: Step = (text, translation) => {
    const present = appended.filter((name) =>
      translation.find(...options.bases.map((base) => path.resolve(base, name))),
    );
    return [text, ...present.map((name) => snippet(name, options, translation))].join('\n\n');
  };
  const steps: (Step | false)[] = [
    plugins.at('include-markdown').exists() && ((text, translation) => withIncludeTags(text, docsFolder, translation)),
    macros.exists() && createMacros(config, macros, [docsFolder, files.pathOf(macros.at('include_dir').text() ?? '.')]),
    braced.exists() && ((text, translation) => withBracedIncludes(text, bracedBase, translation)),
    (text, translation) => withCodeIncludes(text, [files.folder, docsFolder], translation),
    snippets.exists() && ((text, translation) => withSnippets(text, options, translation)),
    appended.length > 0 && withAppended,
  ];
  return steps.filter((step) => step !== false);
}

export function createTranslator(setup: Setup): OldSite['translate'] {
  const { plugins, extensions } = setup;
  const has = (name: string): boolean => extensions.at(name).exists();
  const rules = idRulesOf(extensions.at('toc'));
  const comments = has('critic') ? CRITIC_COMMENT : undefined;
  const steps: (Step | false)[] = [
    ...preprocessorsOf(setup),
    (text, { masks }) =>
      masks.hideCode(text, { comments, changeSpan: (span) => span.replace(/^(`+) ?(?:#!|:::)[\w+#-]+ /, '$1') }),
    withoutLeadingComments,
    withoutGeneratedReferences,
    ['autorefs', 'mkdocstrings', 'hooks'].some((name) =>
      Object.hasOwn({ ...plugins.record(), ...setup.config.record() }, name),
    ) && withoutCrossReferences,
    has('critic') && withCriticMarks,
    has('caret') && ((text) => text.replace(/\^\^(?=\S)([^^\n]{1,500})(?<=\S)\^\^/g, '<ins>$1</ins>')),
    has('callouts') && withWordCallouts,
    withSmallDifferences,
    withIcons,
    withFourSpaceLists,
    withSlashBlocks,
    withoutComponents,
    (text, translation) =>
      withHtmlBlocksMended(text, { special: asCards, onMarkdown: () => translation.understood('Markdown in HTML') }),
    (text, { masks }) => withHeadingIds(text, masks, rules),
  ];
  return (body, translation) => {
    const text = steps.reduce((done, step) => (step ? step(done, translation) : done), body);
    for (const [what, pattern] of NATIVE) for (const _ of text.matchAll(pattern)) translation.understood(what);
    return text;
  };
}
