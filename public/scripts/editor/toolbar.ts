import { redo, undo } from '@codemirror/commands';
import type { EditorStrings } from '../../../server/settings/locales/keys.ts';
import { element } from '../dom.ts';
import { askForText, part, showNote, words } from './page.ts';
import { picturePicker } from './paste/picture-files.ts';
import type { SharedSelection } from './selection.ts';
import { around, beforeLines, code, type Format, linkTo, table } from './source/formatting.ts';

interface Tool {
  name: keyof EditorStrings;
  /** With Ctrl, or Cmd on a Mac. */
  keys?: string;
  run: () => unknown;
}

/** The letter as typed, else by its place on the keyboard: Shift and other alphabets change what is typed. */
export function shortcutOf(event: KeyboardEvent): string | undefined {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return undefined;
  const key = /^[a-z]$/i.test(event.key) ? event.key.toUpperCase() : event.code.replace(/^(Key|Digit)/, '');
  return event.shiftKey ? `Shift+${key}` : key;
}

export function startToolbar(selection: SharedSelection, addImages: (files: File[]) => void): void {
  const apply = (format: Format) => (): unknown =>
    selection.current().locked ? showNote(words.locked) : selection.edit(format);
  /** With only a caret in the preview there is nothing to mark yet, so the browser marks what is typed next. */
  const emphasis = (mark: string, command?: string) => (): unknown => {
    const { pane, text, locked } = selection.current();
    return pane === 'preview' && !text && !locked
      ? command && document.execCommand(command)
      : apply(mark === '`' ? code : around(mark))();
  };
  const picker = picturePicker(addImages);
  picker.multiple = true;
  const link = async (): Promise<void> => {
    // The question takes the focus, and the selection may not come back with it.
    const selected = selection.current();
    if (selected.locked) return showNote(words.locked);
    const address = await askForText(words.linkAddress);
    if (address) await selection.edit(linkTo(address), selected);
  };
  // A phone has room for the first seven.
  const tools: Tool[] = [
    { name: 'bold', keys: 'B', run: emphasis('**', 'bold') },
    { name: 'italic', keys: 'I', run: emphasis('*', 'italic') },
    { name: 'heading', keys: 'Shift+H', run: apply(beforeLines(() => '## ', /^#/)) },
    { name: 'link', keys: 'K', run: link },
    { name: 'image', run: () => picker.click() },
    { name: 'bullets', keys: 'Shift+8', run: apply(beforeLines(() => '- ', /^[-*+] $/)) },
    { name: 'numbers', keys: 'Shift+7', run: apply(beforeLines((i) => `${i + 1}. `, /^\d/)) },
    { name: 'tasks', run: apply(beforeLines(() => '- [ ] ', /\[/)) },
    { name: 'quote', keys: 'Shift+9', run: apply(beforeLines(() => '> ', /^>/, false)) },
    { name: 'code', keys: 'E', run: emphasis('`') },
    { name: 'strike', keys: 'Shift+X', run: emphasis('~~', 'strikeThrough') },
    { name: 'table', run: apply(table) },
  ];

  for (const { name, keys, run } of tools) {
    const title = keys ? `${words[name]} (${/Mac/.test(navigator.platform) ? '⌘' : 'Ctrl'}+${keys})` : words[name];
    const button = element('button', {
      type: 'button',
      class: `tool icon icon-format-${name}`,
      'data-command': name,
      'aria-label': words[name],
      title,
    });
    // The selection must stay where it is.
    button.addEventListener('mousedown', (event) => event.preventDefault());
    button.addEventListener('click', run);
    part('toolbar').append(button);
  }

  const onKey = (event: KeyboardEvent): void => {
    const keys = shortcutOf(event);
    // The preview shares the source's history.
    const step = part('preview').contains(event.target as Node)
      ? { Z: undo, 'Shift+Z': redo, Y: redo }[keys ?? '']
      : undefined;
    const run = step ? () => selection.edit(step) : keys && tools.find((tool) => tool.keys === keys)?.run;
    if (!run) return;
    event.preventDefault();
    event.stopPropagation();
    run();
  };
  part('work').addEventListener('keydown', onKey, { capture: true });
}
