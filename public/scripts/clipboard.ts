import { all, element } from './dom.ts';

const COPIED_MS = 1500;

async function write(text: string | Promise<string>): Promise<void> {
  if (navigator.clipboard) {
    // Safari lets a page write only during the click, and so takes a text that is still on its way.
    const blob = Promise.resolve(text).then((whole) => new Blob([whole], { type: 'text/plain' }));
    if (typeof text !== 'string' && 'ClipboardItem' in window)
      return navigator.clipboard.write([new ClipboardItem({ 'text/plain': blob })]);
    return navigator.clipboard.writeText(await text);
  }
  // Over plain HTTP, as on an intranet, there is no clipboard API.
  const field = element('textarea', { class: 'unseen' }, await text);
  document.activeElement?.after(field);
  field.select();
  document.execCommand('copy');
  field.remove();
}

/** The control says for a moment that it has copied. */
export async function copy(text: string | Promise<string>, control: HTMLElement): Promise<void> {
  control.dataset.label ??= control.textContent ?? '';
  await write(text);
  control.textContent = document.body.dataset.copied ?? '';
  setTimeout(() => control.replaceChildren(control.dataset.label ?? ''), COPIED_MS);
}

/** Where the copying fails, such a link opens its text, as it does with no script. */
export function startCopyLinks(): void {
  for (const link of all<HTMLAnchorElement>('a[data-copies]')) {
    link.ariaLive = 'polite';
    link.addEventListener('click', (event) => {
      if (event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      const text = fetch(link.href).then((answer) => (answer.ok ? answer.text() : Promise.reject()));
      copy(text, link).catch(() => location.assign(link.href));
    });
  }
}
