import { readFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import sharp from 'sharp';
import { lengthOf, piecesOf } from '../../server/output/images/metadata/edit.ts';
import { walkImage } from '../../server/output/images/metadata/index.ts';
import { exportedLeaksOf } from '../support/leaks.ts';
import { photo, picture, pixelsOf } from '../support/pictures.ts';
import { releases } from '../support/releases.ts';
import { serve, serveFolder } from '../support/site.ts';

const FORMATS = ['jpeg', 'png', 'webp', 'avif', 'tiff'];

test.each(FORMATS)(
  'a %s loses its position and camera, and keeps every pixel, its rotation and its profile',
  async (format) => {
    const file = await photo(format, 90, 60);
    const { get, folder } = await serve({ [`docs/a.${format}`]: file });
    const { bytes, headers } = await get(`/docs/a.${format}`);
    expect([file.includes('zebra'), bytes.includes('zebra')]).toEqual([true, false]);
    expect((await pixelsOf(bytes)).equals(await pixelsOf(file))).toBe(true);
    const { autoOrient, icc } = await sharp(bytes).metadata();
    expect([autoOrient, icc]).toEqual([{ width: 60, height: 90 }, (await sharp(file).metadata()).icc]);
    expect(headers).toMatchObject({ 'content-type': `image/${format}`, 'content-length': String(bytes.length) });
    expect(readFileSync(`${folder}/docs/a.${format}`).equals(file)).toBe(true);
  },
);

test('that holds under a wrong name, in `public`, for a film after the end, and for a file that is cut short', async () => {
  const file = await photo();
  const { get } = await serve({
    'site.yml': 'public: static\nimages: false',
    'static/a.JPG': file,
    'static/a.jpg_original': file,
    'docs/b.png': file,
    'docs/c.jpg': Buffer.concat([file, Buffer.from('ftypmp42 zebra')]),
    'docs/d.jpg': file.subarray(0, -500),
  });
  for (const address of ['/a.JPG', '/a.jpg_original', '/docs/b.png', '/docs/c.jpg', '/docs/d.jpg']) {
    const { status, bytes } = await get(address);
    expect([address, status, bytes.includes('zebra')]).toEqual([address, 200, false]);
  }
});

test('with `keepMetadata`, or with nothing to remove, a picture is sent byte for byte', async () => {
  const [file, plain] = [await photo(), await picture().png().toBuffer()];
  const kept = await serve({ 'site.yml': 'images: {keepMetadata: true}', 'docs/a.jpg': file });
  expect((await kept.get('/docs/a.jpg')).bytes.equals(file)).toBe(true);
  expect((await (await serve({ 'docs/a.png': plain })).get('/docs/a.png')).bytes.equals(plain)).toBe(true);
});

test('ranges count in the bytes that are sent', async () => {
  const { get } = await serve({ 'docs/a.jpg': await photo() });
  const { bytes, headers } = await get('/docs/a.jpg');
  const part = await get('/docs/a.jpg', { Range: 'bytes=10-999' });
  expect([part.status, part.headers['content-range']]).toEqual([206, `bytes 10-999/${bytes.length}`]);
  expect(part.bytes.equals(bytes.subarray(10, 1000))).toBe(true);
  expect((await get('/docs/a.jpg', { Range: `bytes=${bytes.length}-` })).status).toBe(416);
  expect((await get('/docs/a.jpg', { Range: 'bytes=0-1', 'If-Range': '"old"' })).status).toBe(200);
  expect((await get('/docs/a.jpg', { 'If-None-Match': headers.etag })).status).toBe(304);
});

test('whatever damage a file has, the walk ends and its pieces lie inside the file', async () => {
  const files = await Promise.all(FORMATS.map((format) => photo(format, 9, 6)));
  const damage = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 1, 0x7f, 0xff)), { maxLength: 20 });
  const property = fc.property(fc.constantFrom(...files), damage, fc.nat(), (whole, changes, cut) => {
    const file = Buffer.from(whole.subarray(0, cut % 2 ? whole.length : cut % whole.length));
    for (const [at, byte] of changes) file[at % whole.length] = byte;
    const pieces = piecesOf(walkImage(file).edits, file.length);
    expect(pieces.every((piece) => Buffer.isBuffer(piece) || piece.end <= file.length)).toBe(true);
    expect(pieces.reduce((sum, piece) => sum + lengthOf(piece), 0)).toBeLessThan(file.length + 100);
  });
  fc.assert(property, { seed: 20261221, numRuns: 2000 });
});

