import type { EditorView } from '@codemirror/view';
import type { Fields, HeaderForm } from '../../../../server/http/dev/editor/protocol.ts';
import { element } from '../../dom.ts';
import { ask, labelled, words } from '../page.ts';
import { request } from '../server.ts';
import { loadTargets } from '../source/completion.ts';
import { DateField } from '../time/date-field.ts';
import { CoverField } from './cover-field.ts';
import { rewriteOnServer } from './rewrite.ts';

type TextField = Exclude<keyof Fields, 'date' | 'unlisted'>;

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

/** A field of one line cannot hold a line break, which must not count as a change. */
function typedIn({ value, defaultValue }: HTMLInputElement): string {
  return value === defaultValue.replaceAll('\n', '') ? defaultValue : value;
}

/** `start` names the field that gets the focus. */
export async function editHeader(view: EditorView, start: TextField = 'title'): Promise<void> {
  const [form, targets] = await Promise.all([
    request<HeaderForm>('POST', 'header', { text: view.state.doc.toString() }),
    loadTargets(),
  ]);
  const { fields, usual, knownTags } = form;
  const inputFor = (name: TextField, attributes = {}): HTMLInputElement =>
    element('input', {
      name,
      value: fields[name],
      placeholder: usual[name] ?? '',
      dir: 'auto',
      autocomplete: 'off',
      ...attributes,
    });
  const inputs = {
    title: inputFor('title'),
    description: inputFor('description'),
    cover: inputFor('cover', { list: '_cover' }),
    coverAlt: inputFor('coverAlt'),
    tags: inputFor('tags', { list: '_tags' }),
    address: inputFor('address'),
  };
  inputs[start].autofocus = true;
  const images = targets.filter(({ isImage }) => isImage);
  const cover = new CoverField(inputs.cover, inputs.coverAlt, form, images);
  const date = new DateField(form);
  const unlisted = Object.assign(element('input', { type: 'checkbox' }), { checked: fields.unlisted });
  const [tags, covers] = [element('datalist', { id: '_tags' }), element('datalist', { id: '_cover' })];
  completeTags(inputs.tags, tags, knownTags);
  offer(
    covers,
    images.map(({ href }) => href),
  );

  const rows = [
    labelled(words.title, inputs.title),
    labelled(words.description, inputs.description),
    cover.element,
    element('div', { class: 'field-row' }, labelled(words.tags, inputs.tags), labelled(words.address, inputs.address)),
    date.element,
    labelled(words.unlisted, unlisted),
  ];
  await ask(words.details, ['apply', 'cancel'], element('div', {}, ...rows, tags, covers), async () => {
    await cover.store();
    const typed = Object.fromEntries(Object.values(inputs).map((input) => [input.name, typedIn(input)]));
    const chosen = { ...typed, date: date.value(), unlisted: unlisted.checked };
    await rewriteOnServer(view, 'PUT', 'header', { fields: chosen });
  });
}
