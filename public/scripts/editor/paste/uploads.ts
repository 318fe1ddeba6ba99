import { Decoration, type EditorView, WidgetType } from '@codemirror/view';
import { messageOf } from '../../../../server/base/problem.ts';
import { element } from '../../dom.ts';
import { filled, showNote, words } from '../page.ts';
import type { SharedSelection } from '../selection.ts';
import { request } from '../server.ts';
import { uploads } from '../source/marks.ts';
import { type DescribedFile, describePictures } from './picture-files.ts';

/** Shown in the editor but no part of the text, so that autosave never writes it to the file. */
class Placeholder extends WidgetType {
  private readonly name: string;

  constructor(name: string) {
    super();
    this.name = name;
  }

  toDOM(): HTMLElement {
    return element('span', { class: 'upload' }, filled(words.uploading, this.name));
  }
}

/** What could end the text in `![…]`, or be read there as markup. */
const MARKUP = /[\\[\]<>*_`$~|&{}^]/g;

/** Gives each file a placeholder at `at`, and then, in order, its link. `lead` goes before the first. */
async function upload(
  view: EditorView,
  selection: SharedSelection,
  files: DescribedFile[],
  at: number,
  lead: string,
): Promise<void> {
  const pending = files.map(({ file, alt }, i) => ({
    file,
    alt,
    mark: Decoration.widget({ widget: new Placeholder(file.name), side: i + 1 }),
  }));
  uploads.update(
    view,
    pending.map(({ mark }) => mark.range(at)),
  );
  let separator = lead;
  for (const { file, alt, mark } of pending) {
    try {
      const { href } = await request<{ href: string }>('POST', 'image', file);
      // The writer may have deleted the text around the placeholder.
      const from =
        uploads.list(view.state).find((other) => other.mark === mark)?.from ?? view.state.selection.main.head;
      const insert = `${separator}![${alt.replace(MARKUP, '\\$&')}](${href})`;
      const changes = view.state.changes({ from, insert });
      const insertIt = (): void =>
        view.dispatch({ changes, selection: view.state.selection.map(changes, 1), filter: false });
      // In the preview, the caret must come back once the picture shows.
      if (selection.current().pane === 'preview') await selection.edit(insertIt);
      else insertIt();
      separator = '\n';
    } catch (error) {
      showNote(filled(words.uploadFailed, file.name) + messageOf(error));
    }
    uploads.update(view, [], (_from, _to, other) => other !== mark);
  }
}

/** Asks what the pictures show, and then puts them at `at`, or else in place of the selection. */
export async function addImages(
  view: EditorView,
  selection: SharedSelection,
  files: File[],
  { at, lead = '' }: { at?: number; lead?: string },
): Promise<void> {
  const selected = selection.current();
  // The dialog takes the focus, and the file may change behind it. The source's own selection outlasts both.
  view.dispatch({ selection: { anchor: at ?? selected.range.from, head: at ?? selected.range.to } });
  const described = await describePictures(files);
  const place = { ...selected, range: view.state.selection.main };
  if (!described) return selection.edit(() => {}, place);
  await selection.holdingKeys(async () => {
    await selection.edit(() => view.dispatch(view.state.replaceSelection('')), place);
    await upload(view, selection, described, view.state.selection.main.from, lead);
  });
}
