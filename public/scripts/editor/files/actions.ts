// Publishing, moving, taking back and deleting the open file.

import { messageOf } from '../../../../server/base/problem.ts';
import type { PublishPlan } from '../../../../server/http/dev/editor/protocol.ts';
import { element } from '../../dom.ts';
import { ask, filled, labelled, onClick, part, showNote, words } from '../page.ts';
import { editorUrl, openFile, request } from '../server.ts';
import type { Saving } from './saving.ts';

/** Opens the file where the action has put it. */
async function relocate(action: string, body?: object): Promise<void> {
  location.replace(editorUrl((await request<{ file: string }>('POST', action, body)).file));
}

function showPlan({ url, day, at, isScheduled, problems }: PublishPlan, output: HTMLElement): void {
  const items = problems.map(({ line, severity, message }) =>
    element('li', { class: severity === 'error' ? 'trouble' : '' }, `${line}: ${message}`),
  );
  const time = / \d\d:\d\d/.exec(at.replace('T', ' '))?.[0] ?? '';
  output.replaceChildren(
    element('b', {}, url),
    ` · ${day}${time}`,
    items.length > 0 ? element('ul', {}, ...items) : '',
  );
  output
    .closest('form')
    ?.querySelector('.primary')
    ?.replaceChildren(isScheduled ? words.schedule : words.publish);
}

async function publish(): Promise<void> {
  const output = element('output');
  const name = element('input');
  const day = element('input', { type: 'date' });
  const time = element('input', { type: 'time' });
  let isDateChosen = false;
  const choice = (): object => ({
    name: name.value,
    at: isDateChosen ? `${day.value} ${day.value && time.value}`.trim() : undefined,
  });
  let latest = 0;
  const update = async (): Promise<PublishPlan | undefined> => {
    const number = ++latest;
    try {
      const plan = await request<PublishPlan>('POST', 'publish-plan', choice());
      if (number === latest) showPlan(plan, output);
      return plan;
    } catch (error) {
      if (number === latest) output.replaceChildren(element('span', { class: 'trouble' }, messageOf(error)));
      return undefined;
    }
  };
  const first = await update();
  name.value = first?.name ?? '';
  day.value = first?.day ?? '';
  time.value = /\d\d:\d\d/.exec(first?.at ?? '')?.[0] ?? '';
  const form = element(
    'div',
    {},
    labelled(words.fileName, name),
    labelled(words.date, day),
    labelled(words.time, time),
    output,
  );
  form.addEventListener('input', ({ target }) => {
    isDateChosen ||= target !== name;
    void update();
  });
  const answer = ask(words.publishQuestion, ['publish', 'cancel'], form, () => relocate('publish', choice()));
  if (first) showPlan(first, output);
  await answer;
}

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
  const undo = element('button', { type: 'button' }, words.undo);
  undo.addEventListener('click', () => relocate('restore', { text }).catch((error) => showNote(messageOf(error))));
  showNote(filled(words.removed, file), undo);
}

export function startFileActions(saving: Saving): void {
  const actions = { publish, move, delete: remove, unpublish };
  for (const [name, action] of Object.entries(actions))
    onClick(name, async () => {
      part('menu').togglePopover(false);
      if (await saving.save()) await action();
    });
}
