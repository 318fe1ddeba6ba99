import { searchAsTyped } from './as-typed.ts';

export function startSearch(): void {
  const page = document.querySelector<HTMLElement>('[data-search-page]');
  const pageField = page && searchAsTyped(page);
  const parameters = new URLSearchParams(location.search);
  const asked = parameters.get('q');
  // A static host gives the same empty page for every query.
  if (pageField && asked && !pageField.value && asked.length <= pageField.maxLength) {
    pageField.value = asked;
    for (const choice of page.querySelectorAll<HTMLInputElement>('[name=kind]'))
      if (choice.value === parameters.get('kind')) choice.checked = true;
    pageField.dispatchEvent(new Event('input'));
  }

  const dialog = document.querySelector<HTMLDialogElement>('.search-dialog');
  const field = pageField ?? (dialog && searchAsTyped(dialog));
  if (!field) return;
  const open = (event: Event): void => {
    event.preventDefault();
    if (!pageField) dialog?.showModal();
    field.select();
    field.focus();
  };
  document.querySelector('.search-link')?.addEventListener('click', open);
  addEventListener('keydown', (event) => {
    const isTyping =
      event.target instanceof HTMLElement &&
      (event.target.isContentEditable || event.target.matches('input, textarea, select'));
    const withControl = event.ctrlKey || event.metaKey;
    if (!event.defaultPrevented && (withControl ? event.key === 'k' : event.key === '/' && !isTyping)) open(event);
    // In a search field the first Escape would only clear it.
    if (event.key === 'Escape' && !event.isComposing) dialog?.close();
  });
  dialog?.addEventListener('click', ({ target }) => {
    if (target === dialog || (target instanceof Element && target.closest('a, .icon-close'))) dialog.close();
  });
}
