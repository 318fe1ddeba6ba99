import type { EditorView } from '@codemirror/view';
import { messageOf } from '../../../server/base/problem.ts';
import type { Opened } from '../../../server/http/dev/editor/protocol.ts';
import { onSiteChange } from '../changes.ts';
import { offerUndoOfDeletion, startFileActions } from './files/actions.ts';
import { editHeader } from './files/header-form.ts';
import { forget, textsLeftBehind } from './files/kept-text.ts';
import { loadFileList } from './files/list.ts';
import { startNewFileButtons } from './files/new-file.ts';
import { publishPage, publishPost } from './files/publish.ts';
import { Saving, shown } from './files/saving.ts';
import { loadUncommitted, startUncommitted } from './files/uncommitted.ts';
import { startFileListSwitch, startLayouts } from './layout.ts';
import { ask, filled, onClick, part, showNote, words } from './page.ts';
import { startPasteAndDrop } from './paste/paste.ts';
import { addImages } from './paste/uploads.ts';
import { createPluginApi } from './plugin-api.ts';
import { startPreviewKeys } from './preview/keys.ts';
import { goToLine, Preview } from './preview/preview.ts';
import { syncScrolling } from './preview/scrolling.ts';
import { startPreviewTyping } from './preview/typing.ts';
import { SharedSelection } from './selection.ts';
import { editorUrl, openFile, request } from './server.ts';
import { completion, forgetTargets } from './source/completion.ts';
import { marks } from './source/marks.ts';
import { createSource } from './source/source.ts';
import { momentInWords } from './time/writers-zone.ts';
import { shortcutOf, startToolbar } from './toolbar.ts';

const COPIED_MS = 1500;

function showFile({ file, title, status, url, canUnpublish, appears }: Opened): void {
  document.title = `${title} · ${words.editor}`;
  part('name').textContent = title;
  part('path').textContent = file;
  part('schedule').textContent = appears === undefined ? '' : filled(words.appearsLater, momentInWords(appears));
  part('schedule').hidden = appears === undefined;
  Object.assign(part('state'), { textContent: words[status], className: `badge ${status}`, hidden: false });
  part<HTMLAnchorElement>('view').href = url;
  part('do:publish').hidden = status !== 'draft';
  part('do:unpublish').hidden = !canUnpublish;
  for (const name of ['more', 'do:details']) part(name).hidden = false;
}

async function copyAsRichText(text: string): Promise<void> {
  // Safari allows the write only during the click, so the clipboard is given a promise.
  const html = request<{ html: string }>('POST', 'rich-text', { text }).then(
    (answer) => new Blob([answer.html], { type: 'text/html' }),
  );
  await navigator.clipboard.write([
    new ClipboardItem({
      'text/html': html,
      'text/plain': new Blob([text], { type: 'text/plain' }),
    }),
  ]);
  part('do:copy').textContent = words.copied;
  setTimeout(() => part('do:copy').replaceChildren(words.copyRich), COPIED_MS);
}

/** In the body, where a stray key cannot break the header that hides a draft. */
function placeCaret(view: EditorView, { bodyLine }: Opened): void {
  const { doc } = view.state;
  const asked = Number(new URLSearchParams(location.search).get('line'));
  // A problem of the whole file names line 1, which is the header's fence.
  if (asked > 1) goToLine(view, asked);
  else if (bodyLine <= doc.lines) {
    const blankLines = /^\n*/.exec(doc.sliceString(doc.line(bodyLine).from))?.[0].length ?? 0;
    goToLine(view, bodyLine + blankLines);
  }
  // A file that ends with its closing fence has no line for the caret, so the editor waits for a click.
}

async function edit(opened: Opened): Promise<{ saving: Saving; preview: Preview }> {
  showFile(opened);
  if (opened.doubt) showNote(`${opened.doubt.message} (${opened.file}:${opened.doubt.line}). ${opened.doubt.hint}`);
  startLayouts();
  part('work').hidden = false;
  const view = createSource(opened.text, [...marks, completion]);
  const preview = new Preview(view);
  const selection = new SharedSelection(view, preview);
  placeCaret(view, opened);
  const saving = new Saving(view, opened);
  startPreviewKeys(preview, selection, startPreviewTyping(view, preview));
  startToolbar(selection, (files) => addImages(view, selection, files, { at: selection.current().range.to }));
  startPasteAndDrop(view, selection);
  syncScrolling(view, preview);

  addEventListener('keydown', (event) => {
    if (shortcutOf(event) !== 'S') return;
    event.preventDefault();
    void saving.save();
  });
  onClick('copy', () => copyAsRichText(view.state.doc.toString()));
  onClick('details', () => editHeader(view));
  onClick('add-cover', () => editHeader(view, 'cover'));
  startFileActions(saving, opened.kind === 'post' ? publishPost : () => publishPage(view, saving));
  await preview.refresh();
  Object.assign(window, { flatleaf: { editor: createPluginApi(view, preview, selection) } });
  return { saving, preview };
}

/** Text that was kept for a file which is gone leads to where that went, or else is shown to be copied. */
async function lookForMissing(reason: string): Promise<undefined> {
  showNote(reason);
  for (const kept of (await textsLeftBehind()).filter(({ file }) => file === openFile())) {
    const [successor] = await request<string[]>('POST', 'successors', { version: kept.version, text: kept.base }).catch(
      () => [],
    );
    if (successor) return void location.replace(editorUrl(successor));
    if ((await ask(words.recovered, ['cancel', 'discard'], shown(kept.text))) === 'discard') forget(kept);
  }
}

async function openedFile(): Promise<Opened | undefined> {
  const found = await request<Opened>('GET', 'file').catch(messageOf);
  if (typeof found === 'string') return lookForMissing(found);
  return found.version === '' ? lookForMissing(words.deleted) : found;
}

const opened = openFile() ? await openedFile() : undefined;
offerUndoOfDeletion();
startFileListSwitch(Boolean(opened));
part('empty').hidden = Boolean(opened);
void loadFileList();
startUncommitted();
const editing = opened ? await edit(opened) : undefined;

/** Saves first, so that the browser has nothing to warn of. */
async function leaveFor(url: string): Promise<void> {
  await editing?.saving.save();
  location.assign(url);
}

startNewFileButtons(leaveFor);
for (const area of [part('files'), part('view')]) {
  area.addEventListener('click', (event) => {
    const link = (event.target as Element).closest('a');
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    void leaveFor(link.href);
  });
}
onSiteChange(async () => {
  void loadFileList();
  void loadUncommitted();
  forgetTargets();
  const now = await editing?.saving.follow();
  if (now) showFile(now);
  // An include or a page that is linked to may be what has changed.
  await editing?.preview.refresh();
});

// Plugins' scripts are loaded last, so that they find the editor ready.
for (const url of editing ? (JSON.parse(document.body.dataset.plugins ?? '[]') as string[]) : [])
  await import(url).catch((error) => showNote(messageOf(error)));
