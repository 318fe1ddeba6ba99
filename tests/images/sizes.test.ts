import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import express from 'express';
import sharp from 'sharp';
import { createSite } from '../../server/index.ts';
import { flatleaf, startServer } from '../support/command.ts';
import { afterTest, eventually, makeFolder, post } from '../support/files.ts';
import { candidatesOf, imagesIn, photo, picture, pixelsOf } from '../support/pictures.ts';
import { brief, listenTo, serve, serveFolder } from '../support/site.ts';

const PHOTO = await photo('jpeg', 1500, 900);

async function largestSizeOf(name: string, file: Buffer, settings = '') {
  const site = await serve({ 'site.yml': settings, 'docs/a.md': `![a](${name})`, [`docs/${name}`]: file });
  const [image] = imagesIn(await site.article('/docs/a'));
  return (await site.get(candidatesOf(image).at(-1).url)).bytes;
}

test('a photo has its room and its sizes, which are upright, clean, immutable and never larger than itself', async () => {
  const { article, get } = await serve({ 'docs/a.md': '![A cup](my%20cup,1.jpg)', 'docs/my cup,1.jpg': PHOTO });
  const [image] = imagesIn(await article('/docs/a'));
  expect(image).toMatchObject({ src: '/docs/my%20cup%2C1.jpg', width: '900', height: '1500' });
  expect(image.sizes).toBe('(min-width: 704px) 704px, 100vw');
  expect(candidatesOf(image).map(({ width }) => width)).toEqual([480, 800, 900]);
  for (const { url, width } of candidatesOf(image)) {
    const { bytes, headers } = await get(url);
    expect(headers).toMatchObject({
      'content-type': 'image/webp',
      'cache-control': expect.stringContaining('immutable'),
    });
    expect(await sharp(bytes).metadata()).toMatchObject({ width, height: Math.round((width * 5) / 3) });
    const [red, , blue] = (await pixelsOf(bytes)).subarray(3 * (width - 1));
    expect([red < 40, blue > 200, bytes.includes('zebra')]).toEqual([true, true, false]);
  }
});

test('only the configured widths of the present content exist', async () => {
  const site = await serve({
    'site.yml': 'images: {widths: [600, 5000, 1000]}',
    'docs/a.md': '![a](a.jpg)',
    'docs/a.jpg': PHOTO,
  });
  const urlOf = async () => candidatesOf(imagesIn(await site.article('/docs/a'))[0])[0].url;
  const url = await urlOf();
  const others = [
    ['-600', '-601'],
    ['-600', '-0600'],
    ['-600', '-5000'],
    ['.webp', '.avif'],
    ['sizes/', 'sizes/0'],
  ];
  expect(await Promise.all(others.map(([from, to]) => site.status(url.replace(from, to))))).toEqual(
    others.map(() => 404),
  );
  expect(await site.status(url)).toBe(200);
  site.write({ 'docs/a.jpg': await photo('jpeg', 1200, 900) });
  await eventually(async () => expect([await site.status(url), (await urlOf()) === url]).toEqual([404, false]));
});

test("every way to show a picture gets sizes, a writer's own size holds, and only the first loads at once", async () => {
  const text = `{image: "a.jpg"}\n\n<img src="a.jpg" height="100">\n\n![[a.jpg|300]]\n\n[![a](a.jpg)](/)

<img src="a.jpg" style="height: 2em">\n\n<img src="a.jpg" srcset="a.jpg 2x">\n\n![b](https://other.test/a.jpg) ![c](c.svg) \`<img src="a.jpg">\``;
  const { article } = await serve({
    'site.yml': 'markdown: {wikiLinks: true}',
    'docs/a.md': text,
    'docs/a.jpg': PHOTO,
    'docs/c.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"/>',
  });
  const html = await article('/docs/a');
  const images = imagesIn(html);
  expect(
    images.map(({ width, height, loading, srcset = '' }) => [width, height, loading, srcset.includes('.webp')]),
  ).toEqual([
    ['900', '1500', undefined, true],
    ['60', '100', 'lazy', true],
    ['300', '500', 'lazy', true],
    ['900', '1500', 'lazy', true],
    [undefined, undefined, 'lazy', true],
    [undefined, undefined, 'lazy', false],
    [undefined, undefined, undefined, false],
    ['40', '20', undefined, false],
  ]);
  expect(images.map((image) => 'data-enlarge' in image).slice(2, 4)).toEqual([true, false]);
  expect(html).not.toContain('data-fl-');
});

