import type { EditorView } from '@codemirror/view';
import Turndown from 'turndown';
import { convertHtml } from '../../../server/text/html-to-markdown.ts';
import type { Block } from './blocks.ts';
import { part } from './page.ts';
import type { Preview } from './preview.ts';
import { carryEdit, changeBetween } from './text.ts';

/** Typing in a block of the preview rewrites that block's source, and nothing else. */
export function startPreviewTyping(view: EditorView, preview: Preview): void {
  const container = part('blocks');
  let before = '';
  const markdownOf = (block: Block): string => {
    const bullet = /^ *([-*+]) /.exec(view.state.sliceDoc(block.from, block.to))?.[1];
    // Browsers type a no-break space wherever a plain one would collapse. A block that had one of its own is locked.
    return convertHtml(Turndown, block.element.innerHTML.replaceAll('&nbsp;', ' '), bullet);
  };

  container.addEventListener('beforeinput', (event) => {
    const block = preview.blockOf(event.target as Node);
    // Formatting goes through the toolbar's commands, which write Markdown.
    if (!block || preview.isLocked(block) || /^(format|history|insertFromDrop)/.test(event.inputType))
      return event.preventDefault();
    preview.typingIn = block;
    before = markdownOf(block);
  });

  container.addEventListener('input', () => {
    const block = preview.typingIn;
    if (!block) return;
    block.html = '';
    const source = view.state.sliceDoc(block.from, block.to);
    const { from, to, insert } = changeBetween(source, carryEdit(source, before, markdownOf(block)));
    view.dispatch({ changes: { from: block.from + from, to: block.from + to, insert }, userEvent: 'input.type' });
  });

  container.addEventListener('focusout', ({ target }) => {
    // Leaving the window also takes the focus, but the caret stays.
    if (!preview.typingIn || document.activeElement === target) return;
    preview.typingIn = undefined;
    void preview.refresh();
  });
}
