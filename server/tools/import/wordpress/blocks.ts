// The block editor stores finished HTML, but for the blocks that WordPress fills in at each view.

import { escapeHtml } from '../../../base/text/escape.ts';
import type { Item } from './items.ts';

/** `<!-- wp:latest-posts {"postsToShow":3} /-->` */
const EMPTY_BLOCK = /<!-- wp:([\w/-]+) (?:(\{(?:(?!-->).)*\}) )?\/-->/g;
/** A pattern that holds itself must come to an end. */
const DEEPEST_PATTERN = 5;

interface BlockSources {
  item: Item;
  byId(id: string): Item | undefined;
  onUnknown(name: string): void;
}

export function hasBlocks(content: string): boolean {
  return content.includes('<!-- wp:');
}

function footnotesOf(item: Item): string {
  try {
    const notes: { id: string; content: string }[] = JSON.parse(item.meta('footnotes')[0] ?? '[]');
    return `<ol>${notes.map(({ id, content }) => `<li id="${escapeHtml(id)}">${content}</li>`).join('')}</ol>`;
  } catch {
    return '';
  }
}

export function withBlocksFilled(content: string, sources: BlockSources, depth = 0): string {
  return content.replace(EMPTY_BLOCK, (_, name: string, attributes = '') => {
    const pattern = name === 'block' ? sources.byId(/"ref": *(\d+)/.exec(attributes)?.[1] ?? '') : undefined;
    // WordPress shows a synced pattern only while it is public.
    const isShown = pattern?.type === 'wp_block' && pattern.status === 'publish' && !pattern.hasPassword;
    if (isShown && depth < DEEPEST_PATTERN) return withBlocksFilled(pattern.content, sources, depth + 1);
    const footnotes = name === 'footnotes' ? footnotesOf(sources.item) : '';
    if (!footnotes) sources.onUnknown(name);
    return footnotes;
  });
}
