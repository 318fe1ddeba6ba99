// Writes our own Markdown.
import { attributesHtml } from '../../base/text/escape.ts';

const LIST_OR_CONTAINER = /^(?:[-*+][ \t]|\d{1,9}[.)][ \t]|:[ \t]|\[\^[^\]]+\]:|!!! |\?\?\?|=== ?[+!]* ?")/;

/** The kinds that we have a colour for, by the names that other tools have for theirs. */
const CALLOUT_KINDS: Record<string, string> = {
  note: 'note quote cite secondary',
  info: 'info abstract summary tldr todo',
  tip: 'tip hint success check done',
  important: 'important example',
  warning: 'warning attention question help faq warn',
  caution: 'caution',
  danger: 'danger error failure fail missing bug',
};

export function calloutKindOf(name: string): string | undefined {
  return Object.entries(CALLOUT_KINDS).find(([, names]) => names.split(' ').includes(name.toLowerCase()))?.[0];
}

export function indentOf(line: string): number {
  return (/^[ \t]*/.exec(line)?.[0] ?? '').replaceAll('\t', '    ').length;
}

function shiftLeft(line: string, columns: number): string {
  return columns === 0 ? line : ' '.repeat(Math.max(0, indentOf(line) - columns)) + line.replace(/^[ \t]+/, '');
}

/** Without the indentation that all its lines share, and without empty lines at its ends. */
export function dedent(text: string): string {
  const lines = text.split('\n');
  const filled = lines.filter((line) => line.trim() !== '');
  const shared = filled.reduce((least, line) => Math.min(least, indentOf(line)), Number.POSITIVE_INFINITY);
  const [first, last] = [
    lines.findIndex((line) => line.trim() !== ''),
    lines.findLastIndex((line) => line.trim() !== ''),
  ];
  return lines
    .slice(Math.max(first, 0), last + 1)
    .map((line) => shiftLeft(line, shared))
    .join('\n');
}

/** Takes away indentation that is only for the eye, and that Markdown would read as code. Lists keep theirs. */
export function flatten(text: string): string {
  let shift = 0;
  let isInList = false;
  const lines = text.split('\n').map((line) => {
    if (line.trim() === '') return '';
    if (!isInList || indentOf(line) <= shift) {
      shift = indentOf(line);
      isInList = LIST_OR_CONTAINER.test(line.trimStart());
    }
    return shiftLeft(line, shift);
  });
  return lines.join('\n');
}

/** For text that goes where `lead` ends: each further line is put under the first, inside the same quotes. */
export function hanging(text: string, lead: string): string {
  const indent = (/^[ \t>]*(?:(?:[-*+]|\d{1,9}[.)]) +)?/.exec(lead)?.[0] ?? '').replace(/[^>\t]/g, ' ');
  return indent ? text.replaceAll('\n', `\n${indent}`) : text;
}

/** What stands before a place on its line, as far as it can matter. */
export function leadAt(text: string, at: number): string {
  const before = text.slice(Math.max(0, at - 200), at);
  return before.slice(before.lastIndexOf('\n') + 1);
}

/** `::: name title`, set apart from what stands around it. */
export function container(name: string, title: string | undefined, inner: string): string {
  const opening = `::: ${name} ${title?.replace(/\s+/g, ' ') ?? ''}`.trim();
  return `\n${opening}\n${dedent(inner)}\n:::\n`;
}

/** One tab, for a container of `tabs`. */
export function tab(label: string, inner: string, opensFirst = false): string {
  return `\n@tab${opensFirst ? ':active' : ''} ${label.replace(/\s+/g, ' ')}\n\n${dedent(inner)}\n`;
}

export function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_[\]<>{}$|~]/g, '\\$&');
}

export function videoFrame(src: string, title = 'Video'): string {
  const style = 'width:100%;aspect-ratio:16/9;border:0';
  return `<iframe${attributesHtml({ src, title, style, loading: 'lazy', allowfullscreen: true })}></iframe>`;
}

export function youtubeFrame(id: string, title?: string): string {
  return videoFrame(`https://www.youtube-nocookie.com/embed/${encodeURIComponent(id)}`, title);
}
