import type { ChangeDesc } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import type { Preview as Rendered } from '../../../../server/http/dev/editor/protocol.ts';
import { all, element } from '../../dom.ts';
import { addTabs } from '../../tabs.ts';
import { filled, part, words } from '../page.ts';
import { openFile, request } from '../server.ts';
import { isLockedByPlugin } from '../source/marks.ts';
import { onSourceUpdate } from '../source/source.ts';
import { countWords } from '../text.ts';
import { type Block, moveBlocks, showBlocks, splitBlocks } from './blocks.ts';
import { closeHalfTyped } from './half-typed.ts';
import { showHead } from './head.ts';

const TYPING_PAUSE_MS = 80;
export const TYPED_IN_PREVIEW = 'input.type.preview';

/** The right-hand pane: the site's own rendering of the text as it is now. */
export class Preview extends EventTarget {
  blocks: Block[] = [];
  /** The block that is being typed in. While there is one, the elements are left as they are. */
  typingIn: Block | undefined;
  private readonly view: EditorView;
  private readonly loaded = new Set<string>();
  /** What has changed since the text that is being rendered. */
  private since: ChangeDesc | undefined;
  private rendering: Promise<void> = Promise.resolve();
  private waiting = false;
  private timer: number | undefined;

  constructor(view: EditorView) {
    super();
    this.view = view;
    onSourceUpdate(({ docChanged, changes, transactions }) => {
      if (!docChanged) return;
      if (!transactions.every((transaction) => transaction.isUserEvent(TYPED_IN_PREVIEW))) this.typingIn = undefined;
      moveBlocks(this.blocks, changes);
      this.since = this.since?.composeDesc(changes) ?? changes;
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.refresh(), TYPING_PAUSE_MS);
    });
    // A click on a link is for placing the caret.
    part('blocks').addEventListener('click', (event) => {
      const link = event.target instanceof Element ? event.target.closest('a') : null;
      if (!link) return;
      event.preventDefault();
      if (event.ctrlKey || event.metaKey) open(link.href, '_blank', 'noopener');
    });
  }

  /** Resolves once the preview shows the text as it is at this call. With the server down it stays as it was. */
  refresh(): Promise<void> {
    clearTimeout(this.timer);
    if (!this.waiting) this.rendering = this.rendering.then(() => this.render());
    this.waiting = true;
    return this.rendering;
  }

  blockOf(node: Node | null): Block | undefined {
    return this.blocks.find((block) => block.element.contains(node));
  }

  sourceBetween(from: number, to: number): string {
    return this.view.state.sliceDoc(from, to);
  }

  isLocked(block: Block): boolean {
    return !block.editable || isLockedByPlugin(this.view.state, block);
  }

  markLocks(): void {
    for (const block of this.blocks) {
      const locked = this.isLocked(block);
      block.element.classList.toggle('locked', locked);
      block.element.toggleAttribute('contenteditable', !locked);
      block.element.title = locked ? words.locked : '';
    }
  }

  private async render(): Promise<void> {
    this.waiting = false;
    this.since = undefined;
    const { doc, selection } = this.view.state;
    const text = closeHalfTyped(doc.toString(), doc.lineAt(selection.main.head).number);
    const rendered = await request<Rendered>('POST', 'preview', { text }).catch(() => undefined);
    if (!rendered) return;
    this.showProblems(rendered);
    if (rendered.html !== undefined && !this.typingIn) {
      const fresh = splitBlocks(rendered.html, doc);
      if (this.since) moveBlocks(fresh, this.since);
      this.show(fresh, rendered);
    }
    const wordsIn = (selector: string): number =>
      countWords(
        all(selector, part('blocks'))
          .map(({ textContent }) => textContent)
          .join(' '),
      );
    part('count').textContent = filled(
      words.words,
      wordsIn(':scope > .block') - wordsIn('.katex, .diagram, .mermaid, .tab-bar, .code-mark'),
    );
  }

  private show(fresh: Block[], rendered: Rendered): void {
    const { lang, dir, styles, scripts } = rendered;
    this.dispatchEvent(new Event('showing'));
    for (const block of fresh) addTabs(block.element);
    showBlocks(part('blocks'), this.blocks, fresh);
    this.blocks = fresh;
    this.markLocks();
    showHead(rendered);
    Object.assign(part('preview'), { lang, dir });
    for (const url of [...styles, ...scripts].filter((wanted) => !this.loaded.has(wanted))) {
      this.loaded.add(url);
      document.head.append(
        styles.includes(url)
          ? element('link', { rel: 'stylesheet', href: url })
          : element('script', { type: 'module', src: url }),
      );
    }
    document.dispatchEvent(new Event('flatleaf:content'));
    this.dispatchEvent(new Event('shown'));
  }

  private showProblems({ problems }: Rendered): void {
    const items = problems.slice(0, 100).map(({ file, line, severity, message, hint }) => {
      const button = element(
        'button',
        { type: 'button', class: severity },
        `${file === openFile() ? '' : `${file}:`}${line}: ${message} `,
        element('span', {}, hint),
      );
      if (file === openFile()) button.addEventListener('click', () => goToLine(this.view, line));
      return element('li', {}, button);
    });
    part('problems').replaceChildren(...items);
  }
}

export function goToLine(view: EditorView, line: number): void {
  view.dispatch({
    selection: { anchor: view.state.doc.line(Math.min(Math.max(line, 1), view.state.doc.lines)).from },
    scrollIntoView: true,
  });
  view.focus();
}
