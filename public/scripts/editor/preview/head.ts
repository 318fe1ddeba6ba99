import type { Preview } from '../../../../server/http/dev/editor/protocol.ts';
import { part } from '../page.ts';

let shownCover = '';

/** Shows what the front matter puts above the text. */
export function showHead({ title, description, coverHtml = '', lacksCover }: Preview): void {
  Object.assign(part('title'), { textContent: title ?? '', hidden: title === undefined });
  Object.assign(part('lead'), { textContent: description ?? '', hidden: description === undefined });
  part('do:add-cover').hidden = !lacksCover;
  part('head').hidden = !(title || description || coverHtml || lacksCover);
  // The same cover keeps its element, or it would flicker at each key.
  if (coverHtml === shownCover) return;
  shownCover = coverHtml;
  part('head').querySelector('.post-cover')?.remove();
  part('head').insertAdjacentHTML('beforeend', coverHtml);
}
