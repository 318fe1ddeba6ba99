import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { LiveSite } from '../../server/live/live-site.ts';
import { exportSite } from '../../server/tools/export/export.ts';
import { flatleaf } from '../support/command.ts';
import { makeFolder, post, treeOf, writeFiles } from '../support/files.ts';
import { picture } from '../support/pictures.ts';
import { releases } from '../support/releases.ts';

const ROUNDS = 30;
const SEED = 20261224;
const hashOf = (file: string) => createHash('sha1').update(readFileSync(file)).digest('hex');
const identityOf = (file: string) => `${statSync(file).ino} ${statSync(file).mtimeMs}`;
const contentsOf = (folder: string) => ({
  names: readdirSync(folder, { recursive: true }).sort(),
  hashes: treeOf(folder, hashOf),
});

async function exportTo(content: string, out: string, options = {}) {
  return exportSite(await LiveSite.open({ content, url: 'https://a.test/kb', ...options }), out, () => {});
}

/** Exports over the last one, and compares that with an export into an empty folder. */
async function exportAgain(content: string, out: string, options = {}) {
  const before = treeOf(out, identityOf);
  const report = await exportTo(content, out, options);
  const fresh = makeFolder();
  const freshReport = await exportTo(content, fresh, { ...options, cache: false });
  expect(contentsOf(out)).toEqual(contentsOf(fresh));
  expect({ ...report, update: undefined }).toEqual(freshReport);
  // The folder also holds the marker.
  expect(Object.keys(treeOf(out))).toHaveLength(report.files + 1);
  const after = treeOf(out, identityOf);
  return {
    ...report,
    touched: Object.keys(after)
      .filter((name) => after[name] !== before[name])
      .sort(),
  };
}

const posts = (count: number, textOf = (i: number) => `Post ${i}.`) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, i) => [
      `posts/${2000 + (i % 25)}-01-0${1 + (Math.floor(i / 25) % 9)}_p${i}.md`,
      textOf(i),
    ]),
  );