/** A text chunk, as PNG has them, before the picture's end. */
function withPngText(png: Buffer, texts: Record<string, string>) {
  const chunks = Object.entries(texts).map(([keyword, text]) => {
    const inner = Buffer.from(`tEXt${keyword}\0${text}`);
    const chunk = Buffer.concat([Buffer.alloc(4), inner, Buffer.alloc(4)]);
    chunk.writeUInt32BE(inner.length - 4);
    chunk.writeUInt32BE(crc32(inner), chunk.length - 4);
    return chunk;
  });
  return Buffer.concat([png.subarray(0, -12), ...chunks, png.subarray(-12)]);
}

function box(type: string, contents: string) {
  const bytes = Buffer.from(`....${type}${contents}`, 'latin1');
  bytes.writeUInt32BE(bytes.length);
  return bytes;
}

test('one rule holds for every format, on the disk, in a version and in an export', async () => {
  const gif = await picture(9, 6).gif().toBuffer();
  const files = {
    'a.png': withPngText(await picture(9, 6).png().toBuffer(), {
      Author: 'zebra',
      Comment: 'zebra',
      mxfile: 'diagram',
    }),
    'a.gif': Buffer.concat([gif.subarray(0, -1), Buffer.from('\x21\xfe\x05zebra\0;zebra', 'latin1')]),
    'a.tif': await sharp(await photo())
      .keepMetadata()
      .withExifMerge({ IFD0: { Artist: 'zebra', Copyright: 'zebra' } })
      .tiff({ bigtiff: true })
      .toBuffer(),
    'a.jxl': Buffer.concat([
      box('JXL ', '\r\n\x87\n'),
      box('Exif', '\0\0\0\0zebra'),
      box('brob', 'xml zebra'),
      box('jxlc', 'the picture itself'),
    ]),
    'a.svg': Buffer.from(
      '<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg"><metadata><rdf:RDF>zebra</rdf:RDF></metadata></svg>',
    ),
    'a.bmp': await photo(),
  };
  const folder = releases(
    {
      v1: {
        'docs/a.md': 'A.',
        ...Object.fromEntries(Object.entries(files).map(([name, bytes]) => [`docs/${name}`, bytes])),
      },
    },
    { 'site.yml': "versions: {tags: 'v*'}" },
  );
  const { get } = await serveFolder(folder);
  for (const [name, file] of Object.entries(files))
    for (const address of [`/docs/${name}`, `/docs/1.0/${name}`]) {
      const { status, bytes } = await get(address);
      expect([address, status, file.includes('zebra'), bytes.includes('zebra')]).toEqual([address, 200, true, false]);
      if (/png|gif|tif/.test(name)) expect((await pixelsOf(bytes)).equals(await pixelsOf(file))).toBe(true);
    }
  expect((await get('/docs/a.png')).text).toContain('diagram');
  expect((await get('/docs/a.jxl')).text).toContain('the picture itself');
  expect(await exportedLeaksOf(folder)).toEqual([]);
});

test("a drawing loses the paths of the writer's disk, and a photo in it loses its metadata", async () => {
  const pasted = await sharp(await photo())
    .withExif({ IFD0: { Artist: 'zebra' } })
    .jpeg()
    .toBuffer();
  const data = pasted.toString('base64').replace(/.{76}/g, '$&&#10;');
  const { text } = await serve({
    'docs/a.svg': `<svg sodipodi:docname="zebra.svg"><g inkscape:export-filename='/zebra/a.png'/><image href="data:image/jpeg;base64,${data}"/></svg>`,
  });
  const served = await text('/docs/a.svg');
  expect(served).toMatch(/^<svg +><g +\/><image href="data:image\/jpeg;base64,[\w+/=]+"\/><\/svg>$/);
  const inner = Buffer.from(/base64,([^"]+)/.exec(served)[1], 'base64');
  expect([pasted.includes('zebra'), inner.includes('zebra')]).toEqual([true, false]);
  expect((await pixelsOf(inner)).equals(await pixelsOf(pasted))).toBe(true);
});
