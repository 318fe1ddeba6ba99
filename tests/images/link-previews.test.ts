import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { flatleaf } from '../support/command.ts';
import { makeFolder, post, writeFiles } from '../support/files.ts';
import { exportedLeaksOf, leaksOf } from '../support/leaks.ts';
import { photo, picture } from '../support/pictures.ts';
import { brief, serve, serveFolder } from '../support/site.ts';

const PREVIEW = { format: 'jpeg', width: 1200, height: 630 };

function drawing(inside: string) {
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 10 10">${inside}</svg>`;
}

function square(colour: string) {
  return drawing(`<path d="M0 0h10v10H0z" fill="${colour}"/>`);
}

function withCover(name: string, file: string | Buffer, header = '') {
  return { 'posts/2025-01-01_a.md': post(`image: ${name}\n${header}`), [`posts/${name}`]: file };
}

function previewUrlIn(page: string) {
  return /og:image" content="([^"]+)/.exec(page)[1];
}

async function previewOf(site) {
  return site.get(previewUrlIn(await site.text('/posts/a')));
}

/** Each channel as 0 or 1. */
async function colourAt(jpeg: Buffer, left: number, top: number) {
  const pixel = await sharp(jpeg).extract({ left, top, width: 1, height: 1 }).raw().toBuffer();
  return [...pixel].map((value) => Math.round(value / 255));
}

test.each(['avif', 'webp', 'tiff', 'gif', 'jpeg'])(
  'a large %s cover becomes a JPEG with no camera data',
  async (format) => {
    const { headers, bytes, text } = await previewOf(
      await serve(withCover(`cup.${format}`, await photo(format, 1500, 900))),
    );
    expect(headers['content-type']).toBe('image/jpeg');
    expect(await sharp(bytes).metadata()).toMatchObject(PREVIEW);
    expect(text).not.toContain('zebra');
  },
);

test('a heavy cover comes out under 300 KB', async () => {
  const raw = { width: 1200, height: 630, channels: 3 };
  const noise = await sharp(randomBytes(1200 * 630 * 3), { raw })
    .png()
    .toBuffer();
  const { bytes } = await previewOf(await serve(withCover('cup.png', noise)));
  expect(bytes.length).toBeLessThan(300_000);
});

test('a drawing stays whole and sharp, on white', async () => {
  const { bytes } = await previewOf(await serve(withCover('cup.svg', square('#00f'))));
  expect(await sharp(bytes).metadata()).toMatchObject(PREVIEW);
  expect(await colourAt(bytes, 280, 3)).toEqual([1, 1, 1]);
  expect(await colourAt(bytes, 290, 3)).toEqual([0, 0, 1]);
});

test("a drawing cannot bring a draft's picture into its preview", async () => {
  const folder = makeFolder({ 'drafts/secret.png': await picture().png().toBuffer() });
  const hrefs = [`file://${folder}/drafts/secret.png`, `${folder}/drafts/secret.png`, '../drafts/secret.png'];
  const images = hrefs.map((href) => `<image href="${href}" width="10" height="10"/>`);
  writeFiles(folder, withCover('cup.svg', drawing(images.join(''))));
  expect(await colourAt((await previewOf(await serveFolder(folder))).bytes, 600, 315)).toEqual([1, 1, 1]);
});

test('a drawing that cannot be read is a warning, and the page still shows', async () => {
  const { text, site } = await serve(withCover('cup.svg', '<svg><path'));
  expect(previewUrlIn(await text('/posts/a'))).toBe('/posts/cup.svg');
  expect(brief(site.problems())).toEqual(['posts/cup.svg:1 warning']);
});

test("a draft's cover has no preview in production, though dev mode has made one", async () => {
  const dev = await serve(withCover('zebra.svg', square('#00f'), 'draft: true'), { dev: true });
  const url = previewUrlIn(await dev.text('/posts/a'));
  expect(await dev.get(url)).toMatchObject({ status: 200, headers: { 'content-type': 'image/jpeg' } });
  const production = await serveFolder(dev.folder);
  expect(await production.status(url)).toBe(404);
  expect(await leaksOf(production)).toEqual([]);
  expect(await exportedLeaksOf(dev.folder)).toEqual([]);
});

test('an export under a sub-path has the preview, and a second one follows a new cover', async () => {
  const folder = makeFolder({ ...withCover('cup.svg', square('#00f')), 'site.yml': 'url: https://a.test/kb' });
  const out = `${makeFolder()}/site`;
  const exportedColour = async () => {
    expect((await flatleaf(['export', folder, '--out', out])).code).toBe(0);
    const url = previewUrlIn(readFileSync(`${out}/posts/a.html`, 'utf8'));
    return colourAt(readFileSync(url.replace('https://a.test/kb', out)), 600, 315);
  };
  expect(await exportedColour()).toEqual([0, 0, 1]);
  writeFiles(folder, { 'posts/cup.svg': square('#0f0') });
  expect(await exportedColour()).toEqual([0, 1, 0]);
});
