import { messageOf } from '../../../server/base/problem.ts';
import type { EditorStrings } from '../../../server/settings/locales/keys.ts';
import { all, element } from '../dom.ts';

export const words: EditorStrings = JSON.parse(document.body.dataset.words ?? '{}');

// Gathered before any preview is shown, since a writer's HTML may carry the same attributes.
const parts = new Map(
  all('[data-part], [data-do]').map((found) => [found.dataset.part ?? `do:${found.dataset.do}`, found]),
);

export function part<Kind extends HTMLElement = HTMLElement>(name: string): Kind {
  return parts.get(name) as Kind;
}

export function filled(template: string, value: string | number): string {
  return template.replaceAll('{0}', () => String(value));
}

/** A note that stays until it is dismissed. */
export function showNote(text: string, action?: HTMLElement): void {
  const dismiss = element('button', { type: 'button', class: 'tool icon icon-close', 'aria-label': words.dismiss });
  const note = element('p', {}, action ? text : text.charAt(0).toUpperCase() + text.slice(1), action ?? '', dismiss);
  dismiss.addEventListener('click', () => note.remove());
  part('notes').append(note);
}

/** Runs `action` at a click, and shows why if it fails. */
export function onClick(name: string, action: () => unknown): void {
  part(`do:${name}`).addEventListener('click', () =>
    Promise.resolve()
      .then(action)
      .catch((error) => showNote(messageOf(error))),
  );
}

/** Resolves to the key of the choice that was made; `undefined` for Escape. */
export function ask<Key extends keyof EditorStrings>(
  question: string,
  choices: Key[],
  field?: HTMLElement,
  /** Runs before the dialog closes on its first choice. If it throws, the dialog stays, and shows why. */
  accept?: () => Promise<unknown>,
): Promise<Key | undefined> {
  const buttons = choices.map((key, i) =>
    element(
      'button',
      { value: key, ...(i === 0 ? { class: 'button primary' } : { class: 'button', formnovalidate: '' }) },
      words[key],
    ),
  );
  const foot = element('div', { class: 'question-foot' }, ...buttons);
  const form = element('form', { method: 'dialog' }, element('h2', {}, question), field ?? '', foot);
  const dialog = element('dialog', { class: 'question', 'aria-label': question, tabindex: '-1' }, form);
  if (field?.matches('input, textarea')) field.setAttribute('aria-label', question);
  const trouble = element('p', { class: 'trouble', role: 'alert' });
  buttons[0]?.addEventListener('click', async (event) => {
    if (!accept) return;
    event.preventDefault();
    if (!form.reportValidity()) return;
    form.inert = true;
    try {
      await accept();
      dialog.close(choices[0]);
    } catch (error) {
      trouble.textContent = messageOf(error).replace(/^./, (first) => first.toUpperCase());
      foot.prepend(trouble);
      form.inert = false;
      field?.querySelector('input')?.focus();
    }
  });
  document.body.append(dialog);
  dialog.showModal();
  // It may open in the middle of a sentence, and the next space must not press a button.
  (
    form.querySelector<HTMLElement>('[autofocus]') ??
    form.querySelector<HTMLElement>('input, textarea') ??
    dialog
  ).focus();
  return new Promise((resolve) => {
    dialog.addEventListener('close', () => {
      dialog.remove();
      resolve(choices.find((key) => key === dialog.returnValue));
    });
  });
}

export async function askForText(question: string): Promise<string | undefined> {
  const field = element('input');
  return (await ask(question, ['create', 'cancel'], field)) === 'create' ? field.value.trim() || undefined : undefined;
}

export function labelled(label: string, input: HTMLInputElement | HTMLSelectElement): HTMLElement {
  return input.type === 'checkbox' ? element('label', {}, input, label) : element('label', {}, label, input);
}
