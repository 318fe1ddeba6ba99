import type { EditorView } from '@codemirror/view';
import type { Fields, HeaderForm } from '../../../../server/http/dev/editor/protocol.ts';
import { element } from '../../dom.ts';
import { ask, labelled, words } from '../page.ts';
import { request } from '../server.ts';
import { loadTargets } from '../source/completion.ts';
import { changesBetween } from './merge.ts';

const TEXT_FIELDS = ['title', 'address', 'date', 'tags', 'description', 'cover'] as const;

function offer(list: HTMLDataListElement, values: string[]): void {
  list.replaceChildren(...values.map((value) => element('option', { value })));
}

/** A browser completes a whole field, so each choice repeats the tags before the one that is being typed. */
function completeTags(input: HTMLInputElement, list: HTMLDataListElement, known: string[]): void {
  const update = (): void => {
    const done = input.value
      .split(',')
      .slice(0, -1)
      .map((tag) => tag.trim());
    offer(
      list,
      known.filter((tag) => !done.includes(tag)).map((tag) => [...done, tag].join(', ')),
    );
  };
  input.addEventListener('input', update);
  update();
}

export async function editHeader(view: EditorView): Promise<void> {
  const text = (): string => view.state.doc.toString();
  const [{ fields, usual, knownTags }, targets] = await Promise.all([
    request<HeaderForm>('POST', 'header', { text: text() }),
    loadTargets(),
  ]);
  const inputs = TEXT_FIELDS.map((name) =>
    element('input', {
      name,
      value: fields[name],
      placeholder: usual[name] ?? '',
      list: `_${name}`,
      dir: 'auto',
      autocomplete: 'off',
    }),
  );
  const unlisted = Object.assign(element('input', { type: 'checkbox' }), { checked: fields.unlisted });
  const [tags, covers] = [element('datalist', { id: '_tags' }), element('datalist', { id: '_cover' })];
  completeTags(inputs[TEXT_FIELDS.indexOf('tags')] as HTMLInputElement, tags, knownTags);
  offer(
    covers,
    targets.filter(({ isImage }) => isImage).map(({ href }) => href),
  );
  const rows = inputs.map((input) => labelled(words[input.name as keyof Fields], input));
  await ask(
    words.details,
    ['apply', 'cancel'],
    element('div', {}, ...rows, labelled(words.unlisted, unlisted), tags, covers),
    async () => {
      // A field of one line cannot hold a line break, which must not count as a change.
      const typedIn = (input: HTMLInputElement): string =>
        input.value === input.defaultValue.replaceAll('\n', '') ? input.defaultValue : input.value;
      const chosen = {
        ...Object.fromEntries(inputs.map((input) => [input.name, typedIn(input)])),
        unlisted: unlisted.checked,
      };
      const before = text();
      const after = await request<{ text: string }>('PUT', 'header', { text: before, fields: chosen });
      if (text() === before) view.dispatch({ changes: changesBetween(before, after.text), userEvent: 'input' });
    },
  );
}
