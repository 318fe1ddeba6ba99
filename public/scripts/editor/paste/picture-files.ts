// Pictures on the writer's machine, before they are uploaded.
import { element } from '../../dom.ts';
import { ask, labelled, words } from '../page.ts';

export interface DescribedFile {
  file: File;
  alt: string;
}

export function picturePicker(onPick: (files: File[]) => void): HTMLInputElement {
  const picker = element('input', { type: 'file', accept: 'image/*' });
  picker.addEventListener('change', () => {
    onPick([...(picker.files ?? [])]);
    // Picking the same file again must count as a change.
    picker.value = '';
  });
  return picker;
}

/** The page's content security policy allows `data:` pictures, and no `blob:` ones. */
export function showFileIn(image: HTMLImageElement, file: File): void {
  const reader = new FileReader();
  reader.addEventListener('load', () => {
    image.src = String(reader.result);
  });
  reader.readAsDataURL(file);
}

function rowFor(file: File, input: HTMLInputElement): HTMLElement {
  const thumbnail = element('img', { class: 'thumbnail', alt: file.name });
  showFileIn(thumbnail, file);
  return element('div', { class: 'picture-row' }, thumbnail, labelled(words.altText, input));
}

/** Asks for each picture's alternative text. `undefined` where the writer cancels. */
export async function describePictures(files: File[]): Promise<DescribedFile[] | undefined> {
  const asked = files.map((file) => ({ file, input: element('input', { dir: 'auto', autocomplete: 'off' }) }));
  // Any other file goes on to the server, which says why it is refused.
  const rows = asked.filter(({ file }) => file.type.startsWith('image/')).map(({ file, input }) => rowFor(file, input));
  const form = element('div', {}, ...rows, element('p', { class: 'field-hint' }, words.altHint));
  if (rows.length > 0 && (await ask(words.altQuestion, ['insert', 'cancel'], form)) !== 'insert') return undefined;
  return asked.map(({ file, input }) => ({ file, alt: input.value.trim() }));
}
