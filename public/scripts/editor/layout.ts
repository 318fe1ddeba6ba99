import { all } from '../dom.ts';
import { recall, remember } from '../storage.ts';
import { onClick, part } from './page.ts';

/** As in the stylesheets. */
const narrow = matchMedia('(width < 48rem)');

export function startFileListSwitch(isFileOpen: boolean): void {
  const show = (shown: boolean): void => {
    part('files').hidden = !shown;
    part('do:files').ariaExpanded = String(shown);
  };
  const showAsUsual = (): void => show(!isFileOpen || (!narrow.matches && recall('files') !== 'hidden'));
  showAsUsual();
  narrow.addEventListener('change', showAsUsual);
  onClick('files', () => {
    show(Boolean(part('files').hidden));
    if (!narrow.matches) remember('files', part('files').hidden ? 'hidden' : undefined);
  });
}

/** On a phone, the controls that are used least go into the menu. */
function startFolding(): void {
  const controls = [part('view'), part('do:copy')];
  const homes = controls.map((control) => ({ control, before: control.previousElementSibling }));
  const fold = (): void => {
    if (narrow.matches) part('menu').prepend(...controls);
    else for (const { control, before } of homes) before?.after(control);
  };
  fold();
  narrow.addEventListener('change', fold);
}

export function startLayouts(): void {
  const choice = part<HTMLSelectElement>('layout');
  const tabs = all('.editor-tabs button');
  const show = (tab = 'source'): void => {
    const layout = narrow.matches ? 'tabs' : choice.value;
    const showing = { split: 'both', tabs: tab }[layout] ?? layout;
    Object.assign(part('work').dataset, { layout, showing });
    for (const button of tabs) button.ariaPressed = String(button.dataset.tab === tab);
  };
  choice.value = recall('layout') ?? 'split';
  choice.addEventListener('change', () => {
    remember('layout', choice.value);
    show();
  });
  narrow.addEventListener('change', () => show());
  for (const button of tabs) button.addEventListener('click', () => show(button.dataset.tab));
  show();
  startFolding();
}
