import type { Plugin } from '../../settings/plugins/plugin.ts';
import { shortcodeNamesOf } from '../../settings/plugins/shortcodes.ts';
import type { MarkdownConfig } from '../env.ts';
import type { Feature } from '../feature.ts';
import { attributes } from './attributes.ts';
import { callouts } from './blocks/callouts.ts';
import { cards } from './blocks/cards.ts';
import { definitionLists } from './blocks/definition-lists.ts';
import { figures } from './blocks/figures.ts';
import { headings } from './blocks/headings.ts';
import { parenListsAsText } from './blocks/paren-lists.ts';
import { steps } from './blocks/steps.ts';
import { tables } from './blocks/tables.ts';
import { indentedTabs, tabs } from './blocks/tabs.ts';
import { taskLists } from './blocks/task-lists.ts';
import { toc } from './blocks/toc.ts';
import { bracketMath } from './bracket-math.ts';
import { code } from './code/code.ts';
import { codeAnnotations } from './code/code-annotations.ts';
import { codeGroups } from './code/code-groups.ts';
import { htmlPreview } from './code/html-preview.ts';
import { mermaid } from './code/mermaid.ts';
import { svg } from './code/svg.ts';
import { commands } from './commands.ts';
import { components } from './components.ts';
import { includeFiles } from './include-files.ts';
import { abbreviations } from './inline/abbreviations.ts';
import { badges } from './inline/badges.ts';
import { emoji } from './inline/emoji.ts';
import { footnotes } from './inline/footnotes.ts';
import { icons } from './inline/icons.ts';
import { keys } from './inline/keys.ts';
import { links } from './inline/links.ts';
import { mark } from './inline/mark.ts';
import { spacedPaths } from './inline/spaced-paths.ts';
import { subscript, superscript } from './inline/sub-and-superscript.ts';
import { typography } from './inline/typography.ts';
import { latestPosts } from './latest-posts.ts';
import { math } from './math.ts';
import { media } from './media.ts';
import { rawHtml } from './raw-html.ts';
import { shortcodes } from './shortcodes.ts';
import { wikiLinks } from './wiki-links.ts';

/** Where two features take the same syntax or token, the earlier goes first. */
export function listFeatures(config: MarkdownConfig): Feature[] {
  const on = config.markdown;
  const shortcodeNames = shortcodeNamesOf(config.plugins);
  return [
    // Before code, which colours the lines that it puts into a fence.
    on.commands && on.includeFiles && includeFiles,
    // After includes, whose links count from the page too.
    spacedPaths,
    // Before the containers and commands, whose names a template may take over.
    on.commands && shortcodeNames.length > 0 && shortcodes(shortcodeNames),
    on.footnotes && footnotes,
    on.toc && toc,
    on.codeGroups && codeGroups(config),
    on.callouts && callouts(config),
    on.tabs && tabs,
    on.indentedTabs && indentedTabs,
    on.cards && cards,
    on.steps && steps,
    on.figures && figures,
    on.abbreviations && abbreviations,
    // Before code, from which it takes the `math` fence.
    on.math && math,
    on.math && on.bracketMath && bracketMath,
    on.emoji && emoji,
    on.icons && icons,
    on.badges && badges,
    on.keys && keys,
    on.mark && mark,
    on.subscript && subscript,
    on.superscript && superscript,
    // Before commands, which shows a name that nobody has taken as it was typed.
    on.commands && on.components && components(config),
    on.commands && on.latestPosts && latestPosts,
    on.commands && commands(config),
    // After commands, which take the names that they know.
    on.wikiLinks && wikiLinks,
    // After commands and wiki links, whose brackets come first, and before headings, which take their ids from it.
    on.attributes && attributes,
    // After all other blocks, since any line could be a term.
    on.definitionLists && definitionLists,
    // After attributes, which trim the text before them.
    on.typography && typography,
    !on.parenLists && parenListsAsText,
    taskLists,
    on.codeAnnotations && codeAnnotations,
    code,
    headings,
    links,
    tables,
    rawHtml,
  ].filter((feature) => feature !== false);
}

/** The built-in commands and fences, which use the same seam as any plugin. */
export function builtInPlugins(config: MarkdownConfig): Plugin[] {
  const on = config.markdown;
  return [on.media && media, on.mermaid && mermaid, on.svg && svg, on.htmlPreview && htmlPreview(config)].filter(
    (plugin) => plugin !== false,
  );
}