test('after each of many random changes, an export over the last equals a fresh one', async () => {
  const names = fc.constantFrom(
    ...['posts/2025-01-01_a.md', 'posts/2025-01-02_b.md', 'posts/2025-01-03_c.md', 'posts/2025-01-01_a.fr.md'],
    ...[
      'docs/index.md',
      'docs/a.md',
      'docs/sub/index.md',
      'docs/sub/b.md',
      'docs/fr/a.md',
      'pages/tags.md',
      'old/a.md',
    ],
  );
  const headers = fc.constantFrom(
    ...['title: One', 'title: Two\ntags: x', 'title: Two\ntags: x\nseries: s\nimage: p.png', 'series: s\npinned: true'],
    ...['draft: true', 'unlisted: true', 'description: Said\nauthor: Ann', 'aliases: [/was]\ntags: [x, y]', 'slug: z'],
    ...['hero: {name: A, image: p.png}', 'date: 2030-01-01', 'title: One\n\n# a comment'],
  );
  const bodies = fc.constantFrom(
    ...['', 'Tea.', 'Cake, $x$.\n\n## A\n\n## B', `Long.\n\n${'word '.repeat(400)}`, '{latest-posts: 2}'],
    ...['[a](../posts/2025-01-01_a.md) [b](/docs/sub/b.md)', '[[a]] [[Two]]', '![](p.png) ![](d.svg)', '![](my p.png)'],
    ...['{include-file: part}', 'Tea <!-- note --> <script>1</script>'],
  );
  const pictures = [await picture(9, 6).png().toBuffer(), await picture(420, 300).png().toBuffer()];
  const versions = 'versions: [{name: kept, path: old}, {name: tagged, ref: v1, path: manual}]';
  const settings = [
    'perPage: 1',
    'addressStyle: html\nlogo: docs/p.png\nsearch: false',
    `languages: [en, fr]\n${versions}`,
  ].map((lines) => `${lines}\nmarkdown: {wikiLinks: true}`);
  const others = fc.oneof(
    fc.tuple(fc.constantFrom('posts/p.png', 'docs/p.png', 'posts/my p.png'), fc.constantFrom(...pictures)),
    fc.tuple(
      fc.constant('posts/d.svg'),
      fc.constantFrom(4, 8).map((size) => `<svg width="${size}" height="4"></svg>`),
    ),
    fc.tuple(fc.constantFrom('includes/part.md', 'public/CNAME', 'public/archive', 'public/.nojekyll'), bodies),
  );
  const steps = fc.oneof(
    { weight: 5, arbitrary: fc.record({ name: names, header: headers }) },
    { weight: 5, arbitrary: fc.record({ name: names, body: bodies }) },
    { weight: 4, arbitrary: fc.record({ file: others }) },
    fc.record({ removed: fc.oneof(names, fc.constantFrom('posts/p.png', 'public')) }),
    fc.record({ year: fc.constantFrom(2026, 2031) }),
  );
  let mostlyPassedOver = 0;
  for (const [seed, siteSettings] of settings.entries()) {
    const content = releases(
      { v1: { 'manual/index.md': 'Tea [a](/posts/a)' } },
      { 'site.yml': siteSettings, 'old/index.md': 'Old' },
    );
    const out = makeFolder();
    const articles = new Map();
    let year = 2026;
    const apply = (step) => {
      if (step.name) {
        const { header, body } = { header: 'title: One', body: 'Tea.', ...articles.get(step.name), ...step };
        articles.set(step.name, { header, body });
        writeFiles(content, { [step.name]: post(header, body) });
      }
      if (step.file) writeFiles(content, Object.fromEntries([step.file]));
      if (step.removed) rmSync(`${content}/${step.removed}`, { force: true, recursive: true });
      year = step.year ?? year;
    };
    const [start, changes] = [60, ROUNDS].map((numRuns) => fc.sample(steps, { seed: SEED + seed + numRuns, numRuns }));
    start.forEach(apply);
    for (const step of changes) {
      apply(step);
      const { files, update } = await exportAgain(content, out, { clock: () => Date.UTC(year, 5) });
      if (update?.made < files / 5) mostlyPassedOver++;
    }
  }
  expect(mostlyPassedOver).toBeGreaterThan(ROUNDS);
}, 300_000);

test('an edit, a new post and a withdrawal touch only the files that show them', async () => {
  const content = makeFolder({ 'site.yml': 'perPage: 5\naddressStyle: slash\nsearch: false', ...posts(24) });
  const out = makeFolder();
  await exportTo(content, out);
  expect(await exportAgain(content, out)).toMatchObject({ update: { made: 0, written: 0 }, touched: [] });

  writeFiles(content, { 'posts/2003-01-01_p3.md': 'Post 3.\n\nMore.' });
  expect(await exportAgain(content, out)).toMatchObject({
    update: { made: 3 },
    touched: ['posts/p3.md', 'posts/p3/index.html'],
  });

  writeFiles(content, { 'posts/2003-06-01_secret.md': 'Zebra.' });
  const { touched } = await exportAgain(content, out);
  expect(touched.filter((name) => /^posts\/p\d/.test(name))).toEqual(['posts/p3/index.html', 'posts/p4/index.html']);

  writeFiles(content, { 'posts/2003-06-01_secret.md': post('draft: true', 'Zebra.') });
  await exportAgain(content, out);
  expect(JSON.stringify(treeOf(out))).not.toMatch(/secret|zebra/i);
});

