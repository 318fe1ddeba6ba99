// Publishing, moving, taking back and deleting the open file.

import { messageOf } from '../../../../server/base/problem.ts';
import { element } from '../../dom.ts';
import { ask, filled, labelled, onClick, part, showNote, words } from '../page.ts';
import { openFile, relocate, request } from '../server.ts';
import type { Saving } from './saving.ts';

async function move(): Promise<void> {
  const place = element('input', { value: openFile() ?? '', dir: 'ltr' });
  await ask(words.move, ['apply', 'cancel'], element('div', {}, labelled(words.fileName, place)), () =>
    relocate('move', { text: place.value }),
  );
}

/** Both can be undone, so the writer is asked only where readers would lose a link or a picture elsewhere. */
async function mayWithdraw(action: 'unpublish' | 'delete'): Promise<boolean> {
  const dependents = await request<string[]>('GET', 'dependents');
  const list = element('ul', {}, ...dependents.map((file) => element('li', {}, file)));
  return dependents.length === 0 || (await ask(words.dependents, [action, 'cancel'], list)) === action;
}

async function unpublish(): Promise<void> {
  if (await mayWithdraw('unpublish')) await relocate('unpublish');
}

async function remove(): Promise<void> {
  if (!(await mayWithdraw('delete'))) return;
  const { id } = await request<{ id: string }>('POST', 'delete');
  location.replace(`?${new URLSearchParams({ deleted: openFile() ?? '', id })}`);
}

export function offerUndoOfDeletion(): void {
  const query = new URLSearchParams(location.search);
  const [file, text] = [query.get('deleted'), query.get('id')];
  if (!file) return;
  const undo = element('button', { type: 'button', class: 'button' }, words.undo);
  undo.addEventListener('click', () => relocate('restore', { text }).catch((error) => showNote(messageOf(error))));
  showNote(filled(words.removed, file), undo);
}

export function startFileActions(saving: Saving, publish: () => Promise<void>): void {
  const actions = { publish, move, delete: remove, unpublish };
  for (const [name, action] of Object.entries(actions))
    onClick(name, async () => {
      part('menu').togglePopover(false);
      if (await saving.save()) await action();
    });
}
