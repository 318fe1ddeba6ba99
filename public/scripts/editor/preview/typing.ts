import type { EditorView } from '@codemirror/view';
import { markdownFrom } from '../markdown-from.ts';
import { part } from '../page.ts';
import { changeBetween } from '../text.ts';
import type { Block } from './blocks.ts';
import { applyInputRules, CARET_REST } from './input-rules.ts';
import { carryEditOverJoinedLines } from './joined-lines.ts';
import { type Preview, TYPED_IN_PREVIEW } from './preview.ts';

/** As long as CodeMirror's history waits before it starts a new step. */
const PAUSE_MS = 500;

export interface PreviewTyping {
  /** False for an element that is out of date, and would write its old text over the new. */
  isCurrent: (block: Block) => boolean;
  /** Carries a change that is made to the block's element into its source. */
  change: (block: Block, work: () => void) => void;
}

/** As if the keys had been pressed. */
export function typeInPreview(text: string): void {
  const event = new InputEvent('beforeinput', { bubbles: true, cancelable: true });
  if (document.activeElement?.dispatchEvent(event)) document.execCommand('insertText', false, text);
}

/** Typing in a block of the preview rewrites that block's source, and nothing else. */
export function startPreviewTyping(view: EditorView, preview: Preview): PreviewTyping {
  const container = part('blocks');
  let before = '';
  let last = { block: undefined as Block | undefined, time: 0 };
  document.execCommand('defaultParagraphSeparator', false, 'p');
  const markdownOf = (block: Block): string => {
    const bullet = /^ *([-*+]) /.exec(view.state.sliceDoc(block.from, block.to))?.[1];
    // Browsers type a no-break space wherever a plain one would collapse. A block that had one of its own is locked.
    return markdownFrom(block.element.innerHTML.replaceAll('&nbsp;', ' ').replaceAll(CARET_REST, ''), bullet);
  };
  const isCurrent = (block: Block): boolean => view.state.sliceDoc(block.from, block.to) === block.source;

  const begin = (block: Block): void => {
    preview.typingIn = block;
    // Browsers cannot split a paragraph that is laid out as a row. The next rendering makes it a gallery again.
    block.element.querySelector('.gallery')?.classList.remove('gallery');
    before = markdownOf(block);
  };

  /** The empty block at the end stands right behind the last line. */
  const setApart = (block: Block): void => {
    const above = view.state.sliceDoc(Math.max(0, block.from - 2), block.from);
    const insert = above === '' ? '' : '\n\n'.slice(/\n*$/.exec(above)?.[0].length);
    const others = preview.blocks.filter((other) => other !== block).map((other) => ({ other, to: other.to }));
    view.dispatch({ changes: { from: block.from, insert }, userEvent: TYPED_IN_PREVIEW });
    for (const { other, to } of others) other.to = to;
    block.from = block.to;
  };

  const carry = (block: Block): void => {
    const after = markdownOf(block);
    const source = carryEditOverJoinedLines(block.source, before, after);
    const { from, to, insert } = changeBetween(block.source, source);
    if (block.source === '' && insert) setApart(block);
    before = after;
    Object.assign(block, { source, html: '' });
    // Undo goes back to the selection that came before the change. Set at each key, it would end each step there.
    if (last.block !== block || Date.now() - last.time > PAUSE_MS)
      view.dispatch({ selection: { anchor: block.from + to } });
    last = { block, time: Date.now() };
    if (from === to && !insert) return;
    view.dispatch({
      changes: { from: block.from + from, to: block.from + to, insert },
      selection: { anchor: block.from + from + insert.length },
      userEvent: TYPED_IN_PREVIEW,
    });
  };

  container.addEventListener('beforeinput', (event) => {
    const block = preview.blockOf(event.target as Node);
    // Formatting goes through the toolbar's commands, which write Markdown.
    if (
      !block ||
      !isCurrent(block) ||
      preview.isLocked(block) ||
      /^(format|history|insertFromDrop)/.test(event.inputType)
    )
      return event.preventDefault();
    begin(block);
  });

  container.addEventListener('input', (event) => {
    const block = preview.typingIn;
    if (!block || !isCurrent(block)) return;
    if (event instanceof InputEvent && event.data?.length === 1 && !event.isComposing) applyInputRules(block.element);
    carry(block);
  });

  container.addEventListener('focusout', ({ target }) => {
    // Leaving the window also takes the focus, but the caret stays.
    if (!preview.typingIn || document.activeElement === target) return;
    preview.typingIn = undefined;
    void preview.refresh();
  });

  return {
    isCurrent,
    change(block, work) {
      begin(block);
      work();
      carry(block);
    },
  };
}