test.each([
  [
    'a link whose target is withdrawn',
    { 'docs/a.md': '[b](b.md)', 'docs/b.md': post('slug: zebra') },
    { 'docs/b.md': post('slug: zebra\ndraft: true') },
  ],
  [
    'a link to a post that moves',
    { 'pages/a.md': '[b](../posts/2020-01-01_b.md)', 'posts/2020-01-01_b.md': 'B' },
    { 'posts/2020-01-01_b.md': post('slug: c') },
  ],
  [
    'the latest posts',
    { 'pages/a.md': '{latest-posts: 1}', 'posts/2020-01-01_b.md': 'B' },
    { 'posts/2020-01-01_b.md': '# C' },
  ],
  [
    "a list's reading time",
    { 'posts/2020-01-01_a.md': post('description: D') },
    { 'posts/2020-01-01_a.md': post('description: D', 'word '.repeat(900)) },
  ],
  [
    'the line of a problem',
    { 'docs/a.md': post('title: A', '<script>1</script>') },
    { 'docs/a.md': post('title: A\n# a note', '<script>1</script>') },
  ],
])('a second export follows %s', async (_, files, change) => {
  const [content, out] = [makeFolder(files), makeFolder()];
  await exportTo(content, out);
  writeFiles(content, change);
  expect((await exportAgain(content, out)).update.made).toBeGreaterThan(0);
});

test('a search index in parts follows edits, additions and withdrawals, down to one file and back', async () => {
  const textOf = (i: number) => Array.from({ length: 2500 }, (_, j) => `w${(i * 31 + j) % 3000}`).join(' ');
  const content = makeFolder(posts(32, textOf));
  const out = makeFolder();
  await exportTo(content, out);
  const isInParts = () => readFileSync(`${out}/_flatleaf/search.json`, 'utf8').startsWith('{"shards"');
  for (const [files, inParts] of [
    [{ 'posts/2007-01-01_p7.md': 'Zebra in C++.' }, true],
    [{ 'posts/2001-02-01_first.md': 'Before all others.' }, true],
    [{ 'posts/2007-01-01_p7.md': post('draft: true', 'Zebra in C++.') }, true],
    [posts(7), false],
    [posts(7, textOf), true],
  ]) {
    writeFiles(content, files);
    const { update, files: all } = await exportAgain(content, out);
    expect([isInParts(), update.made < all / 3]).toEqual([inParts, true]);
  }
  expect(JSON.stringify(treeOf(out))).not.toMatch(/zebra/i);
  rmSync(`${out}/_flatleaf/search/terms-0.json`);
  await exportAgain(content, out);
});

test('files that were altered, removed or linked away in the export are put right', async () => {
  const [content, out, elsewhere] = [makeFolder(posts(3)), makeFolder(), makeFolder({ 'index.html': 'Mine.' })];
  await exportTo(content, out);
  writeFileSync(`${out}/posts/p0.md`, 'Post 9.');
  rmSync(`${out}/posts/p1.html`);
  rmSync(`${out}/posts/p2`, { recursive: true });
  symlinkSync(elsewhere, `${out}/posts/p2`);

  await exportAgain(content, out);
  expect(treeOf(elsewhere)).toEqual({ 'index.html': 'Mine.' });
});

test('a site with code of its own, or with no cache, is made in full, and still only what differs is written', async () => {
  const content = makeFolder({
    ...posts(2),
    'site.yml': 'plugins: p.mjs',
    'p.mjs':
      "export default { name: 'p', after: (html) => (html.includes('Post 0') ? html + process.env.WORD : html) }",
  });
  const out = makeFolder();
  const run = async (env) => (await flatleaf(['export', content, '--out', out], { env })).stdout;
  await run({ WORD: 'Oolong' });
  await run({ WORD: 'Sencha' });
  expect(treeOf(out)['posts/p0.html']).toContain('Sencha');
  expect(await run({ WORD: 'Sencha', FLATLEAF_CACHE: 'false' })).toMatch(
    /Of those, 0 had to be written. URLs rendered again: [1-9]\d/,
  );
});

test('where most files change, on threads, the others still keep their dates', async () => {
  const content = makeFolder(posts(450));
  const [out, fresh] = [makeFolder(), makeFolder()];
  const run = (folder: string) => flatleaf(['export', content, '--out', folder]);
  await run(out);
  const before = identityOf(`${out}/posts/p7.md`);
  writeFiles(content, { 'site.yml': 'title: Renamed' });
  await run(out);
  await run(fresh);
  expect(contentsOf(out)).toEqual(contentsOf(fresh));
  expect(identityOf(`${out}/posts/p7.md`)).toBe(before);
  expect((await run(out)).stdout).toContain('URLs rendered again: 0');
});
