import { readFileSync } from 'node:fs';
import { openPage } from './browser.ts';
import { eventually } from './files.ts';
import { serve } from './site.ts';

export const DRAFT = 'drafts/tea.md';

/** Opens a draft, or `file`, in the editor, in a real browser. */
export async function openEditor(contents: string, { file = DRAFT, files = {}, site: options = {}, ...browser } = {}) {
  const site = await serve({ [file]: contents, ...files }, { dev: true, ...options });
  const page = await openPage(`${site.origin}/_flatleaf/edit?file=${file}`, browser);
  await page.waitForFunction(() => window.flatleaf);
  const onDisk = (name = file) => readFileSync(`${site.folder}/${name}`, 'utf8');
  return {
    ...site,
    page,
    onDisk,
    preview: page.locator('.editor-preview'),
    /** Waits for autosave. */
    holds: (expected: string) => eventually(() => expect(onDisk()).toBe(expected)),
    async typeAtEnd(text: string) {
      await page.locator('.cm-content').press('Control+End');
      await page.keyboard.type(text);
    },
    /** Selects these words in a pane, or with `collapse` puts the caret after them. */
    async select(pane: 'source' | 'preview', words: string, collapse = false) {
      const root = page.locator(pane === 'source' ? '.cm-content' : '.editor-preview');
      await root.evaluate(
        (element, [wanted, atEnd]) => {
          const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
          while (walker.nextNode() && !walker.currentNode.data.includes(wanted));
          const node = walker.currentNode;
          const end = node.data.indexOf(wanted) + wanted.length;
          (node.parentElement.closest('[contenteditable]') ?? element).focus();
          getSelection().setBaseAndExtent(node, atEnd ? end : end - wanted.length, node, end);
        },
        [words, collapse],
      );
      await page.waitForFunction(
        ([name, text]) =>
          window.flatleaf.editor.getSelection().pane === name && window.flatleaf.editor.getSelection().text === text,
        [pane, collapse ? '' : words],
      );
    },
    /** Answers the question that comes before an upload, with one alternative text for each picture. */
    async describe(...texts: string[]) {
      const dialog = page.getByRole('dialog');
      for (const [i, text] of texts.entries()) await dialog.getByLabel('Alternative text').nth(i).fill(text);
      await dialog.getByRole('button', { name: 'Insert' }).click();
      await page.locator('dialog').waitFor({ state: 'detached' });
    },
    /** Pastes or drops on the element that has the focus. Files are given as name, type and bytes. */
    transfer: (kind: 'paste' | 'drop', data: Record<string, string>, given: [string, string, Buffer][] = []) =>
      page.evaluate(
        ([type, texts, list]) => {
          const transfer = new DataTransfer();
          for (const [format, text] of Object.entries(texts)) transfer.setData(format, text);
          for (const [name, format, bytes] of list)
            transfer.items.add(new File([new Uint8Array(bytes)], name, { type: format }));
          const init = {
            bubbles: true,
            cancelable: true,
            clipboardData: transfer,
            dataTransfer: transfer,
            clientX: 600,
            clientY: 500,
          };
          document.activeElement.dispatchEvent(
            type === 'paste' ? new ClipboardEvent(type, init) : new DragEvent(type, init),
          );
        },
        [kind, data, given.map(([name, type, bytes]) => [name, type, [...bytes]])],
      ),
  };
}
