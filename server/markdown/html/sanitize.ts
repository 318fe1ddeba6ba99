import { decodeHTMLAttribute } from 'entities/decode';
import type { DefaultTreeAdapterTypes as Tree } from 'parse5';
import { loadLibrary } from '../../base/package.ts';
import { escapeHtml } from '../../base/text/escape.ts';
import { type MarkdownEnv, SLOT_TAG } from '../env.ts';
import type { Task } from '../task.ts';
import { ADDRESS_ATTRIBUTES, DROPPED_TAGS, isHarmlessStyle, isKeptAttribute, KEPT_TAGS, runsScript } from './policy.ts';
import { parseBody, serialize } from './tree.ts';

const NODES_A_TURN = 200;

/** Put on each start tag that the writer typed, so that a warning can name its line. */
export const LINE_ATTRIBUTE = 'data-flatleaf-line';

const TRUST = 'If you trust every writer, set `html: trust` under `markdown:`.';
const HINTS: Record<string, string> = {
  iframe: 'List its host in `frameHosts` under `markdown:`.',
  svg: 'Put the image in an `svg` code block, or in a file of its own.',
  math: 'Write the formula between `$` signs.',
};

/**
 * Two passes. parse5 reads the HTML as a browser would, which balances it and lets whole elements be removed. Then
 * js-xss, given that regular HTML, has the last word on every tag and attribute.
 */
export function* sanitize(html: string, env: MarkdownEnv): Task<string> {
  const allowed = new Set([...KEPT_TAGS, ...env.config.markdown.allowedTags, SLOT_TAG]);
  for (const name of ['script', 'style', 'iframe']) allowed.delete(name);
  const body = yield* parseBody(html);
  const { FilterXSS } = loadLibrary<typeof import('xss')>('xss');
  const filter = new FilterXSS({
    whiteList: Object.fromEntries([...allowed, 'iframe'].map((name) => [name, []])),
    css: false,
    onTagAttr: (tag, name, value) => keptAttribute(tag, name, decodeHTMLAttribute(value), env),
  });
  let clean = '';
  for (let at = 0; at < body.childNodes.length; at += NODES_A_TURN) {
    const part = { ...body, childNodes: body.childNodes.slice(at, at + NODES_A_TURN) };
    removeElements(part, allowed, env);
    clean += filter.process(serialize(part));
    yield;
  }
  return clean;
}

function removeElements(parent: Tree.Element, allowed: Set<string>, env: MarkdownEnv): void {
  parent.childNodes = parent.childNodes.flatMap((node): Tree.ChildNode[] => {
    if (!('tagName' in node)) return node.nodeName === '#text' ? [{ ...node, parentNode: null } as Tree.TextNode] : [];
    const name = node.tagName;
    const attribute = (wanted: string): string | undefined => node.attrs.find((item) => item.name === wanted)?.value;
    if (name === 'iframe' && isAllowedFrame(attribute('src'), env)) return [{ ...node, childNodes: [] }];
    // With the script gone, what a <noscript> holds is just what should show.
    if (!allowed.has(name) && name !== 'noscript') {
      env.line = Number(attribute(LINE_ATTRIBUTE)) || 0;
      env.report('warning', `<${name}> was removed`, HINTS[name] ?? TRUST);
      if (DROPPED_TAGS.has(name)) return [];
    }
    removeElements(node, allowed, env);
    return allowed.has(name) ? [node] : node.childNodes;
  });
}

function isAllowedFrame(address: string | undefined, env: MarkdownEnv): boolean {
  const url =
    address && URL.canParse(address, 'https://unnamed.invalid')
      ? new URL(address, 'https://unnamed.invalid')
      : undefined;
  return url?.protocol === 'https:' && env.config.markdown.frameHosts.includes(url.host);
}

/** The attribute as it may be written, or nothing. */
function keptAttribute(tag: string, name: string, value: string, env: MarkdownEnv): string {
  if (name === LINE_ATTRIBUTE) {
    env.line = Number(value) || 0;
    return '';
  }
  const kept = keptValue(tag, name, value, env);
  return kept === undefined ? '' : `${name}="${escapeHtml(kept)}"`;
}

/** What may stay of an attribute's value; `undefined` if the attribute must go. One from `{…}` has no `tag`. */
export function keptValue(tag: string | undefined, name: string, value: string, env: MarkdownEnv): string | undefined {
  const kind = tag === 'a' ? 'link' : 'media';
  const from = tag ? ` from <${tag}>` : '';
  // `html: trust` is about raw HTML only.
  const hint = tag
    ? TRUST
    : 'Braces may set `class`, `id`, `data-*`, sizes and the like, and nothing that runs script.';
  if (name === 'style') {
    const declarations = value.split(';').filter((part) => part.trim());
    const kept = declarations.filter(isHarmlessStyle);
    if (kept.length === declarations.length) return value;
    const [first = ''] = declarations.filter((part) => !isHarmlessStyle(part));
    env.report(
      'warning',
      `the style \`${first.trim().slice(0, 40)}\` was removed${from}`,
      `Use a class instead. ${hint}`,
    );
    return kept.length > 0 ? kept.join(';') : undefined;
  }
  if (
    name === 'srcset'
      ? !value.split(',').some((part) => runsScript(part, kind))
      : ADDRESS_ATTRIBUTES.has(name) && !runsScript(value, kind)
  ) {
    return value;
  }
  // On an image or a frame, a name would shadow a property of `document`.
  if (isKeptAttribute(name) && (name !== 'name' || tag === 'a' || tag === 'details')) return value;
  env.report('warning', `the attribute \`${name}\` was removed${from}`, hint);
  return undefined;
}
