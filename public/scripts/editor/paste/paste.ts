import { syntaxTree } from '@codemirror/language';
import type { EditorView } from '@codemirror/view';
import { markdownFrom } from '../markdown-from.ts';
import { part } from '../page.ts';
import { typeInPreview } from '../preview/typing.ts';
import type { SharedSelection } from '../selection.ts';
import { addImages } from './uploads.ts';

// Code editors and terminals also put HTML on the clipboard, but only of coloured spans.
const RICH =
  /<(h[1-6]|ul|ol|table|blockquote|a|b|strong|i|em|code|img|del|s|p|strike|su[bp]|iframe|video|audio)[\s>]|line-through|vertical-align: ?su/i;

/** A spreadsheet or a word processor also offers a picture of what was copied. */
function holdsMoreThanPictures(html: string): boolean {
  if (!/<table|class=["']?Mso/i.test(html)) return false;
  const { body } = new DOMParser().parseFromString(html, 'text/html');
  for (const style of body.querySelectorAll('style')) style.remove();
  return /\S/.test(body.textContent ?? '');
}

function isInCode(view: EditorView, at: number): boolean {
  const cursor = syntaxTree(view.state).cursorAt(at, -1);
  do if (/Code|Frontmatter/.test(cursor.name) && at < cursor.to + Number(cursor.name === 'CodeText')) return true;
  while (cursor.parent());
  return false;
}

/** An empty paragraph that Enter has just made in the preview is not in the source yet. */
function isInNewParagraph(): boolean {
  const node = getSelection()?.focusNode;
  const paragraph = (node instanceof Element ? node : node?.parentElement)?.closest('.block > * + p');
  return paragraph?.textContent.trim() === '' && !paragraph.querySelector('img');
}

/** Images are stored and rich text becomes Markdown, in either pane. */
export function startPasteAndDrop(view: EditorView, selection: SharedSelection): void {
  const takeOver = (event: Event): void => {
    event.preventDefault();
    event.stopPropagation();
  };

  /** Blocks need an empty line on either side. In the preview they go below the block that holds the caret. */
  const pasteMarkdown = (markdown: string): void => {
    const { pane, range } = selection.current();
    if (!isInNewParagraph() && !/\n|^(#+|>|[-*+]|\d+\.) /.test(markdown))
      return void selection.replace(markdown, { userEvent: 'input.paste' });
    const below = pane === 'preview' ? selection.blocksIn(range).at(-1)?.to : undefined;
    const { from, to } = below === undefined ? range : { from: below, to: below };
    const gap = (beside: string): string =>
      beside === '' ? '' : '\n'.repeat(2 - (/^\n*/.exec(beside)?.[0].length ?? 0));
    const lead = gap([...view.state.sliceDoc(Math.max(0, from - 2), from)].reverse().join(''));
    const changes = { from, to, insert: lead + markdown + gap(view.state.sliceDoc(to, to + 2)) };
    void selection.edit(() =>
      view.dispatch({
        changes,
        selection: { anchor: from + lead.length + markdown.length },
        scrollIntoView: true,
        userEvent: 'input.paste',
      }),
    );
  };

  const onPaste = (event: ClipboardEvent): void => {
    const data = event.clipboardData;
    const { pane, range, locked } = selection.current();
    if (!data || locked || event.target instanceof HTMLInputElement) return;
    const html = data.getData('text/html');
    const images = holdsMoreThanPictures(html) ? [] : [...data.files].filter(({ type }) => type.startsWith('image/'));
    const isRich = RICH.test(html) && !isInCode(view, range.from);
    if (images.length === 0 && !isRich && pane === 'source') return;
    takeOver(event);
    if (images.length > 0) void addImages(view, selection, images, { lead: isInNewParagraph() ? '\n\n' : '' });
    else if (isRich) pasteMarkdown(markdownFrom(html));
    // As if typed, so that it is escaped like any text there.
    else typeInPreview(data.getData('text/plain'));
  };

  const onDrop = (event: DragEvent): void => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    takeOver(event);
    const dropped = view.dom.contains(event.target as Node)
      ? view.posAtCoords({ x: event.clientX, y: event.clientY })
      : null;
    void addImages(view, selection, files, { at: dropped ?? selection.current().range.to });
  };

  const work = part('work');
  work.addEventListener('paste', onPaste, { capture: true });
  work.addEventListener('drop', onDrop, { capture: true });
  work.addEventListener('dragover', (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
}
