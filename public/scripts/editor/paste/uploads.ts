import { Decoration, type EditorView, WidgetType } from '@codemirror/view';
import { messageOf } from '../../../../server/base/problem.ts';
import { element } from '../../dom.ts';
import { filled, showNote, words } from '../page.ts';
import type { SharedSelection } from '../selection.ts';
import { request } from '../server.ts';
import { uploads } from '../source/marks.ts';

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

/** Gives each file a placeholder at `at`, and then, in order, its link. `lead` goes before the first. */
export async function addImages(
  view: EditorView,
  selection: SharedSelection,
  files: File[],
  at: number,
  lead = '',
): Promise<void> {
  const pending = files.map((file, i) => ({
    file,
    mark: Decoration.widget({ widget: new Placeholder(file.name), side: i + 1 }),
  }));
  uploads.update(
    view,
    pending.map(({ mark }) => mark.range(at)),
  );
  let separator = lead;
  for (const { file, mark } of pending) {
    try {
      const { href } = await request<{ href: string }>('POST', 'image', file);
      // The writer may have deleted the text around the placeholder.
      const from =
        uploads.list(view.state).find((upload) => upload.mark === mark)?.from ?? view.state.selection.main.head;
      const insert = `${separator}![${file.name
        .replace(/\.\w+$/, '')
        .replace(/[\\[\]<>*_`$\s]+/g, ' ')
        .trim()}](${href})`;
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
