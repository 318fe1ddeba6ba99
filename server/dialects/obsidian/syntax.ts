import { decodeAddress, isExternal } from '../../base/addresses.ts';
import { attributesHtml } from '../../base/text/escape.ts';
import { markdownToText } from '../../markdown/plain-text.ts';
import type { Translation } from '../project/translation.ts';
import type { SourceFile } from '../reading/source-file.ts';
import { calloutKindOf, container, escapeMarkdown, hanging, leadAt, youtubeFrame } from '../syntax/blocks.ts';
import { withoutComponents } from '../syntax/components.ts';
import { missingPart } from '../syntax/excerpts.ts';
import { mapFences } from '../syntax/fences.ts';
import { githubId } from '../syntax/headings.ts';
import { findFile } from './links.ts';

/** One that is never closed hides the rest. */
const COMMENT = /(?<!\\)%%[\s\S]*?(?:%%|$)/;
/** In a formula a percent sign is TeX's. */
const FORMULA = /(?<=^|\n)\$\$\n[^$]{1,5000}\n\$\$/;
const LINK =
  /(?<!\\)(!?)(?:\[\[([^[\]\n]{1,500})\]\]|\[((?:[^[\]\n]|\[[^[\]\n]{0,100}\]){0,500})\]\((?:<([^<>\n]{1,500})>|((?:[^\s()]|\([^\s()]{0,100}\)){1,500}))\))/g;
const BLOCK_ID = /(?:^|[ \t])\^([A-Za-z\d-]+)[ \t]*$/gm;
const CALLOUT = /^> ?\[!([^\]|\s]+)(?:\|[^\]]*)?\]([+-]?)(.*)$/;

function fragmentOf(parts: string[]): string {
  const part = parts.at(-1)?.trim();
  if (!part) return '';
  return `#${encodeURIComponent(part.startsWith('^') ? part : githubId(part))}`;
}

