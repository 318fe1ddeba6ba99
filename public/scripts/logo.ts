const SAMPLE_SIZE = 24;
/** Of the brightness from 0 to 255. */
const NEARLY_WHITE = 225;
const NEARLY_BLACK = 55;

/** `light` or `dark` for a picture whose drawing is nearly all white or all black. One with a ground of its own has none. */
function toneOf(image: HTMLImageElement): string | undefined {
  const canvas = new OffscreenCanvas(SAMPLE_SIZE, SAMPLE_SIZE).getContext('2d');
  canvas?.drawImage(image, 0, 0, SAMPLE_SIZE, SAMPLE_SIZE);
  const pixels = canvas?.getImageData(0, 0, SAMPLE_SIZE, SAMPLE_SIZE).data ?? [];
  const shades: number[] = [];
  for (let at = 0; at < pixels.length; at += 4) {
    const [red = 0, green = 0, blue = 0, opacity = 0] = pixels.slice(at, at + 4);
    if (opacity > 40) shades.push(0.3 * red + 0.6 * green + 0.1 * blue);
  }
  const isMostly = (isSo: (shade: number) => boolean): boolean => shades.filter(isSo).length > 0.97 * shades.length;
  if (isMostly((shade) => shade > NEARLY_WHITE)) return 'light';
  return isMostly((shade) => shade < NEARLY_BLACK) ? 'dark' : undefined;
}

/** A white logo would vanish on the white bar, and a black one on the dark bar. The stylesheet gives it a ground. */
export async function backLogo(): Promise<void> {
  for (const logo of document.querySelectorAll<HTMLImageElement>('.site-title img:not(.when-dark)')) {
    try {
      await logo.decode();
      const tone = toneOf(logo);
      if (tone) logo.dataset.tone = tone;
    } catch {
      // It is missing, hidden, or on another host, whose pixels no script may read.
    }
  }
}