test("covers and avatars get theirs, under a mount too; a template's other images and the API are left alone", async () => {
  const content = makeFolder({
    'site.yml': 'views: views\nauthor: Kim\nauthors: {Kim: {avatar: kim.jpg}}',
    'views/partials/footer.eta': '<img src="/blog/posts/a.jpg" id="mine">',
    'kim.jpg': PHOTO,
    'posts/a.jpg': PHOTO,
    'posts/b.jpg': PHOTO,
    'posts/2025-01-01_a.md': post('image: a.jpg', 'Words. ![b](b.jpg)'),
  });
  const site = await createSite({ content });
  afterTest(() => site.close());
  const { text, status, json } = await listenTo(express().use('/blog', site.app));
  for (const address of ['/blog/', '/blog/posts/a']) {
    const images = imagesIn(await text(address));
    expect(images.pop()).toEqual({ src: '/blog/posts/a.jpg', id: 'mine' });
    expect(images.filter(({ loading }) => !loading).map((image) => image.class)).toEqual(['post-cover']);
    expect(candidatesOf(images.find((image) => image.class === 'avatar')).map(({ width }) => width)).toEqual([160]);
    // A post has the avatar a second time, in the author's box.
    expect(images).toHaveLength(address === '/blog/' ? 3 : 4);
    for (const image of images) expect(await status(candidatesOf(image)[0].url)).toBe(200);
  }
  expect((await json('/blog/api/posts/a')).content).toBe('<p>Words. <img src="/blog/posts/b.jpg" alt="b"></p>\n');
});

test('a paragraph of several pictures is a gallery, but not one with words, of icons, or of a dark and a light one', async () => {
  const paragraphs = [
    '![a](a.jpg)\n![b](a.jpg)',
    '![a](a.jpg) and ![b](a.jpg)',
    '![a](i.png) ![b](i.png)',
    '![a](a.jpg#gh-dark-mode-only)![a](a.jpg#gh-light-mode-only)',
    '![a](a.jpg)',
    '![a](a.jpg) [![b](a.jpg)](/) ![c](i.png) ![d](gone.jpg)',
  ];
  const { article } = await serve({
    'docs/a.md': paragraphs.join('\n\n'),
    'docs/a.jpg': PHOTO,
    'docs/i.png': await photo('png', 90, 60),
  });
  expect((await article('/docs/a')).match(/<p[^>]*>(?=<img)/g)).toEqual([
    '<p class="gallery">',
    '<p>',
    '<p>',
    '<p>',
    '<p>',
    '<p class="gallery">',
  ]);
});

test('a colour profile, transparency and animation survive, and a screenshot keeps every pixel', async () => {
  const wide = await picture().withIccProfile('p3').jpeg().toBuffer();
  expect((await sharp(await largestSizeOf('a.jpg', wide)).metadata()).icc).toEqual((await sharp(wide).metadata()).icc);

  const drawing = Buffer.from(
    '<svg xmlns="http://www.w3.org/2000/svg" width="600" height="300"><path d="M9 9h99v1H9z" fill="red"/></svg>',
  );
  const clear = await largestSizeOf('a.png', await sharp(drawing).png().toBuffer());
  expect((await sharp(clear).stats()).isOpaque).toBe(false);

  const screenshot = await sharp(drawing).flatten({ background: 'cyan' }).png().toBuffer();
  expect((await pixelsOf(await largestSizeOf('a.png', screenshot))).equals(await pixelsOf(screenshot))).toBe(true);

  const frames = [await picture(600, 300).png().toBuffer(), screenshot];
  const film = await sharp(frames, { join: { animated: true } })
    .gif({ delay: [120, 340], loop: 3 })
    .toBuffer();
  const small = await largestSizeOf('a.gif', film, 'images: {widths: 300, format: avif}');
  expect(await sharp(small).metadata()).toMatchObject({
    format: 'webp',
    width: 300,
    pages: 2,
    delay: [120, 340],
    loop: 3,
  });
});

