import type { HeaderForm, Target } from '../../../../server/http/dev/editor/protocol.ts';
import { element } from '../../dom.ts';
import { labelled, words } from '../page.ts';
import { picturePicker, showFileIn } from '../paste/picture-files.ts';
import { request } from '../server.ts';

/** The cover's part of the form: a thumbnail, the path, an upload and the alternative text. */
export class CoverField {
  readonly element: HTMLElement;
  private readonly path: HTMLInputElement;
  private readonly alt: HTMLInputElement;
  private readonly thumbnail = element('img', { class: 'thumbnail', alt: '' });
  private readonly remove = element('button', {
    type: 'button',
    class: 'tool icon icon-delete',
    'aria-label': words.removeCover,
    title: words.removeCover,
  });
  private readonly altRow: HTMLElement;
  private readonly urls: Map<string, string | undefined>;
  /** Stored only at Apply, so that Cancel leaves no file behind. */
  private chosen: File | undefined;

  constructor(path: HTMLInputElement, alt: HTMLInputElement, { fields, coverUrl }: HeaderForm, images: Target[]) {
    this.path = path;
    this.alt = alt;
    this.urls = new Map(images.map(({ href, url }) => [href, url])).set(fields.cover, coverUrl);
    this.altRow = element(
      'div',
      {},
      element('div', { class: 'picture-row' }, this.thumbnail, labelled(words.altText, alt)),
      element('p', { class: 'field-hint' }, words.altHint),
    );
    const picker = picturePicker(([file]) => file && this.choose(file));
    const upload = element('button', { type: 'button', class: 'button icon icon-upload' }, words.upload);
    upload.addEventListener('click', () => picker.click());
    this.remove.addEventListener('click', () => {
      path.value = '';
      alt.value = '';
      this.showPath();
      upload.focus();
    });
    path.addEventListener('input', () => this.showPath());
    this.thumbnail.addEventListener('error', () => this.thumbnail.toggleAttribute('hidden', true));
    const row = element('div', { class: 'field-row' }, labelled(words.cover, path), upload, this.remove);
    this.element = element('div', {}, row, this.altRow);
    this.showPath();
  }

  /** Uploads the picture that was chosen, if any, and puts its path into the field. */
  async store(): Promise<void> {
    if (!this.chosen) return;
    this.path.value = (await request<{ href: string }>('POST', 'image', this.chosen)).href;
    this.chosen = undefined;
  }

  private choose(file: File): void {
    this.chosen = file;
    this.path.value = file.name;
    // The old text describes another picture.
    this.alt.value = '';
    showFileIn(this.thumbnail, file);
    this.showParts(true);
    this.alt.focus();
  }

  private showPath(): void {
    this.chosen = undefined;
    const url = this.urls.get(this.path.value);
    if (url) this.thumbnail.src = url;
    this.showParts(Boolean(url));
  }

  private showParts(hasThumbnail: boolean): void {
    this.thumbnail.hidden = !hasThumbnail;
    this.remove.hidden = this.path.value === '';
    this.altRow.hidden = this.path.value === '';
  }
}