/** A heading with what stands below it, or the block that has an id. */
function partOf(text: string, part: string): string | undefined {
  const lines = text.split('\n');
  if (part.startsWith('^')) {
    const end = lines.findIndex((line) => line.trimEnd().endsWith(part));
    if (/^\s*([-*+]|\d+\.) /.test(lines[end] ?? '')) return lines[end]?.trim();
    const last = lines.findLastIndex((line, i) => i <= end && line.trim() !== '' && line.trim() !== part);
    const start = lines.findLastIndex((line, i) => i < last && line.trim() === '');
    return end === -1 ? undefined : lines.slice(start + 1, last + 1).join('\n');
  }
  const depthOf = (line: string): number => /^(#{1,6}) /.exec(line)?.[1]?.length ?? 7;
  const start = lines.findIndex(
    (line) => depthOf(line) < 7 && githubId(markdownToText(line.replace(/^#+/, ''))) === githubId(part.trim()),
  );
  const end = lines.findIndex((line, i) => i > start && depthOf(line) <= depthOf(lines[start] ?? ''));
  return start === -1 ? undefined : lines.slice(start, end === -1 ? undefined : end).join('\n');
}

function mediaHtml(src: string, extension: string, label: string): string {
  const [, alt = '', width, height] = /^(?:(.*?)\|)??(?:(\d+)(?:x(\d+))?)?$/.exec(label) ?? ['', label];
  if (/^(mp4|webm|ogv|mov|mkv|m4v)$/.test(extension))
    return `<video${attributesHtml({ src, width, controls: true })}></video>`;
  if (/^(mp3|wav|m4a|ogg|flac|opus)$/.test(extension))
    return `<audio${attributesHtml({ src, controls: true })}></audio>`;
  return width ? `<img${attributesHtml({ src, alt, width, height })}>` : `![${escapeMarkdown(alt)}](${src})`;
}

function embedded(note: SourceFile, name: string, part: string | undefined, translation: Translation): string {
  return translation.include([note.path], name, () => {
    const whole = masked(note.body(), translation);
    const text = part ? (partOf(whole, part) ?? missingPart(translation, part, name).join('')) : whole;
    return withLinks(text.replace(BLOCK_ID, '').trim(), note, translation);
  });
}

function withLinks(text: string, from: SourceFile, translation: Translation): string {
  return text.replace(
    LINK,
    (whole, bang: string, wiki?: string, words?: string, bracketed?: string, bare?: string, at = 0) => {
      const href = bracketed ?? bare ?? '';
      if (isExternal(href)) {
        const video = bang && /^https:\/\/(?:www\.youtube\.com\/watch\?v=|youtu\.be\/)([\w-]+)/.exec(href)?.[1];
        if (video) return youtubeFrame(video);
        return bang && /(^|\|)\d+(x\d+)?$/.test(words ?? '') ? mediaHtml(href, '', words ?? '') : whole;
      }
      const [target = '', ...labels] = wiki?.split(/\\?\|/) ?? [decodeAddress(href) ?? href, words];
      const [name = '', ...parts] = target.split('#');
      const file = findFile(name, from, translation);
      const label = labels.join('|') || escapeMarkdown(target.replace(/^#/, '').replaceAll('#', ' › '));
      if (!file && wiki === undefined) return whole;
      translation.understood(wiki === undefined ? 'links by name' : 'wiki links');
      if (!file) {
        translation.unknown('a link to a note or file that is absent or not published', whole);
        return bang ? '' : label;
      }
      const isNote = file.extension === 'md';
      const url = name === '' && from === translation.page.file ? '' : translation.linkTo(file.path);
      if (bang && isNote) return hanging(`\n${embedded(file, name, parts.at(-1), translation)}\n`, leadAt(text, at));
      if (bang && !/^(pdf|zip)$/.test(file.extension)) return mediaHtml(url, file.extension, labels.join('|'));
      return `[${label}](${url}${isNote ? fragmentOf(parts) : ''})`;
    },
  );
}

/** Any word may be a callout's type, and a sign after it makes it fold. */
function withCallouts(text: string, translation: Translation, depth = 0): string {
  const lines = text.split('\n');
  const result: string[] = [];
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at] ?? '';
    const indent = /^[ \t]*/.exec(line)?.[0] ?? '';
    const [, type, fold, title = ''] = CALLOUT.exec(line.trimStart()) ?? [];
    if (!type || depth > 10) {
      result.push(line);
      continue;
    }
    const quoted: string[] = [];
    while (/^[ \t]*>/.test(lines[at + 1] ?? '')) quoted.push((lines[++at] ?? '').replace(/^[ \t]*> ?/, ''));
    const kind = calloutKindOf(type) ?? 'note';
    const isOwnTitle = kind === type.toLowerCase() && !fold;
    const heading = title.trim() || (isOwnTitle ? '' : type.charAt(0).toUpperCase() + type.slice(1).toLowerCase());
    const inner = withCallouts(quoted.join('\n'), translation, depth + 1);
    translation.understood('callouts');
    result.push(
      hanging(container(fold ? 'details' : kind, fold === '+' ? `${heading} {open}` : heading, inner), indent),
    );
  }
  return result.join('\n');
}

function withInlineFootnotes(text: string): string {
  const notes: string[] = [];
  const marked = text.replace(
    /(?<![\\[])\^\[((?:[^[\]\n]|\[[^[\]\n]{0,200}\]){1,2000})\]/g,
    (_, note: string) => `[^inline-${notes.push(note)}]`,
  );
  return marked + notes.map((note, i) => `\n\n[^inline-${i + 1}]: ${note}`).join('');
}

function masked(text: string, translation: Translation): string {
  // Publish shows the results of no query.
  const withoutQueries = mapFences(text, ({ info }) => {
    if (!/^(dataview(js)?|query|tasks|base)$/.test(info.trim())) return undefined;
    translation.unknown(`a ${info.trim()} block`, `\`\`\`${info}`);
    return '';
  });
  return translation.masks.hideCode(withoutQueries, {
    comments: COMMENT,
    verbatim: FORMULA,
    onComment(comment) {
      translation.understood('comments');
      if (!/.%%$/s.test(comment.slice(1)))
        translation.warn(
          'a `%%` is never closed, so the rest of the note is left out',
          'Check that they stand in pairs.',
          '%%',
        );
    },
    hasIndentedCode: false,
  });
}

export function translate(body: string, translation: Translation): string {
  const withIds = withoutComponents(masked(body, translation), translation).replace(
    BLOCK_ID,
    (_, id: string) => ` <span id="^${id}"></span>`,
  );
  return withInlineFootnotes(withCallouts(withLinks(withIds, translation.page.file, translation), translation));
}
