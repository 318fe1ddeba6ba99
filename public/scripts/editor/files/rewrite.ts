import type { EditorView } from '@codemirror/view';
import { request } from '../server.ts';
import { changesBetween } from './merge.ts';

/** Has the server change the text. That is an edit like any other, which Undo takes back. */
export async function rewriteOnServer(view: EditorView, method: string, action: string, body = {}): Promise<void> {
  const before = view.state.doc.toString();
  const after = await request<{ text: string }>(method, action, { ...body, text: before });
  if (view.state.doc.toString() !== before) return;
  view.dispatch({ changes: changesBetween(before, after.text), userEvent: 'input' });
}
