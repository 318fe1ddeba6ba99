// A click, Enter or Space shows a picture as large as the window. The arrows go on to the others.
const viewer = document.querySelector<HTMLDialogElement>('dialog.picture-viewer');
const pictures = [...document.querySelectorAll<HTMLImageElement>('img[data-enlarge]')];
const STEPS = { previous: -1, next: 1 };
const SVG = /\.svg([?#]|$)|^data:image\/svg/i;
let shown: HTMLImageElement | undefined;

function neighbour(by: number): HTMLImageElement | undefined {
  const visible = pictures.filter((picture) => picture.checkVisibility());
  return shown && visible[visible.indexOf(shown) + by];
}

function largeCopyOf(picture: HTMLImageElement): HTMLImageElement {
  const isDrawing = SVG.test(picture.src);
  const pixels = Number(/(\d+)w$/.exec(picture.srcset)?.[1]) || picture.naturalWidth || innerWidth;
  const widest = isDrawing ? innerWidth : Math.min(innerWidth, pixels);
  const fitted = (innerHeight * picture.width) / picture.height;
  // One that would have to shrink to fit the window's height is scrolled instead.
  const isTall = fitted < picture.width;
  const sizes = `${Math.round(Math.min(widest, isTall ? 1.5 * picture.width : fitted))}px`;
  const { alt, srcset, src, currentSrc } = picture;
  const large = Object.assign(new Image(), { alt, sizes, srcset, src, className: isTall ? 'tall' : '' });
  if (isDrawing) {
    // It is sharp at any size, and keeps the ground that the page gives it.
    const { backgroundColor } = getComputedStyle(picture);
    Object.assign(large.style, { width: sizes, objectFit: 'contain' });
    if (backgroundColor !== 'rgba(0, 0, 0, 0)') large.style.backgroundColor = backgroundColor;
    return large;
  }
  // The size that the page has already loaded stands in until the large one is there.
  if (currentSrc) large.style.backgroundImage = `url("${currentSrc}")`;
  large.addEventListener('load', () => large.style.removeProperty('background-image'));
  return large;
}

function show(picture: HTMLImageElement | undefined, dialog: HTMLDialogElement): void {
  if (!picture) return;
  const caption = document.createElement('p');
  const figure = picture.closest('figure');
  caption.textContent = figure?.querySelector('figcaption')?.textContent ?? (picture.title || picture.alt);
  for (const old of dialog.querySelectorAll('img, p')) old.remove();
  dialog.prepend(largeCopyOf(picture), ...(caption.textContent ? [caption] : []));
  shown = picture;
  for (const [name, by] of Object.entries(STEPS))
    dialog.querySelector(`.${name}`)?.setAttribute('aria-disabled', String(!neighbour(by)));
  if (!dialog.open) dialog.showModal();
  dialog.scrollTop = 0;
}

if (viewer) {
  for (const picture of pictures) {
    picture.tabIndex = 0;
    picture.role = 'button';
    picture.ariaLabel = [viewer.ariaLabel, picture.alt].filter(Boolean).join(': ');
    // An empty one says that the picture is decoration, which a button cannot be.
    if (!picture.alt) picture.removeAttribute('alt');
    picture.addEventListener('click', () => show(picture, viewer));
    picture.addEventListener('keydown', (event) => {
      if (event.key !== 'Enter' && event.key !== ' ') return;
      event.preventDefault();
      show(picture, viewer);
    });
  }
  viewer.addEventListener('click', ({ target }) => {
    const by = STEPS[(target as Element).className as keyof typeof STEPS];
    if (by) show(neighbour(by), viewer);
    else viewer.close();
  });
  viewer.addEventListener('close', () => shown?.focus());
  viewer.addEventListener('keydown', ({ key }) => {
    const forward = document.documentElement.dir === 'rtl' ? 'ArrowLeft' : 'ArrowRight';
    if (key === 'ArrowLeft' || key === 'ArrowRight') show(neighbour(key === forward ? 1 : -1), viewer);
  });
}
