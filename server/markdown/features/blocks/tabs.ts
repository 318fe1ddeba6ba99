import { fenceTracker, linesOf } from '../../../base/text/lines.ts';
import { type AnyToken, type Feature, type FeatureHooks, markup, parent, warning, wrap } from '../../feature.ts';
import {
  containerToken,
  isIndented,
  isShown,
  openingLine,
  outdent,
  readContainer,
  takeLines,
} from '../../parser/containers.ts';
import type { DocumentLexer } from '../../parser/lexer.ts';
import { walk } from '../../parser/walk.ts';

/** `== Label` as in VitePress's plugin, and `@tab Label` as in markdown-it's and VuePress. */
export const TAB_LINE = /^ {0,3}(?:={2,}(?=\s+[^\s"])|==(?=[ \t]*$|[ \t]+")|@tab(:active)?(?!\S))(.*)/;
/** `=== "Label"` as in MkDocs. `+` opens this tab first, and `!` starts a new set. */
export const INDENTED_TAB_LINE = /^ {0,3}===([+!]{0,2}) +"(.*)"[ \t]*(?:\n|$)/;

interface Tab {
  raw: string;
  label: string;
  inner: string;
  opensFirst: boolean;
}

/** Each tab is its label above its content, which is all that a feed or a printed page needs. The page's script adds the bar. */
function panelOf({ raw, label, inner, opensFirst }: Tab, number: number, lexer: DocumentLexer): AnyToken {
  const words = label
    ? lexer.inline(label)
    : [warning('this tab has no label, so it shows its number', 'Write one after the marks.'), markup('', `${number}`)];
  const heading = { type: 'tabLabel', raw: '\n', tokens: words };
  const open = `<div class="tab-panel"${opensFirst ? ' data-open' : ''}>\n`;
  return parent(raw, open, '</div>\n', 'block', [heading, ...lexer.innerBlocks(inner)]);
}

function panelsOf(tabs: Tab[], lexer: DocumentLexer): AnyToken[] {
  const first = tabs.find(({ opensFirst }) => opensFirst);
  return tabs.map((tab, i) => panelOf({ ...tab, opensFirst: tab === first }, i + 1, lexer));
}

/** Cuts at the lines that start a tab, but for those in code and in inner containers. */
function splitTabs(text: string, lexer: DocumentLexer): { lead: string; tabs: Tab[] } {
  const inCode = fenceTracker();
  const starts: { at: number; line: string; label: string; opensFirst: boolean }[] = [];
  let at = 0;
  let innerEnd = 0;
  for (const line of linesOf(text)) {
    if (at >= innerEnd && !inCode(line)) {
      const [opening, active, label = ''] = TAB_LINE.exec(line.trimEnd()) ?? [];
      if (opening)
        starts.push({ at, line, label: label.trim().replace(/^"(.*)"$/, '$1'), opensFirst: Boolean(active) });
      else if (/^ *:{3,} *[a-z]/i.test(line)) innerEnd = at + readContainer(text.slice(at), lexer).raw.length;
    }
    at += line.length;
  }
  const tabs = starts.map(({ at: from, line, label, opensFirst }, i) => {
    const raw = text.slice(from, starts[i + 1]?.at);
    return { raw, label, opensFirst, inner: raw.slice(line.length) };
  });
  return { lead: text.slice(0, starts[0]?.at), tabs };
}

function readTabs(source: string, lexer: DocumentLexer): AnyToken {
  const container = readContainer(source, lexer);
  const { lead, tabs } = splitTabs(container.inner, lexer);
  const hint = 'Start each tab with a line such as `== Label`.';
  const leading: AnyToken[] = lexer.innerBlocks(lead);
  const mistakes = [
    tabs.length === 0 && warning('`::: tabs` holds no tab', hint),
    tabs.length > 0 && leading.some(isShown) && warning('there is text before the first tab, which always shows', hint),
  ].filter((mistake) => mistake !== false);
  return containerToken(container, 'div', 'tab-set', [
    ...mistakes,
    openingLine(),
    ...leading,
    ...panelsOf(tabs, lexer),
  ]);
}

function readIndentedTabs(source: string, lexer: DocumentLexer): AnyToken {
  const tabs: Tab[] = [];
  let end = 0;
  for (let at = 0; ; ) {
    const [opening, marks = '', label = ''] = INDENTED_TAB_LINE.exec(source.slice(at)) ?? [];
    if (!opening || (marks.includes('!') && tabs.length > 0)) break;
    const body = takeLines(source, at + opening.length, isIndented);
    end = at + opening.length + body.length;
    const gap = /^\s*\n/.exec(source.slice(end))?.[0] ?? '';
    tabs.push({
      raw: opening + body + gap,
      label: label.trim(),
      inner: outdent(body, 4),
      opensFirst: marks.includes('+'),
    });
    at = end + gap.length;
  }
  const panels = panelsOf(tabs, lexer).flatMap((panel, i) =>
    tabs[i]?.inner ? [panel] : [warning('this tab is empty', 'Indent its text by four spaces.'), panel],
  );
  return parent(source.slice(0, end), '<div class="tab-set">\n', '</div>\n', 'block', panels);
}

function labelHooks(): FeatureHooks {
  return {
    tokens: {
      tabLabel(label) {
        // The label becomes a button, in which a link could not be reached.
        for (const [token] of walk(label.tokens ?? [])) if (token.type === 'link') wrap(token, '', '', 'inline');
        wrap(label, '<p class="tab-label"><b>', '</b></p>\n', 'inline');
      },
    },
  };
}

/** `::: tabs` */
export const tabs: Feature = {
  block: [{ starts: String.raw`:{3,} *tabs(?![\w-])`, isContainer: true, read: readTabs }],
  begin: labelHooks,
};

/** `=== "Label"`, with the tab's text indented. */
export const indentedTabs: Feature = {
  block: [{ starts: String.raw`===[+!]{0,2} +".*"[ \t]*(?:\n|$)`, isContainer: true, read: readIndentedTabs }],
  begin: labelHooks,
};
