import fc from 'fast-check';
import { asReader, PROXY } from '../support/access.ts';
import { eventually, PNG, post } from '../support/files.ts';
import { hrefsIn, serve, serveFolder } from '../support/site.ts';

const FILES = [
  ...['index', 'a', 'a.fr', 'x/index', 'x/b', 'x/b.fr', 'x/y/c', 'z/d'].map((name) => `docs/${name}.md`),
  ...['2025-01-01_p', '2025-01-02_q', 'x/2025-01-03_r', 'x/2025-01-04_s'].map((name) => `posts/${name}.md`),
  'pages/about.md',
  'docs/x/p.png',
  'docs/z/p.png',
];
const PLACES = [
  'docs',
  'docs/a.md',
  'docs/x',
  'docs/x/b.md',
  'docs/x/y',
  'docs/z',
  'posts/x',
  'posts/2025-01-02_q.md',
  'pages',
];
const READERS = [[], ['a@one.test', ''], ['b@two.test', 'red'], ['c@two.test', 'red,blue']];

const words = fc.array(
  fc.constantFrom('tea', 'teas', 'team', 'oolong', 'sencha', '[[a]]', '[[b]]', '[l](/posts/q)', '![](/docs/x/p.png)'),
  { minLength: 1, maxLength: 5 },
);
const header = fc.constantFrom(
  'tags: [green]',
  'tags: [green, black]\nseries: S',
  'author: Writer\nseries: S',
  'draft: true',
  'title: Tea',
);
const text = fc.tuple(header, words).map(([lines, body]) => post(lines, body.join(' ')));
const sites = fc.dictionary(fc.constantFrom(...FILES), text, { minKeys: 8 });
const rules = fc.dictionary(
  fc.constantFrom(...PLACES),
  fc.subarray(['signed-in', 'red', 'blue', '@one.test', 'c@two.test'], { minLength: 1, maxLength: 2 }),
  { minKeys: 2, maxKeys: 4 },
);

const isUnder = (place: string, file: string) => `${file.replace('.fr.md', '.md')}/`.startsWith(`${place}/`);

function mayRead([email, groups], access, file: string) {
  const names = email ? ['signed-in', email, email.replace(/.*@/, '@'), ...groups.split(',')] : [];
  return Object.entries(access).every(
    ([place, readers]) => !isUnder(place, file) || readers.some((name) => names.includes(name)),
  );
}

/** Without what only a site with `access` has: the link to sign in, and the mark on a private page. */
function unmarked(text: string) {
  return text
    .replace(/<a [^>]*_flatleaf\/log(in|out)[^>]*>.*?<\/a>\n/g, '')
    .replaceAll(' <span class="badge private">', '<mark-of-private>')
    .replace(/<mark-of-private>.*?<\/span>/g, '')
    .replace(/( · )?(Private|Privé)|"private":true,/g, '');
}

test('what a reader gets equals a fresh site from which the files that they may not see were deleted', async () => {
  const settings =
    'url: https://a.test\nlanguages: [en, fr]\ncards: false\nperPage: 2\nmarkdown: {wikiLinks: true}\nnav: [{title: Home, url: /}]\n';
  await fc.assert(
    fc.asyncProperty(sites, rules, async (texts, wanted) => {
      const files = Object.entries(texts).map(([name, contents]) => [name, name.endsWith('.png') ? PNG : contents]);
      const access = Object.fromEntries(
        Object.entries(wanted).filter(([place]) => files.some(([name]) => `${name}/`.startsWith(`${place}/`))),
      );
      const site = await serve({
        ...Object.fromEntries(files),
        'site.yml': `${settings}${PROXY}\naccess: ${JSON.stringify(access)}`,
      });
      const searches = ['tea', 'tean', 'oolong+sen'].flatMap((query) => [
        `/api/search?q=${query}`,
        `/api/search?q=${query}&lang=fr`,
      ]);
      const paths = new Set([
        '/',
        '/docs',
        '/sitemap.xml',
        '/llms.txt',
        '/llms-full.txt',
        '/fr/llms-full.txt',
        '/feed.xml',
        '/api/posts',
        '/archive',
        '/tags',
        '/docs/x/c',
        '/docs/z/p.png',
        ...searches,
      ]);
      // The widest audience comes first, so that every other is asked for its URLs too.
      for (const reader of READERS.toReversed()) {
        const own = files.filter(([name]) => mayRead(reader, access, name));
        const fresh = await serve({ ...Object.fromEntries(own), 'site.yml': settings });
        for (const path of paths) {
          const [got, expected] = [await asReader(site, ...reader).get(path), await fresh.get(path)];
          expect([reader, path, got.status, unmarked(got.text)]).toEqual([
            reader,
            path,
            expected.status,
            expected.text,
          ]);
          for (const url of hrefsIn(got.text)) if (/^\/(?!_flatleaf)/.test(url)) paths.add(url);
        }
        await fresh.site.close();
      }
      await site.site.close();
    }),
    { seed: Number(process.env.SEED ?? 26), numRuns: Number(process.env.RUNS ?? 8), endOnFailure: true },
  );
});

test('after random saves and changes of the rules, each reader gets what a fresh start gives', async () => {
  const settingsOf = (access) =>
    `url: https://a.test\nlanguages: [en, fr]\ncards: false\n${PROXY}\naccess: ${JSON.stringify(access)}`;
  const live = await serve({ 'site.yml': settingsOf({}), 'docs/index.md': 'Tea' });
  const everything = async (site) => {
    const answers = [];
    for (const reader of READERS) {
      const { get, text } = asReader(site, ...reader);
      const pages = (await text('/sitemap.xml')).match(/(?<=<loc>https:\/\/a\.test)[^<]+/g);
      for (const path of [...pages, '/feed.xml', '/llms-full.txt', '/api/search?q=tea', '/docs/z/p.png'])
        answers.push([reader, path, (await get(path)).headers.etag]);
    }
    return answers;
  };
  const written = new Set<string>();
  // Each round starts from the last one's files and caches, which is where stale state would show.
  for (const [texts, wanted] of fc.sample(fc.tuple(sites, rules), { seed: 20261225, numRuns: 4 })) {
    for (const [name, text] of Object.entries(texts)) {
      live.write({ [name]: name.endsWith('.png') ? PNG : text });
      written.add(name);
    }
    const matchesFile = ([place]) => [...written].some((name) => `${name}/`.startsWith(`${place}/`));
    live.write({ 'site.yml': settingsOf(Object.fromEntries(Object.entries(wanted).filter(matchesFile))) });
    const fresh = await serveFolder(live.folder);
    const expected = await everything(fresh);
    await fresh.site.close();
    await eventually(async () => expect(await everything(live)).toEqual(expected));
  }
});
