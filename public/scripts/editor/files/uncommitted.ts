// What git has not been given yet. With no git or no repository the list is empty, and nothing shows.
import type { Uncommitted } from '../../../../server/http/dev/editor/protocol.ts';
import { element } from '../../dom.ts';
import { ask, filled, onClick, part, words } from '../page.ts';
import { request } from '../server.ts';
import { markUncommitted } from './list.ts';

/** A commit changes no file of the site, so no event tells of it. */
const LOOK_AGAIN_MS = 5000;
const MOST_LISTED = 200;
const CHANGE_WORDS = { added: words.fileAdded, changed: words.fileChanged, deleted: words.fileDeleted };

let changes: Uncommitted[] = [];
let latestRequest = 0;
let timer: number | undefined;

export async function loadUncommitted(): Promise<void> {
  const number = ++latestRequest;
  const answer = await request<Uncommitted[]>('GET', 'uncommitted').catch(() => changes);
  if (number !== latestRequest) return;
  changes = answer;
  part('do:uncommitted').hidden = changes.length === 0;
  part('do:uncommitted').textContent = filled(words.uncommittedCount, changes.length);
  markUncommitted(changes.map(({ file }) => file));
  clearTimeout(timer);
  if (changes.length > 0 && !document.hidden) timer = setTimeout(loadUncommitted, LOOK_AGAIN_MS);
}

function listChanges(): Promise<unknown> {
  const items = changes
    .slice(0, MOST_LISTED)
    .map(({ file, change }) =>
      element(
        'li',
        {},
        element('code', { dir: 'ltr' }, file),
        element('span', { class: `badge ${change}` }, CHANGE_WORDS[change]),
      ),
    );
  if (changes.length > items.length) items.push(element('li', {}, `${items.length} / ${changes.length}`));
  const list = element('ul', { class: 'plain changes', tabindex: '0' }, ...items);
  const hint = element('p', { class: 'field-hint' }, words.uncommittedHint);
  return ask(words.uncommitted, ['dismiss'], element('div', {}, hint, list));
}

export function startUncommitted(): void {
  onClick('uncommitted', listChanges);
  addEventListener('focus', loadUncommitted);
  void loadUncommitted();
}
