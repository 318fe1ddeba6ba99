import { escapeHtml } from '../../../base/text/escape.ts';
import { didYouMean } from '../../../base/text/nearest.ts';
import { type Feature, replace } from '../../feature.ts';

const KEY = String.raw`(?:[A-Za-z\d-]{1,30}|"[^"\n]{1,30}"|'[^'\n]{1,30}')`;
export const KEYS = new RegExp(String.raw`(?<![\w+])\+\+(${KEY}(?:\+${KEY}){0,7})\+\+`);
const AT_START = new RegExp(`^${KEYS.source}`);

/** What a key shows, and the names that it goes by. */
const NAMED_KEYS: [label: string, names: string][] = [
  ['Ctrl', 'ctrl control'],
  ['Alt', 'alt'],
  ['AltGr', 'altgr alt-graph'],
  ['Shift', 'shift'],
  ['⌘ Cmd', 'cmd command'],
  ['⌥ Option', 'opt option'],
  ['Win', 'win windows'],
  ['Meta', 'meta'],
  ['Super', 'super'],
  ['Fn', 'fn function'],
  ['Enter', 'enter'],
  ['Return', 'return'],
  ['Esc', 'esc escape'],
  ['Tab', 'tab'],
  ['Space', 'space spc'],
  ['Backspace', 'backspace back bksp'],
  ['Del', 'del delete'],
  ['Ins', 'ins insert'],
  ['Home', 'home'],
  ['End', 'end'],
  ['Page Up', 'page-up pg-up'],
  ['Page Down', 'page-down pg-dn'],
  ['Caps Lock', 'caps-lock'],
  ['Num Lock', 'num-lock'],
  ['Scroll Lock', 'scroll-lock'],
  ['Print Screen', 'print-screen prtsc'],
  ['Pause', 'pause'],
  ['Break', 'break'],
  ['Menu', 'menu context-menu'],
  ['↑', 'up arrow-up'],
  ['↓', 'down arrow-down'],
  ['←', 'left arrow-left'],
  ['→', 'right arrow-right'],
  ['+', 'plus'],
  ['-', 'minus hyphen'],
  ['=', 'equal'],
  [',', 'comma'],
  ['.', 'period'],
  [':', 'colon'],
  [';', 'semicolon'],
  ['?', 'question'],
  ['!', 'exclam'],
  ['/', 'slash'],
  ['\\', 'backslash'],
  ['|', 'bar pipe'],
  ['[', 'bracket-left'],
  [']', 'bracket-right'],
  ['{', 'brace-left'],
  ['}', 'brace-right'],
  ['<', 'less'],
  ['>', 'greater'],
  ['`', 'grave'],
  ['~', 'tilde'],
  ['_', 'underscore'],
  ["'", 'single-quote'],
  ['"', 'double-quote'],
];
const LABELS = new Map(NAMED_KEYS.flatMap(([label, names]) => names.split(' ').map((name) => [name, label] as const)));

function labelOf(name: string): string | undefined {
  if (/^["']/.test(name)) return name.slice(1, -1);
  return /^(?:[a-z\d]|f\d\d?)$/i.test(name) ? name.toUpperCase() : LABELS.get(name.toLowerCase());
}

function namesIn(written: string): string[] {
  return written.match(new RegExp(KEY, 'g')) ?? [];
}

/** What the keys between the `++` show; `undefined` if one of them is unknown. */
export function keyLabels(written: string): string[] | undefined {
  const labels = namesIn(written).map(labelOf);
  return labels.every((label) => label !== undefined) ? labels : undefined;
}

/** `++ctrl+alt+del++`, as in MkDocs. */
export const keys: Feature = {
  inline: [
    {
      starts: String.raw`\+\+`,
      read(source, lexer) {
        const [raw, written = ''] = AT_START.exec(source) ?? [];
        if (!raw || lexer.state.inRawBlock || /[\w+]/.test(lexer.textBefore(source, 1))) return undefined;
        // With no key that we know, it is something else, such as another tool's `++inserted++`.
        if (!namesIn(written).some(labelOf)) return undefined;
        return { type: 'keys', raw, written, text: keyLabels(written)?.join('+') ?? raw };
      },
    },
  ],
  begin: (env) => ({
    tokens: {
      keys(token) {
        const labels = keyLabels(token.written);
        if (labels) {
          const caps = labels.map((label) => `<kbd>${escapeHtml(label)}</kbd>`);
          return replace(token, `<kbd class="keys">${caps.join('+')}</kbd>`);
        }
        const unknown = namesIn(token.written).find((name) => !labelOf(name)) ?? '';
        env.report(
          'warning',
          `there is no key \`${unknown}\`, so \`${token.raw}\` shows as typed`,
          didYouMean(unknown, LABELS.keys(), `Put a name of your own in quotes: \`"${unknown}"\`.`),
        );
        return replace(token, escapeHtml(token.raw));
      },
    },
  }),
};