test('`format: avif` gives AVIF, and `images: false` only the room', async () => {
  const small = await largestSizeOf('a.jpg', PHOTO, 'images: {widths: 100, format: AVIF}');
  expect(await sharp(small).metadata()).toMatchObject({ compression: 'av1', width: 100 });
  const { article } = await serve({ 'site.yml': 'images: false', 'docs/a.md': '![a](a.jpg)', 'docs/a.jpg': PHOTO });
  expect(Object.keys(imagesIn(await article('/docs/a'))[0]).sort()).toEqual([
    'alt',
    'data-enlarge',
    'height',
    'src',
    'width',
  ]);
});

test("a hidden post's picture has no size in production, though dev mode has filled the cache", async () => {
  const files = {
    'posts/2025-01-01_a/index.md': post('draft: true', '![a](a.jpg)'),
    'posts/2025-01-01_a/a.jpg': PHOTO,
  };
  const dev = await serve({ ...files, 'site.yml': 'cards: true' }, { dev: true });
  const page = await dev.text('/posts/a');
  const urls = [candidatesOf(imagesIn(page)[0])[0].url, /og:image" content="([^"]+)/.exec(page)[1]];
  const production = await serveFolder(dev.folder);
  for (const url of urls) {
    expect(await dev.get(url)).toMatchObject({ status: 200, headers: { 'cache-control': 'no-store' } });
    expect(await production.status(url)).toBe(404);
  }
});

test('a damaged or huge picture is a problem on its own file, and the page still shows', async () => {
  const huge = await picture(9, 9).png().toBuffer();
  huge.writeUInt32BE(60_000, 16);
  huge.writeUInt32BE(60_000, 20);
  huge.writeUInt32BE(crc32(huge.subarray(12, 29)), 29);
  const names = ['cut.jpg', 'huge.png', 'text.png'];
  const site = await serve({
    'docs/a.md': names.map((name) => `![a](${name})`).join('\n\n'),
    'docs/cut.jpg': PHOTO.subarray(0, -900),
    'docs/huge.png': huge,
    'docs/text.png': 'version https://git-lfs.test/spec/v1',
  });
  expect(imagesIn(await site.article('/docs/a')).map(({ srcset }) => srcset)).toEqual(names.map(() => undefined));
  const expected = names.map((name) => `docs/${name}:1 warning`);
  expect(brief(site.site.problems())).toEqual(expected);
  expect(site.site.problems()[1].message).toBe('the picture has 3600 megapixels, and only up to 120 are resized');
  expect(brief(JSON.parse((await flatleaf(['check', site.folder, '--json'])).stdout))).toEqual(expected);
});

test('damage that shows only in the resizing is a warning then, and what can be read is resized', async () => {
  const file = await picture().png().toBuffer();
  file.fill(0xff, file.indexOf('IDAT') + 500, file.indexOf('IDAT') + 700);
  const site = await serve({ 'docs/a.md': '![a](a.png)', 'docs/a.png': file });
  const { bytes } = await site.get(candidatesOf(imagesIn(await site.article('/docs/a'))[0])[0].url);
  expect(await sharp(bytes).metadata()).toMatchObject({ format: 'webp', width: 480 });
  expect(brief(site.site.problems())).toEqual(['docs/a.png:1 warning']);
});

test('where sharp cannot load, the originals are served, still clean, and the log says so once', async () => {
  const folder = makeFolder({
    'site.yml': 'cards: true',
    'docs/a.md': '![a](a.jpg) ![b](b.jpg)',
    'docs/a.jpg': PHOTO,
    'docs/b.jpg': PHOTO,
    'refuse.cjs': "process.dlopen = () => { throw new Error('wrong processor'); };",
  });
  const { get, output } = await startServer(['serve', folder], {
    env: { NODE_OPTIONS: `--require ${folder}/refuse.cjs` },
  });
  const page = (await get('/docs/a')).text;
  expect([imagesIn(page), page.includes('og:image')]).toEqual([
    [
      { src: '/docs/a.jpg', alt: 'a' },
      { src: '/docs/b.jpg', alt: 'b' },
    ],
    false,
  ]);
  const { status, bytes } = await get('/docs/a.jpg');
  expect([status, bytes.includes('zebra')]).toEqual([200, false]);
  await eventually(() => expect(output.stdout.match(/sharp cannot load/g)).toHaveLength(1));
});

test('an export writes the sizes that its pages name and no others, and a second one resizes nothing', async () => {
  const content = makeFolder({
    'site.yml': 'cards: true',
    'docs/a.md': '![a](a%23.jpg)',
    'docs/a#.jpg': PHOTO,
    'docs/unused.jpg': PHOTO,
  });
  const [out, cache] = [`${makeFolder()}/kb`, makeFolder()];
  const filesIn = (folder: string) =>
    readdirSync(folder, { recursive: true })
      .filter((name) => statSync(`${folder}/${name}`).isFile())
      .sort();
  const exportAndList = async () => {
    const { code } = await flatleaf(['export', content, '--out', out, '--url', 'https://a.test/kb'], {
      env: { FLATLEAF_CACHE: cache },
    });
    // A result that is made again replaces its file, which then has another inode. The export's own record is always new.
    const results = filesIn(cache).filter((name) => !readFileSync(`${cache}/${name}`).includes('"recipes"'));
    return [code, results.map((name) => statSync(`${cache}/${name}`).ino), filesIn(out)];
  };
  const first = await exportAndList();
  const page = readFileSync(`${out}/docs/a.html`, 'utf8');
  const named = candidatesOf(imagesIn(page)[0]).map(({ url }) => url.replace('/kb/_flatleaf/sizes/', ''));
  expect(filesIn(`${out}/_flatleaf/sizes`)).toEqual(named.sort());
  expect(filesIn(out)).toContain(/og:image" content="https:\/\/a.test\/kb\/([^"]+)/.exec(page)[1]);
  expect(filesIn(out).filter((name) => readFileSync(`${out}/${name}`).includes('zebra'))).toEqual([]);
  expect(await exportAndList()).toEqual(first);
  rmSync(out, { recursive: true });
  expect(await exportAndList()).toEqual(first);
});

test('a missing alternative text is a note, which fails nothing and is in no output that programs read', async () => {
  const folder = makeFolder({
    'docs/a.md': '![A cup](a.jpg)\n\n![](a.jpg)\n\n<img src="a.jpg" alt="">\n\n<img src="a.jpg">',
    'docs/a.jpg': PHOTO,
  });
  const { code, stdout, stderr } = await flatleaf(['check', folder, '--strict']);
  expect([code, stdout, stderr.match(/^docs.*?note/gm)]).toEqual([0, '', ['docs/a.md:3: note', 'docs/a.md:7: note']]);
  expect(JSON.parse((await flatleaf(['check', folder, '--json'])).stdout)).toEqual([]);
  expect(brief(JSON.parse((await flatleaf(['check', folder, '--json', '--notes'])).stdout))).toEqual([
    'docs/a.md:3 note',
    'docs/a.md:7 note',
  ]);
});

test.each([
  ['![a](a.jpg)', 'picture'],
  ['![a](a.jpg)\n*By [us](/)*', 'picture'],
  ['[![a](a.jpg)](/)\n*Linked*', 'picture'],
  ['![a](a.jpg) ![b](a.jpg)\n*Both*', 'gallery'],
  ['![a](a.jpg)\nThey were *very* wet.', undefined],
  ['![a](a.jpg) *Very* wet, and *cold*', undefined],
  ['![a](a.jpg) *and* ![b](a.jpg)', undefined],
  ['See ![a](a.jpg) *this*', undefined],
])('in a post, %j is set as: %s', async (text, kind) => {
  const { article } = await serve({ 'posts/2025-01-01_a.md': text, 'posts/a.jpg': PHOTO });
  expect(/<p class="(picture|gallery)">/.exec(await article('/posts/a'))?.[1]).toBe(kind);
});
